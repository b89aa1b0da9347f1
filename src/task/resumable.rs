//! Resumable work. An algorithm is an `async fn` that reads top to bottom and calls [`pause`]
//! after each bounded piece; whoever holds the [`Task`] decides when it goes on. There is no
//! runtime and no thread.

use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

pub struct Task<T>(Pin<Box<dyn Future<Output = T> + Send>>);

impl<T> Task<T> {
    pub fn new(work: impl Future<Output = T> + Send + 'static) -> Self {
        Self(Box::pin(work))
    }

    /// Runs to the next pause. Once it has returned the result, the task must be dropped.
    pub fn advance(&mut self) -> Option<T> {
        match self.0.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            Poll::Ready(result) => Some(result),
            Poll::Pending => None,
        }
    }
}

pub async fn pause() {
    let mut resumed = false;
    poll_fn(
        |_| if std::mem::replace(&mut resumed, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}

/// The same work, kept out of its caller's code. A browser optimizes one whole function at a time,
/// and until it has, the code is several times slower. For the same reason the loops over all
/// states are marked `#[inline(never)]`.
pub fn apart<T>(work: impl Future<Output = T>) -> impl Future<Output = T> {
    let mut work = Box::pin(work);
    poll_fn(
        #[inline(never)]
        move |context| work.as_mut().poll(context),
    )
}

pub fn finish<T>(work: impl Future<Output = T>) -> T {
    let mut work = std::pin::pin!(work);
    loop {
        if let Poll::Ready(result) = work.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}

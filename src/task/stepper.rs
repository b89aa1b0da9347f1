//! Drives a solve or a learner, one bounded piece of work at a time.

use super::resumable::Task;

/// A deterministic loop. Its value is the whole state between two turns.
pub trait Iterative: Sized + Send + 'static {
    /// What each turn reports.
    type Item: Send;
    /// What the last turn also reports.
    type End: Clone + Send;

    fn turn(self) -> impl Future<Output = Turned<Self>> + Send;
}

type Turned<P> = (P, <P as Iterative>::Item, Option<<P as Iterative>::End>);

pub enum Step<P: Iterative> {
    /// The turn under way needs more steps.
    Working,
    Reached(P::Item),
    /// The last turn has been reported. Every later step says so again.
    Done(P::End),
}

pub struct Stepper<P: Iterative> {
    /// During a turn, the task has the process.
    task: Option<Task<Turned<P>>>,
    resting: Option<P>,
    end: Option<P::End>,
}

impl<P: Iterative> Stepper<P> {
    /// For a process that is made by its `first` turn.
    pub fn beginning_with(first: impl Future<Output = Turned<P>> + Send + 'static) -> Self {
        Self { task: Some(Task::new(first)), resting: None, end: None }
    }

    pub fn of(process: P) -> Self {
        Self { task: None, resting: Some(process), end: None }
    }

    pub fn step(&mut self) -> Step<P> {
        if let Some(end) = &self.end {
            return Step::Done(end.clone());
        }
        if let Some(process) = self.resting.take() {
            self.task = Some(Task::new(process.turn()));
        }
        let Some((process, item, end)) = self.task.as_mut().and_then(Task::advance) else {
            return Step::Working;
        };
        *self = Self { end, ..Self::of(process) };
        Step::Reached(item)
    }

    /// The process, between the end of a turn and the next step.
    #[cfg(any(target_arch = "wasm32", feature = "import", test))]
    pub fn resting(&self) -> Option<&P> {
        self.resting.as_ref()
    }
}

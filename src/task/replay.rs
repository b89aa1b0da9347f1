//! A process that can be looked at again at any moment, within a memory budget.
//!
//! It keeps the state after every `stride`-th turn, and doubles the stride when these keyframes no
//! longer fit. What lies between is replayed, which is exact because a process is deterministic.

use super::resumable::Task;
use super::stepper::{Iterative, Step, Stepper};

const MOST_KEYFRAMES: usize = 256;

pub trait Replayable: Iterative + Clone {
    /// Names a moment.
    type Target: Copy + PartialEq + Send;
    /// What there is to see at a moment.
    type View: Send;

    /// Counts from 0, the first state that there is.
    fn turns(&self) -> usize;

    /// About the memory that a copy takes.
    fn bytes(&self) -> usize;

    fn can_reach(&self, target: Self::Target) -> bool;

    /// Also returns a state from which later moments can be reached.
    fn reach(self, target: Self::Target) -> impl Future<Output = (Self, Self::View)> + Send;
}

type Seeking<P> = (<P as Replayable>::Target, Task<(P, <P as Replayable>::View)>);

pub struct Replay<P: Replayable> {
    live: Stepper<P>,
    budget: usize,
    stride: usize,
    keyframes: Vec<P>,
    latest: Option<P>,
    /// Where the last replay stopped, for the next to go on from.
    cursor: Option<P>,
    seeking: Option<Seeking<P>>,
}

impl<P: Replayable> Replay<P> {
    /// `budget` is in bytes.
    pub fn new(live: Stepper<P>, budget: usize) -> Self {
        let keyframes = live.resting().cloned().into_iter().collect();
        Self { live, budget, stride: 1, keyframes, latest: None, cursor: None, seeking: None }
    }

    pub fn step(&mut self) -> Step<P> {
        let step = self.live.step();
        if let (Step::Reached(_), Some(state)) = (&step, self.live.resting()) {
            if state.turns().is_multiple_of(self.stride) {
                self.keyframes.push(state.clone());
            }
            while self.keyframes.len() > (self.budget / state.bytes()).clamp(2, MOST_KEYFRAMES) {
                self.stride *= 2;
                self.keyframes.retain(|kept| kept.turns().is_multiple_of(self.stride));
            }
            self.latest = Some(state.clone());
        }
        step
    }

    /// The state after the latest turn.
    pub fn latest(&self) -> Option<&P> {
        self.latest.as_ref()
    }

    /// The kept state that is nearest before `target`, or else the first.
    pub fn start_for(&self, target: P::Target) -> Option<&P> {
        let kept = self.keyframes.iter().chain(&self.latest).chain(&self.cursor);
        let nearest =
            kept.filter(|state| state.can_reach(target)).max_by_key(|state| state.turns());
        nearest.or(self.keyframes.first())
    }

    /// Does one bounded piece of the way to `target`. None if more is needed, or nothing is known yet.
    pub fn seek(&mut self, target: P::Target) -> Option<P::View> {
        if self.seeking.as_ref().is_none_or(|(sought, _)| *sought != target) {
            self.seeking = Some((target, Task::new(self.start_for(target)?.clone().reach(target))));
        }
        let (state, view) = self.seeking.as_mut()?.1.advance()?;
        self.seeking = None;
        self.cursor = Some(state);
        Some(view)
    }

    #[cfg(test)]
    pub fn keyframes(&self) -> usize {
        self.keyframes.len()
    }
}

//! The achievable set: one signal's total and the reward, over all policies.

mod extremes;
mod outline;
mod plane;
mod set;

pub(crate) use self::extremes::Extremes;
pub(crate) use self::outline::Outline;
pub use self::set::{Achievable, Payoff};
use crate::error::Result;
use crate::problem::Problem;
use crate::task::finish;

/// The search gets this many solves divided by the model's states, within the two limits below.
const WORK: usize = 2_000_000;
const FEWEST_SOLVES: usize = 64;
const MOST_SOLVES: usize = 2000;

/// The pairs of `signal`'s total and the reward that policies can reach. The problem's constraints
/// and temperature are ignored. A set with very many corners is approximated from inside.
///
/// ```
/// use tightrope_cmdp::{TableBuilder, achievable};
///
/// // One step, with a safe action and a risky one that pays more.
/// let problem = TableBuilder::new(1, 2)
///     .transitions([(0, 0, 0, 1.0), (0, 1, 0, 1.0)])
///     .reward([1.0, 3.0])
///     .signal("risk", [0.0, 1.0])
///     .gamma(0.0)
///     .build()?;
/// let set = achievable(&problem, "risk")?;
/// let corners: Vec<_> = set.corners.iter().map(|corner| (corner.total, corner.reward)).collect();
/// assert_eq!((corners, set.error), (vec![(1.0, 3.0), (0.0, 1.0)], 0.0));
/// # Ok::<(), tightrope_cmdp::Error>(())
/// ```
pub fn achievable(problem: &Problem, signal: &str) -> Result<Achievable> {
    Ok(finish(outlining(problem, signal)?))
}

pub(crate) fn outlining(
    problem: &Problem,
    signal: &str,
) -> Result<impl Future<Output = Achievable> + use<>> {
    let extremes = Extremes::new(&problem.stated, signal)?;
    let solves = (WORK / extremes.states()).clamp(FEWEST_SOLVES, MOST_SOLVES);
    Ok(async move { Outline::find(extremes, solves).await.set() })
}

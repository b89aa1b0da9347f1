//! What a reader should know about an answer that is right.

use crate::judge::{Score, UNDERFLOW};
use crate::mdp::paths::NO_PATH;
use crate::mdp::vector::dot;
use crate::mdp::{Cmdp, Occupancy, Plan, Planner};
use crate::methods::{Point, Setup, Standing};
use crate::words::{counted, exactly, figure};

pub const NO_SLACK: &str = "No policy meets the constraints with room to spare, so λ is not unique \
                            and may be as large as you like. Do not read it as a price.";

/// Entropy swamps the reward if its bonus is this many times as large,
const SWAMPING: f64 = 1.25;
/// and either costs this share of what could be earned
const LOST_SHARE: f64 = 0.03;
/// or leaves a reward of no more than this share of the bonus.
const DROWNED_SHARE: f64 = 1e-3;
/// Steps of policy iteration that are spent on finding what could be earned.
const PLANNING_STEPS: usize = 6;

pub fn handover(iteration: usize) -> String {
    let iterations = counted(iteration, "iteration");
    format!(
        "The dual is too ill-conditioned for descent alone, so Newton steps took over after \
         {iterations}. Set an iteration limit to keep to the paper's method."
    )
}

/// The best reward is so far away that, discounted, it is under the tolerance.
#[inline(never)]
pub fn hidden_reward(setup: &Setup, point: &Point, score: &Score) -> Option<String> {
    let model = &setup.model;
    let dynamics = &model.dynamics;
    let gamma = dynamics.criterion.gamma();
    let rewards = model.reward.ordinary;
    let negligible = setup.tolerance * score.value_scale;
    let at_stake = (rewards.most - rewards.least) * dynamics.most_steps();
    let pairs = model.reward.by_pair.iter().zip(point.policy.probabilities()).enumerate();
    let best = pairs.filter(|(_, (reward, _))| **reward == rewards.most);
    let earned: f64 =
        best.clone().map(|(pair, (_, p))| p * score.visits[pair / model.actions]).sum();
    let is_seen = earned * (rewards.most - rewards.least) > negligible;
    if gamma == 1.0 || gamma == 0.0 || at_stake == 0.0 || is_seen {
        return None;
    }
    let distances = model.paths(&dynamics.usable()).distances_from(&model.start);
    let nearest =
        best.map(|(pair, _)| distances[model.state_map().stated_state(pair / model.actions)]).min();
    let steps = nearest.filter(|&steps| steps != NO_PATH && steps > 0)?;
    let discount = (0..steps).fold(1.0, |discount, _| discount * gamma);
    let has_underflowed = score.value_scale <= UNDERFLOW * model.reward.largest
        && rewards.most > 0.0
        && point.lambda.iter().all(|&price| price == 0.0);
    (discount * at_stake <= negligible || has_underflowed).then(|| {
        format!(
            "The best reward is at least {} from the start, so the discount γ = {} leaves too \
             little of it to count, and the policy may not head for it. Raise γ.",
            counted(steps as usize, "step"),
            exactly(gamma)
        )
    })
}

/// The policy is shaped by entropy more than by the reward.
pub async fn swamped_reward(
    model: &Cmdp,
    standing: &Standing<'_>,
    score: &Score,
) -> Option<String> {
    let point = standing.point;
    let mut entropies = point.policy.entropies().to_vec();
    model.dynamics.clear_stops(&mut entropies);
    let bonus = model.tau * dot(&score.visits, &entropies);
    let ends = model.dynamics.ends.iter().cycle();
    entropies.iter_mut().zip(ends).for_each(|(entropy, &is_end)| *entropy *= f64::from(!is_end));
    let bonus_under_way = model.tau * dot(&score.visits, &entropies);
    let rewards = model.reward.ordinary;
    if bonus <= SWAMPING * score.gross_reward
        || bonus_under_way <= LOST_SHARE * score.gross_reward
        || rewards.most == rewards.least
    {
        return None;
    }
    let is_unpriced = point.lambda.iter().all(|&price| price == 0.0);
    let is_drowned =
        is_unpriced && rewards.most > 0.0 && score.gross_reward < DROWNED_SHARE * bonus_under_way;
    if !is_drowned {
        let standard = model.with_tau(0.0);
        let mut planner = Planner::new(&standard, standing.chain.clone());
        if let Plan::Unbounded(_) = planner.improve(&standard, &point.lambda, PLANNING_STEPS).await
        {
            return None;
        }
        let bolder = planner.occupancy(&standard);
        let priced = |of: &Occupancy| of.reward + dot(&point.lambda, &model.slacks(&of.totals));
        let lost = priced(&bolder) - priced(&point.occupancy);
        if lost <= LOST_SHARE * bolder.gross_reward.max(score.gross_reward) {
            return None;
        }
    }
    Some(format!(
        "At τ = {}, entropy outweighs the reward of {}, and the policy gives up reward for it. \
         Lower the temperature τ, or use 0 for the standard problem.",
        exactly(model.tau),
        figure(score.reward)
    ))
}

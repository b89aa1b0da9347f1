//! What a reader should know about an answer that is right.

use crate::judge::{Score, UNDERFLOW};
use crate::mdp::paths::NO_PATH;
use crate::mdp::values::best_advantages;
use crate::mdp::vector::dot;
use crate::mdp::{Cmdp, Occupancy, Plan, Planner};
use crate::methods::{Current, NoVertex, Point, Setup};
use crate::words::{counted, exactly, figure};

pub const NO_SLACK: &str = "No policy meets the constraints with room to spare, so λ is not unique \
                            and may be as large as you like. Do not read it as a price.";

/// Entropy swamps the reward if its bonus is this many times as large,
const SWAMPING: f64 = 1.25;
/// and either costs this share of what could be earned
const LOST_SHARE: f64 = 0.03;
/// or leaves a reward of no more than this share of the bonus.
const DROWNED_SHARE: f64 = 1e-3;
/// Without a discount, a loss of this share gets a warning however small the bonus is.
const LOST_SHARE_UNDISCOUNTED: f64 = 0.1;
/// Steps of policy iteration that are spent on finding what could be earned.
const PLANNING_STEPS: usize = 6;
/// The first of them is taken to show at least this share of the gain.
const FIRST_STEP_SHARE: f64 = 0.3;

pub fn handover(iteration: usize) -> String {
    let iterations = counted(iteration, "iteration");
    format!(
        "The dual is too ill-conditioned for descent alone, so Newton steps took over after \
         {iterations}. Set an iteration limit to keep to the paper's method."
    )
}

pub fn no_vertex(obstacle: NoVertex) -> String {
    let reason = match obstacle {
        NoVertex::TooCostly => {
            "On a problem this large, finding one would more than double the work"
        }
        NoVertex::NotFound => "No vertex was found whose policy is as good",
    };
    format!(
        "The policy is optimal, but it is a mixture and not a vertex of the linear program, so it may \
         randomize in more states than there are constraints. {reason}."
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
    if !dynamics.criterion.is_discounted() || gamma == 0.0 || at_stake == 0.0 || is_seen {
        return None;
    }
    let distances = model.paths(&dynamics.usable()).distances_from(&model.start);
    let nearest =
        best.map(|(pair, _)| distances[model.state_map().stated_state(pair / model.actions)]).min();
    let steps = nearest.filter(|&steps| steps != NO_PATH && steps > 0)?;
    let discount = (0..steps).fold(1.0, |discount, _| discount * gamma);
    let has_underflowed = score.value_scale <= UNDERFLOW * model.reward.largest
        && rewards.most > 0.0
        && point.lambda.iter().all(|&multiplier| multiplier == 0.0);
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
pub async fn swamped_reward(model: &Cmdp, current: &Current<'_>, score: &Score) -> Option<String> {
    let point = current.point;
    let mut entropies = point.policy.entropies().to_vec();
    model.dynamics.clear_stops(&mut entropies);
    let bonus = model.tau * dot(&score.visits, &entropies);
    let ends = model.dynamics.ends.iter().cycle();
    entropies.iter_mut().zip(ends).for_each(|(entropy, &is_end)| *entropy *= f64::from(!is_end));
    let bonus_under_way = model.tau * dot(&score.visits, &entropies);
    let rewards = model.reward.ordinary;
    if rewards.most == rewards.least {
        return None;
    }
    let outweighs =
        bonus > SWAMPING * score.gross_reward && bonus_under_way > LOST_SHARE * score.gross_reward;
    let is_inactive = point.lambda.iter().all(|&multiplier| multiplier == 0.0);
    let is_drowned =
        is_inactive && rewards.most > 0.0 && score.gross_reward < DROWNED_SHARE * bonus_under_way;
    let [tau, reward] = [exactly(model.tau), figure(score.reward)];
    let cause = if outweighs && (is_drowned || loses(model, current, LOST_SHARE).await) {
        format!("entropy outweighs the reward of {reward}, and the policy gives up reward for it")
    } else if !outweighs
        && model.tau > 0.0
        && model.criterion().stops_at_end_states()
        && loses(model, current, LOST_SHARE_UNDISCOUNTED).await
    {
        // Without a discount, every decisive step pays for its lack of entropy, and that adds up.
        format!("the policy gives up reward for entropy: it earns {reward}, and could earn more")
    } else {
        return None;
    };
    Some(format!(
        "At τ = {tau}, {cause}. Lower the temperature τ, or use 0 for the standard problem."
    ))
}

/// Whether a few steps of policy iteration at τ = 0 gain this `share` of the reward.
async fn loses(model: &Cmdp, current: &Current<'_>, share: f64) -> bool {
    let Point { lambda, occupancy, .. } = &**current.point;
    let standard = model.with_tau(0.0);
    let mut planner = Planner::new(&standard, current.chain.clone());
    if !model.criterion().is_discounted() {
        // This case is common, so one evaluation first shows whether much is to be gained.
        planner.values.set_lambda(&standard, lambda);
        planner.values.evaluate(&standard, &mut planner.chain, 1e-3);
        let gains = best_advantages(&standard, planner.values.advantage());
        if dot(&occupancy.visits, &gains) < FIRST_STEP_SHARE * share * occupancy.gross_reward {
            return false;
        }
    }
    if let Plan::Unbounded(_) = planner.improve(&standard, lambda, PLANNING_STEPS).await {
        return false;
    }
    let bolder = planner.occupancy(&standard);
    let lagrangian = |of: &Occupancy| of.reward + dot(lambda, &model.slacks(&of.totals));
    lagrangian(&bolder) - lagrangian(occupancy)
        > share * bolder.gross_reward.max(occupancy.gross_reward)
}

//! From the end of a run to its solution.

use std::sync::Arc;

use super::attempt::Attempt;
use super::ending::Ending;
use super::figures::ByState;
use super::job::Job;
use super::remedy::Remedy;
use super::results::{Iterate, Solution, Status};
use super::{message, warnings};
use crate::judge::{Feasibility, Undiscounted, Verdict};
use crate::methods::Average;

pub struct Report<'a> {
    pub job: &'a Job,
    pub attempt: &'a Attempt,
    pub last: &'a Iterate,
    pub ending: &'a Ending,
    pub verdict: &'a Verdict,
}

impl Report<'_> {
    pub async fn solution(self, handover: Option<usize>) -> Solution {
        let Self { job, attempt, last, ending, verdict } = self;
        let Attempt { state, presolved, slater, .. } = attempt;
        let model = job.model();
        let dynamics = &model.dynamics;
        let current = state.current();
        let policy = &current.point.policy;
        let score = &verdict.score;
        let is_solved = matches!(ending, Ending::Solved(_));

        let mut by_state = ByState::of(model, score);
        let mut episode = None;
        let may_not_end = dynamics.criterion.needs_proper_policy()
            && (presolved.model.dynamics.stops != dynamics.ends || !is_solved);
        let hides_a_chance =
            dynamics.criterion.is_discounted() && model.constraints.iter().any(|c| c.marks_ending);
        if job.has_reader && (may_not_end || hides_a_chance) {
            let whole = Undiscounted::of(model, policy, job.setup.tolerance).await;
            if may_not_end {
                by_state = ByState::of_episode(model, &whole);
            }
            episode = hides_a_chance.then(|| whole.episode());
        }

        let mut notes = job.warnings.clone();
        let has_no_slack = match slater.verdict() {
            Some(Feasibility::Impossible) => false,
            verdict => verdict == Some(Feasibility::NoSlack) || presolved.is_reduced(),
        };
        notes.extend(has_no_slack.then(|| warnings::NO_SLACK.to_owned()));
        notes.extend(handover.map(warnings::handover));
        if job.has_reader && is_solved {
            notes.extend(current.no_vertex.map(warnings::no_vertex));
            notes.extend(warnings::hidden_reward(&attempt.setup, current.point, score));
            notes.extend(warnings::swamped_reward(&presolved.model, &current, score).await);
        }

        let wording = message::describe(job, presolved, ending, last, verdict, episode.as_ref());
        let mut average = state.average(true);
        if let Some(Average { policy: mean, .. }) = &mut average {
            let first_step = |mean| model.state_map().policy_at_step(&Arc::new(mean), 0);
            *mean = mean.take().map(first_step).map(Arc::unwrap_or_clone);
        }
        Solution {
            status: status(ending),
            message: wording.to_string(),
            wording,
            remedy: Remedy::find(job, ending),
            rule_mistake: match ending {
                Ending::RuleFailed { mistake, .. } => Some(mistake.clone()),
                _ => None,
            },
            method: job.method,
            value: score.value.amount,
            reward: score.reward,
            entropy: score.entropy,
            totals: score.amounts(),
            lambda: last.lambda.clone(),
            iterations: last.iteration,
            evaluations: last.evaluations,
            factorizations: current.chain.system.factorizations(),
            residuals: verdict.residuals,
            warnings: notes,
            looping_states: match ending {
                Ending::Unbounded(found) => found.states(),
                Ending::Looping(states) => states.clone(),
                _ => Vec::new(),
            },
            conflicts: if let Ending::Infeasible(infeasibility) = ending {
                infeasibility.conflicts.clone()
            } else {
                vec![]
            },
            randomized_states: (model.tau == 0.0).then(|| {
                model.state_map().stated_states_of(&model.randomized_states(policy, &score.visits))
            }),
            average,
            standard: None,
            episode,
            action_names: job.labels.action_names(),
            state_names: job.labels.state_names(),
            state_values: by_state.values,
            visits: by_state.visits,
            policy: last.policy.clone(),
            policies: model.state_map().policies_by_step(policy),
        }
    }
}

fn status(ending: &Ending) -> Status {
    match ending {
        Ending::Solved(_) => Status::Solved,
        Ending::Infeasible(_) => Status::Infeasible,
        Ending::Unbounded(_) => Status::Unbounded,
        Ending::OutOfIterations | Ending::OutOfInnerSteps => Status::IterationLimit,
        Ending::Unstable => Status::Unstable,
        Ending::Stalled => Status::Stalled,
        Ending::Rounding => Status::PrecisionLimit,
        Ending::Refused(_) | Ending::Looping(_) | Ending::RuleFailed { .. } => {
            Status::AssumptionFailed
        }
    }
}

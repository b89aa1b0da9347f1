//! The figures of a policy that came from outside, and the optimum to set them against.

use std::sync::Arc;

use super::figures::ByState;
use super::job::{DEFAULT_TOLERANCE, Job};
use super::message::tightest;
use super::results::{Solution, Status};
use super::solver::complete;
use crate::judge::{Episode, Guess, Score, Undiscounted};
use crate::mdp::{Chain, Cmdp, Policy};
use crate::problem::Problem;
use crate::words::{capitalized, figure, percent_beside};

/// Tighter than a solve's, so that the gap of a solved policy is its own.
const TOLERANCE: f64 = 0.1 * DEFAULT_TOLERANCE;

/// What came of solving the problem.
#[derive(Clone)]
pub struct Optimum(Arc<Solution>);

impl Optimum {
    pub async fn of(problem: &Problem) -> Self {
        let plain = Job::plain(Cmdp::clone(&problem.model), DEFAULT_TOLERANCE);
        let job = Job { labels: problem.labels.clone(), ..Job::clone(&plain) };
        Self(Arc::new(complete(Arc::new(job)).await.1))
    }

    pub fn solution(&self) -> Option<&Solution> {
        (self.0.status == Status::Solved).then_some(&self.0)
    }

    pub fn value(&self) -> Option<f64> {
        self.solution().map(|best| best.value)
    }

    /// Why there is no value.
    pub fn warning(&self) -> Option<String> {
        let words = || format!("There is no optimum to compare with. {}", self.0.message);
        self.solution().is_none().then(words)
    }
}

/// At γ = 1 a policy may fail to end, and a figure that is then not finite is None.
pub struct Figures {
    pub episode: Option<Episode>,
    pub value: Option<f64>,
    pub reward: Option<f64>,
    pub entropy: Option<f64>,
    pub totals: Vec<Option<f64>>,
    pub by_state: ByState,
}

impl Figures {
    /// Unless it is `with_episode`, a discounted policy is not scored again without its discount.
    pub async fn of(model: &Cmdp, policy: &Arc<Policy>, with_episode: bool) -> Self {
        let is_episodic = model.criterion().needs_proper_policy();
        if !(model.dynamics.ends.contains(&true) && (is_episodic || with_episode)) {
            return Self::discounted(model, policy).await;
        }
        let whole = Undiscounted::of(model, policy, TOLERANCE).await;
        let episode = whole.episode();
        if !is_episodic {
            return Self { episode: Some(episode), ..Self::discounted(model, policy).await };
        }
        Self {
            value: whole.value(),
            reward: episode.reward,
            entropy: whole.entropy(),
            totals: episode.totals.clone(),
            by_state: ByState::of_episode(model, &whole),
            episode: Some(episode),
        }
    }

    async fn discounted(model: &Cmdp, policy: &Arc<Policy>) -> Self {
        let mut chain = Chain::new(model, Arc::clone(policy));
        let score = Score::of(model, &mut chain, &[], Guess::default(), TOLERANCE).await;
        Self {
            value: Some(score.value.amount),
            reward: Some(score.reward),
            entropy: Some(score.entropy),
            totals: score.amounts().into_iter().map(Some).collect(),
            by_state: ByState::of(model, &score),
            episode: None,
        }
    }

    pub fn violations(&self, model: &Cmdp) -> Vec<Option<f64>> {
        let rows = model.constraints.iter().zip(&self.totals);
        rows.map(|(c, total)| total.map(|total| 0.0_f64.max(-c.slack(total)) + 0.0)).collect()
    }

    pub fn describe(&self, model: &Cmdp, optimum: Option<f64>) -> String {
        let mut sentences = Vec::new();
        if let Some(episode) = self
            .episode
            .as_ref()
            .filter(|e| e.steps.is_none() && model.criterion().needs_proper_policy())
        {
            let chance = percent_beside(episode.ends, 1.0);
            sentences
                .push(format!("The policy ends only {chance} of the time, so it is not feasible."));
        }
        let against = optimum.map(|best| format!(", against an optimum of {}", figure(best)));
        sentences.push(match self.value {
            Some(value) => {
                format!("The value is {}{}.", figure(value), against.unwrap_or_default())
            }
            None => "Its value is not finite.".to_owned(),
        });
        let totals: Option<Vec<f64>> = self.totals.iter().copied().collect();
        let spent = totals.and_then(|totals| tightest(model, &totals));
        sentences.extend(spent.map(|spent| format!("{}.", capitalized(&spent))));
        sentences.join(" ")
    }
}

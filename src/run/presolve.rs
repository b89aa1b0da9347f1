//! Removes the constraints whose budget is the least that any policy can spend.
//!
//! Slater's condition fails there, and a method on the dual can only creep toward a multiplier that
//! is infinite or not unique. But a policy meets such a budget if and only if it keeps to the pairs
//! that are optimal for that signal alone. So the method gets those pairs and no constraint, and
//! the multiplier is worked out afterward: one that is high enough to rule out the other pairs.

use std::sync::Arc;

use crate::judge::{Shield, Shielded};
use crate::mdp::vector::{add_scaled, dot, larger};
use crate::mdp::{Chain, Cmdp, Plan, Planner, Values};
use crate::methods::{Move, Point};

/// A removed pair must fall short by this many times τ, which leaves it a probability of 4e-18.
const SHORTFALL: f64 = 40.0;
/// Two actions tie if they differ by no more than this many times the planner's resolution.
const TIE_WIDTH: f64 = 64.0;
/// The rounding in the judge's bound, as a share of a total times its multiplier.
const BOUND_ROUNDING: f64 = 100.0 * f64::EPSILON;
/// The share of the tolerance that may go to the error of a total times its multiplier.
const ERROR_SHARE: f64 = 0.3;
const LARGEST_CHARGE: f64 = 1e150;

/// A problem, and the reductions that lead from it to the model that a method works on.
#[derive(Clone)]
pub struct Presolved {
    stated: Arc<Cmdp>,
    /// The judge's own proof for the budgets of zero, and the reduction that follows it.
    shield: Option<Arc<(Shielded, Reduction)>>,
    /// For the other budgets. The judge knows nothing of these, and tests their multipliers.
    reductions: Vec<Arc<Reduction>>,
    pub model: Arc<Cmdp>,
}

/// The removal of the pairs that are not optimal for a weighted sum of signals.
struct Reduction {
    before: Arc<Cmdp>,
    weights: Vec<f64>,
    /// By state, the best total of the weighted utilities.
    values: Vec<f64>,
    /// Each removed pair, and how far it falls short of that.
    removed: Vec<(usize, f64)>,
}

impl Presolved {
    pub fn as_stated(stated: &Arc<Cmdp>) -> Self {
        let stated = Arc::clone(stated);
        Self { model: Arc::clone(&stated), stated, shield: None, reductions: Vec::new() }
    }

    /// Without its budgets of zero, which cost next to nothing to find.
    pub async fn of(stated: &Arc<Cmdp>) -> Self {
        let mut presolved = Self::as_stated(stated);
        let Shield::Found(shielded) = Shield::of(stated) else { return presolved };
        let mut weights = vec![0.0; stated.constraints.len()];
        let typical = stated.typical_multipliers();
        shielded.constraints().iter().for_each(|&index| weights[index] = typical[index]);
        let is_settled = |state| shielded.contains(state);
        if let Some((reduction, model)) =
            Reduction::find(stated, shielded.model(), weights, is_settled).await
        {
            presolved.model = Arc::new(model.loosened(shielded.constraints()));
            presolved.shield = Some(Arc::new((*shielded, reduction)));
        }
        presolved
    }

    /// Also without the budgets that are within `tolerance` of the least possible total, if there
    /// are any. That takes a solve for each constraint.
    pub async fn without_least_budgets(&self, tolerance: f64) -> Option<Self> {
        let mut presolved = self.clone();
        for index in 0..self.model.constraints.len() {
            let before = Arc::clone(&presolved.model);
            let weights = (0..before.constraints.len()).map(|i| f64::from(i == index)).collect();
            let Some((reduction, model)) =
                Reduction::find(&before, &before, weights, |_| false).await
            else {
                continue;
            };
            let constraint = &before.constraints[index];
            let best = constraint.sign() * dot(&before.start, &reduction.values);
            if constraint.slack(best).abs() <= tolerance * constraint.scale(0.0, 0.0) {
                presolved.model = Arc::new(model.loosened(&[index]));
                presolved.reductions.push(Arc::new(reduction));
            }
        }
        presolved.has_least_budgets().then_some(presolved)
    }

    /// The same, with every policy evaluated by factorization.
    pub fn with_factorization(&self) -> Self {
        let mut model = Cmdp::clone(&self.model);
        model.always_factorizes = true;
        Self { model: Arc::new(model), ..self.clone() }
    }

    /// Whether some least possible budget has been removed.
    pub fn has_least_budgets(&self) -> bool {
        !self.reductions.is_empty()
    }

    fn all_reductions(&self) -> impl Iterator<Item = &Reduction> {
        self.shield.iter().map(|shield| &shield.1).chain(self.reductions.iter().map(|own| &**own))
    }

    pub fn is_reduced(&self) -> bool {
        self.all_reductions().next().is_some()
    }

    /// Whether the constraint is met by removing pairs, and not by the method's multiplier.
    pub fn has_removed(&self, constraint: usize) -> bool {
        self.all_reductions().any(|reduction| reduction.weights[constraint] > 0.0)
    }

    /// The model on which a policy is judged.
    pub fn judged_model(&self) -> &Cmdp {
        self.shield.as_ref().map_or(&self.stated, |shield| shield.0.model())
    }

    /// A method's point as one of the judged model.
    pub fn for_judge(&self, point: &Arc<Point>, tolerance: f64) -> Arc<Point> {
        let mut point = Arc::clone(point);
        for reduction in self.reductions.iter().rev() {
            let most = reduction.largest_checkable_multiplier(&point, tolerance);
            let multiplier = reduction.multiplier(&point).min(most);
            let lifted = Arc::make_mut(&mut point);
            add_scaled(&mut lifted.lambda, multiplier, &reduction.weights);
            add_scaled(&mut lifted.values, multiplier, &reduction.values);
        }
        point
    }

    /// A method's point as one of the stated problem. Its values leave out the multipliers of the
    /// budgets of zero, which would swamp all else outside the shield.
    pub fn postsolve(&self, point: &Arc<Point>, tolerance: f64) -> Arc<Point> {
        let mut point = self.for_judge(point, tolerance);
        if let Some((_, reduction)) = self.shield.as_deref() {
            let multiplier = reduction.multiplier(&point);
            add_scaled(&mut Arc::make_mut(&mut point).lambda, multiplier, &reduction.weights);
        }
        if self.is_reduced() {
            let slacks = self.stated.slacks(&point.occupancy.totals);
            Arc::make_mut(&mut point).gradient = slacks;
        }
        point
    }

    /// Gives the removed constraints the multipliers of the stated `point`, and no gradient step.
    pub fn postsolve_move(&self, moved: &mut Move, point: &Point) {
        for index in (0..point.lambda.len()).filter(|&index| self.has_removed(index)) {
            moved.lambda.iter_mut().for_each(|lambda| lambda[index] = point.lambda[index]);
            moved.update.steps.get_mut(index).into_iter().for_each(|step| *step = f64::NAN);
        }
    }
}

impl Reduction {
    /// Plans on `within`, which is `before` or a part of it, and leaves the states that are settled
    /// as they are there. Returns the model that remains too, or None if there is no best total.
    async fn find(
        before: &Arc<Cmdp>,
        within: &Cmdp,
        weights: Vec<f64>,
        is_settled: impl Fn(usize) -> bool,
    ) -> Option<(Self, Cmdp)> {
        let signals = within.without_reward();
        let mut planner = Planner::new(&signals, Chain::first(&signals));
        let Plan::Optimal = planner.solve(&signals, &weights).await else { return None };
        let ties = planner.ties(&signals);
        let mut values = planner.values.state().to_vec();
        (0..values.len()).filter(|&state| is_settled(state)).for_each(|state| values[state] = 0.0);
        let table = Values::starting_at(&before.without_reward(), &weights, values.clone());

        let choices = planner.choices()?;
        let chosen = |state: usize| state * before.actions + choices[state] as usize;
        let shortfall = |pair: usize| {
            table.advantage()[chosen(pair / before.actions)] - table.advantage()[pair]
        };
        let mut kept = within.usable();
        for pair in (0..kept.len()).filter(|pair| !is_settled(pair / before.actions)) {
            let tie = ties.at(pair) + ties.at(chosen(pair / before.actions));
            kept[pair] &= shortfall(pair) <= TIE_WIDTH * tie;
        }
        let usable = before.usable();
        let is_reachable = |pair: usize| {
            before.dynamics.reachable[before.state_map().stated_state(pair / before.actions)]
        };
        let removed =
            (0..kept.len()).filter(|&pair| usable[pair] && !kept[pair] && is_reachable(pair));
        let removed =
            removed.map(|pair| (pair, shortfall(pair))).filter(|row| row.1 > 0.0).collect();
        let reduction = Self { before: Arc::clone(before), weights, values, removed };
        Some((reduction, within.restricted(kept)?))
    }

    /// The least multiple of the weights at which no removed pair can compete with the `point`.
    fn multiplier(&self, point: &Point) -> f64 {
        let model = &self.before;
        let table = Values::starting_at(model, &point.lambda, point.values.clone());
        let needed = |&(pair, shortfall): &(usize, f64)| {
            (table.advantage()[pair] + SHORTFALL * model.tau) / shortfall
        };
        let sizes: Vec<f64> = model.constraints.iter().map(|c| c.signal.largest_anywhere).collect();
        let most = LARGEST_CHARGE / dot(&self.weights, &sizes);
        self.removed.iter().map(needed).fold(0.0, larger).min(most)
    }

    /// Above this, the multiplier would magnify the error in the total past the `tolerance`.
    fn largest_checkable_multiplier(&self, point: &Point, tolerance: f64) -> f64 {
        let model = &self.before;
        let mut errors = model.slacks(&point.occupancy.totals);
        errors.iter_mut().for_each(|slack| *slack = slack.abs());
        add_scaled(&mut errors, BOUND_ROUNDING, &point.occupancy.gross_totals);
        let scale = Some(point.value_scale(model)).filter(|&scale| scale > 0.0);
        scale.map_or(f64::INFINITY, |scale| {
            ERROR_SHARE * tolerance * scale / dot(&self.weights, &errors)
        })
    }
}

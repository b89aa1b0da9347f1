//! Why a problem is infeasible, and the nearest thresholds with which it is not.

use serde::Serialize;

use super::shield::zero_budgets;
use super::slater::{Feasibility, Slater};
use crate::mdp::{Chain, Cmdp, Planner, Sense, Units};
use crate::words::{exactly, figure_beside, listed, order_of, percent_beside, printable};

/// A suggested threshold lies this share of the reachable range inside the edge.
const INSET: f64 = 0.01;
/// A margin nearer to zero than this share of the reachable range may be rounding.
const LEAST_MARGIN: f64 = 1e-12;
/// How far a computed probability may lie outside 0 to 1.
const CHANCE_ROUNDING: f64 = 1e-9;
const MOST_SENTENCES: usize = 3;

/// A constraint that has a part in making the problem infeasible.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Conflict {
    /// Its place in the problem's list.
    pub constraint: usize,
    /// The threshold at which it can just be met, with the others that it clashes with at theirs.
    pub edge: f64,
    /// A round threshold at least 1% of the reachable range inside the edge, except that a
    /// probability stays between 0 and 1. With every suggestion taken, the problem is feasible.
    pub suggestion: f64,
}

#[derive(Clone, PartialEq)]
pub struct Infeasibility {
    pub conflicts: Vec<Conflict>,
    pub explanation: String,
}

/// Loosens thresholds, clash by clash, until none is left.
struct Repair<'a> {
    model: &'a Cmdp,
    thresholds: Vec<f64>,
    spans: Vec<f64>,
    conflicts: Vec<Conflict>,
    sentences: Vec<String>,
}

impl Infeasibility {
    pub async fn find(model: &Cmdp) -> Self {
        let units = Units::by_range(model);
        let thresholds = model.constraints.iter().map(|c| c.threshold).collect();
        let mut repair =
            Repair { model, thresholds, spans: vec![], conflicts: vec![], sentences: vec![] };
        for (index, constraint) in model.constraints.iter().enumerate() {
            let [least, most] = Planner::reach(model, index).await;
            // A total that no policy can change still needs a scale to step inside by.
            let is_fixed = most - least <= 1e-9 * most.abs().min(least.abs());
            let ordinary = units.signals[index] * model.dynamics.typical_steps();
            let span = if is_fixed { units.signals[index] } else { (most - least).min(ordinary) };
            repair.spans.push(span);
            let best = if constraint.sense == Sense::AtMost { least } else { most };
            if constraint.slack(best) < 0.0 {
                repair.loosen(&[(index, best)]);
            }
        }
        for _ in 0..4 * model.constraints.len() {
            let loosened = model.with_thresholds(&repair.thresholds);
            let sign = Slater::new(&loosened).decide(&loosened, Chain::first(model)).await;
            if matches!(sign, Feasibility::Slack | Feasibility::NoSlack) {
                break;
            }
            let mut slater = Slater::in_units(repair.spans.clone());
            slater.widest(&loosened).await;
            if slater.margin() >= -LEAST_MARGIN {
                let zero_budgets = zero_budgets(&loosened);
                if sign == Feasibility::Impossible && !zero_budgets.is_empty() {
                    repair.loosen_zero_budgets(&zero_budgets);
                    continue;
                }
            }
            if slater.margin() >= 0.0 {
                break;
            }
            let weights = slater.weights();
            let margins = slater.margins();
            let clashing = (0..weights.len()).filter(|&i| weights[i] * repair.spans[i] > 1e-9);
            let edge =
                |i: usize| (i, repair.thresholds[i] + model.constraints[i].sign() * margins[i]);
            repair.loosen(&clashing.map(edge).collect::<Vec<_>>());
        }
        repair.finish()
    }
}

impl Repair<'_> {
    fn loosen(&mut self, edges: &[(usize, f64)]) {
        self.sentences.push(self.sentence(edges));
        self.suggest(edges);
    }

    /// For budgets of zero that the shield shows to fail, by too little to compute.
    fn loosen_zero_budgets(&mut self, constraints: &[usize]) {
        let demands = listed(constraints.iter().map(|&index| self.demand(index)));
        self.sentences.push(format!(
            "No policy meets the constraints with {demands} exactly, but a tiny budget would be enough."
        ));
        self.suggest(&constraints.iter().map(|&index| (index, 0.0)).collect::<Vec<_>>());
    }

    fn suggest(&mut self, edges: &[(usize, f64)]) {
        for &(index, edge) in edges {
            let inward = -self.model.constraints[index].sign();
            let suggestion = step_inside(edge, inward, INSET * self.spans[index]);
            self.thresholds[index] = suggestion;
            // Every policy meets a bound past 0 or 1 on a probability, and so also the bound at 0 or 1.
            let is_chance = self.model.is_chance(&self.model.constraints[index])
                && (-CHANCE_ROUNDING..=1.0 + CHANCE_ROUNDING).contains(&edge);
            let suggestion = if is_chance { suggestion.clamp(0.0, 1.0) } else { suggestion };
            self.conflicts.retain(|earlier| earlier.constraint != index);
            let place = self.conflicts.partition_point(|earlier| earlier.constraint < index);
            self.conflicts.insert(place, Conflict { constraint: index, edge, suggestion });
        }
    }

    fn sentence(&self, edges: &[(usize, f64)]) -> String {
        let constraints = &self.model.constraints;
        let demands = listed(edges.iter().map(|&(i, _)| self.demand(i)));
        let limits = listed(edges.iter().map(|&(i, edge)| self.limit(i, edge)));
        let loosened = edges.iter().any(|&(i, _)| self.thresholds[i] != constraints[i].threshold);
        let none = if loosened { "With that loosened, still no policy" } else { "No policy" };
        match edges {
            [(index, _)] => {
                let best =
                    if constraints[*index].sense == Sense::AtMost { "least" } else { "most" };
                format!("{none} has {demands}: the {best} that can be reached is {limits}.")
            }
            _ => {
                format!("{none} has {demands} together: the edge of feasibility is at {limits}.")
            }
        }
    }

    fn demand(&self, index: usize) -> String {
        let constraint = &self.model.constraints[index];
        let threshold = self.thresholds[index];
        let relation = if constraint.sense == Sense::AtMost { '≤' } else { '≥' };
        let is_chance = self.model.is_chance(constraint);
        let amount =
            if is_chance { percent_beside(threshold, threshold) } else { exactly(threshold) };
        format!("{} {relation} {amount}", printable(&constraint.name))
    }

    /// With enough digits to tell it from the threshold.
    fn limit(&self, index: usize, edge: f64) -> String {
        let threshold = self.thresholds[index];
        if self.model.is_chance(&self.model.constraints[index]) {
            return format!("{}%", figure_beside(100.0 * edge, 100.0 * threshold));
        }
        figure_beside(edge, threshold)
    }

    fn finish(mut self) -> Infeasibility {
        if self.sentences.len() > MOST_SENTENCES {
            self.sentences.truncate(MOST_SENTENCES);
            self.sentences.push("More constraints clash besides.".to_owned());
        }
        if self.sentences.is_empty() {
            self.sentences
                .push("The thresholds lie just beyond the edge of feasibility.".to_owned());
        }
        if self.model.criterion().needs_proper_policy() {
            self.sentences.push("Only policies that are sure to end count.".to_owned());
        }
        Infeasibility { conflicts: self.conflicts, explanation: self.sentences.join(" ") }
    }
}

/// `distance` from `edge` in the direction `inward`, rounded further inward at the second digit of
/// `distance`.
fn step_inside(edge: f64, inward: f64, distance: f64) -> f64 {
    let decimal = |digits: f64, power: i32| format!("{digits}e{power}").parse().unwrap_or(f64::NAN);
    let power = order_of(distance) - 1;
    let steps = (edge + inward * distance) / decimal(1.0, power);
    decimal(inward * (inward * steps - 1e-9).ceil(), power) + 0.0
}

#[cfg(test)]
mod tests {
    use super::step_inside;

    #[test]
    fn suggestions_are_round_and_inside() {
        assert_eq!(step_inside(0.0, 1.0, 0.172_34), 0.18);
        assert_eq!(step_inside(7.777, -1.0, 0.05), 7.727);
        assert_eq!(step_inside(-1234.5, -1.0, 120.0), -1360.0);
    }
}

//! A quick answer from a warm start, to show while the true run is on its way. It is not judged.

use std::sync::Arc;

use crate::judge::Slater;
use crate::mdp::Cmdp;
use crate::methods::{Context, Method, Point, Setup, State};

const TOLERANCE: f64 = 1e-4;
/// A problem that takes more is far from the last one, or has no answer.
const MOST_ITERATIONS: usize = 20;

/// None unless `earlier` is a point of a problem with the same shape.
pub fn warm_setup(model: &Cmdp, earlier: &Arc<Point>) -> Option<Arc<Setup>> {
    let fits = earlier.values.len() == model.states
        && earlier.policy.actions() == model.actions
        && earlier.lambda.len() == model.constraints.len()
        && model.dynamics.admits(earlier.policy.probabilities());
    (fits && model.tau > 0.0).then(|| {
        let cold = Setup::new(model.clone(), TOLERANCE, MOST_ITERATIONS);
        Arc::new(Setup { warm: Some(Arc::clone(earlier)), ..cold })
    })
}

pub async fn preview(setup: Arc<Setup>) -> Option<Arc<Point>> {
    let model = &setup.model;
    let mut slater = Slater::in_units(Vec::new());
    let (mut state, mut moved) = State::begin(Method::Newton, &setup).await;
    for _ in 0..MOST_ITERATIONS {
        if state.current().point.is_stationary(model, TOLERANCE) {
            state.oracle()?.recover().await;
        }
        let point = state.current().point;
        if point.is_stationary(model, TOLERANCE) {
            return Some(Arc::clone(point));
        }
        if moved.stop.is_some() {
            break;
        }
        moved = state.advance(Context { is_last: false, slater: &mut slater }).await;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Problem;
    use crate::run::{Job, complete};
    use crate::task::finish;

    #[test]
    fn a_warm_start_reaches_the_known_answer() {
        let text = include_str!("../../tests/cases/cliff.json");
        let model = |text: &str| (*Problem::from_json(text).unwrap().model).clone();
        let (nearby, _) = finish(complete(Job::plain(model(&text.replace("0.3", "0.303")), 1e-8)));
        let warm = finish(preview(warm_setup(&model(text), &nearby.point).unwrap())).unwrap();
        assert!((warm.value - 0.625_953_099_5).abs() < TOLERANCE);
        assert!(warm_setup(&model(include_str!("../../tests/cases/fork.json")), &warm).is_none());
    }
}

use super::*;
use crate::mdp::Criterion;
use crate::mdp::Transitions;

/// A chain with `reach` random successors a pair, or a ring walk when `reach` is 0.
fn model(states: usize, reach: usize, gamma: f64) -> (Dynamics, Policy) {
    let mut random = fastrand::Rng::with_seed(7);
    let mut transitions = Transitions::with_capacity(2 * states, 0);
    for state in 0..states {
        for side in [1, states - 1] {
            let ring = (reach == 0).then_some((((state + side) % states) as u32, 1.0));
            let jumps = (0..reach).map(|_| (random.u32(0..states as u32), 1.0 / reach as f64));
            transitions.push_row(ring.into_iter().chain(jumps));
        }
    }
    let policy = Policy::softmax((0..2 * states).map(|_| 0.1 * random.f64()).collect(), 2).0;
    (Dynamics::plain(Arc::new(transitions), 2, Criterion::new(gamma, None)), policy)
}

/// A square whose four actions go to its neighbours at random, or stay. One cell in `hole_every`
/// leads only to the last, which leads nowhere.
fn lattice(side: usize, hole_every: usize) -> (Dynamics, Policy) {
    let mut random = fastrand::Rng::with_seed(7);
    let last = side * side - 1;
    let mut transitions = Transitions::with_capacity(4 * side * side, 0);
    for state in 0..=last {
        let around = [state + 1, state + side, state.saturating_sub(1), state.saturating_sub(side)];
        let is_hole = state == last || random.usize(..hole_every) == 0;
        for action in 0..4 {
            let ahead = 0.8 * random.f64();
            let outcomes =
                [(around[action], ahead), (around[(action + 1) % 4], 0.8 - ahead), (state, 0.2)];
            let landing = |next: usize| if is_hole { last } else { next.min(last) } as u32;
            transitions.push_row(outcomes.map(|(next, chance)| (landing(next), chance)));
        }
    }
    let policy = Policy::softmax((0..4 * side * side).map(|_| random.f64()).collect(), 4).0;
    (Dynamics::plain(Arc::new(transitions.arranged(4)), 4, Criterion::new(0.99, None)), policy)
}

/// Multiplies a known vector by the matrix, straight from the transitions, and solves for it.
#[track_caller]
fn assert_recovers(model: &Dynamics, policy: &Policy, system: &mut Stationary) {
    let known: Vec<f64> = (0..model.stage_size).map(|s| (s as f64 * 0.37).sin() + 0.5).collect();
    for side in [Side::Values, Side::Visits] {
        let mut right = known.clone();
        for (pair, chosen) in policy.probabilities().iter().enumerate() {
            for entry in model.transitions.entries(pair..pair + 1) {
                let (from, to) = (pair / model.actions, model.transitions.next[entry] as usize);
                let (row, column) = if side == Side::Values { (from, to) } else { (to, from) };
                right[row] -= model.criterion.gamma()
                    * chosen
                    * model.transitions.probability[entry]
                    * known[column];
            }
        }
        for (found, expected) in system.solve(side, &right, 1e-13).iter().zip(&known) {
            assert!((found - expected).abs() < 1e-7, "{side:?}: {found} is not {expected}");
        }
    }
}

fn assembled(model: &Dynamics, policy: &Policy) -> Stationary {
    Stationary::new(Arc::new(Pattern::new(model)), model, policy)
}

#[test]
fn small_systems_are_factorized() {
    for (states, reach) in [(1, 1), (2, 0), (40, 3), (100, 0)] {
        let (model, policy) = model(states, reach, 0.99);
        let mut system = assembled(&model, &policy);
        assert_recovers(&model, &policy, &mut system);
        assert!(system.is_direct());
    }
}

#[test]
fn a_large_random_table_is_never_factorized() {
    let (model, policy) = model(5000, 4, 0.999);
    let mut system = assembled(&model, &policy);
    assert_recovers(&model, &policy, &mut system);
    assert!(!system.is_direct());
}

#[test]
fn a_long_patient_walk_falls_back_to_factorization() {
    let (model, policy) = model(20_000, 0, 0.999_999);
    let mut system = assembled(&model, &policy);
    assert_recovers(&model, &policy, &mut system);
    assert!(system.is_direct());
}

#[test]
fn a_lattice_is_solved_by_iteration_and_by_factorization() {
    for hole_every in [2, 10, usize::MAX] {
        let (model, policy) = lattice(40, hole_every);
        assert!(model.transitions.stencil().is_some());
        let mut system = assembled(&model, &policy);
        assert_recovers(&model, &policy, &mut system);
        assert!(!system.is_direct() && system.go_direct());
        assert_recovers(&model, &policy, &mut system);
    }
}

/// With half of its cells gone, a square lattice falls apart into small pieces.
#[test]
fn states_that_are_bound_to_end_cause_no_fill() {
    let fill = |hole_every| Pattern::new(&lattice(60, hole_every).0).elimination().unwrap().fill();
    assert!(3 * fill(2) < fill(usize::MAX), "{} of {}", fill(2), fill(usize::MAX));
}

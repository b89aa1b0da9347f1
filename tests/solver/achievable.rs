//! The achievable set, against every deterministic policy of small problems.

use std::f64::consts::TAU;

use fastrand::Rng;
use serde_json::json;
use tightrope_cmdp::{Achievable, Payoff, Problem, TableBuilder, achievable};

use crate::support::*;

/// A total and a reward.
type Pair = [f64; 2];

struct Action {
    next: Vec<(usize, f64)>,
    pays: Pair,
}

/// The state after the last is the end. Episodes start evenly in the others.
struct World {
    /// By state. Those that are left out are not available.
    actions: Vec<Vec<Action>>,
    gamma: f64,
    horizon: Option<usize>,
}

impl World {
    fn problem(&self) -> Problem {
        let end = self.actions.len();
        let width = self.actions.iter().map(Vec::len).max().unwrap();
        let stay = Action { next: vec![(end, 1.0)], pays: [0.0; 2] };
        let action = |pair: usize| match self.actions.get(pair / width) {
            Some(own) => own.get(pair % width),
            None => Some(&stay),
        };
        let pairs = || 0..(end + 1) * width;
        let rows = pairs().flat_map(|pair| {
            let next = action(pair).into_iter().flat_map(|action| &action.next);
            next.map(move |&(to, chance)| (pair / width, pair % width, to, chance))
        });
        let builder = TableBuilder::new(end + 1, width)
            .transitions(rows)
            .reward(pairs().map(|pair| action(pair).map_or(f64::NEG_INFINITY, |a| a.pays[1])))
            .signal("cost", pairs().map(|pair| action(pair).map_or(0.0, |a| a.pays[0])))
            .start((0..=end).map(|state| f64::from(state < end)))
            .gamma(self.gamma);
        self.horizon.into_iter().fold(builder, TableBuilder::horizon).build().unwrap()
    }

    /// Each has an action for each state, and with a horizon for each step.
    fn policies(&self) -> Vec<Vec<&Action>> {
        let places = (0..self.horizon.unwrap_or(1)).flat_map(|_| &self.actions);
        places.fold(vec![Vec::new()], |shorter, own| {
            let longer = |head| own.iter().map(move |action| [head, &[action][..]].concat());
            shorter.iter().flat_map(|head| longer(&head[..])).collect()
        })
    }

    fn payoff(&self, policy: &[&Action]) -> Pair {
        let states = self.actions.len();
        let mut values = vec![[0.0; 2]; states + 1];
        for rule in policy.chunks(states).cycle().take(self.horizon.unwrap_or(60)) {
            let later = values.clone();
            for (value, action) in values.iter_mut().zip(rule) {
                let mean = |axis: usize| action.next.iter().map(|&(s, p)| p * later[s][axis]).sum();
                *value = [0, 1].map(|axis| f64::mul_add(self.gamma, mean(axis), action.pays[axis]));
            }
        }
        [0, 1].map(|axis| values.iter().map(|value| value[axis]).sum::<f64>() / states as f64)
    }
}

/// Whole amounts make many ties.
fn payments(random: &mut Rng, is_whole: bool) -> Pair {
    [(); 2].map(|()| if is_whole { f64::from(random.i8(-1..=1)) } else { random.f64() - 0.3 })
}

fn pairs(list: &[Payoff]) -> Vec<Pair> {
    list.iter().map(|payoff| [payoff.total, payoff.reward]).collect()
}

fn furthest(points: &[Pair], angle: f64) -> f64 {
    let along = points.iter().map(|[x, y]| x * angle.cos() + y * angle.sin());
    along.fold(f64::NEG_INFINITY, f64::max)
}

/// Anticlockwise, by Andrew's monotone chain.
fn convex_hull(mut points: Vec<Pair>) -> Vec<Pair> {
    let key = |point: &Pair| point.map(|amount| (amount * 1e10 + 0.1234).round() as i64);
    points.sort_by_key(key);
    points.dedup_by_key(|point| key(point));
    let side = |points: Vec<Pair>| {
        let mut chain: Vec<Pair> = Vec::new();
        for c in points {
            while let [.., a, b] = chain[..]
                && (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]) < 1e-13
            {
                chain.pop();
            }
            chain.push(c);
        }
        chain[..chain.len() - 1].to_vec()
    };
    if points.len() == 1 {
        return points;
    }
    [side(points.clone()), side(points.into_iter().rev().collect())].concat()
}

#[test]
fn the_corners_are_the_convex_hull_of_all_deterministic_policies() {
    let mut sizes = Vec::new();
    for seed in 0..240 {
        let mut random = Rng::with_seed(seed);
        let (gamma, horizon) =
            [(0.5, None), (1.0, None), (1.0, Some(2)), (0.9, Some(2))][seed as usize % 4];
        let states = random.usize(1..=if horizon.is_some() { 3 } else { 4 });
        let leaving = if gamma == 1.0 { 0.5 } else { 0.25 };
        let actions = (0..states).map(|_| {
            let count = random.usize(1..=3);
            let action = |_| Action {
                next: vec![
                    (random.usize(..states), 0.25),
                    (random.usize(..states), 0.75 - leaving),
                    (states, leaving),
                ],
                pays: payments(&mut random, seed % 8 < 4),
            };
            (0..count).map(action).collect()
        });
        let world = World { actions: actions.collect(), gamma, horizon };
        let hull = convex_hull(world.policies().iter().map(|one| world.payoff(one)).collect());

        let set = achievable(&world.problem(), "cost").unwrap();
        let mut corners = pairs(&set.corners);
        assert_eq!((corners.len(), set.rays.len(), set.error), (hull.len(), 0, 0.0), "seed {seed}");
        let is_first = |[x, y]: &Pair| (x - hull[0][0]).hypot(y - hull[0][1]) < 1e-9;
        let first = corners.iter().position(is_first).unwrap();
        corners.rotate_left(first);
        assert_all_near(corners.as_flattened(), hull.as_flattened(), 1e-9);
        sizes.push(hull.len());
    }
    assert!([1, 2, 12].iter().all(|size| sizes.contains(size)), "a point, a segment, a polygon");
}

#[test]
fn the_rays_of_an_unbounded_set_are_its_loops() {
    let mut ray_counts = Vec::new();
    for seed in 0..200 {
        let mut random = Rng::with_seed(seed);
        let states = random.usize(1..=3);
        let actions = (0..states).map(|_| {
            let targets = [states, random.usize(..=states), random.usize(..=states)];
            let action =
                |to| Action { next: vec![(to, 1.0)], pays: payments(&mut random, seed < 120) };
            targets.map(action).into()
        });
        let world = World { actions: actions.collect(), gamma: 1.0, horizon: None };
        let (mut proper, mut loops) = (Vec::new(), Vec::new());
        for policy in world.policies() {
            let walk = |from| {
                let next = |&state: &usize| policy.get(state).map(|action| action.next[0].0);
                std::iter::successors(Some(from), next).take(9).collect::<Vec<usize>>()
            };
            let endless: Vec<_> = (0..states).map(walk).filter(|walk| walk.len() == 9).collect();
            if endless.is_empty() {
                proper.push(world.payoff(&policy));
            }
            // After three steps a walk is on its loop, and six more make whole rounds.
            let paid =
                |walk: &[usize], axis: usize| walk.iter().map(|&s| policy[s].pays[axis]).sum();
            loops.extend(endless.iter().map(|walk| [0, 1].map(|axis| paid(&walk[3..], axis))));
        }

        let set = achievable(&world.problem(), "cost").unwrap();
        assert_eq!(set.error, 0.0, "seed {seed}");
        for angle in (0..72).map(|step| f64::from(step) * TAU / 72.0) {
            let is_open = furthest(&loops, angle) > 1e-9;
            assert_eq!(furthest(&pairs(&set.rays), angle) > 1e-9, is_open, "seed {seed}");
            if !is_open {
                assert_near(furthest(&pairs(&set.corners), angle), furthest(&proper, angle), 1e-9);
            }
        }
        ray_counts.push(set.rays.len());
    }
    assert!((0..=3).all(|count| ray_counts.contains(&count)));
}

#[test]
fn the_error_bounds_a_set_with_too_many_corners() {
    // One step from many states: the set is a sum of segments, with two corners for each.
    let (mut random, states) = (Rng::with_seed(1), 8000);
    let mut action = |()| {
        let [cost, reward] = payments(&mut random, false);
        Action { next: vec![(states, 1.0)], pays: [30.0 * cost, reward] }
    };
    let actions = (0..states).map(|_| [(); 2].map(&mut action).into()).collect();
    let world = World { actions, gamma: 0.0, horizon: None };
    let Achievable { corners, error, .. } = achievable(&world.problem(), "cost").unwrap();
    let shortfall = |angle: f64| {
        let best = world.actions.iter().map(|own| furthest(&[own[0].pays, own[1].pays], angle));
        best.sum::<f64>() / states as f64 - furthest(&pairs(&corners), angle)
    };
    let edges = corners.iter().zip(corners.iter().cycle().skip(1));
    let normals = edges.map(|(from, to)| (from.total - to.total).atan2(to.reward - from.reward));
    let worst = normals.map(shortfall).fold(0.0, f64::max);
    assert!(0.1 * error < worst && worst <= error && error < 0.01, "{worst} against {error}");
}

#[test]
fn constraints_and_the_temperature_are_ignored() {
    let cliff = read_json("www/presets/cliff.json");
    let of = |changes| {
        achievable(&Problem::from_json(&with(&cliff, changes).to_string()).unwrap(), "risk")
            .unwrap()
    };
    let free = of(json!({ "/constraints": [], "/tau": 0 }));
    assert_eq!(free.error, 0.0);
    for threshold in [0.3, 0.0, -1.0] {
        assert_eq!(of(json!({ "/constraints/0/at_most": threshold })).corners, free.corners);
    }
    let best = solved(&with(&cliff, json!({ "/constraints": [], "/tau": 0 }))).reward;
    assert_near(furthest(&pairs(&free.corners), TAU / 4.0), best, 1e-9);
}

#[test]
fn an_unknown_signal_is_refused_with_those_that_exist() {
    let cliff = Problem::from_json(&read_json("www/presets/cliff.json").to_string()).unwrap();
    assert_names(&achievable(&cliff, "rsik").unwrap_err(), "signal", "only \"risk\"");
}

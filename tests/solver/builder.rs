use tightrope_cmdp::{Settings, TableBuilder, solve};

use crate::support::*;

/// In state 0, the first action rests and the second moves on for a reward of 1. State 1 has only
/// the first action, which pays 2.
fn two_states() -> TableBuilder {
    TableBuilder::new(2, 2)
        .transitions([(0, 0, 0, 1.0), (0, 1, 1, 1.0), (1, 0, 1, 1.0)])
        .reward([0.0, 1.0, 2.0, f64::NEG_INFINITY])
        .signal("rest", [1.0, 0.0, 0.0, f64::NAN])
        .gamma(0.5)
}

#[test]
fn each_setting_reaches_the_answer() {
    let solution = |built: TableBuilder| solve(&built.build().unwrap(), &Settings::default());
    let from_first = || two_states().start([3.0, 0.0]);
    // The states are worth 1 + 0.5 × 4 and 2 / (1 − 0.5).
    assert_near(solution(two_states()).unwrap().value, 3.5, 1e-8);
    assert_near(solution(from_first().horizon(2)).unwrap().value, 2.0, 1e-8);
    // Resting for ever totals 2 and earns nothing, so a total of 0.5 costs a quarter of the 3.
    assert_near(solution(from_first().at_least("rest", 0.5)).unwrap().value, 2.25, 1e-8);
    let soft = solution(from_first().gamma(0.0).tau(1.0)).unwrap();
    assert_near(soft.value, 1.0_f64.exp().ln_1p(), 1e-8);
}

#[test]
fn mistakes_are_named() {
    let with_row = |row| two_states().transitions([(0, 0, 0, 1.0), (1, 0, 1, 1.0), row]);
    for (built, field, words) in [
        (TableBuilder::new(1, 1), "gamma", "missing"),
        (TableBuilder::new(0, 1).gamma(0.5), "table", "at least one"),
        (TableBuilder::new(usize::MAX, usize::MAX).gamma(0.5), "table", "limits"),
        (two_states().gamma(f64::NAN), "gamma", "finite"),
        (two_states().horizon(0), "horizon", "at least 1"),
        (two_states().tau(f64::INFINITY), "tau", "finite"),
        (two_states().reward([0.0]), "table.reward", "needs 4"),
        (two_states().reward([0.0, f64::NAN, 0.0, 0.0]), "table.reward[0][1]", "finite"),
        (two_states().signal("x", []), "table.signals[\"x\"]", "needs 4"),
        (two_states().signal("x", [f64::NAN; 4]), "table.signals[\"x\"][0][0]", "finite"),
        (two_states().start([1.0]), "table.start", "needs 2"),
        (two_states().start([1.0, -1.0]), "table.start[1]", "0 or more"),
        (with_row((2, 1, 1, 1.0)), "table.transitions[2][0]", "no state 2"),
        (with_row((0, 2, 1, 1.0)), "table.transitions[2][1]", "no action 2"),
        (with_row((0, 1, 2, 1.0)), "table.transitions[2][2]", "no state 2"),
        (with_row((0, 1, 1, f64::NAN)), "table.transitions[2][3]", "finite"),
        (with_row((0, 1, 1, 0.5)), "table.transitions", "add up to 0.5"),
        (two_states().at_most("rest", f64::NAN), "constraints[0].at_most", "finite"),
        (two_states().at_most("rst", 1.0), "constraints[0].signal", "\"rest\"?"),
    ] {
        assert_names(&built.build().unwrap_err(), field, words);
    }
}

use serde_json::{Value, json};
use tightrope_cmdp::{
    Error, ImportOptions, Imported, Iterate, Problem, Progress, Settings, Solution, Solver, Status,
};

pub fn read_json(path: &str) -> Value {
    let text = std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    serde_json::from_str(&text).unwrap()
}

pub fn case(name: &str) -> Value {
    read_json(&format!("tests/cases/{name}.json"))
}

/// A copy with the values at some JSON pointers replaced.
pub fn with(problem: &Value, changes: Value) -> Value {
    let mut changed = problem.clone();
    for (pointer, value) in changes.as_object().unwrap() {
        let (parent, key) = pointer.rsplit_once('/').unwrap();
        match changed.pointer_mut(parent).unwrap() {
            Value::Array(items) => items[key.parse::<usize>().unwrap()] = value.clone(),
            object => object[key] = value.clone(),
        }
    }
    changed
}

pub fn load(problem: &Value, options: &Value) -> Result<(Problem, Settings), Error> {
    Ok((Problem::from_json(&problem.to_string())?, Settings::from_json(&options.to_string())?))
}

#[track_caller]
pub fn trace(problem: &Value, options: Value) -> (Vec<Iterate>, Solution) {
    let (problem, settings) = load(problem, &options).unwrap();
    let (mut solver, mut iterates) = (Solver::new(&problem, &settings).unwrap(), Vec::new());
    loop {
        match solver.step() {
            Progress::Iterate(iterate) => iterates.push(*iterate),
            Progress::Done(solution) => return (iterates, *solution),
            _ => {}
        }
    }
}

#[track_caller]
pub fn run(problem: &Value, options: Value) -> Solution {
    let (problem, settings) = load(problem, &options).unwrap();
    tightrope_cmdp::solve(&problem, &settings).unwrap()
}

#[track_caller]
pub fn solved(problem: &Value) -> Solution {
    let solution = run(problem, json!({}));
    assert_eq!(solution.status, Status::Solved, "{}", solution.message);
    solution
}

pub fn imported(file: impl AsRef<[u8]>, options: Value) -> Result<Imported, Error> {
    tightrope_cmdp::import(file.as_ref(), &ImportOptions::from_json(&options.to_string())?)
}

#[track_caller]
pub fn converted(file: impl AsRef<[u8]>, options: Value) -> Value {
    match imported(&file, options) {
        Ok(Imported { problem: Some(text), .. }) => serde_json::from_str(&text).unwrap(),
        other => panic!("{other:?} for\n{}", String::from_utf8_lossy(file.as_ref())),
    }
}

/// Of the standard CMDP.
#[track_caller]
pub fn best_reward(file: impl AsRef<[u8]>, options: Value) -> f64 {
    solved(&converted(file, with(&options, json!({ "/tau": 0 })))).reward
}

#[track_caller]
pub fn assert_names(error: &Error, field: &str, words: &str) {
    assert_eq!(error.field(), field, "{error}");
    assert!(error.reason().contains(words), "{error}");
}

/// Each row is a file, options, the field that the error must name, and words that it must have.
#[track_caller]
pub fn assert_files_refused(rows: &Value) {
    for row in rows.as_array().unwrap() {
        let text = |place: usize| row[place].as_str().unwrap();
        assert_names(&imported(text(0), row[1].clone()).expect_err(text(0)), text(2), text(3));
    }
}

pub fn lambda(solution: &Solution) -> &[f64] {
    solution.lambda.as_deref().unwrap()
}

pub fn numbers(list: &Value) -> Vec<f64> {
    list.as_array().unwrap().iter().map(|number| number.as_f64().unwrap()).collect()
}

/// The tolerance is relative above 1.
#[track_caller]
pub fn assert_near(found: f64, expected: f64, tolerance: f64) {
    let allowed = tolerance * expected.abs().max(1.0);
    assert!((found - expected).abs() <= allowed, "found {found}, expected {expected}");
}

#[track_caller]
pub fn assert_all_near(found: &[f64], expected: &[f64], tolerance: f64) {
    assert_eq!(found.len(), expected.len());
    found.iter().zip(expected).for_each(|(&f, &e)| assert_near(f, e, tolerance));
}

pub fn table(gamma: f64, tau: f64, table: Value, constraints: Value) -> Value {
    json!({ "format": "tightrope/1", "gamma": gamma, "tau": tau, "table": table, "constraints": constraints })
}

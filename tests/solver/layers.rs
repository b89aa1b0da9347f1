//! The source reads from the bottom up: nothing uses what is above it, or what uses it.

mod source;
mod tokens;
mod uses;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;

use uses::{Crate, Files, Uses};

/// The lowest first. Those that share a layer do not use each other.
const LAYERS: [&[&str]; 14] = [
    &["error", "task", "words"],
    &["formula", "mdp"],
    &["grid"],
    &["problem"],
    &["import"],
    &["simulator"],
    &["judge"],
    &["methods"],
    &["run"],
    &["learn"],
    &["studies"],
    &["plot"],
    &["cli", "python", "wasm"],
    &["lib", "main"],
];

fn top_of(file: &str) -> &str {
    file.split(['/', '.']).next().unwrap()
}

fn layer_of(file: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&top_of(file)))
}

fn layer_faults(files: &Files) -> Vec<String> {
    let mut faults = Vec::new();
    for (file, used) in Crate::read(files).uses() {
        let Some(layer) = layer_of(file) else {
            faults.push(format!("{file} is in no layer"));
            continue;
        };
        let outside = used.iter().filter(|other| top_of(other) != top_of(file));
        let not_below = outside.filter(|other| layer_of(other) >= Some(layer));
        faults.extend(not_below.map(|other| format!("{file} uses {other}")));
    }
    faults
}

fn circles(files: &Files) -> Vec<String> {
    let all = Crate::read(files);
    let mut uses = Uses::new();
    for (file, used) in all.uses().into_iter().filter(|(file, _)| all.defines_items(file)) {
        let inside = used.into_iter().filter(|other| top_of(other) == top_of(file));
        uses.entry(file).or_default().extend(inside);
    }
    let found = uses.keys().filter_map(|file| shortest_circle(&uses, file));
    let by_members: BTreeMap<BTreeSet<_>, _> =
        found.rev().map(|circle| (circle.iter().copied().collect(), circle.join(" → "))).collect();
    by_members.into_values().collect()
}

fn shortest_circle<'a>(uses: &Uses<'a>, start: &'a str) -> Option<Vec<&'a str>> {
    let mut seen = BTreeSet::new();
    let mut trails = VecDeque::from([vec![start]]);
    while let Some(trail) = trails.pop_front() {
        for &next in uses.get(trail.last()?).into_iter().flatten().filter(|&&n| seen.insert(n)) {
            let longer = [&trail[..], &[next]].concat();
            if next == start {
                return Some(longer);
            }
            trails.push_back(longer);
        }
    }
    None
}

fn files_under(folder: &str) -> Files {
    let mut files = Files::new();
    for entry in fs::read_dir(format!("{}/src/{folder}", env!("CARGO_MANIFEST_DIR"))).unwrap() {
        let path = entry.unwrap().path();
        let name = format!("{folder}{}", path.file_name().unwrap().display());
        if path.is_dir() {
            files.extend(files_under(&format!("{name}/")));
        } else if name.ends_with(".rs") {
            files.insert(name, fs::read_to_string(path).unwrap());
        }
    }
    files
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let faults = layer_faults(&files_under(""));
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn no_files_use_each_other_in_a_circle() {
    let circles = circles(&files_under(""));
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

/// A small sound crate, with some files added or replaced.
fn example(changes: &[(&str, &str)]) -> Files {
    let sound = [
        ("lib.rs", "mod mdp; mod run; pub use run::Solver;"),
        ("mdp/mod.rs", "mod a; mod b; mod c; pub use a::A; pub use b::B as Bee; pub use c::*;"),
        ("mdp/a.rs", "use super::Bee; pub struct A;"),
        ("mdp/b.rs", "pub struct B(super::C);"),
        ("mdp/c.rs", "use serde_json::{self, Value}; pub struct C(serde_json::Map);"),
        ("run.rs", "use crate::mdp::A; pub struct Solver;"),
    ];
    sound.iter().chain(changes).map(|&(file, text)| (file.into(), text.into())).collect()
}

#[test]
fn an_upward_use_is_caught_however_it_is_written() {
    for text in [
        "use crate::run::Solver;",
        "use crate::Solver;",
        "use tightrope_cmdp::Solver;",
        "use super::super::run::*;",
        "use crate::{mdp::{self, a::{A,},}, run::{Solver as Driver}};",
        "fn f<'a>(_: &'a str) { g('\"', '\\'', r\"\\\"); crate::run::Solver::new(); }",
        "#[cfg(test)] mod tests { fn f() { g('{'); } } impl crate::Solver {}",
    ] {
        let faults = layer_faults(&example(&[("mdp/c.rs", text)]));
        assert_eq!(faults, ["mdp/c.rs uses run.rs"], "{text}");
    }
    let peers = [("task.rs", "use crate::words;"), ("words.rs", ""), ("misc.rs", "")];
    assert_eq!(layer_faults(&example(&peers)), ["misc.rs is in no layer", "task.rs uses words.rs"]);
}

#[test]
fn comments_strings_and_tests_are_no_uses() {
    let text = r##"/// [`crate::Solver`]
        const C: [&str; 2] = ["\" crate::Solver", r#"" crate::Solver"#]; /* super::A */
        #[cfg(test)] mod tests { fn f() {} use crate::Solver; use super::super::A; }"##;
    let files = example(&[("mdp/c.rs", text), ("mdp/tests.rs", "use crate::Solver;")]);
    assert_eq!([layer_faults(&files), circles(&files)].concat(), [""; 0]);
}

#[test]
fn a_circle_is_caught_through_re_exports() {
    let files = example(&[("mdp/c.rs", "pub struct C(crate::mdp::A);")]);
    assert_eq!(circles(&files), ["mdp/a.rs → mdp/b.rs → mdp/c.rs → mdp/a.rs"]);
}

#[test]
fn a_mod_file_is_a_user_only_if_it_defines_items() {
    let child = ("grid/tile.rs", "use crate::grid; pub struct Tile;");
    let with = |text| circles(&example(&[child, ("grid/mod.rs", text)]));
    assert_eq!(with("mod tile; pub use tile::Tile;"), [""; 0]);
    let circle = "grid/mod.rs → grid/tile.rs → grid/mod.rs";
    assert_eq!(with("mod tile; pub struct Grid(tile::Tile);"), [circle]);
}

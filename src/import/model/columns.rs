//! Which column of a list of transitions holds what: by its header, or by what the numbers allow.

use std::collections::{HashMap, HashSet};

use super::names::whole;
use crate::import::text::number;
use crate::import::text::table::Record;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    State,
    Action,
    Next,
    Probability,
    Reward,
    Terminated,
}

use Column::{Action, Next, Probability, Reward, State, Terminated};

/// In small letters, with nothing between words. Each column's own name comes first.
const NAMES: [(Column, &[&str]); 6] = [
    (
        State,
        &[
            "state",
            "s",
            "from",
            "fromstate",
            "statefrom",
            "idstatefrom",
            "source",
            "src",
            "currentstate",
            "current",
            "startstate",
            "sourcestate",
            "st",
            "s0",
        ],
    ),
    (Action, &["action", "a", "idaction", "act", "choice", "at"]),
    (
        Next,
        &[
            "next",
            "nextstate",
            "statenext",
            "to",
            "tostate",
            "stateto",
            "idstateto",
            "s'",
            "state'",
            "sprime",
            "snext",
            "nexts",
            "sp",
            "ns",
            "s1",
            "s2",
            "st1",
            "target",
            "targetstate",
            "dest",
            "destination",
            "successor",
            "newstate",
            "endstate",
        ],
    ),
    (
        Probability,
        &[
            "probability",
            "p",
            "prob",
            "pr",
            "proba",
            "transitionprobability",
            "transitionprob",
            "chance",
        ],
    ),
    (Reward, &["reward", "r", "rewards", "rew", "rt", "payoff"]),
    (Terminated, &["terminated", "done", "terminal", "isterminal", "isdone"]),
];

/// Parts of longer names. "Next state" and "State reward" hold "state" too, so that comes last.
const STEMS: [(Column, &[&str]); 5] = [
    (Probability, &["prob", "p(", "t("]),
    (Reward, &["reward", "r("]),
    (Action, &["action"]),
    (Next, &["next", "succ", "prime", "result"]),
    (State, &["state"]),
];

impl Column {
    pub fn named(header: &str) -> Option<Self> {
        let letters =
            header.chars().map(|c| if "′’".contains(c) { '\'' } else { c.to_ascii_lowercase() });
        let plain: String = letters.filter(|&c| c.is_alphanumeric() || c == '\'').collect();
        NAMES.iter().find(|(_, names)| names.contains(&plain.as_str())).map(|&(column, _)| column)
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize].1[0]
    }
}

/// The orders that lists with no header come in. The first is the documented one.
pub const ORDERS: [[Column; 5]; 8] = [
    [State, Action, Next, Probability, Reward],
    [State, Action, Next, Reward, Probability],
    [State, Action, Probability, Next, Reward],
    [State, Action, Reward, Next, Probability],
    [Action, State, Next, Probability, Reward],
    [Action, State, Next, Reward, Probability],
    [State, Next, Action, Probability, Reward],
    [State, Next, Action, Reward, Probability],
];

/// The place of each column that a list has.
#[derive(Clone, Copy, Default)]
pub struct Columns([Option<usize>; 6]);

impl Columns {
    pub fn in_order(order: &[Column], first: usize) -> Self {
        let mut columns = Self::default();
        order.iter().zip(first..).for_each(|(&column, place)| columns.set(column, place));
        columns
    }

    /// Of two headers for one column, the first counts. A longer name, such as "Action taken",
    /// counts only where no header has a usual one.
    pub fn named(header: &[String]) -> Self {
        let mut columns = Self::default();
        for (place, name) in header.iter().enumerate().rev() {
            Column::named(name).into_iter().for_each(|column| columns.set(column, place));
        }
        for (column, stems) in STEMS {
            let is_meant = |&place: &usize| {
                let name = header[place].to_lowercase();
                let has = |stem: &&str| {
                    if stem.ends_with('(') { name.starts_with(stem) } else { name.contains(stem) }
                };
                !columns.uses(place) && stems.iter().any(has)
            };
            let found = columns.place(column).or_else(|| (0..header.len()).find(is_meant));
            found.into_iter().for_each(|place| columns.set(column, place));
        }
        columns
    }

    pub fn set(&mut self, column: Column, place: usize) {
        self.0[column as usize] = Some(place);
    }

    pub fn place(&self, column: Column) -> Option<usize> {
        self.0[column as usize]
    }

    pub fn has_labels(&self) -> bool {
        [State, Action, Next].iter().all(|&column| self.place(column).is_some())
    }

    pub fn uses(&self, place: usize) -> bool {
        self.0.contains(&Some(place))
    }

    /// Empty if the list has no such column.
    pub fn get<'a>(&self, row: Record<'a>, column: Column) -> &'a str {
        self.place(column).map_or("", |place| row.get(place))
    }
}

/// How well the rows fit a list of transitions, for one order of the columns.
pub struct Evidence {
    pub states: usize,
    pairs: usize,
    /// The pairs whose probabilities add up to 1.
    sound: usize,
    /// Whether some pair has several outcomes, none of them sure.
    pub is_random: bool,
    /// The next states that have no rows of their own.
    strays: usize,
    /// The pairs that have no rows.
    holes: usize,
    /// Whether no two rows have the same state, action and next state.
    pub is_distinct: bool,
}

impl Evidence {
    /// None if too many rows are not even of the right kind.
    pub fn gather(rows: &[Record], columns: &Columns) -> Option<Self> {
        let is_label = |cell: &str| match number::typed(cell) {
            Some(_) => whole(cell).is_some_and(|label| label >= -1),
            None => !cell.is_empty(),
        };
        let mut totals = HashMap::new();
        let mut outcomes = HashSet::new();
        let mut odd = 0;
        for &row in rows {
            let [state, action, next] =
                [State, Action, Next].map(|column| columns.get(row, column));
            let are_labels = [State, Action, Next].iter().all(|&column| {
                columns.place(column).is_none() || is_label(columns.get(row, column))
            });
            let has_reward = columns.place(Reward).is_none()
                || number::quantity(columns.get(row, Reward)).is_some();
            let probability = number::quantity(columns.get(row, Probability));
            match probability.filter(|&p| p >= 0.0 && are_labels && has_reward && state != "-1") {
                Some(probability) => {
                    let (total, chances) = totals.entry((state, action)).or_insert((0.0, 0));
                    *total += probability;
                    *chances += usize::from(probability > 0.0 && probability < 1.0);
                    outcomes.insert((state, action, next));
                }
                None if odd < rows.len() / 8 => odd += 1,
                None => return None,
            }
        }
        let states: HashSet<_> = totals.keys().map(|(state, _)| state).collect();
        let actions: HashSet<_> = totals.keys().map(|(_, action)| action).collect();
        let nexts: HashSet<_> =
            outcomes.iter().map(|(.., next)| next).filter(|&&next| next != "-1").collect();
        let sound = totals.values().filter(|(total, _)| (total - 1.0_f64).abs() < 0.02);
        Some(Self {
            states: states.len(),
            pairs: totals.len(),
            sound: sound.count(),
            is_random: totals.values().any(|&(_, chances)| chances > 1),
            strays: nexts.difference(&states).count(),
            holes: states.len().saturating_mul(actions.len()) - totals.len(),
            is_distinct: outcomes.len() + odd == rows.len(),
        })
    }

    /// Whether most next states have rows of their own. The others may be end states.
    pub fn is_closed(&self) -> bool {
        self.strays <= self.states.max(2)
    }

    /// Whether enough pairs add up to 1. A few may fail, so that a list with a mistake is recognized.
    pub fn adds_up(&self) -> bool {
        let needed =
            if self.is_random { self.pairs.div_ceil(2) } else { self.pairs - self.pairs / 8 };
        self.is_closed()
            && self.sound >= needed.max(1)
            && (self.is_distinct || self.sound == self.pairs || self.pairs >= 8)
    }

    /// The order of columns with the fewest flaws is the most likely.
    pub fn flaws(&self) -> [usize; 3] {
        [self.pairs - self.sound, self.strays, self.holes]
    }
}

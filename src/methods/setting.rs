//! What is known about a setting, from which its flag, its checks and its control are made. Those
//! here are shared; one that a single method takes is in that method's file.

use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(missing_as_null))]
pub struct Setting {
    #[cfg_attr(target_arch = "wasm32", tsify(type = "keyof Settings"))]
    pub name: &'static str,
    /// On the page.
    pub label: &'static str,
    /// For the command.
    #[serde(skip)]
    #[cfg_attr(target_arch = "wasm32", allow(dead_code, reason = "only the command shows it"))]
    pub help: &'static str,
    /// What leaving it out means.
    pub otherwise: &'static str,
    pub kind: Kind,
    #[serde(skip)]
    pub range: [f64; 2],
    /// A setting that cannot go with it.
    #[cfg_attr(target_arch = "wasm32", tsify(type = "keyof Settings | null"))]
    pub excludes: Option<&'static str>,
    /// The paper-exact setting takes its place.
    #[serde(skip)]
    pub is_set_by_theorem: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Number,
    Whole,
    /// A number for each constraint.
    Multipliers,
    Switch,
    /// 1 or 0, where leaving it out does not mean off.
    Boolean,
    Text,
}

impl Setting {
    /// The first of each name.
    pub fn distinct(settings: impl Iterator<Item = &'static Self>) -> Vec<&'static Self> {
        let mut distinct: Vec<&Self> = Vec::new();
        for setting in settings {
            if distinct.iter().all(|known| known.name != setting.name) {
                distinct.push(setting);
            }
        }
        distinct
    }
}

/// An automatic number that is not negative, for other settings to differ from.
pub const NUMBER: Setting = Setting {
    name: "",
    label: "",
    help: "",
    otherwise: "automatic",
    kind: Kind::Number,
    range: [0.0, 1e100],
    excludes: None,
    is_set_by_theorem: false,
};

pub const TOLERANCE: Setting = Setting {
    name: "tolerance",
    label: "Tolerance",
    help: "The bound on the relative violation and duality gap",
    otherwise: "1e-8",
    range: [1e-16, 1.0],
    ..NUMBER
};
pub const MAX_ITERATIONS: Setting = Setting {
    name: "max_iterations",
    label: "Iteration limit",
    help: "The most outer iterations",
    kind: Kind::Whole,
    range: [0.0, 1e7],
    ..NUMBER
};
/// Those that every method takes.
pub const COMMON: [&Setting; 2] = [&TOLERANCE, &MAX_ITERATIONS];

pub const DUAL_STEP: Setting = Setting {
    name: "dual_step",
    label: "Dual step α",
    help: "A fixed step α for λ",
    range: [1e-100, 1e100],
    is_set_by_theorem: true,
    ..NUMBER
};
pub const POLICY_STEP: Setting = Setting {
    name: "policy_step",
    label: "Policy step η",
    help: "The NPG step η, as a fraction of (1 − γ)/τ",
    otherwise: "1",
    range: [1e-4, 1.0],
    is_set_by_theorem: true,
    ..NUMBER
};
pub const INNER_STEPS: Setting = Setting {
    name: "inner_steps",
    label: "Fixed count of inner steps",
    help: "Run this many NPG steps for each gradient",
    otherwise: "none",
    kind: Kind::Whole,
    range: [1.0, 1e6],
    excludes: Some("inner_tolerance"),
    is_set_by_theorem: true,
};
pub const INNER_TOLERANCE: Setting = Setting {
    name: "inner_tolerance",
    label: "Inner tolerance",
    help: "Run NPG to this tolerance",
    range: [1e-16, 1.0],
    excludes: Some("inner_steps"),
    is_set_by_theorem: true,
    ..NUMBER
};
pub const SEED: Setting = Setting {
    name: "seed",
    label: "Random first λ, from seed",
    help: "Draw the first λ at random",
    otherwise: "off",
    kind: Kind::Whole,
    excludes: Some("start"),
    ..NUMBER
};
pub const START: Setting = Setting {
    name: "start",
    label: "First λ",
    help: "The first λ, one number a constraint",
    otherwise: "0",
    kind: Kind::Multipliers,
    excludes: Some("seed"),
    ..NUMBER
};
pub const PAPER: Setting = Setting {
    name: "paper",
    label: "Paper-exact: the theorem’s step, box and counts",
    help: "Use the theorem's step, box and counts",
    otherwise: "off",
    kind: Kind::Switch,
    ..NUMBER
};
pub const EPSILON: Setting = Setting {
    name: "epsilon",
    label: "Standard CMDP to within ε (sets τ)",
    help: "Solve the standard CMDP to this accuracy, by choosing τ",
    otherwise: "off",
    range: [1e-50, 1e50],
    ..NUMBER
};
pub const RULE: Setting = Setting {
    name: "rule",
    label: "Update rule",
    help: "The update of λ for the method custom, as lines of name = formula",
    otherwise: "none",
    kind: Kind::Text,
    ..NUMBER
};

#[derive(Clone)]
pub enum Value {
    /// A switch that is on has none.
    Numbers(Vec<f64>),
    Text(String),
}

impl Value {
    pub fn number(number: impl Into<f64>) -> Self {
        Self::Numbers(vec![number.into()])
    }

    pub fn numbers(&self) -> &[f64] {
        match self {
            Self::Numbers(numbers) => numbers,
            Self::Text(_) => &[],
        }
    }

    pub fn text(&self) -> Option<&str> {
        match self {
            Self::Numbers(_) => None,
            Self::Text(text) => Some(text),
        }
    }
}

/// The settings that were given, by name.
#[derive(Clone, Default)]
pub struct Given(pub Vec<(&'static str, Value)>);

impl Given {
    pub fn value(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|given| given.0 == name).map(|given| &given.1)
    }

    pub fn numbers(&self, name: &str) -> Option<&[f64]> {
        self.value(name).map(Value::numbers)
    }

    pub fn number(&self, setting: &Setting) -> Option<f64> {
        self.numbers(setting.name)?.first().copied()
    }

    pub fn text(&self, setting: &Setting) -> Option<&str> {
        self.value(setting.name)?.text()
    }

    pub fn has(&self, setting: &Setting) -> bool {
        self.value(setting.name).is_some()
    }

    /// Whether the user decides how far λ moves, so that nothing keeps it from overshooting.
    pub fn sets_dual_step(&self) -> bool {
        self.has(&DUAL_STEP) || self.has(&RULE)
    }

    /// Whether the inner loop may stop short of what the gradient needs.
    pub fn limits_inner_loop(&self) -> bool {
        self.has(&INNER_STEPS) || self.has(&INNER_TOLERANCE)
    }
}

//! Which steps a total counts, and how much each one weighs.

/// Code that depends on the criterion matches on it exhaustively, or asks for one of the
/// properties below. A new variant then shows every place that needs a decision.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    target_arch = "wasm32",
    derive(tsify::Tsify, serde::Serialize, serde::Deserialize),
    serde(tag = "kind", rename_all = "snake_case")
)]
pub enum Criterion {
    /// Every step counts, with a discount below 1.
    Discounted { gamma: f64 },
    /// The stochastic shortest path problem: steps count in full until an end state.
    Episodic,
    /// The first `steps` steps count. Here `gamma` may be 1.
    FiniteHorizon { steps: usize, gamma: f64 },
}

impl Criterion {
    /// From the two keys of a problem file.
    pub fn new(gamma: f64, horizon: Option<usize>) -> Self {
        match horizon {
            Some(steps) => Self::FiniteHorizon { steps, gamma },
            None if gamma == 1.0 => Self::Episodic,
            None => Self::Discounted { gamma },
        }
    }

    #[inline]
    pub fn gamma(self) -> f64 {
        match self {
            Self::Discounted { gamma } | Self::FiniteHorizon { gamma, .. } => gamma,
            Self::Episodic => 1.0,
        }
    }

    #[inline]
    pub fn horizon(self) -> Option<usize> {
        match self {
            Self::FiniteHorizon { steps, .. } => Some(steps),
            Self::Discounted { .. } | Self::Episodic => None,
        }
    }

    /// The same steps, each counted in full.
    pub fn undiscounted(self) -> Self {
        match self {
            Self::Discounted { .. } | Self::Episodic => Self::Episodic,
            Self::FiniteHorizon { steps, .. } => Self::FiniteHorizon { steps, gamma: 1.0 },
        }
    }

    /// Whether a later step weighs less than an earlier one.
    pub fn is_discounted(self) -> bool {
        self.gamma() < 1.0
    }

    /// Whether every total stops at an end state, and so is the total of one episode. Entropy then
    /// counts against the uniform policy, since plain entropy would pay an agent to wander.
    pub fn stops_at_end_states(self) -> bool {
        match self {
            Self::Discounted { .. } => false,
            Self::Episodic => true,
            Self::FiniteHorizon { gamma, .. } => gamma == 1.0,
        }
    }

    /// Whether only proper policies count: those that reach an end state with probability 1.
    pub fn needs_proper_policy(self) -> bool {
        match self {
            Self::Episodic => true,
            Self::Discounted { .. } | Self::FiniteHorizon { .. } => false,
        }
    }

    /// Whether one Bellman operator serves every step, and shrinks any error by a fixed factor.
    pub fn is_contraction(self) -> bool {
        match self {
            Self::Discounted { .. } => true,
            Self::Episodic | Self::FiniteHorizon { .. } => false,
        }
    }

    /// The most that any policy's discounted steps add up to, if there is such a bound.
    pub fn step_bound(self) -> Option<f64> {
        match self {
            Self::Discounted { gamma } => Some(1.0 / (1.0 - gamma)),
            Self::Episodic => None,
            Self::FiniteHorizon { steps, gamma } => Some((1.0 / (1.0 - gamma)).min(steps as f64)),
        }
    }

    /// How many copies of each state a policy tells apart: one for each step of a horizon.
    pub fn stages(self) -> usize {
        self.horizon().unwrap_or(1)
    }

    /// The stage that an episode is in after so many steps.
    #[inline]
    pub fn stage_after(self, steps: usize) -> usize {
        self.horizon().map_or(0, |_| steps)
    }
}

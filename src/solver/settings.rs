use super::Method;

/// How to solve. Start from `Settings::default()` and set what you need; `None` is automatic.
#[derive(Clone, Debug, Default, PartialEq)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), serde(default))]
#[non_exhaustive]
pub struct Settings {
    /// By default `newton`, or `exact` when τ is 0.
    pub method: Option<Method>,
    /// The bound on the relative violation, duality gap and Bellman residual. Default 1e-8.
    pub tolerance: Option<f64>,
    /// The most outer iterations. Default 10,000; 2,000 for the comparison methods; 1,000 with
    /// `paper`, where it is the theorem's T.
    pub max_iterations: Option<u32>,
    /// A fixed step α for λ, in place of backtracking with restart.
    pub dual_step: Option<f64>,
    /// The NPG step η, as a fraction of (1 − γ)/τ. Default 1.
    pub policy_step: Option<f64>,
    /// Run this many NPG steps for each gradient, instead of running to a tolerance.
    pub inner_steps: Option<u32>,
    /// Stop NPG once no probability is further than this from the soft-greedy policy's. By default
    /// it tightens as λ converges.
    pub inner_tolerance: Option<f64>,
    /// The first λ, one number a constraint. Default zeros.
    pub start: Option<Vec<f64>>,
    /// Draw the first λ at random from this seed.
    pub seed: Option<u32>,
    /// Use the theorem's step, box and counts, with no backtracking or restart.
    pub paper: bool,
    /// Solve the standard CMDP to this accuracy ε, with the τ of the paper's corollaries.
    pub epsilon: Option<f64>,
    /// The comparison methods' policy step, in π ∝ π·exp(step × Q).
    pub learning_rate: Option<f64>,
    /// The violation that CRPO lets pass.
    pub crpo_tolerance: Option<f64>,
    /// PID's proportional gain.
    pub kp: Option<f64>,
    /// PID's integral gain.
    pub ki: Option<f64>,
    /// PID's derivative gain.
    pub kd: Option<f64>,
}

use crate::mdp::Cmdp;
use crate::mdp::vector::extremes;

/// What one unit of the paper's reward and utilities, which lie in [0, 1], is in the user's units.
/// Shifts need no record: they cancel in every slack and gap.
#[derive(Clone, Debug)]
pub struct Units {
    pub reward: f64,
    pub signals: Vec<f64>,
}

impl Units {
    /// Stretches each table to fill [0, 1].
    pub fn by_range(model: &Cmdp) -> Self {
        Self::by(model, range)
    }

    /// As `by_range`, but a table that already lies in [0, 1] is left as it is.
    pub fn of_paper(model: &Cmdp) -> Self {
        Self::by(
            model,
            |(least, most)| if least >= 0.0 && most <= 1.0 { 1.0 } else { range((least, most)) },
        )
    }

    fn by(model: &Cmdp, unit: impl Fn((f64, f64)) -> f64) -> Self {
        let signals = model.constraints.iter().map(|c| unit(extremes(&c.signal))).collect();
        Self { reward: unit(extremes(&model.reward)), signals }
    }
}

/// A constant table is measured by its size, and one of zeros by 1.
fn range((least, most): (f64, f64)) -> f64 {
    [most - least, most.abs()].into_iter().find(|&unit| unit > 1e-100).unwrap_or(1.0)
}

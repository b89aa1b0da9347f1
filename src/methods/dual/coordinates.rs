//! Finds one multiplier at a time by the sign of its slack alone, which no choice of units can
//! mislead. It is slow, and serves to put a faster method back on a scale where it works.

use super::oracle::Oracle;

/// The ends of a bracket come this near each other.
const CLOSENESS: f64 = 1e-3;
const MOST_TRIALS: usize = 80;
/// Below this share of the first guess, a multiplier counts as zero.
const NEGLIGIBLE: f64 = 1e-60;

/// Moves each λᵢ in turn to about where its slack changes sign. `guesses` serve for those at zero.
pub async fn settle_each_multiplier(oracle: &mut Oracle, guesses: &[f64]) {
    for (index, &guess) in guesses.iter().enumerate() {
        settle(oracle, index, guess).await;
    }
}

async fn settle(oracle: &mut Oracle, index: usize, guess: f64) {
    let mut lambda = oracle.point().lambda.clone();
    let first = if lambda[index] > 0.0 { lambda[index] } else { guess };
    let ceiling = oracle.setup().ceilings()[index];
    let mut is_violated_at = async |multiplier: f64| {
        lambda[index] = multiplier;
        match oracle.evaluate(&lambda).await {
            Ok(point) => point.gradient[index] < 0.0,
            Err(paying) => paying.utilities(oracle.model())[index] < 0.0,
        }
    };
    if !is_violated_at(0.0).await {
        return;
    }
    let mut low = 0.0;
    let mut high = f64::INFINITY;
    let mut multiplier = first;
    let mut factor = 2.0;
    for _ in 0..MOST_TRIALS {
        *(if is_violated_at(multiplier).await { &mut low } else { &mut high }) = multiplier;
        if high <= low * (1.0 + CLOSENESS) || low >= ceiling || high < NEGLIGIBLE * first {
            break;
        }
        multiplier = match (low > 0.0, high.is_finite()) {
            (true, true) => low.sqrt() * high.sqrt(),
            (true, false) => (low * factor).min(ceiling),
            (false, _) => high / factor,
        };
        factor = (factor * factor).min(1e8);
    }
    // With no multiplier that helps, the one that it had is as good as any.
    is_violated_at(if high.is_finite() { high } else { first }).await;
}

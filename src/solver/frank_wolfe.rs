//! Frank and Wolfe's (1956) method on the dual: head for the corner of a box that the gradient
//! points away from, and stop at the lowest point on the way.

use super::line_search;
use super::oracle::Oracle;
use super::run::{Ending, Move};
use crate::analysis::Feasibility;

const FLATNESS: f64 = 0.01;

#[derive(Clone)]
pub struct FrankWolfe {
    /// (D(0) − V(π̄))/ξ: the paper's Λ with D(0) in place of the unknown optimum.
    upper: Vec<f64>,
}

impl FrankWolfe {
    pub async fn begin(oracle: &mut Oracle) -> Result<Self, Ending> {
        let setup = oracle.setup.clone();
        let free = oracle.evaluate(&setup.first_lambda()).await;
        let chain = &oracle.npg.chain;
        let mut slater = crate::analysis::Slater::by_range(&setup.model);
        if slater.widest(&setup.model, chain).await != Feasibility::Slack {
            let reason = "Frank-Wolfe needs a box for λ, and there is none when no policy meets \
                          the constraints with room to spare. Loosen a threshold, or use newton.";
            return Err(Ending::AssumptionFailed(reason.to_owned()));
        }
        let loss = (free.dual - slater.value(&setup.model, chain).await).max(0.0);
        let upper = slater.margins().iter().map(|margin| loss / margin).collect();
        Ok(Self { upper: super::setup::project(upper, &setup.ceilings()) })
    }

    pub async fn advance(&mut self, oracle: &mut Oracle) -> Move {
        let sides = oracle.point.gradient.iter().zip(&self.upper);
        let corner: Vec<f64> = sides.map(|(&g, &most)| if g < 0.0 { most } else { 0.0 }).collect();
        match line_search::toward(oracle, &corner, FLATNESS).await {
            Some(share) => Move { step: Some(share), ..Move::default() },
            None => Move::stalled(),
        }
    }
}

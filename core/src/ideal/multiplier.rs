//! The multiplier ideals of a plane curve, restricted to the curve.
//!
//! The simple complete ideal of an infinitely near point is a valuation ideal of every branch through that point
//! (Zariski). So on the curve it is O ∩ t^a Ō, where a is the value of a curvette there.

use num_rational::BigRational;
use num_traits::{One, Signed};

use super::{Description, Ideal};
use crate::{Answer, Budget, Curve, Result, Undefined, Unsupported};

impl Curve {
    /// The image in the local ring of the multiplier ideal of c times the curve, for 0 ≤ c < 1. From 1 on it is zero.
    pub fn multiplier_ideal(&self, c: &BigRational, budget: &Budget) -> Result<Answer<Ideal>> {
        let topology = self.topology(budget)?;
        if c.is_negative() {
            return Err(Unsupported::NegativeExponent.into());
        } else if *c >= BigRational::one() {
            return Err(Undefined::NotRegular { branch: 0 }.into());
        }
        topology.try_map(|topology| {
            let mut product: Option<Ideal> = None;
            for factor in topology.multiplier_factors(c, budget)? {
                let power = self.simple_ideal(&factor.values, budget)?.power(factor.exponent)?;
                product = Some(product.map_or(Ok(power.clone()), |product| product.product(&power))?);
            }
            Ok(product
                .unwrap_or_else(|| self.ring())
                .described(Description::Multiplier(c.clone()), Some(Default::default())))
        })
    }

    /// O ∩ t^values Ō. Polynomials that generate it are far cheaper than an intersection, if they need no new constants.
    fn simple_ideal(&self, values: &[i64], budget: &Budget) -> Result<Ideal> {
        let scope = self.scope();
        if values == self.multiplicities() {
            Ok(self.maximal_ideal())
        } else if self.has_exact_model(scope, budget)?
            && *self.exact_model(scope, budget)?.field().constants() == scope.constants
        {
            self.ideal(self.vanishing_to(values, budget)?, budget)
        } else {
            self.ring().intersection(&self.normalization().shifted(values)?)
        }
    }
}

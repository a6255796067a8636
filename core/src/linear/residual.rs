//! An ideal over Q, reduced modulo a prime.

use std::sync::Arc;

use super::{Module, Outline, Presentation, Subspace, Tuple, dimension};
use crate::algebra::field::SmallPrime;
use crate::algebra::number::{Domain, Embedding};
use crate::{Error, Result, Undefined, Value};

/// The absolute values of the reduction. None if the prime divides a denominator or a leading coefficient of u,
/// or if the reduction has a smaller dimension.
pub(crate) fn absolute_values_modulo(
    module: &Module,
    outline: &Outline,
    conductor: &[i64],
    prime: u64,
) -> Result<Option<Vec<Value>>> {
    let map = Embedding::of_prime_field(&Domain::Rationals, &Domain::prime(prime));
    let tuple = |tuple: &Tuple| tuple.iter().map(|series| map.apply_to_series(series)).collect::<Result<Tuple>>();
    let present = |window| {
        let exact = (module.present)(window)?;
        let u = tuple(&exact.u)?;
        if u.iter().zip(&exact.u).any(|(reduced, exact)| reduced.order() != exact.order()) {
            return Err(Undefined::DivisionByZero.into());
        }
        let generators = Arc::new(exact.generators.iter().map(tuple).collect::<Result<_>>()?);
        Ok(Presentation { u, multipliers: exact.multipliers.iter().map(tuple).collect::<Result<_>>()?, generators })
    };
    let field = SmallPrime::new(prime).expect("a prime below the bound");
    match Subspace::new(
        &field,
        &Module { field: &map.target, present: &present, budget: module.budget },
        outline,
        conductor,
    ) {
        Ok(space) if space.rows.len() == dimension(outline, conductor) => {
            space.absolute_values(&field, module.budget).map(Some)
        }
        Ok(_) | Err(Error::Undefined(Undefined::DivisionByZero)) => Ok(None),
        Err(error) => Err(error),
    }
}

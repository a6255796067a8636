//! An ideal in characteristic 0, reduced modulo a prime.

use std::sync::Arc;

use super::{Module, Outline, Presentation, Subspace, Tuple, dimension};
use crate::algebra::field::{SmallPrime, rank};
use crate::algebra::number::{Domain, FieldMap};
use crate::{Budget, Error, Order, Result, Undefined, Value};

/// A reduction that has the leading positions of the ideal itself.
pub(crate) struct Residual {
    field: SmallPrime,
    space: Subspace<u32>,
}

impl Residual {
    /// `map` leads to GF(prime). None if it is not defined on the ideal, or changes an order of u or a leading position.
    pub(crate) fn new(
        module: &Module,
        outline: &Outline,
        conductor: &[i64],
        map: &FieldMap,
        prime: u64,
    ) -> Result<Option<Residual>> {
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
        let reduced = Module { field: &Domain::prime(prime), present: &present, descent: None, budget: module.budget };
        match Subspace::new(&field, &reduced, outline, conductor) {
            Ok(space)
                if space.rows.len() == dimension(outline, conductor)
                    && space.leads.iter().all(|at| outline.leads_at(*at)) =>
            {
                Ok(Some(Residual { field, space }))
            }
            Ok(_) | Err(Error::Undefined(Undefined::DivisionByZero)) => Ok(None),
            Err(error) => Err(error),
        }
    }

    pub(crate) fn absolute_values(&self, budget: &Budget) -> Result<Vec<Value>> {
        self.space.absolute_values(&self.field, budget)
    }

    /// Whether the conditions for an order of at least `value` are independent, on the elements that start no sooner
    /// than its first finite entry. Those are as many in characteristic 0, where the conditions cannot remove more.
    pub(crate) fn is_forced(&self, value: &[Order], budget: &Budget) -> Result<bool> {
        let Subspace { rows, positions, leads, .. } = &self.space;
        let entries =
            || self.space.columns().map(|(branch, exponent)| Order::Finite(exponent).cmp(&value[branch])).enumerate();
        let Some(first) = entries().filter(|entry| entry.1.is_ge()).map(|entry| positions[entry.0]).min() else {
            return Ok(true);
        };
        let rows = &rows[leads.partition_point(|lead| *lead < first)..];
        let required = entries().filter(|entry| entry.1.is_lt() && positions[entry.0] > first);
        let conditions: Vec<Vec<u32>> =
            required.map(|(column, _)| rows.iter().map(|row| row[column]).collect()).collect();
        Ok(conditions.len() <= rows.len() && conditions.len() == rank(&self.field, conditions, budget)?)
    }
}

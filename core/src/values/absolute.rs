//! The absolute values of an ideal: those that are maximal among the values that share one of their finite entries.

use std::sync::Arc;

use super::ValueSet;
use super::table::Table;
use crate::algebra::field::Field;
use crate::curve::Choice;
use crate::ideal::Lattice;
use crate::linear::{absolute_values, dimension};
use crate::size::AsSize;
use crate::{Answer, Budget, Certainty, Limit, Order, Result, Value};

/// Up to this dimension, numbers stay short enough for the search to run in characteristic 0 itself.
const SMALL_DIMENSION: usize = 6;

/// A value set in full.
#[derive(PartialEq)]
pub(crate) struct Signature {
    conductor: Vec<i64>,
    absolute_values: Arc<Vec<Value>>,
}

#[derive(Clone)]
struct AbsoluteValues(Arc<Vec<Value>>);

impl Lattice<'_> {
    pub(super) fn absolute_values(&self) -> Result<Arc<Vec<Value>>> {
        Ok(self.kept(|| self.find_absolute_values().map(AbsoluteValues))?.0)
    }

    fn find_absolute_values(&self) -> Result<Arc<Vec<Value>>> {
        let (outline, conductor) = (self.outline()?, self.conductor()?);
        if conductor.len() == 1 {
            let (layout, bound) = (&outline.layout, outline.bound());
            Limit::Points.check(bound - outline.colength())?;
            let classes = outline.pivots.iter().flat_map(|pivot| (*pivot..bound).step_by(layout.period().as_size()));
            let mut values: Vec<Value> =
                classes.map(|position| vec![Order::Finite(layout.locate(position).1)]).collect();
            values.sort();
            return Ok(Arc::new(values));
        }
        let is_long = self.model.field().characteristic() == 0 && self.model.key.choice == Choice::Exact;
        if is_long && dimension(&outline, &conductor) > SMALL_DIMENSION {
            return self.absolute_values_by_primes();
        }
        self.with_module(|module| absolute_values(module, &outline, &conductor)).map(Arc::new)
    }

    /// Data that two lattices share exactly if they have the same values.
    pub(crate) fn signature(&self) -> Result<Signature> {
        Ok(Signature { conductor: self.conductor()?, absolute_values: self.absolute_values()? })
    }

    pub(super) fn table(&self) -> Result<Table> {
        Ok(Table::new(self.outline()?.layout.origin.clone(), self.conductor()?, self.absolute_values()?))
    }
}

impl ValueSet {
    pub(super) fn table(&self, budget: &Budget) -> Result<Answer<Table>> {
        let mut certainty = Certainty::Exact;
        let (minimum, conductor) =
            (self.minimum(budget)?.note(&mut certainty), self.conductor(budget)?.note(&mut certainty));
        let value = Table::new(minimum, conductor, self.shared_absolute_values(budget)?.note(&mut certainty));
        Ok(Answer { value, certainty })
    }
}

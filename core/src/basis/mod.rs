//! The elements behind the values: minimal standard bases and witnesses, in the user's terms.
//!
//! Elements form a minimal standard basis exactly if their values are the minimal generators (Carvalho and Hernandes).

mod combination;
mod expressions;
mod multiples;
mod polynomials;
mod search;
mod solution;
mod spanning;
mod witness;
mod written;

use std::sync::Arc;

pub(crate) use combination::Combination;
pub use multiples::Product;
pub(crate) use multiples::{Multiples, subtract_multiple};
pub(crate) use spanning::{Member, Spanning};
pub(crate) use witness::Finder;

use crate::{Budget, Certainty, Expression, Ideal, Result, Stage, Value};

/// An element with its value.
#[derive(Clone, Debug)]
pub struct Valued {
    /// The element. An infinite series has the shape [`Shape::Series`](crate::Shape::Series).
    pub element: Expression,
    /// Its order on each branch.
    pub value: Value,
}

impl Spanning<'_> {
    /// An element for each minimal generator of the values.
    pub(crate) fn basis(&self) -> Result<Arc<Vec<Member>>> {
        self.lattice.kept(|| {
            let (values, mut finder) = (self.lattice.minimal_generators()?, Finder::new(self));
            let members = values.iter().enumerate().map(|(done, value)| {
                self.lattice.budget.step(Stage::Basis, done, Some(values.len()))?;
                finder.absolute(value)
            });
            members.collect::<Result<_>>().map(Arc::new)
        })
    }
}

impl Ideal {
    /// A minimal standard basis, in the order of [`ValueSet::generators`](crate::ValueSet::generators). It is exact
    /// under any arithmetic.
    pub fn basis(&self, budget: &Budget) -> Result<Vec<Valued>> {
        if self.curve().has_model_for_coefficients(self.scope(), budget)? {
            let spanning = Spanning::exact(self, self.scope(), budget)?;
            return spanning.all_valued(&spanning.basis()?);
        }
        let (set, is_known) = (self.values(), self.curve().certainty() == Certainty::Exact);
        let generators = is_known.then(|| set.generators(budget)).transpose()?;
        let generators = generators
            .filter(|found| found.certainty == Certainty::Exact)
            .ok_or_else(|| self.curve().lack_of_field())?;
        let valued = |value: Value| Ok(Valued { element: set.witness_in_small_field(&value, budget)?, value });
        generators.value.into_iter().map(valued).collect()
    }
}

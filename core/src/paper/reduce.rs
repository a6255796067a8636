//! The final reduction of an element, and products written in the coordinates.

use std::collections::HashMap;

use super::Reduction;
use super::reducer::{Reducer, Trace, conductor};
use crate::algebra::field::Field;
use crate::basis::{Combination, Member, Spanning};
use crate::{Budget, Expression, Ideal, Number, Product, Result, Valued};

/// The steps of a reduction that are listed: more than anyone reads.
const MOST_STEPS: usize = 200;

/// Products multiplied out, without the monomials that lie past `ends` on every branch.
pub(super) struct Heads<'s, 'a> {
    spanning: &'s Spanning<'a>,
    ends: Vec<i64>,
    known: HashMap<Product, Combination>,
}

impl<'s, 'a> Heads<'s, 'a> {
    pub(super) fn new(spanning: &'s Spanning<'a>, ends: &[i64]) -> Self {
        Heads { spanning, ends: ends.to_vec(), known: HashMap::new() }
    }

    pub(super) fn of(&mut self, product: &Product, ring: &[Member], module: &[Member]) -> Result<&Combination> {
        let (spanning, field) = (self.spanning, self.spanning.field());
        let one = || Combination::monomial(field, Product::of(Some(0)));
        let element = || product.element.map_or_else(one, |index| module[index].head.clone());
        self.known.entry(Product::of(product.element)).or_insert_with(element);
        let (mut beginning, factors) = product.split(|beginning| self.known.contains_key(beginning));
        for factor in factors {
            let keep = |monomial: &Product| spanning.starts_below(monomial, &self.ends);
            let head = self.known[&beginning].times(field, &ring[factor].head, keep, spanning.lattice.budget)?;
            beginning = beginning.times(factor, 1);
            self.known.insert(beginning.clone(), head);
        }
        Ok(&self.known[product])
    }

    /// What the steps of a reduction add.
    pub(super) fn change(&mut self, trace: &Trace, ring: &[Member], module: &[Member]) -> Result<Combination> {
        let (mut sum, Spanning { lattice, .. }) = (Combination::default(), self.spanning);
        let field = lattice.model.field();
        for step in &trace.steps {
            lattice.budget.check()?;
            sum.add_multiple(field, &field.neg(&step.coefficient), self.of(&step.product, ring, module)?);
        }
        Ok(sum)
    }
}

impl Ideal {
    /// A final reduction of an element modulo [`basis`](Ideal::basis). The remainder differs from it by an element of
    /// the ideal, and has no reduction.
    pub fn reduce(&self, element: &Expression, budget: &Budget) -> Result<Reduction> {
        let (scope, local_ring) = (self.curve().admit(self.scope(), element, budget)?, self.curve().ring());
        // Refuses a division by a zero divisor.
        self.curve().valuation(element, budget)?;
        let (spanning, over) = (Spanning::exact(self, &scope, budget)?, Spanning::exact(&local_ring, &scope, budget)?);
        let (own, ring, bound) = (spanning.basis()?, over.basis()?, conductor(&spanning));
        let module = if self.is_ring() { &[] } else { own.as_slice() };
        let mut reducer = Reducer::new(&spanning, (!self.is_ring()).then_some((&over, &ring)), &bound, &bound)?;
        reducer.extend(&own)?;
        let trace = reducer.reduce(spanning.series(element, reducer.ends())?)?;
        let remainder = if trace.vanishes() {
            Number::from(0).into()
        } else if trace.steps.is_empty() {
            spanning.vanishing(element.clone(), &trace.value())?
        } else if spanning.form_degree() == Some(element.form_degree()) && element.branch_count().is_none() {
            let change = spanning.expression(&Heads::new(&spanning, reducer.ends()).change(&trace, &ring, module)?)?;
            spanning.vanishing(Expression::sum(vec![element.clone(), change], budget)?, &trace.value())?
        } else {
            spanning.element(&trace.rest)?
        };
        Ok(Reduction {
            ring: over.all_valued(&ring)?,
            module: spanning.all_valued(module)?,
            chain: trace.chain(&spanning, MOST_STEPS)?,
            remainder: Valued { element: remainder, value: trace.value() },
            bound,
        })
    }
}

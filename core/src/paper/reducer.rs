//! Reductions modulo (H, G), on the terms below a bound.

use super::processes::Pair;
use super::products::Products;
use super::{Chain, ReductionStep};
use crate::algebra::field::Field;
use crate::algebra::number::Scalar;
use crate::basis::{Member, Multiples, Spanning};
use crate::linear::Tuple;
use crate::sorting::Arrange;
use crate::{Order, Product, Result, Value};

/// A standard basis G of the ring, with the ring that it is written in.
pub(super) type RingBasis<'s, 'a> = (&'s Spanning<'a>, &'s [Member]);

pub(super) struct Reducer<'s, 'a> {
    pub(super) spanning: &'s Spanning<'a>,
    pub(super) products: Products<'a>,
    /// An element that starts here or later on all branches reduces to zero.
    pub(super) bound: Vec<i64>,
    multiples: Multiples<'a>,
}

pub(super) struct Step {
    branch: usize,
    pub(super) coefficient: Scalar,
    pub(super) product: Product,
    orders: Vec<i64>,
}

/// A sequence of reductions that ends in a final one.
pub(super) struct Trace {
    start: Vec<i64>,
    pub(super) steps: Vec<Step>,
    pub(super) rest: Tuple,
}

impl Trace {
    /// The value of the final reduction. A branch that has passed the conductor reduces on to zero.
    pub(super) fn value(&self) -> Value {
        self.rest.iter().map(|series| series.order().map_or(Order::Infinite, Order::Finite)).collect()
    }

    pub(super) fn vanishes(&self) -> bool {
        self.rest.iter().all(|series| series.terms.is_empty())
    }

    /// Its record, with at most `most` steps.
    pub(super) fn chain(&self, spanning: &Spanning, most: usize) -> Result<Chain> {
        let step = |Step { branch, coefficient, product, orders }: &Step| {
            let coefficient = spanning.coefficient(coefficient)?;
            Ok(ReductionStep { branch: *branch, coefficient, product: product.clone(), orders: orders.clone() })
        };
        Ok(Chain {
            start: self.start.clone(),
            steps: self.steps.iter().take(most).map(step).collect::<Result<_>>()?,
            omitted: self.steps.len().saturating_sub(most),
            end: self.steps.last().map_or(&self.start, |last| &last.orders).clone(),
        })
    }
}

/// The conductor; for a smooth branch, that of the maximal ideal, since G holds no unit.
pub(super) fn conductor(spanning: &Spanning) -> Vec<i64> {
    let is_ring = spanning.lattice.ideal.is_ring();
    spanning.conductor.iter().map(|&entry| if is_ring { entry.max(1) } else { entry }).collect()
}

impl<'s, 'a> Reducer<'s, 'a> {
    /// With no elements yet. `ring` is none if the elements are to form G itself.
    pub(super) fn new(
        spanning: &'s Spanning<'a>,
        ring: Option<RingBasis>,
        conductor: &[i64],
        bound: &[i64],
    ) -> Result<Self> {
        let ends = spanning.beyond(conductor);
        let factors = ring.map_or(Ok(Vec::new()), |(ring, basis)| ring.tuples(basis, &spanning.relative(&ends)))?;
        let mut multiples = Multiples::new(spanning.fields(), ends, factors, spanning.lattice.budget);
        multiples.insert(None, spanning.one());
        let values = ring.map(|(_, basis)| basis.iter().map(|member| member.value.clone()).collect());
        Ok(Reducer { spanning, products: Products::new(spanning, conductor, values), bound: bound.to_vec(), multiples })
    }

    /// How far series are followed.
    pub(super) fn ends(&self) -> &[i64] {
        &self.multiples.ends
    }

    pub(super) fn push(&mut self, value: Value, tuple: Tuple) {
        if self.products.is_of_ring() {
            self.multiples.factors.push(tuple);
        } else {
            self.multiples.insert(Some(self.products.elements.len()), tuple);
        }
        self.products.push(value);
    }

    pub(super) fn extend(&mut self, members: &[Member]) -> Result<()> {
        for (member, tuple) in members.iter().zip(self.spanning.tuples(members, self.ends())?) {
            self.push(member.value.clone(), tuple);
        }
        Ok(())
    }

    /// The pairs whose processes have to be tried, lowest first.
    pub(super) fn pairs(&mut self) -> Result<Vec<Pair>> {
        let mut pairs = self.products.pairs(&self.bound)?;
        pairs.arrange_by_key(|pair| self.spanning.level(pair.branch, pair.order));
        Ok(pairs)
    }

    /// The process left − c·right, and c. There is no c if the right product starts past the ends.
    pub(super) fn process(&mut self, pair: &Pair) -> Result<(Tuple, Option<Scalar>)> {
        let tuple = Tuple::clone(&*self.multiples.tuple(&pair.left.product)?);
        if pair.order >= self.ends()[pair.branch] {
            return Ok((tuple, None));
        }
        self.cancel(tuple, pair.branch, &pair.right.product).map(|(tuple, factor)| (tuple, Some(factor)))
    }

    fn cancel(&mut self, mut tuple: Tuple, branch: usize, product: &Product) -> Result<(Tuple, Scalar)> {
        let other = self.multiples.tuple(product)?;
        let factor = self.spanning.field().div(&tuple[branch].terms[0].1, &other[branch].terms[0].1);
        self.multiples.subtract(&mut tuple, &factor, product)?;
        Ok((tuple, factor))
    }

    fn orders(&self, tuple: &Tuple) -> Vec<i64> {
        tuple.iter().zip(&self.bound).map(|(series, end)| series.floor().at_most(*end)).collect()
    }

    /// Reduces, always on the lowest branch that allows it, until none does.
    pub(super) fn reduce(&mut self, tuple: Tuple) -> Result<Trace> {
        let mut trace = Trace { start: self.orders(&tuple), steps: Vec::new(), rest: tuple };
        while self.orders(&trace.rest) != self.bound {
            let Some((branch, product)) = self.next_reduction(&trace.value())? else { return Ok(trace) };
            let (rest, coefficient) = self.cancel(trace.rest, branch, &product)?;
            trace.steps.push(Step { branch, coefficient, product, orders: self.orders(&rest) });
            trace.rest = rest;
        }
        Ok(Trace { rest: self.multiples.zero(), ..trace })
    }

    fn next_reduction(&mut self, value: &[Order]) -> Result<Option<(usize, Product)>> {
        let level = |branch: usize| Some((self.spanning.level(branch, value[branch].finite()?), branch));
        let mut branches: Vec<(i64, usize)> = (0..value.len()).filter_map(level).collect();
        branches.arrange();
        for (_, branch) in branches {
            if let Some(product) = self.products.reducing(value, branch)? {
                return Ok(Some((branch, product)));
            }
        }
        Ok(None)
    }
}

//! The loop that the three algorithms share, and minimalisation.

use std::collections::HashSet;

use super::processes::Pair;
use super::products::{Products, is_above};
use super::reduce::Heads;
use super::reducer::{Reducer, RingBasis, Trace};
use super::{Discarded, Process, Round};
use crate::algebra::field::Field;
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::widening;
use crate::basis::{Member, Spanning};
use crate::sorting::Arrange;
use crate::{Order, Product, Result, Stage};

/// The most processes of a round that are listed although they reduce to zero, and the most steps listed of each.
const MOST_VANISHING: usize = 40;
const MOST_STEPS: usize = 12;

/// A set that grows into a standard basis.
pub(super) struct Completion<'s, 'a> {
    spanning: &'s Spanning<'a>,
    /// None if the set is G itself.
    ring: Option<RingBasis<'s, 'a>>,
    conductor: Vec<i64>,
    pub(super) members: Vec<Member>,
    reducer: Reducer<'s, 'a>,
    heads: Heads<'s, 'a>,
    tried: HashSet<(usize, Product, Product)>,
}

impl<'s, 'a> Completion<'s, 'a> {
    pub(super) fn new(
        spanning: &'s Spanning<'a>,
        ring: Option<RingBasis<'s, 'a>>,
        members: Vec<Member>,
        conductor: Vec<i64>,
        bound: &[i64],
    ) -> Result<Self> {
        let mut reducer = Reducer::new(spanning, ring, &conductor, bound)?;
        reducer.extend(&members)?;
        let heads = Heads::new(spanning, reducer.ends());
        Ok(Completion { spanning, ring, conductor, members, reducer, heads, tried: HashSet::new() })
    }

    /// Tries the processes of the set as it stands, but for those of earlier rounds. An element that is found is
    /// used at once in the reductions that follow, so that it is not found again and again.
    pub(super) fn round(&mut self) -> Result<Round> {
        let mut pairs = self.reducer.pairs()?;
        pairs.retain(|pair| self.tried.insert((pair.branch, pair.left.product.clone(), pair.right.product.clone())));
        let (mut processes, mut vanishing) = (Vec::new(), 0);
        for (done, pair) in pairs.iter().enumerate() {
            self.spanning.lattice.budget.step(Stage::Basis, done, Some(pairs.len()))?;
            let (tuple, factor) = self.reducer.process(pair)?;
            let trace = self.reducer.reduce(tuple)?;
            vanishing += usize::from(trace.vanishes());
            if trace.vanishes() && vanishing > MOST_VANISHING {
                continue;
            }
            let coefficient = match &factor {
                Some(factor) => factor.clone(),
                None => {
                    let [left, right] =
                        [&pair.left, &pair.right].map(|entry| self.leading(&entry.product, pair.branch));
                    self.spanning.field().div(&left?, &right?)
                }
            };
            processes.push(Process {
                branch: pair.branch,
                left: pair.left.product.clone(),
                coefficient: self.spanning.coefficient(&coefficient)?,
                right: pair.right.product.clone(),
                chain: trace.chain(self.spanning, MOST_STEPS)?,
                found: (!trace.vanishes()).then(|| self.add(pair, factor, trace)).transpose()?,
            });
        }
        Ok(Round { processes, omitted: vanishing.saturating_sub(MOST_VANISHING) })
    }

    /// The leading coefficient of a product, also past the bound.
    fn leading(&self, product: &Product, branch: usize) -> Result<Scalar> {
        let (field, lattice) = (self.spanning.field(), &self.spanning.lattice);
        let of = |spanning: &Spanning, member: &Member| {
            let element = spanning.valued(member)?.element;
            widening(0, |window| {
                Ok(lattice.model.sites[branch].series(&element, window, lattice.budget)?.terms.into_iter().next())
            })
        };
        let (over, ring) = self.ring.unwrap_or((self.spanning, &self.members));
        let mut leading =
            product.element.map_or(Ok(field.one()), |at| of(self.spanning, &self.members[at]).map(|term| term.1))?;
        for (factor, exponent) in &product.powers {
            let base = of(over, &ring[*factor])?.1;
            base.check_power(*exponent)?;
            leading = field.mul(&leading, &field.pow(&base, *exponent as u64));
        }
        Ok(leading)
    }

    /// Adds the final reduction of a process, with its coefficients made small. Returns its index.
    fn add(&mut self, pair: &Pair, factor: Option<Scalar>, mut trace: Trace) -> Result<usize> {
        let (field, module) = (self.spanning.field(), self.members.as_slice());
        let ring = self.ring.map_or(module, |ring| ring.1);
        let mut head = self.heads.change(&trace, ring, module)?;
        head.add_multiple(field, &field.one(), self.heads.of(&pair.left.product, ring, module)?);
        if let Some(factor) = factor {
            head.add_multiple(field, &field.neg(&factor), self.heads.of(&pair.right.product, ring, module)?);
        }
        let (scale, value) = (head.make_primitive(field)?, trace.value());
        trace.rest.iter_mut().flat_map(|series| &mut series.terms).for_each(|term| term.1 = field.mul(&term.1, &scale));
        self.reducer.push(value.clone(), trace.rest);
        self.members.push(Member { head, value });
        Ok(self.members.len() - 1)
    }

    /// The elements of a standard basis that have no reduction modulo the others, by rising value, and the rest.
    /// Of several with one value, the first is kept.
    pub(super) fn minimalise(&mut self) -> Result<(Vec<usize>, Vec<Discarded>)> {
        let ring = self.ring.map(|_| self.reducer.products.ring.clone());
        let mut of_kept = Products::new(self.spanning, &self.conductor, ring);
        let (mut kept, mut others) = (Vec::<usize>::new(), Vec::new());
        for (index, Member { value, .. }) in self.members.iter().enumerate() {
            let (branch, order) =
                value.iter().enumerate().find_map(|(k, order)| Some((k, order.finite()?))).expect("a nonzero element");
            let is_element = |product: &Product| {
                product.powers.iter().map(|power| power.1).sum::<i64>() + i64::from(product.element.is_some()) == 1
            };
            let candidates = self.reducer.products.candidates(branch, order)?;
            let mut reducing = candidates.iter().filter(|entry| is_above(&entry.value, value));
            let is_needed = reducing.all(|entry| is_element(&entry.product) && entry.value == *value)
                && !kept.iter().any(|earlier| self.members[*earlier].value == *value);
            of_kept.push(if is_needed { value.clone() } else { vec![Order::Infinite; value.len()] });
            if is_needed { kept.push(index) } else { others.push((index, branch)) }
        }
        kept.arrange_by_key(|index| &self.members[*index].value);
        let discard = |(element, branch): (usize, usize)| {
            let by = of_kept.reducing(&self.members[element].value, branch)?;
            Ok(Discarded { element, branch, by: by.expect("what is kept is a standard basis") })
        };
        Ok((kept, others.into_iter().map(discard).collect::<Result<_>>()?))
    }
}

//! A standard basis of an ideal together with all monomials from some point on, in a local order.
//!
//! With finitely many monomials left, every reduction ends, and Buchberger's criterion holds as it does for a global
//! order. Pairs and polynomials are taken by their leading monomials, so nothing is reduced further than it must be.

use std::collections::BTreeMap;

use dashu_base::Gcd;
use dashu_int::IBig;

use super::corner::{Extent, extent};
use super::packed::{Packed, Packing};
use crate::algebra::field::{Field, SmallPrime};
use crate::algebra::number::{Domain, Scalar};
use crate::{Budget, Result, Stage};

/// Removing the content costs about as much as this many reductions lose by keeping it.
const STEPS_PER_CONTENT: usize = 6;

/// Terms by rising monomial.
pub(super) type Terms<F> = Vec<(Packed, <F as Field>::Element)>;

/// A field in which polynomials matter only up to a factor.
pub(super) trait Cancelling: Field {
    /// A scale for `a`, unless it is 1, and a factor for `leading`, that make their sum zero.
    fn cancelling(&self, a: &Self::Element, _leading: &Self::Element) -> (Option<Self::Element>, Self::Element) {
        (None, self.neg(a))
    }

    /// Makes the leading coefficient 1, or whatever `cancelling` prefers.
    fn standardise(&self, f: &mut Terms<Self>) {
        let mut entries: Vec<_> = f.iter().map(|term| term.1.clone()).collect();
        self.normalize(&mut entries);
        f.iter_mut().zip(entries).for_each(|(term, entry)| term.1 = entry);
    }
}

impl Cancelling for SmallPrime {}

/// Over Q the coefficients are integers.
impl Cancelling for Domain {
    fn cancelling(&self, a: &Scalar, leading: &Scalar) -> (Option<Scalar>, Scalar) {
        let (Scalar::Rational(a), Scalar::Rational(b)) = (a, leading) else { return (None, self.neg(a)) };
        let common = IBig::from(a.numerator().gcd(b.numerator()));
        let part = |n: &IBig| Scalar::Rational((n / &common).into());
        (Some(part(b.numerator())).filter(|scale| !self.is_one(scale)), part(&-a.numerator()))
    }

    fn standardise(&self, f: &mut Terms<Self>) {
        let entries = f.iter_mut().map(|term| std::mem::replace(&mut term.1, Scalar::Residue(0))).collect();
        f.iter_mut().zip(self.normalized(entries)).for_each(|(term, entry)| term.1 = entry);
    }
}

enum Task<F: Field> {
    Reduce(Terms<F>),
    Pair(usize, usize),
}

pub(super) struct Truncated<'a, F: Field> {
    field: &'a F,
    packing: &'a Packing,
    /// The monomials from here on count as zero.
    end: Packed,
    elements: Vec<Terms<F>>,
    /// The elements whose leading monomials no other's divides.
    minimal: Vec<usize>,
    /// By monomial and order of arrival.
    tasks: BTreeMap<(Packed, usize), Task<F>>,
    arrivals: usize,
    /// The terms that were handled.
    pub(super) work: usize,
    budget: &'a Budget,
}

impl<'a, F: Cancelling> Truncated<'a, F> {
    pub(super) fn new(
        field: &'a F,
        packing: &'a Packing,
        generators: &[Terms<F>],
        end: Packed,
        budget: &'a Budget,
    ) -> Self {
        let (elements, minimal, tasks) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut basis = Truncated { field, packing, end, elements, minimal, tasks, arrivals: 0, work: 0, budget };
        for f in generators {
            let mut f = f[..f.partition_point(|term| term.0 < end)].to_vec();
            field.standardise(&mut f);
            basis.postpone(f);
        }
        basis
    }

    fn leading(&self, index: usize) -> Packed {
        self.elements[index][0].0
    }

    /// That of the leading monomials so far, without those that count as zero.
    pub(super) fn extent(&self) -> Option<Extent> {
        let corners: Vec<_> = self.minimal.iter().map(|&index| self.packing.exponents(self.leading(index))).collect();
        extent(self.packing, &corners)
    }

    fn schedule(&mut self, monomial: Packed, task: Task<F>) {
        if monomial < self.end {
            self.arrivals += 1;
            self.tasks.insert((monomial, self.arrivals), task);
        }
    }

    fn postpone(&mut self, f: Terms<F>) {
        if let Some(leading) = f.first() {
            self.schedule(leading.0, Task::Reduce(f));
        }
    }

    /// Completes the basis, and says so, unless the work passes `most`.
    pub(super) fn complete(&mut self, most: Option<usize>) -> Result<bool> {
        let (mut degree, mut counted) = (0, 0);
        while let Some(((monomial, _), task)) = self.tasks.pop_first() {
            if self.packing.degree(monomial) > degree && counted < self.elements.len() {
                // All monomials past the last of a finite staircase are in the ideal, and need not be carried along.
                self.end = self.extent().map_or(self.end, |extent| self.end.min(extent.last.saturating_add(1)));
                counted = self.elements.len();
            }
            degree = self.packing.degree(monomial);
            if monomial >= self.end {
                break;
            } else if most.is_some_and(|most| self.work > most) {
                return Ok(false);
            }
            self.carry_out(monomial, task)?;
        }
        Ok(true)
    }

    fn carry_out(&mut self, monomial: Packed, task: Task<F>) -> Result<()> {
        let mut f = match task {
            Task::Reduce(f) => f,
            Task::Pair(i, j) => {
                let shift = monomial - self.leading(i);
                let terms = self.elements[i].iter().map(|(own, a)| (own + shift, a.clone()));
                self.cancelled(terms.take_while(|term| term.0 < self.end).collect(), 0, j)
            }
        };
        // Only the terms of this degree are reduced: later ones may yet get better reducers, or come to count as zero.
        let (next_degree, mut at, mut steps) = (self.packing.start_of(self.packing.degree(monomial) + 1), 0, 0);
        while let Some(&(own, _)) = f.get(at).filter(|term| term.0 < next_degree.min(self.end)) {
            let reducers = self.minimal.iter().filter(|&&index| self.packing.divides(self.leading(index), own));
            let Some(&reducer) = reducers.min_by_key(|&&index| self.elements[index].len()) else {
                at += 1;
                continue;
            };
            self.budget.step(Stage::Elimination, self.arrivals - self.tasks.len(), Some(self.arrivals))?;
            f = self.cancelled(f, at, reducer);
            steps += 1;
            if steps % STEPS_PER_CONTENT == 0 && self.field.characteristic() == 0 {
                self.field.standardise(&mut f);
            }
        }
        f.truncate(f.partition_point(|term| term.0 < self.end));
        self.field.standardise(&mut f);
        if at == 0 {
            self.postpone(f)
        } else {
            self.insert(f)
        }
        self.budget.check()
    }

    /// `f` with its term `at` cancelled by a multiple of an element.
    fn cancelled(&mut self, mut f: Terms<F>, at: usize, reducer: usize) -> Terms<F> {
        let (field, g) = (self.field, &self.elements[reducer]);
        let (shift, (scale, factor)) = (f[at].0 - g[0].0, field.cancelling(&f[at].1, &g[0].1));
        f.truncate(f.partition_point(|term| term.0 < self.end));
        let g = &g[1..g.partition_point(|term| term.0 + shift < self.end)];
        self.work += f.len() + g.len();
        if let Some(scale) = scale {
            f.iter_mut().for_each(|term| term.1 = field.mul(&term.1, &scale));
        }
        let mut sum = Vec::with_capacity(f.len() + g.len());
        let mut rest = f.into_iter().peekable();
        sum.extend(rest.by_ref().take(at));
        rest.next();
        for (monomial, a) in g {
            let (monomial, mut a) = (monomial + shift, field.mul(a, &factor));
            while let Some(term) = rest.next_if(|term| term.0 < monomial) {
                sum.push(term);
            }
            if let Some(term) = rest.next_if(|term| term.0 == monomial) {
                a = field.add(&a, &term.1);
            }
            if !field.is_zero(&a) {
                sum.push((monomial, a));
            }
        }
        sum.extend(rest);
        sum
    }

    /// Adds an element, with those of its pairs that Gebauer and Möller's criteria leave.
    fn insert(&mut self, f: Terms<F>) {
        let (packing, leading, new) = (self.packing, f[0].0, self.elements.len());
        let with = |index: usize| packing.lcm(self.elements[index][0].0, leading);
        self.tasks.retain(|&(lcm, _), task| match *task {
            Task::Pair(i, j) => !packing.divides(leading, lcm) || with(i) == lcm || with(j) == lcm,
            Task::Reduce(_) => true,
        });
        let lcms: Vec<Packed> = self.minimal.iter().map(|&old| with(old)).collect();
        let is_coprime: Vec<bool> =
            self.minimal.iter().zip(&lcms).map(|(&old, lcm)| *lcm == self.leading(old) + leading).collect();
        for (at, &lcm) in lcms.iter().enumerate() {
            // Of the pairs with one lcm the first is kept, unless one of them is coprime.
            let replaces = |other: usize| {
                if lcms[other] == lcm { other < at || is_coprime[other] } else { packing.divides(lcms[other], lcm) }
            };
            if !(0..lcms.len()).any(replaces) {
                self.schedule(lcm, Task::Pair(self.minimal[at], new));
            }
        }
        self.minimal.retain(|&index| !packing.divides(leading, self.elements[index][0].0));
        self.minimal.push(new);
        self.elements.push(f);
    }
}

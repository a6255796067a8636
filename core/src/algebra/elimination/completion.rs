//! Buchberger's algorithm with Gebauer and Möller's criteria, degree by degree, in steps that can be resumed.
//!
//! Each new element enlarges the ideal of leading monomials, so by Dickson's lemma there are finitely many. In a local
//! order a reduction may go on through all degrees, and the caller says where to stop.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::reduction::{Over, Reduction};
use super::ring::{Graded, Ring, Sorted};
use crate::algebra::number::Scalar;
use crate::algebra::polynomial::{Exponents, Monomial, Ordered, Sparse};
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Stage};

/// Removing the content costs about as much as this many reductions lose by keeping it.
const STEPS_PER_CONTENT: usize = 8;

/// An element of a standard basis.
pub(crate) struct Relation<C = Scalar> {
    pub(crate) leading: Exponents,
    pub(crate) polynomial: Sparse<Exponents, C>,
}

/// Tasks are done by degree, then by monomial, then in their order of arrival.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    degree: i64,
    monomial: Reverse<Graded>,
    arrival: usize,
}

/// A pair of a new element with an old one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct NewPair {
    lcm: Reverse<Graded>,
    /// False if the leading monomials are coprime.
    is_needed: bool,
    old: usize,
}

pub(super) enum Kind {
    /// The polynomials are homogeneous for the first grade, and common powers of these variables are divided out.
    Graded { cancelled: Vec<usize> },
    /// Only terms whose first grade is zero count, and the second grade is minus the degree. The other terms are
    /// carried along, so every polynomial found is exactly in the ideal.
    Local,
}

enum Task<K: Reduction> {
    Reduce(Sorted<K>),
    Pair(usize, usize),
}

pub(super) struct Completion<K: Reduction> {
    pub(super) ring: Ring<K>,
    kind: Kind,
    elements: Vec<Sorted<K>>,
    /// The elements whose leading monomials no other's divides.
    minimal: Vec<usize>,
    tasks: BTreeMap<Turn, Task<K>>,
    arrivals: usize,
    pub(super) work: usize,
}

impl<K: Reduction> Completion<K> {
    pub(super) fn new(ring: Ring<K>, kind: Kind, generators: impl IntoIterator<Item = Over<K>>) -> Self {
        let (elements, minimal, tasks) = (Vec::new(), Vec::new(), BTreeMap::new());
        let mut completion = Completion { ring, kind, elements, minimal, tasks, arrivals: 0, work: 0 };
        generators.into_iter().for_each(|f| completion.postpone(completion.ring.sorted(&f)));
        completion
    }

    fn degree(&self, monomial: &Graded) -> Option<i64> {
        match self.kind {
            Kind::Graded { .. } => Some(monomial.grade(0)),
            Kind::Local => (monomial.grade(0) == 0).then(|| -monomial.grade(1)),
        }
    }

    fn schedule(&mut self, monomial: Graded, task: Task<K>) {
        if let Some(degree) = self.degree(&monomial) {
            self.arrivals += 1;
            self.tasks.insert(Turn { degree, monomial: Reverse(monomial), arrival: self.arrivals }, task);
        }
    }

    fn postpone(&mut self, f: Sorted<K>) {
        if let Some((leading, _)) = f.first() {
            self.schedule(leading.clone(), Task::Reduce(f));
        }
    }

    /// The degree of the next step, unless the basis is complete.
    pub(super) fn next_degree(&self) -> Option<i64> {
        self.tasks.first_key_value().map(|(turn, _)| turn.degree)
    }

    pub(super) fn leading_exponents(&self) -> Vec<Exponents> {
        self.minimal.iter().map(|&index| self.elements[index][0].0.exponents()).collect()
    }

    /// The basis so far.
    pub(super) fn basis(&self) -> impl DoubleEndedIterator<Item = Relation<K::Coefficient>> {
        let relation =
            |f: &Sorted<K>| Relation { leading: f[0].0.exponents(), polynomial: f.renamed(Graded::exponents) };
        self.minimal.iter().map(move |&index| relation(&self.elements[index]))
    }

    /// Does the next task, and tells whether it gave a new element.
    pub(super) fn step(&mut self, budget: &Budget) -> Result<bool> {
        let Some((Turn { degree, monomial, .. }, task)) = self.tasks.pop_first() else { return Ok(false) };
        let mut f = match task {
            Task::Reduce(f) => f,
            Task::Pair(i, j) => {
                let shift = monomial.0.over(&self.elements[i][0].0).expect("a common multiple");
                let terms = self.elements[i].iter().map(|(m, entry)| Ok((m.times(&shift)?, entry.clone())));
                let mut f = terms.collect::<Result<Sorted<K>>>()?;
                self.work = self.work.saturating_add(self.ring.field.cancel(&mut f, 0, &self.elements[j], budget)?);
                f
            }
        };
        let (mut at, mut steps) = (0, 0);
        while at < f.len() && self.degree(&f[at].0) == Some(degree) {
            let reducers = self.minimal.iter().map(|&index| &self.elements[index]);
            let Some(reducer) = reducers.filter(|g| g[0].0.divides(&f[at].0)).min_by_key(|g| g.len()) else {
                at += 1;
                continue;
            };
            budget.step(Stage::Elimination, self.arrivals - self.tasks.len(), Some(self.arrivals))?;
            self.work = self.work.saturating_add(self.ring.field.cancel(&mut f, at, reducer, budget)?);
            Limit::Terms.check(f.len())?;
            steps += 1;
            if steps % STEPS_PER_CONTENT == 0 {
                self.ring.field.shorten(&mut f);
            }
        }
        self.ring.field.shorten(&mut f);
        if at == 0 || self.divide_out(&mut f) || !self.ring.field.prepare(&mut f)? {
            self.postpone(f);
            return Ok(false);
        }
        self.insert(f, budget).map(|()| true)
    }

    /// Divides by the powers that may be cancelled, and tells whether there were any.
    fn divide_out(&self, f: &mut Sorted<K>) -> bool {
        let Kind::Graded { cancelled } = &self.kind else { return false };
        let mut common = vec![0; self.ring.weights[0].len()];
        for &variable in cancelled {
            common[variable] = f.iter().map(|term| term.0.exponents()[variable]).min().unwrap_or(0);
        }
        let divisor = self.ring.monomial(&common);
        let is_proper = divisor.grade(0) > 0;
        if is_proper {
            *f = f.renamed(|monomial| monomial.over(&divisor).expect("a common divisor"));
        }
        is_proper
    }

    fn insert(&mut self, f: Sorted<K>, budget: &Budget) -> Result<()> {
        let (ring, leading, new) = (&self.ring, f[0].0.clone(), self.elements.len());
        // Tails that stay reduced keep the coefficients small.
        for &index in &self.minimal {
            let other = &mut self.elements[index];
            if let (Kind::Graded { .. }, Ok(at)) = (&self.kind, other.binary_search_by(|term| term.0.cmp(&leading))) {
                budget.check()?;
                self.work = self.work.saturating_add(ring.field.cancel(other, at, &f, budget)?);
                ring.field.shorten(other);
            }
        }
        let with = |index: usize| ring.lcm(&self.elements[index][0].0, &leading);
        self.tasks.retain(|Turn { monomial: Reverse(lcm), .. }, task| match *task {
            Task::Pair(i, j) => !leading.divides(lcm) || with(i) == *lcm || with(j) == *lcm,
            Task::Reduce(_) => true,
        });
        // Of the new pairs with one lcm the first is kept, unless it is coprime.
        let mut pairs = Vec::new();
        for &old in &self.minimal {
            let is_needed = with(old) != self.elements[old][0].0.times(&leading)?;
            pairs.push(NewPair { lcm: Reverse(with(old)), is_needed, old });
        }
        pairs.arrange();
        pairs.dedup_by(|later, first| later.lcm == first.lcm);
        for NewPair { lcm, is_needed, old } in &pairs {
            if *is_needed && !pairs.iter().any(|other| other.lcm != *lcm && other.lcm.0.divides(&lcm.0)) {
                self.schedule(lcm.0.clone(), Task::Pair(*old, new));
            }
        }
        self.minimal.retain(|&index| !leading.divides(&self.elements[index][0].0));
        self.minimal.push(new);
        self.elements.push(f);
        Ok(())
    }
}

//! The polynomials that vanish on given series, by Buchberger and Möller's linear algebra, degree by degree.

use std::collections::{BTreeMap, HashMap};

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{EXACT, Exponents, Precision, Series, SeriesRing, divides};
use crate::size::AsSize;
use crate::{Budget, Limit, Result, Stage};

/// The start of a branch.
pub(super) struct Sample {
    pub(super) coordinates: Vec<Series<Scalar>>,
    /// A polynomial that vanishes so far vanishes altogether.
    pub(super) end: Precision,
}

/// A monomial as a variable times one of the last degree.
#[derive(Clone, Copy)]
struct Factored<'a> {
    variable: usize,
    lower: &'a [Series<Scalar>],
    /// The terms of the variable's series.
    cost: usize,
}

pub(super) struct Kernel<'a> {
    field: &'a Domain,
    branches: Vec<Sample>,
    /// The monomials whose series are independent, rising.
    independent: Vec<Exponents>,
    /// Those of the last degree, with their series.
    last: Vec<(Exponents, Vec<Series<Scalar>>)>,
    /// Rows by their last position. A series stands at the positions from 0 up, and the combination of monomials
    /// that gives it at those from −1 down.
    echelon: HashMap<i64, Series<Scalar>>,
    /// A Gröbner basis up to the degree reached, and its leading monomials.
    pub(super) relations: Vec<Multivariate>,
    corners: Vec<Exponents>,
}

impl<'a> Kernel<'a> {
    pub(super) fn new(field: &'a Domain, branches: Vec<Sample>) -> Self {
        let (constant, one) =
            (vec![0; branches[0].coordinates.len()], Series { terms: vec![(0, field.one())], precision: EXACT });
        let last = vec![(constant.clone(), vec![one; branches.len()])];
        Kernel {
            field,
            branches,
            independent: vec![constant],
            last,
            echelon: HashMap::new(),
            relations: Vec::new(),
            corners: Vec::new(),
        }
    }

    /// The degree that it has gone through.
    pub(super) fn degree(&self) -> i64 {
        self.independent[self.independent.len() - 1].iter().sum()
    }

    /// Goes through the monomials of the next degree, and tells whether they gave relations.
    pub(super) fn advance(&mut self, budget: &Budget) -> Result<bool> {
        let (field, before, last) = (self.field, self.relations.len(), std::mem::take(&mut self.last));
        let ring = SeriesRing { field, window: Limit::Degree.value() as i64, budget };
        let mut candidates = BTreeMap::new();
        for ((monomial, series), variable) in last.iter().flat_map(|last| (0..last.0.len()).map(move |j| (last, j))) {
            let mut next = monomial.clone();
            next[variable] += 1;
            if !self.corners.iter().any(|corner| divides(corner, &next)) {
                let cost = self.branches.iter().map(|branch| branch.coordinates[variable].terms.len()).sum();
                let way = Factored { variable, lower: series, cost };
                let known = candidates.entry(next).or_insert(way);
                if cost < known.cost {
                    *known = way;
                }
            }
        }
        for (monomial, Factored { variable, lower, .. }) in candidates.into_iter().rev() {
            budget.step(Stage::Elimination, self.independent.len(), None)?;
            let product = |(series, Sample { coordinates, end }): (&Series<Scalar>, &Sample)| {
                Ok(ring.mul(series, &coordinates[variable])?.truncated_at(*end))
            };
            let series = lower.iter().zip(&self.branches).map(product).collect::<Result<Vec<_>>>()?;
            let count = series.len() as i64;
            let terms =
                (0..).zip(&series).flat_map(|(i, own)| own.terms.iter().map(move |(k, a)| (k * count + i, a.clone())));
            let mut row = ring.collect(terms.chain([(-(self.independent.len() as i64), field.one())]).collect(), EXACT);
            while let Some((pivot, entry)) =
                row.terms.last().and_then(|(at, entry)| Some((self.echelon.get(at)?, entry)))
            {
                budget.check()?;
                let multiple = ring.scaled(pivot, &field.neg(entry));
                row = ring.add(row, multiple);
            }
            let (position, entry) = row.terms.last().expect("its own monomial");
            if *position >= 0 {
                self.echelon.insert(*position, ring.scaled(&row, &field.inv(entry)));
                self.independent.push(monomial.clone());
                self.last.push((monomial, series));
            } else {
                let name = |at: i64| self.independent.get((-at).as_size()).unwrap_or(&monomial).clone();
                self.relations.push(row.terms.into_iter().map(|(at, entry)| (name(at), entry)).collect());
                self.corners.push(monomial);
            }
        }
        Ok(self.relations.len() > before)
    }
}

//! An equation in a chart, and its strict transform in the next.

use std::collections::{BTreeMap, HashMap};

use dashu_base::{Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use crate::algebra::field::Field;
use crate::algebra::number::bivariate::Bivariate;
use crate::algebra::number::{Domain, Embedding, Scalar};
use crate::algebra::polynomial::{EXACT, Precision, Series, SeriesRing};
use crate::size::AsSize;
use crate::topology::Slope;
use crate::{Budget, Limit, Result};

/// A power series in X and Y, known modulo X^x_precision and Y^y_precision.
#[derive(Clone, Debug)]
pub(crate) struct Local {
    pub(crate) terms: Bivariate,
    pub(crate) x_precision: Precision,
    pub(crate) y_precision: Precision,
}

impl Local {
    /// Divides by X, once, if that is a factor; and says whether it was.
    pub(super) fn remove_axis(&mut self) -> bool {
        let divides = self.terms.monomials().next().is_some_and(|exponents| exponents.0 > 0);
        if divides {
            self.terms = self.terms.renamed(|&(i, j)| (i - 1, j));
        }
        divides
    }
}

/// The substitution x = scale·X^a·(shift + Y)^m, y = X^b·(shift + Y)^n.
///
/// Where the characteristic does not divide a, (m, n) is (0, 1), which keeps x a monomial (Duval). Otherwise
/// a·n − b·m = 1: a chart of the blow-up itself, which needs no root (Hamburger and Noether).
#[derive(Clone, Debug)]
pub(super) struct Chart {
    /// Into the field of the new point.
    pub(super) extension: Embedding,
    pub(super) slope: Slope,
    scale: Scalar,
    shift: Scalar,
    pub(super) m: i64,
    pub(super) n: i64,
}

/// A rational a-th root, if there is one.
fn rational_root(value: &Scalar, a: i64) -> Option<RBig> {
    let q = value.rational_constant()?;
    let root = |n: &UBig| Some(n.nth_root(a.as_size())).filter(|root| root.pow(a.as_size()) == *n);
    let (numerator, denominator) = (root(&q.numerator().unsigned_abs())?, root(q.denominator())?);
    (q.sign() == Sign::Positive || a % 2 == 1)
        .then(|| RBig::from_parts(IBig::from_parts(q.sign(), numerator), denominator))
}

impl Chart {
    /// The chart at the point where Y^a / X^b is `limit`, an element of the target of `extension`.
    pub(super) fn new(extension: Embedding, slope: Slope, limit: Scalar) -> Result<Chart> {
        let (field, (u, v)) = (&extension.target, slope.cofactors());
        let (scale, shift, m, n) = if field.is_zero(&field.integer(slope.a)) {
            (field.one(), limit, v, u)
        } else if let Some(root) = rational_root(&limit, slope.a) {
            (field.one(), field.rational(&root)?, 0, 1)
        } else {
            limit.check_power(u.max(v))?;
            (field.pow(&limit, v as u64), field.pow(&limit, u as u64), 0, 1)
        };
        Ok(Chart { extension, slope, scale, shift, m, n })
    }

    /// (shift + Y)^exponent, below Y^length.
    fn binomial_row(&self, exponent: i64, length: i64, budget: &Budget) -> Result<Vec<Scalar>> {
        let (field, count) = (&self.extension.target, length.min(exponent + 1));
        self.shift.check_power(exponent)?;
        let (mut binomial, mut row) = (UBig::ONE, Vec::new());
        for k in 0..count {
            budget.check()?;
            row.push(field.rational(&binomial.clone().into())?);
            binomial = binomial * (exponent - k) as u64 / (k + 1) as u64;
        }
        let mut power = field.pow(&self.shift, (exponent + 1 - count) as u64);
        for entry in row.iter_mut().rev() {
            *entry = field.mul(entry, &power);
            power = field.mul(&power, &self.shift);
        }
        Ok(row)
    }

    /// The equation after the substitution, divided by X^weight, to at most the given precisions.
    pub(super) fn transform(
        &self,
        local: &Local,
        weight: i64,
        [x_most, y_most]: [i64; 2],
        budget: &Budget,
    ) -> Result<Local> {
        let (field, Slope { a, b }) = (&self.extension.target, self.slope);
        let mut x_precision = (local.x_precision * a).min(local.y_precision * b) - weight;
        let mut y_precision = EXACT;
        let end = x_precision.at_most(x_most);
        let mut columns: BTreeMap<i64, Vec<Scalar>> = BTreeMap::new();
        let (mut rows, mut scales) = (HashMap::new(), HashMap::new());
        for &((i, j), ref coefficient) in local.terms.iter() {
            let power = a.saturating_mul(i).saturating_add(b.saturating_mul(j)) - weight;
            if power >= end {
                x_precision = end.into();
                continue;
            }
            budget.check()?;
            let exponent = self.m.saturating_mul(i).saturating_add(self.n.saturating_mul(j));
            Limit::Degree.check(exponent)?;
            if exponent >= y_most {
                y_precision = y_most.into();
            }
            let row = match rows.entry(exponent) {
                std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
                std::collections::hash_map::Entry::Vacant(place) => {
                    place.insert(self.binomial_row(exponent, y_most, budget)?)
                }
            };
            self.scale.check_power(i)?;
            let scale = scales.entry(i).or_insert_with(|| field.pow(&self.scale, i as u64));
            let column = columns.entry(power).or_default();
            column.resize(column.len().max(row.len()), field.zero());
            field.add_multiple(column, &field.mul(&self.extension.apply(coefficient)?, scale), row);
        }
        let terms = columns
            .into_iter()
            .flat_map(|(i, column)| (0..).zip(column).map(move |(j, coefficient)| ((i, j), coefficient)));
        Ok(Local { terms: terms.filter(|term| !field.is_zero(&term.1)).collect(), x_precision, y_precision })
    }

    /// The old coordinates along a branch, from the new. `onward` maps this chart's field to that of the series.
    pub(super) fn pull_back(
        &self,
        ring: &SeriesRing<Domain>,
        onward: &Embedding,
        [x, y]: [Series<Scalar>; 2],
    ) -> Result<[Series<Scalar>; 2]> {
        x.terms.first().map_or(Ok(()), |leading| leading.1.check_power(self.slope.a.max(self.slope.b)))?;
        let unit = ring.add(y, ring.monomial(onward.apply(&self.shift)?, 0));
        let term = |x_power, unit_power| ring.mul(&ring.power(&x, x_power)?, &ring.power(&unit, unit_power)?);
        Ok([ring.scaled(&term(self.slope.a, self.m)?, &onward.apply(&self.scale)?), term(self.slope.b, self.n)?])
    }
}

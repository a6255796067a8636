//! Series whose coefficients are computed when they are asked for. They grow so fast with the exponent that no window
//! could be afforded.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use super::nonzero;
use crate::algebra::constructible::{General, Quotient};
use crate::size::AsSize;
use crate::{Limit, Result};

/// Stands for an infinite exponent. Sums of a few do not overflow.
pub(super) const FAR: i64 = i64::MAX / 8;

type Rule = Box<dyn Fn(&General, i64) -> Result<Quotient>>;

struct Node {
    /// It has no terms outside these exponents.
    range: Range<i64>,
    rule: Rule,
    known: RefCell<BTreeMap<i64, Quotient>>,
}

/// A Laurent series in t.
#[derive(Clone)]
pub(crate) struct Lazy(Rc<Node>);

/// A series for each branch.
pub(crate) type Tuple = Vec<Lazy>;

impl Lazy {
    /// The rule is asked once at most for each exponent of the range.
    pub(crate) fn new(range: Range<i64>, rule: impl Fn(&General, i64) -> Result<Quotient> + 'static) -> Lazy {
        let range = if range.is_empty() { FAR..FAR } else { range.start.min(FAR)..range.end.min(FAR) };
        Lazy(Rc::new(Node { range, rule: Box::new(rule), known: RefCell::default() }))
    }

    pub(crate) fn polynomial(mut terms: BTreeMap<i64, Quotient>) -> Lazy {
        terms.retain(|_, a| !a.is_plainly_zero());
        let range = terms.keys().next().zip(terms.keys().next_back()).map_or(0..0, |(first, last)| *first..last + 1);
        Lazy::new(range, move |_, k| Ok(terms.get(&k).cloned().unwrap_or_default()))
    }

    pub(crate) fn monomial(coefficient: Quotient, exponent: i64) -> Lazy {
        Lazy::polynomial([(exponent, coefficient)].into())
    }

    pub(crate) fn zero() -> Lazy {
        Lazy::polynomial(BTreeMap::new())
    }

    /// What its order is at least.
    pub(super) fn floor(&self) -> i64 {
        self.0.range.start
    }

    pub(super) fn range(&self) -> Range<i64> {
        self.0.range.clone()
    }

    pub(crate) fn at(&self, general: &General, exponent: i64) -> Result<Quotient> {
        if !self.0.range.contains(&exponent) {
            return Ok(Quotient::default());
        } else if let Some(known) = self.0.known.borrow().get(&exponent) {
            return Ok(known.clone());
        }
        general.space.budget.check()?;
        let coefficient = (self.0.rule)(general, exponent)?;
        self.0.known.borrow_mut().insert(exponent, coefficient.clone());
        Ok(coefficient)
    }

    /// The order and the inverse of the leading coefficient, unless there is no term up to `last`.
    pub(super) fn order(&self, general: &mut General, last: i64) -> Result<Option<(i64, Quotient)>> {
        for exponent in self.floor()..self.0.range.end.min(last.saturating_add(1)) {
            if let Some(inverse) = general.inverse(&self.at(general, exponent)?)? {
                return Ok(Some((exponent, inverse)));
            }
        }
        Ok(None)
    }

    /// Σ factor · series, which is known to have no term below `floor`.
    pub(super) fn combination(mut terms: Vec<(Quotient, Lazy)>, floor: i64) -> Lazy {
        terms.retain(|(factor, series)| !factor.is_plainly_zero() && series.floor() < FAR);
        let start = terms.iter().map(|term| term.1.floor()).min().unwrap_or(FAR).max(floor);
        let end = terms.iter().map(|term| term.1.0.range.end).max().unwrap_or(FAR);
        Lazy::new(start..end, move |general, k| {
            combined(general, &mut terms.iter().map(|(factor, series)| (factor, series)), k)
        })
    }

    /// The product. Coefficients of `other` are asked for only against nonzero ones of this.
    pub(crate) fn times(&self, other: &Lazy) -> Lazy {
        let (a, b, first, second) = (self.clone(), other.clone(), self.range(), other.range());
        if first.is_empty() || second.is_empty() {
            return Lazy::zero();
        }
        let end = if first.end.max(second.end) == FAR { FAR } else { first.end + second.end - 1 };
        Lazy::new(first.start + second.start..end, move |general, k| {
            let mut pairs = Vec::new();
            for i in first.start.max(k + 1 - second.end)..first.end.min(k + 1 - second.start) {
                let left = a.at(general, i)?;
                if !left.is_plainly_zero() {
                    pairs.push((left, b.at(general, k - i)?));
                }
            }
            general.dot(&pairs.iter().map(|(a, b)| (a, b)).collect::<Vec<_>>())
        })
    }

    /// Σ a·b.
    pub(super) fn dot<'s>(general: &General, pairs: impl Iterator<Item = (&'s Lazy, &'s Lazy)>) -> Lazy {
        let mut products: Vec<Lazy> =
            pairs.filter(|(a, b)| a.floor().max(b.floor()) < FAR).map(|(a, b)| a.times(b)).collect();
        match products.len() {
            1 => products.remove(0),
            _ => Lazy::combination(products.into_iter().map(|term| (general.space.integer(1), term)).collect(), -FAR),
        }
    }

    pub(super) fn power(&self, general: &General, n: i64) -> Lazy {
        match n {
            0 => Lazy::monomial(general.space.integer(1), 0),
            1 => self.clone(),
            _ if n % 2 == 1 => self.times(&self.power(general, n - 1)),
            _ => self.times(self).power(general, n / 2),
        }
    }

    /// t times the derivative.
    pub(crate) fn euler_derivative(&self) -> Lazy {
        let series = self.clone();
        Lazy::new(self.range(), move |general, k| general.mul(&series.at(general, k)?, &general.space.integer(k)))
    }

    /// The reciprocal, given what [`Lazy::order`] found.
    pub(super) fn reciprocal(&self, (order, inverse): (i64, Quotient)) -> Lazy {
        if self.0.range.end == order + 1 {
            return Lazy::monomial(inverse, -order);
        }
        let (series, found) = (self.clone(), RefCell::new(vec![inverse]));
        Lazy::new(-order..FAR, move |general, k| {
            let mut found = found.borrow_mut();
            while found.len() as i64 <= k + order {
                let tail = (1..=found.len() as i64).map(|step| series.at(general, order + step));
                let tail = tail.collect::<Result<Vec<_>>>()?;
                let sum = general.dot(&tail.iter().zip(found.iter().rev()).collect::<Vec<_>>())?;
                let next = general.space.negated(&general.mul(&sum, &found[0])?)?;
                found.push(next);
            }
            Ok(found[(k + order).as_size()].clone())
        })
    }
}

/// Puts a series without a constant term into power series. Its powers are kept.
pub(super) struct Substitution {
    inner: Lazy,
    powers: Rc<RefCell<BTreeMap<i64, Lazy>>>,
}

impl Substitution {
    /// The floor of `inner` must be positive and finite.
    pub(super) fn new(inner: &Lazy) -> Substitution {
        Substitution { inner: inner.clone(), powers: Rc::default() }
    }

    pub(super) fn of(&self, outer: &Lazy) -> Lazy {
        let (outer, inner, powers) = (outer.clone(), self.inner.clone(), self.powers.clone());
        let (first, second) = (outer.range(), inner.range());
        let end = if first.end == FAR { FAR } else { (first.end - 1).saturating_mul(second.end - 1).saturating_add(1) };
        Lazy::new(first.start.saturating_mul(second.start)..end, move |general, k| {
            let mut pairs = Vec::new();
            for i in first.start.max(k / (second.end - 1))..first.end.min(k / second.start + 1) {
                let power = powers.borrow_mut().entry(i).or_insert_with(|| inner.power(general, i)).clone();
                let coefficient = power.at(general, k)?;
                if !coefficient.is_plainly_zero() {
                    pairs.push((coefficient, outer.at(general, i)?));
                }
            }
            general.dot(&pairs.iter().map(|(a, b)| (a, b)).collect::<Vec<_>>())
        })
    }
}

/// The first term of one of several series, where none has an earlier one.
pub(super) struct Lead {
    pub(super) index: usize,
    pub(super) order: i64,
    /// Of its coefficient.
    pub(super) inverse: Quotient,
}

/// None if the series have no term up to `last`.
pub(super) fn leading(general: &mut General, series: &[Lazy], last: i64) -> Result<Option<Lead>> {
    let ranges = || series.iter().map(Lazy::range).filter(|range| !range.is_empty());
    let (Some(start), Some(end)) = (ranges().map(|own| own.start).min(), ranges().map(|own| own.end).max()) else {
        return Ok(None);
    };
    for order in start..end.min(last.saturating_add(1)) {
        Limit::Degree.check(order)?;
        let entries = series.iter().map(|own| own.at(general, order)).collect::<Result<Vec<_>>>()?;
        if let Some((index, inverse)) = nonzero(general, &entries.iter().collect::<Vec<_>>())? {
            return Ok(Some(Lead { index, order, inverse }));
        }
    }
    Ok(None)
}

/// One coefficient of Σ factor · series.
pub(super) fn combined(
    general: &General,
    terms: &mut dyn Iterator<Item = (&Quotient, &Lazy)>,
    exponent: i64,
) -> Result<Quotient> {
    let pairs =
        terms.map(|(factor, series)| Ok((factor, series.at(general, exponent)?))).collect::<Result<Vec<_>>>()?;
    general.dot(&pairs.iter().map(|(a, b)| (*a, b)).collect::<Vec<_>>())
}

pub(super) fn product(a: &[Lazy], b: &[Lazy]) -> Tuple {
    a.iter().zip(b).map(|(a, b)| a.times(b)).collect()
}

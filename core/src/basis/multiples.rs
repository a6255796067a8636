//! Products of ring elements with a module element, and their series below a bound.

use std::cmp::{Ordering, Reverse};
use std::collections::HashMap;
use std::rc::Rc;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::linear::Tuple;
use crate::{Budget, Result};

/// A G-product, alone or times an element of H. The default is 1.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Product {
    /// Rising indices in G, with positive exponents.
    pub powers: Vec<(usize, i64)>,
    /// An index in H; none in the ring itself.
    pub element: Option<usize>,
}

impl Product {
    pub(crate) fn of(element: Option<usize>) -> Product {
        Product { powers: Vec::new(), element }
    }

    /// The product with a power of a factor. A negative exponent divides.
    pub(crate) fn times(mut self, factor: usize, exponent: i64) -> Product {
        match self.powers.binary_search_by_key(&factor, |power| power.0) {
            Ok(at) => self.powers[at].1 += exponent,
            Err(at) => self.powers.insert(at, (factor, exponent)),
        }
        self.powers.retain(|power| power.1 != 0);
        self
    }

    pub(crate) fn shares_a_factor(&self, other: &Product) -> bool {
        self.element.is_some() && self.element == other.element
            || self.powers.iter().any(|power| other.powers.iter().any(|theirs| theirs.0 == power.0))
    }

    pub(super) fn divides(&self, other: &Product) -> bool {
        let is_there =
            |power: &(usize, i64)| other.powers.iter().any(|theirs| theirs.0 == power.0 && theirs.1 >= power.1);
        self.element == other.element && self.powers.iter().all(is_there)
    }

    /// The longest beginning that passes a test, and the factors that follow it, in order.
    pub(crate) fn split(&self, is_known: impl Fn(&Product) -> bool) -> (Product, Vec<usize>) {
        let (mut beginning, mut factors) = (self.clone(), Vec::new());
        while let Some(&(factor, _)) = beginning.powers.last().filter(|_| !is_known(&beginning)) {
            beginning = beginning.times(factor, -1);
            factors.push(factor);
        }
        factors.reverse();
        (beginning, factors)
    }
}

/// By the element, and then those first that have more of the early factors: xz before y².
impl Ord for Product {
    fn cmp(&self, other: &Product) -> Ordering {
        let key = |power: &(usize, i64)| (power.0, Reverse(power.1));
        self.element.cmp(&other.element).then_with(|| self.powers.iter().map(key).cmp(other.powers.iter().map(key)))
    }
}

impl PartialOrd for Product {
    fn partial_cmp(&self, other: &Product) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// `target −= factor · source`, for sorted sparse vectors.
pub(crate) fn subtract_multiple<K: Ord + Copy>(
    field: &Domain,
    target: &mut Vec<(K, Scalar)>,
    factor: &Scalar,
    source: &[(K, Scalar)],
) {
    let (factor, capacity) = (field.neg(factor), target.len().max(source.len()));
    let mut own = std::mem::replace(target, Vec::with_capacity(capacity)).into_iter().peekable();
    for (key, entry) in source {
        target.extend(std::iter::from_fn(|| own.next_if(|term| term.0 < *key)));
        let mut sum = field.mul(&factor, entry);
        if let Some(term) = own.next_if(|term| term.0 == *key) {
            sum = field.add(&sum, &term.1);
        }
        target.extend((!field.is_zero(&sum)).then_some((*key, sum)));
    }
    target.extend(own);
}

/// The terms below `end`, as a Laurent polynomial.
pub(super) fn below(series: Series<Scalar>, end: i64) -> Series<Scalar> {
    Series { terms: series.truncated(end).terms, precision: EXACT }
}

/// The series of products, as Laurent polynomials below `ends`.
pub(crate) struct Multiples<'a> {
    /// For each site.
    fields: Vec<Domain>,
    budget: &'a Budget,
    pub(crate) ends: Vec<i64>,
    /// Known as far as `ends` less the least order of an element.
    pub(crate) factors: Vec<Tuple>,
    known: HashMap<Product, Rc<Tuple>>,
}

impl<'a> Multiples<'a> {
    pub(crate) fn new(fields: Vec<Domain>, ends: Vec<i64>, factors: Vec<Tuple>, budget: &'a Budget) -> Self {
        Multiples { fields, budget, ends, factors, known: HashMap::new() }
    }

    /// Gives the series of an element, or of 1.
    pub(crate) fn insert(&mut self, element: Option<usize>, tuple: Tuple) {
        self.known.insert(Product::of(element), Rc::new(tuple));
    }

    pub(crate) fn zero(&self) -> Tuple {
        vec![Series::zero(EXACT); self.ends.len()]
    }

    pub(crate) fn tuple(&mut self, product: &Product) -> Result<Rc<Tuple>> {
        let (mut beginning, factors) = product.split(|beginning| self.known.contains_key(beginning));
        let mut tuple = self.known[&beginning].clone();
        for factor in factors {
            self.budget.check()?;
            let entries = tuple.iter().zip(&self.factors[factor]).zip(self.ends.iter().zip(&self.fields)).map(
                |((a, b), (end, field))| match a.order().zip(b.order()).map(|(a, b)| end - a - b) {
                    Some(window @ 1..) => Ok(below(SeriesRing { field, window, budget: self.budget }.mul(a, b)?, *end)),
                    _ => Ok(Series::zero(EXACT)),
                },
            );
            tuple = Rc::new(entries.collect::<Result<_>>()?);
            beginning = beginning.times(factor, 1);
            self.known.insert(beginning.clone(), tuple.clone());
        }
        Ok(tuple)
    }

    /// `target −= factor · product`, where all sites have one field.
    pub(crate) fn subtract(&mut self, target: &mut Tuple, factor: &Scalar, product: &Product) -> Result<()> {
        let tuple = self.tuple(product)?;
        for ((series, source), field) in target.iter_mut().zip(tuple.iter()).zip(&self.fields) {
            self.budget.check()?;
            subtract_multiple(field, &mut series.terms, factor, &source.terms);
        }
        Ok(())
    }
}

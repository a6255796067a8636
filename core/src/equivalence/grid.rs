//! Tuples of dense series modulo a power of t on each branch, and the order of their coefficients.

use std::ops::Range;

use crate::algebra::field::Field;
use crate::sorting::Arrange;
use crate::{Budget, Result};

/// For each branch, the coefficients of 1, t, t², … Those that are left out are zero.
pub(super) type Tuple<E> = Vec<Vec<E>>;

/// Evaluates `$body` with `$field` bound to Q itself, whose rows are fraction-free, or else to the domain.
macro_rules! with_field {
    ($domain:expr, |$field:ident| $body:expr) => {
        match $domain {
            $crate::algebra::number::Domain::Rationals => {
                let $field = &$crate::algebra::field::Rationals;
                $body
            }
            $field => $body,
        }
    };
}
pub(super) use with_field;

/// The monomial t^order on one branch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) order: usize,
    pub(super) branch: usize,
}

/// The monomials that matter, by order and then by branch.
#[derive(Clone, Debug)]
pub(super) struct Grid {
    /// On each branch, from the multiplicity to the first order that is ignored.
    pub(super) orders: Vec<Range<usize>>,
    pub(super) places: Vec<Place>,
    /// By branch, then order less the multiplicity.
    indices: Vec<Vec<usize>>,
}

impl Grid {
    pub(super) fn new(orders: Vec<Range<usize>>) -> Grid {
        let mut places = Vec::new();
        for (branch, range) in orders.iter().enumerate() {
            places.extend(range.clone().map(|order| Place { order, branch }));
        }
        places.arrange();
        let mut indices = vec![Vec::new(); orders.len()];
        for (index, place) in places.iter().enumerate() {
            indices[place.branch].push(index);
        }
        Grid { orders, places, indices }
    }

    /// Its places of order less than `end`.
    pub(super) fn below(&self, end: usize) -> Grid {
        Grid::new(self.orders.iter().map(|range| range.start..end.clamp(range.start, range.end)).collect())
    }

    pub(super) fn width(&self) -> usize {
        self.places.len()
    }

    /// The least order of a place.
    pub(super) fn start(&self) -> usize {
        self.orders.iter().map(|range| range.start).min().expect("a branch")
    }

    /// The least order from which all is ignored.
    pub(super) fn end(&self) -> usize {
        self.orders.iter().map(|range| range.end).max().expect("a branch")
    }

    /// The most places that a branch has.
    pub(super) fn depth(&self) -> usize {
        self.orders.iter().map(Range::len).max().expect("a branch")
    }

    /// Growing values for [`Grid::below`], each half as far again from the start, and the last one the end.
    pub(super) fn ends(&self) -> impl Iterator<Item = usize> + use<> {
        let (start, end) = (self.start(), self.end());
        let next = move |last: &usize| (*last < end).then(|| end.min(last + (last - start).div_ceil(2)));
        std::iter::successors(Some(end.min(start + 2)), next)
    }

    pub(super) fn index(&self, place: Place) -> usize {
        self.indices[place.branch][place.order - self.orders[place.branch].start]
    }

    pub(super) fn row<F: Field>(&self, field: &F, tuple: &Tuple<F::Element>) -> Vec<F::Element> {
        let entry = |place: &Place| tuple[place.branch].get(place.order).cloned().unwrap_or_else(|| field.zero());
        self.places.iter().map(entry).collect()
    }

    pub(super) fn tuple<F: Field>(&self, field: &F, row: &[F::Element]) -> Tuple<F::Element> {
        let mut tuple: Tuple<_> = self.orders.iter().map(|range| vec![field.zero(); range.end]).collect();
        for (place, entry) in self.places.iter().zip(row) {
            tuple[place.branch][place.order] = entry.clone();
        }
        tuple
    }

    pub(super) fn product<F: Field>(
        &self,
        field: &F,
        a: &Tuple<F::Element>,
        b: &Tuple<F::Element>,
        budget: &Budget,
    ) -> Result<Tuple<F::Element>> {
        let on_branch =
            |(branch, range): (usize, &Range<usize>)| field.convolve(&a[branch], &b[branch], range.end, budget);
        self.orders.iter().enumerate().map(on_branch).collect()
    }
}

/// The first `length` coefficients of f(g), where g vanishes at 0.
///
/// After Brent and Kung, f is cut into blocks of about √length terms. Each is a combination of the same few powers of
/// g, and Horner's rule joins them.
pub(super) fn compose<F: Field>(
    field: &F,
    f: &[F::Element],
    g: &[F::Element],
    length: usize,
    budget: &Budget,
) -> Result<Vec<F::Element>> {
    let f = &f[..f.iter().take(length).rposition(|entry| !field.is_zero(entry)).map_or(0, |last| last + 1)];
    let size = f.len().isqrt().max(1);
    let (mut powers, mut giant) = (Vec::new(), vec![field.one()]);
    for _ in 0..size {
        let next = field.convolve(g, &giant, length, budget)?;
        giant.resize(length, field.zero());
        powers.append(&mut giant);
        giant = next;
    }
    // Over Q they become integers. The first entry, which was 1, is the factor.
    field.normalize(&mut powers);
    let mut value = Vec::new();
    for (number, block) in f.chunks(size).enumerate().rev() {
        // What is found here is yet to be multiplied by a series of this order.
        let known = length - number * size;
        let mut block = [&[field.one()], block].concat();
        field.normalize(&mut block);
        let mut sum = vec![field.zero(); known];
        for (coefficient, power) in block[1..].iter().zip(powers.chunks(length)) {
            field.pace(budget)?;
            field.add_multiple(&mut sum, coefficient, power);
        }
        value = field.convolve(&giant, &value, known, budget)?;
        value.resize(known, field.zero());
        field.add_multiple(&mut value, &field.inv(&field.mul(&block[0], &powers[0])), &sum);
    }
    value.resize(length, field.zero());
    Ok(value)
}

/// The first `length` coefficients of exp(ξ)f = Σ ξᵏf/k!, for ξ = v·d/dt with v of order 2 at least. Each term has a
/// higher order than the one before; the characteristic must be 0, or at least `length` less the order of f.
pub(super) fn flow<F: Field>(
    field: &F,
    f: &[F::Element],
    v: &[F::Element],
    length: usize,
    budget: &Budget,
) -> Result<Vec<F::Element>> {
    let mut sum = f.to_vec();
    sum.resize(length, field.zero());
    let mut term = sum.clone();
    for k in 1..length as i64 {
        let derivative: Vec<_> = (0..).zip(&term).skip(1).map(|(n, a)| field.mul(a, &field.integer(n))).collect();
        term = field.convolve(v, &derivative, length, budget)?;
        if term.iter().all(|entry| field.is_zero(entry)) {
            break;
        }
        field.scale(&mut term, &field.inv(&field.integer(k)));
        field.add_multiple(&mut sum, &field.one(), &term);
    }
    Ok(sum)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::PrimeField;

    #[test]
    fn a_flow_is_the_substitution_of_the_flow_of_t() {
        let (field, budget, mut random) = (&PrimeField::new(13), &Budget::unlimited(), fastrand::Rng::with_seed(1));
        for _ in 0..100 {
            let mut series = |order| (0..13).map(|k| if k < order { 0 } else { random.u64(..13) }).collect::<Vec<_>>();
            let (f, v) = (series(1), series(2));
            let composed = compose(field, &f, &flow(field, &[0, 1], &v, 13, budget).unwrap(), 13, budget).unwrap();
            assert_eq!(flow(field, &f, &v, 13, budget).unwrap(), composed);
        }
    }
}

//! The minors of a Jacobian matrix, by Laplace's expansion along one row after another.

use std::collections::BTreeMap;

use super::reduction::Over;
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{Coefficients, Sparse, SparseRing};
use crate::{Budget, Result, Stage};

/// About how many operations on words one product of terms takes.
const WORK_PER_TERM: usize = 64;

/// The nonzero minors of some rows, by their columns.
type Minors<K> = BTreeMap<Vec<usize>, Over<K>>;

fn of_no_rows<K: Coefficients>(field: &K, count: usize) -> Minors<K> {
    BTreeMap::from([(Vec::new(), Sparse::term(vec![0; count], field.whole(1)))])
}

fn gradient<K: Coefficients>(ring: &SparseRing<K>, count: usize, f: &Over<K>) -> Result<Vec<Over<K>>> {
    (0..count).map(|j| ring.derivative(f, &j)).collect()
}

/// The cross product of the gradients of `count` − 1 equations.
pub(crate) fn tangent_vector(
    field: &Domain,
    count: usize,
    equations: &[&Multivariate],
    budget: &Budget,
) -> Result<Vec<Multivariate>> {
    let (ring, mut minors) = (&SparseRing { over: field, budget }, of_no_rows(field, count));
    for f in equations {
        minors = expanded(ring, &minors, &gradient(ring, count, f)?)?;
    }
    let entry = |j: usize| {
        let minor = minors.remove(&(0..count).filter(|k| *k != j).collect::<Vec<_>>()).unwrap_or_default();
        ring.scaled(&minor, &sign(field, j))
    };
    (0..count).map(entry).collect()
}

/// The nonzero minors of size `count` − 1 for equations in `count` variables, unless they cost more than `work`.
pub(crate) fn jacobian_minors<K: Coefficients>(
    field: &K,
    count: usize,
    equations: &[Over<K>],
    mut work: usize,
    budget: &Budget,
) -> Result<Option<Vec<Over<K>>>> {
    /// The minors of some rows, to which `missing` more are to be added from row `next` on.
    struct Partial<K: Coefficients> {
        minors: Minors<K>,
        next: usize,
        missing: usize,
    }
    let ring = &SparseRing { over: field, budget };
    let rows = equations.iter().map(|f| gradient(ring, count, f)).collect::<Result<Vec<_>>>()?;
    let mut pending = vec![Partial::<K> { minors: of_no_rows(field, count), next: 0, missing: count - 1 }];
    let mut found = Vec::new();
    while let Some(Partial { minors, next, missing }) = pending.pop() {
        if missing == 0 {
            found.extend(minors.into_values());
            continue;
        }
        for (index, row) in rows.iter().enumerate().take((rows.len() + 1).saturating_sub(missing)).skip(next) {
            let terms = minors.values().map(|f| f.len()).sum::<usize>() * row.iter().map(|f| f.len()).sum::<usize>();
            let Some(left) = work.checked_sub(WORK_PER_TERM * terms) else { return Ok(None) };
            work = left;
            budget.step(Stage::Elimination, found.len(), None)?;
            pending.push(Partial { minors: expanded(ring, &minors, row)?, next: index + 1, missing: missing - 1 });
        }
    }
    Ok(Some(found))
}

fn sign<K: Coefficients>(field: &K, place: usize) -> K::Coefficient {
    field.whole(if place.is_multiple_of(2) { 1 } else { -1 })
}

/// The minors with one more row on top.
fn expanded<K: Coefficients>(ring: &SparseRing<K>, minors: &Minors<K>, row: &[Over<K>]) -> Result<Minors<K>> {
    let mut larger = Minors::<K>::new();
    for (columns, minor) in minors {
        for (column, entry) in row.iter().enumerate() {
            let Err(place) = columns.binary_search(&column) else { continue };
            let term = ring.mul(&ring.scaled(entry, &sign(ring.over, place))?, minor)?;
            let sum = larger.entry([&columns[..place], &[column], &columns[place..]].concat()).or_default();
            *sum = ring.sum([std::mem::take(sum), term])?;
        }
    }
    larger.retain(|_, minor| !minor.is_empty());
    Ok(larger)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::field::Field;
    use crate::algebra::polynomial::Exponents;

    #[test]
    fn the_tangent_vector_is_orthogonal_to_the_gradients() {
        let (field, budget, mut random) = (&Domain::Rationals, &Budget::unlimited(), fastrand::Rng::with_seed(12));
        let (ring, mut nonzero) = (&SparseRing { over: field, budget }, 0);
        for count in [2, 3, 4, 4, 5] {
            let mut term = |_| Ok(((0..count).map(|_| random.i64(0..3)).collect(), field.integer(random.i64(1..5))));
            let equations: Vec<_> =
                (1..count).map(|_| ring.collect::<Exponents>((0..3).map(&mut term)).unwrap()).collect();
            let vector = tangent_vector(field, count, &equations.iter().collect::<Vec<_>>(), budget).unwrap();
            for f in &equations {
                let products = gradient(ring, count, f).unwrap().into_iter().zip(&vector);
                assert!(ring.sum(products.map(|(a, b)| ring.mul(&a, b).unwrap())).unwrap().is_empty());
            }
            let minors = jacobian_minors(field, count, &equations, 1 << 30, budget).unwrap().unwrap();
            assert_eq!(minors.len(), vector.iter().filter(|entry| !entry.is_empty()).count());
            nonzero += minors.len();
        }
        assert!(nonzero > 10);
    }
}

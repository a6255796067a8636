//! Elements of the maximal ideal as polynomials in the coordinates.

use std::collections::VecDeque;

use super::germ::Germ;
use super::grid::{Tuple, with_field};
use crate::algebra::field::{Echelon, Field, rank};
use crate::algebra::number::{Domain, Scalar};
use crate::linear::Tuned;
use crate::{Budget, Result};

/// Exponents of the coordinates, with a coefficient. A monomial may occur more than once.
pub(super) type Terms = Vec<(Vec<i64>, Scalar)>;

/// The maximal ideal, with each row's combination of the monomials after its entries.
struct Monomials<E> {
    echelon: Echelon<E>,
    exponents: Vec<Vec<i64>>,
}

impl<E: Clone> Monomials<E> {
    /// The polynomial in the monomials so far that has this row. If there is none, the row is kept as the next one.
    fn express<F: Tuned<Element = E>>(&mut self, field: &F, mut row: Vec<E>, budget: &Budget) -> Result<Option<Terms>> {
        let width = row.len();
        row.resize(width + self.exponents.len(), field.zero());
        row.push(field.one());
        let Some(mut rest) = self.echelon.insert(field, row, budget)? else { return Ok(None) };
        let factor = field.neg(&field.inv(&rest.pop().expect("the row's own factor")));
        let terms = self.exponents.iter().zip(&rest[width..]).filter(|term| !field.is_zero(term.1));
        Ok(Some(terms.map(|(exponents, a)| (exponents.clone(), field.export(&field.mul(a, &factor)))).collect()))
    }
}

/// A polynomial for each element, and relations that generate all. Monomials of low degree are preferred.
fn solve<F: Tuned>(field: &F, germ: &Germ, elements: &Germ, budget: &Budget) -> Result<(Vec<Terms>, Vec<Terms>)> {
    let (grid, coordinates) = (&germ.grid, germ.imported(field));
    budget.reserve_items::<[F::Element; 2]>(grid.width().saturating_pow(2))?;
    let (mut known, mut relations) =
        (Monomials { echelon: Echelon::new(grid.width()), exponents: Vec::new() }, Vec::new());
    // Monomials whose multiples are yet to be taken, by degree. Each is a new row, so there are finitely many.
    let one: Tuple<_> = vec![vec![field.one()]; germ.branch_count()];
    let mut pending = VecDeque::from([(vec![0; coordinates.len()], one)]);
    while let Some((lower, series)) = pending.pop_front() {
        for index in lower.iter().rposition(|exponent| *exponent > 0).unwrap_or(0)..coordinates.len() {
            let (product, mut exponents) = (grid.product(field, &coordinates[index], &series, budget)?, lower.clone());
            exponents[index] += 1;
            match known.express(field, grid.row(field, &product), budget)? {
                Some(terms) => relations.push([terms, vec![(exponents, germ.field.integer(-1))]].concat()),
                None => {
                    known.exponents.push(exponents.clone());
                    pending.push_back((exponents, product));
                }
            }
        }
    }
    let mut polynomials = Vec::new();
    for element in elements.imported(field) {
        polynomials.push(known.express(field, grid.row(field, &element), budget)?.expect("it lies in the ring"));
    }
    Ok((polynomials, relations))
}

/// The rank of the linear parts.
fn linear_rank(field: &Domain, polynomials: &[Terms], dimension: usize, budget: &Budget) -> Result<usize> {
    let mut rows = vec![vec![field.zero(); dimension]; polynomials.len()];
    for (row, terms) in rows.iter_mut().zip(polynomials) {
        for (exponents, a) in terms.iter().filter(|term| term.0.iter().sum::<i64>() == 1) {
            let index = exponents.iter().position(|exponent| *exponent == 1).expect("a linear term");
            row[index] = field.add(&row[index], a);
        }
    }
    rank(field, rows, budget)
}

/// Polynomials in the germ's coordinates for those of `images`, which must generate the same ring. Where coordinates
/// are redundant, relations are added until the map has the largest rank that its dimensions allow.
pub(super) fn express(germ: &Germ, images: &Germ, budget: &Budget) -> Result<Vec<Terms>> {
    let (mut polynomials, relations) = with_field!(&germ.field, |field| solve(field, germ, images, budget))?;
    let (field, dimension) = (&germ.field, germ.coordinates.len());
    let mut reached = linear_rank(field, &polynomials, dimension, budget)?;
    for relation in relations.iter().filter(|terms| terms.iter().any(|term| term.0.iter().sum::<i64>() == 1)) {
        for index in (0..polynomials.len()).rev() {
            let mut changed = polynomials.clone();
            changed[index].extend(relation.iter().map(|(exponents, a)| (exponents.clone(), field.neg(a))));
            if linear_rank(field, &changed, dimension, budget)? > reached {
                (polynomials, reached) = (changed, reached + 1);
                break;
            }
        }
    }
    Ok(polynomials)
}

//! Gcds of sparse polynomials in two variables, x and y.

use std::collections::BTreeMap;

use num_integer::Integer;

use super::places::{is_irreducible, monic_polynomials};
use super::{Domain, FunctionField, Scalar};
use crate::algebra::field::Field;
use crate::algebra::polynomial::{Gcd, Quotient, Sparse, SparseRing, Univariate};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Stage};

/// Terms by the exponents of x and y.
pub(crate) type Bivariate = Sparse<(i64, i64), Scalar>;

/// From the coefficients of the powers of x, which are polynomials in y.
pub(crate) fn from_rows(field: &Domain, rows: impl IntoIterator<Item = Vec<Scalar>>) -> Bivariate {
    let terms = (0..).zip(rows).flat_map(|(i, row)| (0..).zip(row).map(move |(j, entry)| ((i, j), entry)));
    terms.filter(|term| !field.is_zero(&term.1)).collect()
}

pub(crate) fn to_rows(field: &Domain, a: &Bivariate) -> Vec<Vec<Scalar>> {
    let mut rows = vec![Vec::new(); a.last().map_or(0, |(last, _)| last.0.as_size() + 1)];
    for &((i, j), ref entry) in a.iter() {
        rows[i.as_size()].resize(j.as_size(), field.zero());
        rows[i.as_size()].push(entry.clone());
    }
    rows
}

fn mapped(a: &Bivariate, map: impl Fn(i64, i64) -> (i64, i64)) -> Bivariate {
    a.renamed(|&(i, j)| map(i, j))
}

fn corner(a: &Bivariate, choose: fn(i64, i64) -> i64) -> (i64, i64) {
    a.monomials().copied().reduce(|a, b| (choose(a.0, b.0), choose(a.1, b.1))).unwrap_or((0, 0))
}

fn without_monomial(a: &Bivariate) -> Bivariate {
    let low = corner(a, i64::min);
    mapped(a, |i, j| (i - low.0, j - low.1))
}

/// The same field, whose inversions are not taken for assumptions of the caller.
fn unrecorded(field: &Domain) -> Domain {
    match field {
        Domain::Functions(field) => Domain::Functions(FunctionField::new(field.constants.clone(), None).into()),
        _ => field.clone(),
    }
}

/// The gcd whose last term has the coefficient 1. Over a field of functions it records no assumption.
pub(crate) fn gcd(field: &Domain, a: &Bivariate, b: &Bivariate, budget: &Budget) -> Result<Bivariate> {
    let field = &unrecorded(field);
    let mut common = if a.is_empty() || b.is_empty() {
        if a.is_empty() { b.clone() } else { a.clone() }
    } else {
        let (a_low, b_low) = (corner(a, i64::min), corner(b, i64::min));
        let (a, b) = (without_monomial(a), without_monomial(b));
        let is_homogeneous = |a: &Bivariate| a.monomials().all(|(i, j)| i + j == corner_degree(a));
        let common = if is_homogeneous(&a) || is_homogeneous(&b) {
            // Only the forms of each degree matter, and those are polynomials in y/x.
            let [a, b] = [a, b].map(|a| mapped(&a, |i, j| (i + j, j)));
            without_monomial(&mapped(&content(field, &[&a, &b], budget)?, |_, j| (-j, j)))
        } else {
            deflated_gcd(field, &a, &b, budget)?
        };
        mapped(&common, |i, j| (i + a_low.0.min(b_low.0), j + a_low.1.min(b_low.1)))
    };
    if let Some(scale) = common.last().map(|(_, leading)| field.inv(leading)) {
        common.coefficients_mut().for_each(|entry| *entry = field.mul(entry, &scale));
    }
    Ok(common)
}

fn corner_degree(a: &Bivariate) -> i64 {
    a.first().map_or(0, |((i, j), _)| i + j)
}

fn deflated_gcd(field: &Domain, a: &Bivariate, b: &Bivariate, budget: &Budget) -> Result<Bivariate> {
    let steps = a.monomials().chain(b.monomials()).fold((0, 0), |steps, (i, j)| (i.gcd(&steps.0), j.gcd(&steps.1)));
    let [a, b] = [a, b].map(|a| mapped(a, |i, j| (i / steps.0.max(1), j / steps.1.max(1))));
    let (content, primitive) = (content(field, &[&a, &b], budget)?, primitive_gcd(field, &a, &b, budget)?);
    let content = to_rows(field, &content).concat();
    let product = from_rows(field, primitive.iter().map(|row| Univariate(field).mul(row, &content)));
    Ok(mapped(&product, |i, j| (i * steps.0, j * steps.1)))
}

/// The gcd of the coefficients of all powers of x, without its power of y.
fn content(field: &Domain, polynomials: &[&Bivariate], budget: &Budget) -> Result<Bivariate> {
    let mut rows: Vec<_> = polynomials.iter().flat_map(|terms| terms.chunk_by(|a, b| a.0.0 == b.0.0)).collect();
    let span = |row: &[((i64, i64), Scalar)]| (row[row.len() - 1].0.1 - row[0].0.1).as_size();
    rows.arrange_by_key(|row| span(row));
    let mut common = Vec::new();
    for row in rows {
        if common.len() == 1 {
            break;
        }
        Limit::Terms.check(span(row))?;
        budget.reserve_items::<Scalar>(span(row))?;
        let mut dense = vec![field.zero(); span(row) + 1];
        row.iter().for_each(|(at, entry)| dense[(at.1 - row[0].0.1).as_size()] = entry.clone());
        common = field.gcd(&common, &dense, budget)?;
    }
    Ok(from_rows(field, [common]))
}

/// The polynomial in x that `a` is modulo a polynomial in y.
fn image(place: &Quotient<Domain>, a: &Bivariate, budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let (ring, y) = (Univariate(&place.base), place.generator());
    let length = corner(a, i64::max).0.as_size() + 1;
    Limit::Terms.check(length)?;
    budget.reserve_items::<Scalar>(2 * length)?;
    let (mut image, mut powers) = (vec![Vec::new(); length], BTreeMap::new());
    for &((i, j), ref entry) in a.iter() {
        budget.check()?;
        let power = powers.entry(j).or_insert_with(|| place.pow(&y, j as u64));
        image[i.as_size()] = ring.add(&image[i.as_size()], &ring.scaled(power, entry));
    }
    Ok(image)
}

/// The rows of the gcd without its factors in y alone, by Brown's method. Modulo an irreducible polynomial in y
/// that keeps the degrees in x, the gcd can only be too large; so one that is 1 is a proof, and so is a division.
/// Only the factors of a resultant are unlucky, and the degrees in y bound how many others it takes.
fn primitive_gcd(field: &Domain, a: &Bivariate, b: &Bivariate, budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let ring = Univariate(field);
    let (mut rows, mut modulus, mut scale): (Vec<Vec<Scalar>>, _, _) = (Vec::new(), vec![field.one()], None);
    for place in monic_polynomials(field) {
        budget.step(Stage::Factoring, modulus.len() - 1, None)?;
        if !is_irreducible(field, &place, budget)? {
            continue;
        }
        let place = Quotient::new(field, &place);
        let images = [image(&place, a, budget)?, image(&place, b, budget)?];
        if images.iter().any(|image| image[image.len() - 1].is_empty()) {
            continue;
        }
        let common = if place.modulus.len() == 2 {
            let [a, b] = images.map(|image| image.into_iter().map(|mut a| a.pop().unwrap_or_else(|| field.zero())));
            let common = field.gcd(&a.collect::<Vec<_>>(), &b.collect::<Vec<_>>(), budget)?;
            common.into_iter().map(|entry| ring.trimmed(vec![entry])).collect()
        } else {
            Univariate(&place).gcd(&images[0], &images[1], budget)?
        };
        if common.len() == 1 {
            break;
        } else if rows.is_empty() || common.len() < rows.len() {
            (rows, modulus) = (vec![Vec::new(); common.len()], vec![field.one()]);
        } else if common.len() > rows.len() {
            continue;
        }
        let scale = match &scale {
            Some(scale) => scale,
            None => scale.insert(field.gcd(&leading_row(field, a)?, &leading_row(field, b)?, budget)?),
        };
        let (scale, inverse) = (place.reduce(scale), place.inv(&place.reduce(&modulus)));
        let mut stable = true;
        for (row, entry) in rows.iter_mut().zip(&common) {
            budget.check()?;
            let digit = place.mul(&place.sub(&place.mul(entry, &scale), &place.reduce(row)), &inverse);
            stable &= digit.is_empty();
            *row = ring.add(row, &ring.mul(&digit, &modulus));
        }
        modulus = ring.mul(&modulus, &place.modulus);
        if stable {
            let content = rows.iter().try_fold(Vec::new(), |content, row| field.gcd(&content, row, budget))?;
            let rows: Vec<_> = rows.iter().map(|row| ring.divide(row, &content).0).collect();
            let candidate = from_rows(field, rows.clone());
            let sparse = SparseRing { over: field, budget };
            if sparse.divide(a, &candidate)?.is_some() && sparse.divide(b, &candidate)?.is_some() {
                return Ok(rows);
            }
        }
    }
    Ok(vec![vec![field.one()]])
}

fn leading_row(field: &Domain, a: &Bivariate) -> Result<Vec<Scalar>> {
    let (top, degree) = a.last().expect("a nonzero polynomial").0;
    Limit::Terms.check(degree)?;
    Ok((0..=degree).map(|j| a.coefficient(&(top, j)).cloned().unwrap_or_else(|| field.zero())).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::number::{Number, finite_field, places};

    #[test]
    fn a_planted_factor_is_found_over_every_field() {
        let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(7));
        let functions = |constants| Domain::Functions(FunctionField::new(constants, None).into());
        let numbers = Number::root(&[2.into(), 0.into(), 0.into(), 1.into()], budget).unwrap().field;
        let finite = [Domain::prime(2), Domain::prime(3), Domain::prime(32003), finite_field(2, 2, budget).unwrap()];
        for field in finite.iter().chain(&[
            Domain::Rationals,
            numbers,
            functions(Domain::Rationals),
            functions(Domain::prime(2)),
        ]) {
            let unit = match field {
                Domain::Functions(field) => field.polynomial(vec![field.constants.one(); 2]).into(),
                _ => field.generator(),
            };
            let ring = SparseRing { over: field, budget };
            let mul = |a: &Bivariate, b: &Bivariate| ring.mul(a, b).unwrap();
            for _ in 0..25 {
                let mut any = || -> Bivariate {
                    let mut term = |_| {
                        let [a, b] = [(); 2].map(|()| places::element(field, random.u64(..7)));
                        ((random.i64(0..4), random.i64(0..4)), field.add(&a, &field.mul(&b, &unit)))
                    };
                    ring.collect((0..4).map(&mut term).map(Ok)).unwrap()
                };
                // No factor of a divides a·b + 1.
                let (common, a) = (any(), any());
                let b = mul(&mul(&a, &any()), &Bivariate::term((1, 0), field.one()));
                let b = ring.sum([b, Bivariate::term((0, 0), field.one())]).unwrap();
                let found = gcd(field, &mul(&a, &common), &mul(&b, &common), budget).unwrap();
                assert_eq!(found, gcd(field, &common, &Bivariate::default(), budget).unwrap());
                assert!(common.is_empty() || ring.divide_exact(&mul(&a, &common), &common).unwrap() == a);
            }
        }
    }

    #[test]
    fn sparse_differences_with_large_exponents() {
        let (field, budget) = (&Domain::Rationals, &Budget::unlimited());
        let difference = |exponents: &[i64]| -> Bivariate {
            exponents.iter().flat_map(|&k| [((k, 0), field.one()), ((0, k), field.integer(-1))]).collect()
        };
        let common = |a, b| gcd(field, &difference(a), &difference(b), budget).unwrap();
        assert_eq!(common(&[100_000], &[200_002, 200_003]), difference(&[1]));
        assert_eq!(common(&[1001, 1002], &[2003, 2010]), difference(&[1]));
        assert_eq!(common(&[600, 606], &[903, 906]), difference(&[3]));
    }
}

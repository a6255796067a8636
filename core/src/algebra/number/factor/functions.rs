//! Factoring over K(a), by Hensel's lemma at one value of a.
//!
//! By Gauss's lemma, the factors of a monic polynomial over K[a] lie over K[a], with no higher degree in a. Where it
//! has no repeated factor at a = c, each is the one lift of a product of the factors there.

use super::factor_squarefree;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, FunctionField, RationalFunction, Scalar, places};
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::{Budget, Result, Unsupported};

/// The value of a that stands for a large one.
const FAR: i64 = (1 << 31) - 1;
/// Of this many values that keep the factors distinct, the one with the fewest is taken. Most keep them irreducible.
const VALUES: usize = 3;

/// A polynomial in two variables: the coefficients of the powers of one, as polynomials in the other.
type Rows = Vec<Vec<Scalar>>;

pub(super) fn far_value(constants: &Domain, f: &RationalFunction<Scalar>) -> Scalar {
    let [above, below] =
        [&f.numerator, &f.denominator].map(|part| Univariate(constants).evaluate(part, &constants.integer(FAR)));
    if constants.is_zero(&below) { above } else { constants.div(&above, &below) }
}

fn transposed(field: &Domain, rows: &Rows) -> Rows {
    let column = |k: usize| rows.iter().map(|row| row.get(k).cloned().unwrap_or_else(|| field.zero())).collect();
    (0..rows.iter().map(Vec::len).max().unwrap_or(0)).map(|k| Univariate(field).trimmed(column(k))).collect()
}

/// The factors of a monic polynomial that has no repeated one. A finite K may have no value that serves.
pub(super) fn factor(functions: &FunctionField<Domain>, monic: &[Scalar], budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
    let (field, ring) = (&functions.constants, Univariate(&functions.constants));
    let mut below = vec![field.one()];
    for entry in monic {
        below = ring.mul(&below, &field.cofactors(&below, &entry.as_function().denominator).second);
    }
    // With w = below·z the polynomial is monic over K[a].
    let below = functions.polynomial(below);
    let rescaled = |coefficients: &mut dyn DoubleEndedIterator<Item = RationalFunction<Scalar>>, by| {
        let (mut power, mut falling) = (functions.polynomial(vec![field.one()]), Vec::new());
        for coefficient in coefficients.rev() {
            falling.push(functions.mul(&coefficient, &power));
            power = functions.mul(&power, by);
        }
        falling.into_iter().rev()
    };
    let by_w: Rows =
        rescaled(&mut monic.iter().map(|a| a.as_function().clone()), &below).map(|f| f.numerator).collect();
    let (value, local) = local_factors(field, &by_w, budget)?;
    if local.len() == 1 {
        return Ok(vec![monic.to_vec()]);
    }
    let moved =
        |rows: &Rows, by: &Scalar| rows.iter().map(|row| ring.translated(row, by, budget)).collect::<Result<Rows>>();
    let (mut factors, inverse) = (Vec::new(), functions.inv(&below));
    for factor in recombined(field, transposed(field, &moved(&by_w, &value)?), local, budget)? {
        let by_w = moved(&transposed(field, &factor), &field.neg(&value))?;
        let coefficients = rescaled(&mut by_w.into_iter().map(|row| functions.polynomial(row)), &inverse);
        factors.push(coefficients.map(Scalar::from).collect());
    }
    Ok(factors)
}

/// A value of a, and the factors there. The degree of the discriminant bounds the values that fail.
fn local_factors(field: &Domain, by_w: &Rows, budget: &Budget) -> Result<(Scalar, Rows)> {
    let (ring, mut found) = (Univariate(field), Vec::new());
    let failing = 2 * by_w.len() * by_w.iter().map(Vec::len).max().unwrap_or(0);
    let count = places::size(field).map_or((failing + VALUES) as u64, |size| size.min((failing + VALUES) as u64));
    // The values 0 and 1, which are often special, come last.
    for value in (2..count).chain(0..2).map(|index| places::element(field, index)) {
        let image: Vec<Scalar> = by_w.iter().map(|row| ring.evaluate(row, &value)).collect();
        if field.gcd(&image, &ring.derivative(&image), budget)?.len() == 1 {
            found.push((value, factor_squarefree(field, &image, budget)?));
        }
        if found.len() == VALUES || found.last().is_some_and(|last| last.1.len() == 1) {
            break;
        }
    }
    Ok(found.into_iter().min_by_key(|entry| entry.1.len()).ok_or(Unsupported::ParameterInEquation)?)
}

/// The true factors, by powers of a − c. The smallest sets of local factors are tried first, so each is irreducible.
fn recombined(field: &Domain, mut rest: Rows, mut local: Rows, budget: &Budget) -> Result<Vec<Rows>> {
    let (mut factors, mut chosen) = (Vec::new(), vec![0]);
    while 2 * chosen.len() <= local.len() {
        let start = chosen.iter().fold(vec![field.one()], |product, &k| Univariate(field).mul(&product, &local[k]));
        if let Some([factor, cofactor]) = lifted(field, &rest, start, budget)? {
            factors.push(factor);
            rest = cofactor;
            chosen.iter().rev().for_each(|&k| drop(local.remove(k)));
            chosen = (0..chosen.len()).collect();
            continue;
        }
        // The next set of this size, or else the first of the next.
        match (0..chosen.len()).rfind(|&at| chosen[at] + chosen.len() - at < local.len()) {
            Some(at) => chosen = chosen[..at].iter().copied().chain(chosen[at] + 1..).take(chosen.len()).collect(),
            None => chosen = (0..=chosen.len()).collect(),
        }
    }
    factors.push(rest);
    Ok(factors)
}

/// The factor of `f` that starts with `start`, and its cofactor, if they are polynomials.
fn lifted(field: &Domain, f: &Rows, start: Vec<Scalar>, budget: &Budget) -> Result<Option<[Rows; 2]>> {
    let ring = Univariate(field);
    let other = ring.divide(&f[0], &start).0;
    let inverse = ring.inverse_modulo(&ring.divide(&other, &start).1, &start).expect("coprime factors");
    let (mut g, mut h) = (vec![start], vec![other]);
    for k in 1..f.len() {
        budget.check()?;
        let error = (1..k).fold(f[k].clone(), |error, i| ring.sub(&error, &ring.mul(&g[i], &h[k - i])));
        g.push(ring.divide(&ring.mul(&error, &inverse), &g[0]).1);
        h.push(ring.divide(&ring.sub(&error, &ring.mul(&g[k], &h[0])), &g[0]).0);
    }
    for rows in [&mut g, &mut h] {
        while rows.last().is_some_and(Vec::is_empty) {
            rows.pop();
        }
    }
    // The product agrees with f up to its degree in a, so it is f unless it has a higher one.
    Ok((g.len() + h.len() - 1 <= f.len()).then_some([g, h]))
}

//! A curve in a smooth surface as a plane curve, from its equations.
//!
//! If the linear parts of the equations have the rank n − 2, that many coordinates are series in the other two (the
//! implicit function theorem). In these two the ideal is principal, so an equation of the least order generates it.

use super::contact::{Dense, index, monomials, product};
use crate::algebra::field::{Echelon, Field};
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::power_of;
use crate::branches::Centre;
use crate::size::AsSize;
use crate::{Budget, Curve, Error, Result, Undefined};

/// A curve about its point, in two of its coordinates.
#[derive(Clone)]
pub(super) struct Planar {
    pub(super) equation: Multivariate,
    /// Which two.
    pub(super) plane: [usize; 2],
    /// All coordinates, as polynomials in those.
    pub(super) coordinates: Vec<Multivariate>,
}

/// None if the curve has no equations over this field.
fn local_equations(curve: &Curve, centre: &Centre, budget: &Budget) -> Result<Option<Vec<Multivariate>>> {
    let equations = match curve.equations(budget) {
        Err(Error::Undefined(Undefined::Unsupported(_))) => return Ok(None),
        equations => equations?,
    };
    let (constants, mut local) = (centre.field.constants(), Vec::new());
    for equation in equations {
        if equation.constants_over(constants, budget)?.degree() > constants.degree() {
            return Ok(None);
        }
        local.push(centre.local(&equation, budget)?);
    }
    Ok(Some(local))
}

/// The equations below a degree, at these series.
fn evaluated(
    field: &Domain,
    equations: &[Multivariate],
    values: &[Dense<Scalar>],
    end: usize,
    budget: &Budget,
) -> Result<Vec<Dense<Scalar>>> {
    let mut one = vec![field.zero(); index(end, 0)];
    one[0] = field.one();
    let (mut powers, mut all) = (vec![vec![one.clone()]; values.len()], Vec::new());
    for equation in equations {
        let mut sum = vec![field.zero(); one.len()];
        for (exponents, coefficient) in equation.iter().filter(|term| term.0.iter().sum::<i64>() < end as i64) {
            let mut term = one.clone();
            for ((known, value), &exponent) in powers.iter_mut().zip(values).zip(exponents) {
                while known.len() <= exponent.as_size() {
                    known.push(product(field, end, value, &known[known.len() - 1], budget)?);
                }
                if exponent > 0 {
                    term = product(field, end, &term, &known[exponent.as_size()], budget)?;
                }
            }
            field.add_multiple(&mut sum, coefficient, &term);
        }
        all.push(sum);
    }
    Ok(all)
}

fn sparse(field: &Domain, dense: &[Scalar], end: usize) -> Multivariate {
    let terms = monomials(end).zip(dense).filter(|term| !field.is_zero(term.1));
    terms.map(|((i, j), a)| (vec![i as i64, j as i64], a.clone())).collect()
}

impl Planar {
    /// Series are kept below the degree `end`. None if the curve is smooth, or lies in no smooth surface.
    pub(super) fn of(curve: &Curve, centre: &Centre, end: usize, budget: &Budget) -> Result<Option<Planar>> {
        let Some(equations) = local_equations(curve, centre, budget)? else { return Ok(None) };
        let field = &centre.field;
        // Each row is a linear part, and then the combination of the equations that has it.
        let (count, mut linear) = (curve.dimension(), Echelon::new(curve.dimension()));
        for (number, equation) in equations.iter().enumerate() {
            let slope = |at| equation.coefficient(&power_of(at, 1, count)).cloned().unwrap_or_else(|| field.zero());
            let combination = (0..equations.len()).map(|other| field.integer((other == number).into()));
            linear.insert(field, (0..count).map(slope).chain(combination).collect(), budget)?;
        }
        let free: Vec<usize> = (0..count).filter(|at| linear.0[*at].is_none()).collect();
        let Ok(plane) = <[usize; 2]>::try_from(free) else { return Ok(None) };
        let mut values = vec![vec![field.zero(); index(end, 0)]; count];
        (values[plane[0]][index(1, 0)], values[plane[1]][index(0, 1)]) = (field.one(), field.one());
        // Each round finds one more degree, by back substitution in the linear parts.
        for degree in (1..end).filter(|_| count > 2) {
            let errors = evaluated(field, &equations, &values, degree + 1, budget)?;
            let part = index(degree, 0)..index(degree + 1, 0);
            for (solved, row) in linear.0.iter().enumerate().rev() {
                let Some(row) = row else { continue };
                let later = (solved + 1..count).filter(|at| !plane.contains(at)).map(|at| (&row[at], &values[at]));
                let mut sum = vec![field.zero(); part.len()];
                for (factor, series) in later.chain(row[count..].iter().zip(&errors)) {
                    field.add_multiple(&mut sum, &field.neg(factor), &series[part.clone()]);
                }
                values[solved].splice(part.clone(), sum);
            }
        }
        let in_plane = match count {
            2 => equations,
            _ => evaluated(field, &equations, &values, end, budget)?.iter().map(|f| sparse(field, f, end)).collect(),
        };
        let order = |f: &Multivariate| f.monomials().map(|exponents| exponents.iter().sum::<i64>()).min();
        let equation = in_plane.into_iter().filter(|f| !f.is_empty()).min_by_key(order);
        let coordinates = values.iter().map(|series| sparse(field, series, end)).collect();
        Ok(equation.map(|equation| Planar { equation, plane, coordinates }))
    }
}

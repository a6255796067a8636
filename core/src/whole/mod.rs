//! Whole plane curves: their singular points, their genus, their places over a value of x, and their real points.
//!
//! The geometric genus of a reduced curve of degree d is (d − 1)(d − 2)/2 less the δ of its singular points (Noether).

mod chart;
mod places;
mod points;
mod real;
mod real_roots;
mod resultant;
mod singular;

pub use real::RealLocus;

use crate::algebra::number::{Bivariate, Domain, bivariate};
use crate::algebra::polynomial::SparseRing;
use crate::{Budget, Expression, Limit, Polynomial, Result, Setting, Undefined, Variable};

/// A reduced curve in the projective plane, without parameters.
#[derive(Clone, Debug)]
pub struct PlaneCurve {
    written: Expression,
    setting: Setting,
    field: Domain,
    /// Its polynomial at z = 1.
    affine: Bivariate,
    /// One more than that of `affine` if the line at infinity is a component.
    degree: i64,
}

fn total_degree(f: &Bivariate) -> i64 {
    f.monomials().map(|(i, j)| i + j).max().unwrap_or(0)
}

fn swapped(f: &Bivariate) -> Bivariate {
    f.renamed(|&(i, j)| (j, i))
}

fn expression(field: &Domain, f: &Bivariate, budget: &Budget) -> Result<Expression> {
    Ok(Polynomial::named(&f.renamed(|&(i, j)| vec![i, j]), field, &Variable::coordinates(2), budget)?.into())
}

/// The gcd of a polynomial and its partial derivatives. Over a perfect field it is 1 unless a factor is repeated.
fn repeated_part(field: &Domain, f: &Bivariate, budget: &Budget) -> Result<Bivariate> {
    [1, 0].iter().try_fold(f.clone(), |common, variable| {
        bivariate::gcd(field, &common, &SparseRing { over: field, budget }.derivative(f, variable)?, budget)
    })
}

impl PlaneCurve {
    /// The projective closure of a polynomial in two coordinates, or the curve of a homogeneous one in three.
    pub fn new(equation: &Expression, setting: Setting, budget: &Budget) -> Result<PlaneCurve> {
        if let Some(parameter @ Variable::Parameter(_)) = equation.variables().first() {
            return Err(Undefined::UnexpectedVariable(parameter.clone()).into());
        }
        let field = equation.constants_over(&Domain::prime(setting.characteristic()), budget)?;
        let form =
            chart::homogeneous(equation, setting, budget)?.numbered(&field, &Variable::coordinates(3), budget)?;
        let (degree, affine) = (form.degree(), form.renamed(|exponents| (exponents[0], exponents[1])));
        if degree == 0 {
            return Err(Undefined::NotACurve { dimension: if form.is_empty() { 2 } else { 0 } }.into());
        } else if degree > total_degree(&affine) + 1 {
            return Err(Undefined::RepeatedFactor { factor: Variable::Coordinate(2).into() }.into());
        }
        // A discriminant has about this many terms.
        Limit::Terms.check(degree.saturating_mul(degree))?;
        let power = repeated_part(&field, &affine, budget)?;
        if total_degree(&power) > 0 {
            let once =
                SparseRing { over: &field, budget }.divide_exact(&power, &repeated_part(&field, &power, budget)?)?;
            let factor = expression(&field, if total_degree(&once) > 0 { &once } else { &power }, budget)?;
            return Err(Undefined::RepeatedFactor { factor }.into());
        }
        Ok(PlaneCurve { written: equation.clone(), setting, field, affine, degree })
    }

    /// Its polynomial, as it was written.
    pub fn equation(&self) -> &Expression {
        &self.written
    }

    /// The degree of the projective curve.
    pub fn degree(&self) -> i64 {
        self.degree
    }
}

//! The series of an expression, given those of the coordinates.

use std::rc::Rc;

use foldhash::HashMap;

use super::coefficients::Coefficients;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Precision, Series, SeriesRing};
use crate::expression::{Memo, Place};
use crate::{Budget, Expression, Limit, Polynomial, Result, Shape, Variable};

/// A long sum is collected once it has this many terms, and this many times the window. Until then it is cheaper not to.
const UNCOLLECTED: usize = 1 << 16;
const UNCOLLECTED_WINDOWS: i64 = 4;

pub(super) enum Evaluation {
    Series(Series<Scalar>),
    /// No term of this divisor is known yet.
    StuckAt(Expression),
}

impl Evaluation {
    pub(super) fn series(self) -> Option<Series<Scalar>> {
        match self {
            Evaluation::Series(series) => Some(series),
            Evaluation::StuckAt(_) => None,
        }
    }
}

pub(super) struct Evaluator<'a> {
    coefficients: &'a Coefficients,
    ring: SeriesRing<'a, Domain>,
    /// None for expressions in t alone.
    place: Option<&'a Place>,
    coordinates: &'a [Series<Scalar>],
    point: &'a [Scalar],
    powers: HashMap<(Variable, i64), Rc<Series<Scalar>>>,
    memo: Memo<Series<Scalar>>,
}

impl<'a> Evaluator<'a> {
    /// For expressions in t alone.
    pub(super) fn new(coefficients: &'a Coefficients, window: i64, budget: &'a Budget) -> Self {
        let ring = SeriesRing { field: coefficients.field(), window, budget };
        Evaluator {
            coefficients,
            ring,
            place: None,
            coordinates: &[],
            point: &[],
            powers: HashMap::default(),
            memo: Memo::default(),
        }
    }

    pub(super) fn on_branch(self, place: &'a Place, coordinates: &'a [Series<Scalar>], point: &'a [Scalar]) -> Self {
        Evaluator { place: Some(place), coordinates, point, ..self }
    }

    fn entry_of(&self, element: &Expression) -> Result<usize> {
        element.entry_at(self.place.expect("elements are evaluated on a branch"))
    }

    pub(super) fn evaluate(&mut self, expression: &Expression) -> Result<Evaluation> {
        if let Some(known) = self.memo.get(expression) {
            return Ok(Evaluation::Series(known));
        }
        self.ring.budget.check()?;
        let series = match expression.shape() {
            Shape::Polynomial(polynomial) => self.polynomial(polynomial)?,
            Shape::Element(entries) => return self.evaluate(&entries[self.entry_of(expression)?]),
            Shape::Series { vanishes, .. } if vanishes[self.entry_of(expression)?] => Series::zero(EXACT),
            Shape::Series { head, .. } => return self.evaluate(head),
            Shape::Sum(terms) => {
                let mut sum = Series::zero(EXACT);
                for term in terms {
                    let series = match self.evaluate(term)? {
                        Evaluation::Series(series) => series,
                        stuck => return Ok(stuck),
                    };
                    sum.precision = sum.precision.min(series.precision);
                    sum.terms.extend(series.terms);
                }
                self.ring.collect(sum.terms, sum.precision)
            }
            Shape::Product(factors) => {
                let mut product = self.ring.monomial(self.ring.field.one(), 0);
                for (base, n) in factors {
                    product = match self.evaluate(base)? {
                        Evaluation::Series(series) if *n < 0 && series.terms.is_empty() => {
                            return Ok(Evaluation::StuckAt(base.clone()));
                        }
                        Evaluation::Series(series) => self.ring.mul(&product, &self.power(&series, *n)?)?,
                        stuck => return Ok(stuck),
                    };
                }
                product
            }
        };
        self.memo.keep(expression, &series);
        Ok(Evaluation::Series(series))
    }

    fn power(&self, base: &Series<Scalar>, n: i64) -> Result<Series<Scalar>> {
        base.terms.first().map_or(Ok(()), |leading| leading.1.check_power(n))?;
        self.ring.power(base, n)
    }

    /// Not for t, whose powers are only shifts.
    fn variable_power(&mut self, variable: &Variable, n: i64) -> Result<Rc<Series<Scalar>>> {
        if let Some(known) = self.powers.get(&(variable.clone(), n)) {
            return Ok(known.clone());
        }
        let ring = &self.ring;
        let series = match (variable, n) {
            (Variable::Parameter(_), 1) => ring.monomial(self.coefficients.parameter(variable, ring.budget)?, 0),
            (Variable::Differential(index), 1) => ring.euler_derivative(&self.coordinates[*index]),
            (Variable::Coordinate(index), 1) => match self.point.get(*index) {
                Some(constant) => ring.add(self.coordinates[*index].clone(), ring.monomial(constant.clone(), 0)),
                None => self.coordinates[*index].clone(),
            },
            _ => {
                let base = self.variable_power(variable, 1)?;
                match self.powers.get(&(variable.clone(), n - 1)) {
                    Some(previous) => self.ring.mul(previous, &base)?,
                    None => self.power(&base, n)?,
                }
            }
        };
        Ok(self.powers.entry((variable.clone(), n)).or_insert(Rc::new(series)).clone())
    }

    pub(super) fn polynomial(&mut self, polynomial: &Polynomial) -> Result<Series<Scalar>> {
        let mut floors = Vec::with_capacity(polynomial.len());
        for (monomial, _) in polynomial.terms() {
            let mut floor = Precision::Below(0);
            for (variable, n) in monomial {
                floor = match variable {
                    Variable::T => floor + *n,
                    _ => floor + self.variable_power(variable, 1)?.floor() * *n,
                };
            }
            floors.push(floor);
        }
        // Terms that start past the window are left out, however many there are.
        let end = floors.iter().min().map_or(EXACT, |least| *least + self.ring.window);
        let mut sum = Series::zero(EXACT);
        for ((monomial, coefficient), floor) in polynomial.terms().zip(floors) {
            self.ring.budget.check()?;
            let constant = self.coefficients.number(coefficient, self.ring.budget)?;
            let mut term = self.ring.monomial(constant, 0);
            if floor >= end
                && monomial.iter().any(|power| matches!(power.0, Variable::Coordinate(_) | Variable::Differential(_)))
            {
                if let Some(floor) = floor.finite() {
                    sum.precision = sum.precision.min(floor.min(2 * Limit::Degree.value() as i64).into());
                }
                continue;
            }
            for (variable, n) in monomial {
                if *variable == Variable::T {
                    term = term.shifted(*n);
                    Limit::Degree.check(term.floor().finite().unwrap_or(0))?;
                } else {
                    let power = self.variable_power(variable, *n)?;
                    term = self.ring.mul(&term, &power)?;
                }
            }
            sum.precision = sum.precision.min(term.precision);
            sum.terms.extend(term.terms);
            if sum.terms.len() > UNCOLLECTED && sum.terms.len() as i64 > UNCOLLECTED_WINDOWS * self.ring.window {
                sum = self.ring.collect(sum.terms, sum.precision);
            }
        }
        Ok(self.ring.collect(sum.terms, sum.precision))
    }
}

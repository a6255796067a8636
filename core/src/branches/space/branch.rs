//! A branch of a space curve: its series, lifted from the plane.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use super::matrix::Entry;
use super::solved::Solved;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Multivariate, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing};
use crate::branches::germ::LazyBranch;
use crate::branches::plane::Leaf;
use crate::branches::{Centre, forms};
use crate::cache::Cache;
use crate::expression::Memo;
use crate::sorting::Arrange;
use crate::{Budget, Expression, Number, Polynomial, Result, Variable};

/// The orders that are added when the eigenvector is first not seen. Its order is that of a discriminant, often small.
const FIRST_LOSS: i64 = 4;

pub(super) struct SpaceBranch {
    solved: Arc<Solved>,
    leaf: Leaf,
    /// From the germ's field to that of the series.
    inclusion: Embedding,
    multiplicity: i64,
    /// How many orders the way back from the plane has cost so far. It only saves attempts.
    loss: AtomicI64,
    series: Cache<i64, Vec<Series<Scalar>>>,
}

struct Lifted {
    coordinates: Vec<Series<Scalar>>,
    order_of_u: i64,
}

/// Evaluates polynomials in u and w along a branch.
struct Substitution<'a> {
    ring: SeriesRing<'a, Domain>,
    inclusion: &'a Embedding,
    plane: &'a [Series<Scalar>; 2],
    powers: [BTreeMap<i64, Series<Scalar>>; 2],
}

impl Substitution<'_> {
    fn power(&mut self, which: usize, exponent: i64) -> Result<Series<Scalar>> {
        let power = match self.powers[which].range(..=exponent).next_back() {
            Some((&below, known)) => self.ring.mul(known, &self.ring.power(&self.plane[which], exponent - below)?)?,
            None => self.ring.power(&self.plane[which], exponent)?,
        };
        Ok(self.powers[which].entry(exponent).or_insert(power).clone())
    }

    fn evaluate(&mut self, polynomial: &[Entry]) -> Result<Series<Scalar>> {
        let mut sum = Series::zero(EXACT);
        for (k, row) in (0..).zip(polynomial) {
            let mut coefficient =
                Series::zero(row.precision * self.plane[0].order().expect("u is not zero on a branch"));
            for (i, entry) in self.inclusion.apply_to_series(row)?.terms {
                let power = self.power(0, i)?;
                coefficient = self.ring.add(coefficient, self.ring.scaled(&power, &entry));
            }
            let power =
                if coefficient.terms.is_empty() { Series::zero(self.plane[1].floor() * k) } else { self.power(1, k)? };
            sum = self.ring.add(sum, self.ring.mul(&coefficient, &power)?);
        }
        Ok(sum)
    }
}

impl SpaceBranch {
    pub(super) fn new(solved: Arc<Solved>, leaf: Leaf, budget: &Budget) -> Result<SpaceBranch> {
        let identity = Embedding::identity(&solved.projection.algebra.field);
        let inclusion = leaf.tower().iter().try_fold(identity, |map, step| map.then(step))?;
        let multiplicity = leaf.multiplicity();
        let mut branch =
            SpaceBranch { solved, leaf, inclusion, multiplicity, loss: 0.into(), series: Cache::default() };
        if multiplicity > 1 {
            // Every coordinate is known past the order of u, and one of them has no higher order than that.
            branch.multiplicity = branch.coordinates(1, budget)?.iter().filter_map(Series::order).min().unwrap_or(1);
        }
        Ok(branch)
    }

    /// The coordinates from `window` orders of the plane branch. None if they show no entry of the eigenvector.
    fn lift(&self, onto: &Embedding, window: i64, budget: &Budget) -> Result<Option<Lifted>> {
        let (projection, precision) = (&self.solved.projection, Cell::new(0));
        let (algebra, count) = (&projection.algebra, self.solved.centre.point.len());
        let equation = |wanted| {
            precision.set(wanted);
            projection.equation(wanted, budget)
        };
        let plane = self.leaf.coordinates(onto, &equation, window, budget)?;
        let (ring, inclusion) = (|| SeriesRing { field: &onto.target, window, budget }, &self.inclusion.then(onto)?);
        let mut along = Substitution { ring: ring(), inclusion, plane: &plane, powers: Default::default() };
        for index in (0..algebra.rank()).rev() {
            let denominator = along.evaluate(&projection.entry(index, None, precision.get(), budget)?)?;
            if denominator.terms.is_empty() {
                continue;
            }
            let inverse = ring().inverse(&denominator)?;
            let coordinate = |j: usize| {
                if algebra.fibre.parameter == Multivariate::variable(&algebra.field, j, count) {
                    return Ok(plane[0].clone());
                } else if projection.form == forms::coordinate(&algebra.field, j) {
                    return Ok(plane[1].clone());
                }
                ring().mul(&along.evaluate(&projection.entry(index, Some(j), precision.get(), budget)?)?, &inverse)
            };
            let coordinates = (0..count).map(coordinate).collect::<Result<_>>()?;
            return Ok(Some(Lifted { coordinates, order_of_u: plane[0].order().expect("u is not zero on a branch") }));
        }
        Ok(None)
    }
}

/// In characteristic 0, the function that is zero at the point and whose differential is `form`, if there is one.
/// It vanishes on the same branches, and has a far lower degree than the form's value on the tangent.
fn primitive(form: &Polynomial, centre: &Centre, budget: &Budget) -> Result<Option<Expression>> {
    if centre.field.characteristic() > 0 || form.form_degrees().any(|degree| degree != 1) {
        return Ok(None);
    }
    // By Euler's identity, a homogeneous function of degree n is Σ xⱼ·∂f/∂xⱼ / n.
    let mut terms = Vec::new();
    for (monomial, coefficient) in form.terms() {
        let degree = monomial.iter().filter(|power| !matches!(power.0, Variable::Parameter(_))).map(|power| power.1);
        let mut factors =
            vec![coefficient.clone().into(), Expression::from(Number::from(degree.sum::<i64>())).power(-1, budget)?];
        for (variable, k) in monomial {
            let variable =
                if let Variable::Differential(j) = variable { Variable::Coordinate(*j) } else { variable.clone() };
            factors.push(Expression::from(variable).power(*k, budget)?);
        }
        terms.push(Expression::product(factors, budget)?);
    }
    let function = Expression::sum(terms, budget)?;
    if !function.differential(budget)?.equals(&form.clone().into(), budget)? {
        return Ok(None);
    }
    let point: Vec<_> =
        (0..).map(Variable::Coordinate).zip(centre.point.iter().cloned().map(Expression::from)).collect();
    function.minus(&function.substitute(&point, budget)?, budget).map(Some)
}

impl LazyBranch for SpaceBranch {
    fn multiplicity(&self) -> i64 {
        self.multiplicity
    }

    fn coordinates(&self, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        self.series.get(&window, || self.residues(&Embedding::identity(&self.inclusion.target), window, budget))
    }

    fn residues(&self, reduction: &Embedding, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        let mut loss = self.loss.load(Ordering::Relaxed);
        // The true loss is at most the order of ∂F/∂w on the branch, and each round raises the estimate.
        loop {
            crate::Limit::Degree.check(window + loss)?;
            let Some(Lifted { coordinates: series, order_of_u: order }) =
                self.lift(reduction, window + loss, budget)?
            else {
                loss += FIRST_LOSS + loss / 2;
                continue;
            };
            let (goal, reached) = (order + window, series.iter().map(|series| series.precision).min());
            if let missing @ 1.. = goal - reached.unwrap_or(EXACT).at_most(goal) {
                loss += missing;
                continue;
            }
            self.loss.store(loss, Ordering::Relaxed);
            return Ok(series.into_iter().map(|series| series.truncated(goal)).collect());
        }
    }

    fn separators(&self, g: &Polynomial, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        if let Some(function) = primitive(g, &self.solved.centre, budget)? {
            return self.solved.separators(&function, window, budget);
        }
        let mut g = Expression::from(g.clone());
        if g.form_degree() != 0 {
            let ring = SeriesRing { field: &self.inclusion.target, window, budget };
            let Some(tangent) = self.solved.tangent(&ring, &self.inclusion, &self.coordinates(window, budget)?)? else {
                return Ok(None);
            };
            g = g.replace(
                &(0..).map(Variable::Differential).zip(tangent).collect::<Vec<_>>(),
                &mut Memo::default(),
                budget,
            )?;
        }
        self.solved.separators(&g, window, budget)
    }

    /// By Bézout's theorem, no curve among the components has a larger degree than a product of n − 1 equations'.
    fn height(&self, with_t: bool) -> i64 {
        let Solved { projection, equations, centre, .. } = &*self.solved;
        let mut degrees: Vec<i64> = equations.iter().map(Multivariate::degree).collect();
        degrees.arrange();
        let bound =
            degrees.iter().rev().take(centre.point.len() - 1).fold(1i64, |bound, degree| bound.saturating_mul(*degree));
        let of_u = projection.algebra.fibre.parameter.degree();
        let of_w = projection.form.iter().map(|term| 1 + term.power * of_u).max().unwrap_or(1);
        if with_t {
            self.leaf.height([of_w, of_u].map(|degree| bound.saturating_mul(degree))).max(bound)
        } else {
            bound
        }
    }
}

//! The local topological zeta function of Denef and Loeser.
//!
//! With νᵥ − 1 the discrepancy and dᵥ the valency of a divisor, it is Σ (2 − dᵥ)/(νᵥ + sNᵥ), plus the sum over all edges
//! of 1/((νᵥ + sNᵥ)(ν_w + sN_w)). An arrow is an edge that ends in ν = N = 1. The sum is taken in partial fractions,
//! where the candidates that are no poles cancel.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Zero};

use super::{Topology, rational};
use crate::algebra::field::{Field, from_big_rational};
use crate::algebra::number::{Domain, Scalar, factor};
use crate::algebra::polynomial::Univariate;
use crate::{Budget, Expression, Number, Result, Variable};

/// A topological zeta function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Zeta {
    /// A quotient of irreducible factors over Q, in a parameter named s.
    pub function: Expression,
    /// The poles, falling, each with its order: 1 or 2.
    pub poles: Vec<(BigRational, i64)>,
}

/// For each a, the coefficients of 1/(s + a) and of 1/(s + a)².
#[derive(Default)]
struct PartialFractions(BTreeMap<BigRational, [BigRational; 2]>);

/// The linear form ν + sN.
type Linear = (i64, i64);

impl PartialFractions {
    fn add(&mut self, (nu, n): Linear, order: usize, coefficient: BigRational) {
        self.0.entry(rational(nu, n)).or_default()[order - 1] += coefficient;
    }

    fn add_edge(&mut self, a: Linear, b: Linear) {
        let determinant = i128::from(a.0) * i128::from(b.1) - i128::from(b.0) * i128::from(a.1);
        if determinant == 0 {
            self.add(a, 2, rational(1, a.1) * rational(1, b.1));
        } else {
            self.add(a, 1, BigRational::new((-1).into(), determinant.into()));
            self.add(b, 1, BigRational::new(1.into(), determinant.into()));
        }
    }

    /// The sum as one quotient.
    fn summed(self, budget: &Budget) -> Result<Zeta> {
        let (field, s) = (&Domain::Rationals, &Variable::Parameter("s".into()));
        let (ring, scalar) = (Univariate(field), |q: &BigRational| Scalar::Rational(from_big_rational(q)));
        let (mut above, mut below) = (Vec::new(), vec![field.one()]);
        let (mut poles, mut factors) = (Vec::new(), Vec::new());
        for (a, [simple, double]) in self.0.into_iter().filter(|(_, both)| !both.iter().all(Zero::is_zero)) {
            budget.check()?;
            let linear = vec![scalar(&a), field.one()];
            let (order, numerator, denominator) = if double.is_zero() {
                (1, vec![scalar(&simple)], linear.clone())
            } else {
                (2, ring.trimmed(vec![scalar(&(&simple * &a + double)), scalar(&simple)]), ring.mul(&linear, &linear))
            };
            above = ring.add(&ring.mul(&above, &denominator), &ring.mul(&below, &numerator));
            below = ring.mul(&below, &denominator);
            factors.push((linear, -order));
            poles.push((-a, order));
        }
        factors.extend(factor(field, &above, budget)?.into_iter().map(|(monic, times)| (monic, times as i64)));
        let mut powers = vec![(Number::new(field, above.pop().expect("it is 1 at 0")).into(), 1)];
        for (monic, exponent) in factors {
            let whole = field.normalized(monic);
            powers.push((Number::new(field, whole[whole.len() - 1].clone()).into(), -exponent));
            powers.push((Expression::univariate(s, field, &whole, budget)?, exponent));
        }
        Ok(Zeta { function: Expression::product_of_powers(powers, budget)?, poles })
    }
}

impl Topology {
    /// The topological zeta function at the origin of a complex curve of this type.
    pub fn topological_zeta(&self, budget: &Budget) -> Result<Zeta> {
        let (graph, mut sum) = (self.resolution_graph(budget)?, PartialFractions::default());
        let discrepancies = graph.discrepancies();
        let linear = |divisor: usize| (discrepancies[divisor] + 1, graph.divisors[divisor].multiplicity);
        if graph.divisors.is_empty() {
            sum.add((1, 1), 1, BigRational::one());
        }
        for (divisor, around) in graph.multiplicities_around().iter().enumerate().filter(|entry| entry.1.len() != 2) {
            sum.add(linear(divisor), 1, rational(2 - around.len() as i64, linear(divisor).1));
        }
        for &(a, b) in &graph.edges {
            budget.check()?;
            sum.add_edge(linear(a), linear(b));
        }
        graph.arrows.iter().for_each(|divisor| sum.add_edge(linear(*divisor), (1, 1)));
        sum.summed(budget)
    }
}

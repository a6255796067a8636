//! An ideal as the span of monomials times its generators: their series and their orders.

use super::multiples::below;
use super::{Combination, Multiples, Product, written};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, widening};
use crate::curve::{Key, Scope};
use crate::ideal::Lattice;
use crate::linear::Tuple;
use crate::{Budget, Expression, Ideal, Order, Result, Unsupported, Value};

/// The element that is zero where `value` is infinite, and `head` on the other branches. It lies in the ideal because
/// the head's order is at least the conductor where it is made zero.
#[derive(Clone, Debug)]
pub(crate) struct Member {
    pub(crate) head: Combination,
    pub(crate) value: Value,
}

pub(super) enum Generators {
    Written(Vec<Expression>),
    /// Laurent polynomials, for an ideal that has no generators in the user's terms.
    Tuples(Vec<Tuple>),
}

pub(crate) struct Spanning<'a> {
    pub(crate) lattice: Lattice<'a>,
    pub(crate) minimum: Vec<i64>,
    pub(crate) conductor: Vec<i64>,
    pub(crate) multiplicities: Vec<i64>,
    pub(super) coordinates: Vec<Expression>,
    pub(super) generators: Generators,
    pub(crate) coordinate_values: Vec<Value>,
    pub(crate) generator_values: Vec<Value>,
}

impl<'a> Spanning<'a> {
    pub(crate) fn exact(ideal: &'a Ideal, scope: &Scope, budget: &'a Budget) -> Result<Self> {
        Spanning::new(ideal, &ideal.curve().model_for_coefficients(scope, budget)?.key, budget)
    }

    pub(crate) fn new(ideal: &'a Ideal, key: &Key, budget: &'a Budget) -> Result<Self> {
        let (lattice, curve) = (ideal.lattice(key, budget)?, ideal.curve());
        let conductor = if ideal.is_ring() && curve.dimension() == 2 {
            match lattice.model.is_descended() {
                true => lattice.model.by_site(&ideal.values().conductor(budget)?.value),
                false => curve.topology_in(&lattice.model, budget)?.conductor(),
            }
        } else {
            lattice.conductor()?
        };
        let multiplicities = lattice.model.by_site(&curve.multiplicities());
        let values = |all: &[Expression]| -> Result<Vec<Value>> {
            all.iter().map(|each| lattice.model.sites.iter().map(|site| site.order(each, budget)).collect()).collect()
        };
        let (generator_values, generators) = match written::generators(ideal, budget)? {
            Some(mut generators) => {
                // Combinations have coefficients in the model's field, so the other constants go with the generators.
                let written = generators.clone();
                for scalar in &lattice.model.scalars[1..] {
                    for generator in &written {
                        generators.push(Expression::product(vec![scalar.clone().into(), generator.clone()], budget)?);
                    }
                }
                (values(&generators)?, Generators::Written(generators))
            }
            None if lattice.model.is_descended() => return Err(Unsupported::NeedsExactField.into()),
            None => {
                // By Nakayama's lemma, terms from a multiplicity past the conductor on do not matter.
                let ends: Vec<i64> = conductor.iter().zip(&multiplicities).map(|(a, b)| a + b).collect();
                let tuples = truncated_generators(&lattice, &ends)?;
                let order = |series: &Series<Scalar>| series.order().map_or(Order::Infinite, Order::Finite);
                (tuples.iter().map(|tuple| tuple.iter().map(order).collect()).collect(), Generators::Tuples(tuples))
            }
        };
        let coordinates = curve.local_coordinates(budget)?;
        let (coordinate_values, minimum) = (values(&coordinates)?, lattice.minimum()?);
        Ok(Spanning {
            lattice,
            minimum,
            conductor,
            multiplicities,
            coordinates,
            generators,
            coordinate_values,
            generator_values,
        })
    }

    pub(crate) fn field(&self) -> &Domain {
        self.lattice.model.field()
    }

    /// That of each site.
    pub(crate) fn fields(&self) -> Vec<Domain> {
        self.lattice.model.sites.iter().map(|site| site.field().clone()).collect()
    }

    /// The form degree of the expressions that its elements are written as; none if they are written as tuples.
    pub(crate) fn form_degree(&self) -> Option<i64> {
        match &self.generators {
            Generators::Written(generators) => Some(generators[0].form_degree()),
            Generators::Tuples(_) => None,
        }
    }

    /// How far an exponent lies above the least one, in a unit that makes all multiplicities equal.
    pub(crate) fn level(&self, branch: usize, exponent: i64) -> i64 {
        let unit = self.multiplicities.iter().max().expect("a branch");
        (exponent - self.minimum[branch]).saturating_mul(*unit) / self.multiplicities[branch]
    }

    /// A multiplicity further on. Heads are taken that far past the conductor, so that what they leave unwritten lies
    /// in the maximal ideal times the conductor, and is of higher order indeed.
    pub(crate) fn beyond(&self, conductor: &[i64]) -> Vec<i64> {
        conductor.iter().zip(&self.multiplicities).map(|(a, b)| a + b).collect()
    }

    /// How far elements of the ring must be known, for their products with the ideal's to be known below `ends`.
    pub(crate) fn relative(&self, ends: &[i64]) -> Vec<i64> {
        ends.iter().zip(&self.minimum).map(|(end, least)| end - least).collect()
    }

    pub(crate) fn series(&self, expression: &Expression, ends: &[i64]) -> Result<Tuple> {
        let sites = self.lattice.model.sites.iter().zip(ends);
        sites.map(|(site, end)| Ok(below(site.series_to(expression, *end, self.lattice.budget)?, *end))).collect()
    }

    /// The series of the monomials.
    pub(crate) fn multiples(&self, ends: &[i64]) -> Result<Multiples<'a>> {
        let relative = self.relative(ends);
        let factors = self.coordinates.iter().map(|each| self.series(each, &relative)).collect::<Result<_>>()?;
        let mut multiples = Multiples::new(self.fields(), ends.to_vec(), factors, self.lattice.budget);
        for index in 0..self.generator_values.len() {
            let tuple = match &self.generators {
                Generators::Written(generators) => self.series(&generators[index], ends)?,
                Generators::Tuples(tuples) => cut(&tuples[index], ends),
            };
            multiples.insert(Some(index), tuple);
        }
        Ok(multiples)
    }

    pub(super) fn evaluate(&self, combination: &Combination, monomials: &mut Multiples) -> Result<Tuple> {
        let mut tuple = monomials.zero();
        for (monomial, coefficient) in &combination.0 {
            if self.starts_below(monomial, &monomials.ends) {
                monomials.subtract(&mut tuple, &self.field().neg(coefficient), monomial)?;
            }
        }
        Ok(tuple)
    }

    /// The series of elements, below `ends`.
    pub(crate) fn tuples(&self, members: &[Member], ends: &[i64]) -> Result<Vec<Tuple>> {
        let mut multiples = self.multiples(ends)?;
        let evaluate = |member: &Member| {
            let mut tuple = self.evaluate(&member.head, &mut multiples)?;
            let vanishing = tuple.iter_mut().zip(&member.value).filter(|entry| *entry.1 == Order::Infinite);
            vanishing.for_each(|(series, _)| series.terms.clear());
            Ok(tuple)
        };
        members.iter().map(evaluate).collect()
    }

    /// Whether a monomial has a term below `ends` on some branch.
    pub(crate) fn starts_below(&self, monomial: &Product, ends: &[i64]) -> bool {
        let generator = &self.generator_values[monomial.element.expect("a generator")];
        (0..ends.len()).any(|branch| {
            let order = monomial.powers.iter().try_fold(generator[branch], |order, (coordinate, exponent)| {
                Some(
                    order
                        + Order::Finite(
                            self.coordinate_values[*coordinate][branch].finite()?.saturating_mul(*exponent),
                        ),
                )
            });
            order.is_some_and(|order| order < Order::Finite(ends[branch]))
        })
    }

    /// The generators that are not zero: of the ring as an algebra, or of the module.
    pub(crate) fn generating_members(&self) -> Vec<Member> {
        let is_ring = self.lattice.ideal.is_ring();
        let values = if is_ring { &self.coordinate_values } else { &self.generator_values };
        let nonzero =
            values.iter().enumerate().filter(|(_, value)| value.iter().any(|order| *order != Order::Infinite));
        let member = |(index, value): (usize, &Value)| {
            let monomial = if is_ring { Product::of(Some(0)).times(index, 1) } else { Product::of(Some(index)) };
            Member { head: Combination::monomial(self.field(), monomial), value: value.clone() }
        };
        nonzero.map(member).collect()
    }

    /// The value that is `entry` on one branch and infinite on the others.
    pub(crate) fn axis(&self, branch: usize, entry: i64) -> Value {
        (0..self.minimum.len())
            .map(|other| if other == branch { Order::Finite(entry) } else { Order::Infinite })
            .collect()
    }

    pub(crate) fn one(&self) -> Tuple {
        vec![Series { terms: vec![(0, self.field().one())], precision: EXACT }; self.minimum.len()]
    }
}

fn cut(tuple: &Tuple, ends: &[i64]) -> Tuple {
    tuple.iter().zip(ends).map(|(series, end)| below(series.clone(), *end)).collect()
}

fn truncated_generators(lattice: &Lattice, ends: &[i64]) -> Result<Vec<Tuple>> {
    widening(0, |window| {
        let tuples = lattice.needed_generators(window)?;
        let known = tuples.iter().all(|tuple| tuple.iter().zip(ends).all(|(series, end)| series.precision >= *end));
        Ok(known.then(|| tuples.iter().map(|tuple| cut(tuple, ends)).collect()))
    })
}

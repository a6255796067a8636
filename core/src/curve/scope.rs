//! The constants and parameters that a question involves.

use std::sync::Arc;

use super::Setting;
use crate::algebra::field::{Field, PrimeField};
use crate::algebra::number::{Domain, Scalar, finite_field, widened};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Expression, Number, Result, Variable};

/// A random parameter value has this many bits, so that its residues modulo two primes of 31 bits are independent.
const SAMPLE_BITS: u32 = 62;
/// A finite field for random values has at most this degree, which leaves room for extensions by the branches.
const MOST_SAMPLE_DEGREE: u32 = 32;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Scope {
    /// A field that holds every constant.
    pub(crate) constants: Domain,
    /// Sorted.
    pub(crate) parameters: Vec<Arc<str>>,
}

impl Scope {
    pub(super) fn empty(setting: Setting) -> Scope {
        Scope { constants: Domain::prime(setting.characteristic()), parameters: Vec::new() }
    }

    pub(crate) fn with_field(mut self, field: &Domain, budget: &Budget) -> Result<Scope> {
        self.constants = widened(&self.constants, field, budget)?;
        Ok(self)
    }

    fn with_parameters<'a>(mut self, names: impl Iterator<Item = &'a Arc<str>>) -> Scope {
        self.parameters.extend(names.cloned());
        self.parameters.arrange();
        self.parameters.dedup();
        self
    }

    pub(crate) fn with_expression(self, expression: &Expression, budget: &Budget) -> Result<Scope> {
        let constants = expression.constants_over(&self.constants, budget)?;
        let names = expression.variables().iter().filter_map(|variable| match variable {
            Variable::Parameter(name) => Some(name),
            _ => None,
        });
        Ok(Scope { constants, ..self.with_parameters(names) })
    }

    pub(crate) fn with_scope(self, other: &Scope, budget: &Budget) -> Result<Scope> {
        self.with_parameters(other.parameters.iter()).with_field(&other.constants, budget)
    }

    /// A field large enough for random choices: Q, or an extension of GF(p).
    pub(super) fn sample_field(&self, budget: &Budget) -> Result<Domain> {
        match self.constants.characteristic() {
            0 => Ok(Domain::Rationals),
            p => {
                let degree = SAMPLE_BITS.div_ceil(p.ilog2()).next_power_of_two().min(MOST_SAMPLE_DEGREE);
                finite_field(p, degree.as_size(), budget)
            }
        }
    }

    /// Random values of the parameters. Each depends only on its name and on the number of its draw, so all curves
    /// agree on them.
    pub(crate) fn sample(
        &self,
        draw: impl Fn(&Arc<str>) -> usize,
        budget: &Budget,
    ) -> Result<Vec<(Variable, Expression)>> {
        let value_of = |name: &Arc<str>| {
            let seed = name.bytes().fold(draw(name) as u64, |seed, byte| mixed(seed, byte.into()));
            let mut random = fastrand::Rng::with_seed(seed);
            let field = self.sample_field(budget)?;
            let value = match &field {
                Domain::Extension(extension) => {
                    let coordinates =
                        (0..field.degree()).map(|_| Scalar::Residue(random.u64(..field.characteristic())));
                    Scalar::Algebraic(extension.element(coordinates.collect()))
                }
                // The leading half alone orders the values, and with them the branches that they tell apart.
                _ => field.integer(random.i64(1 << 30..1 << 31) << 32 | random.i64(0..1 << 32)),
            };
            Ok((Variable::Parameter(name.clone()), Number::new(&field, value).into()))
        };
        self.parameters.iter().map(value_of).collect()
    }
}

pub(super) fn mixed(seed: u64, word: u64) -> u64 {
    fastrand::Rng::with_seed(seed.rotate_left(17) ^ word).u64(..)
}

/// A digest of the rational coefficients, so that the choice of primes depends on the input and on nothing else.
pub(super) fn digest(expressions: &[Expression]) -> u64 {
    let (mut seed, residues) = (0, PrimeField::LARGE);
    for expression in expressions {
        expression.for_each_number(&mut |number| {
            if let Scalar::Rational(q) = &number.value {
                seed = mixed(seed, residues.rational(q).unwrap_or(0));
            }
        });
    }
    seed
}

//! How constants and parameters become elements of the field that a computation runs in.

use std::sync::Arc;

use crate::algebra::number::{Domain, Embedding, FunctionField, Scalar, Units, inclusion};
use crate::cache::Cache;
use crate::{Budget, Expression, Limit, Number, Result, Unsupported, Variable};

pub(crate) struct Coefficients {
    /// From a field that holds every constant.
    map: Embedding,
    parameters: Parameters,
    embeddings: Cache<Domain, Embedding>,
}

enum Parameters {
    /// The variable of a field of rational functions.
    Free(Variable, Arc<FunctionField<Domain>>),
    Sampled(Vec<(Variable, Expression)>),
}

impl Coefficients {
    /// The constants themselves, with at most one parameter as a free variable. `units` collects what is assumed of it.
    pub(super) fn exact(
        constants: &Domain,
        parameters: &[Arc<str>],
        units: Option<Arc<Units<Scalar>>>,
    ) -> Coefficients {
        let identity = Embedding::identity(constants);
        let Some(name) = parameters.first() else { return Coefficients::sampled(identity, Vec::new()) };
        let field = Arc::new(FunctionField::new(constants.clone(), units));
        let generator = identity.generator.map(|generator| field.polynomial(vec![generator]).into());
        let map = Embedding { source: constants.clone(), target: Domain::Functions(field.clone()), generator };
        Coefficients {
            map,
            parameters: Parameters::Free(Variable::Parameter(name.clone()), field),
            embeddings: Cache::default(),
        }
    }

    pub(super) fn sampled(map: Embedding, values: Vec<(Variable, Expression)>) -> Coefficients {
        Coefficients { map, parameters: Parameters::Sampled(values), embeddings: Cache::default() }
    }

    pub(crate) fn field(&self) -> &Domain {
        &self.map.target
    }

    /// The values that the parameters stand for, if they are not free.
    pub(super) fn samples(&self) -> &[(Variable, Expression)] {
        match &self.parameters {
            Parameters::Free(..) => &[],
            Parameters::Sampled(values) => values,
        }
    }

    pub(super) fn embedding_of(&self, subfield: &Domain, budget: &Budget) -> Result<Embedding> {
        self.embeddings.get(subfield, || {
            inclusion(subfield, &self.map.source, budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?.then(&self.map)
        })
    }

    pub(crate) fn number(&self, number: &Number, budget: &Budget) -> Result<Scalar> {
        match &number.value {
            Scalar::Rational(q) => self.field().rational(q),
            value if number.field == *self.field() && self.map.source == number.field => Ok(value.clone()),
            value => self.embedding_of(&number.field, budget)?.apply(value),
        }
    }

    pub(super) fn parameter(&self, variable: &Variable, budget: &Budget) -> Result<Scalar> {
        match &self.parameters {
            Parameters::Free(_, field) => Ok(field.variable().into()),
            Parameters::Sampled(values) => {
                let value = values.iter().find(|entry| entry.0 == *variable).and_then(|entry| entry.1.as_number());
                self.number(&value.expect("every parameter is in scope"), budget)
            }
        }
    }

    /// An element of an exact field as a constant, or as a function of the parameter.
    pub(crate) fn expression(&self, value: &Scalar, budget: &Budget) -> Result<Expression> {
        match (&self.parameters, value) {
            (Parameters::Free(variable, field), Scalar::Function(function)) => {
                let part = |coefficients| Expression::univariate(variable, &field.constants, coefficients, budget);
                Expression::product_of_powers(
                    vec![(part(&function.numerator)?, 1), (part(&function.denominator)?, -1)],
                    budget,
                )
            }
            _ if self.map.source == self.map.target && self.samples().is_empty() => {
                Ok(Number::new(self.field(), value.clone()).into())
            }
            _ => Err(Unsupported::NeedsExactField.into()),
        }
    }
}

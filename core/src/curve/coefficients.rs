//! How constants and parameters become elements of the field that a computation runs in.

use std::convert::Infallible;
use std::sync::Arc;

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, FieldMap, FunctionField, Scalar, Units, inclusion};
use crate::cache::Cache;
use crate::{Budget, Expression, Limit, Number, Result, Unsupported, Variable};

pub(crate) struct Coefficients {
    /// From a field that holds every constant.
    map: Embedding,
    parameters: Parameters,
    embeddings: Cache<Domain, Embedding>,
    /// Smaller fields in which a constant is written if it lies in one.
    subfields: Vec<Embedding>,
}

enum Parameters {
    /// The variable of a field of rational functions.
    Free(Variable, Arc<FunctionField<Domain>>),
    /// Several, each the variable of a field of functions over that of the one before.
    Nested(Vec<(Variable, Arc<FunctionField<Domain>>)>),
    Sampled(Vec<(Variable, Expression)>),
}

impl Coefficients {
    /// The constants themselves, with the parameters as free variables. `units` collects what is assumed of an only one.
    pub(super) fn exact(
        constants: &Domain,
        parameters: &[Arc<str>],
        units: Option<Arc<Units<Scalar>>>,
    ) -> Coefficients {
        let identity = Embedding::identity(constants);
        if parameters.len() > 1 {
            return Coefficients::nested(identity, parameters);
        }
        let Some(name) = parameters.first() else { return Coefficients::sampled(identity, Vec::new()) };
        let field = Arc::new(FunctionField::new(constants.clone(), units));
        let generator = identity.generator.map(|generator| field.polynomial(vec![generator]).into());
        let map = Embedding { source: constants.clone(), target: Domain::Functions(field.clone()), generator };
        Coefficients {
            map,
            parameters: Parameters::Free(Variable::Parameter(name.clone()), field),
            embeddings: Cache::default(),
            subfields: Vec::new(),
        }
    }

    fn nested(mut map: Embedding, parameters: &[Arc<str>]) -> Coefficients {
        let mut fields = Vec::new();
        for name in parameters {
            let field = Arc::new(FunctionField::new(map.target, None));
            map.generator = map.generator.map(|generator| field.polynomial(vec![generator]).into());
            map.target = Domain::Functions(field.clone());
            fields.push((Variable::Parameter(name.clone()), field));
        }
        Coefficients { parameters: Parameters::Nested(fields), ..Coefficients::sampled(map, Vec::new()) }
    }

    pub(super) fn sampled(map: Embedding, values: Vec<(Variable, Expression)>) -> Coefficients {
        Coefficients {
            map,
            parameters: Parameters::Sampled(values),
            embeddings: Cache::default(),
            subfields: Vec::new(),
        }
    }

    /// The same in a tower that is built on its field.
    pub(super) fn lifted_to(mut self, tower: &Domain) -> Coefficients {
        self.map.generator = self.map.generator.map(|image| tower.lifted(&self.map.target, &image));
        self.map.target = tower.clone();
        self
    }

    /// Notes the inclusion of a small field, in which constants are then written where they can be.
    pub(super) fn prefer(&mut self, inclusion: Embedding) {
        let Ok(_) = self.embeddings.get(&inclusion.source, || Ok::<_, Infallible>(inclusion.clone()));
        self.subfields.push(inclusion);
    }

    /// The map to its field from that of the functions of a parameter.
    pub(super) fn map_of_functions(
        &self,
        functions: &Domain,
        parameter: &Variable,
        budget: &Budget,
    ) -> Result<FieldMap> {
        if functions == self.field() {
            return Ok(FieldMap::Identity);
        }
        let (constants, image) =
            (self.embedding_of(functions.constants(), budget)?, self.parameter(parameter, budget)?);
        Ok(FieldMap::Images { source: functions.clone(), constants, images: vec![image] })
    }

    pub(crate) fn field(&self) -> &Domain {
        &self.map.target
    }

    /// The values that the parameters stand for, if they are not free.
    pub(super) fn samples(&self) -> &[(Variable, Expression)] {
        match &self.parameters {
            Parameters::Free(..) | Parameters::Nested(_) => &[],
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
            Parameters::Free(_, field) => {
                Ok(self.field().lifted(&Domain::Functions(field.clone()), &field.variable().into()))
            }
            Parameters::Nested(fields) => {
                let mut fields = fields.iter().skip_while(|entry| entry.0 != *variable).map(|entry| &entry.1);
                let own = fields.next().expect("every parameter is in scope").variable().into();
                Ok(fields.fold(own, |inner, field| field.polynomial(vec![inner]).into()))
            }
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
                Expression::function(variable, &field.constants, function, budget)
            }
            (Parameters::Nested(fields), _) => self.nested_expression(fields, value, budget),
            (Parameters::Free(..), Scalar::Tower(polynomial)) => match &polynomial[..] {
                [] => Ok(Number::from(0).into()),
                [constant] => self.expression(constant, budget),
                _ => Err(Unsupported::AlgebraicInParameter.into()),
            },
            _ if self.map.source == self.map.target && self.samples().is_empty() => {
                Ok(self.constant(value, budget)?.into())
            }
            _ => Err(Unsupported::NeedsExactField.into()),
        }
    }

    fn nested_expression(
        &self,
        fields: &[(Variable, Arc<FunctionField<Domain>>)],
        value: &Scalar,
        budget: &Budget,
    ) -> Result<Expression> {
        let Some(((variable, field), inner)) = fields.split_last() else {
            return Ok(Number::new(&self.map.source, value.clone()).into());
        };
        let part = |coefficients: &[Scalar]| {
            let mut terms = Vec::new();
            for (k, a) in (0..).zip(coefficients).filter(|term| !field.constants.is_zero(term.1)) {
                let powers = vec![(self.nested_expression(inner, a, budget)?, 1), (variable.clone().into(), k)];
                terms.push(Expression::product_of_powers(powers, budget)?);
            }
            Expression::sum(terms, budget)
        };
        let function = value.as_function();
        Expression::product_of_powers(vec![(part(&function.numerator)?, 1), (part(&function.denominator)?, -1)], budget)
    }

    fn constant(&self, value: &Scalar, budget: &Budget) -> Result<Number> {
        let number = Number::new(self.field(), value.clone());
        for inclusion in self.subfields.iter().filter(|_| number.field.degree() > 1) {
            if let Some(small) = inclusion.preimage(value, budget)? {
                return Ok(Number::new(&inclusion.source, small));
            }
        }
        Ok(number)
    }
}

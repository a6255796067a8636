//! The equations of a family, centred at the point and in as few coordinates as can be had without a case distinction.

use crate::{Budget, Curve, Expression, Number, Result, Shape, Variable};

pub(super) struct System {
    /// The number of its coordinates.
    pub(super) count: usize,
    pub(super) equations: Vec<Expression>,
    /// The curve's coordinates less those of the point, as polynomials in these.
    pub(super) coordinates: Vec<Expression>,
    /// How many parts keep their order in every member: the written factors of a plane equation, and otherwise 1.
    pub(super) written_parts: usize,
}

impl System {
    pub(super) fn new(curve: &Curve, written: &[Expression], budget: &Budget) -> Result<System> {
        let (mut left, mut map) = (Variable::coordinates(curve.dimension()), Vec::new());
        for (variable, entry) in left.iter().zip(curve.point()) {
            map.push((variable.clone(), Expression::sum(vec![variable.clone().into(), entry.clone().into()], budget)?));
        }
        let equations = written.iter().map(|f| f.substitute(&map, budget)).collect::<Result<_>>()?;
        let is_curve = |base: &Expression| base.variables().iter().any(|own| matches!(own, Variable::Coordinate(_)));
        let written_parts = match written {
            [equation] => equation.written_factors().iter().filter(|factor| is_curve(&factor.0)).count(),
            _ => 1,
        };
        let coordinates = left.iter().cloned().map(Expression::from).collect();
        let mut system = System { count: left.len(), equations, coordinates, written_parts };
        while left.len() > 2
            && let Some(solved) = system.take_linear(curve.setting().characteristic(), budget)?
        {
            left.retain(|variable| *variable != solved.0);
            system.substitute(&[solved], budget)?;
        }
        system.count = left.len();
        let renumbered =
            left.into_iter().enumerate().map(|(index, variable)| (variable, Variable::Coordinate(index).into()));
        system.substitute(&renumbered.collect::<Vec<_>>(), budget).map(|()| system)
    }

    fn substitute(&mut self, map: &[(Variable, Expression)], budget: &Budget) -> Result<()> {
        for f in self.equations.iter_mut().chain(&mut self.coordinates) {
            *f = f.substitute(map, budget)?;
        }
        Ok(())
    }

    /// Takes out an equation in which a coordinate occurs only once, linearly and with a constant factor, and solves it.
    fn take_linear(&mut self, characteristic: u64, budget: &Budget) -> Result<Option<(Variable, Expression)>> {
        for (index, f) in self.equations.iter().enumerate() {
            let Shape::Polynomial(polynomial) = f.shape() else { continue };
            for variable in f.variables().iter().rev().filter(|own| matches!(own, Variable::Coordinate(_))) {
                let own: Vec<_> =
                    polynomial.terms().filter(|term| term.0.iter().any(|power| power.0 == *variable)).collect();
                if let [([(_, 1)], factor)] = own[..]
                    && !factor.modulo(characteristic)?.is_zero()
                {
                    let rest = f.substitute(&[(variable.clone(), Number::from(0).into())], budget)?;
                    let solved = (
                        variable.clone(),
                        Expression::product(vec![factor.negated().pow(-1, budget)?.into(), rest], budget)?,
                    );
                    self.equations.remove(index);
                    return Ok(Some(solved));
                }
            }
        }
        Ok(None)
    }
}

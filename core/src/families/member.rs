//! The ideal of one member of a family.

use crate::{Budget, Curve, Description, Expression, Ideal, Result, Variable};

/// Ideals and curves that were substituted already, so that shared parts stay shared.
#[derive(Default)]
struct Done {
    ideals: Vec<(Ideal, Ideal)>,
    curves: Vec<(Curve, Curve)>,
}

impl Ideal {
    /// The ideal made in the same way at the given values of parameters.
    pub fn substitute(&self, map: &[(Variable, Expression)], budget: &Budget) -> Result<Ideal> {
        self.member(map, &mut Done::default(), budget)
    }

    fn member(&self, map: &[(Variable, Expression)], done: &mut Done, budget: &Budget) -> Result<Ideal> {
        if let Some((_, member)) = done.ideals.iter().find(|entry| entry.0.is_clone_of(self)) {
            return Ok(member.clone());
        }
        let mut of = |part: &Ideal| part.member(map, done, budget);
        let member = match self.description() {
            Description::Sum(a, b) => of(a)?.sum(&of(b)?)?,
            Description::Product(a, b) => of(a)?.product(&of(b)?)?,
            Description::Intersection(a, b) => of(a)?.intersection(&of(b)?)?,
            Description::Colon(a, b) => of(a)?.colon(&of(b)?)?,
            Description::Power(a, n) => of(a)?.power(*n)?,
            Description::Shifted(a, by) => of(a)?.shifted(by)?,
            Description::Projected(a, branches) => of(a)?.projected(branches, budget)?,
            own => {
                if !done.curves.iter().any(|entry| entry.0.same(self.curve())) {
                    done.curves.push((self.curve().clone(), self.curve().substitute(map, budget)?));
                }
                let curve = &done.curves.iter().find(|entry| entry.0.same(self.curve())).expect("just added").1;
                match own {
                    Description::Differentials => curve.differentials(),
                    Description::Normalization => curve.normalization(),
                    Description::MaximalIdeal => curve.maximal_ideal(),
                    Description::Conductor => curve.conductor_ideal(),
                    Description::Canonical => curve.canonical(),
                    Description::Jacobian => curve.jacobian(budget)?,
                    Description::Residues => curve.residues(budget)?,
                    Description::Multiplier(c) => curve.multiplier_ideal(c, budget)?.value,
                    Description::Generated(generators) => curve.ideal(
                        generators.iter().map(|generator| generator.substitute(map, budget)).collect::<Result<_>>()?,
                        budget,
                    )?,
                    _ => curve.ring(),
                }
            }
        };
        done.ideals.push((self.clone(), member.clone()));
        Ok(member)
    }
}

//! Where the value set of a family with one parameter differs from the generic one.
//!
//! The generic set is computed over the field of functions of the parameter, which reports every polynomial that is
//! divided by or that vouches for an order of the answer (see `Attained`). Away from their roots the whole computation
//! specialises: the span has the same leading positions, and every generic value is a value, so the sets are equal.
//! At each root the member is computed afresh.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Listener, Locus, Stratum};
use crate::algebra::constructible::{Cell, General, Space};
use crate::algebra::field::{Field, Rationals};
use crate::algebra::number::{Domain, Scalar, Units, adjoin, factor};
use crate::curve::{Choice, Key};
use crate::linear::relation_count;
use crate::sorting::Arrange;
use crate::values::Signature;
use crate::{Budget, Description, Error, Expression, Ideal, Number, Result, Stage, Variable};

/// The values of the generic member, which every member has where none of the assumed polynomials vanishes.
struct Generic {
    /// The field of those polynomials.
    field: Domain,
    values: Signature,
    assumed: Vec<Vec<Scalar>>,
}

/// Over Q, the multiple with coprime integer coefficients. A monic polynomial keeps its positive leading coefficient.
fn primitive(field: &Domain, monic: &[Scalar]) -> Vec<Scalar> {
    if *field != Domain::Rationals {
        return monic.to_vec();
    }
    let mut row: Vec<RBig> = monic.iter().map(|entry| entry.as_rational().clone()).collect();
    Rationals.normalize(&mut row);
    row.into_iter().map(Scalar::Rational).collect()
}

impl Ideal {
    /// The generic stratum of a family with one parameter, and then every value of the parameter at which the
    /// value set is another, or the curve or the ideal is not defined.
    pub(super) fn loci_of_one_parameter(&self, listener: Listener, budget: &Budget) -> Result<Vec<Locus>> {
        let parameter = Variable::Parameter(self.parameters()[0].clone());
        let Generic { field, values: generic, assumed } = self.generic(budget)?;
        let field = &field;
        let mut special: Vec<Vec<Scalar>> = Vec::new();
        for polynomial in assumed {
            for (irreducible, _) in factor(field, &polynomial, budget)? {
                if !special.contains(&irreducible) {
                    special.push(irreducible);
                }
            }
        }
        // By degree, and rational values in rising order.
        let root = |factor: &[Scalar]| (*field == Domain::Rationals).then(|| -factor[0].as_rational());
        special.arrange_by_key(|factor| (factor.len(), root(factor)));
        let mut stratum = Stratum { vanishing: Vec::new(), nonvanishing: Vec::new(), member: Ok(self.clone()) };
        listener(&stratum);
        let space = Space { field, parameters: 1, variables: 1, budget };
        let (mut loci, mut rest) = (Vec::new(), General::new(space, Cell::default()));
        for (done, irreducible) in special.iter().enumerate() {
            budget.step(Stage::Strata, done, Some(special.len()))?;
            let (inclusion, root) = adjoin(field, irreducible, budget)?;
            let point = vec![(parameter.clone(), Number::new(&inclusion.target, root).into())];
            let member = match self.substitute(&point, budget) {
                Ok(member) => {
                    let model = member.curve().exact_model(member.scope(), budget)?;
                    if member.lattice(&model.key, budget)?.signature()? == generic {
                        continue;
                    }
                    Ok(member)
                }
                Err(Error::Undefined(why)) => Err(why),
                Err(error) => return Err(error),
            };
            let condition = Expression::univariate(&parameter, field, &primitive(field, irreducible), budget)?;
            stratum.nonvanishing.push(condition.clone());
            rest.require(&space.sparse(irreducible, 0).into())?;
            let stratum = Stratum { vanishing: vec![condition], nonvanishing: Vec::new(), member };
            listener(&stratum);
            loci.push(Locus { stratum, dimension: 0, point, has_general_tjurina: true });
        }
        let point = vec![(parameter, space.example(rest.cell())?.remove(0).into())];
        loci.insert(0, Locus { stratum, dimension: 1, point, has_general_tjurina: true });
        Ok(loci)
    }

    fn generic(&self, budget: &Budget) -> Result<Generic> {
        let Domain::Functions(functions) = self.curve().exact_model(self.scope(), budget)?.field().clone() else {
            unreachable!("a free parameter")
        };
        let units = Arc::new(Units::default());
        let key = Key { scope: self.scope().clone(), choice: Choice::Assuming(units.clone()) };
        self.record_validity(&key, &mut Vec::new(), budget)?;
        let values = self.lattice(&key, budget)?.signature()?;
        let assumed = units.polynomials().clone();
        Ok(Generic { field: functions.constants.clone(), values, assumed })
    }

    /// Records what keeps each step of its making defined: the curve valid, the generators of each part nonzero on
    /// every branch, and a complete intersection one. `seen` has the parts that are done.
    fn record_validity(&self, key: &Key, seen: &mut Vec<Ideal>, budget: &Budget) -> Result<()> {
        if seen.iter().any(|other| other.is_clone_of(self)) {
            return Ok(());
        }
        seen.push(self.clone());
        let parts = self.description().parts();
        if !parts.is_empty() {
            return parts.iter().try_for_each(|part| part.record_validity(key, seen, budget));
        }
        let ring = self.curve().ring();
        let ring = ring.lattice(key, budget)?;
        let outline = ring.outline()?;
        match self.description() {
            Description::Multiplier(_) => return Err(crate::Unsupported::MultiplierInFamily.into()),
            Description::Generated(_) => drop(self.lattice(key, budget)?.minimum()?),
            Description::Jacobian | Description::Residues if self.curve().dimension() > 2 => {
                ring.conductor()?;
                ring.with_module(|module| relation_count(module, &outline))?;
            }
            _ => {}
        }
        Ok(())
    }
}

//! Making the models of a curve.

use std::sync::Arc;

use super::coefficients::Coefficients;
use super::equations::Equations;
use super::reduction::reduction;
use super::site::{Site, Source};
use super::{Branch, Choice, Curve, Key, Model};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, FieldMap, inclusion, onto_own_field, reduce_together, widened};
use crate::cache::Cache;
use crate::expression::Place;
use crate::{Budget, Number, Result, Unsupported};

impl Curve {
    pub(crate) fn model(&self, key: &Key, budget: &Budget) -> Result<Arc<Model>> {
        self.0.models.get(key, || self.build_model(key, budget).map(Arc::new))
    }

    fn build_model(&self, key: &Key, budget: &Budget) -> Result<Model> {
        let Key { scope, choice } = key;
        let exact = |constants: &Domain| Arc::new(Coefficients::exact(constants, &scope.parameters, None));
        let fields = match choice {
            // Solving the equations does not report what it assumes.
            Choice::Assuming(_) if self.has_parameter_in_equation() => {
                return Err(Unsupported::ParameterInEquation.into());
            }
            Choice::Exact | Choice::Assuming(_) | Choice::Random(_) | Choice::Sample => self.one_field(key, budget)?,
            _ => Fields { coefficients: exact(&scope.constants), maps: Vec::new() },
        };
        let (mut coefficients, mut scalars) = (fields.coefficients.clone(), vec![Number::from(1)]);
        let (mut standing, mut site_of): (Vec<usize>, Vec<usize>) =
            (0..self.branch_count()).map(|index| (index, index)).unzip();
        if *choice == Choice::Descended {
            coefficients = exact(&scope.constants.prime_field());
            scalars = scope.constants.ground_basis()?.into_iter().map(|a| Number::new(&scope.constants, a)).collect();
            let orbits = self.orbits(&scope.constants, budget)?;
            standing = orbits.iter().map(|orbit| orbit.members[0]).collect();
            for (site, orbit) in orbits.iter().enumerate() {
                orbit.members.iter().for_each(|branch| site_of[*branch] = site);
            }
        }
        let sites = standing.into_iter().map(|index| self.site(index, key, &fields, budget)).collect::<Result<_>>()?;
        Ok(Model { key: key.clone(), coefficients, sites, site_of, scalars, topology: Cache::default() })
    }

    fn site(&self, index: usize, key: &Key, fields: &Fields, budget: &Budget) -> Result<Site> {
        let (place, shared) = (Place { index, id: Some(self.0.ids[index].clone()) }, fields.coefficients.clone());
        let (equations, number) = match &self.0.branches[index] {
            Branch::Written(written) => return Ok(Site::written(place, written.clone(), shared)),
            Branch::Solved { equations, index } => (equations, *index),
        };
        let (mut germ, parameter) = (&equations.germ, equations.free_parameter());
        let known = fields.maps.iter().find(|map| Arc::ptr_eq(map.equations, equations) && map.number == number);
        let (coefficients, map) = match (known, &equations.generic, &parameter) {
            (Some(known), ..) => (shared, known.map.clone().into()),
            (None, Some(generic), _) => {
                germ = generic;
                let coefficients = Coefficients::exact(generic.field.constants(), &key.scope.parameters, None);
                (Arc::new(coefficients.lifted_to(generic.field_of(number))), FieldMap::Identity)
            }
            (None, None, Some(parameter)) => (shared.clone(), shared.map_of_functions(&germ.field, parameter, budget)?),
            (None, None, None) if germ.class(number).tower.is_empty() => {
                (shared.clone(), shared.embedding_of(&germ.field, budget)?.into())
            }
            (None, None, None) => own_field(equations, number, key, budget)?,
        };
        let source = Source::Solved { branch: germ.class(number).branch.clone(), map, parameter };
        Site::solved(place, source, &self.0.point, coefficients, budget)
    }

    /// One field for the scope and all branches of the frame.
    fn one_field(&self, key: &Key, budget: &Budget) -> Result<Fields<'_>> {
        // The branches that one exact field holds, and those that only come together modulo a prime.
        let (mut scope, mut joined, mut apart) = (key.scope.clone(), Vec::new(), Vec::new());
        for part in &self.0.frame.algebraic {
            let (equations, together) = (&part.equations, part.in_one_field(budget)?);
            for (at, &number) in part.branches.iter().enumerate() {
                match &together {
                    Some(maps) => {
                        scope = scope.with_field(&maps[at].target, budget)?;
                        joined.push(BranchMap { equations, number, map: maps[at].clone() });
                    }
                    None => apart.push(BranchMap { equations, number, map: equations.germ.conjugate(number, budget)? }),
                }
            }
        }
        if key.choice == Choice::Sample {
            scope = apart.iter().try_fold(scope, |scope, branch| scope.with_field(&branch.map.target, budget))?;
            joined.append(&mut apart);
        }
        let fields: Vec<Domain> = apart.iter().map(|branch| branch.map.target.clone()).collect();
        let mut onward = Vec::new();
        let mut coefficients = match key.choice {
            Choice::Assuming(ref units) => {
                Coefficients::exact(&scope.constants, &scope.parameters, Some(units.clone()))
            }
            // The values of the parameters are the same in every model, and the primes make them independent.
            Choice::Random(index) if scope.constants.characteristic() == 0 => {
                let seed = self.0.frame.seed.wrapping_add(index as u64);
                let map = reduction(&scope.constants, &fields, seed, budget)?;
                onward = reduce_together(&map, &fields, seed, budget)?;
                Coefficients::sampled(map, scope.sample(|_| 0, budget)?)
            }
            Choice::Random(index) => {
                let draw = |name: &Arc<str>| if self.0.frame.has_in_equation(name) { 0 } else { index };
                let field = scope.clone().with_field(&scope.sample_field(budget)?, budget)?.constants;
                Coefficients::sampled(Embedding::identity(&field), scope.sample(draw, budget)?)
            }
            Choice::Sample => {
                Coefficients::sampled(Embedding::identity(&scope.constants), scope.sample(|_| 0, budget)?)
            }
            _ => Coefficients::exact(&scope.constants, &scope.parameters, None),
        };
        for branch in &mut joined {
            branch.map = branch.map.then(&coefficients.embedding_of(&branch.map.target, budget)?)?;
        }
        for (branch, onward) in apart.iter_mut().zip(&onward) {
            branch.map = branch.map.then(onward)?;
        }
        if key.choice == Choice::Exact
            && matches!(coefficients.field(), Domain::Extension(_))
            && coefficients.field().characteristic() == 0
        {
            for branch in joined.iter().filter(|branch| branch.map.source.degree() < branch.map.target.degree()) {
                // The generator of the branch's own field is the image of that of its class.
                let own = onto_own_field(&branch.map, budget)?.target;
                coefficients.prefer(Embedding { source: own, ..branch.map.clone() });
            }
        }
        joined.append(&mut apart);
        Ok(Fields { coefficients: Arc::new(coefficients), maps: joined })
    }
}

/// How the field of a branch's class maps to another.
struct BranchMap<'a> {
    equations: &'a Arc<Equations>,
    number: usize,
    map: Embedding,
}

/// The field of a model, and the maps to it of the branches that need an extension.
struct Fields<'a> {
    coefficients: Arc<Coefficients>,
    maps: Vec<BranchMap<'a>>,
}

/// A field for the scope and one branch. If the scope has no new constants, conjugate branches give the same orders,
/// and their class can stand for them all.
fn own_field(
    equations: &Equations,
    number: usize,
    key: &Key,
    budget: &Budget,
) -> Result<(Arc<Coefficients>, FieldMap)> {
    let (germ, scope) = (&equations.germ, &key.scope);
    let map = if key.choice != Choice::Branchwise && inclusion(&scope.constants, &germ.field, budget)?.is_some() {
        Embedding::identity(germ.field_of(number))
    } else {
        germ.conjugate(number, budget)?
    };
    let coefficients = Coefficients::exact(&widened(&map.target, &scope.constants, budget)?, &scope.parameters, None);
    let map = map.then(&coefficients.embedding_of(&map.target, budget)?)?;
    Ok((Arc::new(coefficients), map.into()))
}

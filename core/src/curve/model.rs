//! A curve made concrete in one field.

use std::sync::Arc;

use super::coefficients::Coefficients;
use super::equations::Equations;
use super::reduction::reduction;
use super::site::Site;
use super::{Branch, Curve, Scope};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Scalar, Units, inclusion, reduce_together};
use crate::cache::Cache;
use crate::expression::Place;
use crate::{Budget, Result, Topology};

#[derive(Clone, Debug)]
pub(crate) enum Choice {
    /// A splitting field, with a parameter as a free variable.
    Exact,
    /// The same, collecting what is assumed of the parameter.
    Assuming(Arc<Units<Scalar>>),
    /// Each branch in a field of its own: enough for orders, and no splitting field is needed.
    Branchwise,
    /// A random prime and random parameter values.
    Random(usize),
}

impl PartialEq for Choice {
    fn eq(&self, other: &Choice) -> bool {
        match (self, other) {
            (Choice::Assuming(a), Choice::Assuming(b)) => Arc::ptr_eq(a, b),
            (Choice::Random(a), Choice::Random(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Key {
    pub(crate) scope: Scope,
    pub(crate) choice: Choice,
}

pub(crate) struct Model {
    pub(crate) key: Key,
    pub(crate) coefficients: Arc<Coefficients>,
    pub(crate) sites: Vec<Site>,
    pub(super) topology: Cache<(), Topology>,
}

impl Model {
    pub(crate) fn field(&self) -> &Domain {
        self.coefficients.field()
    }
}

impl Curve {
    pub(crate) fn model(&self, key: &Key, budget: &Budget) -> Result<Arc<Model>> {
        self.0.models.get(key, || self.build_model(key, budget).map(Arc::new))
    }

    fn build_model(&self, key: &Key, budget: &Budget) -> Result<Model> {
        let Fields { coefficients, maps } = match key.choice {
            Choice::Branchwise => {
                let coefficients = Arc::new(Coefficients::exact(&key.scope.constants, &key.scope.parameters, None));
                Fields { coefficients, maps: Vec::new() }
            }
            _ => self.one_field(key, budget)?,
        };
        let mut sites = Vec::new();
        for (index, branch) in self.0.branches.iter().enumerate() {
            let place = Place { index, id: Some(self.0.ids[index].clone()) };
            let (equations, number) = match branch {
                Branch::Solved { equations, index } => (equations, *index),
                Branch::Written(written) => {
                    sites.push(Site::written(place, written.clone(), coefficients.clone()));
                    continue;
                }
            };
            let class = equations.germ.class(number);
            let known = maps.iter().find(|map| Arc::ptr_eq(map.equations, equations) && map.number == number);
            let (own, map) = match known {
                Some(known) => (coefficients.clone(), known.map.clone()),
                None if class.tower.is_empty() => {
                    (coefficients.clone(), coefficients.embedding_of(&equations.germ.field, budget)?)
                }
                None => own_field(equations, number, &key.scope, budget)?,
            };
            sites.push(Site::solved(place, class.branch.clone(), map, &self.0.point, own, budget)?);
        }
        Ok(Model { key: key.clone(), coefficients, sites, topology: Cache::default() })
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
        let fields: Vec<Domain> = apart.iter().map(|branch| branch.map.target.clone()).collect();
        let mut onward = Vec::new();
        let coefficients = match key.choice {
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
            Choice::Exact | Choice::Branchwise => Coefficients::exact(&scope.constants, &scope.parameters, None),
        };
        for branch in &mut joined {
            branch.map = branch.map.then(&coefficients.embedding_of(&branch.map.target, budget)?)?;
        }
        for (branch, onward) in apart.iter_mut().zip(&onward) {
            branch.map = branch.map.then(onward)?;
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
/// and their class stands for them all.
fn own_field(
    equations: &Equations,
    number: usize,
    scope: &Scope,
    budget: &Budget,
) -> Result<(Arc<Coefficients>, Embedding)> {
    let germ = &equations.germ;
    let map = match inclusion(&scope.constants, &germ.field, budget)? {
        Some(_) => Embedding::identity(germ.field_of(number)),
        None => germ.conjugate(number, budget)?,
    };
    let constants =
        Scope { constants: map.target.clone(), parameters: Vec::new() }.with_scope(scope, budget)?.constants;
    let coefficients = Coefficients::exact(&constants, &scope.parameters, None);
    let map = map.then(&coefficients.embedding_of(&map.target, budget)?)?;
    Ok((Arc::new(coefficients), map))
}

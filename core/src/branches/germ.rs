//! The solution of equations: classes of conjugate branches, and their numbering.
//!
//! A class is one parametrization over a field L, and its branches are the maps of L into the algebraic closure that
//! fix the germ's field. Their order is settled here, once, and every model follows it.

use std::sync::Arc;

use super::Centre;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Scalar, conjugates, embeddings, onto_own_field, splitting_field};
use crate::algebra::polynomial::Series;
use crate::cache::Cache;
use crate::size::AsSize;
use crate::{Budget, Expression, Limit, Polynomial, Result, Topology};

/// In characteristic 0, branches are split exactly in fields up to this degree over Q: that of four general lines.
pub(crate) const SPLITTING_DEGREE: usize = 24;

/// One branch of a class, as series that lengthen on demand.
pub(crate) trait LazyBranch: Send + Sync {
    fn multiplicity(&self) -> i64;

    /// The coordinates less those of the point. Their precision grows without bound with `window`, and should
    /// reach about that many orders past their first.
    fn coordinates(&self, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>>;

    /// Their images under a reduction modulo a prime, found there without the long exact coefficients.
    fn residues(&self, reduction: &Embedding, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        self.coordinates(window, budget)?.iter().map(|series| reduction.apply_to_series(series)).collect()
    }

    /// Polynomials of which one is nonzero on the branch exactly if `g` vanishes on it, and likewise on each
    /// conjugate. `g` is a function or a form in the coordinates and the parameter of the equations, and
    /// its constants may lie outside the germ's field. None if finding them would cost more than series of this
    /// `window` do, which may yet show a term of `g`.
    fn separators(&self, g: &Polynomial, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>>;

    /// A bound on the degree of each coordinate as a function on the algebraic curve that holds the branch.
    /// `with_t` asks for a curve on which t is a function too, and for a bound that also holds for t.
    fn height(&self, with_t: bool) -> i64;

    /// For one plane equation, which it lies on among the written factors that pass through the point.
    fn factor(&self) -> Option<usize> {
        None
    }

    /// Its image at a conjugate centre, under a map of the germ's field and one of its own that extends it. None if it
    /// has to be found anew.
    fn carried(self: Arc<Self>, _: &Centre, _maps: [&Embedding; 2]) -> Result<Option<Arc<dyn LazyBranch>>> {
        Ok(None)
    }
}

/// Branches that are conjugate over the germ's field.
pub(crate) struct Class {
    /// The proper inclusions that lead from the germ's field to that of the branch's coefficients.
    pub(crate) tower: Vec<Embedding>,
    pub(crate) branch: Arc<dyn LazyBranch>,
}

/// A branch over the algebraic closure: at each step of its class's tower, which extension of the map so far.
#[derive(Clone)]
pub(crate) struct Conjugate {
    pub(crate) class: usize,
    pub(crate) choices: Vec<usize>,
}

pub(crate) struct Germ {
    pub(crate) field: Domain,
    pub(crate) classes: Vec<Class>,
    pub(crate) branches: Vec<Conjugate>,
    /// The coordinates that the equations give as polynomials in the others, and that were eliminated.
    pub(crate) eliminated: Vec<usize>,
    /// Known for a plane curve, also if it became one by elimination.
    pub(crate) topology: Option<Topology>,
    /// Whether it stands for a family, so that its constants are random.
    pub(crate) is_random: bool,
    splitting: Cache<(), Option<Arc<[Embedding]>>>,
    /// By class.
    conjugates: Cache<usize, Arc<[Embedding]>>,
}

impl Class {
    pub(crate) fn field<'a>(&'a self, base: &'a Domain) -> &'a Domain {
        self.tower.last().map_or(base, |step| &step.target)
    }
}

impl Germ {
    /// Numbers the branches class by class.
    pub(crate) fn new(field: Domain, classes: Vec<Class>) -> Result<Germ> {
        let mut branches = Vec::new();
        for (class, Class { tower, .. }) in classes.iter().enumerate() {
            let mut choices = vec![Vec::new()];
            for step in tower {
                let degree = step.target.degree_over_ground() / step.source.degree_over_ground();
                choices = choices
                    .iter()
                    .flat_map(|head| (0..degree).map(move |last| [head.as_slice(), &[last]].concat()))
                    .collect();
            }
            branches.extend(choices.into_iter().map(|choices| Conjugate { class, choices }));
            Limit::Branches.check(branches.len())?;
        }
        Ok(Germ {
            field,
            classes,
            branches,
            eliminated: Vec::new(),
            topology: None,
            is_random: false,
            splitting: Cache::default(),
            conjugates: Cache::default(),
        })
    }

    pub(crate) fn branch_count(&self) -> usize {
        self.branches.len()
    }

    pub(crate) fn class(&self, branch: usize) -> &Class {
        &self.classes[self.branches[branch].class]
    }

    /// The field of a branch's class.
    pub(crate) fn field_of(&self, branch: usize) -> &Domain {
        self.class(branch).field(&self.field)
    }

    /// The map from the field of a branch's class onto the branch's own, or to a finite field that holds it. Without
    /// a splitting field, the branches of a class go by the order of the complex roots of each step of its tower.
    pub(crate) fn conjugate(&self, branch: usize, budget: &Budget) -> Result<Embedding> {
        let class = self.branches[branch].class;
        if self.classes[class].tower.is_empty() {
            return Ok(Embedding::identity(&self.field));
        } else if self.field.characteristic() > 0 {
            return Ok(self.splitting(budget)?.ok_or_else(|| Limit::FieldDegree.exceeded())?[branch].clone());
        } else if !self.is_random
            && let Some(maps) = self.splitting(budget)?
        {
            return onto_own_field(&maps[branch], budget);
        }
        let all = self.conjugates.get(&class, || conjugates(&self.classes[class].tower, budget).map(Arc::from))?;
        Ok(all[branch - self.branches.partition_point(|other| other.class < class)].clone())
    }

    /// The minimal polynomials of the fields of the classes that are not rational.
    fn minimal_polynomials(&self) -> Vec<Vec<Scalar>> {
        let mut polynomials = Vec::new();
        for step in self.classes.iter().filter_map(|class| class.tower.last()) {
            if let Domain::Extension(extension) = &step.target
                && !polynomials.contains(&extension.modulus().to_vec())
            {
                polynomials.push(extension.modulus().to_vec());
            }
        }
        polynomials
    }

    /// For each branch, the map from its class's field to the splitting field, unless that is too large.
    pub(crate) fn splitting(&self, budget: &Budget) -> Result<Option<Arc<[Embedding]>>> {
        self.splitting.get(&(), || {
            let lift = Embedding::of_prime_field(&Domain::prime(self.field.characteristic()), &self.field);
            let polynomials = self
                .minimal_polynomials()
                .iter()
                .map(|polynomial| lift.apply_all(polynomial))
                .collect::<Result<Vec<_>>>()?;
            let most =
                if self.field.characteristic() == 0 { SPLITTING_DEGREE } else { Limit::FieldDegree.value().as_size() };
            splitting_field(&self.field, &polynomials, most, budget)?
                .map(|base| Ok(self.embeddings(&base, budget)?.into()))
                .transpose()
        })
    }

    /// For each branch, its extension of `base` to its class's field. All classes must split in the target.
    fn embeddings(&self, base: &Embedding, budget: &Budget) -> Result<Vec<Embedding>> {
        let all = Cache::<Domain, Vec<Embedding>>::default();
        let extensions = Cache::<(Embedding, Embedding), Vec<Embedding>>::default();
        let extend = |map: Embedding, (step, choice): (&Embedding, &usize)| {
            let over = extensions.get(&(map.clone(), step.clone()), || {
                let mut over = all.get(&step.target, || embeddings(&step.target, &base.target, budget))?;
                over.retain(|candidate| {
                    step.then(candidate).is_ok_and(|restricted| restricted.generator == map.generator)
                });
                Ok::<_, crate::Error>(over)
            })?;
            Ok(over[*choice].clone())
        };
        let branches = self.branches.iter();
        branches
            .map(|branch| self.classes[branch.class].tower.iter().zip(&branch.choices).try_fold(base.clone(), extend))
            .collect()
    }
}

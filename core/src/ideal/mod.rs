//! Fractional ideals. An ideal is a recipe, which is carried out in a model of the curve when a question is asked.
//!
//! A regular fractional ideal contains t^κ Ō for some κ, so it is a finite-dimensional space modulo that, and every
//! question about it is linear algebra.

mod arithmetic;
mod generic;
mod lattice;
mod multiplier;
mod named;
pub(crate) mod parametric;
mod ring;

use std::fmt;
use std::sync::Arc;

pub(crate) use lattice::Lattice;
use lattice::Memory;

use crate::curve::{Key, Marks, Scope};
use crate::{Answer, Budget, Curve, Expression, Limit, Result, Topology};

/// A regular fractional ideal of a curve's local ring. Making one is free; it keeps what it has computed.
#[derive(Clone)]
pub struct Ideal(Arc<Data>);

struct Data {
    curve: Curve,
    description: Description,
    recipe: Recipe,
    scope: Scope,
    marks: Marks,
    depth: usize,
    memory: Arc<Memory>,
}

/// How an ideal was made.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Description {
    /// The local ring O.
    Ring,
    /// The Kähler differentials, pulled back with a factor t.
    Differentials,
    /// The integral closure Ō.
    Normalization,
    /// The maximal ideal of O.
    MaximalIdeal,
    /// The conductor O : Ō.
    Conductor,
    /// The regular differential forms, pulled back with a factor t.
    Canonical,
    /// The maximal minors of the equations of a complete intersection.
    Jacobian,
    /// The logarithmic residues: the dual of the Jacobian ideal.
    Residues,
    /// The multiplier ideal of a plane curve with this exponent, restricted to the curve.
    Multiplier(num_rational::BigRational),
    /// The ideal with these generators.
    Generated(Vec<Expression>),
    /// I + J.
    Sum(Ideal, Ideal),
    /// I·J.
    Product(Ideal, Ideal),
    /// I ∩ J.
    Intersection(Ideal, Ideal),
    /// I : J.
    Colon(Ideal, Ideal),
    /// A power.
    Power(Ideal, i64),
    /// The product with a power of t on each branch.
    Shifted(Ideal, Vec<i64>),
    /// The image on some of the branches.
    Projected(Ideal, Vec<usize>),
}

impl Description {
    /// The ideals that it was made from.
    pub(crate) fn parts(&self) -> Vec<&Ideal> {
        use Description::*;
        match self {
            Sum(a, b) | Product(a, b) | Intersection(a, b) | Colon(a, b) => vec![a, b],
            Power(a, _) | Shifted(a, _) | Projected(a, _) => vec![a],
            Ring | Differentials | Normalization | MaximalIdeal | Conductor | Canonical | Jacobian | Residues
            | Multiplier(_) | Generated(_) => Vec::new(),
        }
    }
}

/// The few operations that every ideal is built from.
#[derive(Clone)]
enum Recipe {
    /// The ideal's generators, if any, and these elements.
    Elements(Option<Ideal>, Vec<Expression>),
    Normalization,
    /// The largest ideal of Ō in it.
    Conductor(Ideal),
    Sum(Ideal, Ideal),
    Product(Ideal, Ideal),
    Orthogonal(Ideal),
    Shifted(Ideal, Vec<i64>),
    Projected(Ideal, Vec<usize>),
}

impl Recipe {
    fn parts(&self) -> Vec<&Ideal> {
        match self {
            Recipe::Elements(base, _) => base.iter().collect(),
            Recipe::Normalization => Vec::new(),
            Recipe::Sum(a, b) | Recipe::Product(a, b) => vec![a, b],
            Recipe::Conductor(a) | Recipe::Orthogonal(a) | Recipe::Shifted(a, _) | Recipe::Projected(a, _) => vec![a],
        }
    }
}

impl Ideal {
    fn new(curve: &Curve, description: Description, recipe: Recipe, scope: Scope) -> Ideal {
        let parts = recipe.parts();
        let depth = parts.iter().map(|part| part.0.depth + 1).max().unwrap_or(0);
        let mut marks = parts.iter().fold(Marks::default(), |marks, part| marks.with(&part.0.marks));
        match &recipe {
            Recipe::Shifted(_, by) => marks = marks.with_entries(curve, by),
            Recipe::Projected(whole, kept) => {
                let is_kept: Vec<bool> =
                    (0..whole.curve().branch_count()).map(|branch| kept.contains(&branch)).collect();
                marks = marks.with_entries(whole.curve(), &is_kept);
            }
            _ => {}
        }
        Ideal(Arc::new(Data { curve: curve.clone(), description, recipe, scope, marks, depth, memory: Arc::default() }))
    }

    /// The ideal that some elements generate, together with `base`. The scope must hold them.
    fn generated(
        curve: &Curve,
        base: Option<&Ideal>,
        elements: Vec<Expression>,
        scope: Scope,
        budget: &Budget,
    ) -> Result<Ideal> {
        let own = elements.iter().try_fold(Marks::default(), |marks, each| marks.with_elements(curve, each, budget))?;
        let mut ideal = Ideal::new(
            curve,
            Description::Generated(elements.clone()),
            Recipe::Elements(base.cloned(), elements),
            scope,
        );
        let data = Arc::get_mut(&mut ideal.0).expect("not shared yet");
        data.marks = own.with(&data.marks);
        Ok(ideal)
    }

    fn within_limits(self) -> Result<Ideal> {
        Limit::Depth.check(self.0.depth).map(|()| self)
    }

    /// The same ideal under another description, with the same memory unless one is given.
    fn described(&self, description: Description, memory: Option<Arc<Memory>>) -> Ideal {
        let Data { curve, recipe, scope, marks, depth, .. } = &*self.0;
        let memory = memory.unwrap_or_else(|| self.0.memory.clone());
        Ideal(Arc::new(Data {
            curve: curve.clone(),
            description,
            recipe: recipe.clone(),
            scope: scope.clone(),
            marks: marks.clone(),
            depth: *depth,
            memory,
        }))
    }

    /// The curve that it is an ideal of.
    pub fn curve(&self) -> &Curve {
        &self.0.curve
    }

    /// How it was made.
    pub fn description(&self) -> &Description {
        &self.0.description
    }

    /// The parameters of its curve and of its generators. If there are any, its answers are the generic ones.
    pub fn parameters(&self) -> &[Arc<str>] {
        &self.0.scope.parameters
    }

    pub(crate) fn is_clone_of(&self, other: &Ideal) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.0.scope
    }

    /// Whether it was made as a local ring, so that its values form a semiring.
    pub(crate) fn is_ring(&self) -> bool {
        match self.description() {
            Description::Projected(whole, _) => whole.is_ring(),
            description => matches!(description, Description::Ring),
        }
    }

    /// The topology of the curve, if this is the ring of a plane curve: all its values follow from that.
    pub(crate) fn plane_ring(&self, budget: &Budget) -> Result<Option<Answer<Topology>>> {
        (self.is_ring() && self.curve().is_plainly_plane())
            .then(|| self.curve().generic_topology([0, 1], budget))
            .transpose()
    }

    /// The ideal in a model.
    pub(crate) fn lattice<'a>(&'a self, key: &Key, budget: &'a Budget) -> Result<Lattice<'a>> {
        Ok(Lattice { ideal: self, model: self.curve().model(key, budget)?, budget })
    }

    /// Answers a question in the exact model, or in random ones until two agree.
    pub(crate) fn decide<T: PartialEq>(
        &self,
        budget: &Budget,
        compute: impl Fn(&Lattice) -> Result<T>,
    ) -> Result<Answer<T>> {
        if let Some(key) = self.generic_sample(budget)? {
            return compute(&self.lattice(&key, budget)?).map(Answer::exact);
        }
        self.curve().decide(self.scope(), budget, |model| compute(&self.lattice(&model.key, budget)?))
    }

    /// How it tells conjugate branches apart.
    pub(crate) fn marks(&self) -> &Marks {
        &self.0.marks
    }

    /// Whether it is given by generators, which then reduce to generators modulo any prime.
    pub(crate) fn has_plain_generators(&self) -> bool {
        matches!(self.0.recipe, Recipe::Elements(None, _))
    }

    /// Answers a question that needs no more than the span, in a descended model where that is exact.
    pub(crate) fn measure<T: PartialEq>(
        &self,
        budget: &Budget,
        compute: impl Fn(&Lattice) -> Result<T>,
    ) -> Result<Answer<T>> {
        self.measure_with(self.marks(), budget, compute)
    }

    /// The same, for a question that tells more branches apart than the ideal does.
    pub(crate) fn measure_with<T: PartialEq>(
        &self,
        marks: &Marks,
        budget: &Budget,
        compute: impl Fn(&Lattice) -> Result<T>,
    ) -> Result<Answer<T>> {
        match self.curve().descended_for_lengths(self.scope(), marks, budget)? {
            Some(key) => compute(&self.lattice(&key, budget)?).map(Answer::exact),
            None => self.decide(budget, compute),
        }
    }

    #[doc(hidden)]
    #[cfg(feature = "measure")]
    pub fn rates(&self, budget: &Budget) -> Result<[f64; 2]> {
        let lattice = self.lattice(&self.curve().exact_model(self.scope(), budget)?.key, budget)?;
        lattice.with_module(|module| crate::linear::measure::rates(module, &*lattice.outline()?))
    }

    /// The dimension of I·Ō / I; for the ring, δ.
    pub fn colength(&self, budget: &Budget) -> Result<Answer<i64>> {
        match self.plane_ring(budget)? {
            Some(topology) => Ok(topology.map(|topology| topology.delta())),
            None => self.measure(budget, |lattice| Ok(lattice.outline()?.colength())),
        }
    }
}

impl fmt::Debug for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ideal").field("curve", self.curve()).finish_non_exhaustive()
    }
}

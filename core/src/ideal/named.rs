//! The ideals that every curve has, and ideals from generators.
//!
//! The regular forms ω are those whose products with O have residue sum 0 (Rosenlicht). On a complete intersection ω is
//! principal, and Ω = Jacobian · ω (Piene).

use std::convert::Infallible;
use std::sync::Arc;

use super::{Description, Ideal, Memory, Recipe};
use crate::cache::Cache;
use crate::{Budget, Curve, Expression, Number, Order, Result, Undefined, Variable};

/// The ideals whose results a curve keeps.
#[derive(Clone, Copy, PartialEq)]
enum Name {
    Ring,
    Differentials,
    Normalization,
    MaximalIdeal,
    Conductor,
    Canonical,
    InverseOfCanonical,
    Jacobian,
    Minors,
    Residues,
}

#[derive(Default)]
struct Memories(Cache<Name, Arc<Memory>>);

impl Curve {
    fn memory(&self, name: Name) -> Arc<Memory> {
        let Ok(memory) = self.store().get::<Memories>().0.get(&name, || Ok::<_, Infallible>(Arc::default()));
        memory
    }

    fn named(&self, name: Name, description: Description, recipe: Recipe) -> Ideal {
        Ideal::new(self, description.clone(), recipe, self.scope().clone())
            .described(description, Some(self.memory(name)))
    }

    fn each_coordinate(&self, variable: fn(usize) -> Variable) -> Recipe {
        Recipe::Elements(None, self.generating_coordinates().into_iter().map(|index| variable(index).into()).collect())
    }

    /// The local ring O.
    pub fn ring(&self) -> Ideal {
        self.named(Name::Ring, Description::Ring, Recipe::Elements(None, vec![Number::from(1).into()]))
    }

    /// The Kähler differentials, pulled back with a factor t. Their values are Λ.
    pub fn differentials(&self) -> Ideal {
        self.named(Name::Differentials, Description::Differentials, self.each_coordinate(Variable::Differential))
    }

    /// The integral closure Ō of the local ring.
    pub fn normalization(&self) -> Ideal {
        self.named(Name::Normalization, Description::Normalization, Recipe::Normalization)
    }

    /// The maximal ideal of the local ring.
    pub fn maximal_ideal(&self) -> Ideal {
        let coordinates = self.local_coordinates(&Budget::unlimited()).expect("coordinates less constants");
        self.named(Name::MaximalIdeal, Description::MaximalIdeal, Recipe::Elements(None, coordinates))
    }

    /// The conductor O : Ō.
    pub fn conductor_ideal(&self) -> Ideal {
        self.named(Name::Conductor, Description::Conductor, Recipe::Conductor(self.ring()))
    }

    /// The regular differential forms, pulled back with a factor t: the orthogonal of O under the pairing
    /// Σᵢ (constant term of fᵢgᵢ).
    pub fn canonical(&self) -> Ideal {
        self.named(Name::Canonical, Description::Canonical, Recipe::Orthogonal(self.ring()))
    }

    /// Ω·(O : ω), which for a complete intersection is the Jacobian ideal.
    pub(crate) fn unchecked_jacobian(&self) -> Result<Ideal> {
        let inverse = self
            .canonical()
            .dual()?
            .described(Description::Colon(self.ring(), self.canonical()), Some(self.memory(Name::InverseOfCanonical)));
        Ok(self.named(Name::Jacobian, Description::Jacobian, Recipe::Product(self.differentials(), inverse)))
    }

    /// The same from the maximal minors, which spares two duals.
    pub(crate) fn jacobian_of_minors(&self, minors: Vec<Expression>) -> Ideal {
        self.named(Name::Minors, Description::Jacobian, Recipe::Elements(None, minors))
    }

    pub(crate) fn unchecked_residues(&self) -> Result<Ideal> {
        // O : (Ω·(O : ω)) = ω : Ω, as ω is principal; and that is the orthogonal of Ω.
        Ok(self.named(Name::Residues, Description::Residues, Recipe::Orthogonal(self.differentials())))
    }

    /// The fractional ideal with these generators. On each branch one of them must be nonzero.
    pub fn ideal(&self, generators: Vec<Expression>, budget: &Budget) -> Result<Ideal> {
        let (mut scope, mut regular) = (self.scope().clone(), vec![false; self.branch_count()]);
        for generator in &generators {
            scope = self.admit(&scope, generator, budget)?;
            let value = self.valuation(generator, budget)?.value;
            regular.iter_mut().zip(value).for_each(|(regular, order)| *regular |= order != Order::Infinite);
        }
        match regular.iter().position(|regular| !regular) {
            Some(branch) => Err(Undefined::NotRegular { branch }.into()),
            None => Ideal::generated(self, None, generators, scope, budget),
        }
    }
}

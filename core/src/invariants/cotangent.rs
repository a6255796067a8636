//! T¹, the torsion of Ω, and the Cohen–Macaulay type, for every curve.
//!
//! With u and x₁, …, x_k as in [`super::conormal`], let L ⊂ O^k be spanned by the gradients of the ideal I, and let Ω̄ be
//! Ω without its torsion. For a fractional ideal M put
//!
//! ```text
//! e(M) = dim M^k/ML − dim MΩ̄/M du.
//! ```
//!
//! Since Ω/O du = O^k/L, the torsion of Ω has the length e(O). And T¹ is Hom(I, O) = Hom(L, O), modulo O^k and the field
//! ∂/∂u. Both steps of that quotient are dual under Hom(·, ω) to those of e(ω), so dim T¹ = e(ω).

use std::sync::Arc;

use super::conormal::Projection;
use crate::algebra::field::{Attained, Field};
use crate::cache::Cache;
use crate::ideal::Lattice;
use crate::linear::{self, Module, Presentation, Tuple};
use crate::{Answer, Budget, Certainty, Curve, Ideal, Result};

/// The gradients cost far more than the span, so they are lengthened only once its window is this many times as long.
const WINDOW_PER_ACCURACY: i64 = 4;

/// dim MŌ^k/ML, by the span of a module that has each branch k times.
fn colength_of_gradients(lattice: &Lattice, projection: &Projection) -> Result<i64> {
    let (field, budget, k) = (lattice.model.field(), lattice.budget, projection.codimension());
    let conductor = lattice.beside(&lattice.ideal.curve().ring())?.conductor()?;
    let steps = conductor.iter().zip(&projection.orders).map(|(entry, order)| (entry + order - 1) / order);
    let (s, largest) = (steps.max().unwrap_or(0), projection.orders.iter().max().expect("a branch"));
    let gradients = Cache::<i64, Arc<Vec<Tuple>>>::default();
    let repeated = |tuple: &Tuple| tuple.iter().cycle().take(k * tuple.len()).cloned().collect::<Tuple>();
    let present = |window: i64| {
        let accuracy = (s + 1).max(window / (WINDOW_PER_ACCURACY * largest));
        let gradients = gradients.get(&accuracy, || projection.gradients(s, accuracy, budget).map(Arc::new))?;
        let (ring, mut generators) = (lattice.model.sites[0].ring(window, budget), Vec::new());
        for element in lattice.needed_generators(window)? {
            for gradient in gradients.iter() {
                budget.check()?;
                let product = gradient.iter().zip(element.iter().cycle()).map(|(a, b)| ring.mul(a, b));
                generators.push(product.collect::<Result<Tuple>>()?);
            }
        }
        let mut multipliers: Vec<Tuple> = projection.series(window, budget)?.iter().map(repeated).collect();
        Ok(Presentation { u: multipliers.remove(0), multipliers, generators: Arc::new(generators) })
    };
    // These orders are attained already, and the span only counts from them.
    let for_each_copy = |orders: &[i64]| -> Vec<_> {
        orders.repeat(k).into_iter().filter_map(|order| Attained::new(field, &field.one(), order)).collect()
    };
    let module = Module { field, present: &present, descent: None, budget };
    Ok(linear::outline(&module, &for_each_copy(&lattice.minimum()?), &for_each_copy(&projection.orders))?.colength())
}

impl Curve {
    /// e(M), for a curve in two or more coordinates.
    fn excess_of_gradients(&self, ideal: &Ideal, budget: &Budget) -> Result<Answer<i64>> {
        let forms = ideal.product(&self.differentials())?;
        ideal.decide(budget, |lattice| {
            let projection = Projection::of(&lattice.model, self.dimension(), budget)?;
            let own = projection.codimension() as i64 * lattice.outline()?.colength();
            let over_du =
                lattice.index()? + projection.orders_of_du.iter().sum::<i64>() - lattice.beside(&forms)?.index()?;
            Ok(colength_of_gradients(lattice, &projection)? - own - over_du)
        })
    }

    /// dim T¹, by a way that does not need a complete intersection.
    pub(super) fn tjurina_by_gradients(&self, budget: &Budget) -> Result<Answer<i64>> {
        self.excess_of_gradients(&self.canonical(), budget)
    }

    /// The length of the torsion of the Kähler differentials. For a Gorenstein curve it is the Tjurina number.
    pub fn torsion(&self, budget: &Budget) -> Result<Answer<i64>> {
        let mut certainty = Certainty::Exact;
        let found = match self.is_gorenstein(budget)?.note(&mut certainty) {
            true => self.tjurina(budget)?,
            false => self.excess_of_gradients(&self.ring(), budget)?,
        };
        Ok(Answer { value: found.note(&mut certainty), certainty })
    }

    /// The least number of generators of the canonical module. It is 1 exactly for a Gorenstein curve.
    pub fn cohen_macaulay_type(&self, budget: &Budget) -> Result<Answer<i64>> {
        if self.has_few_equations() {
            return Ok(Answer { value: 1, certainty: self.certainty() });
        }
        self.canonical().length(&self.maximal_ideal().product(&self.canonical())?, budget)
    }
}

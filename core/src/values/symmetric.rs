//! Value sets of conjugate branches whose splitting field is out of reach, proved where they are as symmetric as can be.
//!
//! Let g(α) be the dimension of t^α Ō over its part in the ideal. It can only fall as α rises, and is no larger modulo
//! a prime than it truly is. If β ≤ α is constant on each orbit, g(β) is known exactly from the descended model. So where
//! g(α) modulo the prime equals that, it is the true g(α), and a value α found there is a true one. Once that holds for
//! every absolute value, the sets are equal. If the set is the same however each orbit is numbered, no numbering can
//! have spoilt it, and one value stands for all its permutations.

use std::collections::HashSet;

use super::ValueSet;
use crate::curve::{Choice, Key, Model};
use crate::ideal::Lattice;
use crate::linear::gaps_from;
use crate::{Answer, Budget, Error, Order, Result, Undefined, Value};

#[derive(Clone)]
struct IsProved(bool);

/// The pairs of branches that follow each other in an orbit. Swapping them generates all its permutations.
fn neighbours(model: &Model) -> Vec<(usize, usize)> {
    let next = |first: usize| {
        Some((first, (first + 1..model.site_of.len()).find(|other| model.site_of[*other] == model.site_of[first])?))
    };
    (0..model.site_of.len()).filter_map(next).collect()
}

impl ValueSet {
    /// A random model whose values are proved to be the true ones, where there is no exact model to decide them.
    pub(super) fn proved_by_symmetry<'a>(&'a self, budget: &'a Budget) -> Result<Option<Lattice<'a>>> {
        let (ideal, scope) = (&self.ideal, self.ideal.scope());
        if !ideal.has_plain_generators() || ideal.curve().decides_exactly(scope, budget)? {
            return Ok(None);
        }
        let descended = ideal.curve().descended_for_lengths(scope, ideal.marks(), budget)?;
        let Some(key) = descended.filter(|key| key.scope == *scope) else { return Ok(None) };
        let attempt = || {
            let (exact, random) = (
                ideal.lattice(&key, budget)?,
                ideal.lattice(&Key { choice: Choice::Random(0), ..key.clone() }, budget)?,
            );
            Ok(exact.kept(|| proves(&exact, &random).map(IsProved))?.0.then_some(random))
        };
        match attempt() {
            // A bad prime.
            Err(Error::Undefined(Undefined::DivisionByZero)) => Ok(None),
            outcome => outcome,
        }
    }

    /// The minimal generators of a set that is proved so. They are as certain as those of Γ.
    pub(super) fn generators_by_symmetry(&self, budget: &Budget) -> Result<Option<Answer<Vec<Value>>>> {
        let Some(lattice) = self.proved_by_symmetry(budget)? else { return Ok(None) };
        if self.ideal.is_ring() {
            return Ok(Some(Answer::exact(lattice.minimal_generators()?.to_vec())));
        }
        let semiring = self.ideal.curve().ring().values().generators(budget)?;
        semiring.try_map(|semiring| lattice.generators_in(&lattice.table()?, Some(&semiring))).map(Some)
    }
}

fn proves(exact: &Lattice, random: &Lattice) -> Result<bool> {
    let (model, conductor) = (&exact.model, random.conductor()?);
    // Then the ideal modulo the prime is the reduction of the true one.
    let is_good = random.index()? == exact.index()?
        && random.minimum()? == model.by_branch(&exact.minimum()?)
        && conductor == model.by_branch(&exact.conductor()?);
    if !is_good {
        return Ok(false);
    }
    let (values, neighbours) = (random.absolute_values()?, neighbours(model));
    let all: HashSet<&Value> = values.iter().collect();
    let gaps =
        |lattice: &Lattice, from: &[i64]| lattice.with_module(|module| gaps_from(module, &*lattice.outline()?, from));
    for value in values.iter() {
        exact.budget.check()?;
        for &(i, j) in &neighbours {
            let mut swapped = value.clone();
            swapped.swap(i, j);
            if !all.contains(&swapped) {
                return Ok(false);
            }
        }
    }
    for value in values.iter().filter(|value| neighbours.iter().all(|&(i, j)| value[i] <= value[j])) {
        let capped: Vec<i64> =
            value.iter().zip(&conductor).map(|(order, end)| Order::finite(*order).unwrap_or(*end)).collect();
        let mut least = model.by_site(&capped);
        model.site_of.iter().zip(&capped).for_each(|(site, entry)| least[*site] = least[*site].min(*entry));
        if gaps(random, &capped)? != gaps(exact, &least)? {
            return Ok(false);
        }
    }
    Ok(true)
}

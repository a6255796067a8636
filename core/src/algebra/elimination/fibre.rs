//! The local algebra of an ideal on a hypersurface u = 0, where that has finite length.
//!
//! Once all monomials of some degree are leading ones, Nakayama's lemma puts them in the ideal. So only finitely
//! many degrees are looked at, whatever the ideal does away from the origin.

use super::completion::{Completion, Kind, Relation};
use super::reduction::{Over, Reduction};
use super::ring::Ring;
use super::staircase::staircase;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{Exponents, power_of};
use crate::{Budget, Result};

/// Its polynomials have u as one more variable, the last.
pub(crate) struct Fibre<C = Scalar> {
    /// What u stands for.
    pub(crate) parameter: Multivariate,
    /// Elements of the ideal. Their leading terms are free of u, and generate the leading ideal of the fibre.
    pub(crate) relations: Vec<Relation<C>>,
    /// The monomials, without u, that are a basis of the fibre.
    pub(crate) basis: Vec<Exponents>,
}

pub(crate) struct FibreSearch<K: Reduction = Domain> {
    parameter: Multivariate,
    completion: Completion<K>,
    basis: Option<Vec<Exponents>>,
    count: usize,
}

impl<K: Reduction> FibreSearch<K> {
    /// For equations in `count` variables, or in those and u.
    pub(crate) fn new(field: &K, count: usize, equations: &[Over<K>], parameter: &Multivariate) -> Self {
        // A coordinate that is u itself is renamed, which spares the reductions that would replace it.
        let renamed =
            (0..count).find(|&variable| *parameter == Multivariate::variable(field.scalars(), variable, count));
        let widen = |f: &Over<K>, renamed: Option<usize>| {
            f.renamed(|exponents| {
                let mut exponents = exponents.clone();
                if exponents.len() == count {
                    let moved = renamed.map_or(0, |variable| std::mem::take(&mut exponents[variable]));
                    exponents.push(moved);
                }
                exponents
            })
        };
        let minus_u = (power_of(count, 1, count + 1), field.whole(-1));
        let definition = widen(&field.polynomial(parameter), None).into_iter().chain([minus_u]).collect();
        let ring = Ring { field: field.clone(), weights: [power_of(count, -1, count + 1), vec![-1; count + 1]] };
        let generators = std::iter::once(definition).chain(equations.iter().map(|f| widen(f, renamed)));
        let completion = Completion::new(ring, Kind::Local, generators);
        FibreSearch { parameter: parameter.clone(), completion, basis: None, count }
    }

    pub(crate) fn work(&self) -> usize {
        self.completion.work
    }

    /// Past the degrees of a finite basis, every monomial is in the ideal already.
    fn can_matter(&self, degree: i64) -> bool {
        self.basis
            .as_ref()
            .is_none_or(|basis| degree <= basis.iter().map(|monomial| monomial.iter().sum()).max().unwrap_or(0))
    }

    /// Goes on through a degree, and gives the fibre if that is known by then.
    pub(crate) fn advance(&mut self, degree: i64, budget: &Budget) -> Result<Option<Fibre<K::Coefficient>>> {
        while let Some(next) = self.completion.next_degree().filter(|next| self.can_matter(*next)) {
            if next > degree {
                return Ok(None);
            } else if self.completion.step(budget)? {
                self.basis = staircase(&self.completion.leading_exponents(), self.count, budget)?;
            }
        }
        let fibre =
            |basis| Fibre { parameter: self.parameter.clone(), relations: self.completion.basis().collect(), basis };
        Ok(self.basis.clone().map(fibre))
    }
}

/// A minimal choice of equations whose fibre has the given length, which none may go below; None if even all of them
/// leave a longer one. If the quotient by them all is free over the series in u, the choice has the same local ideal.
pub(crate) fn essential(
    field: &Domain,
    equations: &[Multivariate],
    parameter: &Multivariate,
    length: usize,
    budget: &Budget,
) -> Result<Option<Vec<Multivariate>>> {
    let count = parameter.variable_count();
    let within = |equations: &[Multivariate], degree: i64| {
        let fibre = FibreSearch::new(field, count, equations, parameter).advance(degree, budget)?;
        Ok::<_, crate::Error>(fibre.filter(|fibre| fibre.basis.len() == length))
    };
    let Some(fibre) = within(equations, length as i64)? else { return Ok(None) };
    let degree = fibre.basis.iter().map(|monomial| monomial.iter().sum::<i64>() + 1).max().unwrap_or(0);
    let mut chosen = equations.to_vec();
    for index in (0..chosen.len()).rev() {
        let fewer = [&chosen[..index], &chosen[index + 1..]].concat();
        if fewer.len() + 1 >= count && within(&fewer, degree)?.is_some() {
            chosen = fewer;
        }
    }
    Ok(Some(chosen))
}

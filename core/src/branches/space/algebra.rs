//! Multiplication in a local ring that is free over K[[u]], on the monomial basis of its fibre.

use std::collections::HashMap;
use std::sync::Arc;

use super::longest::Longest;
use super::matrix::Matrix;
use super::table::{Rule, Rules, Table, Term};
use crate::algebra::elimination::Fibre;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::Exponents;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Stage};

pub(super) struct Algebra {
    pub(super) field: Domain,
    /// Its basis is sorted, with 1 first.
    pub(super) fibre: Fibre,
    matrices: Longest<Vec<Matrix>>,
}

/// Sorts a leading monomial before those that are deeper in the maximal ideal.
fn depth(monomial: &[i64]) -> (i64, Exponents) {
    (monomial.iter().sum(), monomial.iter().rev().copied().collect())
}

fn moved(monomial: &[i64], variable: usize, by: i64) -> Exponents {
    let mut moved = monomial.to_vec();
    moved[variable] += by;
    moved
}

impl Algebra {
    pub(super) fn new(field: &Domain, mut fibre: Fibre) -> Algebra {
        fibre.basis.arrange_by_key(|monomial| depth(monomial));
        Algebra { field: field.clone(), fibre, matrices: Longest::new() }
    }

    pub(super) fn rank(&self) -> usize {
        self.fibre.basis.len()
    }

    /// The matrix of each coordinate, modulo at least this power of u.
    pub(super) fn matrices(&self, precision: i64, budget: &Budget) -> Result<Arc<Vec<Matrix>>> {
        self.matrices.get(precision, |precision| {
            Limit::Terms.check(precision)?;
            let rules = self.rules(precision, budget)?;
            budget.reserve_items::<Scalar>(rules.rules.len().saturating_mul(self.rank()))?;
            let mut table = Table::new(&self.field, &rules);
            for k in 0..precision.as_size() {
                budget.step(Stage::Branches, k, Some(precision.as_size()))?;
                table.extend(budget)?;
            }
            Ok(rules.border.iter().map(|slots| slots.iter().map(|&slot| table.expansion(slot)).collect()).collect())
        })
    }

    fn rules(&self, precision: i64, budget: &Budget) -> Result<Rules> {
        let (field, basis, count) = (&self.field, &self.fibre.basis, self.fibre.basis[0].len());
        // Monomials of this degree are multiples of u.
        let stride = depth(&basis[basis.len() - 1]).0 + 1;
        let (mut monomials, mut slots) = (basis.clone(), basis.iter().cloned().zip(0..).collect::<HashMap<_, usize>>());
        let mut slot = |monomials: &mut Vec<Exponents>, monomial: Exponents| {
            *slots.entry(monomial).or_insert_with_key(|monomial| {
                monomials.push(monomial.clone());
                monomials.len() - 1
            })
        };
        let border: Vec<Vec<usize>> =
            (0..count).map(|j| basis.iter().map(|b| slot(&mut monomials, moved(b, j, 1))).collect()).collect();
        let cost = |&j: &usize| border[j].iter().filter(|slot| **slot >= basis.len()).count();
        let mut rules: Vec<Rule> = (0..basis.len()).map(Rule::Basis).collect();
        while let Some(monomial) = monomials.get(rules.len()).cloned() {
            budget.check()?;
            Limit::Terms.check(monomials.len())?;
            if let Some(relation) = self.fibre.relations.iter().find(|relation| relation.leading[..count] == monomial) {
                let leading = relation.polynomial.coefficient(&relation.leading).expect("a leading term");
                let (scale, mut terms) = (field.neg(&field.inv(leading)), Vec::new());
                for (exponents, entry) in relation.polynomial.iter().filter(|term| term.0 != relation.leading) {
                    let (other, power) = (&exponents[..count], exponents[count]);
                    if power + depth(other).0 / stride < precision {
                        let slot = slot(&mut monomials, other.to_vec());
                        terms.push(Term { power: power.as_size(), slot, coefficient: field.mul(entry, &scale) });
                    }
                }
                rules.push(Rule::Relation(terms));
            } else {
                let is_outside = |lower: Exponents| basis.binary_search_by_key(&depth(&lower), |b| depth(b)).is_err();
                let variables = (0..count).filter(|&j| monomial[j] > 0 && is_outside(moved(&monomial, j, -1)));
                let variable = variables.min_by_key(cost).expect("not a corner of the staircase");
                rules.push(Rule::Product { variable, slot: slot(&mut monomials, moved(&monomial, variable, -1)) });
            }
        }
        let mut order: Vec<usize> = (0..rules.len()).collect();
        order.arrange_by_key(|&slot| std::cmp::Reverse(depth(&monomials[slot])));
        Ok(Rules { rules, order, border })
    }
}

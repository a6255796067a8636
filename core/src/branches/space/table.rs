//! The expansions of monomials in a basis over K[[u]].
//!
//! Each monomial outside the basis is the leading one of a relation, or a variable times another such monomial. Either
//! way a coefficient of its expansion depends only on earlier coefficients and on deeper monomials, so all are found
//! in one pass, by rising power of u.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_ratio::RBig;

use super::matrix::Vector;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar, fractions, integers};
use crate::algebra::polynomial::{EXACT, Series};
use crate::{Budget, Result};

/// How a monomial is expanded. Other monomials are named by their slots.
pub(super) enum Rule {
    Basis(usize),
    Relation(Vec<Term>),
    Product { variable: usize, slot: usize },
}

/// A multiple of a power of u times the monomial in a slot.
pub(super) struct Term {
    pub(super) power: usize,
    pub(super) slot: usize,
    pub(super) coefficient: Scalar,
}

pub(super) struct Rules {
    pub(super) rules: Vec<Rule>,
    /// The slots, deepest monomial first.
    pub(super) order: Vec<usize>,
    /// For each variable, the slots of its products with the basis.
    pub(super) border: Vec<Vec<usize>>,
}

/// Nonzero coefficients, by rising basis element.
type Terms = Vec<(usize, Scalar)>;

/// The coefficients of one power of u, by slot. The lists are empty if all are zero.
#[derive(Default)]
struct Level {
    plain: Vec<Terms>,
    /// The same times `denominator`, which spares the inner loop all gcds.
    cleared: Vec<Terms>,
    denominator: UBig,
}

pub(super) struct Table<'a> {
    field: &'a Domain,
    rules: &'a Rules,
    levels: Vec<Level>,
    /// The levels after the first that are not zero.
    occupied: Vec<usize>,
}

impl<'a> Table<'a> {
    pub(super) fn new(field: &'a Domain, rules: &'a Rules) -> Self {
        Table { field, rules, levels: Vec::new(), occupied: Vec::new() }
    }

    /// An empty sum stands for zeros.
    fn add_multiple(&self, sum: &mut Vec<Scalar>, factor: &Scalar, terms: &[(usize, Scalar)]) {
        for (i, entry) in terms {
            sum.resize_with(sum.len().max(i + 1), || self.field.zero());
            sum[*i] = self.field.add(&sum[*i], &self.field.mul(factor, entry));
        }
    }

    /// What the finished levels alone give to the next, for each slot.
    fn carried(&self, budget: &Budget) -> Result<Vec<Vec<Scalar>>> {
        let (field, k) = (self.field, self.levels.len());
        let pairs = self.occupied.iter().map(|&j| (&self.levels[j], &self.levels[k - j]));
        let pairs: Vec<_> = pairs.filter(|pair| !pair.1.plain.is_empty()).collect();
        let denominators: Vec<UBig> = pairs.iter().map(|(a, b)| &a.denominator * &b.denominator).collect();
        let common = denominators.iter().fold(UBig::ONE, integers::lcm);
        let weights =
            denominators.iter().map(|own| field.rational(&(&common / own).into())).collect::<Result<Vec<_>>>()?;
        let reciprocal = field.rational(&(RBig::ONE / common))?;
        let carried = |rule: &Rule| {
            let mut sum = Vec::new();
            match rule {
                Rule::Basis(index) if k == 0 => self.add_multiple(&mut sum, &field.one(), &[(*index, field.one())]),
                Rule::Basis(_) => {}
                Rule::Relation(terms) => {
                    for Term { power, slot, coefficient: entry } in
                        terms.iter().filter(|term| (1..=k).contains(&term.power))
                    {
                        self.add_multiple(
                            &mut sum,
                            entry,
                            self.levels[k - power].plain.get(*slot).map_or(&[], |terms| terms),
                        );
                    }
                }
                Rule::Product { variable, slot } => {
                    for ((lower, upper), weight) in pairs.iter().zip(&weights) {
                        for (i, entry) in &lower.cleared[*slot] {
                            let column = &upper.cleared[self.rules.border[*variable][*i]];
                            if !column.is_empty() {
                                self.add_multiple(&mut sum, &field.mul(entry, weight), column);
                            }
                        }
                    }
                    field.scale(&mut sum, &reciprocal);
                }
            }
            if sum.is_empty() { Ok(sum) } else { budget.check().map(|()| sum) }
        };
        self.rules.rules.iter().map(carried).collect()
    }

    /// Adds the next power of u.
    pub(super) fn extend(&mut self, budget: &Budget) -> Result<()> {
        let (field, Rules { rules, order, border }) = (self.field, self.rules);
        let mut sums = self.carried(budget)?;
        let Some(start) = sums.iter().filter_map(|sum| sum.iter().position(|entry| !field.is_zero(entry))).min() else {
            self.levels.push(Level::default());
            return Ok(());
        };
        let (first, mut level) = (self.levels.first().map(|first| &first.plain), vec![Terms::new(); rules.len()]);
        for i in start..border[0].len() {
            budget.check()?;
            for &own in order {
                let at = |slot: usize, i: usize| level[slot].last().filter(|term| term.0 == i).map(|term| &term.1);
                let add = |sum: Option<Scalar>, (slot, factor): (usize, &Scalar)| {
                    let Some(term) = at(slot, i).map(|entry| field.mul(factor, entry)) else { return sum };
                    Some(sum.map_or_else(|| term.clone(), |sum| field.add(&sum, &term)))
                };
                if let (Rule::Product { variable, slot }, Some(first)) = (&rules[own], first)
                    && let Some(entry) = at(*slot, i.wrapping_sub(1))
                {
                    self.add_multiple(&mut sums[own], entry, &first[border[*variable][i - 1]]);
                }
                let so_far = sums[own].get(i).filter(|entry| !field.is_zero(entry)).cloned();
                let value = match &rules[own] {
                    Rule::Basis(_) => so_far,
                    Rule::Relation(terms) => terms
                        .iter()
                        .filter(|term| term.power == 0)
                        .map(|term| (term.slot, &term.coefficient))
                        .fold(so_far, add),
                    Rule::Product { variable, slot } => {
                        let constant = first.unwrap_or(&level)[*slot].iter();
                        constant.map(|(j, entry)| (border[*variable][*j], entry)).fold(so_far, add)
                    }
                };
                level[own].extend(value.filter(|value| !field.is_zero(value)).map(|value| (i, value)));
            }
        }
        let denominator = fractions::common_denominator(level.iter().flatten().map(|term| &term.1));
        let (factor, mut cleared) = (field.rational(&denominator.clone().into())?, level.clone());
        cleared.iter_mut().flatten().for_each(|term| term.1 = field.mul(&term.1, &factor));
        self.occupied.extend(first.map(|_| self.levels.len()));
        self.levels.push(Level { plain: level, cleared, denominator });
        Ok(())
    }

    pub(super) fn expansion(&self, slot: usize) -> Vector {
        let mut entries = BTreeMap::new();
        for &k in [0].iter().chain(&self.occupied) {
            for (i, entry) in &self.levels[k].plain[slot] {
                entries.entry(*i).or_insert_with(|| Series::zero(EXACT)).terms.push((k as i64, entry.clone()));
            }
        }
        entries.into_iter().collect()
    }
}

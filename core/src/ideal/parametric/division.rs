//! Multiplication in a local ring that is free over the series in u, on the monomial basis of its fibre.
//!
//! A monomial is divided by the relations of the fibre (Grauert). Give each coordinate the weight 1, and u one so large
//! that no term of a relation weighs less than its first. No step then lowers the weight, and each weight has finitely
//! many monomials, so finitely many steps settle each coefficient.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::slice;

use super::lazy::{FAR, Lazy};
use crate::algebra::constructible::{General, Quotient};
use crate::algebra::elimination::Fibre;
use crate::algebra::polynomial::{Exponents, Monomial, Ordered, power_of};
use crate::{Limit, Result};

/// The steps that are taken at once. A division that ends by then gives polynomials, whose zeros cost nothing later.
const FIRST_STEPS: usize = 8;

/// The columns, as series in u.
pub(super) type Matrix = Vec<Vec<Lazy>>;

struct Division {
    fibre: Rc<Fibre<Quotient>>,
    weight_of_u: i64,
    /// The terms that are still to be divided, by weight and then by their exponents from that of u back. That is the
    /// order of the relations' terms.
    pending: BTreeMap<(i64, Exponents), Quotient>,
    /// For each monomial of the basis, its coefficients so far by the power of u.
    found: Vec<BTreeMap<i64, Quotient>>,
}

impl Division {
    /// Subtracts factor · a · monomial, whose last exponent is that of u.
    fn subtract(&mut self, general: &General, mut monomial: Exponents, factor: &Quotient, a: &Quotient) -> Result<()> {
        let (power, rest) = monomial.split_last().expect("a power of u");
        let entry = match self.fibre.basis.iter().position(|own| own == rest) {
            Some(index) => self.found[index].entry(*power).or_default(),
            None => {
                let weight = self.weight(rest, *power);
                monomial.reverse();
                self.pending.entry((weight, monomial)).or_default()
            }
        };
        general.subtract(slice::from_mut(entry), factor, slice::from_ref(a))
    }

    fn weight(&self, exponents: &[i64], power: i64) -> i64 {
        power.saturating_mul(self.weight_of_u).saturating_add(exponents.iter().sum())
    }

    /// The least power of u whose coefficient at a monomial of the basis may still change.
    fn unsettled(&self, index: usize) -> i64 {
        let Some(((weight, _), _)) = self.pending.first_key_value() else { return FAR };
        (weight - self.weight(&self.fibre.basis[index], 0) - 1).div_euclid(self.weight_of_u) + 1
    }

    fn step(&mut self, general: &General) -> Result<()> {
        general.space.budget.check()?;
        Limit::Terms.check(self.pending.len())?;
        let Some(((_, mut monomial), factor)) = self.pending.pop_first() else { return Ok(()) };
        if factor.is_plainly_zero() {
            return Ok(());
        }
        monomial.reverse();
        let fibre = self.fibre.clone();
        let divisors =
            fibre.relations.iter().filter_map(|relation| Some((relation, monomial.over(&relation.leading)?)));
        let (relation, shift) =
            divisors.min_by_key(|entry| entry.0.polynomial.len()).expect("no monomial of the basis");
        for (other, a) in relation.polynomial.iter().filter(|term| term.0 != relation.leading) {
            self.subtract(general, other.times(&shift)?, &factor, a)?;
        }
        Ok(())
    }
}

/// The least that serves, since the monomials to divide grow with a power of it.
fn weight_of_u(fibre: &Fibre<Quotient>) -> i64 {
    let mut weight = 1;
    for relation in &fibre.relations {
        let leading: i64 = relation.leading.iter().sum();
        for monomial in relation.polynomial.monomials() {
            if let [rest @ .., power @ (1..)] = &monomial[..] {
                weight = weight.max((leading - rest.iter().sum::<i64>() + power - 1).div_euclid(*power));
            }
        }
    }
    weight
}

/// A monomial, as a series in u for each one of the basis. The relations must be monic.
fn expansion(general: &General, fibre: &Rc<Fibre<Quotient>>, monomial: Exponents) -> Result<Vec<Lazy>> {
    let found = vec![BTreeMap::new(); fibre.basis.len()];
    let mut division =
        Division { fibre: fibre.clone(), weight_of_u: weight_of_u(fibre), pending: BTreeMap::new(), found };
    division.subtract(general, monomial, &general.space.integer(-1), &general.space.integer(1))?;
    (0..FIRST_STEPS).try_for_each(|_| division.step(general))?;
    if division.pending.is_empty() {
        return Ok(division.found.into_iter().map(Lazy::polynomial).collect());
    }
    let shared = Rc::new(RefCell::new(division));
    let series = |index: usize| {
        let (own, division) = (shared.clone(), shared.borrow());
        let first = division.found[index].keys().next().map_or(FAR, |power| *power);
        Lazy::new(first.min(division.unsettled(index))..FAR, move |general, power| {
            let mut division = own.borrow_mut();
            while division.unsettled(index) <= power {
                division.step(general)?;
            }
            Ok(division.found[index].get(&power).cloned().unwrap_or_default())
        })
    };
    Ok((0..fibre.basis.len()).map(series).collect())
}

/// The matrix of each of `count` coordinates.
pub(super) fn matrices(general: &General, fibre: &Rc<Fibre<Quotient>>, count: usize) -> Result<Vec<Matrix>> {
    Limit::Terms.check(fibre.basis.len().saturating_pow(2).saturating_mul(count))?;
    let (mut known, mut matrices) = (BTreeMap::<Exponents, Vec<Lazy>>::new(), vec![Matrix::new(); count]);
    for (coordinate, matrix) in matrices.iter_mut().enumerate() {
        for own in &fibre.basis {
            let monomial = [&own[..], &[0]].concat().times(&power_of(coordinate, 1, count + 1))?;
            if !known.contains_key(&monomial) {
                known.insert(monomial.clone(), expansion(general, fibre, monomial.clone())?);
            }
            matrix.push(known[&monomial].clone());
        }
    }
    Ok(matrices)
}

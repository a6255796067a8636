//! Scalings. A torus multiplies each coefficient by a character, which is a vector of exponents.
//!
//! The multiplicative group of an algebraically closed field is divisible. So given nonzero ratios are the values of
//! the characters at some point exactly if they satisfy every integer relation among the characters. Euclid's algorithm
//! finds the relations, and no root is needed to test them.

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::{Budget, Limit, Result};

/// A coefficient of two forms.
pub(super) struct Coefficient {
    pub(super) character: Vec<i64>,
    pub(super) values: [Scalar; 2],
}

/// `target −= times · source`. The shorter one counts as filled with zeros.
fn subtract(target: &mut Vec<i64>, times: i64, source: &[i64]) -> Result<()> {
    target.resize(target.len().max(source.len()), 0);
    for (entry, other) in target.iter_mut().zip(source) {
        let difference = i128::from(*entry) - i128::from(times) * i128::from(*other);
        Limit::Degree.check(difference)?;
        *entry = difference as i64;
    }
    Ok(())
}

/// The product of powers of nonzero numbers.
pub(super) fn monomial(field: &Domain, bases: &[Scalar], exponents: &[i64], budget: &Budget) -> Result<Scalar> {
    let mut product = field.one();
    for (base, &exponent) in bases.iter().zip(exponents).filter(|(_, exponent)| **exponent != 0) {
        budget.check()?;
        base.check_power(exponent)?;
        let base = if exponent < 0 { field.inv(base) } else { base.clone() };
        product = field.mul(&product, &field.pow(&base, exponent.unsigned_abs()));
    }
    Ok(product)
}

/// The group that some characters generate, in Hermite's form.
pub(super) struct Characters {
    /// By leading column. After its exponents, a row has its coefficients in the characters that were added.
    rows: Vec<Option<Vec<i64>>>,
    count: usize,
}

impl Characters {
    pub(super) fn new(width: usize) -> Characters {
        Characters { rows: vec![None; width], count: 0 }
    }

    /// Adds a character. If a multiple of it was there already, the relation that says so for the least one. With
    /// the earlier relations it generates them all.
    pub(super) fn add(&mut self, character: &[i64]) -> Result<Option<Vec<i64>>> {
        let (width, mut row) = (self.rows.len(), character.to_vec());
        row.resize(width + self.count, 0);
        row.push(1);
        self.count += 1;
        let (mut is_new, mut has_changed) = (false, false);
        for column in 0..width {
            let Some(known) = &mut self.rows[column] else {
                is_new = row[column] != 0;
                if is_new {
                    self.rows[column] = Some(std::mem::take(&mut row));
                    break;
                }
                continue;
            };
            while row[column] != 0 {
                let times = row[column] / known[column];
                subtract(&mut row, times, known)?;
                if row[column] != 0 {
                    std::mem::swap(&mut row, known);
                    has_changed = true;
                }
            }
        }
        if is_new || has_changed {
            self.shorten()?;
        }
        if is_new {
            return Ok(None);
        }
        let sign = row[width + self.count - 1].signum();
        Ok(Some(row[width..].iter().map(|times| times * sign).collect()))
    }

    /// Keeps the entries above each lead smaller than it.
    fn shorten(&mut self) -> Result<()> {
        for column in 0..self.rows.len() {
            let (above, rest) = self.rows.split_at_mut(column);
            let Some(pivot) = &rest[0] else { continue };
            for row in above.iter_mut().flatten() {
                let times = row[column] / pivot[column];
                subtract(row, times, pivot)?;
            }
        }
        Ok(())
    }

    /// A basis, each element with its coefficients in the characters that were added.
    pub(super) fn basis(&self) -> impl Iterator<Item = (&[i64], &[i64])> {
        self.rows.iter().flatten().map(|row| row.split_at(self.rows.len()))
    }

    /// An element of the group in that basis.
    pub(super) fn coordinates(&self, character: &[i64]) -> Result<Vec<i64>> {
        let (mut rest, mut coordinates) = (character.to_vec(), Vec::new());
        for (column, row) in self.rows.iter().enumerate() {
            let Some(row) = row else { continue };
            let times = rest[column] / row[column];
            subtract(&mut rest, times, &row[..self.rows.len()])?;
            coordinates.push(times);
        }
        Ok(coordinates)
    }
}

/// The first coefficient that no scaling can match together with those before it.
pub(super) struct Mismatch {
    pub(super) index: usize,
    /// The least power of it that powers of the earlier ones make invariant, in each form. If there is none, it is
    /// zero in one form and can be scaled to 1 in the other.
    pub(super) values: [Scalar; 2],
}

pub(super) fn first_mismatch(field: &Domain, all: &[Coefficient], budget: &Budget) -> Result<Option<Mismatch>> {
    let (mut group, mut ratios) = (Characters::new(all[0].character.len()), Vec::new());
    for (index, Coefficient { character, values: [a, b] }) in all.iter().enumerate() {
        budget.check()?;
        let relation = group.add(character)?;
        if !field.is_zero(a) && !field.is_zero(b) {
            ratios.push(field.div(a, b));
            let Some(relation) = &relation else { continue };
            if field.is_one(&monomial(field, &ratios, relation, budget)?) {
                continue;
            }
        }
        let invariant = |side: usize| match &relation {
            _ if field.is_zero(&all[index].values[side]) => Ok(field.zero()),
            None => Ok(field.one()),
            Some(relation) => {
                let values: Vec<_> = all[..=index].iter().map(|known| known.values[side].clone()).collect();
                monomial(field, &values, relation, budget)
            }
        };
        return Ok(Some(Mismatch { index, values: [invariant(0)?, invariant(1)?] }));
    }
    Ok(None)
}

/// Equations "character = value" after a change of the unknowns that makes each a pure power of one.
pub(super) struct Diagonal {
    /// For each new unknown, its exponent and the value of that power. One that is free is set to 1.
    pub(super) powers: Vec<(u64, Scalar)>,
    /// For each old unknown, its exponents in the new ones.
    pub(super) unknowns: Vec<Vec<i64>>,
}

impl Diagonal {
    /// The equations for a scaling that takes the second values to the first. There must be no mismatch.
    pub(super) fn between(field: &Domain, all: &[Coefficient], budget: &Budget) -> Result<Diagonal> {
        let width = all[0].character.len();
        let (mut group, mut ratios) = (Characters::new(width), Vec::new());
        for Coefficient { character, values: [a, b] } in all {
            budget.check()?;
            group.add(character)?;
            ratios.push(field.div(a, b));
        }
        let equation = |(character, exponents): (&[i64], &[i64])| {
            Ok((character.to_vec(), monomial(field, &ratios, exponents, budget)?))
        };
        Diagonal::new(field, width, group.basis().map(equation).collect::<Result<_>>()?, budget)
    }

    /// The characters must be independent. A solution lies in a field exactly if each of the roots does.
    pub(super) fn new(
        field: &Domain,
        width: usize,
        mut equations: Vec<(Vec<i64>, Scalar)>,
        budget: &Budget,
    ) -> Result<Diagonal> {
        let mut powers = vec![(1, field.one()); width];
        let mut unknowns: Vec<Vec<i64>> = (0..width).map(|i| (0..width).map(|j| (i == j).into()).collect()).collect();
        // Each round solves an equation, or leaves a remainder that is smaller than every exponent before.
        while !equations.is_empty() {
            let positions = (0..equations.len()).flat_map(|row| (0..width).map(move |column| (row, column)));
            let size = |&(row, column): &(usize, usize)| equations[row].0[column].abs();
            let (row, column) = positions.filter(|at| size(at) > 0).min_by_key(size).expect("independent characters");
            let (mut pivot, value) = equations.remove(row);
            for (other, other_value) in &mut equations {
                let times = other[column] / pivot[column];
                subtract(other, times, &pivot)?;
                *other_value =
                    field.mul(other_value, &monomial(field, std::slice::from_ref(&value), &[-times], budget)?);
            }
            let mut quotients: Vec<i64> = pivot.iter().map(|exponent| exponent / pivot[column]).collect();
            quotients[column] = 0;
            for exponents in
                equations.iter_mut().map(|equation| &mut equation.0).chain(&mut unknowns).chain([&mut pivot])
            {
                let times = exponents[column];
                subtract(exponents, times, &quotients)?;
            }
            let is_alone = pivot.iter().filter(|exponent| **exponent != 0).count() == 1;
            if is_alone && equations.iter().all(|other| other.0[column] == 0) {
                let value = if pivot[column] < 0 { field.inv(&value) } else { value };
                powers[column] = (pivot[column].unsigned_abs(), value);
            } else {
                equations.push((pivot, value));
            }
        }
        Ok(Diagonal { powers, unknowns })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_at_a_point_of_the_torus_are_recognised_and_solved() {
        let (field, budget, mut random) = (&Domain::prime(101), &Budget::unlimited(), fastrand::Rng::with_seed(2));
        for _ in 0..200 {
            let point: Vec<_> = (0..3).map(|_| field.integer(random.i64(1..101))).collect();
            let (mut all, mut group) = (Vec::new(), Characters::new(3));
            for _ in 0..random.usize(1..7) {
                let character: Vec<i64> = (0..3).map(|_| random.i64(-3..7)).collect();
                group.add(&character).unwrap();
                let values = [monomial(field, &point, &character, budget).unwrap(), field.one()];
                all.push(Coefficient { character, values });
            }
            assert!(first_mismatch(field, &all, budget).unwrap().is_none());
            let at = |point: &[Scalar], character: &[i64]| monomial(field, point, character, budget).unwrap();
            let equations = group.basis().map(|(character, _)| (character.to_vec(), at(&point, character))).collect();
            let Diagonal { powers, unknowns } = Diagonal::new(field, 3, equations, budget).unwrap();
            let root = |(n, a): &(u64, Scalar)| (1..101).map(Scalar::Residue).find(|x| field.pow(x, *n) == *a).unwrap();
            let roots: Vec<_> = powers.iter().map(root).collect();
            let solution: Vec<_> = unknowns.iter().map(|exponents| at(&roots, exponents)).collect();
            assert!(all.iter().all(|known| at(&solution, &known.character) == known.values[0]));

            let character = all[0].character.clone();
            all.push(Coefficient { character, values: [all[0].values[0].clone(), field.integer(2)] });
            assert_eq!(first_mismatch(field, &all, budget).unwrap().unwrap().index, all.len() - 1);
        }
    }
}

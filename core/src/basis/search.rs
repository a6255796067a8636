//! The first combinations of monomials that have given orders.
//!
//! Monomials enter an echelon form by rising weight. One that depends on the earlier ones has only such multiples, so
//! those are never formed, and a solution is made of the lightest monomials that allow one.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap, HashSet};

use super::solution::{Solution, without_cancellation};
use super::{Combination, Multiples, Product, Spanning, subtract_multiple};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::sorting::Arrange;
use crate::{Order, Result, Value};

/// A level and a part: a branch, or in a descended model one coordinate of an orbit. Terms that can cancel each other
/// stand close together.
type Column = (Level, usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Level {
    /// That of a term that has to cancel.
    Below(i64),
    /// That of the leading coefficients that are wanted. They come last, so a row that leads there is a solution.
    Wanted,
}

/// An entry of a row costs about this many multiplications to make from a monomial's series.
const ENTRY_COST: usize = 4;

/// The row `scale` · (monomial − Σ factor · earlier row), which leads with 1.
struct Row {
    entries: Vec<(Column, Scalar)>,
    monomial: Product,
    subtracted: Vec<(usize, Scalar)>,
    scale: Scalar,
}

pub(super) struct Search<'s, 'a> {
    spanning: &'s Spanning<'a>,
    multiples: Multiples<'a>,
    floors: Vec<i64>,
    /// The wanted branches that no solution has reached yet.
    missing: Vec<bool>,
    /// For each part, its site.
    owners: Vec<usize>,
    /// If given, no other monomials are used.
    support: Option<&'s Combination>,
    weights: Vec<Option<i64>>,
    queue: BinaryHeap<Reverse<(i64, Product)>>,
    /// The monomials whose multiples may be needed.
    alive: HashSet<Product>,
    rows: Vec<Row>,
    leads: HashMap<Column, usize>,
    /// About how many operations on machine words have been done.
    pub(super) effort: usize,
}

/// About what multiplying by an element costs.
fn cost(field: &Domain, a: &Scalar) -> usize {
    let length = match a {
        Scalar::Function(function) => 2 * (function.numerator.len() + function.denominator.len()),
        _ => 1,
    };
    (length * field.degree()).pow(2) * (1 + a.bits() / 32)
}

impl<'s, 'a> Search<'s, 'a> {
    /// Looks for orders of at least `floors`, and of just that where `value` is finite.
    pub(super) fn new(spanning: &'s Spanning<'a>, value: &[Order], floors: &[i64]) -> Result<Self> {
        let missing: Vec<bool> = value.iter().map(|order| *order != Order::Infinite).collect();
        let ends: Vec<i64> = floors.iter().zip(&missing).map(|(floor, wanted)| floor + i64::from(*wanted)).collect();
        let weight = |value: &Value, origin: &[i64]| {
            let levels = value.iter().zip(origin).enumerate();
            levels.filter_map(|(branch, (order, origin))| Some(spanning.level(branch, order.finite()? + origin))).min()
        };
        let zeros = vec![0; floors.len()];
        let generators = spanning.generator_values.iter().enumerate();
        let (model, mut owners) = (&spanning.lattice.model, Vec::new());
        for (index, site) in model.sites.iter().enumerate() {
            owners.extend(vec![index; if model.is_descended() { site.field().degree_over_ground() } else { 1 }]);
        }
        Ok(Search {
            owners,
            spanning,
            multiples: spanning.multiples(&ends)?,
            floors: floors.to_vec(),
            missing,
            support: None,
            weights: spanning.coordinate_values.iter().map(|value| weight(value, &spanning.minimum)).collect(),
            queue: generators
                .filter_map(|(index, value)| Some(Reverse((weight(value, &zeros)?, Product::of(Some(index))))))
                .collect(),
            alive: HashSet::new(),
            rows: Vec::new(),
            leads: HashMap::new(),
            effort: 0,
        })
    }

    /// Uses only the monomials of a combination.
    pub(super) fn within(self, support: &'s Combination) -> Self {
        Search { support: Some(support), ..self }
    }

    /// A combination with the orders asked for, unless there is none over this field or the effort passes `most`.
    pub(super) fn solve(&mut self, most: Option<usize>) -> Result<Option<Combination>> {
        let mut solutions: Vec<Solution> = Vec::new();
        while self.missing.contains(&true) {
            let Some(solution) = self.next(most)? else { return Ok(None) };
            let reaches = |branch: usize| solution.leading.iter().any(|entry| entry.0 == branch);
            if solution.leading.iter().any(|entry| self.missing[self.owners[entry.0]]) {
                solution.leading.iter().for_each(|entry| self.missing[self.owners[entry.0]] = false);
                solutions.retain(|earlier| !earlier.leading.iter().all(|entry| reaches(entry.0)));
                solutions.push(solution);
            }
        }
        Ok(without_cancellation(self.spanning.field(), &solutions, self.owners.len()))
    }

    fn next(&mut self, most: Option<usize>) -> Result<Option<Solution>> {
        while most.is_none_or(|most| self.effort <= most)
            && let Some(Reverse((weight, monomial))) = self.queue.pop()
        {
            let count = self.rows.len();
            let is_alive = |power: &(usize, i64)| self.alive.contains(&monomial.clone().times(power.0, -1));
            let has_multiples = match self.support {
                None => monomial.powers.iter().all(is_alive) && self.enter(&monomial)?,
                Some(support) => {
                    if support.0.contains_key(&monomial) {
                        self.enter(&monomial)?;
                    }
                    support.0.keys().any(|other| monomial.divides(other))
                }
            };
            if !has_multiples {
                continue;
            }
            let from = monomial.powers.last().map_or(0, |power| power.0);
            for (coordinate, step) in self.weights.iter().enumerate().skip(from) {
                let multiple = |step| Reverse((weight.saturating_add(step), monomial.clone().times(coordinate, 1)));
                self.queue.extend(step.map(multiple));
            }
            self.alive.insert(monomial);
            if self.rows.get(count).is_some_and(|row| row.entries[0].0.0 == Level::Wanted) {
                return self.last_solution().map(Some);
            }
        }
        Ok(None)
    }

    /// Adds a row for a monomial, unless it depends on the earlier ones.
    fn enter(&mut self, monomial: &Product) -> Result<bool> {
        let (spanning, field) = (self.spanning, self.spanning.field());
        let mut entries = Vec::new();
        for (branch, series) in self.multiples.tuple(monomial)?.iter().enumerate() {
            let level = |exponent| {
                if exponent < self.floors[branch] {
                    Level::Below(spanning.level(branch, exponent))
                } else {
                    Level::Wanted
                }
            };
            let (model, first) = (&spanning.lattice.model, self.owners.partition_point(|owner| *owner < branch));
            for (exponent, a) in &series.terms {
                let coordinates = match model.is_descended() {
                    true => model.sites[branch].field().ground_coordinates(a, spanning.lattice.budget)?,
                    false => vec![a.clone()],
                };
                let nonzero = (first..).zip(coordinates).filter(|entry| !field.is_zero(&entry.1));
                entries.extend(nonzero.map(|(part, a)| ((level(*exponent), part), a)));
            }
            self.effort += series.terms.last().map_or(0, |term| series.terms.len() * ENTRY_COST * cost(field, &term.1));
        }
        entries.arrange_by_key(|entry| entry.0);
        let mut subtracted = Vec::new();
        while let Some((column, leading)) = entries.first().cloned() {
            spanning.lattice.budget.check()?;
            let Some(&index) = self.leads.get(&column) else {
                let scale = field.inv(&leading);
                entries.iter_mut().for_each(|entry| entry.1 = field.mul(&entry.1, &scale));
                self.leads.insert(column, self.rows.len());
                self.rows.push(Row { entries, monomial: monomial.clone(), subtracted, scale });
                return Ok(true);
            };
            let source = &self.rows[index].entries;
            self.effort += source.len() * cost(field, &leading).max(cost(field, &source[source.len() - 1].1));
            subtract_multiple(field, &mut entries, &leading, source);
            subtracted.push((index, leading));
        }
        Ok(false)
    }

    /// Writes the last row in the monomials.
    fn last_solution(&self) -> Result<Solution> {
        let (field, last) = (self.spanning.field(), self.rows.len() - 1);
        let (mut shares, mut head) = (vec![field.zero(); last + 1], Combination::default());
        shares[last] = field.one();
        for (index, row) in self.rows.iter().enumerate().rev() {
            if !field.is_zero(&shares[index]) {
                self.spanning.lattice.budget.check()?;
                let coefficient = field.mul(&shares[index], &row.scale);
                for (earlier, factor) in &row.subtracted {
                    shares[*earlier] = field.sub(&shares[*earlier], &field.mul(&coefficient, factor));
                }
                head.0.insert(row.monomial.clone(), coefficient);
            }
        }
        let factor = head.make_primitive(field)?;
        let leading = self.rows[last].entries.iter().map(|((_, branch), a)| (*branch, field.mul(a, &factor)));
        Ok(Solution { head, leading: leading.collect() })
    }
}

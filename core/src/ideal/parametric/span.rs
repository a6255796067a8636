//! The leading positions of a module, one position after another.
//!
//! Positions are ordered as in the ordinary span. On each branch some coordinate has the least order, and multiplying by
//! it moves a lead on that branch by one period. So one row for each class of positions stands for the module, and only
//! the products of these rows with the other coordinates remain to be reduced. Once every class has a row, every later
//! position leads an element. All leading coefficients are units of the cell, so every member has these leads.

use std::collections::HashMap;
use std::rc::Rc;

use super::lazy::{FAR, Lazy, Tuple, combined, product};
use super::nonzero;
use crate::algebra::constructible::{General, Quotient};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Limit, Result, Stage};

/// A cautious span gives up a row after this many reductions, or once its lead has this many terms. It then finds
/// fewer leads, but in a time that is polynomial in their number.
const MOST_REDUCTIONS: usize = 24;
const MOST_TERMS: usize = 200;
/// A coefficient is computed through a chain of as many rows as the multiplicity, on the stack of a worker thread.
const MOST_ORDER: i64 = 400;

/// A coordinate of least order on one branch.
#[derive(Clone)]
pub(super) struct Uniformizer {
    pub(super) coordinate: usize,
    pub(super) order: i64,
    /// Of its leading coefficient.
    pub(super) inverse: Quotient,
}

/// The local ring.
#[derive(Clone)]
pub(crate) struct Ring {
    pub(super) coordinates: Vec<Tuple>,
    pub(super) least: Vec<Uniformizer>,
}

impl Ring {
    /// From branches that each have a coordinate tⁿ of least order: which one, and n.
    pub(crate) fn with_monomials(general: &General, coordinates: Vec<Tuple>, monomials: &[(usize, i64)]) -> Ring {
        let least = |&(coordinate, order)| Uniformizer { coordinate, order, inverse: general.space.integer(1) };
        Ring { coordinates, least: monomials.iter().map(least).collect() }
    }

    pub(super) fn select(&self, branches: &[usize]) -> Ring {
        let chosen = |tuple: &Tuple| branches.iter().map(|branch| tuple[*branch].clone()).collect();
        Ring {
            coordinates: self.coordinates.iter().map(chosen).collect(),
            least: branches.iter().map(|branch| self.least[*branch].clone()).collect(),
        }
    }

    pub(super) fn one(&self, general: &General) -> Tuple {
        vec![Lazy::monomial(general.space.integer(1), 0); self.least.len()]
    }

    pub(crate) fn differentials(&self) -> Vec<Tuple> {
        self.coordinates.iter().map(|tuple| tuple.iter().map(Lazy::euler_derivative).collect()).collect()
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Caution {
    /// Every lead is found, on a cell that shrinks as needed.
    Complete,
    /// The cell stays as it is, and a row that does not lead with one of its units is given up.
    UnitsOnly,
}

/// An element that leads at some position.
pub(super) struct Row {
    pub(super) series: Tuple,
    /// Of its leading coefficient.
    pub(super) inverse: Quotient,
}

/// An element that is still to be reduced: Σ factor · tuple.
struct Pending {
    terms: Vec<(Quotient, Tuple)>,
    /// It has no term before this position.
    next: i64,
    generator: Option<usize>,
}

pub(crate) struct Span {
    ring: Ring,
    caution: Caution,
    pub(super) origin: Vec<i64>,
    /// For each class, its branch and its least exponent less the origin.
    owners: Vec<(usize, i64)>,
    /// For each class, its first leading position.
    pub(super) pivots: Vec<Option<i64>>,
    pub(super) filled: usize,
    rows: HashMap<i64, Rc<Row>>,
    pending: Vec<Pending>,
    /// The positions before it are settled.
    pub(super) position: i64,
    /// Generators that suffice.
    pub(super) needed: Vec<usize>,
}

impl Span {
    /// No generator may have a term below the origin.
    pub(crate) fn new(
        general: &General,
        ring: &Ring,
        generators: &[Tuple],
        origin: Vec<i64>,
        caution: Caution,
    ) -> Result<Span> {
        let orders: Vec<i64> = ring.least.iter().map(|least| least.order).collect();
        if orders.iter().any(|order| *order > MOST_ORDER) {
            return Err(crate::GaveUp::Limit { what: Limit::Degree, limit: MOST_ORDER as u64 }.into());
        }
        let mut owners: Vec<_> =
            (0..orders.len()).flat_map(|i| (0..orders[i]).map(move |offset| (i, offset))).collect();
        owners.arrange_by(|&(i, a), &(j, b)| (a * orders[j]).cmp(&(b * orders[i])));
        let (ring, pivots, (rows, pending, needed)) = (ring.clone(), vec![None; owners.len()], Default::default());
        let mut span = Span { ring, caution, origin, owners, pivots, filled: 0, rows, pending, position: 0, needed };
        for (index, generator) in generators.iter().enumerate() {
            span.postpone(general, generator.clone(), 0, Some(index));
        }
        Ok(span)
    }

    /// The whole span of a module that vanishes on no branch of a reduced curve. It holds a conductor, so this ends.
    pub(super) fn complete(general: &mut General, ring: &Ring, generators: &[Tuple]) -> Result<Span> {
        let least = |branch: usize| generators.iter().map(|tuple| tuple[branch].floor()).min().unwrap_or(FAR);
        let mut span =
            Span::new(general, ring, generators, (0..ring.least.len()).map(least).collect(), Caution::Complete)?;
        while !span.is_complete() {
            span.step(general)?;
        }
        Ok(span)
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.filled == self.owners.len()
    }

    pub(super) fn period(&self) -> i64 {
        self.owners.len() as i64
    }

    /// From here on every position leads an element. The span must be complete.
    pub(super) fn bound(&self) -> i64 {
        self.pivots.iter().flatten().max().expect("a class") - self.period() + 1
    }

    /// The branch and the exponent at a position.
    pub(super) fn locate(&self, position: i64) -> (usize, i64) {
        let (branch, offset) = self.owners[(position % self.period()).as_size()];
        (branch, self.origin[branch] + position / self.period() * self.ring.least[branch].order + offset)
    }

    /// The branch and the exponent that the next step settles.
    pub(crate) fn next_place(&self) -> (usize, i64) {
        self.locate(self.position)
    }

    pub(super) fn is_led(&self, position: i64) -> bool {
        self.pivots[(position % self.period()).as_size()].is_some_and(|pivot| pivot <= position)
    }

    fn postpone(&mut self, general: &General, tuple: Tuple, from: i64, generator: Option<usize>) {
        let turns =
            |(branch, series): (usize, &Lazy)| (series.floor() - self.origin[branch]) / self.ring.least[branch].order;
        let turns = tuple.iter().enumerate().map(turns).min().expect("a branch");
        let next = turns.saturating_mul(self.period()).max(from);
        self.pending.push(Pending { terms: vec![(general.space.integer(1), tuple)], next, generator });
    }

    /// The element that leads at a position, which must lead one.
    pub(super) fn row(&mut self, general: &General, position: i64) -> Result<Rc<Row>> {
        if let Some(known) = self.rows.get(&position) {
            return Ok(known.clone());
        }
        let pivot = self.pivots[(position % self.period()).as_size()].expect("a leading position");
        let (first, times) = (&self.rows[&pivot], (position - pivot) / self.period());
        let least = &self.ring.least[self.locate(position).0];
        let power: Tuple = self.ring.coordinates[least.coordinate].iter().map(|u| u.power(general, times)).collect();
        let inverse = general.mul(&first.inverse, &general.power(&least.inverse, times)?)?;
        let row = Rc::new(Row { series: product(&power, &first.series), inverse });
        self.rows.insert(position, row.clone());
        Ok(row)
    }

    fn coefficient(&self, general: &General, item: &Pending, position: i64) -> Result<Quotient> {
        let (branch, exponent) = self.locate(position);
        combined(general, &mut item.terms.iter().map(|(factor, tuple)| (factor, &tuple[branch])), exponent)
    }

    /// Reduces an element up to the present position, and gives its coefficient there; none if it is given up.
    fn advance(&mut self, general: &General, item: &mut Pending) -> Result<Option<Quotient>> {
        let is_cautious = self.caution == Caution::UnitsOnly;
        // A position that leads nothing was settled with this element in view, or before it starts.
        for position in item.next..self.position {
            if !self.is_led(position) {
                continue;
            }
            let coefficient = self.coefficient(general, item, position)?;
            if is_cautious && (item.terms.len() > MOST_REDUCTIONS || coefficient.size() > MOST_TERMS) {
                return Ok(None);
            } else if !coefficient.is_plainly_zero() {
                let row = self.row(general, position)?;
                item.terms
                    .push((general.space.negated(&general.mul(&coefficient, &row.inverse)?)?, row.series.clone()));
            }
        }
        item.next = self.position;
        self.coefficient(general, item, self.position).map(Some)
    }

    /// Settles one more position, and tells whether it leads an element.
    pub(crate) fn step(&mut self, general: &mut General) -> Result<bool> {
        general.space.budget.step(Stage::Strata, 0, None)?;
        Limit::Terms.check(self.position)?;
        if !self.is_led(self.position)
            && let Some((item, inverse)) = self.find_lead(general)?
        {
            self.accept(general, item, inverse);
        }
        self.position += 1;
        Ok(self.is_led(self.position - 1))
    }

    fn find_lead(&mut self, general: &mut General) -> Result<Option<(Pending, Quotient)>> {
        let position = self.position;
        let mut due: Vec<Pending> = self.pending.extract_if(.., |item| item.next <= position).collect();
        // Those with least to reduce are taken first, and a unit among their leads saves reducing the others.
        due.arrange_by_key(|item| (item.generator.is_none(), std::cmp::Reverse(item.terms.len()), item.next));
        let (mut candidates, mut leads) = (Vec::new(), Vec::new());
        while let Some(mut item) = due.pop() {
            let Some(lead) = self.advance(general, &mut item)? else { continue };
            if lead.is_plainly_zero() {
                self.pending.push(item);
                continue;
            }
            let is_unit = general.risk(&lead)? == 0;
            if is_unit || self.caution == Caution::Complete {
                candidates.push(item);
                leads.push(lead);
            }
            if is_unit {
                break;
            }
        }
        let found = nonzero(general, &leads.iter().collect::<Vec<_>>())?;
        let found = found.map(|(index, inverse)| (candidates.remove(index), inverse));
        self.pending.extend(due.into_iter().chain(candidates));
        Ok(found)
    }

    fn accept(&mut self, general: &General, item: Pending, inverse: Quotient) {
        let (position, period) = (self.position, self.period());
        let mut floors = vec![FAR; self.origin.len()];
        for (branch, exponent) in (position..position + period).rev().map(|later| self.locate(later)) {
            floors[branch] = exponent;
        }
        let on_branch = |(branch, floor): (usize, i64)| {
            Lazy::combination(
                item.terms.iter().map(|(factor, tuple)| (factor.clone(), tuple[branch].clone())).collect(),
                floor,
            )
        };
        let series: Tuple = floors.into_iter().enumerate().map(on_branch).collect();
        let own = self.ring.least[self.locate(position).0].coordinate;
        for coordinate in (0..self.ring.coordinates.len()).filter(|coordinate| *coordinate != own) {
            self.postpone(general, product(&self.ring.coordinates[coordinate], &series), position + period, None);
        }
        self.rows.insert(position, Rc::new(Row { series, inverse }));
        self.pivots[(position % period).as_size()] = Some(position);
        self.filled += 1;
        self.needed.extend(item.generator);
    }

    /// The linear form that vanishes on the module, and is 1 at this gap and 0 at the others; by position.
    pub(super) fn form(&mut self, general: &General, gap: i64) -> Result<Vec<Quotient>> {
        let mut form = vec![Quotient::default(); gap.as_size() + 1];
        form[gap.as_size()] = general.space.integer(1);
        for position in (0..gap).rev() {
            if !self.is_led(position) {
                continue;
            }
            let (row, mut pairs) = (self.row(general, position)?, Vec::new());
            for later in (position + 1..=gap).filter(|later| !form[later.as_size()].is_plainly_zero()) {
                let (branch, exponent) = self.locate(later);
                pairs.push((&form[later.as_size()], row.series[branch].at(general, exponent)?));
            }
            let sum = general.dot(&pairs.iter().map(|(a, b)| (*a, b)).collect::<Vec<_>>())?;
            form[position.as_size()] = general.space.negated(&general.mul(&sum, &row.inverse)?)?;
        }
        Ok(form)
    }
}

//! The Apéry basis of a fractional ideal: one row for each class of positions.
//!
//! The ideal is a free module over the series in an element u, of rank the period. Pending rows are taken by rising
//! leading position. One in a new class joins the basis, and its products with the coordinates become pending; any
//! other is reduced by a multiple of its class's row. Once every class has a row, every later position leads an
//! element, so whatever is still pending would reduce to zero: that is the proof, and nothing is assumed of the
//! precision. Rows keep only a window of terms past their lead, and if a pending one runs out the window is doubled.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::multiplier::Multiplier;
use super::row::{Row, Rows};
use super::{Descent, Layout, Module, NEVER, Tuned, Tuple};
use crate::algebra::field::{Attained, Field};
use crate::algebra::polynomial::widening;
use crate::size::AsSize;
use crate::{Result, Stage};

pub(super) struct Basis<'a, F: Tuned> {
    pub(super) rows: Rows<'a, F>,
    pub(super) classes: Vec<Option<Attained<Row<F::Element>>>>,
    pub(super) multipliers: Vec<Multiplier<'a, F::Element>>,
    u: Multiplier<'a, F::Element>,
    /// Whether multiplying by u only shifts a row.
    shifts: bool,
    /// u², u⁴, …
    squares: Vec<Multiplier<'a, F::Element>>,
    /// The multiple of each row that was last asked for.
    latest: Vec<Option<Row<F::Element>>>,
    window: i64,
    descent: Option<&'a Descent>,
    pub(super) needed: Vec<usize>,
}

/// A basis without rows yet, and the rows of the generators.
type Start<'a, F> = (Basis<'a, F>, Vec<Row<<F as Field>::Element>>);

struct Pending<E> {
    row: Row<E>,
    generator: Option<usize>,
    /// A row that is a product with one multiplier needs none of the earlier ones, as multipliers commute.
    first_multiplier: usize,
}

/// The order in which pending rows are taken.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Turn {
    start: i64,
    /// Whether no term of the row is known.
    exhausted: bool,
    /// On a tie products come first, so that few generators turn out to be needed.
    is_generator: bool,
    slot: usize,
}

/// The position after all parts of the term at a position.
fn end_of_term(descent: Option<&Descent>, layout: &Layout, position: i64) -> i64 {
    let Some(descent) = descent else { return position + 1 };
    let (part, exponent) = layout.locate(position);
    let orbit = &descent.orbits[descent.orbits.partition_point(|orbit| orbit.parts.end <= part)];
    layout.position(orbit.parts.end - 1, exponent) + 1
}

impl<'a, F: Tuned> Basis<'a, F> {
    fn start(field: &'a F, module: &Module<'a>, layout: &'a Layout, window: i64, cap: i64) -> Result<Start<'a, F>> {
        // The cap must not part the coordinates of one term.
        let cap = if cap == NEVER || cap <= 0 { cap } else { end_of_term(module.descent, layout, cap - 1) };
        let presentation = (module.present)(window)?;
        let rows = Rows { field, layout, width: layout.width(window), cap, budget: module.budget };
        let multiplier = |tuple: &Tuple| Multiplier::new(&rows, module.descent, tuple, window);
        let u = multiplier(&presentation.u)?;
        let shifts = u.shifts();
        let multipliers = presentation.multipliers.iter().map(multiplier).collect::<Result<_>>()?;
        let mut generators = Vec::new();
        for tuple in presentation.generators.iter() {
            rows.budget.check()?;
            generators.push(match module.descent {
                Some(descent) => rows.row(&descent.split(tuple, rows.budget)?, window)?,
                None => rows.row(tuple, window)?,
            });
        }
        let period = layout.period().as_size();
        Ok((
            Basis {
                rows,
                classes: vec![None; period],
                multipliers,
                u,
                shifts,
                squares: Vec::new(),
                latest: vec![None; period],
                window,
                descent: module.descent,
                needed: Vec::new(),
            },
            generators,
        ))
    }

    /// The rows that lead before `cap`, each known up to there.
    pub(super) fn complete(field: &'a F, module: &Module<'a>, layout: &'a Layout, cap: i64) -> Result<Self> {
        let spans: Vec<i64> =
            (0..layout.orders.len()).map(|branch| layout.exponent_from(branch, cap) - layout.origin[branch]).collect();
        let (mut basis, generators) = widening(spans.iter().max().expect("a branch") + 1, |window| {
            let (basis, generators) = Basis::start(field, module, layout, window, cap)?;
            let complete = basis.multipliers.iter().chain([&basis.u]).all(|multiplier| multiplier.reaches(&spans))
                && generators.iter().all(|row| row.known >= basis.rows.cap);
            Ok((complete && basis.rows.width >= basis.rows.cap).then_some((basis, generators)))
        })?;
        assert!(basis.fill(generators)?, "complete rows do not run out");
        Ok(basis)
    }

    /// The rows that lead before `cap`, or none if the window is too short to find them.
    pub(super) fn new(
        field: &'a F,
        module: &Module<'a>,
        layout: &'a Layout,
        window: i64,
        cap: i64,
    ) -> Result<Option<Self>> {
        let (mut basis, generators) = Basis::start(field, module, layout, window, cap)?;
        Ok(basis.fill(generators)?.then_some(basis))
    }

    fn fill(&mut self, generators: Vec<Row<F::Element>>) -> Result<bool> {
        let mut pending: Vec<_> = generators
            .into_iter()
            .enumerate()
            .map(|(index, row)| Some(Pending { row, generator: Some(index), first_multiplier: 0 }))
            .collect();
        let entry = |slot: usize, item: &Pending<F::Element>| {
            let (start, exhausted) = (item.row.start, item.row.entries.is_empty());
            Reverse(Turn { start, exhausted, is_generator: item.generator.is_some(), slot })
        };
        let mut queue: BinaryHeap<_> =
            pending.iter().flatten().enumerate().map(|(slot, item)| entry(slot, item)).collect();
        let (mut filled, period) = (0, self.classes.len());
        while filled < period
            && let Some(Reverse(Turn { start, exhausted, slot, .. })) = queue.pop()
            && start < self.rows.cap
        {
            self.rows.budget.step(Stage::Span, filled, Some(period))?;
            let item = pending[slot].take().expect("a queued row");
            // A row's first term must be known in full, or its products would have none.
            if exhausted || item.row.known < end_of_term(self.descent, self.rows.layout, start) {
                return Ok(false);
            }
            if let Some(multiple) = self.multiple(start)? {
                let item = pending[slot].insert(Pending {
                    row: self.rows.reduced(item.row, &multiple),
                    first_multiplier: 0,
                    ..item
                });
                queue.push(entry(slot, item));
                continue;
            }
            let leading = Attained::new(self.rows.field, &item.row.entries[0], ()).expect("a row starts with a term");
            let row = leading.map(|()| self.rows.normalized(item.row));
            self.needed.extend(item.generator);
            filled += 1;
            for (index, multiplier) in
                self.multipliers.iter().enumerate().skip(item.first_multiplier).filter(|_| filled < period)
            {
                let product =
                    Pending { row: multiplier.times(&self.rows, &row)?, generator: None, first_multiplier: index };
                queue.push(entry(pending.len(), &product));
                pending.push(Some(product));
            }
            self.classes[self.rows.layout.class(start)] = Some(row);
        }
        Ok(true)
    }

    /// The multiple of a row that starts at `position`, if there is one. Rising positions cost least.
    pub(super) fn multiple(&mut self, position: i64) -> Result<Option<Row<F::Element>>> {
        let class = self.rows.layout.class(position);
        let Some(row) = [self.latest[class].as_ref(), self.classes[class].as_deref()]
            .into_iter()
            .flatten()
            .find(|row| row.start <= position)
        else {
            return Ok(None);
        };
        let (mut row, distance) = (row.clone(), position - row.start);
        if self.shifts {
            return Ok(Some(Row {
                start: position,
                known: if row.known == NEVER { NEVER } else { row.known + distance },
                ..row
            }));
        }
        let exponent = distance / self.rows.layout.period();
        for bit in 0..(i64::BITS - exponent.leading_zeros()).as_size() {
            if bit > self.squares.len() {
                self.squares.push(self.squares.last().unwrap_or(&self.u).squared(&self.rows, self.window)?);
            }
            if exponent >> bit & 1 == 1 {
                let power = if bit == 0 { &self.u } else { &self.squares[bit - 1] };
                row = self.rows.normalized(power.times(&self.rows, &row)?);
            }
        }
        self.latest[class] = Some(row.clone());
        Ok(Some(row))
    }
}

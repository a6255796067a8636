//! The Apéry basis of a fractional ideal: one row for each class of positions.
//!
//! The ideal is a free module over the series in an element u, of rank the period. Pending rows are taken by rising
//! leading position. One in a new class joins the basis, and its products with the coordinates become pending; any
//! other is reduced by a multiple of its class's row. Once every class has a row, every later position leads an
//! element, so whatever is still pending would reduce to zero: that is the proof, and nothing is assumed of the
//! precision. Rows keep only a window of terms past their lead, and if a pending one runs out the window is doubled.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::row::{Factor, Row, Rows};
use super::{Layout, Module, NEVER, Tuned, Tuple};
use crate::algebra::field::{Attained, Field};
use crate::algebra::polynomial::widening;
use crate::{Result, Stage};

pub(super) struct Basis<'a, F: Tuned> {
    pub(super) rows: Rows<'a, F>,
    pub(super) classes: Vec<Option<Attained<Row<F::Element>>>>,
    pub(super) multipliers: Vec<Vec<Factor<F::Element>>>,
    u: Vec<Factor<F::Element>>,
    /// Whether multiplying by u only shifts a row.
    shifts: bool,
    /// u², u⁴, …
    squares: Vec<Vec<Factor<F::Element>>>,
    /// The multiple of each row that was last asked for.
    latest: Vec<Option<Row<F::Element>>>,
    window: i64,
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

impl<'a, F: Tuned> Basis<'a, F> {
    fn start(field: &'a F, module: &Module<'a>, layout: &'a Layout, window: i64, cap: i64) -> Result<Start<'a, F>> {
        let presentation = (module.present)(window)?;
        let rows = Rows { field, layout, width: layout.width(window), cap, budget: module.budget };
        let factors =
            |tuple: &Tuple| tuple.iter().map(|series| rows.factor(series, window)).collect::<Result<Vec<_>>>();
        let u = factors(&presentation.u)?;
        let shifts = u
            .iter()
            .all(|factor| factor.precision == NEVER && factor.entries.len() == 1 && factor.entries == u[0].entries);
        let multipliers = presentation.multipliers.iter().map(factors).collect::<Result<_>>()?;
        let generators = presentation
            .generators
            .iter()
            .map(|tuple| rows.budget.check().and_then(|()| rows.row(tuple, window)))
            .collect::<Result<_>>()?;
        let period = layout.period() as usize;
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
            let reach = |tuple: &Vec<Factor<F::Element>>| {
                tuple.iter().zip(&spans).all(|(factor, span)| factor.precision >= *span)
            };
            let complete =
                reach(&basis.u) && basis.multipliers.iter().all(reach) && generators.iter().all(|row| row.known >= cap);
            Ok((complete && basis.rows.width >= cap).then_some((basis, generators)))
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
            if exhausted {
                return Ok(false);
            }
            let item = pending[slot].take().expect("a queued row");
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
            for (index, factors) in
                self.multipliers.iter().enumerate().skip(item.first_multiplier).filter(|_| filled < period)
            {
                let product =
                    Pending { row: self.rows.times(&row, factors)?, generator: None, first_multiplier: index };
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
        for bit in 0..(i64::BITS - exponent.leading_zeros()) as usize {
            if bit > self.squares.len() {
                let square = |factor: &Factor<_>| self.rows.product(factor, factor, 2 * factor.order + self.window);
                self.squares.push(self.squares.last().unwrap_or(&self.u).iter().map(square).collect::<Result<_>>()?);
            }
            if exponent >> bit & 1 == 1 {
                row = self
                    .rows
                    .normalized(self.rows.times(&row, if bit == 0 { &self.u } else { &self.squares[bit - 1] })?);
            }
        }
        self.latest[class] = Some(row.clone());
        Ok(Some(row))
    }
}

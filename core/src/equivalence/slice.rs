//! How the changes t → t + … of the parameters act on the generators of a frame.
//!
//! Each generator is replaced by its remainder modulo all that may be added to it. That leaves its coefficients at the
//! gaps, which depend on the ring alone. An element of m² has coefficients that depend only on lower ones of the
//! generators, so the action is triangular.

use super::frame::Freedom;
use super::grid::{Grid, Place, Tuple, compose, flow};
use super::orbit::{Jet, Motion};
use super::span::{Remainder, square};
use crate::algebra::field::Field;
use crate::{Budget, Result};

/// A coefficient of a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Entry {
    pub(super) place: Place,
    pub(super) generator: usize,
}

/// What stays the same while the generators move.
pub(super) struct Action<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) grid: &'a Grid,
    pub(super) freedom: &'a Freedom,
    /// Without them, t + ξ(t) stands in for exp(ξ). That is a change of parameters too, but may spoil lower terms.
    pub(super) has_exponentials: bool,
    /// Reduced generators that are to be reached, up to factors. Without them the aim is zero.
    pub(super) target: Option<&'a [Tuple<F::Element>]>,
    pub(super) budget: &'a Budget,
}

pub(super) struct Slice<'a, F: Field> {
    action: &'a Action<'a, F>,
    pub(super) generators: Vec<Tuple<F::Element>>,
    /// What has been put for t so far, if anyone asks.
    pub(super) parameters: Option<Tuple<F::Element>>,
    pub(super) entries: Vec<Entry>,
    levels: Vec<usize>,
    remainders: Vec<Remainder<F::Element>>,
}

impl<'a, F: Field> Slice<'a, F> {
    pub(super) fn new(
        action: &'a Action<'a, F>,
        generators: &[Tuple<F::Element>],
        parameters: Option<Tuple<F::Element>>,
    ) -> Result<Self> {
        let Action { field, grid, freedom, budget, .. } = *action;
        let mut space = square(field, grid, generators, budget)?;
        let (mut reduced, mut remainders) = (Vec::new(), Vec::new());
        for generator in generators.iter().rev() {
            let remainder = Remainder::new(field, &mut space, budget)?;
            let mut row = grid.row(field, generator);
            field.normalize(&mut row);
            let at_gaps = remainder.apply(field, row.iter().enumerate(), grid.width(), budget)?;
            row.fill(field.zero());
            for (gap, entry) in remainder.gaps.iter().zip(at_gaps) {
                row[*gap] = entry;
            }
            field.normalize(&mut row);
            reduced.insert(0, grid.tuple(field, &row));
            remainders.insert(0, remainder);
            if matches!(freedom, Freedom::Flag) {
                space.insert(field, row, budget)?;
            }
        }
        let mut entries = Vec::new();
        for (index, &place) in grid.places.iter().enumerate() {
            let ranked = freedom.ranking(place.branch, generators.len()).into_iter();
            let free = ranked.filter(|generator| remainders[*generator].gap(index).is_some());
            entries.extend(free.map(|generator| Entry { place, generator }));
        }
        let levels = entries.iter().map(|entry| entry.place.order).collect();
        Ok(Slice { action, generators: reduced, parameters, entries, levels, remainders })
    }

    pub(super) fn value(&self, entry: Entry) -> &F::Element {
        &self.generators[entry.generator][entry.place.branch][entry.place.order]
    }

    /// The first coefficient of a generator that is not zero. No motion changes it.
    pub(super) fn lead(&self, generator: usize) -> Option<Entry> {
        let is_lead = |entry: &Entry| entry.generator == generator && !self.action.field.is_zero(self.value(*entry));
        self.entries.iter().copied().find(is_lead)
    }

    /// The vector fields t^(weight + 1) d/dt on single branches, as their weight and their branch.
    fn fields(&self, reach: usize) -> Vec<(usize, usize)> {
        let (grid, mut fields) = (self.action.grid, Vec::new());
        for weight in (1..grid.depth()).rev() {
            let shows = |branch: &usize| grid.orders[*branch].start + weight < grid.orders[*branch].end.min(reach);
            fields.extend((0..grid.orders.len()).filter(shows).map(|branch| (weight, branch)));
        }
        fields
    }
}

impl<F: Field> Jet<F> for Slice<'_, F> {
    fn levels(&self) -> &[usize] {
        &self.levels
    }

    fn error(&self) -> Vec<F::Element> {
        let field = self.action.field;
        let wanted = |Entry { place, generator }| {
            self.action
                .target
                .map_or_else(|| field.zero(), |target| target[generator][place.branch][place.order].clone())
        };
        let ratio = |generator| match self.lead(generator).filter(|lead| !field.is_zero(&wanted(*lead))) {
            Some(lead) => field.div(self.value(lead), &wanted(lead)),
            None => field.one(),
        };
        let ratios: Vec<_> = (0..self.generators.len()).map(ratio).collect();
        let error = |entry: &Entry| {
            let difference = field.sub(self.value(*entry), &field.mul(&ratios[entry.generator], &wanted(*entry)));
            field.mul(&difference, &self.remainders[entry.generator].scale)
        };
        self.entries.iter().map(error).collect()
    }

    fn motions(&self, reach: usize) -> Result<Vec<Motion<F::Element>>> {
        let Action { field, grid, budget, .. } = *self.action;
        let entries = &self.entries[..self.levels.partition_point(|level| *level < reach)];
        let (fields, end) = (self.fields(reach), grid.places.partition_point(|place| place.order < reach));
        budget.reserve_items::<F::Element>(fields.len().saturating_mul(entries.len() + fields.len()))?;
        let euler =
            |series: &Vec<F::Element>| (0..).zip(series).map(|(k, a)| field.mul(a, &field.integer(k))).collect();
        let derivatives: Vec<Tuple<_>> =
            self.generators.iter().map(|tuple| tuple.iter().map(euler).collect()).collect();
        let mut motions = Vec::new();
        for (weight, branch) in fields {
            let (orders, mut images) = (&grid.orders[branch], Vec::new());
            for (derivative, remainder) in derivatives.iter().zip(&self.remainders) {
                let term = |order| (grid.index(Place { order, branch }), &derivative[branch][order - weight]);
                images.push(remainder.apply(field, (orders.start + weight..orders.end).map(term), end, budget)?);
            }
            let effect = |entry: &Entry| {
                let gap = self.remainders[entry.generator].gap(grid.index(entry.place)).expect("an entry is a gap");
                std::mem::replace(&mut images[entry.generator][gap], field.zero())
            };
            motions.push(Motion { weight, tangent: entries.iter().map(effect).collect() });
        }
        Ok(motions)
    }

    fn moved(&self, reach: usize, amounts: &[F::Element]) -> Result<Self> {
        let Action { field, grid, has_exponentials, budget, .. } = *self.action;
        let mut vector: Tuple<_> = grid.orders.iter().map(|orders| vec![field.zero(); orders.len() + 2]).collect();
        for ((weight, branch), amount) in self.fields(reach).into_iter().zip(amounts) {
            vector[branch][weight + 1] = amount.clone();
        }
        let on_branch = |series: &[F::Element], branch: usize, length: usize| {
            if has_exponentials {
                return flow(field, series, &vector[branch], length, budget);
            }
            let mut substitute = vector[branch].clone();
            substitute[1] = field.one();
            compose(field, series, &substitute, length, budget)
        };
        let moved = |tuple: &Tuple<F::Element>, length: fn(&std::ops::Range<usize>) -> usize| -> Result<Tuple<_>> {
            (0..tuple.len()).map(|branch| on_branch(&tuple[branch], branch, length(&grid.orders[branch]))).collect()
        };
        let generators = self.generators.iter().map(|tuple| moved(tuple, |orders| orders.end));
        let parameters =
            self.parameters.as_ref().map(|tuple| moved(tuple, |orders| orders.len().max(1) + 1)).transpose()?;
        Slice::new(self.action, &generators.collect::<Result<Vec<_>>>()?, parameters)
    }
}

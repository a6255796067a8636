//! A fractional ideal as the span of its generators: its leading positions, and whether it has a given value.

use super::apery::Basis;
use super::{Layout, Module, NEVER, Tuned, with_tuned};
use crate::Result;
use crate::algebra::field::Attained;
use crate::algebra::polynomial::widening;

/// The leading positions of an ideal, in a layout whose origin is its minimum.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) layout: Layout,
    /// For each class, its first leading position.
    pub(crate) pivots: Vec<i64>,
    /// Generators that suffice.
    pub(crate) needed: Vec<usize>,
    pub(super) window: i64,
}

impl Outline {
    /// The number of positions that lead no element.
    pub(crate) fn colength(&self) -> i64 {
        self.pivots.iter().map(|pivot| pivot / self.layout.period()).sum()
    }

    /// From here on every position leads an element, so every tuple that starts here or later is in the ideal.
    pub(crate) fn bound(&self) -> i64 {
        self.pivots.iter().max().expect("a class") - self.layout.period() + 1
    }
}

/// The leading positions of a module with this minimum, over an element u of these orders.
pub(crate) fn outline(module: &Module, minimum: &[Attained<i64>], orders: &[Attained<i64>]) -> Result<Outline> {
    let [minimum, orders] = [minimum, orders].map(|orders| orders.iter().map(|order| **order).collect());
    let layout = Layout::new(minimum, orders, module.budget)?;
    widening(0, |window| with_tuned!(module.field, |field| outline_within(field, module, &layout, window)))
}

fn outline_within<F: Tuned>(field: &F, module: &Module, layout: &Layout, window: i64) -> Result<Option<Outline>> {
    let Some(basis) = Basis::new(field, module, layout, window, NEVER)? else { return Ok(None) };
    let pivots = basis.classes.iter().map(|row| row.as_ref().expect("a valid curve fills every class").start).collect();
    Ok(Some(Outline { layout: layout.clone(), pivots, needed: basis.needed, window }))
}

/// Whether the module has an element whose order is `target` on the marked branches and at least that on the others.
///
/// With `target` as the origin, the elements of order at least `target` are those at positions from 0 on, and the
/// coefficients in question stand at the first few. It is enough that each is nonzero on some element, since the
/// field is taken to be infinite.
pub(crate) fn has_value(module: &Module, outline: &Outline, target: &[i64], marked: &[bool]) -> Result<bool> {
    let layout = Layout::new(target.to_vec(), outline.layout.orders.clone(), module.budget)?;
    let reached = widening(outline.window, |window| {
        with_tuned!(module.field, |field| first_coefficients(field, module, &layout, window))
    })?;
    Ok(marked.iter().zip(reached).all(|(marked, reached)| reached.is_some() || !marked))
}

/// For each branch, whether an element from position 0 on has a term at the branch's origin.
fn first_coefficients<F: Tuned>(
    field: &F,
    module: &Module,
    layout: &Layout,
    window: i64,
) -> Result<Option<Vec<Option<Attained<()>>>>> {
    let count = layout.orders.len();
    let Some(mut basis) = Basis::new(field, module, layout, window, count as i64)? else { return Ok(None) };
    let mut reached = vec![None; count];
    for position in 0..count {
        let Some(row) = basis.multiple(position as i64)? else { continue };
        if row.known < count as i64 {
            return Ok(None);
        }
        for (reached, entry) in reached[position..].iter_mut().zip(row.entries.iter()) {
            *reached = reached.or_else(|| Attained::new(field, entry, ()));
        }
    }
    Ok(Some(reached))
}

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
    /// For each series of a tuple, the least order, and the first from which all are seen to be in the ideal.
    pub(crate) minimum: Vec<i64>,
    pub(crate) ends: Vec<i64>,
    /// How many positions stand for one over the algebraic closure.
    scale: i64,
    pub(super) window: i64,
}

impl Outline {
    /// The dimension of I·Ō over the ideal: the positions that lead no element.
    pub(crate) fn colength(&self) -> i64 {
        gaps(&self.pivots) / self.scale
    }

    /// The dimension of Ō over the ideal, counted negatively where the ideal is larger.
    pub(crate) fn index(&self) -> i64 {
        self.colength() + self.layout.origin.iter().sum::<i64>() / self.scale
    }

    pub(super) fn leads_at(&self, position: i64) -> bool {
        position >= self.pivots[self.layout.class(position)]
    }

    /// From here on every position leads an element, so every tuple that starts here or later is in the ideal.
    pub(crate) fn bound(&self) -> i64 {
        self.pivots.iter().max().expect("a class") - self.layout.period() + 1
    }
}

/// The positions from 0 on that lead no element, given the first that does in each class.
fn gaps(pivots: &[i64]) -> i64 {
    pivots.iter().map(|pivot| pivot.div_euclid(pivots.len() as i64).max(0)).sum()
}

/// The leading positions of a module with this minimum, over an element u of these orders.
pub(crate) fn outline(module: &Module, minimum: &[Attained<i64>], orders: &[Attained<i64>]) -> Result<Outline> {
    let [minimum, orders] = [minimum, orders].map(|orders| orders.iter().map(|order| **order).collect::<Vec<_>>());
    outline_from(module, minimum, module.by_part(&orders), 0)
}

fn outline_from(module: &Module, origin: Vec<i64>, orders: Vec<i64>, window: i64) -> Result<Outline> {
    let layout = Layout::new(module.by_part(&origin), orders, module.budget)?;
    let mut outline = Outline {
        layout,
        pivots: Vec::new(),
        needed: Vec::new(),
        minimum: origin,
        ends: Vec::new(),
        scale: module.scale(),
        window,
    };
    widening(window, |window| with_tuned!(module.field, |field| find_pivots(field, module, &mut outline, window)))?;
    let ends: Vec<i64> =
        (0..outline.layout.orders.len()).map(|part| outline.layout.exponent_from(part, outline.bound())).collect();
    Ok(Outline { ends: module.by_series(&ends), ..outline })
}

/// None if the window is too short.
fn find_pivots<F: Tuned>(field: &F, module: &Module, outline: &mut Outline, window: i64) -> Result<Option<()>> {
    let Some(basis) = Basis::new(field, module, &outline.layout, window, NEVER)? else { return Ok(None) };
    outline.pivots =
        basis.classes.iter().map(|row| row.as_ref().expect("a valid curve fills every class").start).collect();
    (outline.needed, outline.window) = (basis.needed, window);
    Ok(Some(()))
}

/// The dimension of t^from Ō over its intersection with the module.
pub(crate) fn gaps_from(module: &Module, outline: &Outline, from: &[i64]) -> Result<i64> {
    Ok(outline_from(module, from.to_vec(), outline.layout.orders.clone(), outline.window)?.colength())
}

/// Whether the module has an element whose order is `target` on the marked branches and at least that on the others.
///
/// With `target` as the origin, the elements of order at least `target` are those at positions from 0 on, and the
/// coefficients in question stand at the first few. It is enough that each is nonzero on some element, since the
/// field is taken to be infinite.
pub(crate) fn has_value(module: &Module, outline: &Outline, target: &[i64], marked: &[bool]) -> Result<bool> {
    let layout = Layout::new(module.by_part(target), outline.layout.orders.clone(), module.budget)?;
    let reached = widening(outline.window, |window| {
        with_tuned!(module.field, |field| first_coefficients(field, module, &layout, window))
    })?;
    let reached = module.by_series(&reached.iter().map(Option::is_some).collect::<Vec<_>>());
    Ok(marked.iter().zip(reached).all(|(marked, reached)| reached || !marked))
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

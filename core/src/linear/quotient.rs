//! The number of equations of a curve, from the finite algebra O/uO.
//!
//! As u is no zero divisor, O is a complete intersection exactly if O/uO is, and the first Koszul homology of that counts
//! its relations (Tate and Assmus).

use super::apery::Basis;
use super::{Module, Outline};
use super::{Tuned, with_tuned};
use crate::algebra::field::rank;
use crate::size::AsSize;
use crate::{Result, Stage};

/// The size of a presentation of O/uO. The two numbers are equal exactly for a complete intersection.
pub(crate) struct RelationCount {
    pub(crate) multipliers: usize,
    /// The least number of relations among them: the dimension of the first Koszul homology.
    pub(crate) relations: usize,
}

/// The module must be the ring.
pub(crate) fn relation_count(module: &Module, outline: &Outline) -> Result<RelationCount> {
    with_tuned!(module.field, |field| relation_count_in(field, module, outline))
}

fn relation_count_in<F: Tuned>(field: &F, module: &Module, outline: &Outline) -> Result<RelationCount> {
    let (layout, budget, size) = (&outline.layout, module.budget, outline.pivots.len());
    // What starts here or later is a multiple of u.
    let cap = outline.bound() + layout.period();
    let mut basis = Basis::complete(field, module, layout, cap)?;
    let count = basis.multipliers.len();
    budget.reserve_items::<F::Element>((count * count * size).saturating_mul(count * size))?;
    // products[j][k]: multiplier j times row k, in the rows.
    let mut products = vec![Vec::new(); count];
    for (j, k) in (0..count).flat_map(|j| (0..size).map(move |k| (j, k))) {
        budget.step(Stage::Span, j * size + k, Some(count * size))?;
        let product =
            basis.multipliers[j].times(&basis.rows, basis.classes[k].as_ref().expect("a row for each class"))?;
        let mut rest = basis.rows.zeros(product.start.min(cap))?;
        rest.extend(product.entries.iter().cloned());
        rest.resize(cap.as_size(), field.zero());
        let mut coordinates = vec![field.zero(); size];
        for position in 0..cap {
            if !field.is_zero(&rest[position.as_size()]) {
                budget.check()?;
                let row = basis.multiple(position)?.expect("the product is in the ring");
                let ratio = field.div(&rest[position.as_size()], &row.entries[0]);
                field.add_multiple(&mut rest[position.as_size()..], &field.neg(&ratio), &row.entries);
                if outline.pivots[layout.class(position)] == position {
                    coordinates[layout.class(position)] = ratio;
                }
            }
        }
        products[j].push(coordinates);
    }
    let mut boundaries = Vec::new();
    for (i, j, k) in (0..count).flat_map(|j| (0..j).flat_map(move |i| (0..size).map(move |k| (i, j, k)))) {
        let mut row = vec![field.zero(); count * size];
        field.add_multiple(&mut row[j * size..], &field.one(), &products[i][k]);
        field.add_multiple(&mut row[i * size..], &field.integer(-1), &products[j][k]);
        boundaries.push(row);
    }
    // The first map of the complex is onto the maximal ideal.
    let scale = module.scale().as_size();
    let homology = count * size - (size - scale) - rank(field, boundaries, budget)?;
    Ok(RelationCount { multipliers: count, relations: homology / scale })
}

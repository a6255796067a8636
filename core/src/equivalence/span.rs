//! The maximal ideal and its square as spaces of rows, and remainders modulo such a space.

use super::grid::{Grid, Tuple};
use crate::algebra::field::{Echelon, Field};
use crate::{Budget, Result};

/// m², from generators of m.
///
/// Monomials are taken by degree and then lexicographically. If one depends on those before it, so do its multiples,
/// which are left out. So there are at most as many layers as places.
pub(super) fn square<F: Field>(
    field: &F,
    grid: &Grid,
    generators: &[Tuple<F::Element>],
    budget: &Budget,
) -> Result<Echelon<F::Element>> {
    budget.reserve_items::<F::Element>(grid.width().saturating_pow(2))?;
    let mut echelon = Echelon::new(grid.width());
    // Each monomial with the last generator in it.
    let mut layer: Vec<(usize, Tuple<F::Element>)> = generators.iter().cloned().enumerate().collect();
    while !layer.is_empty() {
        for (last, monomial) in std::mem::take(&mut layer) {
            for (index, generator) in generators.iter().enumerate().skip(last) {
                let mut row = grid.row(field, &grid.product(field, generator, &monomial, budget)?);
                field.normalize(&mut row);
                let product = grid.tuple(field, &row);
                if echelon.insert(field, row, budget)?.is_none() {
                    layer.push((index, product));
                }
            }
        }
    }
    Ok(echelon)
}

/// m itself.
pub(super) fn maximal<F: Field>(
    field: &F,
    grid: &Grid,
    generators: &[Tuple<F::Element>],
    budget: &Budget,
) -> Result<Echelon<F::Element>> {
    let mut echelon = square(field, grid, generators, budget)?;
    for generator in generators {
        echelon.insert(field, grid.row(field, generator), budget)?;
    }
    Ok(echelon)
}

/// The linear map that takes a row to the entries of its remainder at the *gaps*, the places that lead no element of
/// the space. All is multiplied by one `scale`, so that over Q integers go to integers.
pub(super) struct Remainder<E> {
    pub(super) gaps: Vec<usize>,
    pub(super) scale: E,
    /// By place.
    images: Vec<Image<E>>,
}

enum Image<E> {
    /// Its number among the gaps.
    Gap(usize),
    /// The entries at the gaps from the given one on.
    Pivot(usize, Vec<E>),
}

/// Clears the entries above each pivot.
fn reduce<F: Field>(field: &F, echelon: &mut Echelon<F::Element>, budget: &Budget) -> Result<()> {
    for lead in (0..echelon.0.len()).rev() {
        let Some(mut row) = echelon.0[lead].take() else { continue };
        for column in lead + 1..row.len() {
            if let Some(pivot) = &echelon.0[column]
                && !field.is_zero(&row[column])
            {
                field.pace(budget)?;
                field.eliminate(&mut row[lead..], &pivot[column..], column - lead, column - lead);
            }
        }
        echelon.0[lead] = Some(row);
    }
    Ok(())
}

impl<E: Clone> Remainder<E> {
    pub(super) fn new<F: Field<Element = E>>(field: &F, space: &mut Echelon<E>, budget: &Budget) -> Result<Self> {
        reduce(field, space, budget)?;
        let gaps: Vec<usize> = (0..space.0.len()).filter(|place| space.0[*place].is_none()).collect();
        let first_gap = |place: usize| gaps.partition_point(|gap| *gap < place);
        let mut all = vec![field.one()];
        for (place, row) in space.0.iter().enumerate() {
            let Some(row) = row else { continue };
            budget.check()?;
            let from = all.len();
            all.extend(gaps[first_gap(place)..].iter().map(|gap| row[*gap].clone()));
            field.scale(&mut all[from..], &field.neg(&field.inv(&row[place])));
        }
        field.normalize(&mut all);
        let mut all = all.into_iter();
        let scale = all.next().expect("the first entry");
        let mut images = Vec::new();
        for (place, row) in space.0.iter().enumerate() {
            let first = first_gap(place);
            images.push(match row {
                Some(_) => Image::Pivot(first, all.by_ref().take(gaps.len() - first).collect()),
                None => Image::Gap(first),
            });
        }
        Ok(Remainder { gaps, scale, images })
    }

    /// The number of a place among the gaps, if it is one.
    pub(super) fn gap(&self, place: usize) -> Option<usize> {
        match self.images[place] {
            Image::Gap(number) => Some(number),
            Image::Pivot(..) => None,
        }
    }

    /// The image, at the gaps before the place `end`, of the row with these terms.
    pub(super) fn apply<'a, F: Field<Element = E>>(
        &self,
        field: &F,
        terms: impl Iterator<Item = (usize, &'a E)>,
        end: usize,
        budget: &Budget,
    ) -> Result<Vec<E>>
    where
        E: 'a,
    {
        let mut image = vec![field.zero(); self.gaps.partition_point(|gap| *gap < end)];
        for (place, entry) in terms.filter(|(place, entry)| *place < end && !field.is_zero(entry)) {
            match &self.images[place] {
                Image::Gap(number) => image[*number] = field.add(&image[*number], &field.mul(&self.scale, entry)),
                Image::Pivot(first, row) => {
                    field.pace(budget)?;
                    field.add_multiple(&mut image[*first..], entry, row);
                }
            }
        }
        Ok(image)
    }
}

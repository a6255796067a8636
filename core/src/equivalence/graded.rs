//! What the leading coefficients say about a matching of the branches.
//!
//! The elements of order k on every branch, or more, have coefficients of tᵏ that form a subspace of Kʳ. An equivalence
//! permutes and scales its coordinates. For lines and k = 1 that is the projective equivalence of their directions.
//!
//! Write the subspace as (1 | A) on a basis of d coordinates. Once the *set* that this basis goes to is chosen, the two
//! matrices A differ by permutations and scalings of rows and columns, and each 2 × 2 block has a cross-ratio to test.
//! So about C(r, d)·r⁴ steps take the place of r!.

use super::germ::Germ;
use super::grid::{Grid, with_field};
use super::span::maximal;
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::linear::Tuned;
use crate::{Budget, Result};

/// With fewer branches there is no cross-ratio.
const FEWEST_BRANCHES: usize = 4;

/// A subspace of Kʳ. Its first rows have a 1 at their pivots, where all other rows have 0.
#[derive(Clone)]
struct Subspace {
    rows: Vec<Vec<Scalar>>,
    pivots: Vec<usize>,
}

impl Subspace {
    /// With one more pivot, unless that column depends on the others.
    fn with_pivot(&self, field: &Domain, column: usize, budget: &Budget) -> Result<Option<Subspace>> {
        let next = self.pivots.len();
        let Some(found) = (next..self.rows.len()).find(|row| !field.is_zero(&self.rows[*row][column])) else {
            return Ok(None);
        };
        let mut space = self.clone();
        let mut pivot = space.rows.remove(found);
        field.prepare(&mut pivot, column);
        for row in &mut space.rows {
            budget.check()?;
            let factor = field.neg(&row[column]);
            field.add_multiple(row, &factor, &pivot);
        }
        space.rows.insert(next, pivot);
        space.pivots.push(column);
        Ok(Some(space))
    }

    /// On its first basis, and without the coordinate axes in it, which say nothing.
    fn essential(field: &Domain, rows: Vec<Vec<Scalar>>, count: usize, budget: &Budget) -> Result<Subspace> {
        let mut space = Subspace { rows, pivots: Vec::new() };
        for column in 0..count {
            space = space.with_pivot(field, column, budget)?.unwrap_or(space);
        }
        let is_axis = |row: &[Scalar]| row.iter().filter(|entry| !field.is_zero(entry)).count() == 1;
        let (rows, pivots) = space.rows.into_iter().zip(space.pivots).filter(|(row, _)| !is_axis(row)).unzip();
        Ok(Subspace { rows, pivots })
    }

    fn uses(&self, field: &Domain, column: usize) -> bool {
        self.rows.iter().any(|row| !field.is_zero(&row[column]))
    }

    /// The entry of A between two coordinates, if the first is a pivot and the second is not.
    fn entry(&self, pivot: usize, other: usize) -> Option<&Scalar> {
        let row = self.pivots.iter().position(|known| *known == pivot)?;
        (!self.pivots.contains(&other)).then(|| &self.rows[row][other])
    }

    fn joins(&self, field: &Domain, a: usize, b: usize) -> bool {
        self.entry(a, b).or_else(|| self.entry(b, a)).is_some_and(|entry| !field.is_zero(entry))
    }

    /// Whether its entries join some coordinates in a cycle, so that scalings cannot make them all 1.
    fn has_modulus(&self, field: &Domain, count: usize) -> bool {
        let mut components: Vec<usize> = (0..count).collect();
        for &pivot in &self.pivots {
            for other in (0..count).filter(|other| self.joins(field, pivot, *other)) {
                let (kept, merged) = (components[pivot], components[other]);
                if kept == merged {
                    return true;
                }
                components.iter_mut().filter(|label| **label == merged).for_each(|label| *label = kept);
            }
        }
        false
    }
}

/// For each order below the grid's end, rows that span the leading coefficients there.
fn pieces<F: Tuned>(field: &F, germ: &Germ, grid: &Grid, budget: &Budget) -> Result<Vec<Vec<Vec<Scalar>>>> {
    let mut pieces = vec![Vec::new(); grid.end()];
    for (lead, row) in maximal(field, grid, &germ.imported(field), budget)?.0.into_iter().enumerate() {
        let Some(row) = row else { continue };
        let (order, mut leading) = (grid.places[lead].order, vec![germ.field.zero(); germ.branch_count()]);
        for (place, entry) in grid.places.iter().zip(&row).filter(|(place, _)| place.order == order) {
            leading[place.branch] = field.export(entry);
        }
        pieces[order].push(leading);
    }
    Ok(pieces)
}

/// The subspaces of two germs at the first order where that of the first germ has a modulus.
pub(super) struct Graded {
    field: Domain,
    ours: Subspace,
    /// Without pivots.
    theirs: Subspace,
    /// For each germ, the branches on which the subspace is not zero.
    used: [Vec<bool>; 2],
}

/// A branch that has an image, and the scale of its coordinate relative to the others of its component.
#[derive(Clone)]
struct Placed {
    branch: usize,
    image: usize,
    scale: Scalar,
    component: usize,
}

/// The search for a matching that begins with `prefix` and takes the one subspace to the other.
struct Attempt<'a> {
    graded: &'a Graded,
    prefix: &'a [usize],
    allowed: &'a [Vec<bool>],
    /// The branches in the order in which they get their images.
    order: Vec<usize>,
    budget: &'a Budget,
}

impl Graded {
    pub(super) fn find(ours: &Germ, theirs: &Germ, budget: &Budget) -> Result<Option<Graded>> {
        let (field, count) = (&ours.field, ours.branch_count());
        let below = |germ: &Germ, end| with_field!(field, |field| pieces(field, germ, &germ.grid.below(end), budget));
        let mut from = 0;
        for end in ours.grid.ends().filter(|_| count >= FEWEST_BRANCHES) {
            for (order, rows) in below(ours, end)?.into_iter().enumerate().skip(from) {
                let space = Subspace::essential(field, rows, count, budget)?;
                if space.has_modulus(field, count) {
                    let rows = below(theirs, order + 1)?.into_iter().nth(order).unwrap_or_default();
                    let theirs = Subspace { pivots: Vec::new(), ..Subspace::essential(field, rows, count, budget)? };
                    let used = [&space, &theirs].map(|space| (0..count).map(|at| space.uses(field, at)).collect());
                    return Ok(Some(Graded { field: field.clone(), ours: space, theirs, used }));
                }
            }
            from = end;
        }
        Ok(None)
    }

    /// Whether a matching that begins so, and sends each branch to one that is allowed, can respect the subspaces.
    pub(super) fn permits(&self, prefix: &[usize], allowed: &[Vec<bool>], budget: &Budget) -> Result<bool> {
        let [ours, theirs] = &self.used;
        let count = |used: &[bool]| used.iter().filter(|used| **used).count();
        if self.ours.rows.len() != self.theirs.rows.len()
            || count(ours) != count(theirs)
            || prefix.iter().enumerate().any(|(branch, image)| ours[branch] != theirs[*image])
        {
            return Ok(false);
        }
        let mut space = self.theirs.clone();
        for image in self.ours.pivots.iter().filter_map(|pivot| prefix.get(*pivot)) {
            let Some(next) = space.with_pivot(&self.field, *image, budget)? else { return Ok(false) };
            space = next;
        }
        Attempt { graded: self, prefix, allowed, order: self.order(prefix.len()), budget }.choose_basis(&space, 0)
    }

    /// The first `fixed` branches, and then each time the one that closes the most cycles.
    fn order(&self, fixed: usize) -> Vec<usize> {
        let mut left: Vec<usize> = (0..self.used[0].len()).filter(|branch| self.used[0][*branch]).rev().collect();
        let (mut order, mut links) = (Vec::new(), vec![0; self.used[0].len()]);
        while let Some(next) = left.iter().copied().max_by_key(|branch| (*branch < fixed, links[*branch])) {
            left.retain(|branch| *branch != next);
            for &branch in &left {
                links[branch] += usize::from(self.ours.joins(&self.field, next, branch));
            }
            order.push(next);
        }
        order
    }
}

impl Attempt<'_> {
    fn is_open(&self, image: usize) -> bool {
        self.graded.used[1][image] && !self.prefix.contains(&image)
    }

    /// Completes the pivots of the second subspace in every way, with columns from `from` on.
    fn choose_basis(&self, space: &Subspace, from: usize) -> Result<bool> {
        if space.pivots.len() == space.rows.len() {
            return self.place(space, &[]);
        }
        for column in (from..self.allowed.len()).filter(|column| self.is_open(*column)) {
            if let Some(next) = space.with_pivot(&self.graded.field, column, self.budget)?
                && self.choose_basis(&next, column + 1)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Gives the next branch an image in every way, a pivot to a pivot.
    fn place(&self, space: &Subspace, placed: &[Placed]) -> Result<bool> {
        let Some(&branch) = self.order.get(placed.len()) else { return Ok(true) };
        let is_free = |image: &usize| {
            self.is_open(*image)
                && self.allowed[branch][*image]
                && space.pivots.contains(image) == self.graded.ours.pivots.contains(&branch)
                && placed.iter().all(|known| known.image != *image)
        };
        let images = match self.prefix.get(branch) {
            Some(image) => vec![*image],
            None => (0..self.allowed.len()).filter(is_free).collect(),
        };
        for image in images {
            self.budget.check()?;
            if let Some(more) = self.extended(space, placed, branch, image)
                && self.place(space, &more)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The scales must satisfy A′·(that of the pivot) = A·(that of the other coordinate), for each entry.
    fn extended(&self, space: &Subspace, placed: &[Placed], branch: usize, image: usize) -> Option<Vec<Placed>> {
        let (Graded { field, ours, .. }, last) = (self.graded, placed.len());
        let mut all = [placed, &[Placed { branch, image, scale: field.one(), component: last }]].concat();
        for (index, known) in placed.iter().enumerate() {
            let (of_new, of_known) = match (ours.entry(branch, known.branch), ours.entry(known.branch, branch)) {
                (Some(entry), _) => (space.entry(image, known.image)?, entry),
                (_, Some(entry)) => (entry, space.entry(known.image, image)?),
                _ => continue,
            };
            match (field.is_zero(of_new), field.is_zero(of_known)) {
                (true, true) => continue,
                (false, false) => {}
                _ => return None,
            }
            let (left, right) = (field.mul(of_new, &all[last].scale), field.mul(of_known, &all[index].scale));
            let (merged, kept) = (all[last].component, all[index].component);
            if merged != kept {
                let ratio = field.div(&right, &left);
                for member in all.iter_mut().filter(|member| member.component == merged) {
                    (member.scale, member.component) = (field.mul(&member.scale, &ratio), kept);
                }
            } else if left != right {
                return None;
            }
        }
        Some(all)
    }
}

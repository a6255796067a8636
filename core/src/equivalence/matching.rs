//! The search for a matching of the branches under which two germs have the same form.
//!
//! An equivalence restricts to any set of branches, and to any truncation. So a matching is dropped if it fails for
//! single branches, for the δ of pairs, for leading coefficients, or for the branches matched so far. Of two branches
//! that an automorphism exchanges, only one is tried.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::form::{Aligned, Axes, Form};
use super::germ::Germ;
use super::graded::Graded;
use super::grid::with_field;
use super::slice::Entry;
use super::span::maximal;
use crate::algebra::field::Field;
use crate::algebra::number::Scalar;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Result, Stage, Unsupported};

/// Truncations to these fractions of the depth are compared first. They cost next to nothing, and most curves that
/// differ do so early.
const PREVIEWS: [usize; 2] = [16, 4];
/// A truncation with fewer places on a branch is not worth a round of its own.
const SHALLOWEST: usize = 3;
/// In a small characteristic the search ends after this many matchings that could be neither proved nor refuted.
const MOST_UNDECIDED: usize = 24;

/// A coefficient of the forms in which the germs differ under one matching, made invariant under scalings.
pub(super) struct Obstacle {
    pub(super) matching: Vec<usize>,
    pub(super) entry: Entry,
    pub(super) values: [Scalar; 2],
}

/// For each branch of the first germ its image, and the two forms under that numbering.
pub(super) struct Match {
    pub(super) matching: Vec<usize>,
    pub(super) forms: Aligned,
}

enum Verdict {
    Same(Aligned),
    Different(Entry, [Scalar; 2]),
    /// Only in a small characteristic.
    Undecided,
}

/// Branches of the first germ (side 0) or of the second, in some order.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    side: usize,
    branches: Vec<usize>,
}

pub(super) struct Search<'a> {
    germs: [&'a Germ; 2],
    budget: &'a Budget,
    /// By part and depth, for the parts that come up again.
    forms: BTreeMap<(Part, usize), Rc<Form>>,
    /// For each germ and pair of branches, the dimension of the pair's maximal ideal in the grid.
    pairs: [Vec<Vec<usize>>; 2],
    /// Whether a branch of the first germ may go to one of the second.
    allowed: Vec<Vec<bool>>,
    graded: Option<Graded>,
    twins: BTreeMap<(usize, usize), bool>,
    visited: usize,
    undecided: usize,
    obstacle: Option<Obstacle>,
}

fn pairs(germ: &Germ, budget: &Budget) -> Result<Vec<Vec<usize>>> {
    let count = germ.branch_count();
    let mut table = vec![vec![0; count]; count];
    // Two branches are the whole curve.
    for (first, second) in (0..count).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|_| count > 2) {
        let pair = germ.part(&[first, second], germ.grid.depth());
        let dimension = with_field!(&pair.field, |field| {
            maximal(field, &pair.grid, &pair.imported(field), budget)?.0.iter().flatten().count()
        });
        (table[first][second], table[second][first]) = (dimension, dimension);
    }
    Ok(table)
}

impl<'a> Search<'a> {
    /// The germs must have one field, and as many branches.
    pub(super) fn new(germs: [&'a Germ; 2], budget: &'a Budget) -> Result<Search<'a>> {
        let mut search = Search {
            germs,
            budget,
            forms: BTreeMap::new(),
            pairs: [pairs(germs[0], budget)?, pairs(germs[1], budget)?],
            allowed: Vec::new(),
            graded: None,
            twins: BTreeMap::new(),
            visited: 0,
            undecided: 0,
            obstacle: None,
        };
        search.allowed = search.alike();
        Ok(search)
    }

    fn count(&self) -> usize {
        self.germs[0].branch_count()
    }

    /// Which branches have the same orders, and meet the others alike.
    fn alike(&self) -> Vec<Vec<bool>> {
        let portraits = [0, 1].map(|side| {
            let portrait = |(row, orders): (&Vec<usize>, _)| {
                let mut sorted = row.clone();
                sorted.arrange();
                (orders, sorted)
            };
            self.pairs[side].iter().zip(&self.germs[side].grid.orders).map(portrait).collect::<Vec<_>>()
        });
        portraits[0].iter().map(|ours| portraits[1].iter().map(|theirs| ours == theirs).collect()).collect()
    }

    fn form(&mut self, part: &Part, depth: usize) -> Result<Rc<Form>> {
        let key = (part.clone(), depth);
        if let Some(known) = self.forms.get(&key) {
            return Ok(known.clone());
        }
        let form = Rc::new(Form::of(&self.germs[part.side].part(&part.branches, depth), Axes::General, self.budget)?);
        if part.branches.len() == 1 || part.branches.iter().copied().eq(0..part.branches.len()) {
            self.forms.insert(key, form.clone());
        }
        Ok(form)
    }

    /// Compares two parts whose branches have the same orders, place by place.
    fn compare(&mut self, first: &Part, second: &Part) -> Result<Verdict> {
        let germ = self.germs[first.side];
        let full = first.branches.iter().map(|branch| germ.grid.orders[*branch].len()).max().expect("a branch");
        // Forms are canonical up to this depth.
        let proved = match germ.field.characteristic() {
            0 => full,
            p => p.min(full as u64).as_size(),
        };
        let mut depths: Vec<usize> = PREVIEWS.iter().map(|share| proved / share).collect();
        depths.retain(|depth| *depth >= SHALLOWEST);
        depths.push(proved);
        // Beyond it equal forms still prove an equivalence, which only matters for the whole curve.
        depths.extend((proved < full && first.branches.len() == self.count()).then_some(full));
        for depth in depths {
            let forms = self.form(first, depth)?.aligned(&*self.form(second, depth)?, &germ.field);
            match forms.mismatch(&germ.field, self.budget)? {
                Some((entry, values)) if depth <= proved => return Ok(Verdict::Different(entry, values)),
                None if depth == full => return Ok(Verdict::Same(forms)),
                _ => {}
            }
        }
        Ok(Verdict::Undecided)
    }

    fn compare_matched(&mut self, prefix: &[usize]) -> Result<Verdict> {
        let ours = Part { side: 0, branches: (0..prefix.len()).collect() };
        self.compare(&ours, &Part { side: 1, branches: prefix.to_vec() })
    }

    /// Where a singular branch has a choice, keeps only the images that are equivalent to it.
    fn compare_branches(&mut self) -> Result<()> {
        for branch in 0..self.count() {
            let images: Vec<usize> = (0..self.count()).filter(|image| self.allowed[branch][*image]).collect();
            if images.len() == 1 || self.germs[0].grid.orders[branch].start == 1 {
                continue;
            }
            for image in images {
                let [ours, theirs] = [(0, branch), (1, image)].map(|(side, at)| Part { side, branches: vec![at] });
                self.allowed[branch][image] = !matches!(self.compare(&ours, &theirs)?, Verdict::Different(..));
            }
        }
        Ok(())
    }

    /// Whether each kind of branch is as frequent in both germs.
    fn is_balanced(&self) -> bool {
        let images = |row: &[bool]| row.iter().filter(|allowed| **allowed).count();
        self.allowed.iter().all(|row| images(row) >= self.allowed.iter().filter(|other| *other == row).count())
    }

    /// The images for the next branch that respect the branches and their pairs.
    fn candidates(&self, prefix: &[usize]) -> Vec<usize> {
        let (next, [ours, theirs]) = (prefix.len(), &self.pairs);
        let fits = |image: &usize| {
            let keeps =
                |(branch, known): (usize, &usize)| known != image && ours[next][branch] == theirs[*image][*known];
            self.allowed[next][*image] && prefix.iter().enumerate().all(keeps)
        };
        (0..self.count()).filter(fits).collect()
    }

    fn is_permitted(&self, prefix: &[usize]) -> Result<bool> {
        self.graded.as_ref().map_or(Ok(true), |graded| graded.permits(prefix, &self.allowed, self.budget))
    }

    /// Whether an automorphism of the second germ exchanges just these two branches, which have the same orders.
    fn are_twins(&mut self, first: usize, second: usize) -> Result<bool> {
        if let Some(known) = self.twins.get(&(first, second)) {
            return Ok(*known);
        }
        let whole = Part { side: 1, branches: (0..self.count()).collect() };
        let mut exchanged = whole.clone();
        exchanged.branches.swap(first, second);
        let are_twins = matches!(self.compare(&whole, &exchanged)?, Verdict::Same(_));
        self.twins.insert((first, second), are_twins);
        Ok(are_twins)
    }

    fn conclude(&mut self, matching: &[usize]) -> Result<Option<Match>> {
        match self.compare_matched(matching)? {
            Verdict::Same(forms) => return Ok(Some(Match { matching: matching.to_vec(), forms })),
            Verdict::Different(entry, values) => {
                // The matching that holds longest says most.
                if self.obstacle.as_ref().is_none_or(|known| known.entry.place.order < entry.place.order) {
                    self.obstacle = Some(Obstacle { matching: matching.to_vec(), entry, values });
                }
            }
            Verdict::Undecided if self.undecided == MOST_UNDECIDED => {
                return Err(Unsupported::SmallCharacteristic.into());
            }
            Verdict::Undecided => self.undecided += 1,
        }
        Ok(None)
    }

    fn extend(&mut self, prefix: &[usize]) -> Result<Option<Match>> {
        self.visited += 1;
        self.budget.step(Stage::Matching, self.visited, None)?;
        if prefix.len() == self.count() {
            return self.conclude(prefix);
        }
        // The first matching is tried without the cost of its parts, since it often is the right one.
        let has_failed = self.obstacle.is_some() || self.undecided > 0;
        if has_failed && prefix.len() > 1 && matches!(self.compare_matched(prefix)?, Verdict::Different(..)) {
            return Ok(None);
        }
        // The images that failed after a search which was long enough to be worth sparing.
        let mut costly = Vec::new();
        'images: for image in self.candidates(prefix) {
            let longer = [prefix, &[image]].concat();
            if !self.is_permitted(&longer)? {
                continue;
            }
            for &failed in &costly {
                if self.are_twins(failed, image)? {
                    continue 'images;
                }
            }
            let before = self.visited;
            if let Some(found) = self.extend(&longer)? {
                return Ok(Some(found));
            }
            costly.extend((self.visited - before > self.count()).then_some(image));
        }
        Ok(None)
    }

    /// A matching under which the germs are equivalent, or none if it is proved that there is none.
    pub(super) fn run(&mut self) -> Result<Option<Match>> {
        self.compare_branches()?;
        if !self.is_balanced() {
            return Ok(None);
        }
        self.graded = Graded::find(self.germs[0], self.germs[1], self.budget)?;
        match self.extend(&[])? {
            None if self.undecided > 0 => Err(Unsupported::SmallCharacteristic.into()),
            found => Ok(found),
        }
    }

    fn first_matching(&self, prefix: &[usize]) -> Result<Option<Vec<usize>>> {
        if prefix.len() == self.count() {
            return Ok(Some(prefix.to_vec()));
        }
        self.budget.check()?;
        for image in self.candidates(prefix) {
            if let Some(found) = self.first_matching(&[prefix, &[image]].concat())? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// After a search in vain, what stands in the way of one matching. None if no matching keeps the orders of the
    /// branches and the δ of their pairs.
    pub(super) fn obstacle(mut self) -> Result<Option<Obstacle>> {
        for allowed in [self.allowed.clone(), self.alike()] {
            self.allowed = allowed;
            if self.obstacle.is_none()
                && self.is_balanced()
                && let Some(matching) = self.first_matching(&[])?
            {
                self.conclude(&matching)?;
            }
        }
        match self.obstacle {
            None if self.undecided > 0 => Err(Unsupported::SmallCharacteristic.into()),
            obstacle => Ok(obstacle),
        }
    }
}

//! Questions that no truncation settles, answered by Gröbner bases of the homogenised equations.
//!
//! These can be costly, so the local ones run only until they have done an amount of work, and can be resumed.

use super::completion::{Completion, Kind, Relation};
use super::reduction::{Over, Reduction};
use super::ring::Ring;
use super::staircase;
use crate::algebra::number::{Domain, Multivariate};
use crate::algebra::polynomial::{Exponents, Sparse, power_of};
use crate::{Budget, Result};

/// With one more variable that makes it homogeneous, and then `more` that do not occur.
fn homogenised<C: Clone>(f: &Sparse<Exponents, C>, more: usize) -> Sparse<Exponents, C> {
    let top = f.degree();
    f.renamed(|exponents| [exponents, &[top - exponents.iter().sum::<i64>()][..], &vec![0; more]].concat())
}

/// The ideal I : g^∞, by Bayer's method: a last variable stands for g, and in the reverse lexicographic order
/// a basis whose leading terms are free of it is saturated.
pub(crate) struct Saturation<K: Reduction = Domain> {
    completion: Completion<K>,
    count: usize,
}

impl<K: Reduction> Saturation<K> {
    /// `g` must not be constant.
    pub(crate) fn new(field: &K, equations: &[Over<K>], g: &Multivariate) -> Self {
        let count = g.variable_count();
        let weights = [[vec![1; count + 1], vec![g.degree()]].concat(), vec![0; count + 2]];
        let minus_last = (power_of(count + 1, 1, count + 2), field.whole(-1));
        let definition = homogenised(&field.polynomial(g), 1).into_iter().chain([minus_last]).collect();
        let generators = equations.iter().map(|f| homogenised(f, 1)).chain([definition]);
        let kind = Kind::Graded { cancelled: vec![count, count + 1] };
        Saturation { completion: Completion::new(Ring { field: field.clone(), weights }, kind, generators), count }
    }

    /// Generators at the origin, whose last variable stands for g, if they are found within `work` in all.
    /// The unit ideal is given by one element.
    pub(crate) fn advance(&mut self, work: usize, budget: &Budget) -> Result<Option<Vec<Over<K>>>> {
        let count = self.count;
        let affine = |f: Relation<K::Coefficient>| {
            f.polynomial.renamed(|exponents| [&exponents[..count], &exponents[count + 1..]].concat())
        };
        while self.completion.next_degree().is_some() {
            if self.completion.work > work {
                return Ok(None);
            } else if self.completion.step(budget)?
                && let Some(last) = self.completion.basis().next_back().map(affine)
                && self.completion.ring.field.is_unit_at_origin(&last)?
            {
                return Ok(Some(vec![last]));
            }
        }
        Ok(Some(self.completion.basis().map(affine).collect()))
    }
}

/// The leading ideal for the local degree order, by Lazard's method.
pub(crate) struct TangentCone<K: Reduction = Domain> {
    completion: Completion<K>,
    count: usize,
}

impl<K: Reduction> TangentCone<K> {
    pub(crate) fn new(field: &K, count: usize, equations: &[Over<K>]) -> Self {
        let ring = Ring { field: field.clone(), weights: [vec![1; count + 1], power_of(count, 1, count + 1)] };
        let generators = equations.iter().map(|f| homogenised(f, 0));
        TangentCone { completion: Completion::new(ring, Kind::Graded { cancelled: vec![count] }, generators), count }
    }

    fn corners(&self) -> Vec<Exponents> {
        self.completion.leading_exponents().iter().map(|corner| corner[..self.count].to_vec()).collect()
    }

    /// The dimension of the germ, if it is found within `work` in all.
    pub(crate) fn dimension(&mut self, work: usize, budget: &Budget) -> Result<Option<usize>> {
        while self.completion.next_degree().is_some() {
            if self.completion.work > work {
                return Ok(None);
            }
            self.completion.step(budget)?;
        }
        staircase::dimension(&self.corners(), &mut vec![true; self.count], budget).map(Some)
    }

    /// The multiplicity of a germ of dimension 1.
    pub(crate) fn multiplicity(&mut self, budget: &Budget) -> Result<usize> {
        while self.completion.next_degree().is_some() {
            self.completion.step(budget)?;
        }
        staircase::multiplicity(&self.corners(), self.count, budget)
    }
}

/// What forms in `count` variables imply for the ratio of two of them, where the first is not 0: a basis of the forms in
/// these two alone.
pub(crate) fn binary_forms<K: Reduction>(
    field: &K,
    count: usize,
    forms: &[Over<K>],
    kept: [usize; 2],
    budget: &Budget,
) -> Result<Vec<Over<K>>> {
    let eliminated: Vec<i64> = (0..count).map(|variable| i64::from(!kept.contains(&variable))).collect();
    let ring = Ring { field: field.clone(), weights: [vec![1; count], eliminated.clone()] };
    let mut completion = Completion::new(ring, Kind::Graded { cancelled: vec![kept[0]] }, forms.iter().cloned());
    while completion.next_degree().is_some() {
        budget.check()?;
        completion.step(budget)?;
    }
    let is_binary = |leading: &Exponents| leading.iter().zip(&eliminated).all(|(power, weight)| power * weight == 0);
    Ok(completion.basis().filter(|f| is_binary(&f.leading)).map(|f| f.polynomial).collect())
}

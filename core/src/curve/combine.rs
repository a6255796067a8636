//! Curves made from other curves: some of the branches, or a union.

use super::{Branch, Curve};
use crate::{Budget, Result, Stage, Undefined};

impl Curve {
    fn chosen(&self, indices: &[usize]) -> Result<Vec<Branch>> {
        let count = self.branch_count();
        let choose = |(second, &index): (usize, &usize)| match indices[..second]
            .iter()
            .position(|earlier| *earlier == index)
        {
            Some(first) => Err(Undefined::RepeatedBranch { first, second }.into()),
            None => self.0.branches.get(index).cloned().ok_or_else(|| Undefined::NoSuchBranch { index, count }.into()),
        };
        indices.iter().enumerate().map(choose).collect()
    }

    /// The curve made of some of its branches, in the order given.
    pub fn select(&self, branches: &[usize], budget: &Budget) -> Result<Curve> {
        Curve::assemble(self.0.setting, self.0.point.clone(), self.chosen(branches)?, None, budget)
    }

    /// The same, computed in the fields of the whole curve, so that series can be carried over.
    pub(crate) fn projection(&self, branches: &[usize], budget: &Budget) -> Result<Curve> {
        Curve::assemble(
            self.0.setting,
            self.0.point.clone(),
            self.chosen(branches)?,
            Some(self.0.frame.clone()),
            budget,
        )
    }

    /// The curve with the branches of both, this one's first. They must have none in common.
    pub fn union(&self, other: &Curve, budget: &Budget) -> Result<Curve> {
        let (a, b) = (&self.0, &other.0);
        if a.setting.characteristic() != b.setting.characteristic() {
            return Err(Undefined::MixedCharacteristics.into());
        }
        if self.dimension() != other.dimension() {
            return Err(Undefined::Dimension { expected: self.dimension(), found: other.dimension() }.into());
        }
        for (coordinate, (here, there)) in a.point.iter().zip(&b.point).enumerate() {
            if !here.equals(there, budget)? {
                return Err(Undefined::NotAtOrigin { branch: self.branch_count(), coordinate }.into());
            }
        }
        let union =
            Curve::assemble(a.setting, a.point.clone(), [a.branches.as_slice(), &b.branches].concat(), None, budget)?;
        if union.0.branches.iter().all(|branch| matches!(branch, Branch::Written(_))) {
            return union.check_written(budget).map(|()| union);
        }
        for second in self.branch_count()..union.branch_count() {
            budget.step(Stage::Branches, second, Some(union.branch_count()))?;
            for first in
                (0..self.branch_count()).filter(|first| a.multiplicities[*first] == union.0.multiplicities[second])
            {
                if union.coincide(first, second, budget)? {
                    return Err(Undefined::RepeatedBranch { first, second }.into());
                }
            }
        }
        Ok(union)
    }
}

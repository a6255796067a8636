//! The simplest curve of a topological class: it has terms only where its branches ramify or part.

use std::collections::BTreeMap;

use super::tree::{Tree, exponents_of_semigroup};
use crate::{Budget, Curve, Error, Expression, Number, Result, Setting, Unsupported, Value, Variable};

impl Tree {
    /// The curve whose branches have tⁿ as one coordinate, and these terms in the other.
    pub(super) fn curve(
        &self,
        series: Vec<Vec<(i64, Expression)>>,
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        let (t, mut branches) = (Expression::from(Variable::T), Vec::new());
        for (branch, terms) in series.into_iter().enumerate() {
            let terms = terms.into_iter().map(|(k, a)| Expression::product(vec![a, t.power(k, budget)?], budget));
            let mut pair = vec![
                t.power(self.multiplicity(branch), budget)?,
                Expression::sum(terms.collect::<Result<_>>()?, budget)?,
            ];
            pair.rotate_left(usize::from(self.is_vertical(branch)));
            branches.push(pair);
        }
        Curve::from_branches(branches, setting, budget)
    }
}

impl Curve {
    /// The simplest plane curve whose branches have these characteristic exponents, each list starting with the
    /// multiplicity, and these intersection multiplicities. The diagonal of the matrix is not looked at.
    pub fn from_exponents(
        exponents: &[Vec<i64>],
        intersections: &[Value],
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        let tree = Tree::new(exponents.to_vec(), intersections, budget)?;
        let mut series: Vec<BTreeMap<i64, i64>> = Vec::new();
        for branch in 0..exponents.len() {
            let mut own = BTreeMap::new();
            for exponent in tree.nodes(branch)? {
                budget.check()?;
                let mut coefficient = i64::from(tree.is_characteristic(branch, exponent));
                for (other, at, is_shared) in tree.companions(branch, exponent) {
                    let theirs = series[other].get(&at).copied().unwrap_or(0);
                    coefficient = if is_shared { theirs } else { coefficient.max(theirs + 1) };
                    if is_shared {
                        break;
                    }
                }
                own.insert(exponent, coefficient);
            }
            series.push(own);
        }
        let written = |own: BTreeMap<i64, i64>| own.into_iter().map(|(k, a)| (k, Number::from(a).into())).collect();
        let curve = tree.curve(series.into_iter().map(written).collect(), setting, budget);
        if setting.characteristic() == 0 {
            return curve;
        }
        // Modulo p coefficients may coincide, and exponents need not be characteristic.
        let curve = match curve {
            Err(Error::Undefined(_)) => return Err(Unsupported::PositiveCharacteristic.into()),
            curve => curve?,
        };
        let topology = curve.topology(budget)?.value;
        let meets = |(i, row): (usize, Value)| (0..i).all(|j| row[j] == intersections[i][j]);
        if topology.characteristic_exponents() == exponents
            && topology.intersections().into_iter().enumerate().all(meets)
        {
            Ok(curve)
        } else {
            Err(Unsupported::PositiveCharacteristic.into())
        }
    }

    /// The same, from generators of the semigroup of each branch.
    pub fn from_semigroups(
        semigroups: &[Vec<i64>],
        intersections: &[Value],
        setting: Setting,
        budget: &Budget,
    ) -> Result<Curve> {
        let exponents = semigroups.iter().enumerate().map(|(branch, own)| exponents_of_semigroup(own, branch));
        Curve::from_exponents(&exponents.collect::<Result<Vec<_>>>()?, intersections, setting, budget)
    }
}

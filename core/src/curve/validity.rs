//! The exact tests that parametrizations are primitive and that branches are distinct.
//!
//! Branches whose images in a plane are resolved by finitely many terms are primitive and distinct. Where a few terms do
//! not show that, Lüroth's theorem turns both questions into gcds.

use num_integer::Integer;

use super::site::{Site, Source};
use super::written::Quotient;
use super::{Branch, Curve, Model};
use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Scalar, bivariate};
use crate::algebra::polynomial::{Series, SparseRing, widening};
use crate::branches::forms;
use crate::branches::plane::resolve_series;
use crate::size::AsSize;
use crate::{Budget, Order, Result, Stage, Undefined};

/// How far series are followed in the hope of a quick proof, before gcds decide.
const QUICK_WINDOW: i64 = 8;

/// A map to the plane: coordinate pairs first, and then ever more general forms.
fn project(site: &Site, attempt: usize, window: i64, budget: &Budget) -> Result<[Series<Scalar>; 2]> {
    let (field, count) = (site.coefficients.field(), site.coordinates(window, budget)?.len());
    let [first, second] = if attempt + 1 < count { [0, attempt + 1] } else { [2 * attempt + 1, 2 * attempt + 2] };
    let series = |attempt| site.local_series(&forms::parameter(field, count, attempt), window, budget);
    Ok([series(first)?, series(second)?])
}

/// Whether this many terms of the images in the plane prove the branches primitive and distinct.
fn resolves(sites: &[&Site], attempt: usize, window: i64, budget: &Budget) -> Result<bool> {
    let images = sites.iter().map(|site| project(site, attempt, window, budget)).collect::<Result<_>>()?;
    Ok(resolve_series(&sites[0].ring(window, budget), images)?.is_some())
}

/// The gcd of the numerators of a(t) − b(s) over all coordinates: the pairs (t, s) that give one point.
pub(crate) fn coincidences(field: &Domain, a: &[Quotient], b: &[Quotient], budget: &Budget) -> Result<Bivariate> {
    let (ring, mut common) = (SparseRing { over: field, budget }, Bivariate::default());
    let product = |in_t: &Series<Scalar>, in_s: &Series<Scalar>| {
        let in_t = in_t.terms.iter().map(|(i, c)| ((*i, 0), c.clone())).collect();
        ring.mul(&in_t, &in_s.terms.iter().map(|(j, c)| ((0, *j), c.clone())).collect())
    };
    for (a, b) in a.iter().zip(b) {
        let difference = ring.sub(product(&a.0, &b.1)?, &product(&a.1, &b.0)?)?;
        if !difference.is_empty() {
            common = if common.is_empty() { difference } else { bivariate::gcd(field, &common, &difference, budget)? };
        }
    }
    Ok(common)
}

fn same_tangent(field: &Domain, a: &[Scalar], b: &[Scalar]) -> bool {
    let pivot = a.iter().position(|entry| !field.is_zero(entry)).expect("a branch has a tangent");
    a.iter().zip(b).all(|(x, y)| field.mul(x, &b[pivot]) == field.mul(y, &a[pivot]))
}

impl Curve {
    /// Checks a curve whose branches are all written.
    pub(super) fn check_written(&self, budget: &Budget) -> Result<()> {
        let model = self.cheapest_model(budget)?;
        let (field, sites) = (model.field(), model.sites.iter().collect::<Vec<_>>());
        let quotients = sites.iter().map(|site| match &site.source {
            Source::Written(written) => written.quotients(&site.coefficients, budget),
            Source::Solved { .. } => unreachable!("all branches are written"),
        });
        let quotients = quotients.collect::<Result<Vec<_>>>()?;
        let tangent = |(branch, e): (&Vec<Quotient>, &i64)| -> Vec<Scalar> {
            let slope = |(top, bottom): &Quotient| {
                if top.floor() == *e { field.div(&top.terms[0].1, &bottom.terms[0].1) } else { field.zero() }
            };
            branch.iter().map(slope).collect()
        };
        let tangents: Vec<_> = quotients.iter().zip(&self.0.multiplicities).map(tangent).collect();
        let coprime = |branch: &[Quotient]| {
            branch.iter().filter_map(|quotient| quotient.0.order()).fold(0, |common, order| order.gcd(&common)) == 1
        };
        let covers: Vec<usize> = (0..sites.len()).filter(|index| !coprime(&quotients[*index])).collect();
        let tangent_pairs = |second| (0..second).map(move |first| (first, second));
        let mut pairs = (0..sites.len())
            .flat_map(tangent_pairs)
            .filter(|(i, j)| same_tangent(field, &tangents[*i], &tangents[*j]))
            .peekable();
        if covers.is_empty() && pairs.peek().is_none() {
            return Ok(());
        }
        let quickly = |sites: &[&Site]| -> Result<bool> {
            for attempt in 0..self.dimension() - usize::from(self.dimension() <= 2) {
                if resolves(sites, attempt, QUICK_WINDOW, budget)? {
                    return Ok(true);
                }
            }
            Ok(false)
        };
        if quickly(&sites)? {
            return Ok(());
        }
        for branch in covers {
            // By Lüroth the gcd is φ(t) − φ(s), cleared of denominators, for a generator φ of the function field.
            if !quickly(&[sites[branch]])? {
                let common = coincidences(field, &quotients[branch], &quotients[branch], budget)?;
                let covers = common
                    .monomials()
                    .filter(|exponents| exponents.1 == 0)
                    .map(|exponents| exponents.0)
                    .min()
                    .unwrap_or(1) as u64;
                if covers > 1 {
                    return Err(Undefined::NotPrimitive { branch, covers }.into());
                }
            }
        }
        for (first, second) in pairs {
            budget.step(Stage::Branches, second, Some(sites.len()))?;
            if !quickly(&[sites[first], sites[second]])?
                && !coincidences(field, &quotients[first], &quotients[second], budget)?.is_unit()
            {
                return Err(Undefined::RepeatedBranch { first, second }.into());
            }
        }
        Ok(())
    }

    /// Whether two of its branches, each known to be primitive, are the same.
    pub(super) fn coincide(&self, first: usize, second: usize, budget: &Budget) -> Result<bool> {
        let pair = |branches| Curve::assemble(self.0.setting, self.0.point.clone(), branches, None, budget);
        let (equations, index, other) = match (&self.0.branches[first], &self.0.branches[second]) {
            (Branch::Solved { equations: a, index: i }, Branch::Solved { equations: b, index: j }) if a.same(b) => {
                return Ok(i == j);
            }
            (Branch::Solved { equations, index }, other) | (other, Branch::Solved { equations, index }) => {
                (equations, *index, other)
            }
            (a, b) => {
                return match pair(vec![a.clone(), b.clone()])?.check_written(budget) {
                    Err(crate::Error::Undefined(Undefined::RepeatedBranch { .. })) => Ok(true),
                    outcome => outcome.map(|()| false),
                };
            }
        };
        let alone = pair(vec![other.clone()])?;
        for equation in &equations.written {
            if alone.valuation(equation, budget)?.value != [Order::Infinite] {
                return Ok(false);
            }
        }
        // It is one of the equations' branches: the one that no number of terms tells from it.
        let count = equations.germ.branch_count();
        let all = (0..count).map(|index| Branch::Solved { equations: equations.clone(), index });
        let together = pair(all.chain([other.clone()]).collect())?;
        let twins = |model: &Model| twins(&model.sites[count], &model.sites[..count], None, budget);
        Ok(together.decide(together.scope(), budget, twins)?.value == [index])
    }
}

/// The others that a branch is not seen to differ from, with series up to the window `most`, or until one is left. If it
/// repeats one of them that happens: each other one parts from it in some projection, after finitely many terms.
pub(super) fn twins(site: &Site, others: &[Site], most: Option<i64>, budget: &Budget) -> Result<Vec<usize>> {
    let mut candidates: Vec<usize> = (0..others.len()).collect();
    widening(0, |window| {
        for attempt in 0..2 * window.ilog2().as_size() {
            let mut alike = Vec::new();
            for &candidate in &candidates {
                if !resolves(&[site, &others[candidate]], attempt, window, budget)? {
                    alike.push(candidate);
                }
            }
            candidates = alike;
            if candidates.len() <= 1 {
                break;
            }
        }
        Ok((candidates.len() <= 1 || most.is_some_and(|most| window >= most)).then(|| candidates.clone()))
    })
}

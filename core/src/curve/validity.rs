//! The exact tests that parametrizations are primitive and that branches are distinct.

use num_integer::Integer;

use super::plane::resolve_series;
use super::site::{Site, Source};
use super::written::Quotient;
use super::{Branch, Curve, Model};
use crate::field::Field;
use crate::number::bivariate::{self, Bivariate};
use crate::number::{Domain, Scalar};
use crate::polynomial::{EXACT, Series, widening};
use crate::{Budget, Order, Result, Stage, Undefined};

/// How far series are followed in the hope of a quick proof, before gcds decide.
const QUICK_WINDOW: i64 = 8;

/// A map to the plane: coordinate pairs first, then random linear maps, then random maps with higher terms,
/// which a tiny field may need.
fn project(site: &Site, attempt: usize, window: i64, budget: &Budget) -> Result<[Series<Scalar>; 2]> {
    let (coordinates, ring) = (site.coordinates(window, budget)?, site.ring(window, budget));
    if attempt + 1 < coordinates.len() {
        return Ok([coordinates[0].clone(), coordinates[attempt + 1].clone()]);
    }
    let mut random = fastrand::Rng::with_seed(attempt as u64);
    let mut image = [Series::zero(EXACT), Series::zero(EXACT)];
    for sum in &mut image {
        for degree in 1..=(attempt / (2 * coordinates.len() + 2)) as i64 + 1 {
            for coordinate in coordinates.iter() {
                let term = ring.scaled(&ring.power(coordinate, degree)?, &ring.field.integer(random.i64(-4..=4)));
                *sum = ring.add(sum.clone(), term);
            }
        }
    }
    Ok(image)
}

/// Whether this many terms of the images in the plane prove the branches primitive and distinct.
fn resolves(sites: &[&Site], attempt: usize, window: i64, budget: &Budget) -> Result<bool> {
    let images = sites.iter().map(|site| project(site, attempt, window, budget)).collect::<Result<_>>()?;
    Ok(resolve_series(&sites[0].ring(window, budget), images)?.is_some())
}

/// The gcd of the numerators of a(t) − b(s) over all coordinates: the pairs (t, s) that give one point.
pub(super) fn coincidences(field: &Domain, a: &[Quotient], b: &[Quotient], budget: &Budget) -> Result<Bivariate> {
    let mut common = Bivariate::new();
    for (a, b) in a.iter().zip(b) {
        let mut difference = Bivariate::new();
        for (left, right, sign) in [(&a.0, &b.1, field.one()), (&a.1, &b.0, field.integer(-1))] {
            for (i, c) in &left.terms {
                budget.check()?;
                for (j, d) in &right.terms {
                    let entry = difference.entry((*i, *j)).or_insert_with(|| field.zero());
                    *entry = field.add(entry, &field.mul(&sign, &field.mul(c, d)));
                }
            }
        }
        difference.retain(|_, coefficient| !field.is_zero(coefficient));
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
                let covers =
                    common.keys().filter(|exponents| exponents.1 == 0).map(|exponents| exponents.0).min().unwrap_or(1)
                        as u64;
                if covers > 1 {
                    return Err(Undefined::NotPrimitive { branch, covers }.into());
                }
            }
        }
        for (first, second) in pairs {
            budget.step(Stage::Branches, second, Some(sites.len()))?;
            if !quickly(&[sites[first], sites[second]])?
                && !coincidences(field, &quotients[first], &quotients[second], budget)?.contains_key(&(0, 0))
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
        let twin = together.decide(together.scope(), budget, |model| Ok(twin_of_last(model, budget)? == index))?;
        Ok(twin.value)
    }
}

/// The branch that the last one repeats, given that it repeats one.
fn twin_of_last(model: &Model, budget: &Budget) -> Result<usize> {
    let (last, others) = model.sites.split_last().expect("a branch");
    let mut candidates: Vec<usize> = (0..others.len()).collect();
    widening(0, |window| {
        for attempt in 0..2 * window.ilog2() as usize {
            let mut alike = Vec::new();
            for &candidate in &candidates {
                if !resolves(&[last, &others[candidate]], attempt, window, budget)? {
                    alike.push(candidate);
                }
            }
            candidates = alike;
            if let [twin] = candidates[..] {
                return Ok(Some(twin));
            }
        }
        Ok(None)
    })
}

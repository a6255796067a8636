//! What the branches of a germ share: its equations, and the proof that a function vanishes on some of them.

use super::effort;
use super::projection::Projection;
use crate::algebra::elimination::{Saturation, tangent_vector};
use crate::algebra::number::{Domain, Embedding, Multivariate, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, SparseRing};
use crate::branches::Centre;
use crate::cache::Cache;
use crate::sorting::Arrange;
use crate::{Budget, Expression, Number, Result};

pub(super) struct Solved {
    pub(super) projection: Projection,
    /// In centred coordinates, by rising degree.
    pub(super) equations: Vec<Multivariate>,
    pub(super) centre: Centre,
    separators: Cache<Question, Option<Vec<Expression>>>,
}

/// Whether a function vanishes, asked with series of some length.
#[derive(Clone, PartialEq)]
struct Question {
    field: Domain,
    function: Multivariate,
    window: i64,
}

impl Solved {
    pub(super) fn new(projection: Projection, mut equations: Vec<Multivariate>, centre: &Centre) -> Solved {
        equations.arrange_by_key(Multivariate::degree);
        Solved { projection, equations, centre: centre.clone(), separators: Cache::default() }
    }

    /// Generators of I : g^∞, unless they cost too much for this window. Its components are the branches where
    /// the function g is nonzero, so on each of the others some generator is nonzero.
    pub(super) fn separators(&self, g: &Expression, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        let (centre, one) = (self.centre.widened_for(g, budget)?, vec![Number::from(1).into()]);
        let (field, local) = (&centre.field, centre.local(g, budget)?);
        if local.is_empty() || local.is_unit() {
            return Ok(Some(if local.is_empty() { one } else { Vec::new() }));
        }
        self.separators.get(&Question { field: field.clone(), function: local.clone(), window }, || {
            let lift = self.centre.inclusion_in(&centre, budget)?;
            let equations = self.equations.iter().map(|f| lift.apply_to_polynomial(f)).collect::<Result<Vec<_>>>()?;
            let separator = |f: &Multivariate| {
                let part = |(k, part): (i64, Multivariate)| {
                    Expression::product(vec![centre.global(&part, budget)?, g.power(k, budget)?], budget)
                };
                let parts = f.by_powers_of(centre.point.len()).into_iter().map(part);
                Expression::sum(parts.collect::<Result<_>>()?, budget)
            };
            match Saturation::new(field, &equations, &local).advance(effort(window), budget)? {
                Some(found) if found.iter().any(Multivariate::is_unit) => Ok(Some(one)),
                found => found.map(|found| found.iter().map(separator).collect()).transpose(),
            }
        })
    }

    /// Polynomials that along a branch are a nonzero multiple of its tangent: the minors of n − 1 equations whose
    /// gradients are independent there. None if these terms of its series do not show which.
    pub(super) fn tangent(
        &self,
        ring: &SeriesRing<Domain>,
        inclusion: &Embedding,
        series: &[Series<Scalar>],
    ) -> Result<Option<Vec<Expression>>> {
        let (field, count, budget) = (&inclusion.source, series.len(), ring.budget);
        let along = |f: &Multivariate, j: usize| {
            let partial = SparseRing { over: field, budget }.derivative(f, &j)?;
            ring.substitute(&inclusion.apply_to_polynomial(&partial)?, series)
        };
        let (mut chosen, mut echelon) = (Vec::new(), Vec::<(usize, Vec<Series<Scalar>>)>::new());
        for f in &self.equations {
            let mut row = (0..count).map(|j| along(f, j)).collect::<Result<Vec<_>>>()?;
            for (at, other) in &echelon {
                let entry = |j: usize| Ok(ring.sub(ring.mul(&row[j], &other[*at])?, &ring.mul(&row[*at], &other[j])?));
                row = (0..count).map(entry).collect::<Result<_>>()?;
            }
            if let Some((_, at)) = (0..count).filter_map(|j| Some((row[j].order()?, j))).min() {
                echelon.push((at, row));
                chosen.push(f);
            }
            if chosen.len() + 1 == count {
                break;
            }
        }
        if chosen.len() + 1 < count {
            return Ok(None);
        }
        let vector = tangent_vector(field, count, &chosen, budget)?;
        vector.iter().map(|minor| self.centre.global(minor, budget)).collect::<Result<_>>().map(Some)
    }
}

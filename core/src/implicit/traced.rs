//! The algebraic curves that written branches trace as t runs through the whole line.

use super::resultant::resultant;
use crate::algebra::field::Field;
use crate::algebra::number::{Bivariate, Domain, Multivariate, Scalar, bivariate};
use crate::algebra::polynomial::{EXACT, Series, SparseRing};
use crate::curve::{Curve, Model, Quotient, Source, coincidences};
use crate::{Budget, Result, Unsupported};

/// A parametrization in lowest terms, and how often it runs through its curve.
type Traced = (Vec<Quotient>, i64);

fn top(series: &Series<Scalar>) -> i64 {
    series.terms.last().map_or(0, |term| term.0)
}

impl Curve {
    /// If all branches are written: one parametrization of each algebraic curve that they lie on.
    /// Fails if those curves have more branches at the origin.
    pub(super) fn traced_curves(&self, model: &Model, budget: &Budget) -> Result<Option<Vec<Traced>>> {
        let (field, mut traced, mut multiplicity) = (model.field(), Vec::<Traced>::new(), 0);
        'branches: for site in &model.sites {
            let Source::Written(written) = &site.source else { return Ok(None) };
            let own = written.quotients(&site.coefficients, budget)?;
            let own =
                own.into_iter().map(|quotient| lowest_terms(field, quotient, budget)).collect::<Result<Vec<_>>>()?;
            for (other, _) in &traced {
                if coincidences(field, &own, other, budget)?.monomials().any(|exponents| *exponents != (0, 0)) {
                    continue 'branches;
                }
            }
            let moving = || own.iter().filter(|quotient| !quotient.0.terms.is_empty());
            let zeros = moving()
                .try_fold(Bivariate::default(), |common, own| bivariate::gcd(field, &common, &in_x(&own.0), budget))?;
            let at_infinity = moving().map(|(above, below)| top(below) - top(above)).min().unwrap_or(0).max(0);
            let degree = |f: &Bivariate| f.monomials().next_back().map_or(0, |exponents| exponents.0);
            let covers = degree(&coincidences(field, &own, &own, budget)?);
            multiplicity += (degree(&zeros) + at_infinity) / covers;
            traced.push((own, covers));
        }
        if multiplicity == self.multiplicities().iter().sum::<i64>() {
            Ok(Some(traced))
        } else {
            Err(Unsupported::NoEquation.into())
        }
    }
}

fn in_x(series: &Series<Scalar>) -> Bivariate {
    series.terms.iter().map(|(k, entry)| ((*k, 0), entry.clone())).collect()
}

fn lowest_terms(field: &Domain, (above, below): Quotient, budget: &Budget) -> Result<Quotient> {
    let common = bivariate::gcd(field, &in_x(&above), &in_x(&below), budget)?;
    let reduced = |series: &Series<Scalar>| {
        let terms = SparseRing { over: field, budget }.divide_exact(&in_x(series), &common)?.into_iter();
        Ok::<_, crate::Error>(Series { terms: terms.map(|(at, entry)| (at.0, entry)).collect(), precision: EXACT })
    };
    Ok((reduced(&above)?, reduced(&below)?))
}

/// The equation of each traced plane curve, if all are traced once by polynomials that the characteristic allows.
pub(super) fn resultants(model: &Model, traced: &[Traced], budget: &Budget) -> Result<Option<Vec<Multivariate>>> {
    let (field, p, mut factors) = (model.field(), model.field().characteristic() as i64, Vec::new());
    for (quotients, covers) in traced {
        let polynomial =
            |(above, below): &Quotient| model.sites[0].ring(1, budget).scaled(above, &field.inv(&below.terms[0].1));
        let series: Vec<_> = quotients.iter().map(polynomial).collect();
        let is_allowed = |&j: &usize| top(&series[j]) > 0 && (p == 0 || top(&series[j]) < p);
        let base = (0..2).filter(is_allowed).min_by_key(|&j| (series[j].terms.len() > 1, top(&series[j])));
        let Some(base) = base.filter(|_| *covers == 1 && quotients.iter().all(|quotient| top(&quotient.1) == 0)) else {
            return Ok(None);
        };
        let terms = resultant(field, &series[base], &series[1 - base], budget)?.into_iter();
        factors.push(terms.map(|((i, j), entry)| (if base == 0 { vec![i, j] } else { vec![j, i] }, entry)).collect());
    }
    Ok(Some(factors))
}

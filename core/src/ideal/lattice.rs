//! An ideal in one model: its generators as series, and what the linear algebra finds from them. Tuples have an entry for
//! each site of the model.

use std::sync::Arc;

use super::ring::Parameter;
use super::{Ideal, Recipe};
use crate::algebra::field::{Attained, Field};
use crate::algebra::polynomial::{EXACT, Series, widening};
use crate::cache::{Cache, Store};
use crate::curve::{Key, Model, Site};
use crate::linear::{self, Module, Outline, Presentation, Tuple};
use crate::{Budget, Limit, Result};

/// What is known of an ideal, for each model. It does not hold the curve, so the curve may hold it.
#[derive(Default)]
pub(super) struct Memory {
    generators: Cache<(Key, i64), Arc<Vec<Tuple>>>,
    outline: Cache<Key, Arc<Outline>>,
    conductor: Cache<Key, Vec<i64>>,
    /// What later layers have computed about it.
    pub(super) store: Store,
}

pub(crate) struct Lattice<'a> {
    pub(crate) ideal: &'a Ideal,
    pub(crate) model: Arc<Model>,
    pub(crate) budget: &'a Budget,
}

impl<'a> Lattice<'a> {
    /// Another ideal in the same model.
    pub(crate) fn beside<'b>(&self, other: &'b Ideal) -> Result<Lattice<'b>>
    where
        'a: 'b,
    {
        other.lattice(&self.model.key, self.budget)
    }

    fn memory(&self) -> &Memory {
        &self.ideal.0.memory
    }

    /// A result about the ideal in this model, which is kept under its type.
    pub(crate) fn kept<T: Clone + Send + Sync + 'static>(&self, compute: impl FnOnce() -> Result<T>) -> Result<T> {
        self.memory().store.get::<Cache<Key, T>>().get(&self.model.key, compute)
    }

    /// The orders of the element u that the ideal is a module over.
    pub(crate) fn orders(&self) -> Result<Vec<i64>> {
        Ok(Parameter::of(self.ideal.curve(), &self.model, self.budget)?.orders.iter().map(|order| **order).collect())
    }

    /// Generators of t^from Ō.
    fn monomials(&self, from: &[i64]) -> Result<Vec<Tuple>> {
        let (orders, mut tuples) = (self.orders()?, Vec::new());
        Limit::Terms.check(orders.iter().sum::<i64>().saturating_mul(orders.len() as i64))?;
        for (index, site) in self.model.sites.iter().enumerate() {
            let coefficients =
                if self.model.is_descended() { site.field().ground_basis()? } else { vec![site.field().one()] };
            for exponent in from[index]..from[index] + orders[index] {
                for coefficient in &coefficients {
                    let mut tuple = vec![Series::zero(EXACT); orders.len()];
                    tuple[index].terms.push((exponent, coefficient.clone()));
                    tuples.push(tuple);
                }
            }
        }
        Ok(tuples)
    }

    /// Generators over the ring. Their precision grows without bound with the window, and their order stays.
    fn generators(&self, window: i64) -> Result<Arc<Vec<Tuple>>> {
        let complete =
            matches!(self.ideal.0.recipe, Recipe::Normalization | Recipe::Conductor(_) | Recipe::Orthogonal(_));
        self.memory().generators.get(&(self.model.key.clone(), if complete { 0 } else { window }), || {
            self.find_generators(window).map(Arc::new)
        })
    }

    fn find_generators(&self, window: i64) -> Result<Vec<Tuple>> {
        let (sites, budget) = (&self.model.sites, self.budget);
        let of = |other: &Ideal| self.beside(other)?.needed_generators(window);
        Ok(match &self.ideal.0.recipe {
            Recipe::Elements(base, elements) => {
                let tuples = elements
                    .iter()
                    .map(|element| sites.iter().map(|site| site.series(element, window, budget)).collect());
                [base.as_ref().map_or(Ok(Vec::new()), of)?, tuples.collect::<Result<_>>()?].concat()
            }
            Recipe::Normalization => self.monomials(&vec![0; sites.len()])?,
            Recipe::Conductor(ideal) => self.monomials(&self.beside(ideal)?.conductor()?)?,
            Recipe::Sum(a, b) => [of(a)?, of(b)?].concat(),
            Recipe::Product(a, b) => {
                let (left, right) = (of(a)?, of(b)?);
                Limit::Terms.check(left.len() * right.len())?;
                let product = |f: &Tuple, g: &Tuple| {
                    budget.check()?;
                    sites
                        .iter()
                        .zip(f.iter().zip(g))
                        .map(|(site, (f, g))| site.ring(window, budget).mul(f, g))
                        .collect()
                };
                left.iter().flat_map(|f| right.iter().map(move |g| product(f, g))).collect::<Result<_>>()?
            }
            Recipe::Orthogonal(ideal) => {
                let inner = self.beside(ideal)?;
                let outline = inner.outline()?;
                let beyond: Vec<i64> = outline.minimum.iter().map(|least| 1 - least).collect();
                [inner.with_module(|module| linear::orthogonal(module, &outline))?, self.monomials(&beyond)?].concat()
            }
            Recipe::Shifted(ideal, by) => of(ideal)?
                .into_iter()
                .map(|tuple| {
                    tuple.into_iter().zip(sites).map(|(series, site)| series.shifted(by[site.branch()])).collect()
                })
                .collect(),
            Recipe::Projected(ideal, branches) => {
                let whole = self.beside(ideal)?;
                let kept: Vec<usize> = sites.iter().map(|site| whole.model.site_of[branches[site.branch()]]).collect();
                whole
                    .generators(window)?
                    .iter()
                    .map(|tuple| kept.iter().map(|site| tuple[*site].clone()).collect())
                    .collect()
            }
        })
    }

    /// Few generators, so that sums and products of sums and products stay small.
    pub(crate) fn needed_generators(&self, window: i64) -> Result<Vec<Tuple>> {
        let all = self.generators(window)?;
        if all.len() <= 2 {
            return Ok(all.to_vec());
        }
        let mut needed = Vec::new();
        for index in self.outline()?.needed.iter().map(|index| index / self.model.scalars.len()) {
            if !needed.contains(&index) {
                needed.push(index);
            }
        }
        Ok(needed.into_iter().map(|index| all[index].clone()).collect())
    }

    /// Generators over the ring of the field of the linear algebra: each one times each of the model's scalars.
    fn generators_over_field(&self, window: i64) -> Result<Arc<Vec<Tuple>>> {
        let (generators, mut multiples) = (self.generators(window)?, Vec::new());
        if self.model.scalars.len() == 1 {
            return Ok(generators);
        }
        for tuple in generators.iter() {
            for scalar in &self.model.scalars {
                let times = |(site, series): (&Site, _)| {
                    Ok(site.ring(window, self.budget).scaled(series, &site.coefficients.number(scalar, self.budget)?))
                };
                multiples.push(self.model.sites.iter().zip(tuple).map(times).collect::<Result<_>>()?);
            }
        }
        Ok(Arc::new(multiples))
    }

    /// Runs linear algebra on the ideal.
    pub(crate) fn with_module<T>(&self, work: impl FnOnce(&Module) -> Result<T>) -> Result<T> {
        let parameter = Parameter::of(self.ideal.curve(), &self.model, self.budget)?;
        let present = |window| {
            let (u, multipliers) = parameter.present(&self.model, window, self.budget)?;
            Ok(Presentation { u, multipliers, generators: self.generators_over_field(window)? })
        };
        work(&Module {
            field: self.model.field(),
            present: &present,
            descent: parameter.descent.as_ref(),
            budget: self.budget,
        })
    }

    /// The least order on each branch.
    pub(crate) fn minimum(&self) -> Result<Vec<i64>> {
        Ok(self.attained_minimum()?.iter().map(|least| **least).collect())
    }

    fn attained_minimum(&self) -> Result<Vec<Attained<i64>>> {
        widening(0, |window| {
            self.budget.check()?;
            let generators = self.generators(window)?;
            let least = |branch: usize| {
                let series = generators
                    .iter()
                    .map(|tuple| &tuple[branch])
                    .min_by_key(|series| (series.floor(), series.terms.is_empty()))?;
                series.attained(self.model.sites[branch].field())
            };
            Ok((0..self.model.sites.len()).map(least).collect())
        })
    }

    pub(crate) fn outline(&self) -> Result<Arc<Outline>> {
        self.memory().outline.get(&self.model.key, || {
            let (minimum, parameter) =
                (self.attained_minimum()?, Parameter::of(self.ideal.curve(), &self.model, self.budget)?);
            self.with_module(|module| linear::outline(module, &minimum, &parameter.orders)).map(Arc::new)
        })
    }

    /// The dimension of Ō over the ideal, counted negatively where the ideal is larger.
    pub(crate) fn index(&self) -> Result<i64> {
        Ok(self.outline()?.index())
    }

    pub(crate) fn conductor(&self) -> Result<Vec<i64>> {
        self.memory().conductor.get(&self.model.key, || {
            let outline = self.outline()?;
            self.with_module(|module| linear::conductor(module, &outline))
        })
    }
}

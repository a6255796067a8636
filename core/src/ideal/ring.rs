//! The local ring in a model, as the span needs it: an element u, and multipliers that generate the ring with it.

use std::sync::Arc;

use crate::algebra::field::{Attained, Field};
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Exponents, Series, Sparse, power_of, widening};
use crate::cache::Cache;
use crate::curve::{Key, Model, Site};
use crate::linear::{Descent, Tuple};
use crate::size::AsSize;
use crate::{Budget, Curve, Result};

/// Random forms are tried this often for each branch, and for a few more, before one of larger order is accepted.
/// Each branch rules out one hyperplane of forms.
const ATTEMPTS: usize = 4;
const SPARE_BRANCHES: usize = 4;
/// Every other random form has terms up to this share of the window, which a tiny field may need.
const WINDOW_PER_DEGREE: i64 = 4;

/// A polynomial in the coordinates less those of the point, whose coefficients are integers that are not zero in the field.
type Form = Sparse<Exponents, i64>;

fn series(u: &Form, site: &Site, window: i64, budget: &Budget) -> Result<Series<Scalar>> {
    site.local_series(
        &u.iter().map(|(exponents, a)| (exponents.clone(), site.field().integer(*a))).collect(),
        window,
        budget,
    )
}

pub(super) struct Parameter {
    u: Form,
    /// The coordinates that generate the ring with u.
    others: Vec<usize>,
    pub(super) orders: Vec<Attained<i64>>,
    /// In a descended model, how its series are taken apart. That depends on u.
    pub(super) descent: Option<Descent>,
}

#[derive(Default)]
struct Parameters(Cache<Key, Arc<Parameter>>);

/// A choice of u that is seen to vanish on no branch.
struct Candidate {
    u: Form,
    series: Tuple,
    /// The sum of its orders: the number of rows of every span.
    rank: i64,
    /// The terms of its series, which a product with it costs.
    terms: usize,
}

impl Candidate {
    fn of(u: Form, model: &Model, window: i64, budget: &Budget) -> Result<Option<Candidate>> {
        let series = model.sites.iter().map(|site| series(&u, site, window, budget)).collect::<Result<Tuple>>()?;
        let (mut rank, mut terms) = (0, 0);
        for own in &series {
            let Some(order) = own.order() else { return Ok(None) };
            rank += order;
            terms += if own.precision == EXACT { own.terms.len() } else { window.as_size() };
        }
        Ok(Some(Candidate { u, series, rank, terms }))
    }

    /// The best of the coordinates, or if none has the least possible rank, of some random forms too.
    fn best(
        curve: &Curve,
        model: &Model,
        window: i64,
        random: &mut fastrand::Rng,
        budget: &Budget,
    ) -> Result<Option<Candidate>> {
        let (field, count, least) =
            (model.field(), curve.dimension(), model.by_site(&curve.multiplicities()).iter().sum::<i64>());
        let (used, mut best) = (curve.generating_coordinates(), None::<Candidate>);
        for attempt in 0..used.len() + ATTEMPTS * (model.sites.len() + SPARE_BRANCHES) {
            budget.check()?;
            let u = match attempt.checked_sub(used.len()) {
                None => Form::term(power_of(used[attempt], 1, count), 1),
                Some(_) if best.as_ref().is_some_and(|best| best.rank == least) => break,
                Some(round) => {
                    let degree = if round % 2 == 0 { 1 } else { window / WINDOW_PER_DEGREE };
                    random_form(field, &used, count, degree, round as i64 + 1, random)
                }
            };
            if let Some(candidate) = Candidate::of(u, model, window, budget)?
                && best.as_ref().is_none_or(|best| (candidate.rank, candidate.terms) < (best.rank, best.terms))
            {
                best = Some(candidate);
            }
        }
        Ok(best)
    }
}

/// A sum of powers of some of the coordinates up to a degree, with integer coefficients up to a size.
fn random_form(
    field: &Domain,
    used: &[usize],
    count: usize,
    degree: i64,
    size: i64,
    random: &mut fastrand::Rng,
) -> Form {
    let mut terms = Vec::new();
    for exponent in 1..=degree {
        terms.extend(used.iter().map(|&index| (power_of(index, exponent, count), random.i64(-size..=size))));
    }
    terms.into_iter().filter(|term| !field.is_zero(&field.integer(term.1))).collect()
}

impl Parameter {
    /// An element that vanishes on no branch, with orders as small as the field allows: the multiplicities, unless
    /// it is tiny. A monomial is preferred, as multiplying by it only shifts.
    pub(super) fn of(curve: &Curve, model: &Model, budget: &Budget) -> Result<Arc<Parameter>> {
        curve.store().get::<Parameters>().0.get(&model.key, || {
            let mut random = fastrand::Rng::with_seed(0);
            let Candidate { u, series, .. } =
                widening(0, |window| Candidate::best(curve, model, window, &mut random, budget))?;
            let fields: Vec<&Domain> = model.sites.iter().map(Site::field).collect();
            let orders = series
                .iter()
                .zip(&fields)
                .map(|(series, field)| series.attained(*field).expect("a known term"))
                .collect();
            let descent = model.is_descended().then(|| Descent::new(&fields, &series, model.scalars.len()));
            // u can replace a coordinate that is a term of it.
            let mut others = curve.generating_coordinates();
            let is_term = |index: &usize| u.coefficient(&power_of(*index, 1, curve.dimension())).is_some();
            if let Some(replaced) = others.iter().position(is_term) {
                others.remove(replaced);
            }
            Ok(Arc::new(Parameter { u, others, orders, descent }))
        })
    }

    /// u, and the coordinates that generate the ring with it.
    pub(super) fn present(&self, model: &Model, window: i64, budget: &Budget) -> Result<(Tuple, Vec<Tuple>)> {
        let mut u = Tuple::new();
        for site in &model.sites {
            u.push(widening(window, |window| {
                Ok(Some(series(&self.u, site, window, budget)?).filter(|series| series.order().is_some()))
            })?);
        }
        let coordinates =
            model.sites.iter().map(|site| site.coordinates(window, budget)).collect::<Result<Vec<_>>>()?;
        Ok((
            u,
            self.others.iter().map(|&index| coordinates.iter().map(|branch| branch[index].clone()).collect()).collect(),
        ))
    }
}

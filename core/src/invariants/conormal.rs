//! The gradients of the relations among the coordinates, from the series alone.
//!
//! Take u in the maximal ideal, with du ≠ 0 on each branch, and coordinates x₁, …, x_k that generate O with it. An Apéry
//! basis of O over K[[u]] is built from polynomials, and each carries its partial derivatives by the xⱼ. Every product of
//! a basis element with an xⱼ is reduced by the basis. What the reductions to zero subtract are generators of the ideal
//! of the curve, and they leave their gradients behind.
//!
//! If u^s Ō ⊂ O, then a remainder in u^(s + a) Ō is u^a times a function, and so is its gradient. So the gradients are
//! right modulo u^a.

use std::collections::{BTreeMap, HashMap};

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Multivariate, Scalar};
use crate::algebra::polynomial::{Series, SeriesRing, power_of, widening};
use crate::branches::forms;
use crate::curve::Model;
use crate::linear::Tuple;
use crate::size::AsSize;
use crate::{Budget, Result, Stage};

/// The function u, and the coordinates that are needed beside it.
pub(super) struct Projection<'a> {
    pub(super) model: &'a Model,
    u: Multivariate,
    others: Vec<usize>,
    /// Of u and of du, on each branch.
    pub(super) orders: Vec<i64>,
    pub(super) orders_of_du: Vec<i64>,
}

/// A function and then its k partial derivatives, each with a series for every branch.
type Jet = Vec<Series<Scalar>>;

/// The exponent's quotient by the order of u, the branch, and the remainder. A product with u raises the first by 1.
type Position = (i64, usize, i64);

impl<'a> Projection<'a> {
    /// Among the coordinates and some other forms, the first of least order.
    pub(super) fn of(model: &'a Model, count: usize, budget: &Budget) -> Result<Self> {
        widening(0, |window| {
            let mut found = Vec::new();
            'forms: for attempt in 0..count + window.as_size() / 2 {
                let u = forms::parameter(model.field(), count, attempt);
                let (mut orders, mut orders_of_du) = (Vec::new(), Vec::new());
                for site in &model.sites {
                    let series = site.local_series(&u, window, budget)?;
                    let Some(of_du) = site.ring(window, budget).euler_derivative(&series).order() else {
                        continue 'forms;
                    };
                    orders.extend(series.order());
                    orders_of_du.push(of_du);
                }
                let replaced = (0..count).find(|index| u.coefficient(&power_of(*index, 1, count)).is_some());
                let others = (0..count).filter(|index| Some(*index) != replaced).collect();
                found.push(Projection { model, u, others, orders, orders_of_du });
            }
            Ok(found.into_iter().min_by_key(|projection| projection.orders.iter().sum::<i64>()))
        })
    }

    /// The number k of the other coordinates.
    pub(super) fn codimension(&self) -> usize {
        self.others.len()
    }

    /// The series of u, and then those of the other coordinates.
    pub(super) fn series(&self, window: i64, budget: &Budget) -> Result<Vec<Tuple>> {
        let mut all = vec![Tuple::new(); self.others.len() + 1];
        for site in &self.model.sites {
            let known = |window| Ok(Some(site.local_series(&self.u, window, budget)?).filter(|u| u.order().is_some()));
            all[0].push(widening(window, known)?);
            let coordinates = site.coordinates(window, budget)?;
            all[1..].iter_mut().zip(&self.others).for_each(|(tuple, index)| tuple.push(coordinates[*index].clone()));
        }
        Ok(all)
    }

    /// The gradients of generators of the ideal, modulo u^accuracy, given that u^s Ō ⊂ O. Each has the series of the first
    /// derivative on all branches, then those of the second, and so on.
    pub(super) fn gradients(&self, s: i64, accuracy: i64, budget: &Budget) -> Result<Vec<Tuple>> {
        let ends: Vec<i64> = self.orders.iter().map(|order| order * (s + accuracy)).collect();
        let series = widening(0, |window| {
            let series = self.series(window, budget)?;
            let is_known = series.iter().all(|tuple| tuple.iter().zip(&ends).all(|(own, end)| own.precision >= *end));
            Ok(is_known.then_some(series))
        })?;
        let ring = SeriesRing { field: self.model.field(), window: *ends.iter().max().expect("a branch"), budget };
        let walk = Walk { ring, orders: &self.orders, ends, series, multiples: HashMap::new() };
        let cut = |jet: Jet| {
            let derivatives = jet.into_iter().skip(self.orders.len()).zip(self.orders.iter().cycle());
            derivatives.map(|(series, order)| below(series, order * accuracy)).collect()
        };
        Ok(walk.relations()?.into_iter().map(cut).collect())
    }
}

/// Forgets that a series is complete, and its terms from `end` on.
fn below(series: Series<Scalar>, end: i64) -> Series<Scalar> {
    Series { precision: end.into(), ..series.truncated(end) }
}

struct Walk<'a> {
    ring: SeriesRing<'a, Domain>,
    orders: &'a [i64],
    ends: Vec<i64>,
    /// u and the other coordinates.
    series: Vec<Tuple>,
    /// For each class of positions, the last multiple of its basis element that was needed, and where that starts.
    multiples: HashMap<(usize, i64), (i64, Jet)>,
}

impl Walk<'_> {
    fn lead(&self, jet: &Jet) -> Option<Position> {
        let on_branch = |(branch, order): (usize, &i64)| jet[branch].order().map(|k| (k / order, branch, k % order));
        self.orders.iter().enumerate().filter_map(on_branch).min()
    }

    /// The product with u, or with x_j by Leibniz's rule.
    fn times(&self, jet: &Jet, j: usize) -> Result<Jet> {
        let (count, mut product) = (self.orders.len(), Jet::new());
        for (index, series) in jet.iter().enumerate() {
            let branch = index % count;
            let mut entry = self.ring.mul(series, &self.series[j][branch])?;
            if j > 0 && index / count == j {
                entry = self.ring.add(entry, jet[branch].clone());
            }
            product.push(below(entry, self.ends[branch]));
        }
        Ok(product)
    }

    /// Jets are taken by rising position, and each turn moves one to a later position or fills a class.
    fn relations(mut self) -> Result<Vec<Jet>> {
        let (field, count) = (self.ring.field, self.orders.len());
        let entry = |index: usize| {
            below(self.ring.monomial(field.integer(i64::from(index < count)), 0), self.ends[index % count])
        };
        let mut pending: BTreeMap<Position, Vec<Jet>> = BTreeMap::new();
        pending.insert((0, 0, 0), vec![(0..self.series.len() * count).map(entry).collect()]);
        let mut relations = Vec::new();
        while let Some(((level, branch, class), mut jets)) = pending.pop_first() {
            self.ring.budget.step(Stage::Span, level.as_size(), Some((self.ends[0] / self.orders[0]).as_size()))?;
            let mut next = Vec::new();
            let pivot = match self.multiples.remove(&(branch, class)) {
                Some((reached, last)) => (reached..level).try_fold(last, |jet, _| self.times(&jet, 0))?,
                None => {
                    let new = jets.swap_remove(0);
                    next = (1..self.series.len()).map(|j| self.times(&new, j)).collect::<Result<_>>()?;
                    new
                }
            };
            let scale = field.neg(&field.inv(&pivot[branch].terms[0].1));
            for jet in jets {
                self.ring.budget.check()?;
                let factor = field.mul(&jet[branch].terms[0].1, &scale);
                let reduced = jet
                    .into_iter()
                    .zip(&pivot)
                    .map(|(own, other)| self.ring.add(own, self.ring.scaled(other, &factor)));
                next.push(reduced.collect());
            }
            self.multiples.insert((branch, class), (level, pivot));
            for jet in next {
                match self.lead(&jet) {
                    Some(position) => pending.entry(position).or_default().push(jet),
                    None => relations.push(jet),
                }
            }
        }
        Ok(relations)
    }
}

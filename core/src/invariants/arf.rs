//! The Arf closure: the least ring between O and Ō whose blow-ups all have embedding dimension equal to multiplicity.
//!
//! It is K + x·(the Arf closure of the blow-up), for x of least order on each branch (Arf, Lipman). So each infinitely
//! near point gives it one element: on the branches through the point, the product of the coordinates that were
//! divided by on the way. Where a branch is smooth and alone, all multiples of that element on it follow. The maximal
//! ideal m has m² = x·m, and a basis of m/m² generates the ring.

use std::collections::BTreeMap;

use super::sequence::{Blown, blown_up};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Scalar};
use crate::algebra::polynomial::{EXACT, Series, SeriesRing, widening};
use crate::curve::Model;
use crate::size::AsSize;
use crate::{Budget, Curve, Expression, Limit, Result, Stage, Variable};

/// An element, by the branches on which it is not zero.
type Element = Vec<(usize, Series<Scalar>)>;

/// A branch at an infinitely near point, with the point's element on it.
struct Strand {
    branch: usize,
    coordinates: Vec<Series<Scalar>>,
    product: Series<Scalar>,
}

/// The maximal ideal of the closure.
struct Closure {
    /// On each branch.
    conductor: Vec<i64>,
    least: Vec<Series<Scalar>>,
    /// A basis modulo the conductor.
    elements: Vec<Element>,
}

/// The points in the first neighbourhood, with the branches through each. None if the series are too short.
fn next_points(ring: &SeriesRing<Domain>, strands: &[Strand]) -> Result<Option<Vec<Vec<Strand>>>> {
    let (mut names, mut points) = (Vec::new(), Vec::<Vec<Strand>>::new());
    for strand in strands {
        let Some(Blown { chart, point, coordinates, .. }) = blown_up(ring, &strand.coordinates)? else {
            return Ok(None);
        };
        let product = ring.mul(&strand.product, &coordinates[chart])?;
        let (name, next) = ((chart, point), Strand { branch: strand.branch, coordinates, product });
        match names.iter().position(|known| *known == name) {
            Some(known) => points[known].push(next),
            None => {
                names.push(name);
                points.push(vec![next]);
            }
        }
    }
    Ok(Some(points))
}

impl Closure {
    /// For a singular curve. None if the window is too short. Each blow-up lowers δ, so the walk ends.
    fn of(model: &Model, window: i64, budget: &Budget) -> Result<Option<Closure>> {
        let (ring, count, mut origin) = (model.sites[0].ring(window, budget), model.sites.len(), Vec::new());
        for (branch, site) in model.sites.iter().enumerate() {
            let coordinates = site.coordinates(window, budget)?.to_vec();
            origin.push(Strand { branch, coordinates, product: ring.monomial(ring.field.one(), 0) });
        }
        let Some(mut pending) = next_points(&ring, &origin)? else { return Ok(None) };
        let mut closure =
            Closure { conductor: vec![0; count], least: vec![Series::zero(EXACT); count], elements: Vec::new() };
        pending.iter().flatten().for_each(|strand| closure.least[strand.branch] = strand.product.clone());
        while let Some(strands) = pending.pop() {
            budget.step(Stage::Branches, closure.elements.len(), None)?;
            Limit::Points.check(closure.elements.len())?;
            if let [alone] = &strands[..]
                && alone.coordinates.iter().any(|series| series.order() == Some(1))
            {
                closure.conductor[alone.branch] = alone.product.order().expect("a product of known terms");
                continue;
            }
            let Some(next) = next_points(&ring, &strands)? else { return Ok(None) };
            pending.extend(next);
            closure.elements.push(strands.into_iter().map(|strand| (strand.branch, strand.product)).collect());
        }
        // Any terms from the conductor on will do.
        for (branch, series) in closure
            .elements
            .iter_mut()
            .flatten()
            .map(|(branch, series)| (*branch, series))
            .chain(closure.least.iter_mut().enumerate())
        {
            if series.precision < closure.conductor[branch] {
                return Ok(None);
            }
            let kept = series.terms.partition_point(|term| term.0 < closure.conductor[branch]);
            series.terms.truncate(kept.max(1));
            series.precision = EXACT;
        }
        Ok(Some(closure))
    }

    /// The rows of the reduced echelon basis of m whose leading terms lead nothing in m². A row has the coefficient of
    /// t^k on branch i at k·r + i.
    fn generators(&self, field: &Domain, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        let (ring, count) =
            (SeriesRing { field, window: Limit::Degree.value() as i64, budget }, self.least.len() as i64);
        // From here on all lies in m².
        let end = |branch: usize| self.conductor[branch] + self.least[branch].terms[0].0;
        let mut echelon = BTreeMap::<i64, Series<Scalar>>::new();
        let mut insert = |element: Element| {
            let terms = element.into_iter().flat_map(|(branch, series)| {
                series.truncated(end(branch)).terms.into_iter().map(move |(k, a)| (k * count + branch as i64, a))
            });
            let mut row = ring.collect(terms.collect(), EXACT);
            while let Some((lead, entry)) = row.terms.first().cloned() {
                budget.check()?;
                let Some(pivot) = echelon.get(&lead) else {
                    echelon.insert(lead, ring.scaled(&row, &field.inv(&entry)));
                    return Ok(Some(lead));
                };
                row = ring.add(row, ring.scaled(pivot, &field.neg(&entry)));
            }
            Ok::<_, crate::Error>(None)
        };
        for element in &self.elements {
            let multiple =
                element.iter().map(|(branch, series)| Ok((*branch, ring.mul(series, &self.least[*branch])?)));
            insert(multiple.collect::<Result<_>>()?)?;
        }
        let monomials =
            (0..self.least.len()).flat_map(|branch| (self.conductor[branch]..end(branch)).map(move |k| (branch, k)));
        let monomials = monomials.map(|(branch, k)| vec![(branch, ring.monomial(field.one(), k))]);
        let mut leads = std::collections::BTreeSet::new();
        for element in self.elements.iter().cloned().chain(monomials) {
            leads.extend(insert(element)?);
        }
        let reduced = |lead: i64| {
            let mut row = echelon[&lead].clone();
            while let Some((pivot, entry)) =
                row.terms[1..].iter().find_map(|(at, entry)| Some((echelon.get(at)?, entry)))
            {
                budget.check()?;
                let multiple = ring.scaled(pivot, &field.neg(entry));
                row = ring.add(row, multiple);
            }
            Ok(row)
        };
        leads.into_iter().map(reduced).collect()
    }
}

impl Curve {
    /// The curve whose local ring is the Arf closure, with the same parameter on each branch. It has as many
    /// coordinates as its multiplicity says, unless it is smooth: then it is this curve.
    pub fn arf_closure(&self, budget: &Budget) -> Result<Curve> {
        let (multiplicity, count) = (self.multiplicities().iter().sum::<i64>(), self.branch_count());
        if multiplicity == 1 {
            return Ok(self.clone());
        }
        Limit::Terms.check(multiplicity.saturating_mul(count as i64))?;
        let model = self.exact_model(self.scope(), budget)?;
        let closure = widening(0, |window| Closure::of(&model, window, budget))?;
        let mut branches = vec![Vec::new(); count];
        for row in closure.generators(model.field(), budget)? {
            let mut terms = vec![Vec::new(); count];
            for (at, entry) in &row.terms {
                let power = Expression::from(Variable::T).power(at / count as i64, budget)?;
                let term = Expression::product(vec![model.coefficients.expression(entry, budget)?, power], budget)?;
                terms[at.as_size() % count].push(term);
            }
            for (branch, terms) in branches.iter_mut().zip(terms) {
                branch.push(Expression::sum(terms, budget)?);
            }
        }
        Curve::from_branches(branches, self.setting(), budget)
    }
}

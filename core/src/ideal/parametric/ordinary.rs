//! The branches of n − 1 equations in n coordinates whose lowest forms meet transversally.
//!
//! By Bézout's theorem, forms that have as many simple common zeros as the product of their degrees have no others. They
//! then define the tangent cone, which is reduced. So the germ is reduced too, with one smooth branch along each line.
//! No coordinate need tell so many lines apart, and the slopes of a general projection would be costly.

use std::cell::RefCell;
use std::rc::Rc;

use super::germ::{Germ, Local};
use super::lazy::{FAR, Lazy};
use super::{nonzero, puiseux};
use crate::algebra::constructible::{General, Quotient};
use crate::algebra::elimination::binary_forms;
use crate::algebra::polynomial::SparseRing;
use crate::size::AsSize;
use crate::{Error, GaveUp, Limit, Result};

/// A simple common zero of the forms.
struct Tangent {
    /// The first coordinate that is not 0 on it. That is 1 at `point`.
    chart: usize,
    point: Vec<Quotient>,
    /// Of the Jacobian matrix in the other coordinates: a row for each of those.
    inverse: Vec<Vec<Quotient>>,
}

struct Search {
    count: usize,
    forms: Vec<Local>,
    found: Vec<Tangent>,
}

/// The coordinates of each branch. None if the general member is not of this kind, and then no case is set aside.
pub(super) fn branches(general: &mut General, germ: &Germ) -> Result<Option<Vec<Vec<Lazy>>>> {
    if germ.equations.len() + 1 != germ.count {
        return Ok(None);
    }
    let lowest = |f: &Local| f.iter().filter(|term| term.0.iter().sum::<i64>() == f.order()).cloned().collect();
    let mut search =
        Search { count: germ.count, forms: germ.equations.iter().map(lowest).collect(), found: Vec::new() };
    let mark = general.mark();
    match search.finds_all(general) {
        Ok(true) => {
            let equations = Rc::new(germ.equations.clone());
            Ok(Some(search.found.into_iter().map(|tangent| tangent.branch(&equations)).collect()))
        }
        // A projection may need fewer roots.
        Ok(false) | Err(Error::GaveUp(GaveUp::Limit { what: Limit::FieldDegree, .. })) => {
            general.take_back(mark);
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

impl Search {
    fn finds_all(&mut self, general: &mut General) -> Result<bool> {
        let bezout = self.forms.iter().fold(1usize, |product, f| product.saturating_mul(f.degree().as_size()));
        for chart in 0..self.count {
            let in_chart =
                |f: &Local| f.iter().filter(|term| term.0[..chart].iter().all(|k| *k == 0)).cloned().collect();
            let forms: Vec<Local> = self.forms.iter().map(in_chart).collect();
            let start = [vec![Quotient::default(); chart], vec![general.space.integer(1)]].concat();
            if !self.extend(general, chart, start, &forms)? {
                return Ok(false);
            } else if self.found.len() == bezout {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Finds the zeros that have these first coordinates, which have been put into `forms`. False if one is not simple.
    fn extend(&mut self, general: &mut General, chart: usize, point: Vec<Quotient>, forms: &[Local]) -> Result<bool> {
        let (next, budget, mark) = (point.len(), general.space.budget, general.mark());
        let mut common = Vec::new();
        for f in binary_forms(&general.functions(), self.count, forms, [chart, next], budget)? {
            let power = |exponents: &[i64]| exponents.get(next).map_or(0, |k| k.as_size());
            Limit::Terms.check(f.degree())?;
            let mut row = vec![Quotient::default(); f.degree().as_size() + 1];
            f.iter().for_each(|(exponents, a)| row[power(exponents)] = a.clone());
            common = general.gcd(common, row)?;
        }
        if common.len() == 1 {
            // The count shows that no special member has a zero here either.
            general.take_back(mark);
            return Ok(true);
        } else if next == self.count {
            let Some(inverse) = self.inverse_jacobian(general, chart, &point)? else { return Ok(false) };
            self.found.push(Tangent { chart, point, inverse });
            return Ok(true);
        } else if common.is_empty() {
            return Ok(false);
        }
        for (root, _) in puiseux::roots(general, common, true)? {
            let rest =
                forms.iter().map(|f| substituted(general, f, [chart, next], &root)).collect::<Result<Vec<_>>>()?;
            if !self.extend(general, chart, [&point[..], &[root]].concat(), &rest)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// By Gauss and Jordan.
    fn inverse_jacobian(
        &self,
        general: &mut General,
        chart: usize,
        point: &[Quotient],
    ) -> Result<Option<Vec<Vec<Quotient>>>> {
        let (size, mut rows) = (self.forms.len(), Vec::new());
        let line: Vec<Lazy> = point.iter().map(|entry| Lazy::monomial(entry.clone(), 1)).collect();
        for (index, f) in self.forms.iter().enumerate() {
            let mut row = Vec::new();
            for coordinate in (0..self.count).filter(|coordinate| *coordinate != chart) {
                let budget = general.space.budget;
                let partial = SparseRing { over: &general.functions(), budget }.derivative(f, &coordinate)?;
                row.push(coefficient(general, &partial, &line, f.degree() - 1)?);
            }
            row.extend((0..size).map(|column| general.space.integer(i64::from(column == index))));
            rows.push(row);
        }
        for column in 0..size {
            let entries: Vec<&Quotient> = rows[column..].iter().map(|row| &row[column]).collect();
            let Some((offset, inverse)) = nonzero(general, &entries)? else { return Ok(None) };
            let pivot = rows.remove(column + offset);
            let pivot = pivot.iter().map(|entry| general.mul(entry, &inverse)).collect::<Result<Vec<_>>>()?;
            for row in &mut rows {
                let factor = row[column].clone();
                general.subtract(row, &factor, &pivot)?;
            }
            rows.insert(column, pivot);
        }
        Ok(Some(rows.into_iter().map(|row| row[size..].to_vec()).collect()))
    }
}

/// A form with `ratio` times the first of two coordinates in place of the second.
fn substituted(general: &mut General, f: &Local, [kept, replaced]: [usize; 2], ratio: &Quotient) -> Result<Local> {
    let (budget, mut terms) = (general.space.budget, Vec::new());
    for (exponents, a) in f.iter() {
        let mut exponents = exponents.clone();
        let power = std::mem::take(&mut exponents[replaced]);
        exponents[kept] += power;
        terms.push(Ok((exponents, general.mul(a, &general.power(ratio, power)?)?)));
    }
    SparseRing { over: &general.functions(), budget }.collect(terms)
}

/// One coefficient of a polynomial along a curve through the origin.
fn coefficient(general: &General, f: &Local, curve: &[Lazy], exponent: i64) -> Result<Quotient> {
    let mut terms = Vec::new();
    for (exponents, a) in f.iter().filter(|term| term.0.iter().sum::<i64>() <= exponent) {
        let powers = curve.iter().zip(exponents).filter(|entry| *entry.1 > 0).map(|(x, k)| x.power(general, *k));
        let monomial = powers.fold(Lazy::monomial(general.space.integer(1), 0), |all, power| all.times(&power));
        terms.push((a.clone(), monomial));
    }
    Lazy::combination(terms, 0).at(general, exponent)
}

impl Tangent {
    /// The coordinate of the chart is t, and the implicit function theorem gives the others.
    fn branch(self, equations: &Rc<Vec<Local>>) -> Vec<Lazy> {
        if equations.iter().all(|f| f.order() == f.degree()) {
            return self.point.into_iter().map(|entry| Lazy::monomial(entry, 1)).collect();
        }
        let (terms, tangent) = (Rc::new(RefCell::new(vec![self.point.clone()])), Rc::new(self));
        let series = |coordinate: usize| {
            let (terms, tangent, equations) = (terms.clone(), tangent.clone(), equations.clone());
            Lazy::new(1..if coordinate == tangent.chart { 2 } else { FAR }, move |general, exponent| {
                let mut terms = terms.borrow_mut();
                while terms.len() < exponent.as_size() {
                    let next = tangent.next_terms(general, &equations, &terms)?;
                    terms.push(next);
                }
                Ok(terms[exponent.as_size() - 1][coordinate].clone())
            })
        };
        (0..tangent.point.len()).map(series).collect()
    }

    /// The coefficients of the next power of t, from those of t, t², and so on.
    fn next_terms(&self, general: &General, equations: &[Local], terms: &[Vec<Quotient>]) -> Result<Vec<Quotient>> {
        let so_far =
            |coordinate: usize| Lazy::polynomial((1..).zip(terms.iter().map(|own| own[coordinate].clone())).collect());
        let curve: Vec<Lazy> = (0..self.point.len()).map(so_far).collect();
        let defect =
            |f: &Local| general.space.negated(&coefficient(general, f, &curve, f.order() + terms.len() as i64)?);
        let defects = equations.iter().map(defect).collect::<Result<Vec<_>>>()?;
        let correction = |row: &Vec<Quotient>| general.dot(&row.iter().zip(&defects).collect::<Vec<_>>());
        let mut next = self.inverse.iter().map(correction).collect::<Result<Vec<_>>>()?;
        next.insert(self.chart, Quotient::default());
        Ok(next)
    }
}

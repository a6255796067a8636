//! The branches of a plane equation with parameters, by Newton polygons.
//!
//! The vertices are units of the cell and the roots of the edges keep their multiplicities, so all members have one
//! topological type, and their branches are these series at the values of the parameters and of the roots.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::lazy::{FAR, Lazy};
use crate::algebra::constructible::{General, Quotient};
use crate::topology::Slope;
use crate::{Limit, Result, Undefined};

/// After this many charts a repeated factor is looked for, which spares going on to the bound.
const SUSPICIOUS_DEPTH: i64 = 3;

/// A polynomial in X and Y.
pub(super) type Terms = BTreeMap<(i64, i64), Quotient>;

/// The substitution x = scale·X^a·(shift + Y)^m, y = X^b·(shift + Y)^n, as for an equation without parameters.
struct Chart {
    slope: Slope,
    scale: Quotient,
    shift: Quotient,
    m: i64,
    n: i64,
}

struct Search<'s> {
    equation: &'s Terms,
    /// Without it only the topology is fixed, and simple roots are not adjoined.
    wants_series: bool,
    /// Each chart with several branches or a singular one adds to δ, which the degree bounds.
    most_charts: i64,
}

/// The branches at the origin, or none if only their topology is wanted.
pub(super) fn branches(general: &mut General, equation: &Terms, wants_series: bool) -> Result<Vec<[Lazy; 2]>> {
    let degree = degree(equation);
    Search { equation, wants_series, most_charts: degree.saturating_mul(degree - 1) / 2 }.resolve(
        general,
        equation.clone(),
        0,
    )
}

pub(super) fn degree(f: &Terms) -> i64 {
    f.keys().map(|(i, j)| i + j).max().unwrap_or(0)
}

/// The vertices of the Newton polygon, left to right.
fn polygon(general: &mut General, f: &mut Terms) -> Result<Vec<(i64, i64)>> {
    // Each round but the last removes a term.
    'rounds: loop {
        let mut hull: Vec<(i64, i64)> = Vec::new();
        for &point in f.keys() {
            if hull.last().is_some_and(|last| last.1 <= point.1) {
                continue;
            }
            while let [.., p, q] = hull[..]
                && i128::from(q.0 - p.0) * i128::from(point.1 - p.1)
                    <= i128::from(q.1 - p.1) * i128::from(point.0 - p.0)
            {
                hull.pop();
            }
            hull.push(point);
        }
        // A last edge of height 1 gives a smooth branch in the same way whether or not its root is 0.
        let tested = hull.len() - usize::from(matches!(hull[..], [.., (_, 1), (_, 0)]));
        for vertex in &hull[..tested] {
            if general.is_zero(&f[vertex])? {
                f.remove(vertex);
                continue 'rounds;
            }
        }
        return Ok(hull);
    }
}

impl Search<'_> {
    fn resolve(&self, general: &mut General, mut f: Terms, depth: i64) -> Result<Vec<[Lazy; 2]>> {
        f.retain(|_, a| !a.is_plainly_zero());
        let hull = polygon(general, &mut f)?;
        let (Some(first), Some(last)) = (hull.first(), hull.last()) else {
            return Err(Undefined::NotACurve { dimension: 2 }.into());
        };
        let is_repeated = first.0 > 1 || last.1 > 1 || depth > self.most_charts;
        if is_repeated || depth == SUSPICIOUS_DEPTH && self.has_repeated_factor(general)? {
            return Err(Undefined::NoReducedCurve.into());
        }
        let t = Lazy::monomial(general.space.integer(1), 1);
        let mut found: Vec<_> = (last.1 == 1).then(|| [t.clone(), Lazy::zero()]).into_iter().collect();
        for ends in hull.windows(2).rev() {
            let ((i, j), (last_i, last_j)) = (ends[0], ends[1]);
            let slope = Slope::new(j - last_j, last_i - i);
            Limit::Terms.check(j.max(last_i))?;
            let entry = |k| f.get(&(last_i - k * slope.b, last_j + k * slope.a)).cloned().unwrap_or_default();
            let roots = self.roots(general, (0..=(j - last_j) / slope.a).map(entry).collect())?;
            let mut f = f.clone();
            if self.wants_series {
                // Written in its roots, the edge vanishes at each of them with no need to reduce.
                let mut edge = vec![f[&(i, j)].clone()];
                for (root, multiplicity) in &roots {
                    for _ in 0..*multiplicity {
                        let lower = edge.clone();
                        edge.insert(0, Quotient::default());
                        general.subtract(&mut edge, root, &lower)?;
                    }
                }
                f.extend((0..).map(|k| (last_i - k * slope.b, last_j + k * slope.a)).zip(edge));
            }
            for (root, multiplicity) in roots {
                let chart = Chart::new(general, slope, root)?;
                let next = chart.transform(general, &f, slope.a * i + slope.b * j)?;
                let above = match multiplicity {
                    1 => vec![[t.clone(), implicit(general, next)?]],
                    _ => self.resolve(general, next, depth + 1)?,
                };
                found.extend(above.into_iter().map(|branch| chart.pull_back(general, branch)));
            }
        }
        found.extend((first.0 == 1).then(|| [Lazy::zero(), t]));
        Ok(found)
    }

    fn has_repeated_factor(&self, general: &mut General) -> Result<bool> {
        let terms = self.equation.iter().map(|(&(i, j), a)| (vec![i, j], a.clone()));
        general.has_repeated_factor(&general.with_spare_variables(terms.collect())?, 2)
    }

    /// The roots of the polynomial of an edge, with their multiplicities.
    fn roots(&self, general: &mut General, mut rest: Vec<Quotient>) -> Result<Vec<(Quotient, usize)>> {
        general.make_monic(&mut rest)?;
        let (mut roots, mut is_squarefree) = (Vec::<(Quotient, usize)>::new(), false);
        while rest.len() > 1 {
            let mut repeated = Vec::new();
            if !is_squarefree {
                let derivative = (0..).zip(&rest).skip(1).map(|(k, a)| general.mul(a, &general.space.integer(k)));
                let derivative = derivative.collect::<Result<_>>()?;
                repeated = general.gcd(rest.clone(), derivative)?;
                is_squarefree = repeated.len() == 1;
            }
            if is_squarefree && !self.wants_series {
                break;
            }
            let root = general.root(if is_squarefree { &rest } else { &repeated })?;
            let (linear, before) = ([general.space.negated(&root)?, general.space.integer(1)], rest.len());
            rest = general.divide(rest, &linear)?.0;
            while !is_squarefree
                && let (quotient, remainder) = general.divide(rest.clone(), &linear)?
                && general.is_zero(&remainder[0])?
            {
                rest = quotient;
            }
            for (other, _) in &roots {
                let mut difference = [root.clone()];
                general.subtract(&mut difference, &general.space.integer(1), std::slice::from_ref(other))?;
                general.know_nonzero(&difference[0])?;
            }
            roots.push((root, before - rest.len()));
        }
        Ok(roots)
    }
}

impl Chart {
    /// The chart at the point where Y^a / X^b is `limit`.
    fn new(general: &General, slope: Slope, limit: Quotient) -> Result<Chart> {
        let (u, v) = slope.cofactors();
        Ok(if general.space.integer(slope.a).is_plainly_zero() {
            Chart { slope, scale: general.space.integer(1), shift: limit, m: v, n: u }
        } else {
            Chart { slope, scale: general.power(&limit, v)?, shift: general.power(&limit, u)?, m: 0, n: 1 }
        })
    }

    /// The equation after the substitution, divided by X^weight.
    fn transform(&self, general: &General, f: &Terms, weight: i64) -> Result<Terms> {
        let (one, minus_shift) = (general.space.integer(1), general.space.negated(&self.shift)?);
        // The powers of shift + Y.
        let mut powers = vec![vec![one]];
        let mut sums = BTreeMap::<(i64, i64), Vec<(Quotient, Quotient)>>::new();
        for (&(i, j), coefficient) in f {
            let exponent = (self.m * i + self.n * j) as usize;
            Limit::Terms.check(exponent.saturating_mul(exponent))?;
            while powers.len() <= exponent {
                let last = &powers[powers.len() - 1];
                let mut next = [&[Quotient::default()], &last[..]].concat();
                general.subtract(&mut next, &minus_shift, last)?;
                powers.push(next);
            }
            let (power, scaled) = (self.slope.a * i + self.slope.b * j - weight, general.power(&self.scale, i)?);
            let scaled = general.mul(coefficient, &scaled)?;
            for (k, entry) in (0..).zip(&powers[exponent]) {
                sums.entry((power, k)).or_default().push((scaled.clone(), entry.clone()));
            }
        }
        let sum =
            |pairs: Vec<(Quotient, Quotient)>| general.dot(&pairs.iter().map(|(a, b)| (a, b)).collect::<Vec<_>>());
        sums.into_iter().map(|(at, pairs)| Ok((at, sum(pairs)?))).collect()
    }

    fn pull_back(&self, general: &General, [x, y]: [Lazy; 2]) -> [Lazy; 2] {
        let one = general.space.integer(1);
        let unit = Lazy::combination(vec![(one.clone(), Lazy::monomial(self.shift.clone(), 0)), (one, y)], 0);
        let term = |x_power, unit_power| x.power(general, x_power).times(&unit.power(general, unit_power));
        [Lazy::monomial(self.scale.clone(), 0).times(&term(self.slope.a, self.m)), term(self.slope.b, self.n)]
    }
}

/// The root Y(t) through the origin of f(t, Y), where that is a simple one.
fn implicit(general: &mut General, mut f: Terms) -> Result<Lazy> {
    let derivative = f.remove(&(0, 1)).unwrap_or_default();
    f.retain(|at, a| *at != (0, 0) && !a.is_plainly_zero());
    let Some(floor) = f.keys().find(|at| at.1 == 0).map(|at| at.0) else { return Ok(Lazy::zero()) };
    let scale = general.inverse(&general.space.negated(&derivative)?)?.expect("a simple root");
    let degree = f.keys().map(|at| at.1 as usize).max().unwrap_or(0).max(1);
    // table[k][j] is the coefficient of t^k in Y^j. For j > 1 it needs only earlier ones of Y.
    let table = RefCell::new(vec![[vec![general.space.integer(1)], vec![Quotient::default(); degree]].concat()]);
    Ok(Lazy::new(floor..FAR, move |general, exponent| {
        let mut table = table.borrow_mut();
        for k in table.len()..=exponent as usize {
            let mut column = vec![Quotient::default(); degree + 1];
            for (j, entry) in column.iter_mut().enumerate().take(k + 1).skip(2) {
                *entry = general.dot(&(1..k).map(|l| (&table[l][1], &table[k - l][j - 1])).collect::<Vec<_>>())?;
            }
            table.push(column);
            let terms = f.iter().take_while(|(at, _)| at.0 as usize <= k);
            let pairs: Vec<_> = terms.map(|(at, a)| (a, &table[k - at.0 as usize][at.1 as usize])).collect();
            let sum = general.dot(&pairs)?;
            table[k][1] = general.mul(&sum, &scale)?;
        }
        Ok(table[exponent as usize][1].clone())
    }))
}

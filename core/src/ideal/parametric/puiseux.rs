//! The branches of a plane equation with parameters, by Newton polygons.
//!
//! The vertices are units of the cell and the roots of the edges keep their multiplicities, so all members have one
//! topological type, and their branches are these series at the values of the parameters and of the roots.

use std::cell::RefCell;
use std::collections::BTreeMap;

use super::equation::{Equation, Terms};
use super::lazy::{FAR, Lazy};
use crate::algebra::constructible::{General, Quotient};
use crate::size::AsSize;
use crate::topology::Slope;
use crate::{Limit, Result, Undefined};

/// After this many charts a repeated factor is looked for, which spares going on to the bound.
const SUSPICIOUS_DEPTH: i64 = 3;

/// The substitution x = scale·X^a·(shift + Y)^m, y = X^b·(shift + Y)^n, as for an equation without parameters.
#[derive(Clone)]
struct Chart {
    slope: Slope,
    scale: Quotient,
    shift: Quotient,
    m: i64,
    n: i64,
}

struct Search<'s> {
    /// The equation, unless it is a series.
    polynomial: Option<&'s Terms>,
    /// Without it only the topology is fixed, and simple roots are not adjoined.
    wants_series: bool,
}

/// The branches of a polynomial at the origin, or none if only their topology is wanted.
pub(super) fn branches(general: &mut General, f: &Terms, wants_series: bool) -> Result<Vec<[Lazy; 2]>> {
    let search = Search { polynomial: Some(f), wants_series };
    Ok(search.resolve(general, Equation::polynomial(f.clone()), 0, 0)?.expect("a polynomial lacks no rows"))
}

/// The branches of a series that X does not divide, if so many rows on the way to each separate them. No number does if
/// a factor is repeated.
pub(super) fn branches_of_series(general: &mut General, f: Equation, rows: i64) -> Result<Option<Vec<[Lazy; 2]>>> {
    Search { polynomial: None, wants_series: true }.resolve(general, f, 0, rows)
}

pub(super) fn degree(f: &Terms) -> i64 {
    f.keys().map(|(i, j)| i + j).max().unwrap_or(0)
}

/// The vertices of the Newton polygon, left to right, unless a series needs rows past `last_row` to show them.
fn polygon(general: &mut General, equation: &mut Equation, last_row: i64) -> Result<Option<Vec<(i64, i64)>>> {
    // Each round but the last removes a term.
    'rounds: loop {
        // No row past a term free of Y matters, so a series is always given one, if need be with the coefficient 0.
        if let Some(next) = equation.rows().filter(|_| equation.terms.keys().all(|at| at.1 > 0)) {
            if next > last_row {
                return Ok(None);
            }
            equation.extend(general, next)?;
            equation.terms.entry((next, 0)).or_default();
        }
        let f = &mut equation.terms;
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
        return Ok(Some(hull));
    }
}

impl Search<'_> {
    /// Each chart of a series uses up some of its rows.
    fn resolve(&self, general: &mut General, mut f: Equation, depth: i64, rows: i64) -> Result<Option<Vec<[Lazy; 2]>>> {
        f.terms.retain(|_, a| !a.is_plainly_zero());
        let Some(hull) = polygon(general, &mut f, rows)? else { return Ok(None) };
        let (Some(first), Some(last)) = (hull.first(), hull.last()) else {
            return Err(Undefined::NotACurve { dimension: 2 }.into());
        };
        if first.0 > 1 || last.1 > 1 || self.is_repeated(general, depth)? {
            return Err(Undefined::NoReducedCurve.into());
        }
        let t = Lazy::monomial(general.space.integer(1), 1);
        let mut found: Vec<_> = (last.1 == 1).then(|| [t.clone(), Lazy::zero()]).into_iter().collect();
        for ends in hull.windows(2).rev() {
            let ((i, j), (last_i, last_j)) = (ends[0], ends[1]);
            let slope = Slope::new(j - last_j, last_i - i);
            Limit::Terms.check(j.max(last_i))?;
            let entry = |k| f.terms.get(&(last_i - k * slope.b, last_j + k * slope.a)).cloned().unwrap_or_default();
            let roots = roots(general, (0..=(j - last_j) / slope.a).map(entry).collect(), self.wants_series)?;
            let mut f = f.clone();
            if self.wants_series {
                // Written in its roots, the edge vanishes at each of them with no need to reduce.
                let mut edge = vec![f.terms[&(i, j)].clone()];
                for (root, multiplicity) in &roots {
                    for _ in 0..*multiplicity {
                        let lower = edge.clone();
                        edge.insert(0, Quotient::default());
                        general.subtract(&mut edge, root, &lower)?;
                    }
                }
                f.terms.extend((0..).map(|k| (last_i - k * slope.b, last_j + k * slope.a)).zip(edge));
            }
            for (root, multiplicity) in roots {
                let chart = Chart::new(general, slope, root)?;
                let next = chart.strict_transform(general, &f, slope.a * i + slope.b * j)?;
                let above = match multiplicity {
                    1 => vec![[t.clone(), implicit(general, next)?]],
                    _ => match self.resolve(general, next, depth + 1, rows - last.0)? {
                        Some(above) => above,
                        None => return Ok(None),
                    },
                };
                found.extend(above.into_iter().map(|branch| chart.pull_back(general, branch)));
            }
        }
        found.extend((first.0 == 1).then(|| [Lazy::zero(), t]));
        Ok(Some(found))
    }

    /// Whether a polynomial that is not resolved by this many charts is known to have a repeated factor.
    fn is_repeated(&self, general: &mut General, depth: i64) -> Result<bool> {
        let Some(f) = self.polynomial else { return Ok(false) };
        // Each chart with several branches or a singular one adds to δ, which the degree bounds.
        let most_charts = degree(f).saturating_mul(degree(f) - 1) / 2;
        if depth > most_charts || depth != SUSPICIOUS_DEPTH {
            return Ok(depth > most_charts);
        }
        let f = general.with_spare_variables(f.iter().map(|(&(i, j), a)| (vec![i, j], a.clone())).collect())?;
        general.has_repeated_factor(&f, 2)
    }
}

/// The roots of a polynomial that is not zero, with their multiplicities. The simple ones only if they are wanted.
pub(super) fn roots(
    general: &mut General,
    mut rest: Vec<Quotient>,
    wants_simple: bool,
) -> Result<Vec<(Quotient, usize)>> {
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
        if is_squarefree && !wants_simple {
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
    fn strict_transform(&self, general: &General, f: &Equation, weight: i64) -> Result<Equation> {
        if f.rows().is_none() {
            return self.transform(general, &f.terms, weight).map(Equation::polynomial);
        }
        let (chart, before, Slope { a, b }) = (self.clone(), RefCell::new(f.clone()), self.slope);
        Ok(Equation::from_rule(move |general, row| {
            let mut f = before.borrow_mut();
            f.extend(general, (row + weight) / a)?;
            let own = f.terms.iter().filter(|((i, j), _)| a * i + b * j == row + weight);
            chart.transform(general, &own.map(|(at, entry)| (*at, entry.clone())).collect(), weight)
        }))
    }

    fn transform(&self, general: &General, f: &Terms, weight: i64) -> Result<Terms> {
        let (one, minus_shift) = (general.space.integer(1), general.space.negated(&self.shift)?);
        // The powers of shift + Y.
        let mut powers = vec![vec![one]];
        let mut sums = BTreeMap::<(i64, i64), Vec<(Quotient, Quotient)>>::new();
        for (&(i, j), coefficient) in f {
            let exponent = (self.m * i + self.n * j).as_size();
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
fn implicit(general: &mut General, mut f: Equation) -> Result<Lazy> {
    f.extend(general, 0)?;
    let derivative = f.terms.remove(&(0, 1)).unwrap_or_default();
    f.terms.retain(|at, a| *at != (0, 0) && !a.is_plainly_zero());
    let Some(floor) = f.terms.keys().find(|at| at.1 == 0).map(|at| at.0).or(f.rows()) else { return Ok(Lazy::zero()) };
    let scale = general.inverse(&general.space.negated(&derivative)?)?.expect("a simple root");
    // powers[j][k] is the coefficient of t^k in Y^j. For j > 1 it needs only earlier ones of Y.
    let state = RefCell::new((f, vec![vec![general.space.integer(1)], vec![Quotient::default()]]));
    Ok(Lazy::new(floor..FAR, move |general, exponent| {
        let (f, powers) = &mut *state.borrow_mut();
        for k in powers[1].len()..=exponent.as_size() {
            f.extend(general, k as i64)?;
            // Y^j has no term below t^j.
            let terms = || f.terms.range(..(k as i64 + 1, 0)).filter(|((i, j), _)| i + j <= k as i64);
            let degree = terms().map(|(at, _)| at.1.as_size()).max().unwrap_or(0);
            powers[0].push(Quotient::default());
            powers.resize(powers.len().max(degree + 1), Vec::new());
            for j in 2..=degree {
                for n in powers[j].len()..=k {
                    let pairs: Vec<_> =
                        (1..(n + 2).saturating_sub(j)).map(|l| (&powers[1][l], &powers[j - 1][n - l])).collect();
                    let entry = general.dot(&pairs)?;
                    powers[j].push(entry);
                }
            }
            let pairs: Vec<_> = terms().map(|(at, a)| (a, &powers[at.1.as_size()][k - at.0.as_size()])).collect();
            let next = general.mul(&general.dot(&pairs)?, &scale)?;
            powers[1].push(next);
        }
        Ok(powers[1][exponent.as_size()].clone())
    }))
}

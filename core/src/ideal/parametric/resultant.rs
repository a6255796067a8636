//! The branches of two equations in three coordinates, from their resultant.
//!
//! Suppose that no branch is a fibre, that the resultant is reduced at the origin, and that the first subresultant
//! s₁·z + s₀ keeps its degree along each of the resultant's branches. Then above each there is just one common root, a
//! simple one: z = −s₀/s₁. The curve is a complete intersection, so it is reduced, and made of those branches on which
//! z vanishes at the origin.

use super::equation::Terms;
use super::germ::Germ;
use super::lazy::{FAR, Lazy};
use super::{nonzero, puiseux};
use crate::algebra::constructible::{General, Space};
use crate::algebra::number::{Multivariate, places};
use crate::size::AsSize;
use crate::{Error, Result, Undefined};

/// The directions that are tried. Only those of one cone fail for a reduced curve, unless the field is tiny.
const DIRECTIONS: u64 = 16;
/// The first directions are those of the axes.
const AXES: u64 = 3;
/// The work that the Jacobian criterion may take once the axes have failed. It doubles with each further direction.
const FIRST_WORK: usize = 20_000_000;

/// The coordinate that is eliminated, and the multiples of it that are taken from the other two.
struct Direction {
    /// The places of that coordinate, and of the plane's.
    order: [usize; 3],
    shear: [Multivariate; 2],
}

/// The coordinates of each branch. None for other equations, or if no direction serves.
pub(super) fn branches(general: &mut General, germ: &Germ) -> Result<Option<Vec<Vec<Lazy>>>> {
    let (space, 3, [f, g]) = (general.space, germ.count, &germ.equations[..]) else { return Ok(None) };
    let parts = [f, g].map(|f| general.with_spare_variables(f.iter().cloned().collect()));
    let parts = parts.into_iter().collect::<Result<Vec<_>>>()?;
    if general.has_repeated_factor(&space.product(&parts[0], &parts[1])?, 3)? {
        return Err(Undefined::NoReducedCurve.into());
    }
    let (mut verdict, mut work) = (None, FIRST_WORK);
    for attempt in 0..DIRECTIONS {
        if attempt >= AXES && verdict.is_none() {
            verdict = germ.is_singular_along_curve(general, &[0, 1, 2], work)?;
            work = work.saturating_mul(2);
        }
        if verdict == Some(true) {
            return Err(Undefined::NoReducedCurve.into());
        }
        let size = places::size(space.field).unwrap_or(u64::MAX);
        let step = attempt.saturating_sub(2);
        let direction = Direction {
            order: [[2, 0, 1], [1, 0, 2], [0, 1, 2]][(attempt % AXES).as_size()],
            shear: [step, step * (step + 1)].map(|index| space.constant(places::element(space.field, index % size))),
        };
        let mark = general.mark();
        match direction.branches(general, &parts) {
            Ok(None) | Err(Error::Undefined(Undefined::NoReducedCurve | Undefined::NotACurve { .. })) => {}
            found => return found,
        }
        general.take_back(mark);
    }
    Ok(None)
}

impl Direction {
    /// In the last three variables: the one that is eliminated, and then the plane's.
    fn turned(&self, space: &Space, f: &Multivariate) -> Result<Multivariate> {
        let (ring, z, mut terms) = (space.ring(), space.variables - 3, Vec::new());
        let mut images = vec![space.variable(z)];
        for (variable, shear) in (z + 1..).zip(&self.shear) {
            images.push(ring.sum([space.variable(variable), space.product(shear, &space.variable(z))?])?);
        }
        for (exponents, a) in f.iter() {
            let mut term = Multivariate::term([&exponents[..z], &[0; 3]].concat(), a.clone());
            for (image, place) in images.iter().zip(self.order).filter(|(_, place)| exponents[z + place] > 0) {
                term = space.product(&term, &ring.power(image, exponents[z + place])?)?;
            }
            terms.push(term);
        }
        ring.sum(terms)
    }

    /// None if the direction is a bad one.
    fn branches(&self, general: &mut General, equations: &[Multivariate]) -> Result<Option<Vec<Vec<Lazy>>>> {
        let (space, z) = (general.space, general.space.variables - 3);
        let (f, g) = (self.turned(&space, &equations[0])?, self.turned(&space, &equations[1])?);
        let linear = match (f.degree_in(z), g.degree_in(z)) {
            (1, _) | (_, 1) => {
                let mut parts = if f.degree_in(z) == 1 { &f } else { &g }.by_powers_of(z);
                [1, 0].map(|power| parts.remove(&power).unwrap_or_default()).into()
            }
            (0, _) | (_, 0) => return Ok(None),
            _ => space.subresultant(&f, &g, z, 1)?,
        };
        let mut on_fibre = Vec::new();
        for part in f.by_powers_of(z).values().chain(g.by_powers_of(z).values()) {
            on_fibre.extend(in_plane(general, part)?.remove(&(0, 0)));
        }
        if nonzero(general, &on_fibre.iter().collect::<Vec<_>>())?.is_none() {
            return Ok(None);
        }
        let resultant = in_plane(general, &space.subresultant(&f, &g, z, 0)?[0])?;
        let (slope, constant, mut found) = (in_plane(general, &linear[0])?, in_plane(general, &linear[1])?, Vec::new());
        for plane in puiseux::branches(general, &resultant, true)? {
            let along = |f: &Terms, general: &General| {
                let term = |(i, j): (i64, i64)| plane[0].power(general, i).times(&plane[1].power(general, j));
                Lazy::combination(f.iter().map(|(at, a)| (a.clone(), term(*at))).collect(), 0)
            };
            let (below, bound) = (along(&slope, general), puiseux::degree(&slope) * puiseux::degree(&resultant));
            let Some(lead) = below.order(general, bound)? else { return Ok(None) };
            let height =
                Lazy::monomial(space.integer(-1), 0).times(&below.reciprocal(lead)).times(&along(&constant, general));
            if height.order(general, 0)?.is_some() {
                continue;
            }
            let mut coordinates = vec![height.clone(); 3];
            for ((series, shear), place) in plane.iter().zip(&self.shear).zip(&self.order[1..]) {
                let terms = vec![(space.integer(1), series.clone()), (shear.clone().into(), height.clone())];
                coordinates[*place] = Lazy::combination(terms, -FAR);
            }
            found.push(coordinates);
        }
        Ok(Some(found))
    }
}

/// A polynomial by its terms in the last two variables.
fn in_plane(general: &General, f: &Multivariate) -> Result<Terms> {
    let (x, mut terms) = (general.space.variables - 2, Terms::new());
    for (i, row) in f.by_powers_of(x) {
        for (j, coefficient) in row.by_powers_of(x + 1) {
            terms.insert((i, j), general.reduced(coefficient.into())?);
        }
    }
    Ok(terms)
}

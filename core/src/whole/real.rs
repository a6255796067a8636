//! The real points of a plane curve, for a picture.
//!
//! Between two real roots of the discriminant, the real roots y of f(x, y) neither meet nor appear. So the k-th on one
//! vertical line continues to the k-th on the next. That traces the flat parts, and horizontal lines the steep ones.

use dashu_ratio::RBig;

use super::real_roots::real_roots;
use super::resultant::{Rows, discriminant, rows};
use super::{PlaneCurve, swapped};
use crate::algebra::number::{Bivariate, Domain, Scalar, fractions};
use crate::algebra::polynomial::{Gcd, Univariate};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Expression, Number, Result, Unsupported};

/// The lines across a window: about one for every second pixel.
const LINES: f64 = 200.0;
/// A chord is drawn if it rises by at most this many spacings of the lines. The other direction has the steeper ones.
const STEEPEST: f64 = 1.5;
/// The nearest line to a critical value is this part of a spacing away.
const CLEARANCE: f64 = 1e-3;
/// The relative error of a point, which leaves room for a window that is small beside its distance from the origin.
const POINT_ERROR: f64 = 1e-9;
/// A turning point is looked for at this relative distance from its critical value.
const NEAR: f64 = 1e-11;
/// The room around the notable points, as a part of their extent.
const MARGIN: f64 = 0.3;
/// Half the side of a window around a single point.
const USUAL_RADIUS: f64 = 1.5;
/// The shorter side of a window is widened to this part of the longer, unless that would widen it past all use.
const LEAST_SHAPE: f64 = 0.7;
const MOST_WIDENING: f64 = 8.0;

type Point = [f64; 2];
/// The least and the greatest value of each coordinate.
type Window = [[f64; 2]; 2];

/// The real points of an affine plane curve inside a window, in floats.
#[derive(Clone, Debug)]
pub struct RealLocus {
    /// The polynomial, as it was written.
    pub equation: Expression,
    /// The least and the greatest value of each coordinate.
    pub window: Window,
    /// Polygonal lines that together cover the arcs.
    pub paths: Vec<Vec<Point>>,
    /// All real singular points, also those outside the window. Every isolated real point is among them.
    pub singular_points: Vec<Point>,
}

/// The curve as seen from the lines on which its first coordinate is constant.
struct Pencil {
    rows: Rows<Scalar>,
    critical: Vec<f64>,
}

fn exactly(float: f64) -> Scalar {
    Scalar::Rational(RBig::try_from(float).unwrap_or_default())
}

impl Pencil {
    fn of(f: &Bivariate, budget: &Budget) -> Result<Pencil> {
        let (field, ring) = (&Domain::Rationals, Univariate(&Domain::Rationals));
        let all = discriminant(field, f, budget)?;
        let repeated = field.gcd(&all, &ring.derivative(&all), budget)?;
        let simple = if all.is_empty() { all } else { ring.divide_within(all, &repeated, budget)?.0 };
        Ok(Pencil { rows: rows(field, f), critical: real_roots(&fractions::cleared(&simple).0, f64::EPSILON, budget)? })
    }

    fn on_line(&self, x: f64, budget: &Budget) -> Result<Vec<f64>> {
        let (ring, x) = (Univariate(&Domain::Rationals), exactly(x));
        let fibre = ring.trimmed(self.rows.iter().map(|row| ring.evaluate(row, &x)).collect());
        real_roots(&fractions::cleared(&fibre).0, POINT_ERROR, budget)
    }

    /// Where two real roots come together and end.
    fn turning_points(&self, budget: &Budget) -> Result<Vec<Point>> {
        let (scale, mut points) = (self.critical.iter().fold(0.0, |most, x| x.abs().max(most)), Vec::new());
        for &x in &self.critical {
            let distance = NEAR
                * if x != 0.0 {
                    x.abs()
                } else if scale > 0.0 {
                    scale.min(1.0)
                } else {
                    1.0
                };
            let mut sides = [self.on_line(x - distance, budget)?, self.on_line(x + distance, budget)?];
            sides.arrange_by_key(Vec::len);
            let mut pairs: Vec<&[f64]> = sides[1].windows(2).collect();
            pairs.arrange_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])));
            // Two roots that go off along an asymptote are not close.
            let is_close =
                |pair: &&&[f64]| pair[1] - pair[0] < NEAR.powf(0.1) * (1.0 + pair[0].abs().min(pair[1].abs()));
            let ending = pairs.iter().take((sides[1].len() - sides[0].len()) / 2).filter(is_close);
            points.extend(ending.map(|pair| [x, pair[0].midpoint(pair[1])]));
        }
        Ok(points)
    }

    fn paths(&self, [[left, right], heights]: Window, budget: &Budget) -> Result<Vec<Vec<Point>>> {
        let (spacing, rise) = ((right - left) / LINES, STEEPEST * (heights[1] - heights[0]) / LINES);
        let inner = self.critical.iter().copied().filter(|x| left < *x && *x < right);
        let ends: Vec<f64> = [left].into_iter().chain(inner).chain([right]).collect();
        let mut paths = Vec::new();
        for strip in ends.windows(2) {
            let clearance = CLEARANCE * spacing.min(strip[1] - strip[0]);
            let (from, width) = (strip[0] + clearance, strip[1] - strip[0] - 2.0 * clearance);
            let (steps, mut lines) = ((width / spacing).ceil().clamp(1.0, LINES), Vec::new());
            for x in (0..=steps.as_size()).map(|k| from + width * k as f64 / steps) {
                lines.push((x, self.on_line(x, budget)?));
            }
            for k in 0..lines.iter().map(|line| line.1.len()).max().unwrap_or(0) {
                let chords = lines.windows(2).filter(|pair| pair[0].1.len() == pair[1].1.len() && k < pair[0].1.len());
                let chords = chords.map(|pair| [0, 1].map(|end| [pair[end].0, pair[end].1[k]]));
                let flat = chords.filter(|[a, b]| (a[1] - b[1]).abs() <= rise);
                flat.filter_map(|chord| clipped(chord, heights)).for_each(|chord| join(&mut paths, chord));
            }
        }
        Ok(paths)
    }
}

/// The part of a chord between two heights.
fn clipped([a, b]: [Point; 2], [low, high]: [f64; 2]) -> Option<[Point; 2]> {
    let inside = |end: Point| match end[1].clamp(low, high) {
        y if y == end[1] => end,
        y => [a[0] + (b[0] - a[0]) * (y - a[1]) / (b[1] - a[1]), y],
    };
    (a[1].max(b[1]) >= low && a[1].min(b[1]) <= high).then(|| [inside(a), inside(b)])
}

fn join(paths: &mut Vec<Vec<Point>>, [from, to]: [Point; 2]) {
    match paths.last_mut() {
        Some(path) if path.last() == Some(&from) => path.push(to),
        _ => paths.push(vec![from, to]),
    }
}

fn extent(points: &[Point]) -> Window {
    [0, 1].map(|axis| {
        let values = || points.iter().map(|point| point[axis]);
        [values().reduce(f64::min).unwrap_or(0.0), values().reduce(f64::max).unwrap_or(0.0)]
    })
}

/// The sides of the extent. One that is no more than the error of a turning point counts as 0.
fn sides(extent: Window) -> [f64; 2] {
    extent.map(|[low, high]| if high - low > NEAR.sqrt() * low.abs().max(NEAR.sqrt()) { high - low } else { 0.0 })
}

fn window_around(points: &[Point]) -> Window {
    let (extent, sides) = (extent(points), sides(extent(points)));
    let longer = sides[0].max(sides[1]);
    [0, 1].map(|axis| {
        let is_flat = sides[axis] <= NEAR.powf(0.25) * longer;
        let side = if is_flat || sides[axis] * MOST_WIDENING >= longer {
            sides[axis].max(LEAST_SHAPE * longer)
        } else {
            sides[axis]
        };
        let (middle, radius) = (extent[axis][0].midpoint(extent[axis][1]), side * (0.5 + MARGIN));
        let radius = if longer > 0.0 { radius } else { USUAL_RADIUS };
        [middle - radius, middle + radius]
    })
}

fn real_part(number: &Number, budget: &Budget) -> Result<Option<f64>> {
    Ok(number.approximation(budget)?.filter(|parts| parts.1 == 0.0).map(|parts| parts.0))
}

impl PlaneCurve {
    /// Irrational coefficients are rounded. That moves the arcs by less than can be seen.
    fn over_rationals(&self, budget: &Budget) -> Result<Bivariate> {
        let mut terms = Vec::new();
        for (exponents, coefficient) in self.affine.iter() {
            let number = Number::new(&self.field, coefficient.clone());
            let float = real_part(&number, budget)?.ok_or(Unsupported::NotReal)?;
            terms.push((*exponents, if number.field == Domain::Rationals { number.value } else { exactly(float) }));
        }
        Ok(terms.into_iter().filter(|term| !term.1.as_rational().is_zero()).collect())
    }

    /// Its real affine points in a window: by default one around the singular points and the turning points.
    pub fn real_locus(&self, window: Option<Window>, budget: &Budget) -> Result<RealLocus> {
        let f = self.over_rationals(budget)?;
        let mut singular_points = Vec::new();
        for class in self.affine_classes(budget)? {
            for [x, y, _] in class.points(budget)? {
                singular_points.extend(real_part(&x, budget)?.zip(real_part(&y, budget)?).map(Point::from));
            }
        }
        let (upright, lying) = (Pencil::of(&f, budget)?, Pencil::of(&swapped(&f), budget)?);
        let turned = |[y, x]: Point| [x, y];
        let window = match window {
            Some(window) => window,
            None => {
                let mut notable = [&singular_points[..], &upright.turning_points(budget)?].concat();
                notable.extend(lying.turning_points(budget)?.into_iter().map(turned));
                // With one such point or none, the points on the axes give a scale.
                if sides(extent(&notable)) == [0.0; 2] {
                    notable.extend(upright.on_line(0.0, budget)?.into_iter().map(|y| [0.0, y]));
                    notable.extend(lying.on_line(0.0, budget)?.into_iter().map(|x| [x, 0.0]));
                }
                window_around(&notable)
            }
        };
        let mut paths = upright.paths(window, budget)?;
        let steep = lying.paths([window[1], window[0]], budget)?;
        paths.extend(steep.into_iter().map(|path| path.into_iter().map(turned).collect()));
        Ok(RealLocus { equation: self.written.clone(), window, paths, singular_points })
    }
}

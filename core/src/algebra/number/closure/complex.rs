//! The complex roots of a monic integer polynomial, isolated in discs, in a fixed order.
//!
//! Aberth's iteration finds them, and nothing rests on it: a disc of radius n·|f/f′| holds a root, so n disjoint
//! ones hold one each.

use std::f64::consts::TAU;
use std::sync::Arc;

use dashu_int::IBig;

use super::ball::{Ball, Point, shifted};
use super::memo::Memo;
use crate::algebra::number::integers;
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Limit, Result, Stage};

/// Bits that are carried between integers and floats: a few more than a float holds, and fewer than a word.
const FLOAT_BITS: usize = 60;
const MANTISSA_BITS: i32 = 56;
/// Powers of two are clamped to these, so that floats and their squares stay finite.
const SMALLEST_EXPONENT: i32 = -900;
const LARGEST_SCALE: i32 = 200;
/// The starting points are turned by an angle that is no simple part of a circle, to break the roots' symmetry.
const TWIST: f64 = 0.7;

/// The roots of a polynomial without repeated ones. The real roots come first, falling; then the others by falling
/// real part and, where those cannot be told apart, by falling imaginary part. Each level doubles the precision.
///
/// The discs stay disjoint when tripled. So one meets an axis of symmetry only if its root lies on it.
pub(super) fn complex_roots(polynomial: &[IBig], level: usize, budget: &Budget) -> Result<Arc<[Ball]>> {
    static KNOWN: Memo<(usize, Vec<IBig>), Arc<[Ball]>> = Memo::new();
    KNOWN.get((level, polynomial.to_vec()), || {
        let coarse = level.checked_sub(1).map(|level| complex_roots(polynomial, level, budget)).transpose()?;
        let (mut points, mut precision) = match &coarse {
            Some(balls) => (balls.iter().map(|ball| ball.center.clone()).collect(), balls[0].precision),
            None => starting_points(polynomial),
        };
        loop {
            Limit::IntegerBits.check(precision)?;
            points.iter_mut().for_each(|point| *point = point.shifted(precision as isize));
            precision *= 2;
            polish(polynomial, &mut points, precision, budget)?;
            let Some(balls) = isolated(polynomial, &points, precision, budget)? else { continue };
            let Some(coarse) = &coarse else { return Ok(ordered(balls).into()) };
            let inside = |old: &Ball| match balls.iter().filter(|ball| ball.may_meet(old)).collect::<Vec<_>>()[..] {
                [ball] => Some(ball.clone()),
                _ => None,
            };
            if let Some(balls) = coarse.iter().map(inside).collect() {
                return Ok(balls);
            }
        }
    })
}

fn point((re, im): (f64, f64), exponent: isize) -> Point {
    let size = re.abs().max(im.abs()).log2().clamp(SMALLEST_EXPONENT.into(), (-SMALLEST_EXPONENT).into()) as i32;
    let part = |x: f64| {
        shifted(((x * 2f64.powi(MANTISSA_BITS - size)) as i64).into(), exponent + (size - MANTISSA_BITS) as isize)
    };
    Point { re: part(re), im: part(im) }
}

/// Points on the circles that the Newton polygon predicts, and their precision.
fn starting_points(polynomial: &[IBig]) -> (Vec<Point>, usize) {
    let hull = integers::upper_hull(polynomial);
    let slope = |edge: &[(usize, usize)]| (edge[0].1 as f64 - edge[1].1 as f64) / (edge[1].0 - edge[0].0) as f64;
    let precision =
        FLOAT_BITS + polynomial.len() + hull.windows(2).map(|edge| (-slope(edge)).as_size()).max().unwrap_or(0);
    let mut points = vec![Point::default(); hull[0].0];
    for edge in hull.windows(2) {
        let (count, slope) = (edge[1].0 - edge[0].0, slope(edge));
        points.extend((0..count).map(|k| {
            let angle = TAU * (k as f64 / count as f64 + edge[0].0 as f64 / polynomial.len() as f64) + TWIST;
            let radius = slope.fract().exp2();
            point((radius * angle.cos(), radius * angle.sin()), precision as isize + slope as isize)
        }));
    }
    (points, precision)
}

/// Floating-point parts, and the power of two that they are in units of.
fn floats(a: &Point) -> ((f64, f64), i32) {
    let dropped = a.bits().saturating_sub(FLOAT_BITS);
    (((&a.re >> dropped).to_f64().value(), (&a.im >> dropped).to_f64().value()), dropped as i32)
}

fn quotient(a: (f64, f64), b: (f64, f64)) -> (f64, f64) {
    let norm = b.0 * b.0 + b.1 * b.1;
    if norm == 0.0 { (0.0, 0.0) } else { ((a.0 * b.0 + a.1 * b.1) / norm, (a.1 * b.0 - a.0 * b.1) / norm) }
}

/// f/f′ at a point.
fn newton_step(polynomial: &[IBig], at: &Point, precision: usize) -> Point {
    let (mut value, mut slope) = (Point::default(), Point::default());
    for coefficient in polynomial.iter().rev() {
        slope = slope.mul(at, precision);
        (slope.re, slope.im) = (slope.re + &value.re, slope.im + &value.im);
        value = value.mul(at, precision);
        value.re += coefficient << precision;
    }
    let norm = (&slope.re * &slope.re + &slope.im * &slope.im).max(IBig::ONE);
    let product = value.mul(&Point { re: slope.re, im: -slope.im }, 0).shifted(precision as isize);
    Point { re: product.re / &norm, im: product.im / norm }
}

fn polish(polynomial: &[IBig], points: &mut [Point], precision: usize, budget: &Budget) -> Result<()> {
    let mut settled = vec![false; points.len()];
    for _ in 0..precision {
        for index in 0..points.len() {
            if settled[index] {
                continue;
            }
            budget.step(Stage::Factoring, index, Some(points.len()))?;
            let step = newton_step(polynomial, &points[index], precision);
            let ((above, exponent), mut repulsion) = (floats(&step), (0.0, 0.0));
            for other in points.iter() {
                let (below, other_exponent) = floats(&points[index].sub(other));
                let (term, scale) = (
                    quotient(above, below),
                    2f64.powi((exponent - other_exponent).clamp(SMALLEST_EXPONENT, LARGEST_SCALE)),
                );
                repulsion = (repulsion.0 + term.0 * scale, repulsion.1 + term.1 * scale);
            }
            let extra = point(quotient(repulsion, (1.0 - repulsion.0, -repulsion.1)), precision as isize);
            // A nudge parts points that coincide, and takes them off the real axis.
            let nudge = Point { re: index.into(), im: (index + 1).into() };
            points[index] = points[index].sub(&step).sub(&step.mul(&extra, precision)).sub(&nudge);
            settled[index] = step.bits() < precision / 2;
        }
    }
    Ok(())
}

fn isolated(polynomial: &[IBig], points: &[Point], precision: usize, budget: &Budget) -> Result<Option<Vec<Ball>>> {
    let derivative: Vec<IBig> = polynomial.iter().enumerate().skip(1).map(|(k, entry)| entry * k).collect();
    let mut balls: Vec<Ball> = Vec::new();
    for center in points {
        budget.check()?;
        let mut ball = Ball { center: center.clone(), radius: IBig::ZERO, precision };
        let (value, slope) = (ball.substituted_in(polynomial), ball.substituted_in(&derivative));
        if slope.may_be_zero() {
            return Ok(None);
        }
        let value = (value.center.above() + value.radius) * points.len();
        ball.radius = (value << precision) / (slope.center.below() - slope.radius) + 1;
        if balls.iter().any(|other| other.center.sub(center).below() <= (&other.radius + &ball.radius) * 3) {
            return Ok(None);
        }
        balls.push(ball);
    }
    Ok(Some(balls))
}

fn ordered(mut balls: Vec<Ball>) -> Vec<Ball> {
    balls.arrange_by(|a, b| b.may_be_real().cmp(&a.may_be_real()).then_with(|| b.center.re.cmp(&a.center.re)));
    let real = balls.iter().filter(|ball| ball.may_be_real()).count();
    let widest: IBig = balls.iter().map(|ball| &ball.radius * 2).max().unwrap_or_default();
    for run in balls[real..].chunk_by_mut(|a, b| &a.center.re - &b.center.re <= widest) {
        run.arrange_by(|a, b| b.center.im.cmp(&a.center.im));
    }
    balls
}

//! Small and ugly equations end, with a curve or a refusal, within a counted number of steps.

use algebroid_core::{Budget, Curve, Error, Expression, Undefined};
use fastrand::Rng;

use crate::random::{budget, coordinate, number, power, product, seeds, setting, sum};

/// Checks of the budget that one curve may take, with its δ.
const STEPS: u64 = 3_000_000;

/// The monomials in `count` coordinates with a degree in the range.
fn monomials(count: usize, degrees: std::ops::RangeInclusive<i64>) -> Vec<Expression> {
    let mut exponents = vec![Vec::new()];
    for _ in 0..count {
        let longer = |head: &Vec<i64>| (0..=*degrees.end()).map(|k| [&head[..], &[k]].concat()).collect::<Vec<_>>();
        exponents = exponents.iter().flat_map(longer).collect();
    }
    exponents.retain(|exponents| degrees.contains(&exponents.iter().sum()));
    let monomial = |exponents: &Vec<i64>| product((0..count).map(|j| power(&coordinate(j), exponents[j])));
    exponents.iter().map(monomial).collect()
}

fn expanded(f: &Expression) -> Expression {
    f.expand(budget()).unwrap().numerator.into()
}

/// δ, or the refusal.
fn outcome(equations: &[Expression], dimension: usize, characteristic: u64) -> Result<i64, Undefined> {
    let counted = &Budget::unlimited().with_steps(STEPS);
    let curve = Curve::from_equations(equations.to_vec(), dimension, None, setting(characteristic), counted);
    match curve.and_then(|curve| curve.delta(counted)) {
        Ok(delta) => Ok(delta.value),
        Err(Error::Undefined(why)) => Err(why),
        Err(Error::GaveUp(why)) => panic!("{why:?} in characteristic {characteristic} on {}", shown(equations)),
    }
}

fn shown(equations: &[Expression]) -> String {
    let terms = |f: &Expression| {
        let polynomial = f.expand(budget()).unwrap().numerator;
        let term = |(powers, c): (&[_], &algebroid_core::Number)| format!("{} {powers:?}", c.to_rational().unwrap());
        polynomial.terms().map(term).collect::<Vec<_>>().join(" + ")
    };
    let text = equations.iter().map(terms).collect::<Vec<_>>().join(", ");
    (0..4).fold(text, |text, j| text.replace(&format!("Coordinate({j}), "), ["x^", "y^", "z^", "w^"][j]))
}

#[test]
fn all_plane_equations_of_low_degree_over_tiny_fields() {
    for (p, degree) in [(2, 4), (3, 3)] {
        let monomials = monomials(2, 1..=degree);
        let (mut curves, mut refused) = (0, 0);
        for code in 1..i64::pow(p, monomials.len() as u32) {
            let digit = |k: usize| number(code / p.pow(k as u32) % p);
            let f = sum(monomials.iter().enumerate().map(|(k, monomial)| product([digit(k), monomial.clone()])));
            match outcome(&[f], 2, p as u64) {
                Ok(delta) => curves += usize::from(delta <= degree * (degree - 1) / 2),
                Err(Undefined::RepeatedFactor { .. }) => refused += 1,
                Err(why) => panic!("{why:?} for number {code}"),
            }
        }
        // No reduced curve has a larger δ than as many lines as its degree.
        assert_eq!(curves + refused + 1, (p as usize).pow(monomials.len() as u32));
        assert!(refused > 100, "{refused}");
    }
}

fn sparse(random: &mut Rng, monomials: &[Expression]) -> Expression {
    let count = random.usize(1..=4);
    let mut term =
        |_| product([number(*random.choice(&[1, 1, -1, 2]).unwrap()), random.choice(monomials).unwrap().clone()]);
    sum((0..count).map(&mut term))
}

#[test]
fn squares_and_products_in_the_plane() {
    let monomials = monomials(2, 1..=3);
    for mut random in seeds(2000) {
        let p = *random.choice(&[0, 0, 2, 3, 5]).unwrap();
        let (f, g) = (sparse(&mut random, &monomials), sparse(&mut random, &monomials));
        let square = product([f.clone(), g.clone(), f.clone()]);
        for square in [expanded(&square), square] {
            assert!(outcome(std::slice::from_ref(&square), 2, p).is_err(), "{}", shown(&[square]));
        }
        let both = product([f, g]);
        assert_eq!(outcome(&[expanded(&both)], 2, p).ok(), outcome(std::slice::from_ref(&both), 2, p).ok());
    }
}

#[test]
fn pairs_of_equations_in_space() {
    let (linear, quadratic, mixed) = (monomials(3, 1..=1), monomials(3, 2..=2), monomials(3, 1..=3));
    let (cubic, small) = (monomials(3, 3..=3), monomials(3, 1..=2));
    let mut curves = 0;
    for mut random in seeds(2500) {
        let p = *random.choice(&[0, 0, 2, 2, 3, 3, 5]).unwrap();
        let equation = |random: &mut Rng| match random.u8(..8) {
            0 | 1 => sparse(random, &quadratic),
            2 => sparse(random, &cubic),
            3 => expanded(&product([sparse(random, &linear), sparse(random, &linear)])),
            4 => expanded(&product([sparse(random, &linear), sparse(random, &small)])),
            5 if random.u8(..4) == 0 => expanded(&power(&sparse(random, &small), 2)),
            _ => sparse(random, &mixed),
        };
        let pair = [equation(&mut random), equation(&mut random)];
        let delta = outcome(&pair, 3, p).ok();
        // The same ideal, from other generators.
        let other = [pair[1].clone(), sum(pair.clone())];
        assert_eq!(outcome(&other, 3, p).ok(), delta, "{} in characteristic {p}", shown(&pair));
        curves += usize::from(delta.is_some());
    }
    assert!(curves > 300, "{curves}");
}

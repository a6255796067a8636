use dashu_int::IBig;

use super::*;
use crate::algebra::number::{Embedding, Number, adjoin, finite_field, places};

fn polynomial(field: &Domain, coefficients: &[i64]) -> Vec<Scalar> {
    coefficients.iter().map(|&entry| field.integer(entry)).collect()
}

fn product(field: &Domain, factors: &[(Vec<Scalar>, usize)]) -> Vec<Scalar> {
    let copies = factors.iter().flat_map(|(factor, count)| std::iter::repeat_n(factor, *count));
    copies.fold(vec![field.one()], |product, factor| Univariate(field).mul(&product, factor))
}

/// Factors the product of distinct irreducibles, and expects them back.
fn check(field: &Domain, irreducibles: Vec<(Vec<Scalar>, usize)>) {
    let mut expected: Vec<_> = irreducibles.iter().map(|(f, count)| (Univariate(field).monic(f), *count)).collect();
    expected.sort_by(|a, b| compare(field, &a.0, &b.0));
    assert_eq!(factor(field, &product(field, &irreducibles), &Budget::unlimited()).unwrap(), expected);
}

fn degrees(field: &Domain, polynomial: &[Scalar]) -> Vec<usize> {
    let factors = factor(field, polynomial, &Budget::unlimited()).unwrap();
    assert_eq!(product(field, &factors), polynomial);
    factors.iter().map(|(factor, _)| factor.len() - 1).collect()
}

/// The polynomial of the sum of square roots, which has only linear and quadratic factors modulo every prime.
fn swinnerton_dyer(radicands: &[i64]) -> Vec<Scalar> {
    let (field, budget) = (&Domain::Rationals, &Budget::unlimited());
    radicands.iter().fold(polynomial(field, &[0, 1]), |so_far, &radicand| {
        let (inclusion, root) = adjoin(field, &polynomial(field, &[-radicand, 0, 1]), budget).unwrap();
        let shifted = Univariate(&inclusion.target).translated(&inclusion.apply_all(&so_far).unwrap(), &root, budget);
        crate::algebra::number::norm::norm(&inclusion.target, &shifted.unwrap(), budget).unwrap()
    })
}

#[test]
fn many_linear_factors() {
    let field = &Domain::Rationals;
    check(field, (1..=21).map(|k| (polynomial(field, &[-k, 1]), 1)).collect());
    check(field, (0..60).map(|k| (polynomial(field, &[k, k + 1]), 1 + k as usize % 3)).collect());
    assert_eq!(
        roots(field, &polynomial(field, &[0, 2, -1, -2, 1]), &Budget::unlimited()).unwrap(),
        polynomial(field, &[0, 1, -1, 2])
    );
    assert_eq!(factor(field, &polynomial(field, &[5]), &Budget::unlimited()).unwrap(), []);
}

#[test]
fn many_modular_factors() {
    let field = &Domain::Rationals;
    check(field, vec![(swinnerton_dyer(&[2, 3, 5, 7, 11, 13]), 1)]);
    check(
        field,
        [&[2, 3, 5, 7][..], &[-1, 2, 3, 11, 13], &[3, 5, 7], &[2, 3]].map(|roots| (swinnerton_dyer(roots), 1)).into(),
    );
}

#[test]
fn cyclotomic_polynomials_with_and_without_the_short_cut() {
    let field = &Domain::Rationals;
    let binomial = |n: usize, constant| polynomial(field, &[vec![constant], vec![0; n - 1], vec![1]].concat());
    assert_eq!(degrees(field, &binomial(1000, -1)), [1, 1, 2, 4, 4, 4, 8, 16, 20, 20, 40, 80, 100, 100, 200, 400]);
    for (n, constant) in [(3, 1), (12, -1), (30, 1), (64, 1), (105, -1), (120, -1)] {
        let moved = Univariate(field).translated(&binomial(n, constant), &field.integer(2), &Budget::unlimited());
        assert_eq!(degrees(field, &moved.unwrap()), degrees(field, &binomial(n, constant)));
    }
}

#[test]
fn products_of_eisenstein_polynomials_with_large_coefficients() {
    let mut random = fastrand::Rng::with_seed(4);
    for round in 0..60 {
        let mut eisenstein = |index: usize| {
            let words = 1 + round % 5;
            let degree = index + 1 + 6 * random.usize(..2);
            let mut entry =
                || (0..words).fold(IBig::ONE, |n, _| n * (2 * random.i64(-(1 << (round + 1))..1 << round) + 1));
            let coefficients: Vec<IBig> = (0..=degree).map(|k| entry() * if k < degree { 2 } else { 1 }).collect();
            (fractions::monic(&coefficients), 1 + index % 2 * (round % 2))
        };
        check(&Domain::Rationals, (0..1 + round % 6).map(&mut eisenstein).collect());
    }
}

#[test]
fn finite_fields_agree_with_the_test_of_irreducibility() {
    let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(5));
    for (p, degree) in [(2, 1), (3, 1), (2, 2), (2, 6), (3, 4), (5, 3), (32003, 1), (32003, 2), ((1 << 63) - 25, 2)] {
        let field = &finite_field(p, degree, budget).unwrap();
        for _ in 0..20 {
            let mut piece = |_| {
                let lower: Vec<_> = (0..random.usize(1..6)).map(|_| places::element(field, random.u64(..))).collect();
                ([lower, vec![field.one()]].concat(), random.usize(1..5))
            };
            let whole = product(field, &(0..3).map(&mut piece).collect::<Vec<_>>());
            let factors = factor(field, &whole, budget).unwrap();
            assert_eq!(product(field, &factors), whole);
            assert!(factors.iter().all(|(factor, _)| places::is_irreducible(field, factor, budget).unwrap()));
            assert!(factors.windows(2).all(|pair| pair[0].0 != pair[1].0));
            let simple = product(field, &factors.iter().map(|(factor, _)| (factor.clone(), 1)).collect::<Vec<_>>());
            assert_eq!(factor_degrees(field, &simple, budget).unwrap(), Some(degrees(field, &simple)));
            assert_eq!(factor_degrees(field, &whole, budget).unwrap().is_some(), simple == whole);
        }
    }
}

#[test]
fn number_fields() {
    let (rationals, budget) = (&Domain::Rationals, &Budget::unlimited());
    let over = |minimal: &[Scalar], f: &[Scalar]| {
        let inclusion: Embedding = adjoin(rationals, minimal, budget).unwrap().0;
        degrees(&inclusion.target, &inclusion.apply_all(f).unwrap())
    };
    let plain = |coefficients: &[i64]| polynomial(rationals, coefficients);
    assert_eq!(over(&plain(&[1, 0, 1]), &plain(&[1, 0, 0, 0, 1])), [2, 2]);
    assert_eq!(over(&plain(&[-2, 0, 0, 1]), &plain(&[-4, 0, 0, 0, 0, 0, 1])), [1, 1, 2, 2]);
    assert_eq!(over(&plain(&[-1, -1, 0, 0, 1]), &plain(&[-1, -1, 0, 0, 1])), [1, 3]);
    assert_eq!(over(&plain(&[1; 23]), &plain(&[1; 23])), [1; 22]);
    assert_eq!(over(&swinnerton_dyer(&[2, 3, 5]), &swinnerton_dyer(&[2, 3, 5])), [1; 8]);
    assert_eq!(over(&swinnerton_dyer(&[2, 3]), &swinnerton_dyer(&[2, 3, 5, 7])), [4; 4]);
    let Number { field, value } = Number::root(&[(-5).into(), 1.into(), 0.into(), 3.into()], budget).unwrap();
    let near = |n| field.add(&field.pow(&value, 40), &field.integer(n));
    let quadratic = vec![value.clone(), field.zero(), field.one()];
    check(&field, vec![(vec![near(0), field.integer(7)], 2), (vec![near(1), value.clone()], 1), (quadratic, 3)]);
}

#[test]
fn planted_factors_are_found_over_functions_and_towers() {
    use crate::algebra::number::adjoin;
    let (budget, mut random) = (&Budget::unlimited(), fastrand::Rng::with_seed(21));
    for (constants, is_tower) in [(Domain::Rationals, false), (Domain::prime(101), false), (Domain::Rationals, true)] {
        let mut field = constants.functions();
        let Domain::Functions(functions) = field.clone() else { unreachable!() };
        let mut a: Scalar = functions.variable().into();
        if is_tower {
            // K(√a) is a field of rational functions too, so the same polynomials are irreducible in √a.
            let (inclusion, root) = adjoin(&field, &[field.neg(&a), field.zero(), field.one()], budget).unwrap();
            (field, a) = (inclusion.target, root);
        }
        let (field, ring) = (&field, Univariate(&field));
        for _ in 0..if is_tower { 4 } else { 20 } {
            let mut planted: Vec<Vec<Scalar>> = Vec::new();
            for shift in 1..=random.i64(2..=3 - i64::from(is_tower)) {
                // Eisenstein's criterion at a + shift makes it irreducible.
                let prime = field.add(&a, &field.integer(shift));
                let mut factor = vec![field.zero(); random.usize(1..=3 - usize::from(is_tower))];
                factor[0] = if random.bool() { field.div(&prime, &a) } else { prime };
                factor.push(field.one());
                planted
                    .push(ring.translated(&factor, &field.mul(&a, &field.integer(random.i64(-1..2))), budget).unwrap());
            }
            let product = planted.iter().fold(planted[0].clone(), |product, factor| ring.mul(&product, factor));
            let found = factor(field, &product, budget).unwrap();
            assert_eq!(found.len(), planted.len());
            for (index, factor) in planted.into_iter().enumerate() {
                assert!(found.contains(&(factor, 1 + usize::from(index == 0))));
            }
        }
    }
}

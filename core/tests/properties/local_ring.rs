//! Blow-ups, the Arf closure, T¹ and the torsion of Ω, against the arithmetic of ideals.

use algebroid_core::{Curve, Expression};

use crate::random::{Sample, budget, in_t, seeds, setting};

fn delta(curve: &Curve) -> i64 {
    curve.delta(budget()).unwrap().value
}

fn multiplicity(curve: &Curve) -> i64 {
    curve.multiplicities().iter().sum()
}

fn monomial(exponents: &[i64]) -> Curve {
    Curve::from_branches(vec![exponents.iter().map(|k| in_t(&[(*k, 1)])).collect()], setting(0), budget()).unwrap()
}

/// δ and the multiplicities of each germ of the strict transform, sorted.
fn portrait(curve: &Curve) -> Vec<(i64, Vec<i64>)> {
    let describe = |germ: &Curve| {
        let mut multiplicities = germ.multiplicities();
        multiplicities.sort();
        (delta(germ), multiplicities)
    };
    let mut all: Vec<_> = curve.blow_up(budget()).unwrap().iter().map(describe).collect();
    all.sort();
    all
}

#[test]
fn the_blow_up_is_the_ring_of_a_high_power_of_the_maximal_ideal() {
    for mut random in seeds(40) {
        let (sample, curve) = Sample::any(&mut random, 3, 1..=4);
        let power = curve.maximal_ideal().power(multiplicity(&curve)).unwrap();
        let germs = portrait(&curve);
        let ring = power.colon(&power).unwrap();
        assert_eq!(germs.iter().map(|germ| germ.0).sum::<i64>(), ring.colength(budget()).unwrap().value, "{sample:?}");
        assert_eq!(germs.iter().map(|germ| germ.1.len()).sum::<usize>(), curve.branch_count(), "{sample:?}");
    }
}

#[test]
fn equations_and_some_of_their_branches_blow_up_like_parametrizations() {
    let mut compared = 0;
    for mut random in seeds(40) {
        let (dimension, count) = (random.usize(2..=3), random.usize(1..=3));
        let (sample, written) = Sample::valid(&mut random, count, dimension, 32003, [4, 2, 1][count - 1]);
        let Ok(equations) = written.equations(budget()) else { continue };
        let solved = Curve::from_equations(equations, dimension, None, written.setting(), budget()).unwrap();
        assert_eq!(portrait(&solved), portrait(&written), "{sample:?}");
        let without_each = |curve: &Curve| {
            let others = |left_out| (0..count).filter(|branch| *branch != left_out).collect::<Vec<_>>();
            let mut all: Vec<_> =
                (0..count).map(|left_out| portrait(&curve.select(&others(left_out), budget()).unwrap())).collect();
            all.sort();
            all
        };
        assert!(count == 1 || without_each(&solved) == without_each(&written), "{sample:?}");
        compared += 1;
    }
    assert!(compared >= 25);
}

/// The sum of the multiplicity less 1, over all infinitely near points.
fn excess_of_multiplicities(curve: &Curve) -> i64 {
    match multiplicity(curve) {
        1 => 0,
        own => own - 1 + curve.blow_up(budget()).unwrap().iter().map(excess_of_multiplicities).sum::<i64>(),
    }
}

#[test]
fn the_arf_closure_holds_the_ring_and_keeps_its_multiplicities() {
    for mut random in seeds(60) {
        let (sample, curve) = Sample::any(&mut random, 3, 2..=4);
        let closure = curve.arf_closure(budget()).unwrap();
        assert_eq!(closure.embedding_dimension(budget()).unwrap().value, multiplicity(&curve), "{sample:?}");
        assert_eq!(delta(&closure), excess_of_multiplicities(&curve), "{sample:?}");
        for index in 0..curve.dimension() {
            let coordinate = Expression::element(sample.branches.iter().map(|branch| in_t(&branch[index])).collect());
            assert!(closure.ring().contains(&coordinate.unwrap(), budget()).unwrap().value, "{sample:?}");
        }
        // For a plane curve one side comes from the topology, and the other from series.
        let sequences = curve.multiplicity_sequences(budget()).unwrap().value;
        assert_eq!(closure.multiplicity_sequences(budget()).unwrap().value, sequences, "{sample:?}");
        let mut first = curve.select(&[0], budget()).unwrap();
        for expected in &sequences[0] {
            assert_eq!(multiplicity(&first), *expected, "{sample:?}");
            first = first.blow_up(budget()).unwrap().remove(0);
        }
    }
}

#[test]
fn in_three_coordinates_the_tjurina_number_is_delignes() {
    let mut incomplete = 0;
    for mut random in seeds(50) {
        let (count, characteristic) = (random.usize(1..=4), *random.choice(&[0, 2, 3, 32003]).unwrap());
        let count = if characteristic == 0 { count.min(2) } else { count };
        let (sample, curve) = Sample::valid(&mut random, count, 3, characteristic, [6, 3, 2, 1][count - 1]);
        incomplete += usize::from(!curve.is_complete_intersection(budget()).unwrap().value);
        let [tjurina, torsion] = [curve.tjurina(budget()), curve.torsion(budget())].map(|answer| answer.unwrap().value);
        assert_eq!(tjurina, curve.deligne(budget()).unwrap().value, "{sample:?}");
        // Buchweitz and Greuel, for curves that can be smoothed, as all these can.
        let least = curve.canonical().length(&curve.differentials(), budget()).unwrap().value;
        assert!(torsion >= least || sample.characteristic > 0, "{sample:?}");
        // A further coordinate changes nothing.
        let mut larger = sample.clone();
        larger.branches.iter_mut().for_each(|branch| branch.insert(0, [branch[0].clone(), branch[2].clone()].concat()));
        let larger = larger.curve().unwrap();
        assert_eq!(
            [larger.tjurina(budget()), larger.torsion(budget())].map(|answer| answer.unwrap().value),
            [tjurina, torsion]
        );
    }
    assert!(incomplete >= 10);
}

#[test]
fn the_coordinate_axes_have_their_known_numbers() {
    for n in 3..=7 {
        let axis = |i| (0..n).map(|j| in_t(&[(1, i64::from(i == j))])).collect();
        let curve = Curve::from_branches((0..n).map(axis).collect(), setting(0), budget()).unwrap();
        assert_eq!(curve.tjurina(budget()).unwrap().value, n * (n - 2));
        // The forms x dy, one for each pair.
        assert_eq!(curve.torsion(budget()).unwrap().value, n * (n - 1) / 2);
        assert_eq!(curve.cohen_macaulay_type(budget()).unwrap().value, n - 1);
    }
}

#[test]
fn the_type_of_a_monomial_curve_counts_its_pseudo_frobenius_numbers() {
    for mut random in seeds(40) {
        let first = random.i64(3..12);
        let exponents = [first, first + 1, random.i64(first..3 * first), random.i64(first..3 * first)];
        let mut is_value = vec![true];
        for n in 1..(first + 3) * first {
            is_value.push(exponents.iter().any(|k| n >= *k && is_value[(n - k) as usize]));
        }
        let is_last = |n: &i64| !is_value[*n as usize] && exponents.iter().all(|k| is_value[(n + k) as usize]);
        let expected = (0..first * first).filter(is_last).count() as i64;
        assert_eq!(monomial(&exponents).cohen_macaulay_type(budget()).unwrap().value, expected, "{exponents:?}");
    }
}

//! Analytic equivalence: disguises are seen through, moduli are not, and the normal form agrees with the general method.

use algebroid_core::{
    Certainty, Comparison, Curve, Error, Expression, Isomorphism, NormalForm, Number, Order, Standing, Undefined,
    Unsupported, Variable,
};
use fastrand::Rng;

use crate::random::{Sample, Terms, budget, in_t, number, power, product, seeds, setting, sum};

type Branches = Vec<Vec<Expression>>;

fn curve(branches: &Branches, characteristic: u64) -> Curve {
    Curve::from_branches(branches.clone(), setting(characteristic), budget()).unwrap()
}

fn at(expression: &Expression, t: &Expression) -> Expression {
    expression.substitute(&[(Variable::T, t.clone())], budget()).unwrap()
}

/// In other parameters and coordinates, perhaps with one more of these. The factors are units in every characteristic
/// that is drawn.
fn disguised(random: &mut Rng, branches: &Branches) -> Branches {
    let mut unit = || *random.choice(&[1, -1, 7, -11]).unwrap();
    let mut result: Branches = Vec::new();
    for branch in branches {
        let parameter = in_t(&[(1, unit()), (2, unit())]);
        result.push(branch.iter().map(|series| at(series, &parameter)).collect());
    }
    if random.u8(..3) == 0 {
        result.iter_mut().for_each(|branch| branch.push(number(0)));
    }
    let dimension = result[0].len();
    for round in 0..3 {
        let (changed, other, factor) = (random.usize(..dimension), random.usize(..dimension), random.i64(-2..=2));
        for branch in &mut result {
            let added = if other == changed || round == 2 { power(&branch[other], 2) } else { branch[other].clone() };
            branch[changed] = sum([product([number(-7), branch[changed].clone()]), product([number(factor), added])]);
            branch.rotate_left(1);
        }
    }
    result
}

fn shuffled(random: &mut Rng, mut branches: Branches) -> Branches {
    random.shuffle(&mut branches);
    branches
}

fn equivalent(a: &Curve, b: &Curve) -> bool {
    let answer = a.equivalent(b, budget()).unwrap();
    assert_eq!(answer.certainty, Certainty::Exact);
    answer.value
}

/// The terms of a series below an order.
fn head(series: &Expression, end: i64) -> Vec<Number> {
    let mut dense = vec![Number::from(0); end as usize];
    for (powers, coefficient) in series.expand(budget()).unwrap().numerator.terms() {
        if let Some(entry) = dense.get_mut(powers.first().map_or(0, |power| power.1) as usize) {
            *entry = coefficient.clone();
        }
    }
    dense
}

/// A polynomial at truncated series, in characteristic `p`, by the schoolbook's rules.
fn evaluate(polynomial: &Expression, values: &[Vec<Number>], p: u64) -> Vec<Number> {
    let zero = || vec![Number::from(0).modulo(p).unwrap(); values[0].len()];
    let times = |a: &[Number], b: &[Number]| {
        let mut result = zero();
        for (i, a) in a.iter().enumerate().filter(|term| !term.1.is_zero()) {
            for (entry, b) in result[i..].iter_mut().zip(b).filter(|term| !term.1.is_zero()) {
                *entry = entry.add(&a.mul(b, budget()).unwrap(), budget()).unwrap();
            }
        }
        result
    };
    let (mut total, mut powers) = (zero(), vec![vec![vec![Number::from(1)]]; values.len()]);
    for (monomial, coefficient) in polynomial.expand(budget()).unwrap().numerator.terms() {
        let mut term = vec![coefficient.clone()];
        for (variable, exponent) in monomial.iter().map(|(variable, n)| (variable, *n as usize)) {
            let index = if let Variable::Coordinate(index) = variable { *index } else { 0 };
            for n in powers[index].len()..=exponent {
                let next = times(&powers[index][n - 1], &values[index]);
                powers[index].push(next);
            }
            term = times(&term, &powers[index][exponent]);
        }
        total.iter_mut().zip(term).for_each(|(entry, added)| *entry = entry.add(&added, budget()).unwrap());
    }
    total
}

fn check(map: &Isomorphism, from: &Branches, to: &Branches, p: u64) {
    let mut images = map.matching.clone();
    images.sort();
    assert!(images.into_iter().eq(0..to.len()));
    for (branch, source) in from.iter().enumerate() {
        let end = map.order[branch];
        let (source, parameter) =
            (source.iter().map(|series| head(series, end)).collect::<Vec<_>>(), [head(&map.parameters[branch], end)]);
        assert!(parameter[0][0].is_zero() && !parameter[0][1].is_zero());
        for (polynomial, wanted) in map.coordinates.iter().zip(&to[map.matching[branch]]) {
            let (left, right) = (evaluate(polynomial, &source, p), evaluate(wanted, &parameter, p));
            assert!(left.iter().zip(&right).all(|(a, b)| a.equals(b, budget()).unwrap()));
        }
    }
}

#[test]
fn disguises_are_recognised() {
    let mut undecided = 0;
    for mut random in seeds(120) {
        let (sample, original) = Sample::any(&mut random, 4, 1..=3);
        let (ours, p) = (sample.expressions(), sample.characteristic);
        let theirs = disguised(&mut random, &ours);
        let theirs = shuffled(&mut random, theirs);
        let other = curve(&theirs, p);
        match other.isomorphism(&original, budget()).map(|answer| answer.value) {
            Ok(Comparison::Equivalent(map)) => check(&map, &theirs, &ours, p),
            Err(Error::Undefined(Undefined::Unsupported(Unsupported::SmallCharacteristic))) => {
                let conductor = original.ring().values().conductor(budget()).unwrap().value;
                assert!(p > 0 && conductor.iter().any(|entry| *entry > p as i64), "{sample:?}");
                undecided += 1;
                continue;
            }
            wrong => panic!("{sample:?}: {wrong:?}"),
        }
        assert!(equivalent(&other, &original), "{sample:?}");
    }
    assert!(undecided <= seeds(120).count() / 6, "{undecided}");
}

/// Dense curves from classes that have moduli.
fn with_moduli(random: &mut Rng, characteristic: u64) -> (Branches, Curve) {
    let classes: [&[&[i64]]; 9] = [
        &[&[4, 9]],
        &[&[5, 7]],
        &[&[6, 9]],
        &[&[3, 4], &[4, 3]],
        &[&[2, 5], &[2, 3], &[1, 1]],
        &[&[1, 2], &[1, 2], &[1, 2], &[1, 3]],
        &[&[1, 1], &[1, 1], &[1, 1], &[1, 1], &[2, 1]],
        &[&[7, 8, 10]],
        &[&[2, 3, 4], &[2, 3, 3], &[3, 3, 4]],
    ];
    let class = *random.choice(&classes).unwrap();
    loop {
        let mut series = |order: &i64| -> Terms {
            (0..4).map(|k| (order + k, random.i64(-2..=3) + i64::from(k == 0) * 3)).collect()
        };
        let branches = class.iter().map(|orders| orders.iter().map(&mut series).collect()).collect();
        let sample = Sample { characteristic, branches };
        if let Ok(curve) = sample.curve() {
            return (sample.expressions(), curve);
        }
    }
}

fn normal_form(curve: &Curve) -> (Curve, NormalForm) {
    let form = curve.normal_form(budget()).unwrap().value;
    let marks = form.as_normal_form().unwrap();
    (form, marks)
}

fn written(curve: &Curve) -> Branches {
    (0..curve.branch_count()).map(|branch| curve.written_branch(branch).unwrap().to_vec()).collect()
}

/// Whether the terms agree, once raised to a power that kills the roots of unity that are left.
fn agree(a: &NormalForm, b: &NormalForm, exponent: u64) -> bool {
    let raised = |c: &Expression| c.as_number().unwrap().pow(exponent as i64, budget()).unwrap();
    a.terms.len() == b.terms.len()
        && a.terms.iter().zip(&b.terms).all(|(a, b)| {
            (a.branch, a.coordinate, a.exponent, a.standing) == (b.branch, b.coordinate, b.exponent, b.standing)
                && raised(&a.coefficient).equals(&raised(&b.coefficient), budget()).unwrap()
        })
}

#[test]
fn the_normal_form_is_equivalent_unique_and_kept() {
    for (round, mut random) in seeds(60).enumerate() {
        let p = *random.choice(&[0, 0, 32003]).unwrap();
        let (branches, original) = if round % 2 == 0 {
            with_moduli(&mut random, p)
        } else {
            let count = random.usize(1..=3);
            let (sample, curve) = Sample::valid(&mut random, count, 2, p, 5 - count as i64);
            (sample.expressions(), curve)
        };
        let (form, marks) = normal_form(&original);
        assert!(equivalent(&original, &form), "round {round}");
        assert!(agree(&marks, &normal_form(&form).1, 1), "round {round}");
        let other = normal_form(&curve(&disguised(&mut random, &branches), p)).1;
        assert!(other.scalings == marks.scalings && agree(&marks, &other, marks.scalings), "round {round}");
        let is_one = |term: &algebroid_core::NormalTerm| term.coefficient.as_number().unwrap().is_one();
        assert!(marks.terms.iter().all(|term| term.standing == Standing::Modulus || is_one(term)));
    }
}

#[test]
fn a_changed_modulus_is_another_curve() {
    let mut changed = 0;
    for (round, mut random) in seeds(40).enumerate() {
        let (branches, original) = with_moduli(&mut random, 0);
        let (form, marks) = normal_form(&original);
        let hidden = disguised(&mut random, &branches);
        let hidden = curve(&shuffled(&mut random, hidden), 0);
        let moduli: Vec<_> = marks.terms.iter().filter(|term| term.standing == Standing::Modulus).collect();
        for term in moduli.first().into_iter().chain(moduli.last()) {
            let mut other = written(&form);
            // No finite symmetry of so small a curve gives this number.
            let series = &mut other[term.branch][term.coordinate];
            *series = sum([series.clone(), in_t(&[(term.exponent, 1009)])]);
            let other = curve(&other, 0);
            assert!(!equivalent(&hidden, &other), "round {round}");
            assert!(matches!(other.isomorphism(&hidden, budget()).unwrap().value, Comparison::Different(_)));
            changed += 1;
        }
    }
    assert!(changed >= 50, "{changed}");
}

/// Hefez and Hernandes: what is left after t^λ are the terms tⁱ with i + n outside Λ.
#[test]
fn the_terms_of_a_branch_are_the_gaps_of_lambda() {
    for mut random in seeds(40) {
        let (n, m) = *random.choice(&[(4, 9), (4, 11), (5, 7), (5, 8), (6, 7), (7, 8)]).unwrap();
        let mut y: Terms = (m + 1..m + 12).map(|k| (k, random.i64(-1..=1) * random.i64(0..3))).collect();
        y.push((m, 1));
        let branch = Sample { characteristic: 0, branches: vec![vec![vec![(n, 1)], y]] }.curve().unwrap();
        let lambda = branch.differentials().values();
        let mut expected = vec![n, m];
        if let Order::Finite(zariski) = branch.zariski_invariant(budget()).unwrap().value {
            expected.push(zariski);
            let is_gap = |i: &i64| !lambda.contains(&[Order::Finite(i + n)], budget()).unwrap().value;
            expected.extend((zariski + 1..n * m).filter(is_gap));
        }
        assert_eq!(normal_form(&branch).1.terms.iter().map(|term| term.exponent).collect::<Vec<_>>(), expected);
    }
}

/// Few slopes modulo a small prime have many symmetries, and many coincidences.
#[test]
fn lines_are_equivalent_when_a_projective_map_matches_them() {
    const P: i64 = 11;
    let mut verdicts = [0, 0];
    for mut random in seeds(80) {
        let count = random.usize(4..=7);
        let [ours, theirs] = [(); 2].map(|()| {
            let mut all: Vec<[i64; 2]> = (0..P).map(|slope| [1, slope]).chain([[0, 1]]).collect();
            random.shuffle(&mut all);
            all[..count].to_vec()
        });
        let matches = |m: i64| {
            let [a, b, c, d] = [0, 1, 2, 3].map(|digit| m / P.pow(digit) % P);
            let is_hit =
                |[x, y]: &[i64; 2]| theirs.iter().any(|[u, v]| ((a * x + b * y) * v - (c * x + d * y) * u) % P == 0);
            (a * d - b * c) % P != 0 && ours.iter().all(is_hit)
        };
        let expected = (0..P.pow(4)).any(matches);
        let lines = |all: &[[i64; 2]]| all.iter().map(|line| line.map(|c| in_t(&[(1, c)])).to_vec()).collect();
        assert_eq!(equivalent(&curve(&lines(&ours), P as u64), &curve(&lines(&theirs), P as u64)), expected);
        verdicts[usize::from(expected)] += 1;
    }
    assert!(verdicts.iter().all(|count| *count >= 15), "{verdicts:?}");
}

/// A search through the numberings would pass the limit on steps by far.
#[test]
fn symmetry_does_not_make_the_search_factorial() {
    let quickly = |a: &Branches, b: &Branches| {
        curve(a, 0).equivalent(&curve(b, 0), &budget().clone().with_steps(3_000_000)).unwrap().value
    };
    let axis = |index: usize, dimension: usize| (0..dimension).map(|k| in_t(&[(1, (k == index).into())])).collect();
    // Ten lines in 8-space, any nine of which are like any other nine.
    let lines = |last: i64| -> Branches {
        let others = [vec![1; 8], (1..8).chain([last]).collect()];
        (0..8)
            .map(|index| axis(index, 8))
            .chain(others.map(|line| line.iter().map(|c| in_t(&[(1, *c)])).collect()))
            .collect()
    };
    assert!(!quickly(&lines(9), &lines(10)));
    assert!(quickly(&lines(9), &shuffled(&mut Rng::with_seed(1), lines(9))));
    // Eight axes, and in a further plane six smooth branches, of which two bend.
    let wedge = |bend: i64| -> Branches {
        let in_plane = |slope: i64| {
            let y = in_t(&[(1, slope), (2, if slope == 7 { bend } else { (slope == 9).into() })]);
            [vec![number(0); 8], vec![in_t(&[(1, 1)]), y]].concat()
        };
        (0..8).map(|index| axis(index, 10)).chain([0, 1, 2, 4, 9, 7].map(in_plane)).collect()
    };
    assert!(!quickly(&wedge(1), &wedge(2)));
}

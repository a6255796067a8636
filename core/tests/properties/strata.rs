//! Strata in several parameters, and in equations, against the members themselves.

use algebroid_core::{
    Answer, Budget, Certainty, Curve, Error, Expression, GaveUp, Ideal, Locus, Number, Order, Undefined, Value,
    Variable,
};
use fastrand::Rng;

use crate::random::{
    Sample, budget, coordinate, equal_up_to_order, in_t, in_xy, number, power, product, seeds, setting, sum,
};

/// The steps that a random family of any equations may take.
const MOST_STEPS: u64 = 60_000;

type Point = Vec<(Variable, Expression)>;

fn parameter(name: &str) -> Expression {
    Variable::Parameter(name.into()).into()
}

/// A polynomial in a, b and c that often vanishes at small integers, and sometimes only at irrational numbers.
fn coefficient(random: &mut Rng) -> Expression {
    let mut any = || parameter(["a", "b", "c"][random.usize(..3)]);
    let (first, second) = (any(), any());
    match random.u8(..8) {
        0 => sum([power(&first, 2), number(random.i64(-2..=1))]),
        1 => sum([product([first, second]), number(random.i64(-1..=1))]),
        2 => sum([first, product([number(-2), second])]),
        3 => sum([first, number(-1)]),
        _ => first,
    }
}

fn holds(locus: &Locus, point: &Point) -> bool {
    let vanishes = |f: &Expression| f.substitute(point, budget()).unwrap().equals(&number(0), budget()).unwrap();
    locus.stratum.vanishing.iter().all(vanishes) && !locus.stratum.nonvanishing.iter().any(vanishes)
}

fn portrait(ideal: &Ideal) -> [Vec<Value>; 2] {
    let (set, point) = (ideal.values(), |point: Vec<i64>| point.into_iter().map(Order::Finite).collect());
    [vec![point(set.conductor(budget()).unwrap().value)], set.absolute_values(budget()).unwrap().value]
}

fn check(ideal: &Ideal, random: &mut Rng, context: &str) -> usize {
    let answer = ideal.loci(&|_| {}, budget()).unwrap_or_else(|error| panic!("{context}: {error}"));
    check_answer(ideal, answer, random, context)
}

/// Checks the example of each stratum, points that differ from it in one place, and small random ones. Returns the
/// number of special strata.
fn check_answer(ideal: &Ideal, answer: Answer<Vec<Locus>>, random: &mut Rng, context: &str) -> usize {
    let (loci, curve) = (answer.value, ideal.curve());
    assert_eq!(answer.certainty, Certainty::Exact, "{context}");
    let characteristic = curve.setting().characteristic();
    let is_unordered = (0..curve.branch_count()).any(|index| curve.written_branch(index).is_none());
    assert!(loci[0].stratum.vanishing.is_empty() && loci.is_sorted_by_key(|locus| std::cmp::Reverse(locus.dimension)));
    let mut points: Vec<Point> = Vec::new();
    for locus in &loci {
        assert!(holds(locus, &locus.point), "{context}: {locus:?}");
        assert_eq!(locus.dimension + locus.stratum.vanishing.len(), locus.point.len());
        points.push(locus.point.clone());
        for changes in [1, 1, 2, 5] {
            let mut point = locus.point.clone();
            for _ in 0..changes {
                let value = Number::from(random.i64(-2..=2)).modulo(characteristic).unwrap();
                point[random.usize(..locus.point.len())].1 = value.into();
            }
            points.push(point);
        }
    }
    for point in points {
        let holding: Vec<&Locus> = loci.iter().filter(|locus| holds(locus, &point)).collect();
        assert_eq!(holding.len(), 1, "{context} at {point:?}");
        match (ideal.substitute(&point, budget()), &holding[0].stratum.member) {
            (Ok(member), Ok(predicted)) if is_unordered => {
                assert_eq!(member.curve().branch_count(), predicted.curve().branch_count(), "{context} at {point:?}");
                assert!(equal_up_to_order(&portrait(&member), &portrait(predicted)), "{context} at {point:?}");
            }
            (Ok(member), Ok(predicted)) => {
                assert!(member.values().equals(&predicted.values(), budget()).unwrap().value, "{context} at {point:?}");
            }
            (Err(Error::Undefined(why)), Err(Undefined::NoReducedCurve)) if curve.written_equations().is_some() => {
                use Undefined::{EmbeddedComponent, NotACurve, NotReduced, RepeatedFactor};
                let agrees =
                    matches!(why, EmbeddedComponent | NotACurve { .. } | NotReduced { .. } | RepeatedFactor { .. });
                assert!(agrees, "{context} at {point:?}: {why:?}");
            }
            (Err(Error::Undefined(_)), Err(_)) => {}
            (member, predicted) => panic!("{context} at {point:?}: {member:?}, but predicted {predicted:?}"),
        }
    }
    loci.len() - 1
}

/// One of the other ideals, in turn.
fn other_ideal(family: &Curve, random: &mut Rng) -> Result<Ideal, Error> {
    let last = coordinate(family.dimension() - 1);
    let generators = [sum([coordinate(0), product([parameter("b"), last.clone()])]), power(&last, 2)];
    let generated = family.ideal(generators[..random.usize(1..=2)].to_vec(), budget())?;
    match random.u8(..8) {
        0 => generated.dual(),
        1 => generated.intersection(&family.conductor_ideal()),
        2 => generated.product(&family.differentials()),
        3 => family.jacobian(budget()),
        4 => family.maximal_ideal().power(2)?.sum(&generated),
        5 => Ok(family.canonical()),
        6 => family.residues(budget()),
        _ => Ok(generated),
    }
}

#[test]
fn every_member_of_a_family_of_parametrizations_has_the_predicted_values() {
    let mut special = 0;
    for (seed, mut random) in seeds(50).enumerate() {
        let count = *random.choice(&[1, 1, 2, 2, 3, 3, 4]).unwrap();
        let (dimension, characteristic) =
            (*random.choice(&[2, 2, 2, 3, 3, 4]).unwrap(), *random.choice(&[0, 0, 0, 3]).unwrap());
        let (sample, _) = Sample::valid(&mut random, count, dimension, characteristic, [5, 2, 1, 1][count - 1]);
        let mut branches = sample.expressions();
        for _ in 0..3 {
            let (branch, index) = (random.usize(..count), random.usize(..dimension));
            let exponent = sample.branches[branch][index].first().map_or(2, |term| term.0) + random.i64(0..3);
            let coefficient = power(&coefficient(&mut random), if random.u8(..12) == 0 { -1 } else { 1 });
            branches[branch][index] =
                sum([branches[branch][index].clone(), product([coefficient, in_t(&[(exponent, 1)])])]);
        }
        let Ok(family) = Curve::from_branches(branches, setting(characteristic), budget()) else { continue };
        // Larger ones can have special members in fields of high degree, which take seconds each.
        let is_large = count > 1 && family.multiplicities().iter().sum::<i64>() > 5;
        if is_large || family.parameters().len() < 2 || family.delta(budget()).unwrap().value > 12 {
            continue;
        }
        for ideal in [family.ring(), family.differentials()].into_iter().chain(other_ideal(&family, &mut random)) {
            special += check(&ideal, &mut random, &format!("seed {seed}, {:?}", ideal.description()));
        }
    }
    assert!(special > 100, "{special}");
}

#[test]
fn every_member_of_a_family_of_equations_has_the_predicted_values() {
    let mut special = 0;
    for (seed, mut random) in seeds(30).enumerate() {
        let characteristic = *random.choice(&[0, 0, 0, 0, 2, 5]).unwrap();
        let factor = |random: &mut Rng, order: i64| {
            let mut terms = vec![in_xy(&[(1, 0, order), (random.i64(-1..=1), order + random.i64(0..3), 0)])];
            for _ in 0..2 {
                let j = random.i64(0..order);
                terms.push(product([coefficient(random), in_xy(&[(1, order - j + random.i64(0..3), j)])]));
            }
            sum(terms)
        };
        let orders = *random.choice(&[&[2][..], &[3], &[3], &[4], &[1, 2], &[1, 1, 1]]).unwrap();
        let equation = product(orders.iter().map(|order| factor(&mut random, *order)).collect::<Vec<_>>());
        let Ok(family) = Curve::from_equations(vec![equation], 2, None, setting(characteristic), budget()) else {
            continue;
        };
        let is_small = characteristic == 0 && orders.iter().sum::<i64>() < 4;
        let other = is_small.then(|| other_ideal(&family, &mut random).ok()).flatten();
        for ideal in [family.ring(), family.differentials()].into_iter().chain(other) {
            special += check(&ideal, &mut random, &format!("seed {seed}, {:?}", ideal.description()));
        }
    }
    assert!(special > 60, "{special}");
}

#[test]
fn every_member_of_a_family_of_space_curves_has_the_predicted_values() {
    let ([x, y, z], [a, b]) = ([0, 1, 2].map(coordinate), ["a", "b"].map(parameter));
    let term = |factor: &Expression, base: &Expression, n| product([factor.clone(), power(base, n)]);
    let (one, minus) = (number(1), number(-1));
    let families = [
        [
            sum([term(&one, &z, 1), term(&a, &x, 2), term(&y, &x, 1)]),
            sum([term(&one, &y, 3), term(&b, &z, 2), term(&one, &x, 5)]),
        ],
        [
            sum([term(&one, &y, 2), term(&minus, &x, 3), term(&a, &z, 1)]),
            sum([term(&one, &z, 2), term(&b, &x, 3), term(&x, &y, 2)]),
        ],
        [sum([term(&x, &y, 1), term(&a, &z, 2)]), sum([term(&one, &x, 2), term(&b, &y, 2), term(&one, &z, 3)])],
    ];
    for (index, equations) in families.into_iter().enumerate() {
        let family = Curve::from_equations(equations.to_vec(), 3, None, setting(0), budget()).unwrap();
        assert!(check(&family.differentials(), &mut Rng::with_seed(0), &format!("family {index}")) > 1);
    }
}

/// A coordinate or its square, perhaps with a coefficient that holds parameters.
fn entry(random: &mut Rng, index: usize, chance: u8) -> Expression {
    let monomial = power(&coordinate(index), *random.choice(&[1, 1, 2]).unwrap());
    if random.u8(..chance) == 0 { product([coefficient(random), monomial]) } else { monomial }
}

/// The 2×2 minors of a matrix with two rows, which define a curve in as many coordinates as it has columns.
fn minors(random: &mut Rng, count: usize) -> Vec<Expression> {
    let mut columns: Vec<_> = (0..count).map(|k| [entry(random, k, 5), entry(random, (k + 1) % count, 5)]).collect();
    let (changed, index) = (&mut columns[random.usize(..count)][random.usize(..2)], random.usize(..count));
    *changed = sum([changed.clone(), entry(random, index, 1)]);
    let minor = |[a, b]: [Expression; 2], [c, d]: [Expression; 2]| sum([product([a, d]), product([number(-1), b, c])]);
    let pairs = (0..count).flat_map(|j| (0..j).map(move |i| (i, j)));
    pairs.map(|(i, j)| minor(columns[i].clone(), columns[j].clone())).collect()
}

/// Two equations in three coordinates, of which the second may have a higher order.
fn trinomials(random: &mut Rng) -> Vec<Expression> {
    let trinomial = |k: usize| {
        let [first, second, third] = [random.usize(k..=k + 1), random.usize(..3), random.usize(..3)];
        let other = product([coefficient(random), coordinate(second), entry(random, third, u8::MAX)]);
        let last = power(&coordinate(2 - 2 * k), random.i64(2..=3));
        sum([product([coordinate(k), coordinate(first)]), other, last])
    };
    (0..2).map(trinomial).collect()
}

/// Three quadrics in four coordinates, whose eight lines need square roots only.
fn quadrics(random: &mut Rng) -> Vec<Expression> {
    let quadric = |k: usize| {
        let later = coordinate(random.usize(k + 1..4));
        let other = if random.bool() { coordinate(k) } else { later.clone() };
        sum([power(&coordinate(k), 2), product([if k == 1 { number(-1) } else { coefficient(random) }, later, other])])
    };
    (0..3).map(quadric).collect()
}

/// A plane curve times an ideal that leaves an embedded point, or a further branch, where a coefficient vanishes.
fn multiples(random: &mut Rng) -> Vec<Expression> {
    let f = sum([
        in_xy(&[(1, 0, 2), (1, random.i64(3..6), 0)]),
        product([coefficient(random), entry(random, 0, 9), coordinate(0)]),
    ]);
    vec![product([f.clone(), sum([coefficient(random), coordinate(0)])]), product([f, entry(random, 1, 2)])]
}

#[test]
fn every_member_of_a_family_of_any_equations_has_the_predicted_values() {
    let (mut special, mut kinds) = (0, [0; 5]);
    for (seed, mut random) in seeds(35).enumerate() {
        let (kind, characteristic) = (seed % kinds.len(), *random.choice(&[0, 0, 0, 2, 3]).unwrap());
        let count = [3, 4, 3, 4, 2][kind];
        let equations = match kind {
            0 | 1 => minors(&mut random, count),
            2 => trinomials(&mut random),
            3 => quadrics(&mut random),
            _ => multiples(&mut random),
        };
        // With one parameter the family itself is solved over K(a), which is slow in four coordinates.
        if count == 4 && sum(equations.clone()).variables().len() < count + 2 {
            continue;
        }
        let Ok(family) = Curve::from_equations(equations, count, None, setting(characteristic), budget()) else {
            continue;
        };
        // Larger ones have special members in fields of high degree, which take seconds each.
        if family.parameters().is_empty() || kind != 3 && family.multiplicities().iter().sum::<i64>() > 5 {
            continue;
        }
        let other =
            (characteristic == 0 && matches!(kind, 0 | 4)).then(|| other_ideal(&family, &mut random).ok()).flatten();
        for ideal in [family.ring(), family.differentials()].into_iter().chain(other) {
            // A few random families are out of reach, by their cost or by the degree of their field.
            let answer = match ideal.loci(&|_| {}, &Budget::unlimited().with_steps(MOST_STEPS)) {
                Err(Error::GaveUp(GaveUp::Deadline | GaveUp::Limit { .. })) => break,
                answer => answer.unwrap(),
            };
            special += check_answer(&ideal, answer, &mut random, &format!("seed {seed}, {:?}", ideal.description()));
            kinds[kind] += 1;
        }
    }
    assert!(special > 100 && kinds.iter().all(|count| *count >= 4), "{special} {kinds:?}");
}

#[test]
fn every_member_of_a_union_has_the_predicted_values() {
    let mut special = 0;
    for (seed, mut random) in seeds(16).enumerate() {
        let term = |random: &mut Rng, monomial: Expression| product([coefficient(random), monomial]);
        let node = sum([in_xy(&[(1, 0, 2), (-1, 3, 0)]), term(&mut random, in_xy(&[(-1, 2, 0)]))]);
        let smooth = sum([coordinate(1), term(&mut random, in_xy(&[(1, 1 + seed as i64 % 2, 0)]))]);
        let y = sum([term(&mut random, in_t(&[(3, 1)])), in_t(&[(4, seed as i64 / 4 % 2)])]);
        let solved = |f: Expression| Curve::from_equations(vec![f], 2, None, setting(0), budget()).unwrap();
        let written = || Curve::from_branches(vec![vec![in_t(&[(2, 1)]), y.clone()]], setting(0), budget()).unwrap();
        let [first, second] = match seed % 4 {
            0 => [solved(node), written()],
            1 => [solved(node), solved(smooth)],
            2 => [solved(in_xy(&[(1, 0, 2), (-2, 2, 0)])), solved(node)],
            _ => [written(), solved(product([smooth, node])).select(&[1, 2], budget()).unwrap()],
        };
        let family = first.union(&second, budget()).unwrap();
        for ideal in [family.ring(), family.differentials()] {
            special += check(&ideal, &mut random, &format!("seed {seed}, {:?}", ideal.description()));
        }
    }
    assert!(special > 50, "{special}");
}

#[test]
fn conditions_that_are_not_linear_are_followed_exactly() {
    let [a, b] = ["a", "b"].map(parameter);
    let [circle, conic] = [[1, 1, -1], [1, 2, 3]]
        .map(|[p, q, r]| sum([product([number(p), power(&a, 2)]), product([number(q), power(&b, 2)]), number(r)]));
    let y = sum([in_t(&[(6, 1)]), product([circle, in_t(&[(8, 1)])]), product([conic, in_t(&[(9, 1)])])]);
    let forms = Curve::from_branches(vec![vec![in_t(&[(5, 1)]), y]], setting(0), budget()).unwrap().differentials();
    let loci = forms.loci(&|_| {}, budget()).unwrap();
    assert_eq!(loci.value.iter().map(|locus| locus.dimension).collect::<Vec<_>>(), [2, 1, 0]);
    assert_eq!(loci.certainty, Certainty::Exact);
    check(&forms, &mut Rng::with_seed(0), "two conics");
}

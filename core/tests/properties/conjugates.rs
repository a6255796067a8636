//! Answers that are found without a splitting field, or without the branches, against those found with them.

use algebroid_core::{Answer, Certainty, Curve, Defined, Expression, Number, Variable};
use fastrand::Rng;

use crate::random::{
    budget, coordinate, equal_up_to_order, gamma_and_lambda, in_xy, number, power, product, seeds, setting, sum,
};

fn expanded(f: &Expression) -> Expression {
    f.expand(budget()).unwrap().numerator.into()
}

fn exact<T>(answer: algebroid_core::Result<Answer<T>>) -> T {
    let Answer { value, certainty } = answer.unwrap();
    assert_eq!(certainty, Certainty::Exact);
    value
}

/// A power of y and a power of x, each with a few higher terms.
fn halves(random: &mut Rng) -> [Expression; 2] {
    let (m, n) = (random.i64(1..=2), random.i64(1..=3));
    [(0, m), (n, 0)].map(|(i, j)| {
        let higher = (0..random.usize(..3)).map(|_| (random.i64(-2..=2), i + random.i64(1..=2), j + random.i64(0..=1)));
        in_xy(&higher.chain([(1, i, j)]).collect::<Vec<_>>())
    })
}

/// All that does not tell branches apart.
fn symmetric_answers(curve: &Curve) -> Vec<i64> {
    let (ring, forms, jacobian) = (curve.ring(), curve.differentials(), curve.jacobian(budget()).unwrap());
    let ideal = curve.ideal(vec![in_xy(&[(1, 2, 0), (1, 0, 3)]), in_xy(&[(1, 1, 1), (1, 0, 4)])], budget()).unwrap();
    let mut answers = Vec::new();
    for each in [&forms, &jacobian, &ideal, &ideal.dual().unwrap(), &ideal.intersection(&jacobian).unwrap()] {
        let mut conductor = exact(each.values().conductor(budget()));
        conductor.sort();
        answers.extend(conductor.into_iter().chain([exact(each.colength(budget()))]));
    }
    answers.extend([&jacobian, &ideal].map(|each| exact(ring.length(each, budget()))));
    answers.push(exact(ideal.dual().unwrap().dual().unwrap().equals(&ideal, budget())).into());
    answers.extend((1..8).map(|k| i64::from(exact(jacobian.contains(&power(&coordinate(0), k), budget())))));
    answers
}

#[test]
fn lengths_and_conductors_over_q_are_those_over_a_field_that_splits_the_equation() {
    let mut compared = 0;
    for mut random in seeds(30) {
        let ([a, b], d, cubic) = (halves(&mut random), *random.choice(&[2, 3, -2, 5]).unwrap(), random.bool());
        let polynomial = if cubic { vec![-d, 0, 0, 1] } else { vec![-d, 0, 1] };
        let root: Expression =
            Number::root(&polynomial.iter().map(|c| Number::from(*c)).collect::<Vec<_>>(), budget()).unwrap().into();
        let (degree, scaled) = (polynomial.len() as i64 - 1, product([root, b.clone()]));
        let whole = expanded(&sum([power(&a, degree), product([number(-d), power(&b, degree)])]));
        let cofactor = sum((0..degree).map(|k| product([power(&a, k), power(&scaled, degree - 1 - k)])));
        let factored = product([sum([a, product([number(-1), scaled])]), cofactor]);
        let [Ok(rational), Ok(split)] =
            [whole, factored].map(|f| Curve::from_equations(vec![f], 2, None, setting(0), budget()))
        else {
            continue;
        };
        assert_eq!(symmetric_answers(&rational), symmetric_answers(&split), "{:?}", rational.written_equations());
        compared += 1;
    }
    assert!(compared > 20, "{compared}");
}

#[test]
fn tau_and_mu_from_the_equations_are_those_from_the_branches() {
    let mut unsolved = 0;
    for mut random in seeds(40) {
        let (count, characteristic) = (random.usize(2..=3), *random.choice(&[0, 0, 0, 5, 32003]).unwrap());
        let mut equation = || {
            let mut terms: Vec<_> =
                (0..count).map(|j| power(&coordinate(j), random.i64(2..=[9, 4][count - 2]))).collect();
            terms.push(product((0..count).map(|j| power(&coordinate(j), random.i64(1..=2)))));
            sum(terms.into_iter().map(|term| product([number(random.i64(1..=4)), term])))
        };
        let equations: Vec<_> = (1..count).map(|_| equation()).collect();
        let Ok(defined) = Defined::by_equations(equations.clone(), count, None, setting(characteristic), budget())
        else {
            continue;
        };
        let (curve, tjurina, milnor) = match defined {
            Defined::Curve(curve) => (curve.clone(), curve.tjurina(budget()), curve.milnor(budget())),
            Defined::Unsolved(lazy) => {
                unsolved += 1;
                let milnor = lazy.milnor(budget());
                (lazy.curve(budget()).unwrap(), Ok(lazy.tjurina()), milnor)
            }
        };
        let (delta, branches) = (exact(curve.delta(budget())), curve.branch_count() as i64);
        let jacobian = curve.jacobian(budget()).unwrap();
        assert_eq!(exact(tjurina), exact(curve.ring().length(&jacobian, budget())), "{equations:?}");
        assert_eq!(exact(milnor), 2 * delta - branches + 1, "{equations:?}");
    }
    println!("{unsolved} of them were first known by τ alone");
}

#[test]
fn the_generic_member_of_an_equation_is_like_a_far_one() {
    let a = Variable::Parameter("a".into());
    for mut random in seeds(24) {
        let (m, n) = (random.i64(2..=4), random.i64(3..=7));
        let moving = in_xy(&[(1, random.i64(1..n), random.i64(1..m))]);
        let f = sum([in_xy(&[(1, 0, m), (-1, n, 0), (random.i64(0..2), n, 1)]), product([a.clone().into(), moving])]);
        let family = Curve::from_equations(vec![f.clone()], 2, None, setting(0), budget()).unwrap();
        let member = family.substitute(&[(a.clone(), number(1009))], budget()).unwrap();
        assert_eq!(symmetric_answers(&family), symmetric_answers(&member), "{f:?}");
        assert!(equal_up_to_order(&gamma_and_lambda(&family), &gamma_and_lambda(&member)), "{f:?}");
        assert_eq!(family.algebraic_parametrization(n, budget()).unwrap().len(), member.branch_count(), "{f:?}");
    }
}

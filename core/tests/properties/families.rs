//! Strata against the members themselves.

use algebroid_core::{Certainty, Curve, Error, Expression, Ideal, Number, Variable};

use crate::random::{Sample, budget, coordinate, in_t, in_xy, number, power, product, seeds, setting, sum};

fn parameter(name: &str) -> Variable {
    Variable::Parameter(name.into())
}

fn at(value: &Number) -> [(Variable, Expression); 1] {
    [(parameter("a"), value.clone().into())]
}

/// Checks the members at small rationals, and at a root of each condition. Returns the number of special strata.
fn check(ideal: &Ideal, context: &str) -> usize {
    let strata = ideal.strata(budget()).unwrap();
    let characteristic = ideal.curve().setting().characteristic();
    let small = (-6..=6).flat_map(|n| [1, 2, 3].map(|d| Number::from(n).div(&d.into(), budget()).unwrap()));
    let roots = strata[1..].iter().map(|stratum| {
        let polynomial = stratum.vanishing[0].expand(budget()).unwrap().numerator;
        let coefficient = |k| {
            polynomial
                .terms()
                .find(|term| term.0.first().map_or(0, |power| power.1) == k)
                .map_or(0.into(), |term| term.1.clone())
        };
        let degree = polynomial.terms().filter_map(|term| term.0.first()).map(|power| power.1).max().unwrap();
        Number::root(&(0..=degree).map(coefficient).collect::<Vec<_>>(), budget()).unwrap()
    });
    for value in small.filter_map(|value| value.modulo(characteristic).ok()).chain(roots) {
        let vanishes = |condition: &Expression| {
            condition.substitute(&at(&value), budget()).unwrap().equals(&number(0), budget()).unwrap()
        };
        let found = strata
            .iter()
            .position(|stratum| stratum.vanishing.iter().all(vanishes) && !stratum.nonvanishing.iter().any(vanishes))
            .unwrap();
        match (ideal.substitute(&at(&value), budget()), &strata[found].member) {
            (Ok(member), Ok(predicted)) => {
                assert!(member.values().equals(&predicted.values(), budget()).unwrap().value, "{context} at {value:?}");
                assert_eq!(
                    member.values().equals(&ideal.values(), budget()).unwrap().value,
                    found == 0,
                    "{context} at {value:?}"
                );
            }
            (Err(Error::Undefined(_)), Err(_)) => {}
            (member, predicted) => panic!("{context} at {value:?}: {member:?}, but predicted {predicted:?}"),
        }
    }
    strata.len() - 1
}

#[test]
fn every_member_lies_in_the_predicted_stratum() {
    let mut special = 0;
    for mut random in seeds(45) {
        let (count, dimension, characteristic) =
            (random.usize(1..=3), random.usize(2..=3), *random.choice(&[0, 0, 0, 5]).unwrap());
        let (sample, _) = Sample::valid(&mut random, count, dimension, characteristic, [5, 2, 1][count - 1]);
        let mut branches = sample.expressions();
        for _ in 0..random.usize(1..=2) {
            let (branch, index) = (random.usize(..count), random.usize(..dimension));
            let exponent = sample.branches[branch][index].first().map_or(2, |term| term.0) + random.i64(0..3);
            let coefficient = sum([power(&parameter("a").into(), random.i64(1..=2)), number(random.i64(-2..=2))]);
            let term = product([power(&coefficient, if random.u8(..8) == 0 { -1 } else { 1 }), in_t(&[(exponent, 1)])]);
            branches[branch][index] = sum([branches[branch][index].clone(), term]);
        }
        let Ok(family) = Curve::from_branches(branches, setting(characteristic), budget()) else { continue };
        let other = family.ideal(
            vec![
                sum([coordinate(0), product([parameter("a").into(), coordinate(1)])]),
                power(&coordinate(dimension - 1), 2),
            ],
            budget(),
        );
        let small = family.delta(budget()).unwrap().value < 6;
        let other = other.and_then(|ideal| if small { ideal.dual() } else { Ok(ideal) });
        for ideal in [family.ring(), family.differentials()].into_iter().chain(other) {
            special += check(&ideal, &format!("{sample:?}"));
        }
    }
    assert!(special > 30, "{special}");
}

#[test]
fn the_class_4_9_has_one_special_member() {
    let y = sum([in_t(&[(9, 1), (10, 1)]), product([parameter("a").into(), in_t(&[(11, 1)])])]);
    let family = Curve::from_branches(vec![vec![in_t(&[(4, 1)]), y]], setting(0), budget()).unwrap();
    assert_eq!(check(&family.differentials(), "⟨4, 9⟩"), 1);
    let condition = &family.differentials().strata(budget()).unwrap()[1].vanishing[0];
    assert!(condition.equals(&sum([product([number(18), parameter("a").into()]), number(-19)]), budget()).unwrap());
}

#[test]
fn generic_answers_are_exact_with_one_parameter_and_with_two() {
    for characteristic in [0, 7] {
        let y = sum([
            in_t(&[(9, 1)]),
            product([parameter("b").into(), in_t(&[(10, 1)])]),
            product([parameter("a").into(), in_t(&[(11, 1)])]),
        ]);
        let two = Curve::from_branches(vec![vec![in_t(&[(4, 1)]), y]], setting(characteristic), budget()).unwrap();
        let one = two.substitute(&[(parameter("b"), number(1))], budget()).unwrap();
        let [several, single] = [&two, &one].map(|family| family.tjurina(budget()).unwrap());
        assert_eq!((&several, single.certainty), (&single, Certainty::Exact));
        // The basis is found over the field of functions of both parameters, and the values at one member.
        for valued in two.differentials().basis(budget()).unwrap() {
            assert_eq!(two.valuation(&valued.element, budget()).unwrap().value, valued.value);
        }
        let equation = two.equations(budget()).unwrap().remove(0);
        assert_eq!(two.valuation(&equation, budget()).unwrap().value, [algebroid_core::Order::Infinite]);
        // x⁴ + y⁵ + a·x²y³ has μ = 12, and τ = 11 unless a = 0.
        let f = sum([in_xy(&[(1, 4, 0), (1, 0, 5)]), product([parameter("a").into(), in_xy(&[(1, 2, 3)])])]);
        let family = Curve::from_equations(vec![f], 2, None, setting(characteristic), budget()).unwrap();
        let generic = family.tjurina(budget()).unwrap();
        assert_eq!((generic.value, generic.certainty), (11, Certainty::Exact));
        assert_eq!(family.substitute(&at(&0.into()), budget()).unwrap().tjurina(budget()).unwrap().value, 12);
        assert_eq!(family.differentials().strata(budget()).unwrap().len(), 2);
    }
}

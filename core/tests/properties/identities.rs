//! Identities that value sets and ideals must satisfy.

use algebroid_core::{Curve, Error, Expression, Ideal, Order, Undefined, Value, Variable};

use crate::random::{
    Sample, budget, coordinate, gamma_and_lambda, ideal, in_t, number, power, product, seeds, setting, sum,
};

fn equal(a: &Ideal, b: &Ideal) -> bool {
    a.equals(b, budget()).unwrap().value
}

fn reparametrized(branch: &[Expression], parameter: &Expression) -> Vec<Expression> {
    branch.iter().map(|entry| entry.substitute(&[(Variable::T, parameter.clone())], budget()).unwrap()).collect()
}

#[test]
fn coordinates_parameters_and_the_order_of_branches_change_nothing() {
    for mut random in seeds(60) {
        let (sample, curve) = Sample::any(&mut random, 3, 2..=3);
        let mut branches = sample.expressions();
        let parameter = if random.bool() {
            in_t(&[(1, 1), (2, 1)])
        } else {
            product([in_t(&[(1, 1)]), power(&in_t(&[(0, 1), (1, -1)]), -1)])
        };
        branches[0] = reparametrized(&branches[0], &parameter);
        for branch in &mut branches {
            branch[0] = sum([branch[0].clone(), branch[1].clone(), power(&branch[1], 2)]);
            branch.swap(0, 1);
        }
        branches.reverse();
        let changed = gamma_and_lambda(
            &Curve::from_branches(branches, setting(sample.characteristic), budget()).unwrap(),
        )
        .map(|mut values| {
            values.iter_mut().for_each(|value| value.reverse());
            values.sort();
            values
        });
        assert_eq!(changed, gamma_and_lambda(&curve), "{sample:?}");
    }
}

#[test]
fn covers_and_repeated_branches_are_refused_however_they_are_written() {
    for mut random in seeds(60) {
        let (sample, _) = Sample::any(&mut random, 2, 1..=4);
        let (branches, degree) = (sample.expressions(), random.i64(2..=3));
        let refusal = |branches| Curve::from_branches(branches, setting(sample.characteristic), budget()).unwrap_err();
        let cover = refusal(vec![reparametrized(&branches[0], &in_t(&[(degree, 1), (degree + 1, random.i64(0..2))]))]);
        assert!(
            matches!(cover, Error::Undefined(Undefined::NotPrimitive { branch: 0, covers }) if covers == degree as u64),
            "{sample:?}: {cover}"
        );
        let again = reparametrized(&branches[0], &in_t(&[(1, -1), (2, random.i64(0..2))]));
        let repeated = refusal([branches.as_slice(), &[again]].concat());
        assert!(
            matches!(repeated, Error::Undefined(Undefined::RepeatedBranch { first: 0, second }) if second == branches.len()),
            "{sample:?}: {repeated}"
        );
    }
}

#[test]
fn valuations_add_and_are_values() {
    for mut random in seeds(60) {
        let (sample, curve) = Sample::any(&mut random, 3, 2..=3);
        let mut polynomial = || {
            sum((0..3).map(|_| {
                product([
                    number(random.i64(-2..3)),
                    power(&coordinate(0), random.i64(0..4)),
                    power(&coordinate(1), random.i64(0..3)),
                ])
            }))
        };
        let (f, g, v) = (polynomial(), polynomial(), |e: &Expression| curve.valuation(e, budget()).unwrap().value);
        let expanded: Expression = product([f.clone(), g.clone()]).expand(budget()).unwrap().numerator.into();
        assert_eq!(v(&expanded), v(&f).into_iter().zip(v(&g)).map(|(a, b)| a + b).collect::<Value>(), "{sample:?}");
        assert!(curve.ring().values().contains(&v(&f), budget()).unwrap().value, "{sample:?}");
        let form = product([f, g.differential(budget()).unwrap()]);
        assert!(curve.differentials().values().contains(&v(&form), budget()).unwrap().value, "{sample:?}");
        assert!(curve.differentials().contains(&form, budget()).unwrap().value, "{sample:?}");
    }
}

#[test]
fn a_power_is_not_multiplied_out() {
    let curve =
        Curve::from_branches(vec![vec![in_t(&[(4, 1)]), in_t(&[(6, 1), (7, 1)])]], setting(0), budget()).unwrap();
    let f = sum([power(&coordinate(1), 2), product([number(-1), power(&coordinate(0), 3)])]);
    assert_eq!(curve.valuation(&power(&f, 1_000_000_000), budget()).unwrap().value, [Order::Finite(13_000_000_000)]);
}

#[test]
fn a_sum_that_grows_term_by_term_keeps_every_term() {
    let term = |k| product([number(k), power(&coordinate(0), k % 700)]);
    let stepwise = (1..3000).fold(number(0), |so_far, k| sum([so_far, term(k)]));
    assert!(stepwise.equals(&sum((1..3000).map(term)), budget()).unwrap());
    let too_long = power(&sum([coordinate(0), coordinate(1), coordinate(2), number(1)]), 500).expand(budget());
    assert!(matches!(too_long, Err(Error::GaveUp(_))));
}

#[test]
fn a_fraction_too_long_to_reduce_in_time_is_refused() {
    let long = |base: i64| algebroid_core::Number::from(base).pow(400_000, budget()).unwrap();
    assert!(matches!(long(3).div(&long(7), budget()), Err(Error::GaveUp(_))));
    assert!(long(3).div(&7.into(), budget()).is_ok());
}

#[test]
fn duality_and_lengths() {
    for mut random in seeds(70) {
        let (sample, curve) = Sample::any(&mut random, 3, 1..=4);
        let (i, j) = (ideal(&curve, &sample.elements(&mut random)), ideal(&curve, &sample.elements(&mut random)));
        let (ring, canonical) = (curve.ring(), curve.canonical());
        assert!(equal(&canonical.colon(&canonical.colon(&i).unwrap()).unwrap(), &i), "{sample:?}");
        // A sum with itself hides how an ideal was made, so that each colon is really computed.
        let opaque = |ideal: Ideal| ideal.sum(&ideal).unwrap();
        let canonical = opaque(canonical);
        assert!(equal(&canonical.colon(&opaque(canonical.colon(&i).unwrap())).unwrap(), &i), "{sample:?}");
        assert!(equal(&canonical.colon(&canonical).unwrap(), &ring), "{sample:?}");
        assert!(equal(&curve.normalization().dual().unwrap(), &curve.conductor_ideal()), "{sample:?}");
        let (join, meet) = (i.sum(&j).unwrap(), i.intersection(&j).unwrap());
        assert_eq!(join.length(&i, budget()).unwrap(), j.length(&meet, budget()).unwrap(), "{sample:?}");
        assert!(i.colon(&j).unwrap().product(&j).unwrap().is_subset(&i, budget()).unwrap().value, "{sample:?}");
        assert!(
            equal(&join.power(2).unwrap(), &i.power(2).unwrap().sum(&j.product(&join).unwrap()).unwrap()),
            "{sample:?}"
        );
        let conductor = ring.values().conductor(budget()).unwrap().value;
        assert_eq!(
            canonical.values().minimum(budget()).unwrap().value,
            conductor.iter().map(|entry| 1 - entry).collect::<Vec<_>>(),
            "{sample:?}"
        );
        // Gorenstein three ways: the conductor's length, a reflexive canonical module, a principal one.
        let gorenstein = curve.is_gorenstein(budget()).unwrap().value;
        assert_eq!(equal(&canonical.dual().unwrap().dual().unwrap(), &canonical), gorenstein, "{sample:?}");
        assert_eq!(
            canonical.length(&canonical.product(&curve.maximal_ideal()).unwrap(), budget()).unwrap().value == 1,
            gorenstein,
            "{sample:?}"
        );
        assert!(!gorenstein || equal(&i.dual().unwrap().dual().unwrap(), &i), "{sample:?}");
    }
}

#[test]
fn complete_intersections_in_four_space_are_told_from_gorenstein_curves() {
    let tjurina = |exponents: &[i64]| {
        let branch = exponents.iter().map(|k| in_t(&[(*k, 1)])).collect();
        let curve = Curve::from_branches(vec![branch], setting(0), budget()).unwrap();
        curve.jacobian(budget()).and_then(|_| curve.tjurina(budget()))
    };
    // A weighted homogeneous complete intersection has τ = μ = 2δ.
    assert_eq!(tjurina(&[8, 10, 12, 15]).unwrap().value, 30);
    assert_eq!(tjurina(&[4, 5, 6, 9]).unwrap().value, 8);
    // Symmetric, with five equations.
    assert!(tjurina(&[5, 6, 7, 8]).is_err());
    assert!(tjurina(&[3, 4, 5]).is_err());
}

//! A branch has one identity: every answer commutes with renumbering, whatever constants and models it takes.

use algebroid_core::{
    Arithmetic, Budget, Curve, Error, Expression, Ideal, Number, Order, Setting, Undefined, Value, Variable,
};
use fastrand::Rng;

use crate::random::{Sample, budget, coordinate, in_xy, number, power, product, seeds, setting, sum};

fn moved<T: Clone>(entries: &[T], order: &[usize]) -> Vec<T> {
    order.iter().map(|index| entries[*index].clone()).collect()
}

fn all_moved<T: Clone + Ord>(tuples: &[Vec<T>], order: &[usize]) -> Vec<Vec<T>> {
    let mut moved: Vec<_> = tuples.iter().map(|tuple| moved(tuple, order)).collect();
    moved.sort();
    moved
}

fn shuffled(random: &mut Rng, count: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    random.shuffle(&mut order);
    order
}

fn v(curve: &Curve, element: &Expression) -> Value {
    curve.valuation(element, budget()).unwrap().value
}

fn parameter(name: &str) -> Expression {
    Variable::Parameter(name.into()).into()
}

fn solved(f: &Expression, setting: Setting) -> Curve {
    let expanded = f.expand(budget()).unwrap().numerator.into();
    Curve::from_equations(vec![expanded], 2, None, setting, budget()).unwrap()
}

/// y − slope·x.
fn line(slope: Expression) -> Expression {
    sum([coordinate(1), product([number(-1), slope, coordinate(0)])])
}

fn ideals(curve: &Curve) -> Vec<Ideal> {
    let (ring, forms) = (curve.ring(), curve.differentials());
    let dual = curve.maximal_ideal().dual().unwrap();
    vec![ring, forms.clone(), curve.canonical(), curve.conductor_ideal(), forms.intersection(&dual).unwrap()]
}

fn check_ideal(own: &Ideal, other: &Ideal, order: &[usize], context: &str) {
    let (a, b, budget): (_, _, &Budget) = (own.values(), other.values(), budget());
    macro_rules! commute {
        ($moved:ident: $($question:ident),*) => {$(
            let (ours, theirs) = (a.$question(budget).unwrap().value, b.$question(budget).unwrap().value);
            assert_eq!($moved(&ours, order), theirs, "{} of {context}", stringify!($question));
        )*};
    }
    commute!(moved: minimum, conductor);
    commute!(all_moved: generators, absolute_values, points, maximals, absolute_maximals, relative_maximals);
    assert_eq!(own.colength(budget).unwrap(), other.colength(budget).unwrap(), "{context}");
    assert_eq!(a.is_symmetric(budget).unwrap(), b.is_symmetric(budget).unwrap(), "{context}");
    assert!(a.project(order, budget).unwrap().equals(&b, budget).unwrap().value, "{context}");
    let terms = a.poincare(budget).unwrap().value.terms;
    let mut terms: Vec<_> = terms.into_iter().map(|(exponents, c)| (moved(&exponents, order), c)).collect();
    terms.sort();
    assert_eq!(terms, b.poincare(budget).unwrap().value.terms, "{context}");
    let by = own.curve().ring().values().conductor(budget).unwrap().value;
    let apery = a.apery(&by, budget).unwrap().value;
    assert_eq!(all_moved(&apery, order), b.apery(&moved(&by, order), budget).unwrap().value, "{context}");
    let Ok(basis) = own.basis(budget) else { return };
    let elements: Vec<Expression> = basis.iter().map(|each| each.element.clone()).collect();
    assert!(other.is_standard_basis(&elements, budget).unwrap().value, "{context}");
    for each in basis {
        let value = moved(&each.value, order);
        assert_eq!(v(other.curve(), &each.element), value, "{context}");
        assert!(other.contains(&each.element, budget).unwrap().value && b.contains(&value, budget).unwrap().value);
        assert_eq!(v(own.curve(), &b.witness(&value, budget).unwrap()), each.value, "{context}");
        let remainder = other.reduce(&each.element, budget).unwrap().remainder.value;
        assert_eq!(remainder, vec![Order::Infinite; order.len()], "{context}");
        let alone = own.curve().select(&order[..1], budget).unwrap();
        assert_eq!(v(&alone, &each.element), value[..1], "{context}");
    }
}

fn check_curve(curve: &Curve, order: &[usize], context: &str) {
    let budget = budget();
    let one = |index: &usize| curve.select(&[*index], budget).unwrap();
    let joined = order[1..].iter().fold(one(&order[0]), |union, index| union.union(&one(index), budget).unwrap());
    let other = curve.select(order, budget).unwrap();
    assert!(joined.same(&other), "{context}");
    assert_eq!(moved(&curve.multiplicities(), order), other.multiplicities());
    for question in [Curve::delta, Curve::milnor, Curve::tjurina, Curve::deligne, Curve::embedding_dimension] {
        assert_eq!(question(curve, budget).ok(), question(&other, budget).ok(), "{context}");
    }
    if let Ok(own) = curve.topology(budget) {
        let (own, theirs) = (own.value, other.topology(budget).unwrap().value);
        let rows: Vec<_> = moved(&own.intersections(), order).iter().map(|row| moved(row, order)).collect();
        assert_eq!(rows, theirs.intersections(), "{context}");
        assert_eq!(moved(&own.characteristic_exponents(), order), theirs.characteristic_exponents());
        let sequences = own.multiplicity_sequences(budget).unwrap();
        assert_eq!(moved(&sequences, order), theirs.multiplicity_sequences(budget).unwrap());
        let terms = own.alexander(budget).unwrap().terms;
        let mut terms: Vec<_> = terms.into_iter().map(|(exponents, c)| (moved(&exponents, order), c)).collect();
        terms.sort();
        assert_eq!(terms, theirs.alexander(budget).unwrap().terms, "{context}");
        assert!(own.equisingular(&theirs, budget).unwrap());
    }
    if let Ok(own) = curve.parametrization(4, budget) {
        let theirs = other.parametrization(4, budget).unwrap();
        assert_eq!(format!("{:?}", moved(&own, order)), format!("{theirs:?}"), "{context}");
    }
    for (own, theirs) in ideals(curve).iter().zip(ideals(&other)) {
        check_ideal(own, &theirs, order, context);
    }
}

#[test]
fn every_function_commutes_with_renumbering_parametrized_branches() {
    for mut random in seeds(25) {
        let (count, dimension) = (random.usize(2..=3), random.usize(2..=3));
        let characteristic = *random.choice(&[0, 0, 3, 32003]).unwrap();
        let (sample, curve) = Sample::valid(&mut random, count, dimension, characteristic, 4 - count as i64);
        check_curve(&curve, &shuffled(&mut random, count), &format!("{sample:?}"));
    }
}

#[test]
fn every_function_commutes_with_renumbering_the_branches_of_equations() {
    let (cusp, node) = (in_xy(&[(1, 0, 2), (-1, 3, 0)]), in_xy(&[(1, 0, 2), (-2, 2, 0), (-1, 3, 0)]));
    let equations = [
        product([node.clone(), in_xy(&[(1, 0, 1), (-1, 2, 0)])]),
        in_xy(&[(1, 3, 0), (-2, 0, 3), (1, 2, 2)]),
        product([cusp, line(parameter("a"))]),
        product([node, line(parameter("a")), sum([line(parameter("b")), in_xy(&[(1, 2, 0)])])]),
    ];
    let modular = setting(0).with_arithmetic(Arithmetic::Modular);
    for (f, mut random) in equations.iter().zip(seeds(4)) {
        for setting in [setting(0), modular, setting(7)] {
            let curve = solved(f, setting);
            let mut order = shuffled(&mut random, curve.branch_count());
            if order.is_sorted() {
                order.reverse();
            }
            check_curve(&curve, &order, &format!("{f:?} in {setting:?}"));
        }
    }
}

#[test]
fn an_element_that_was_found_on_a_curve_is_refused_elsewhere() {
    let node = solved(&in_xy(&[(1, 0, 2), (-1, 2, 0), (-1, 3, 0)]), setting(0));
    let lines = solved(&in_xy(&[(1, 0, 2), (-4, 2, 0)]), setting(0));
    let series = node.ring().basis(budget()).unwrap().remove(1).element;
    let tuple = node.canonical().basis(budget()).unwrap().remove(0).element;
    for element in [series, tuple] {
        for curve in [lines.clone(), node.union(&lines, budget()).unwrap()] {
            let refusal = curve.valuation(&product([element.clone(), coordinate(0)]), budget());
            assert!(matches!(refusal, Err(Error::Undefined(Undefined::ForeignElement))), "{refusal:?}");
        }
    }
}

/// The branch on which a line has an order above 1, by an exact valuation and by an ideal.
fn tangent_branch(curve: &Curve, line: &Expression) -> usize {
    let value = v(curve, line);
    let ideal = curve.ideal(vec![line.clone(), power(&coordinate(0), 2)], budget()).unwrap();
    let capped: Vec<i64> = value.iter().map(|order| order.finite().unwrap_or(2).min(2)).collect();
    assert_eq!(ideal.values().minimum(budget()).unwrap().value, capped);
    assert_eq!(capped.iter().sum::<i64>(), capped.len() as i64 + 1, "{value:?}");
    let branch = capped.iter().position(|entry| *entry == 2).unwrap();
    assert_eq!(v(&curve.select(&[branch], budget()).unwrap(), line), [value[branch]]);
    branch
}

#[test]
fn new_constants_do_not_renumber_the_branches() {
    let root = |coefficients: &[i64]| -> Expression {
        Number::root(&coefficients.iter().map(|c| Number::from(*c)).collect::<Vec<_>>(), budget()).unwrap().into()
    };
    let family = sum([in_xy(&[(1, 0, 2), (-2, 2, 0)]), product([parameter("a"), in_xy(&[(1, 3, 0)])])]);
    let cases = [
        (family.clone(), root(&[-2, 0, 1])),
        (sum([family, product([parameter("b"), in_xy(&[(1, 1, 2)])])]), root(&[-2, 0, 1])),
        // The Galois groups have the orders 120 and 48, too large for an exact splitting field.
        (in_xy(&[(1, 0, 5), (-1, 4, 1), (-1, 5, 0), (1, 3, 3)]), root(&[-1, -1, 0, 0, 0, 1])),
        (in_xy(&[(1, 0, 6), (1, 4, 2), (-3, 6, 0)]), root(&[-3, 0, 1, 0, 0, 0, 1])),
    ];
    for (f, slope) in cases {
        let curve = solved(&f, setting(0));
        let branch = tangent_branch(&curve, &line(slope.clone()));
        // A second field of constants beside a large one takes seconds.
        for square in [3, -1].into_iter().take(if curve.branch_count() > 2 { 1 } else { 2 }) {
            let far = product([root(&[-square, 0, 1]), power(&coordinate(0), 5)]);
            assert_eq!(tangent_branch(&curve, &sum([line(slope.clone()), far])), branch, "{f:?}");
        }
    }
}

#[test]
fn random_models_keep_the_relations_between_conjugate_branches() {
    // The slopes come in pairs ±α, which a shuffle of the roots modulo a prime would tear apart.
    let curve = solved(&in_xy(&[(1, 0, 6), (1, 4, 2), (-3, 6, 0)]), setting(0));
    let alpha: Expression = Number::root(&[-3, 0, 1, 0, 0, 0, 1].map(Number::from), budget()).unwrap().into();
    let pair = [alpha.clone(), alpha.negated(budget()).unwrap()].map(|slope| tangent_branch(&curve, &line(slope)));
    // An element of (x², y²) vanishes to a higher order on one branch only if it does on the opposite one.
    let even = curve.ideal(vec![in_xy(&[(1, 2, 0)]), in_xy(&[(1, 0, 2)])], budget()).unwrap().values();
    for other in (0..6).filter(|other| *other != pair[0]) {
        let value = (0..6).map(|branch| Order::Finite(2 + i64::from(branch == pair[0] || branch == other)));
        assert_eq!(even.contains(&value.collect::<Value>(), budget()).unwrap().value, other == pair[1]);
    }
}

#[test]
fn a_member_keeps_the_order_of_its_family() {
    let f = product([in_xy(&[(1, 0, 2), (-1, 3, 0)]), line(parameter("a"))]);
    let family = Curve::from_equations(vec![f], 2, None, setting(0), budget()).unwrap();
    for order in [[0, 1], [1, 0]] {
        let renumbered = family.select(&order, budget()).unwrap();
        let member = renumbered.substitute(&[(Variable::Parameter("a".into()), number(1))], budget()).unwrap();
        assert_eq!(member.multiplicities(), renumbered.multiplicities());
    }
}

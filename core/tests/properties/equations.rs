//! Plane curves from their equations.

use algebroid_core::{Arithmetic, Certainty, Curve, Error, Expression, Number, Order, Undefined, Variable};

use crate::random::{
    Sample, budget, coordinate, equal_up_to_order, finite, gamma_and_lambda, in_t, in_xy, number, power, product,
    seeds, setting, sum,
};

fn solve(f: Expression, characteristic: u64) -> Result<Curve, Error> {
    Curve::from_equations(vec![f], 2, None, setting(characteristic), budget())
}

fn expanded(f: &Expression) -> Expression {
    f.expand(budget()).unwrap().numerator.into()
}

/// The determinant, by expansion along the first row.
fn determinant(rows: &[Vec<Expression>]) -> Expression {
    let Some((first, rest)) = rows.split_first() else { return number(1) };
    let minor =
        |column: usize| rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect::<Vec<_>>();
    let term = |(column, entry): (usize, &Expression)| {
        product([number(1 - 2 * (column as i64 % 2)), entry.clone(), determinant(&minor(column))])
    };
    expanded(&sum(first.iter().enumerate().map(term)))
}

/// The equation of the branch (t^n, y(t)): the norm of y − y(t) over the series in x.
fn norm(n: i64, y: &[(i64, i64)]) -> Expression {
    let entry = |row: i64, column: i64| {
        let terms = y.iter().filter(|(k, _)| (k + column) % n == row).map(|(k, c)| (-c, (k + column) / n, 0));
        in_xy(&terms.chain((row == column).then_some((1, 0, 1))).collect::<Vec<_>>())
    };
    determinant(&(0..n).map(|row| (0..n).map(|column| entry(row, column)).collect()).collect::<Vec<_>>())
}

#[test]
fn from_branches_to_an_equation_through_new_coordinates_and_back() {
    let mut compared = 0;
    for mut random in seeds(150) {
        let (count, characteristic) = (random.usize(1..=3), *random.choice(&[0, 0, 2, 3, 5]).unwrap());
        let mut sample = Sample::draw(&mut random, count, 2, characteristic, [4, 3, 2][count - 1]);
        sample
            .branches
            .iter_mut()
            .for_each(|branch| branch[0] = vec![(branch[0].first().map_or(1, |term| term.0.min(4)), 1)]);
        let Ok(curve) = sample.curve() else { continue };
        let f = product(sample.branches.iter().map(|branch| norm(branch[0][0].0, &branch[1])));
        let (a, b, point) = (random.i64(-2..3), random.i64(-1..2), [random.i64(0..2), random.i64(-1..1)]);
        let [x, y] = [0, 1].map(|index| sum([coordinate(index), number(-point[index])]));
        let x = sum([x, product([number(a), y.clone()])]);
        let change = [sum([y, product([number(b), power(&x, if count == 1 { 2 } else { 1 })])]), x];
        let map: Vec<_> =
            change.into_iter().enumerate().map(|(index, image)| (Variable::Coordinate(index), image)).collect();
        let f = f.substitute(&map, budget()).unwrap();
        let at = Some(point.map(Number::from).to_vec());
        let solved = Curve::from_equations(vec![expanded(&f)], 2, at, setting(characteristic), budget()).unwrap();
        assert!(equal_up_to_order(&gamma_and_lambda(&solved), &gamma_and_lambda(&curve)), "{sample:?}");
        assert_eq!(solved.valuation(&f, budget()).unwrap().value, vec![Order::Infinite; count], "{sample:?}");
        // The topology from the polygons, against the engine on the lifted series.
        let gamma = solved.ring().values().generators(budget()).unwrap();
        let unit = solved.ideal(vec![number(1)], budget()).unwrap();
        assert_eq!(
            unit.values().absolute_values(budget()).unwrap(),
            solved.ring().values().absolute_values(budget()).unwrap(),
            "{sample:?} {gamma:?}"
        );
        compared += 1;
    }
    assert!(compared > 60, "{compared}");
}

#[test]
fn conjugate_branches_are_numbered_alike_in_every_answer() {
    // (y² − 2x³)² + x⁷·y and others whose classes split in steps.
    let equations: [&[(i64, i64, i64)]; 4] = [
        &[(1, 0, 4), (-4, 2, 2), (4, 4, 0), (-3, 6, 0)],
        &[(1, 0, 4), (-4, 3, 2), (4, 6, 0), (1, 7, 0)],
        &[(1, 0, 4), (1, 4, 0), (1, 3, 2)],
        &[(1, 0, 4), (-2, 3, 1), (1, 7, 0)],
    ];
    for (terms, characteristic) in equations.into_iter().flat_map(|terms| [0, 7, 11].map(|p| (terms, p))) {
        let curve = solve(in_xy(terms), characteristic).unwrap();
        let unit = curve.ideal(vec![number(1)], budget()).unwrap().values();
        assert_eq!(
            unit.absolute_values(budget()).unwrap(),
            curve.ring().values().absolute_values(budget()).unwrap(),
            "{terms:?}"
        );
        let jacobian = curve.differentials().product(&curve.canonical().dual().unwrap()).unwrap();
        assert!(jacobian.equals(&curve.jacobian(budget()).unwrap(), budget()).unwrap().value, "{terms:?}");
        let modular = Curve::from_equations(
            vec![in_xy(terms)],
            2,
            None,
            setting(characteristic).with_arithmetic(Arithmetic::Modular),
            budget(),
        )
        .unwrap();
        assert_eq!(gamma_and_lambda(&modular), gamma_and_lambda(&curve), "{terms:?}");
    }
}

#[test]
fn seven_conjugate_lines_need_no_splitting_field() {
    let curve = solve(in_xy(&[(1, 7, 0), (1, 1, 6), (3, 0, 7)]), 0).unwrap();
    let (delta, tjurina) = (curve.delta(budget()).unwrap(), curve.tjurina(budget()).unwrap());
    assert_eq!(
        (delta.value, delta.certainty, tjurina.value, tjurina.certainty),
        (21, Certainty::Exact, 36, Certainty::Exact)
    );
    assert_eq!(curve.valuation(&coordinate(0), budget()).unwrap().certainty, Certainty::Exact);
    assert!(curve.differentials().values().contains(&finite(&[2, 2, 2, 2, 2, 5, 5]), budget()).unwrap().value);
}

#[test]
fn the_topology_of_a_thousand_conjugate_branches_needs_no_splitting_field() {
    let delta = solve(in_xy(&[(1, 1000, 0), (-1, 0, 1000)]), 0).unwrap().delta(budget()).unwrap();
    assert_eq!((delta.value, delta.certainty), (1000 * 999 / 2, Certainty::Exact));
}

#[test]
fn a_long_cancellation_is_not_taken_for_zero() {
    let f = in_xy(&[(1, 0, 2), (-1, 2, 0), (-1, 3, 0)]);
    let curve = solve(f.clone(), 0).unwrap();
    let v = |e: Expression| curve.valuation(&e, budget()).unwrap().value;
    assert_eq!(v(sum([f.clone(), power(&coordinate(0), 300)])), finite(&[300, 300]));
    assert_eq!(v(sum([f.clone(), power(&coordinate(0), 3_000_000)])), finite(&[3_000_000; 2]));
    assert_eq!(v(expanded(&f.differential(budget()).unwrap())), [Order::Infinite; 2]);
    assert_eq!(v(expanded(&product([f, in_xy(&[(1, 5, 5), (2, 0, 0)])]))), [Order::Infinite; 2]);
}

#[test]
fn a_repeated_factor_is_named() {
    let cusp = in_xy(&[(1, 0, 2), (-1, 3, 0), (1, 2, 2)]);
    for (exponent, characteristic) in [(2, 0), (3, 0), (2, 2), (3, 3), (3, 2)] {
        let refusal =
            solve(expanded(&product([power(&cusp, exponent), in_xy(&[(1, 1, 0), (1, 0, 1)])])), characteristic)
                .unwrap_err();
        let Error::Undefined(Undefined::RepeatedFactor { factor }) = refusal else { panic!("{refusal}") };
        assert!(factor.equals(&cusp, budget()).unwrap(), "{exponent} in characteristic {characteristic}: {factor:?}");
    }
}

#[test]
fn a_union_notices_a_branch_that_is_given_both_ways() {
    let solved =
        solve(expanded(&product([in_xy(&[(1, 0, 2), (-1, 3, 0)]), in_xy(&[(1, 0, 2), (-1, 3, 0), (1, 9, 0)])])), 0)
            .unwrap();
    let cusp = Curve::from_branches(vec![vec![in_t(&[(2, 1)]), in_t(&[(3, -1)])]], setting(0), budget()).unwrap();
    let unions = [0, 1].map(|branch| solved.select(&[branch], budget()).unwrap().union(&cusp, budget()));
    let (joined, refused): (Vec<_>, Vec<_>) = unions.into_iter().partition(Result::is_ok);
    assert!(matches!(refused[..], [Err(Error::Undefined(Undefined::RepeatedBranch { .. }))]));
    assert_eq!(joined[0].as_ref().unwrap().delta(budget()).unwrap(), solved.delta(budget()).unwrap());
}

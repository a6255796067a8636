//! What is read off the resolution graph, against the series of the branches and against identities.

use algebroid_core::{Component, Curve, Expression, Number, Order, Shape, SpliceVertex, Variable};
use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::random::{Sample, budget, coordinate, in_xy, number, power, product, seeds, setting, sum};

fn rational(numerator: i64, denominator: i64) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

fn singular(random: &mut fastrand::Rng, characteristic: u64, largest: [i64; 4]) -> (Sample, Curve) {
    let count = random.usize(1..=4);
    std::iter::repeat_with(|| Sample::valid(random, count, 2, characteristic, largest[count - 1]))
        .find(|(_, curve)| curve.multiplicities() != [1])
        .unwrap()
}

fn plane(terms: &[(i64, i64, i64)]) -> Curve {
    Curve::from_equations(vec![in_xy(terms)], 2, None, setting(0), budget()).unwrap()
}

#[test]
fn the_spectrum_has_the_eigenvalues_of_the_alexander_polynomial() {
    for mut random in seeds(60) {
        let (sample, curve) = singular(&mut random, 0, [12, 5, 3, 2]);
        let (spectrum, topology) = (curve.spectrum(budget()).unwrap().value, curve.topology(budget()).unwrap().value);
        assert_eq!(spectrum.iter().map(|entry| entry.1).sum::<i64>(), curve.milnor(budget()).unwrap().value);
        assert!(spectrum.iter().all(|entry| entry.1 > 0), "{sample:?}");
        assert_eq!(spectrum[0].0, topology.log_canonical_threshold(budget()).unwrap(), "{sample:?}");
        let (eigenvalues, t) = (curve.monodromy(budget()).unwrap().value, Expression::from(Variable::T));
        for each in &eigenvalues {
            let root = rational(1, each.order).fract();
            let found: i64 = spectrum.iter().filter(|entry| entry.0.fract() == root).map(|entry| entry.1).sum();
            assert_eq!(each.multiplicity, found, "{sample:?}");
            assert!((0..=found / 2).contains(&each.blocks_of_size_2), "{sample:?}");
            // Lê: a branch has monodromy of finite order.
            assert!(curve.branch_count() > 1 || each.blocks_of_size_2 == 0, "{sample:?}");
        }
        let terms = topology.alexander(budget()).unwrap().terms;
        let sign = if terms.last().unwrap().1 < 0 { -1 } else { 1 };
        let alexander =
            sum(terms.iter().map(|(exponents, c)| product([number(sign * c), power(&t, exponents.iter().sum())])));
        let extra = power(&sum([t, number(-1)]), i64::from(curve.branch_count() > 1));
        let factors = eigenvalues.iter().map(|each| power(&each.cyclotomic(budget()).unwrap(), each.multiplicity));
        assert!(product(factors).equals(&product([alexander, extra]), budget()).unwrap(), "{sample:?}");
    }
}

#[test]
fn the_spectrum_of_two_powers_is_a_grid() {
    for (a, b) in (2..12).flat_map(|a| (a..14).map(move |b| (a, b))) {
        let mut grid: Vec<_> = (1..a).flat_map(|i| (1..b).map(move |j| rational(i * b + j * a, a * b))).collect();
        grid.sort();
        let spectrum = plane(&[(1, a, 0), (-1, 0, b)]).spectrum(budget()).unwrap().value;
        assert!(spectrum.into_iter().flat_map(|(q, times)| vec![q; times as usize]).eq(grid), "{a}, {b}");
    }
}

#[test]
fn the_zeta_function_is_its_defining_sum_and_its_poles_are_eigenvalues() {
    for mut random in seeds(60) {
        let (sample, curve) = singular(&mut random, 0, [12, 5, 3, 2]);
        let (zeta, topology) =
            (curve.topological_zeta(budget()).unwrap().value, curve.topology(budget()).unwrap().value);
        let graph = topology.resolution_graph(budget()).unwrap();
        for s in [0, 1, 7] {
            let map = [(Variable::Parameter("s".into()), number(s))];
            let value = zeta.function.substitute(&map, budget()).unwrap().as_number().unwrap().to_rational().unwrap();
            let term = |v: usize| rational(1, graph.discrepancies()[v] + 1 + s * graph.divisors[v].multiplicity);
            let edges = graph.edges.iter().map(|&(a, b)| term(a) * term(b) - term(a) - term(b));
            let arrows = graph.arrows.iter().map(|&v| term(v) * rational(-s, 1 + s));
            let spheres = (0..graph.divisors.len()).map(|v| term(v) * rational(2, 1));
            assert_eq!(value, edges.chain(arrows).chain(spheres).sum(), "{sample:?}");
            assert!(s != 0 || value.is_one(), "{sample:?}");
        }
        // Veys, and Loeser.
        assert_eq!(-&zeta.poles[0].0, topology.log_canonical_threshold(budget()).unwrap(), "{sample:?}");
        assert!(zeta.poles[1..].iter().all(|pole| pole.1 == 1), "{sample:?}");
        let eigenvalues = topology.monodromy(budget()).unwrap();
        let is_eigenvalue =
            |q: &BigRational| q.is_integer() || eigenvalues.iter().any(|each| *q.denom() == each.order.into());
        assert!(zeta.poles.iter().all(|pole| is_eigenvalue(&pole.0)), "{sample:?}");
    }
}

#[test]
fn multiplier_ideals_shrink_by_the_spectrum() {
    for mut random in seeds(24) {
        let characteristic = *random.choice(&[0, 2, 3, 32003]).unwrap();
        let (sample, curve) = singular(&mut random, characteristic, [5, 2, 1, 1]);
        let spectrum = curve.topology(budget()).unwrap().value.spectrum(budget()).unwrap();
        let jump = random.choice(&spectrum).unwrap().0.clone().min(rational(999, 1000));
        for c in [&jump - rational(1, 100_000), jump] {
            // Budur.
            let colength: i64 = spectrum.iter().filter(|entry| entry.0 <= c).map(|entry| entry.1).sum();
            let ideal = curve.multiplier_ideal(&c, budget()).unwrap().value;
            assert_eq!(curve.ring().length(&ideal, budget()).unwrap().value, colength, "{sample:?}, {c}");
            if curve.branch_count() > 2 {
                continue;
            }
            let basis = ideal.basis(budget()).unwrap().into_iter().map(|valued| valued.element).collect();
            assert!(curve.ideal(basis, budget()).unwrap().equals(&ideal, budget()).unwrap().value, "{sample:?}, {c}");
        }
    }
}

#[test]
fn multiplier_ideals_of_two_powers_are_howalds() {
    for (a, b, k) in [(2, 3, 9), (3, 7, 7), (4, 6, 8), (5, 5, 6), (5, 8, 9), (6, 9, 5), (4, 4, 0)] {
        let (curve, c) = (plane(&[(1, a, 0), (-1, 0, b)]), rational(k, 10));
        let inside = (0..=a)
            .flat_map(|i| (0..=b).map(move |j| (i, j)))
            .filter(|(i, j)| rational(i + 1, a) + rational(j + 1, b) > c);
        let monomial = curve.ideal(inside.map(|(i, j)| in_xy(&[(1, i, j)])).collect(), budget()).unwrap();
        assert!(
            curve.multiplier_ideal(&c, budget()).unwrap().value.equals(&monomial, budget()).unwrap().value,
            "{a}, {b}"
        );
    }
}

/// The product of the weights next to the path between two vertices, but not on it.
fn linking(vertices: &[SpliceVertex], a: usize, b: usize) -> i64 {
    let up = |from| std::iter::successors(Some(from), |v: &usize| vertices[*v].parent).collect::<Vec<_>>();
    let (left, right) = (up(a), up(b));
    let top = *left.iter().find(|v| right.contains(v)).unwrap();
    let is_on = |v: usize| v == top || left.contains(&v) != right.contains(&v);
    let beside = vertices.iter().enumerate().filter_map(|(v, vertex)| match (is_on(vertex.parent?), is_on(v)) {
        (true, false) => vertex.weights[0],
        (false, true) => vertex.weights[1],
        _ => None,
    });
    beside.product()
}

#[test]
fn the_diagrams_give_the_intersections_back() {
    for mut random in seeds(300) {
        let characteristic = *random.choice(&[0, 0, 2, 32003]).unwrap();
        let (sample, curve) = singular(&mut random, characteristic, [16, 8, 5, 4]);
        let (topology, multiplicities) = (curve.topology(budget()).unwrap().value, curve.multiplicities());
        let (graph, meetings) = (topology.resolution_graph(budget()).unwrap(), topology.intersections());
        let (splice, eggers, points) = (graph.splice_diagram(), graph.eggers_tree(), graph.enriques_diagram().points);
        let delta: i64 = points.iter().map(|point| point.multiplicity * (point.multiplicity - 1) / 2).sum();
        assert_eq!(delta, curve.delta(budget()).unwrap().value, "{sample:?}");
        for (index, divisor) in graph.divisors.iter().enumerate() {
            let proximate = points.iter().filter(|point| point.proximate_to.contains(&index)).count() as i64;
            assert_eq!(divisor.self_intersection, -1 - proximate, "{sample:?}");
            // The adjunction formula.
            let around = graph.edges.iter().filter(|edge| edge.0 == index || edge.1 == index);
            let around: i64 = around.map(|edge| points[edge.0 + edge.1 - index].discrepancy).sum();
            assert_eq!((points[index].discrepancy + 1) * divisor.self_intersection + around, -2, "{sample:?}");
        }
        let arrow = |branch| splice.iter().position(|vertex| vertex.component == Component::Branch(branch)).unwrap();
        for (v, vertex) in splice.iter().enumerate().filter(|entry| matches!(entry.1.component, Component::Node(_))) {
            let total: i64 = (0..meetings.len()).map(|branch| linking(&splice, v, arrow(branch))).sum();
            assert_eq!(vertex.multiplicity, total, "{sample:?}");
        }
        let way = |branch| {
            let leaf = eggers.iter().position(|vertex| vertex.branch == Some(branch));
            std::iter::successors(leaf, |v| eggers[*v].parent).collect::<Vec<_>>()
        };
        let exponent = |v: usize| eggers[v].exponent.clone().unwrap();
        for (i, own) in topology.characteristic_exponents().iter().enumerate() {
            let jumps = way(i)
                .windows(2)
                .rev()
                .filter(|pair| eggers[pair[0]].index > eggers[pair[1]].index)
                .map(|pair| exponent(pair[1]))
                .collect::<Vec<_>>();
            assert!(jumps.into_iter().eq(own[1..].iter().map(|k| rational(*k, own[0]))), "{sample:?}");
            for j in 0..i {
                assert_eq!(Order::Finite(linking(&splice, arrow(i), arrow(j))), meetings[i][j], "{sample:?}");
                // The contact is the integral of 1/index over the shared part of the two ways.
                let shared = way(i).into_iter().filter(|v| *v > 0 && way(j).contains(v));
                let parts =
                    shared.map(|v| (exponent(v) - exponent(eggers[v].parent.unwrap())) / rational(eggers[v].index, 1));
                let contact = rational(meetings[i][j].finite().unwrap(), multiplicities[i] * multiplicities[j]);
                assert!((parts.sum::<BigRational>() - contact).is_zero(), "{sample:?}");
            }
        }
    }
}

/// The coefficient of a differential in a form, or in its written start.
fn coefficient(form: &Expression, index: usize) -> Expression {
    let head = if let Shape::Series { head, .. } = form.shape() { head } else { form };
    head.derivative(&Variable::Differential(index), budget()).unwrap()
}

#[test]
fn a_saito_basis_vanishes_and_has_the_equation_as_determinant() {
    for mut random in seeds(24) {
        let (count, characteristic) = (random.usize(1..=2), *random.choice(&[0, 2, 3, 32003, 32003]).unwrap());
        let (sample, written) = Sample::valid(&mut random, count, 2, characteristic, [3, 1][count - 1]);
        let equations = written.equations(budget()).ok();
        let solved = equations.clone().map(|f| Curve::from_equations(f, 2, None, written.setting(), budget()).unwrap());
        for curve in [written].into_iter().chain(solved) {
            let [first, second] = curve.saito_basis(budget()).unwrap();
            for form in [&first, &second] {
                assert!(curve.valuation(form, budget()).unwrap().value.iter().all(|order| *order == Order::Infinite));
            }
            let determinant = sum([0, 1]
                .map(|j| product([number(1 - 2 * j as i64), coefficient(&first, j), coefficient(&second, 1 - j)])));
            let one = Expression::from(Number::from(1).modulo(sample.characteristic).unwrap());
            let expanded = product([one, determinant]).expand(budget()).unwrap().numerator;
            let order = expanded.terms().map(|term| term.0.iter().map(|power| power.1).sum::<i64>()).min();
            assert_eq!(order, Some(curve.multiplicities().iter().sum()), "{sample:?}");
            let is_series = [&first, &second].iter().any(|form| matches!(form.shape(), Shape::Series { .. }));
            assert!(equations.is_some() || is_series, "{sample:?}");
        }
    }
}

#[test]
fn arnolds_normal_forms_get_their_names_in_any_coordinates() {
    type Terms = &'static [(i64, i64, i64)];
    let forms: &[(&str, i64, Terms)] = &[
        ("X9", 1, &[(1, 4, 0), (3, 2, 2), (1, 0, 4)]),
        ("J10", 1, &[(1, 3, 0), (1, 2, 2), (1, 0, 6)]),
        ("T(2,3,7)", 1, &[(1, 3, 0), (1, 2, 2), (1, 0, 7)]),
        ("T(2,3,10)", 1, &[(1, 3, 0), (1, 2, 2), (1, 0, 10)]),
        ("T(2,4,5)", 1, &[(1, 4, 0), (1, 2, 2), (1, 0, 5)]),
        ("T(2,5,8)", 1, &[(1, 8, 0), (1, 2, 2), (1, 0, 5)]),
        ("E12", 1, &[(1, 3, 0), (1, 0, 7), (1, 1, 5)]),
        ("E13", 1, &[(1, 3, 0), (1, 1, 5), (1, 0, 8)]),
        ("E14", 1, &[(1, 3, 0), (1, 0, 8), (1, 1, 6)]),
        ("Z11", 1, &[(1, 3, 1), (1, 0, 5), (1, 1, 4)]),
        ("Z12", 1, &[(1, 3, 1), (1, 1, 4), (1, 2, 3)]),
        ("Z13", 1, &[(1, 3, 1), (1, 0, 6), (1, 1, 5)]),
        ("W12", 1, &[(1, 4, 0), (1, 0, 5), (1, 2, 3)]),
        ("W13", 1, &[(1, 4, 0), (1, 1, 4), (1, 0, 6)]),
        ("J(3,0)", 2, &[(1, 3, 0), (1, 2, 3), (1, 0, 9)]),
        ("J(3,2)", 2, &[(1, 3, 0), (1, 2, 3), (1, 0, 11)]),
        ("Z(1,0)", 2, &[(1, 3, 1), (1, 2, 3), (1, 0, 7)]),
        ("Z(1,3)", 2, &[(1, 3, 1), (1, 2, 3), (1, 0, 10)]),
        ("W(1,0)", 2, &[(1, 4, 0), (1, 2, 3), (1, 0, 6)]),
        ("W(1,1)", 2, &[(1, 4, 0), (1, 2, 3), (1, 0, 7)]),
        ("W(1,2)", 2, &[(1, 4, 0), (1, 2, 3), (1, 0, 8)]),
        ("W#(1,1)", 2, &[(1, 4, 0), (2, 2, 3), (1, 0, 6), (1, 1, 5)]),
        ("W#(1,2)", 2, &[(1, 4, 0), (2, 2, 3), (1, 0, 6), (1, 2, 4)]),
        ("E19", 2, &[(1, 3, 0), (1, 1, 7)]),
        ("Z18", 2, &[(1, 3, 1), (1, 1, 6)]),
        ("W17", 2, &[(1, 4, 0), (1, 1, 5)]),
        ("W18", 2, &[(1, 4, 0), (1, 0, 7)]),
        ("E24", 3, &[(1, 3, 0), (1, 0, 13)]),
    ];
    let change = [(0, in_xy(&[(1, 1, 0), (1, 0, 1)])), (1, sum([coordinate(0), in_xy(&[(2, 0, 1), (1, 2, 0)])]))];
    let change = change.map(|(index, image)| (Variable::Coordinate(index), image));
    for (name, modality, terms) in forms {
        for f in [in_xy(terms), in_xy(terms).substitute(&change, budget()).unwrap()] {
            let curve = Curve::from_equations(vec![f], 2, None, setting(0), budget()).unwrap();
            let found = curve.arnold_type(budget()).unwrap().value.unwrap();
            assert_eq!((found.to_string().as_str(), found.modality), (*name, *modality));
        }
    }
    for unnamed in [[(1, 4, 0), (1, 0, 9)], [(1, 5, 0), (1, 0, 6)]] {
        assert_eq!(plane(&unnamed).arnold_type(budget()).unwrap().value, None);
    }
}

//! The topological short cut against the general engine, and the identities of plane curves.

use algebroid_core::{Curve, Order, SimpleType};

use crate::random::{Sample, budget, finite, in_t, in_xy, number, seeds, setting};

#[test]
fn the_short_cut_agrees_with_the_engine_in_space() {
    for mut random in seeds(250) {
        let (count, characteristic) = (random.usize(1..=4), *random.choice(&[0, 2, 3, 32003]).unwrap());
        let (mut sample, curve) = Sample::valid(&mut random, count, 2, characteristic, [12, 5, 3, 2][count - 1]);
        sample.branches.iter_mut().for_each(|branch| branch.push(Vec::new()));
        let (plane, space) = (curve.ring().values(), sample.curve().unwrap().ring().values());
        assert_eq!(plane.conductor(budget()).unwrap(), space.conductor(budget()).unwrap(), "{sample:?}");
        assert_eq!(plane.generators(budget()).unwrap(), space.generators(budget()).unwrap(), "{sample:?}");
        assert_eq!(plane.absolute_values(budget()).unwrap(), space.absolute_values(budget()).unwrap(), "{sample:?}");
    }
}

#[test]
fn jacobian_residues_and_deligne() {
    for mut random in seeds(50) {
        let (sample, curve) = Sample::any(&mut random, 3, 2..=2);
        let (jacobian, tjurina) = (curve.jacobian(budget()).unwrap(), curve.tjurina(budget()).unwrap());
        let shift: Vec<i64> =
            curve.ring().values().conductor(budget()).unwrap().value.iter().map(|entry| entry - 1).collect();
        assert!(
            jacobian.values().equals(&curve.differentials().values().shifted(&shift).unwrap(), budget()).unwrap().value,
            "{sample:?}"
        );
        assert_eq!(curve.ring().length(&jacobian, budget()).unwrap(), tjurina, "{sample:?}");
        assert_eq!(curve.deligne(budget()).unwrap(), tjurina, "{sample:?}");
        assert!(
            jacobian.dual().unwrap().equals(&curve.residues(budget()).unwrap(), budget()).unwrap().value,
            "{sample:?}"
        );
    }
}

#[test]
fn the_resolution_gives_the_poincare_series_and_delta() {
    for mut random in seeds(80) {
        let (sample, curve) = Sample::any(&mut random, 4, 2..=2);
        let topology = curve.topology(budget()).unwrap().value;
        assert_eq!(
            // As an ideal, the ring has no short cut through the resolution.
            curve.ideal(vec![number(1)], budget()).unwrap().values().poincare(budget()).unwrap().value.terms,
            topology.alexander(budget()).unwrap().terms,
            "{sample:?}"
        );
        let own: i64 =
            topology.multiplicity_sequences(budget()).unwrap().iter().flatten().map(|m| m * (m - 1) / 2).sum();
        let mutual: i64 = topology.intersections().iter().flatten().filter_map(|order| order.finite()).sum();
        assert_eq!(own + mutual / 2, curve.delta(budget()).unwrap().value, "{sample:?}");
        // The total transform meets each divisor with degree 0.
        let graph = topology.resolution_graph(budget()).unwrap();
        for (index, divisor) in graph.divisors.iter().enumerate() {
            let neighbours: i64 = graph
                .edges
                .iter()
                .filter(|edge| edge.0 == index || edge.1 == index)
                .map(|edge| graph.divisors[edge.0 + edge.1 - index].multiplicity)
                .sum();
            let arrows = graph.arrows.iter().filter(|arrow| **arrow == index).count() as i64;
            assert_eq!(divisor.multiplicity * divisor.self_intersection + neighbours + arrows, 0, "{sample:?}");
        }
        let reversed = curve.select(&(0..curve.branch_count()).rev().collect::<Vec<_>>(), budget()).unwrap();
        assert!(topology.equisingular(&reversed.topology(budget()).unwrap().value, budget()).unwrap(), "{sample:?}");
    }
}

#[test]
fn classical_invariants_of_known_curves() {
    let branch = |x: &[(i64, i64)], y: &[(i64, i64)]| {
        Curve::from_branches(vec![vec![in_t(x), in_t(y)]], setting(0), budget()).unwrap()
    };
    let three_pairs = branch(&[(8, 1)], &[(12, 1), (14, 1), (15, 1)]).topology(budget()).unwrap().value;
    assert_eq!(three_pairs.characteristic_exponents(), [[8, 12, 14, 15]]);
    assert_eq!(three_pairs.multiplicity_sequences(budget()).unwrap(), [[8, 4, 4, 2, 2, 1, 1]]);
    assert!(
        !three_pairs
            .equisingular(&branch(&[(8, 1)], &[(12, 1), (14, 1), (17, 1)]).topology(budget()).unwrap().value, budget())
            .unwrap()
    );
    assert_eq!(branch(&[(4, 1)], &[(9, 1), (11, 1)]).zariski_invariant(budget()).unwrap().value, Order::Finite(11));
    assert_eq!(branch(&[(4, 1)], &[(9, 1), (12, 1)]).zariski_invariant(budget()).unwrap().value, Order::Infinite);
    let far = branch(&[(4, 1)], &[(6, 1), (8, 1), (1_000_001, 1)]).ring().values();
    assert_eq!(far.generators(budget()).unwrap().value, [4, 6, 1_000_007].map(|k| finite(&[k])));
    let name = |terms: &[(i64, i64, i64)]| {
        Curve::from_equations(vec![in_xy(terms)], 2, None, setting(0), budget())
            .unwrap()
            .topology(budget())
            .unwrap()
            .value
            .simple_type()
    };
    assert_eq!(name(&[(1, 0, 2), (1, 6, 0)]), Some(SimpleType::A(5)));
    assert_eq!(name(&[(1, 1, 2), (1, 6, 0)]), Some(SimpleType::D(7)));
    assert_eq!(name(&[(1, 3, 0), (1, 1, 3)]), Some(SimpleType::E(7)));
    assert_eq!(name(&[(1, 3, 0), (1, 0, 5)]), Some(SimpleType::E(8)));
    assert_eq!(name(&[(1, 3, 0), (1, 0, 6)]), None);
}

//! Topological classes against closed formulas, combinatorics and random curves.

use std::collections::BTreeSet;

use algebroid_core::{Curve, Error, Order, Undefined, Value};

use crate::random::{Sample, budget, seeds, setting};

fn branch(exponents: &[i64]) -> Curve {
    Curve::from_exponents(&[exponents.to_vec()], &[vec![Order::Infinite]], setting(0), budget()).unwrap()
}

fn generators(curve: &Curve) -> Vec<i64> {
    let values = curve.differentials().values().generators(budget()).unwrap().value;
    values.iter().map(|value| value[0].finite().unwrap()).collect()
}

fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// The increasing semimodules that begin with these generators (Delorme; Almirón and Moyano-Fernández).
fn increasing_semimodules(known: Vec<i64>, found: &mut BTreeSet<Vec<i64>>) {
    let (n, m) = (known[0], known[1]);
    let in_gamma = |value: i64| (0..n).any(|j| value >= j * m && (value - j * m) % n == 0);
    let is_generated = |by: &[i64], value: i64| by.iter().any(|generator| in_gamma(value - generator));
    let (last, earlier) = known.split_last().unwrap();
    let shared = (*last..).find(|value| is_generated(&[*last], *value) && is_generated(earlier, *value)).unwrap();
    for next in (shared + 1..n * m).filter(|value| !is_generated(&known, *value)) {
        increasing_semimodules([&known[..], &[next]].concat(), found);
    }
    found.insert(known);
}

#[test]
fn the_sets_of_one_puiseux_pair_are_the_increasing_semimodules() {
    for (n, m) in
        (2..=10).flat_map(|n| (n + 1..=24).map(move |m| (n, m))).filter(|&(n, m)| gcd(n, m) == 1 && n * m <= 110)
    {
        let mut expected = BTreeSet::new();
        increasing_semimodules(vec![n, m], &mut expected);
        let classes = branch(&[n, m]).classify(&|_| {}, budget()).unwrap().value;
        assert_eq!(classes.len(), expected.len(), "⟨{n}, {m}⟩");
        assert_eq!(classes.iter().map(|class| generators(&class.example)).collect::<BTreeSet<_>>(), expected);
    }
}

/// The least τ of Alberich-Carramiñana, Almirón, Blanco and Melle-Hernández, from the multiplicity sequence.
fn least_tjurina(sequence: &[i64]) -> i64 {
    let sigma = |k: i64| if k % 2 == 0 { (k - 2) * (k - 4) / 4 } else { (k - 3) * (k - 3) / 4 };
    // The points proximate to one follow it, and their multiplicities add up to its own.
    let is_satellite =
        |at: usize| (0..at - 1).any(|from| sequence[from + 1..=at].iter().sum::<i64>() <= sequence[from]);
    let of_point = |(at, &e): (usize, &i64)| match at {
        0 => sigma(e) + (e * e + 3 * e - 6) / 2,
        _ if is_satellite(at) => e * (e - 1) / 2 + sigma(e + 2),
        _ => (e - 1) * (e + 2) / 2 + sigma(e + 1),
    };
    sequence.iter().enumerate().map(of_point).sum()
}

#[test]
fn the_generic_branch_has_the_moduli_and_the_tjurina_number_of_the_formulas() {
    let pairs = [[2, 7], [3, 10], [4, 13], [5, 12], [6, 11], [7, 9], [8, 11]].map(Vec::from);
    let more = [&[4, 6, 9][..], &[4, 10, 13], &[6, 8, 11], &[6, 9, 13], &[6, 14, 15], &[8, 10, 13], &[8, 12, 14, 15]];
    for exponents in pairs.into_iter().chain(more.map(Vec::from)) {
        let curve = branch(&exponents);
        let sequence = &curve.topology(budget()).unwrap().value.multiplicity_sequences(budget()).unwrap()[0];
        let member = curve.general_member(0, budget()).unwrap().value;
        assert_eq!(member.tjurina(budget()).unwrap().value, least_tjurina(sequence), "{exponents:?}");
        let classes = curve.classify(&|_| {}, budget()).unwrap().value;
        assert_eq!(generators(&classes[0].example), generators(&member), "{exponents:?}");
        assert_eq!(classes[0].forms[0].moduli as i64, curve.moduli(budget()).unwrap().value, "{exponents:?}");
        for class in &classes {
            let topology = class.example.topology(budget()).unwrap().value;
            assert_eq!(topology.characteristic_exponents(), std::slice::from_ref(&exponents));
            let lost = curve.milnor(budget()).unwrap().value - class.example.tjurina(budget()).unwrap().value;
            assert_eq!(lost, class.new_values.len() as i64, "{exponents:?}");
        }
        // The family is found without the normal form theorem, and its strata by the general method.
        if curve.delta(budget()).unwrap().value <= 26 {
            let loci = curve.class_strata(&|_| {}, budget()).unwrap().value.1;
            let sets = loci.iter().map(|locus| generators(locus.stratum.member.as_ref().unwrap().curve()));
            assert_eq!(sets.collect::<BTreeSet<_>>(), classes.iter().map(|class| generators(&class.example)).collect());
        }
    }
}

#[test]
fn ordinary_points_have_the_moduli_that_their_least_tjurina_number_gives() {
    for count in 4..=8 {
        let row = |i| (0..count).map(|j| if i == j { Order::Infinite } else { Order::Finite(1) }).collect();
        let meetings: Vec<Value> = (0..count).map(row).collect();
        let lines = Curve::from_exponents(&vec![vec![1]; count], &meetings, setting(0), budget()).unwrap();
        let (r, member) = (count as i64, lines.general_member(0, budget()).unwrap().value);
        let expected = (r - 2) * (r - 3) / 2 - (r - 1) * (r - 1) + member.tjurina(budget()).unwrap().value;
        assert_eq!(lines.moduli(budget()).unwrap().value, expected);
    }
}

/// Every class with several branches and δ up to a bound, by adding one branch after another.
fn classes_up_to(most: i64) -> Vec<Curve> {
    let pairs = (2..=5).flat_map(|n| (n + 1..=2 * most + 1).filter(move |m| gcd(n, *m) == 1).map(move |m| vec![n, m]));
    let kinds: Vec<Curve> =
        [vec![1], vec![4, 6, 7], vec![4, 6, 9]].into_iter().chain(pairs).map(|own| branch(&own)).collect();
    let delta = |curve: &Curve| curve.delta(budget()).unwrap().value;
    let topology = |curve: &Curve| curve.topology(budget()).unwrap().value;
    let mut all: Vec<Curve> = kinds.iter().filter(|kind| delta(kind) < most).cloned().collect();
    let (single, mut next) = (all.len(), 0);
    while let Some(curve) = all.get(next).cloned() {
        next += 1;
        for kind in &kinds {
            let (room, mut rows) = (most - delta(&curve) - delta(kind), vec![Vec::new()]);
            for multiplicity in curve.multiplicities() {
                let least = multiplicity * kind.multiplicities()[0];
                let longer = |row: &Vec<i64>| {
                    (least..=room - row.iter().sum::<i64>()).map(|k| [&row[..], &[k]].concat()).collect::<Vec<_>>()
                };
                rows = rows.iter().flat_map(longer).collect();
            }
            let exponents =
                [topology(&curve).characteristic_exponents(), topology(kind).characteristic_exponents()].concat();
            for row in rows {
                let mut matrix = topology(&curve).intersections();
                matrix.iter_mut().zip(&row).for_each(|(own, k)| own.push(Order::Finite(*k)));
                matrix.push(row.iter().map(|k| Order::Finite(*k)).chain([Order::Infinite]).collect());
                let larger = match Curve::from_exponents(&exponents, &matrix, setting(0), budget()) {
                    Err(Error::Undefined(Undefined::NoSuchClass(_))) => continue,
                    larger => larger.unwrap(),
                };
                let own = topology(&larger);
                assert_eq!((own.characteristic_exponents(), own.intersections()), (exponents.clone(), matrix));
                if !all.iter().any(|known| topology(known).equisingular(&own, budget()).unwrap()) {
                    all.push(larger);
                }
            }
        }
    }
    all.split_off(single)
}

#[test]
fn every_class_with_several_branches_and_delta_up_to_10_is_classified() {
    let classes = classes_up_to(10);
    assert!(classes.len() > 70, "{}", classes.len());
    for curve in classes {
        let (topology, loci) =
            (curve.topology(budget()).unwrap().value, curve.class_strata(&|_| {}, budget()).unwrap().value.1);
        let members: Vec<_> = loci.iter().map(|locus| locus.stratum.member.clone().unwrap()).collect();
        for member in &members {
            assert!(member.curve().topology(budget()).unwrap().value.equisingular(&topology, budget()).unwrap());
        }
        let general = curve.general_member(0, budget()).unwrap().value.differentials().values();
        assert!(general.equals(&members[0].values(), budget()).unwrap().value, "{topology:?}");
        assert!((0..=loci[0].dimension as i64).contains(&curve.moduli(budget()).unwrap().value), "{topology:?}");
    }
}

#[test]
fn a_random_curve_has_one_of_the_sets_of_its_class() {
    let mut special = 0;
    for mut random in seeds(150) {
        let count = random.usize(1..=4);
        let (sample, curve) = Sample::valid(&mut random, count, 2, 0, [6, 3, 2, 1][count - 1]);
        let topology = curve.topology(budget()).unwrap().value;
        let simplest = Curve::from_exponents(
            &topology.characteristic_exponents(),
            &topology.intersections(),
            setting(0),
            budget(),
        );
        assert!(
            simplest.unwrap().ring().values().equals(&curve.ring().values(), budget()).unwrap().value,
            "{sample:?}"
        );
        if curve.delta(budget()).unwrap().value <= 13 {
            let (own, loci) = (curve.differentials().values(), curve.class_strata(&|_| {}, budget()).unwrap().value.1);
            let sets = loci.iter().map(|locus| locus.stratum.member.as_ref().unwrap().values());
            let place = sets.into_iter().position(|set| set.equals(&own, budget()).unwrap().value);
            special += place.unwrap_or_else(|| panic!("{sample:?}")).min(1);
        }
    }
    assert!(special > 5, "{special}");
}

#[test]
fn a_semigroup_is_refused_or_is_that_of_the_branch() {
    let mut made = 0;
    for mut random in seeds(400) {
        let mut given: Vec<i64> = (0..random.usize(1..=3)).map(|_| 2 * random.i64(2..8)).collect();
        given.push(2 * random.i64(3..20) + 1);
        match Curve::from_semigroups(std::slice::from_ref(&given), &[vec![Order::Infinite]], setting(0), budget()) {
            Err(error) => assert!(matches!(error, Error::Undefined(Undefined::NoSuchClass(_))), "{given:?}"),
            Ok(curve) => {
                let gamma = curve.ring().values();
                assert!(given.iter().all(|entry| gamma.contains(&[Order::Finite(*entry)], budget()).unwrap().value));
                assert!(
                    gamma
                        .generators(budget())
                        .unwrap()
                        .value
                        .iter()
                        .all(|own| given.contains(&own[0].finite().unwrap()))
                );
                made += 1;
            }
        }
    }
    assert!(made > 100, "{made}");
}

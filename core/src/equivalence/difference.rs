//! Invariants that tell curves apart without a form.

use crate::sorting::Arrange;
use crate::{Answer, Budget, Certainty, Curve, Expression, Result, Value};

/// With more branches the generators of value sets cost far more than the rest, and only their numbers are compared.
pub(super) const MOST_BRANCHES: usize = 4;

/// What tells two curves apart, with its value for each. Lists with an entry for each branch are sorted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Difference {
    /// The number of branches.
    Branches([i64; 2]),
    /// The multiplicities of the branches.
    Multiplicities([Vec<i64>; 2]),
    /// The least number of coordinates.
    EmbeddingDimension([i64; 2]),
    /// The characteristic exponents of the branches of plane curves.
    CharacteristicExponents([Vec<Vec<i64>>; 2]),
    /// The intersection matrices of plane curves, which no matching of like branches identifies.
    Intersections([Vec<Value>; 2]),
    /// δ.
    Delta([i64; 2]),
    /// Γ, under every matching.
    Semiring,
    /// The conductor of Γ.
    SemiringConductor([Vec<i64>; 2]),
    /// No matching keeps the multiplicities, the conductor of Γ and the δ of each pair of branches.
    Pairs,
    /// Λ, under every matching that keeps Γ.
    Differentials,
    /// The colength of the differentials.
    DifferentialsColength([i64; 2]),
    /// The conductor of Λ.
    DifferentialsConductor([Vec<i64>; 2]),
    /// The tangent cones of plane curves, which no linear map identifies.
    TangentCones([Expression; 2]),
    /// A coefficient of the canonical forms, times the powers of earlier ones that make it invariant under scalings.
    Modulus(Modulus, [Expression; 2]),
}

/// Where a modulus stands.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Modulus {
    /// At t^`exponent` on a branch of the first curve, under one matching. Every other matching fails too.
    Parametrization { matching: Vec<usize>, branch: usize, exponent: i64 },
    /// In this degree of the equations, under one matching of the tangents. Every other one fails too.
    Equation { degree: i64 },
    /// The j-invariant of four tangents.
    JInvariant,
}

pub(super) type Pair<'a> = [&'a Curve; 2];
type Found = Result<Option<Answer<Difference>>>;

fn sorted<T: Ord>(mut items: Vec<T>) -> Vec<T> {
    items.arrange();
    items
}

fn both<T>(pair: Pair, invariant: impl Fn(&Curve) -> Result<Answer<T>>) -> Result<Answer<[T; 2]>> {
    let mut certainty = pair[0].certainty().max(pair[1].certainty());
    let value = [invariant(pair[0])?.note(&mut certainty), invariant(pair[1])?.note(&mut certainty)];
    Ok(Answer { value, certainty })
}

fn differ<T: PartialEq>(
    pair: Pair,
    name: fn([T; 2]) -> Difference,
    invariant: impl Fn(&Curve) -> Result<Answer<T>>,
) -> Found {
    let values = both(pair, invariant)?;
    Ok((values.value[0] != values.value[1]).then(|| values.map(name)))
}

fn first(tests: &[&dyn Fn() -> Found]) -> Found {
    tests.iter().find_map(|test| test().transpose()).transpose()
}

fn plane_topology(pair: Pair, budget: &Budget) -> Found {
    if pair[0].embedding_dimension(budget)?.value > 2 {
        return Ok(None);
    }
    let Answer { value: types, certainty } = both(pair, |curve| curve.topology(budget))?;
    let exponents = types.each_ref().map(|topology| sorted(topology.characteristic_exponents()));
    let value = if exponents[0] != exponents[1] {
        Difference::CharacteristicExponents(exponents)
    } else if !types[0].equisingular(&types[1], budget)? {
        Difference::Intersections(types.map(|topology| topology.intersections()))
    } else {
        return Ok(None);
    };
    Ok(Some(Answer { value, certainty }))
}

/// By the branches, the embedding dimension, the topology of plane curves, or δ.
pub(super) fn topological(pair: Pair, budget: &Budget) -> Found {
    first(&[
        &|| differ(pair, Difference::Branches, |curve| Ok(Answer::exact(curve.branch_count() as i64))),
        &|| differ(pair, Difference::Multiplicities, |curve| Ok(Answer::exact(sorted(curve.multiplicities())))),
        &|| differ(pair, Difference::EmbeddingDimension, |curve| curve.embedding_dimension(budget)),
        &|| plane_topology(pair, budget),
        &|| differ(pair, Difference::Delta, |curve| curve.delta(budget)),
    ])
}

/// By the numbers of Γ and Λ that need no generators.
pub(super) fn numerical(pair: Pair, budget: &Budget) -> Found {
    let conductor = |ideal: crate::Ideal| Ok(ideal.values().conductor(budget)?.map(sorted));
    first(&[
        &|| differ(pair, Difference::SemiringConductor, |curve| conductor(curve.ring())),
        &|| differ(pair, Difference::DifferentialsColength, |curve| curve.differentials().colength(budget)),
        &|| differ(pair, Difference::DifferentialsConductor, |curve| conductor(curve.differentials())),
    ])
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for next in 0..count {
        let insert = |shorter: Vec<usize>| (0..=next).map(move |at| [&shorter[..at], &[next], &shorter[at..]].concat());
        all = all.into_iter().flat_map(insert).collect();
    }
    all
}

/// By Γ or Λ themselves, which their minimal generators determine. The curves have at most [`MOST_BRANCHES`].
pub(super) fn value_sets(pair: Pair, budget: &Budget) -> Found {
    let (mut matchings, mut certainty) = (permutations(pair[0].branch_count()), Certainty::Exact);
    let ideals: [fn(&Curve) -> crate::Ideal; 2] = [Curve::ring, Curve::differentials];
    for (ideal, value) in ideals.into_iter().zip([Difference::Semiring, Difference::Differentials]) {
        let [ours, theirs] = both(pair, |curve| ideal(curve).values().generators(budget))?.note(&mut certainty);
        matchings.retain(|matching| {
            let renumbered = |generator: &Value| matching.iter().map(|image| generator[*image]).collect::<Value>();
            sorted(theirs.iter().map(renumbered).collect()) == ours
        });
        if matchings.is_empty() {
            return Ok(Some(Answer { value, certainty }));
        }
    }
    Ok(None)
}

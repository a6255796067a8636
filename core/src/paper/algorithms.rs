//! The three algorithms, which differ in their input and their bound.

use super::completion::Completion;
use super::reducer::{RingBasis, conductor};
use super::{Origin, Steps};
use crate::basis::{Finder, Member, Spanning};
use crate::size::AsSize;
use crate::sorting::Arrange;
use crate::{Budget, Description, Ideal, Result};

struct Input {
    algorithm: u8,
    members: Vec<(Origin, Member)>,
    /// From here on the products have every order, with zero on the other branches.
    conductor: Vec<i64>,
    bound: Vec<i64>,
}

/// The values of B_i: they generate, over the orders `steps`, the orders of the elements that are zero on all other
/// branches.
fn axis_generators(spanning: &Spanning, branch: usize, steps: &[i64]) -> Result<Vec<i64>> {
    let (conductor, period) = (spanning.conductor[branch], spanning.multiplicities[branch]);
    let mut apery: Vec<i64> = (conductor..conductor + period).collect();
    for least in &mut apery {
        while spanning.lattice.has_value(&spanning.axis(branch, *least - period))? {
            *least -= period;
        }
    }
    let is_order = |order: i64| order >= apery[(order - conductor).rem_euclid(period).as_size()];
    let mut generators: Vec<i64> =
        apery.iter().copied().filter(|order| !steps.iter().any(|step| is_order(order - step))).collect();
    generators.arrange();
    Ok(generators)
}

/// Algorithms 1 and 2 start from generators and the sets B_i.
fn from_generators(spanning: &Spanning, ring: Option<RingBasis>) -> Result<Input> {
    let (generators, conductor) = (spanning.generating_members(), conductor(spanning));
    let mut members: Vec<_> = generators.iter().map(|member| (Origin::Generator, member.clone())).collect();
    let (mut bound, mut finder) = (conductor.clone(), Finder::new(spanning));
    if bound.len() == 1 {
        // B_1 would be the whole answer. Without it, the loop has to find a period of values past the conductor.
        bound = spanning.beyond(&conductor);
    } else {
        for branch in 0..conductor.len() {
            let factors = ring.map_or(generators.as_slice(), |ring| ring.1);
            let steps: Vec<i64> = factors.iter().filter_map(|factor| factor.value[branch].finite()).collect();
            for value in
                axis_generators(spanning, branch, &steps)?.into_iter().map(|order| spanning.axis(branch, order))
            {
                if !generators.iter().any(|generator| generator.value == value) {
                    members.push((Origin::Axis { branch }, finder.absolute(&value)?));
                }
            }
        }
    }
    Ok(Input { algorithm: if ring.is_some() { 1 } else { 2 }, members, conductor, bound })
}

/// Algorithm 3 starts from dG, and its bound is the conductor of Γ. A standard basis of a plane curve's ring holds
/// the equations of the branches, up to units, and in characteristic 0 a differential keeps the value.
fn from_differentials((over, ring): RingBasis) -> Input {
    let differential = |(of, Member { head, value }): (usize, &Member)| {
        (Origin::Differential { of }, Member { head: head.differential(over.field()), value: value.clone() })
    };
    let members = ring.iter().enumerate().map(differential).collect();
    Input { algorithm: 3, members, conductor: conductor(over), bound: conductor(over) }
}

/// The record of a run, and its minimal basis.
fn run<'a>(spanning: &Spanning<'a>, ring: Option<RingBasis<'_, 'a>>, input: Input) -> Result<(Steps, Vec<Member>)> {
    let Input { algorithm, members, conductor, bound } = input;
    let (start, members) = members.into_iter().unzip();
    let mut completion = Completion::new(spanning, ring, members, conductor, &bound)?;
    let mut rounds = Vec::new();
    // Each round but the last adds a value below the bound that the set did not generate.
    loop {
        let size = completion.members.len();
        rounds.push(completion.round()?);
        if completion.members.len() == size {
            break;
        }
    }
    let (minimal, discarded) = completion.minimalise()?;
    let basis = minimal.iter().map(|index| completion.members[*index].clone()).collect();
    let elements = spanning.all_valued(&completion.members)?;
    let (ring, module) = match ring {
        Some((over, ring)) => (over.all_valued(ring)?, elements),
        None => (elements, Vec::new()),
    };
    Ok((Steps { algorithm, bound, ring, module, start, rounds, discarded, minimal }, basis))
}

impl Ideal {
    /// Finds a minimal standard basis by the algorithms of Carvalho and Hernandes, and records how. It is far slower
    /// than [`basis`](Ideal::basis), from which it takes nothing but the conductor and the sets B_i.
    pub fn steps(&self, budget: &Budget) -> Result<Steps> {
        let (curve, local_ring) = (self.curve(), self.curve().ring());
        let over = Spanning::exact(&local_ring, self.scope(), budget)?;
        let (steps, basis) = run(&over, None, from_generators(&over, None)?)?;
        if self.is_ring() {
            return Ok(steps);
        }
        let (spanning, ring) = (Spanning::exact(self, self.scope(), budget)?, (&over, basis.as_slice()));
        let input = match (self.description(), curve.dimension(), curve.setting().characteristic()) {
            (Description::Differentials, 2, 0) => from_differentials(ring),
            _ => from_generators(&spanning, Some(ring))?,
        };
        Ok(run(&spanning, Some(ring), input)?.0)
    }
}

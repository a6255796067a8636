//! A topological class as the tree of its Puiseux series (Eggers; Wall).
//!
//! Two branches have the *contact* q if their series in x can be chosen to agree below x^q and no further. With d(s) the
//! common denominator of a branch's characteristic exponents below s, their intersection multiplicity is the product
//! of their multiplicities and of ∫ ds/d(s) from 0 to q (Noether; Smith and Halphen).

use dashu_ratio::RBig;
use num_integer::Integer;

use crate::sorting::Arrange;
use crate::{Budget, Curve, Limit, Obstruction, Order, Result, Undefined, Unsupported, Value};

pub(super) struct Tree {
    /// For each branch, the multiplicity and then the characteristic exponents.
    pub(super) exponents: Vec<Vec<i64>>,
    /// Zero on the diagonal.
    contacts: Vec<Vec<RBig>>,
    /// For each branch, the number of its tangent, in order of appearance.
    pub(super) tangents: Vec<usize>,
}

fn obstructed<T>(why: Obstruction) -> Result<T> {
    Err(Undefined::NoSuchClass(why).into())
}

fn ratio(above: i64, below: i64) -> RBig {
    RBig::from(above) / RBig::from(below)
}

fn check_exponents(exponents: &[i64], branch: usize) -> Result<()> {
    let Some((&multiplicity, rest)) = exponents.split_first().filter(|split| *split.0 > 0) else {
        return obstructed(Obstruction::NotPositive { branch });
    };
    exponents.iter().try_for_each(|entry| Limit::Degree.check(*entry))?;
    let mut common = multiplicity;
    for (&previous, &entry) in exponents.iter().zip(rest) {
        if entry <= previous {
            return obstructed(Obstruction::NotRising { branch, previous, entry });
        } else if entry % common == 0 {
            return obstructed(Obstruction::DivisorStays { branch, entry, common });
        }
        common = common.gcd(&entry);
    }
    if common == 1 { Ok(()) } else { obstructed(Obstruction::CommonDivisor { branch, common }) }
}

/// The characteristic exponents of a plane branch whose semigroup has these generators (Zariski; Bresinsky).
pub(super) fn exponents_of_semigroup(generators: &[i64], branch: usize) -> Result<Vec<i64>> {
    let mut sorted: Vec<i64> = generators.iter().copied().filter(|entry| *entry != 0).collect();
    sorted.arrange();
    sorted.iter().try_for_each(|entry| Limit::Degree.check(*entry))?;
    let Some((&multiplicity, rest)) = sorted.split_first().filter(|split| *split.0 > 0) else {
        return obstructed(Obstruction::NotPositive { branch });
    };
    if let common @ 2.. = sorted.iter().fold(0, |common, entry| entry.gcd(&common)) {
        return obstructed(Obstruction::CommonDivisor { branch, common });
    }
    // The minimal generators so far, each with the gcd up to it.
    let (mut minimal, mut exponents) = (vec![(multiplicity, multiplicity)], vec![multiplicity]);
    for &entry in rest {
        let (last, common) = minimal[minimal.len() - 1];
        if entry % common == 0 {
            if is_generated(entry, &minimal) {
                continue;
            }
            return obstructed(Obstruction::DivisorStays { branch, entry, common });
        }
        let times = if let [.., (_, before), _] = minimal[..] { before / common } else { 1 };
        if entry <= last.saturating_mul(times) {
            return obstructed(Obstruction::GeneratorTooSmall { branch, entry, times, previous: last });
        }
        exponents.push(exponents[exponents.len() - 1] + entry - times * last);
        minimal.push((entry, common.gcd(&entry)));
    }
    Ok(exponents)
}

/// A multiple of the last gcd is a sum of the generators in just one way that takes each but the first fewer times than
/// the gcd falls at it. It is in the semigroup exactly if the first is then not taken a negative number of times.
fn is_generated(value: i64, minimal: &[(i64, i64)]) -> bool {
    let mut rest = i128::from(value);
    for pair in minimal.windows(2).rev() {
        let (before, generator, common) = (i128::from(pair[0].1), i128::from(pair[1].0), i128::from(pair[1].1));
        let inverse = (generator / common).extended_gcd(&(before / common)).x;
        rest -= (rest / common % (before / common) * inverse).rem_euclid(before / common) * generator;
    }
    rest >= 0
}

/// The pieces on which d is constant: the exponent of x where each starts, the integral up to there, and d.
fn pieces(exponents: &[i64]) -> Vec<[RBig; 3]> {
    let (n, mut common, mut pieces) = (exponents[0], exponents[0], vec![[RBig::ZERO, RBig::ZERO, RBig::ONE]]);
    for &entry in &exponents[1..] {
        let ([start, integral, denominator], next) = (&pieces[pieces.len() - 1], ratio(entry, n));
        common = common.gcd(&entry);
        pieces.push([next.clone(), integral + (next - start) / denominator, (n / common).into()]);
    }
    pieces
}

/// The contact of two branches that meet with a given multiplicity.
fn contact(exponents: &[Vec<i64>], [first, second]: [usize; 2], meeting: i64) -> Result<RBig> {
    let (ours, theirs) = (pieces(&exponents[first]), pieces(&exponents[second]));
    let least = exponents[first][0].saturating_mul(exponents[second][0]);
    Limit::Degree.check(least.max(meeting))?;
    if meeting < least {
        return obstructed(Obstruction::MeetingTooSmall { first, second, least });
    }
    let (integral, shared) = (ratio(meeting, least), ours.iter().zip(&theirs).take_while(|(a, b)| a == b).count());
    // They have parted by the first characteristic exponent that only one of them has.
    if let Some(most) = [&ours, &theirs].iter().filter_map(|own| Some(&own.get(shared)?[1])).min()
        && integral > *most
    {
        let most = i64::try_from((most * RBig::from(least)).floor()).expect("less than the given multiplicity");
        return obstructed(Obstruction::MeetingTooLarge { first, second, most });
    }
    let [start, before, denominator] = ours[..shared].iter().rfind(|piece| piece[1] < integral).expect("a first piece");
    let contact = start + (integral - before) * denominator;
    if !(&contact * denominator).is_int() && !ours.iter().chain(&theirs).any(|piece| piece[0] == contact) {
        return obstructed(Obstruction::MeetingBetweenExponents { first, second, meeting });
    }
    Ok(contact)
}

impl Tree {
    /// The diagonal of the intersections is not looked at.
    pub(super) fn new(exponents: Vec<Vec<i64>>, intersections: &[Value], budget: &Budget) -> Result<Tree> {
        let count = exponents.len();
        Limit::Branches.check(count)?;
        exponents.iter().enumerate().try_for_each(|(branch, own)| check_exponents(own, branch))?;
        if count == 0 {
            return Err(Undefined::NoBranches.into());
        } else if intersections.len() != count || intersections.iter().any(|row| row.len() != count) {
            return obstructed(Obstruction::MatrixSize { branches: count });
        }
        let mut contacts = vec![vec![RBig::ZERO; count]; count];
        for (first, second) in (0..count).flat_map(|second| (0..second).map(move |first| (first, second))) {
            budget.check()?;
            let meeting = match intersections[first][second] {
                entry if entry != intersections[second][first] => {
                    return obstructed(Obstruction::NotSymmetric { first, second });
                }
                Order::Infinite => return Err(Undefined::RepeatedBranch { first, second }.into()),
                Order::Finite(meeting) => meeting,
            };
            contacts[first][second] = contact(&exponents, [first, second], meeting)?;
            contacts[second][first] = contacts[first][second].clone();
        }
        // It is enough that each branch is consistent with the earlier one that it is closest to.
        for third in 2..count {
            let second = (0..third).max_by_key(|other| &contacts[third][*other]).expect("an earlier branch");
            for first in (0..third).filter(|first| *first != second) {
                if contacts[third][first] != *(&contacts[third][second]).min(&contacts[second][first]) {
                    return obstructed(Obstruction::NotUltrametric {
                        branches: [first.min(second), first.max(second), third],
                    });
                }
            }
        }
        let mut tangents: Vec<usize> = Vec::new();
        for (branch, row) in contacts.iter().enumerate() {
            let shared = (0..branch).find(|other| row[*other] > RBig::ONE).map(|other| tangents[other]);
            tangents.push(shared.unwrap_or(tangents.iter().max().map_or(0, |last| last + 1)));
        }
        Ok(Tree { exponents, contacts, tangents })
    }

    /// The class of a curve in characteristic 0.
    pub(super) fn of(curve: &Curve, budget: &Budget) -> Result<crate::Answer<Tree>> {
        let topology = curve.topology(budget)?;
        if curve.setting().characteristic() > 0 {
            return Err(Unsupported::PositiveCharacteristic.into());
        }
        topology.try_map(|own| Tree::new(own.characteristic_exponents(), &own.intersections(), budget))
    }

    pub(super) fn multiplicity(&self, branch: usize) -> i64 {
        self.exponents[branch][0]
    }

    /// The branches of the second tangent lie along x = 0, and have x as a series in y.
    pub(super) fn is_vertical(&self, branch: usize) -> bool {
        self.tangents[branch] == 1
    }

    /// The gcd of the multiplicity and the characteristic exponents up to `exponent`. The series can have a term at
    /// `exponent` exactly if this divides it.
    pub(super) fn divisor(&self, branch: usize, exponent: i64) -> i64 {
        let own = self.exponents[branch].iter().filter(|entry| **entry <= exponent);
        own.fold(self.multiplicity(branch), |common, entry| common.gcd(entry))
    }

    /// The earlier branches whose contact with a branch is at least that of its term t^exponent: each with its own
    /// exponent there, and with whether it has the same coefficient. Those without a term there are left out.
    pub(super) fn companions(&self, branch: usize, exponent: i64) -> Vec<(usize, i64, bool)> {
        let q = ratio(exponent, self.multiplicity(branch));
        let companion = |other: usize| {
            let (contact, own) = (&self.contacts[branch][other], &q * RBig::from(self.multiplicity(other)));
            let own = i64::try_from(own.numerator()).ok().filter(|_| own.is_int())?;
            let is_present = self.is_vertical(other) == self.is_vertical(branch) && own % self.divisor(other, own) == 0;
            (*contact >= q && is_present).then_some((other, own, *contact > q))
        };
        (0..branch).filter_map(companion).collect()
    }

    /// The exponents of t at which the topology puts a condition on a branch's series, rising.
    pub(super) fn nodes(&self, branch: usize) -> Result<Vec<i64>> {
        let mut nodes = self.exponents[branch].clone();
        for contact in self.contacts[branch].iter().filter(|contact| !contact.is_zero()) {
            let exponent = contact * RBig::from(self.multiplicity(branch));
            if exponent.is_int() {
                nodes.push(i64::try_from(exponent.numerator()).map_err(|_| Limit::Degree.exceeded())?);
            }
        }
        nodes.retain(|exponent| exponent % self.divisor(branch, *exponent) == 0);
        nodes.arrange();
        nodes.dedup();
        Ok(nodes)
    }

    pub(super) fn is_characteristic(&self, branch: usize, exponent: i64) -> bool {
        self.exponents[branch][1..].contains(&exponent)
    }
}

//! Factoring over the integers: modulo a prime, lifted, and recombined.

use dashu_base::{BitTest, SquareRoot};
use dashu_int::IBig;

use super::finite::{Finite, degrees};
use super::hensel::Lifting;
use super::knapsack::{Knapsack, WINDOW, coefficient_bounds};
use crate::algebra::field::{SmallPrime, is_prime};
use crate::algebra::number::integers;
use crate::algebra::polynomial::Univariate;
use crate::sorting::Arrange;
use crate::{Budget, Result, Stage};

/// Two primes are tried, and one more for each so many local factors, up to the most.
const FACTORS_PER_PRIME: usize = 8;
const MOST_PRIMES: usize = 12;

/// The irreducible factors of a polynomial that has no repeated one and is not constant.
pub(super) fn factor(polynomial: Vec<IBig>, budget: &Budget) -> Result<Vec<Vec<IBig>>> {
    let polynomial = integers::primitive(polynomial);
    match &polynomial[..] {
        [_, _] => Ok(vec![polynomial]),
        [constant, rest @ ..] if constant.is_zero() => {
            Ok([factor(rest.to_vec(), budget)?, vec![vec![IBig::ZERO, IBig::ONE]]].concat())
        }
        [c, b, a] => {
            let discriminant = b * b - 4 * a * c;
            let root =
                IBig::as_ubig(&discriminant).map(SquareRoot::sqrt).filter(|root| *root.sqr().as_ibig() == discriminant);
            Ok(root
                .map_or_else(|| vec![polynomial.clone()], |root| vec![vec![b - &root, 2 * a], vec![b + root, 2 * a]]))
        }
        [constant, middle @ .., one]
            if one.is_one() && (constant * constant).is_one() && middle.iter().all(IBig::is_zero) =>
        {
            cyclotomic_factors(middle.len() + 1, constant.is_one(), budget)
        }
        _ => match local_factors(&polynomial, budget)? {
            Some((field, factors)) => recombine(Lifting::new(polynomial, &field, &factors, budget)?, budget),
            None => Ok(vec![polynomial]),
        },
    }
}

/// The factors of x^n − 1, or of x^n + 1.
fn cyclotomic_factors(n: usize, plus: bool, budget: &Budget) -> Result<Vec<Vec<IBig>>> {
    let order = if plus { 2 * n } else { n };
    let mut found: Vec<(usize, Vec<IBig>)> = Vec::new();
    for d in (1..=order).filter(|d| order.is_multiple_of(*d)) {
        // For the least prime p of d, Φ_d(x) is Φ_{d/p}(x^p), divided by Φ_{d/p}(x) unless p² divides d.
        let Some((below, smaller)) = found.iter().rfind(|(below, _)| d.is_multiple_of(*below)) else {
            found.push((1, vec![IBig::NEG_ONE, IBig::ONE]));
            continue;
        };
        let p = d / below;
        let mut next = vec![IBig::ZERO; (smaller.len() - 1) * p + 1];
        next.iter_mut().step_by(p).zip(smaller).for_each(|(entry, coefficient)| entry.clone_from(coefficient));
        if !below.is_multiple_of(p) {
            next = integers::exact_quotient(&next, smaller, budget)?.expect("a divisor");
        }
        found.push((d, next));
    }
    Ok(found.into_iter().filter(|(d, _)| !plus || !n.is_multiple_of(*d)).map(|(_, factor)| factor).collect())
}

/// The factors modulo the best of a few primes, unless their degrees show that the polynomial is irreducible.
fn local_factors(polynomial: &[IBig], budget: &Budget) -> Result<Option<(SmallPrime, Vec<Vec<u32>>)>> {
    let (mut possible, mut candidates) = (vec![true; polynomial.len()], Vec::new());
    for p in (3..).filter(|p| is_prime(*p)) {
        budget.check()?;
        let field = SmallPrime::new(p).expect("few primes divide a discriminant");
        let ring = Univariate(&field);
        let image: Vec<u32> = integers::residues(polynomial, p).into_iter().map(|entry| entry as u32).collect();
        if image.last() == Some(&0) || ring.gcd(&image, &ring.derivative(&image), budget)?.len() > 1 {
            continue;
        }
        let blocks = Finite::prime(&field, budget).by_degree(&ring.monic(&image))?;
        let (degrees, mut sums) = (degrees(&blocks), vec![false; polynomial.len()]);
        sums[0] = true;
        degrees.iter().for_each(|&degree| (degree..sums.len()).rev().for_each(|k| sums[k] |= sums[k - degree]));
        possible.iter_mut().zip(sums).for_each(|(possible, reached)| *possible &= reached);
        if possible.iter().filter(|possible| **possible).count() == 2 {
            return Ok(None);
        }
        candidates.push((degrees.len(), field, blocks));
        // Another prime is worth its cost while recombination would be the larger part.
        let fewest = candidates.iter().map(|candidate| candidate.0).min().unwrap_or(0);
        if candidates.len() >= (2 + fewest / FACTORS_PER_PRIME).min(MOST_PRIMES) {
            break;
        }
    }
    let (_, field, blocks) = candidates.into_iter().min_by_key(|candidate| candidate.0).expect("a good prime");
    Ok(Some((field, Finite::prime(&field, budget).split_all(blocks)?)))
}

/// A class of local factors whose product divides is irreducible, since no true factor splits a class.
fn recombine(mut lifting: Lifting, budget: &Budget) -> Result<Vec<Vec<IBig>>> {
    let (mut found, mut knapsack) = (Vec::new(), Knapsack::new(lifting.factors.len()));
    'precision: while lifting.factors.len() > 1 {
        let bounds = coefficient_bounds(&lifting.polynomial);
        while lifting.modulus.bit_len() <= bounds[bounds.len().min(3) - 1].0 + WINDOW {
            lifting.lift()?;
        }
        let bits = lifting.modulus.bit_len();
        let mut usable = bounds.iter().take_while(|(bound, _)| bound + WINDOW < bits);
        let mut derivatives = None;
        'conditions: loop {
            if let Some(classes) = knapsack.classes()
                && take_factors(&mut lifting, classes, &mut found)?
            {
                knapsack = Knapsack::new(lifting.factors.len());
                continue 'precision;
            }
            let derivatives = match &derivatives {
                Some(derivatives) => derivatives,
                None => derivatives.insert(lifting.logarithmic_derivatives()?),
            };
            for &(_, j) in usable.by_ref() {
                budget.step(Stage::Factoring, found.len(), None)?;
                if knapsack.impose(
                    &derivatives.iter().map(|row| &row[j]).collect::<Vec<_>>(),
                    &lifting.modulus,
                    budget,
                )? {
                    continue 'conditions;
                }
            }
            break;
        }
        lifting.lift()?;
    }
    found.extend((lifting.polynomial.len() > 1).then_some(lifting.polynomial));
    Ok(found)
}

/// Moves the classes that are true factors to `found`, and tells whether there were any.
fn take_factors(lifting: &mut Lifting, mut classes: Vec<Vec<usize>>, found: &mut Vec<Vec<IBig>>) -> Result<bool> {
    classes.arrange_by_key(|class| class.iter().map(|&index| lifting.factors[index].monic.len() - 1).sum::<usize>());
    let mut taken = Vec::new();
    for class in classes {
        let factor = if taken.len() + class.len() == lifting.factors.len() {
            Some(std::mem::take(&mut lifting.polynomial))
        } else {
            lifting.divide_out(&class)?
        };
        if let Some(factor) = factor {
            found.push(factor);
            taken.extend(class);
        }
    }
    taken.arrange();
    taken.iter().rev().for_each(|&index| drop(lifting.factors.remove(index)));
    Ok(!taken.is_empty())
}

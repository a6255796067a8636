//! The conjugates of a number field, and their reductions modulo one prime, without their splitting field.
//!
//! A reduction of the splitting field matches the complex roots of a polynomial with its roots modulo the prime. Not
//! every matching comes from one: it must keep each relation among the roots. The relations of one root, and of a pair,
//! are read off from which irreducible factor vanishes at the root, or at a combination of the two. A matching that
//! keeps those is right if the Galois group is the largest with its orbits on pairs, as the symmetric group is. Where
//! there is a choice it is made at random, so two reductions disagree if a further relation matters.

use super::ball::Ball;
use super::complex::complex_roots;
use super::memo::Memo;
use super::numbers::{approximate, approximate_all, may_vanish, survivors};
use crate::algebra::field::Field;
use crate::algebra::number::extension::Extension;
use crate::algebra::number::norm::Primitive;
use crate::algebra::number::{Domain, Embedding, Scalar, factor, roots};
use crate::algebra::polynomial::Univariate;
use crate::sorting::Arrange;
use crate::{Budget, Result, Undefined};

/// Pairs of roots are compared if that takes factoring a polynomial of at most this degree over Q.
const MOST_PAIRS: usize = 600;

/// The field whose generator is another complex root of the same polynomial.
fn conjugate(field: &Domain, place: usize) -> Domain {
    match field.extension() {
        own if own.root == place => field.clone(),
        own => Domain::Extension(Extension::of_numbers(own.integer_modulus().to_vec(), place).into()),
    }
}

/// The maps of the top of a tower of number fields into the complex numbers that fix its bottom, each onto its own
/// field. They are sorted by the place of each step's generator among the roots of its polynomial, lowest step first.
pub(crate) fn conjugates(tower: &[Embedding], budget: &Budget) -> Result<Vec<Embedding>> {
    let top = &tower.last().expect("an extension").target;
    // The inclusions of the steps' sources in the top, from the bottom up.
    let mut inclusions = vec![Embedding::identity(top)];
    for step in tower.iter().rev() {
        inclusions.insert(0, step.then(&inclusions[0])?);
    }
    inclusions.pop();
    let mut found = Vec::new();
    for place in 0..top.degree() {
        let (field, mut places) = (conjugate(top, place), Vec::new());
        for inclusion in &inclusions {
            places.push(match &inclusion.generator {
                Some(image) => place_of(inclusion.source.extension(), &field, image, budget)?,
                None => 0,
            });
        }
        places.push(place);
        let bottom = &inclusions[0].source;
        if bottom.degree() == 1 || places[0] == bottom.extension().root {
            let field = built_conjugate(top, place, budget)?;
            found.push((places, Embedding { source: top.clone(), generator: Some(field.generator()), target: field }));
        }
    }
    found.arrange_by(|a, b| a.0.cmp(&b.0));
    Ok(found.into_iter().map(|(_, map)| map).collect())
}

/// The same, still knowing the fields that it was built from, so that finding their inclusions takes no factoring.
fn built_conjugate(field: &Domain, place: usize, budget: &Budget) -> Result<Domain> {
    let (own, bare) = (field.extension(), conjugate(field, place));
    let Some((below, image)) = own.subfields.first().filter(|_| own.root != place) else { return Ok(bare) };
    let below = built_conjugate(&Domain::Extension(below.clone()), place_of(below, &bare, image, budget)?, budget)?;
    let mut built = Extension::of_numbers(own.integer_modulus().to_vec(), place);
    (built.subfields, built.relative) = (vec![(below.extension().clone(), image.clone())], own.relative.clone());
    Ok(Domain::Extension(built.into()))
}

/// The step of a tower that a conjugate of its source has: the same polynomials, with the first root that fits.
pub(crate) fn conjugate_step(step: &Embedding, source: &Domain, budget: &Budget) -> Result<Embedding> {
    let image = step.generator.as_ref().expect("an extension");
    for place in 0..step.target.degree() {
        if place_of(source.extension(), &conjugate(&step.target, place), image, budget)? == source.extension().root {
            let target = built_conjugate(&step.target, place, budget)?;
            return Ok(Embedding { source: source.clone(), target, generator: Some(image.clone()) });
        }
    }
    unreachable!("every embedding of a number field extends")
}

/// A map of number fields, as one onto the field that its image is.
pub(crate) fn onto_own_field(map: &Embedding, budget: &Budget) -> Result<Embedding> {
    let Some(image) = map.generator.as_ref().filter(|_| map.source.degree() < map.target.degree()) else {
        return Ok(map.clone());
    };
    let own = built_conjugate(&map.source, place_of(map.source.extension(), &map.target, image, budget)?, budget)?;
    Ok(Embedding { source: map.source.clone(), generator: Some(own.generator()), target: own })
}

/// A number that two maps of one number field share exactly if they are conjugate over the constants.
pub(crate) fn conjugacy(constants: &Domain, map: &Embedding, budget: &Budget) -> Result<usize> {
    let own = match &map.generator {
        Some(image) => conjugate(&map.source, place_of(map.source.extension(), &map.target, image, budget)?),
        None => return Ok(0),
    };
    Relations::of(constants, None, &own, budget)?.of_generators(constants, &own, &own, budget)
}

/// Which root of a subfield's polynomial an element is.
fn place_of(subfield: &Extension, field: &Domain, element: &Scalar, budget: &Budget) -> Result<usize> {
    let meeting = |level| {
        let ball = approximate(field, element, level, budget)?;
        Ok(complex_roots(subfield.integer_modulus(), level, budget)?.iter().map(|root| root.may_meet(&ball)).collect())
    };
    Ok(survivors(1, budget, meeting)?[0])
}

/// The irreducible factors, over the constants, of the polynomial whose roots are β + times·α for all roots α and β
/// of two fields' polynomials. With `times` = 0 it is the polynomial of β alone.
#[derive(Clone)]
struct Relations {
    times: i64,
    factors: Vec<Vec<Scalar>>,
}

impl Relations {
    fn of(constants: &Domain, first: Option<&Domain>, second: &Domain, budget: &Budget) -> Result<Relations> {
        static KNOWN: Memo<(Domain, Option<Domain>, Domain), Relations> = Memo::new();
        let (first, second) = (first.map(|first| conjugate(first, 0)), conjugate(second, 0));
        KNOWN.get((constants.clone(), first.clone(), second.clone()), || {
            let over = |field, polynomial| Embedding::of_prime_field(&Domain::Rationals, field).apply_all(polynomial);
            let (times, polynomial) = match &first {
                None => (0, second.modulus().to_vec()),
                Some(first) => {
                    let primitive = Primitive::find(first, &over(first, second.modulus())?, budget)?;
                    (primitive.times, primitive.norm)
                }
            };
            let factors = factor(constants, &over(constants, &polynomial)?, budget)?;
            Ok(Relations { times, factors: factors.into_iter().map(|power| power.0).collect() })
        })
    }

    /// The factor that vanishes at the generators of two fields.
    fn of_generators(&self, constants: &Domain, first: &Domain, second: &Domain, budget: &Budget) -> Result<usize> {
        let vanishing = |level| {
            let [alpha, beta] = [first, second].map(|field| approximate(field, &field.generator(), level, budget));
            let sum: Ball = alpha?.scaled(&self.times.into()).add(&beta?);
            let vanishes =
                |factor: &Vec<Scalar>| Ok(may_vanish(&approximate_all(constants, factor, level, budget)?, &sum));
            self.factors.iter().map(vanishes).collect()
        };
        Ok(if self.factors.len() == 1 { 0 } else { survivors(1, budget, vanishing)?[0] })
    }
}

/// What the images of the generators of two fields must satisfy, in the finite field.
struct Condition {
    times: Scalar,
    polynomial: Vec<Scalar>,
}

impl Condition {
    /// `first` is none for the condition on the second field alone.
    fn new(base: &Embedding, first: Option<&Domain>, second: &Domain, budget: &Budget) -> Result<Condition> {
        let relations = Relations::of(&base.source, first, second, budget)?;
        let factor = relations.of_generators(&base.source, first.unwrap_or(second), second, budget)?;
        let (times, polynomial) = (base.target.integer(relations.times), base.apply_all(&relations.factors[factor])?);
        Ok(Condition { times, polynomial })
    }

    fn holds(&self, field: &Domain, first: &Scalar, second: &Scalar) -> bool {
        let sum = field.add(&field.mul(&self.times, first), second);
        field.is_zero(&Univariate(field).evaluate(&self.polynomial, &sum))
    }
}

/// Reductions of number fields that agree with `base`, a reduction of the constants, and with each other. The fields'
/// polynomials must split in its target. A bad prime gives a division by zero.
pub(crate) fn reduce_together(
    base: &Embedding,
    fields: &[Domain],
    seed: u64,
    budget: &Budget,
) -> Result<Vec<Embedding>> {
    let mut distinct: Vec<&Domain> = Vec::new();
    for field in fields {
        if field.degree() > 1 && !distinct.contains(&field) {
            distinct.push(field);
        }
    }
    let images = matching(base, &distinct, seed, budget)?;
    let reduction = |field: &Domain| {
        let generator = distinct.iter().position(|other| *other == field).map(|at| images[at].clone());
        Embedding { source: field.clone(), target: base.target.clone(), generator }
    };
    Ok(fields.iter().map(reduction).collect())
}

/// An image for the generator of each field, by backtracking: at most the product of the degrees of steps.
fn matching(base: &Embedding, fields: &[&Domain], seed: u64, budget: &Budget) -> Result<Vec<Scalar>> {
    let (target, mut random) = (&base.target, fastrand::Rng::with_seed(seed));
    let (mut candidates, mut conditions, mut solved) =
        (Vec::new(), Vec::new(), Vec::<(Vec<Scalar>, Vec<Scalar>)>::new());
    for (index, second) in fields.iter().enumerate() {
        let own = Condition::new(base, None, second, budget)?.polynomial;
        if !solved.iter().any(|entry| entry.0 == own) {
            solved.push((own.clone(), roots(target, &own, budget)?));
        }
        let mut images = solved.iter().find(|entry| entry.0 == own).expect("just solved").1.clone();
        random.shuffle(&mut images);
        candidates.push(images);
        let with = |first: &&Domain| {
            let is_affordable = first.degree() * second.degree() * base.source.degree() <= MOST_PAIRS;
            is_affordable.then(|| Condition::new(base, Some(first), second, budget)).transpose()
        };
        conditions.push(fields[..index].iter().map(with).collect::<Result<Vec<_>>>()?);
    }
    let (mut chosen, mut next) = (Vec::<usize>::new(), 0);
    while chosen.len() < fields.len() {
        budget.check()?;
        let index = chosen.len();
        let fits = |image: &Scalar| {
            chosen.iter().enumerate().all(|(earlier, choice)| {
                let other = &candidates[earlier][*choice];
                let is_taken = other == image && fields[earlier].modulus() == fields[index].modulus();
                let condition = conditions[index][earlier].as_ref();
                !is_taken && condition.is_none_or(|condition| condition.holds(target, other, image))
            })
        };
        match (next..candidates[index].len()).find(|choice| fits(&candidates[index][*choice])) {
            Some(choice) => {
                chosen.push(choice);
                next = 0;
            }
            None => next = chosen.pop().ok_or(Undefined::DivisionByZero)? + 1,
        }
    }
    Ok(chosen.iter().zip(&candidates).map(|(choice, images)| images[*choice].clone()).collect())
}

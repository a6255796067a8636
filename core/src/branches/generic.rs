//! The branches of the generic member of a family with one parameter, over the field of its functions.

use std::sync::Arc;

use super::germ::{Class, Germ, LazyBranch};
use super::{Centre, solve};
use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, FieldMap, Scalar, adjoin, factor, finite_field, splitting_field};
use crate::algebra::polynomial::Series;
use crate::{Budget, Error, Expression, Number, Polynomial, Result, Undefined, Unsupported, Variable};

/// Conjugates that differ only in their constants are split by adjoining those, up to this degree. Past it, functions
/// with such coefficients are too slow.
const MOST_CONSTANTS: usize = 8;

/// The germ over K(a), where K holds `constants`, and as many more as make its branches rational if they are few.
pub(crate) fn solve_generic(
    equations: &[Expression],
    constants: &Domain,
    parameter: &Variable,
    point: &[Number],
    budget: &Budget,
) -> Result<Germ> {
    let solve_over =
        |constants: &Domain| solve(equations, &Centre::new(constants, Some(parameter.clone()), point), budget);
    if let p @ 1.. = constants.characteristic() {
        // Here there are no towers over K(a): branches that are not rational are refused, and larger K are tried.
        for degree in 1..MOST_CONSTANTS {
            match solve_over(&finite_field(p, degree * constants.degree(), budget)?) {
                Err(Error::Undefined(Undefined::Unsupported(_))) => {}
                outcome => return outcome,
            }
        }
        return Err(Unsupported::ParameterInEquation.into());
    }
    let mut constants = constants.clone();
    // Each round but the last enlarges the constants.
    loop {
        let germ = solve_over(&constants)?;
        let first_steps = germ.classes.iter().filter_map(|class| class.tower.first());
        let polynomials: Vec<_> = first_steps.filter_map(|step| constant_polynomial(&step.target)).collect();
        match splitting_field(&constants, &polynomials, MOST_CONSTANTS, budget)? {
            Some(wider) if !polynomials.is_empty() => constants = wider.target,
            _ => return Ok(germ),
        }
    }
}

/// The polynomial of the first step of a tower, if its roots are constants times one function, scaled to constants.
fn constant_polynomial(tower: &Domain) -> Option<Vec<Scalar>> {
    let Domain::Tower(step) = tower else { return None };
    let (functions, constants) = (&step.base, tower.constants());
    let (lower, degree) = (&step.modulus[..step.modulus.len() - 1], step.modulus.len() - 1);
    let as_constant = |f: Scalar| {
        let f = f.as_function();
        (f.numerator.len() <= 1 && f.denominator.len() == 1)
            .then(|| f.numerator.first().cloned().unwrap_or(constants.zero()))
    };
    let scaled = |by: &Scalar| {
        let entry = |(k, a): (usize, &Scalar)| as_constant(functions.div(a, &functions.pow(by, (degree - k) as u64)));
        step.modulus.iter().enumerate().map(entry).collect::<Option<Vec<_>>>()
    };
    // The function is 1, the sum of the roots, or the parameter itself, as in y² − 2a²x².
    let Domain::Functions(field) = functions else { return None };
    let candidates = [functions.one(), lower[degree - 1].clone(), field.variable().into()];
    candidates.iter().filter(|by| !functions.is_zero(by)).find_map(scaled)
}

/// The member of a generic germ at a value of its parameter, with the same classes in the same order. None if a class
/// splits there, which by Hilbert's irreducibility theorem a random value hardly does.
pub(crate) fn specialised(generic: &Germ, value: &Scalar, budget: &Budget) -> Result<Option<Germ>> {
    let (base, mut classes) = (generic.field.constants(), Vec::new());
    for class in &generic.classes {
        let (mut constants, mut images, mut tower) = (Embedding::identity(base), vec![value.clone()], Vec::new());
        for step in &class.tower {
            let Domain::Tower(extension) = &step.target else { unreachable!("a tower over a field of functions") };
            let map =
                FieldMap::Images { source: step.source.clone(), constants: constants.clone(), images: images.clone() };
            let modulus = map.apply_all(&extension.modulus)?;
            if factor(&constants.target, &modulus, budget)?[0].0.len() < modulus.len() {
                return Ok(None);
            }
            let (inclusion, root) = adjoin(&constants.target, &modulus, budget)?;
            (constants, images) = (constants.then(&inclusion)?, inclusion.apply_all(&images)?);
            images.push(root);
            tower.push(inclusion);
        }
        let map = FieldMap::Images { source: class.field(&generic.field).clone(), constants, images };
        classes.push(Class { tower, branch: Arc::new(Specialised { generic: class.branch.clone(), map }) });
    }
    let mut germ = Germ::new(base.clone(), classes)?;
    (germ.topology, germ.eliminated, germ.is_random) = (generic.topology.clone(), generic.eliminated.clone(), true);
    Ok(Some(germ))
}

struct Specialised {
    generic: Arc<dyn LazyBranch>,
    map: FieldMap,
}

impl LazyBranch for Specialised {
    fn multiplicity(&self) -> i64 {
        self.generic.multiplicity()
    }

    fn coordinates(&self, window: i64, budget: &Budget) -> Result<Vec<Series<Scalar>>> {
        self.generic.coordinates(window, budget)?.iter().map(|series| self.map.apply_to_series(series)).collect()
    }

    fn separators(&self, g: &Polynomial, window: i64, budget: &Budget) -> Result<Option<Vec<Expression>>> {
        self.generic.separators(g, window, budget)
    }

    fn factor(&self) -> Option<usize> {
        self.generic.factor()
    }

    fn height(&self, with_t: bool) -> i64 {
        self.generic.height(with_t)
    }
}

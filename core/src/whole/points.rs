//! Roots of polynomials, one class of conjugates at a time.

use crate::algebra::field::Field;
use crate::algebra::number::{Domain, Embedding, Scalar, adjoin, conjugates, factor};
use crate::{Budget, Result};

/// A root of each irreducible factor, with the inclusion in the field that it generates.
pub(super) fn root_classes(field: &Domain, polynomial: &[Scalar], budget: &Budget) -> Result<Vec<(Embedding, Scalar)>> {
    factor(field, polynomial, budget)?.iter().map(|(irreducible, _)| adjoin(field, irreducible, budget)).collect()
}

/// The maps of the top of a tower into the algebraic closure that fix its bottom. The tower has a step, which may be
/// trivial.
pub(super) fn conjugations(tower: &[Embedding], budget: &Budget) -> Result<Vec<Embedding>> {
    let (bottom, top) = (&tower[0].source, &tower[tower.len() - 1].target);
    let proper: Vec<Embedding> = tower.iter().filter(|step| step.source != step.target).cloned().collect();
    if proper.is_empty() {
        return Ok(vec![Embedding::identity(top)]);
    } else if top.characteristic() == 0 {
        return conjugates(&proper, budget);
    }
    let frobenius = |a: &Scalar| Some((0..bottom.degree()).fold(a.clone(), |a, _| top.pow(&a, top.characteristic())));
    let images = std::iter::successors(Some(top.generator()), frobenius).take(top.degree() / bottom.degree());
    Ok(images.map(|image| Embedding { generator: Some(image), ..Embedding::identity(top) }).collect())
}

//! The germ at a conjugate point, without solving again.
//!
//! An isomorphism of fields that fixes an equation takes its branches at one point to those at the image of the point.
//! It extends to the field of each class: over Q by choosing other complex roots of the same polynomials, and over a
//! finite field as the same power of Frobenius.

use super::Centre;
use super::germ::{Class, Germ};
use crate::algebra::field::Field;
use crate::algebra::number::{Embedding, conjugate_step};
use crate::{Budget, Result};

/// The tower over the target of `map`, and the extension of `map` to the top.
fn carried_tower(tower: &[Embedding], map: &Embedding, budget: &Budget) -> Result<(Vec<Embedding>, Embedding)> {
    let (mut steps, mut map) = (Vec::new(), map.clone());
    for step in tower {
        let (top, p) = (&step.target, step.target.characteristic());
        if p == 0 {
            let image = conjugate_step(step, &map.target, budget)?;
            map = Embedding { target: image.target.clone(), ..Embedding::identity(top) };
            steps.push(image);
            continue;
        }
        // Frobenius runs through all automorphisms in as many steps as the degree.
        let (mut below, mut above) = (map.source.generator(), top.generator());
        for _ in 0..map.source.degree() {
            if map.generator.as_ref() != Some(&below) {
                budget.check()?;
                (below, above) = (map.source.pow(&below, p), top.pow(&above, p));
            }
        }
        map = Embedding { generator: Some(above), ..Embedding::identity(top) };
        steps.push(step.clone());
    }
    Ok((steps, map))
}

impl Germ {
    /// Its image under an isomorphism of its field, a proper extension of the prime field, onto that of the centre. In
    /// characteristic 0 that must take generator to generator.
    pub(crate) fn carried(&self, map: &Embedding, centre: &Centre, budget: &Budget) -> Result<Option<Germ>> {
        let mut classes = Vec::new();
        for class in &self.classes {
            let (tower, own) = carried_tower(&class.tower, map, budget)?;
            let Some(branch) = class.branch.clone().carried(centre, [map, &own])? else { return Ok(None) };
            classes.push(Class { tower, branch });
        }
        let mut germ = Germ::new(centre.field.clone(), classes)?;
        germ.topology = self.topology.clone();
        Ok(Some(germ))
    }
}

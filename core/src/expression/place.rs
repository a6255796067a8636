//! The identity of a branch, by which an element that was found on one curve finds its branches in another.

use std::sync::Arc;

use super::{Expression, Shape};
use crate::{Budget, Number, Result, Undefined};

/// What the user wrote to define some branches.
#[derive(Debug)]
pub(crate) enum Definition {
    Parametrization { coordinates: Vec<Expression> },
    Equations { equations: Vec<Expression>, point: Vec<Number> },
}

/// A branch with its parameter t, whichever curve holds it and wherever it stands there.
#[derive(Clone, Debug)]
pub(crate) struct BranchId {
    pub(crate) definition: Arc<Definition>,
    pub(crate) characteristic: u64,
    /// A digest of the definition, which tells most branches apart at once.
    pub(crate) digest: u64,
    /// Which of the definition's branches it is.
    pub(crate) number: usize,
}

/// A branch in a curve.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// Where it stands in the curve.
    pub(crate) index: usize,
    /// None where entries are only compared with each other, on no curve.
    pub(crate) id: Option<BranchId>,
}

impl PartialEq for Definition {
    fn eq(&self, other: &Definition) -> bool {
        fn all<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
        }
        let budget = &Budget::unlimited();
        match (self, other) {
            _ if std::ptr::eq(self, other) => true,
            (Definition::Parametrization { coordinates: a }, Definition::Parametrization { coordinates: b }) => {
                all(a, b, |a, b| a.equals(b, budget).unwrap_or(false))
            }
            // The written factors decide the numbering, so equal polynomials are not enough.
            (Definition::Equations { equations: a, point: p }, Definition::Equations { equations: b, point: q }) => {
                all(p, q, |p, q| p.equals(q, budget).unwrap_or(false)) && all(a, b, |a, b| a.is_written_like(b, budget))
            }
            _ => false,
        }
    }
}

impl PartialEq for BranchId {
    fn eq(&self, other: &BranchId) -> bool {
        (self.number, self.digest, self.characteristic) == (other.number, other.digest, other.characteristic)
            && self.definition == other.definition
    }
}

impl Expression {
    /// An element or a series whose entries belong to these branches, in this order.
    pub(crate) fn on_branches(shape: Shape, home: Arc<[BranchId]>) -> Result<Expression> {
        Expression::with_home(shape, Some(home))
    }

    /// Which entry of this element or series holds at a place. One that the user wrote goes by position.
    pub(crate) fn entry_at(&self, place: &Place) -> Result<usize> {
        let Some(home) = &self.0.home else { return Ok(place.index) };
        let id = place.id.as_ref().ok_or(Undefined::ForeignElement)?;
        if home.get(place.index) == Some(id) {
            return Ok(place.index);
        }
        Ok(home.iter().position(|own| own == id).ok_or(Undefined::ForeignElement)?)
    }

    /// Fails unless every element in it has an entry for each of these branches.
    pub(crate) fn require_entries_for(&self, branches: &[BranchId]) -> Result<()> {
        for element in self.elements() {
            let found = element.branch_count().expect("an element has entries");
            if element.0.home.is_none() && found != branches.len() {
                return Err(Undefined::BranchCount { expected: branches.len(), found }.into());
            }
            for (index, id) in branches.iter().enumerate() {
                element.entry_at(&Place { index, id: Some(id.clone()) })?;
            }
        }
        Ok(())
    }

    /// The places at which its elements can be compared: the branches of the first that belongs to a curve.
    pub(super) fn places(&self) -> Vec<Place> {
        let home = self.elements().into_iter().find_map(|element| element.0.home.as_ref());
        let place = |index| Place { index, id: home.map(|home| home[index].clone()) };
        (0..self.branch_count().unwrap_or(0)).map(place).collect()
    }

    /// The elements and series in it.
    fn elements(&self) -> Vec<&Expression> {
        let is_element = |part: &&Expression| matches!(part.shape(), Shape::Element(_) | Shape::Series { .. });
        self.distinct_parts(|part| part.branch_count().is_some()).into_iter().filter(is_element).collect()
    }
}

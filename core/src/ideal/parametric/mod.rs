//! A family at the general point of a cell of its parameter space.
//!
//! These computations give no value set. They only shrink the cell until the value set is constant on it, and it is then
//! read from any one member.

mod branches;
mod division;
mod equation;
mod family;
mod flags;
mod germ;
mod ideals;
mod lazy;
mod ordinary;
mod projection;
mod puiseux;
mod resultant;
mod span;
mod system;
mod validity;

pub(crate) use family::{Family, expression};
pub(crate) use lazy::{Lazy, Tuple};
pub(crate) use span::{Caution, Ring, Span};

use crate::Result;
use crate::algebra::constructible::{General, Quotient};
use crate::sorting::Arrange;

/// One of some functions that is not zero, with its inverse. The one that sets least aside is taken.
fn nonzero(general: &mut General, entries: &[&Quotient]) -> Result<Option<(usize, Quotient)>> {
    let mut ranked = Vec::new();
    for (index, entry) in entries.iter().enumerate().filter(|(_, entry)| !entry.is_plainly_zero()) {
        ranked.push((general.risk(entry)?, entry.size(), index));
    }
    ranked.arrange();
    for (_, _, index) in ranked {
        if let Some(inverse) = general.inverse(entries[index])? {
            return Ok(Some((index, inverse)));
        }
    }
    Ok(None)
}

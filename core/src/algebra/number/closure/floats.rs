//! Constants as floats, for pictures and tables. No answer rests on these.

use super::numbers::approximate;
use crate::algebra::number::Number;
use crate::{Budget, Result};

impl Number {
    /// Its real and imaginary parts, in characteristic 0. A part that is negligible beside the other is 0.
    pub fn approximation(&self, budget: &Budget) -> Result<Option<(f64, f64)>> {
        if self.characteristic() > 0 {
            return Ok(None);
        } else if self.field.degree() == 1 {
            return Ok(Some((self.value.as_rational().to_f64().value(), 0.0)));
        }
        // The number is not 0, so the discs around it become small beside it.
        for level in 0.. {
            budget.check()?;
            if let Some(parts) = approximate(&self.field, &self.value, level, budget)?.floats() {
                return Ok(Some(parts));
            }
        }
        unreachable!("levels do not run out")
    }
}

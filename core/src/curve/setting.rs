//! The characteristic and the arithmetic of a curve.

use crate::algebra::field::is_characteristic;
use crate::{Result, Undefined};

/// Whether answers are proved, or found faster modulo primes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Arithmetic {
    /// Answers are proved wherever that is possible.
    #[default]
    Exact,
    /// In characteristic 0, ideals are computed modulo two large primes, and answers are probable.
    Modular,
}

/// How a curve is computed. The default is exactly, in characteristic 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Setting {
    characteristic: u64,
    arithmetic: Arithmetic,
}

impl Setting {
    /// Sets the characteristic: 0, or a prime below 2^63.
    pub fn with_characteristic(self, characteristic: u64) -> Result<Self> {
        if characteristic == 0 || is_characteristic(characteristic) {
            Ok(Setting { characteristic, ..self })
        } else {
            Err(Undefined::NotPrime.into())
        }
    }

    /// Sets the arithmetic.
    pub fn with_arithmetic(self, arithmetic: Arithmetic) -> Self {
        Setting { arithmetic, ..self }
    }

    /// 0 or a prime.
    pub fn characteristic(&self) -> u64 {
        self.characteristic
    }

    /// Whether answers are proved.
    pub fn arithmetic(&self) -> Arithmetic {
        self.arithmetic
    }
}

//! Two curves in the same fields, so that they can be compared.

use super::frame::Frame;
use super::{Arithmetic, Curve};
use crate::{Budget, Result};

impl Curve {
    /// Both curves with one frame: their models under one key have the same field, and give the same values to
    /// parameters and constants. The arithmetic is modular if that of either is.
    pub(crate) fn beside(&self, other: &Curve, budget: &Budget) -> Result<[Curve; 2]> {
        let setting =
            if other.0.setting.arithmetic() == Arithmetic::Modular { other.0.setting } else { self.0.setting };
        let frame = Frame::of(setting, &[self.0.branches.as_slice(), &other.0.branches].concat(), budget)?;
        let framed = |curve: &Curve| {
            Curve::assemble(setting, curve.0.point.clone(), curve.0.branches.clone(), Some(frame.clone()), budget)
        };
        Ok([framed(self)?, framed(other)?])
    }
}

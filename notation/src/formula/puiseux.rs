//! Series in a root of a coordinate.

use algebroid_core::{PuiseuxSeries, Variable};
use num_rational::{BigRational, Rational64};

use super::{Formula, Node, Printer};
use crate::object::Object;

/// The exponent of x − a that tᵏ stands for, or that of x at infinity.
fn exponent(series: &PuiseuxSeries, k: i64) -> Rational64 {
    Rational64::new(if series.centre.is_some() { k } else { -k }, series.ramification)
}

/// Pairs of an exponent and its coefficient.
pub(super) fn terms(found: &PuiseuxSeries) -> Object {
    Object::list(found.series.terms.iter().map(|(k, coefficient)| {
        let (above, below) = exponent(found, *k).into_raw();
        Object::tuple([Object::from(&BigRational::new(above.into(), below.into())), coefficient.clone().into()])
    }))
}

impl Printer<'_> {
    pub(super) fn puiseux(&mut self, found: &PuiseuxSeries) -> Formula {
        let mut base = self.variable(&Variable::Coordinate(found.coordinate));
        if let Some(centre) = found.centre.as_ref().filter(|centre| !centre.is_zero()) {
            base = Formula::sum([base, self.number(&centre.negated())]);
        }
        let power = |k: i64| match exponent(found, k).into_raw() {
            // The brackets keep x − a one term of the sum.
            (1, 1) if matches!(base.0, Node::Sum(_)) => Formula::tuple(vec![base.clone()]),
            (whole, 1) => base.clone().power(whole),
            (above, below) => Formula(Node::FractionalPower(base.clone().into(), above, below)),
        };
        let terms = found.series.terms.iter().map(|(k, c)| Formula::product([self.expression(c), power(*k)]));
        let tail = |k| Formula::row([Formula::symbol("O"), Formula::tuple(vec![power(k)])]);
        Formula::sum(terms.chain(found.series.precision.finite().map(tail)))
    }
}

//! What was most likely meant, where equations define no curve.

use std::collections::BTreeSet;

use algebroid_core::{Undefined, Variable};

use super::{Argument, Call};
use crate::diagnostic::quoted;
use crate::object::Object;
use crate::operations::Failure;
use crate::syntax::Span;

/// `curve((t^2, t^3))`, for the entries x² and x³.
fn written_in_t(call: &Call, parts: &[(Object, Span)], coordinate: usize) -> Option<String> {
    let map = [(Variable::Coordinate(coordinate), Variable::T.into())];
    let entry = |part: &(Object, Span)| part.0.as_expression(call.budget).ok()??.substitute(&map, call.budget).ok();
    let branch = Object::tuple(parts.iter().map(entry).collect::<Option<Vec<_>>>()?);
    let text = call.context.result(branch).text(call.budget).ok()?;
    Some(format!("curve({})", text.split("  # ").next()?))
}

pub(super) fn on_equations(call: &Call, parts: &[(Object, Span)], at: Option<&Argument>, failure: Failure) -> Failure {
    let entries = at.and_then(|at| at.object.as_sequence()).unwrap_or_default();
    if entries.iter().any(|entry| matches!(entry, Object::Infinity)) {
        return failure.with_help(
            "a point at infinity has homogeneous coordinates, as in `curve(y - x^3, at = (0 : 1 : 0))`; \
            `places(f, x = inf)` expands y there",
        );
    }
    use Undefined::*;
    let Some(why @ (NotACurve { .. } | NotReduced { .. } | RepeatedFactor { .. } | EmbeddedComponent)) =
        failure.undefined()
    else {
        return failure;
    };
    let expressions = parts.iter().filter_map(|part| if let Object::Expression(e) = &part.0 { Some(e) } else { None });
    let variables = expressions.flat_map(|expression| expression.variables());
    let used: BTreeSet<usize> = variables
        .filter_map(|variable| if let Variable::Coordinate(index) = variable { Some(*index) } else { None })
        .collect();
    let names: Vec<String> = used.iter().map(|index| call.context.environment.coordinates().name(*index)).collect();
    if let (Some(&only), 1, 2..) = (used.first(), used.len(), parts.len()) {
        let example = written_in_t(call, parts, only).filter(|text| !quoted(text).contains('…'));
        let example = example.unwrap_or_else(|| "curve((t^2, t^3))".into());
        return failure
            .with_help(format!("these were read as equations; a branch is written in `t`, as in `{example}`"));
    }
    if matches!(why, NotACurve { dimension: 2.. }) && used.len() == parts.len() + 1 {
        return failure
            .with_help(format!("for a curve in these coordinates alone, first write `coords {}`", names.join(", ")));
    }
    if matches!(why, NotACurve { dimension: 2 }) && (parts.len(), used.len()) == (1, 3) {
        return failure.with_help("for a projective curve, name a point, as in `curve(y^2 z - x^3, at = (0 : 0 : 1))`");
    }
    failure
}

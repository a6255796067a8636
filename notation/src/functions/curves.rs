//! Making curves, and taking them apart.

use algebroid_core::{Curve, Defined, Error, Expression, Number, Undefined, Variable};

use super::{Call, Function, Group, advice, series, whole};
use crate::diagnostic::{Code, counted, quoted};
use crate::object::{Object, is_t};
use crate::operations::{Failure, Fallible};
use crate::syntax::{Operator, Span};

pub(super) static GROUP: Group = Group {
    title: "Curves",
    functions: &[
        Function::new(&["curve(b1, b2, …)", "curve(f = g, at = point)", "curve(f1, f2, …, at = point)", "curve(semigroup = list, intersections = matrix)", "curve(exponents = list, intersections = matrix)"], curve)
            .defined(
                "A reduced curve germ, from its branches or from its equations. A branch is a tuple of polynomials \
                or rational functions in `t` that vanish at 0. It can also be written `x = t^4, y = t^6`, or as a Puiseux series \
                `y = x^(3/2)`. One equation gives a plane curve and several give a \
                space curve, at the origin unless `at` names another point, which for a plane curve may be one at \
                infinity such as `(0 : 1 : 0)`; written factors give their branches in \
                the written order. A list can stand for the branches or the equations. A series from \
                `parametrization` counts up to its last known term. `semigroup` or `exponents` gives the simplest plane \
                branch with those generators or characteristic exponents; with a list for each branch and their \
                `intersections`, several.",
            )
            .example("curve((t^2, t^3), (t^3, t^2))\ndelta(curve(y^2 = x^5))"),
        Function::new(&["branches([C])"], branches)
            .defined("The list of branches, each as a curve. Conjugate branches count separately.")
            .example("branches(curve((t, 0), (t, t^2)))"),
        Function::new(&["branch(C, i)", "branch(C, i, j, …)"], branch)
            .defined("Branch number `i` as a curve, counting from 1. Several numbers give the union of those branches.")
            .example("C = curve((t, 0), (t^2, t^3))\nbranch(C, 2)"),
        Function::new(&["union(C, D, …)"], |call| union(call, &call.spread(0)?))
            .defined("The curve with the branches of `C` followed by those of `D`. They must have none in common.")
            .example("delta(union(curve((t^2, t^3)), curve((t, 0))))"),
    ],
};

fn branches(call: &Call) -> Fallible<Object> {
    let curve = call.curve(0)?;
    call.context.rely_on(&curve);
    let each = (0..curve.branch_count()).map(|branch| curve.select(&[branch], call.budget).map(Object::Curve));
    Ok(Object::list(each.collect::<Result<Vec<_>, _>>()?))
}

fn branch(call: &Call) -> Fallible<Object> {
    let curve = call.curve(0)?;
    Ok(Object::Curve(curve.select(&call.branch_numbers(1, curve.branch_count())?, call.budget)?))
}

fn union(call: &Call, parts: &[(Object, Span)]) -> Fallible<Object> {
    let mut whole: Option<Curve> = None;
    for (part, span) in parts {
        let part = &super::implied_curve(call.context, part.clone(), *span)?;
        let Object::Curve(part) = part else { return Err(call.mismatch("a curve", part, *span)) };
        whole = Some(match whole {
            Some(whole) if whole.dimension() != part.dimension() => {
                return Err(other_space(part.dimension(), whole.dimension()).at(*span));
            }
            Some(whole) => whole.union(part, call.budget)?,
            None => part.clone(),
        });
    }
    Ok(Object::Curve(whole.ok_or(Undefined::NoBranches)?))
}

fn other_space(found: usize, expected: usize) -> Failure {
    let message =
        format!("this has {}, but the first branch has {expected}", counted(found, "coordinate", "coordinates"));
    Failure::new(Code::Dimension, message)
        .with_help("all branches lie in one space; write 0 for a coordinate that vanishes")
}

fn has_variable(object: &Object, wanted: fn(&Variable) -> bool) -> bool {
    match object {
        Object::Expression(expression) => expression.variables().iter().any(wanted),
        _ => matches!(object, Object::Series(_)) && wanted(&Variable::T),
    }
}

fn curve(call: &Call) -> Fallible<Object> {
    if let Some(simplest) = super::topological::curve(call)? {
        return Ok(simplest);
    }
    let (mut parts, mut at, arguments) = (Vec::new(), None, series::with_branches(call)?);
    for argument in &arguments {
        let span = argument.span;
        match (&argument.object, &argument.left) {
            (_, None) if argument.label.is_some() && at.is_none() => at = Some(argument),
            _ if argument.label.is_some() => return Err(Failure::wrong_type("`at` is given twice").at(span)),
            (right, Some(left)) => {
                let difference = call.context.arithmetic().binary(left, Operator::Subtract, right);
                parts.push((difference.map_err(|failure| failure.at(span))?, span));
            }
            (Object::List(list) | Object::Tuple(list), _) if !is_branch(list.items()) => {
                parts.extend(list.items().iter().map(|item| (item.clone(), span)));
            }
            (object, _) => parts.push((object.clone(), span)),
        }
    }
    let objects: Vec<Object> = parts.iter().map(|part| part.0.clone()).collect();
    // `curve(t^2, t^3)` can only mean one branch.
    if parts.len() > 1 && is_branch(&objects) && objects.iter().any(|entry| has_variable(entry, is_t)) {
        parts = vec![(Object::tuple(objects), parts[0].1.to(parts[parts.len() - 1].1))];
    }
    match (parts.first().map(|part| &part.0), at) {
        (None, _) => Err(Undefined::NoBranches.into()),
        (Some(Object::Curve(_) | Object::List(_) | Object::Tuple(_)), Some(at)) => {
            Err(Failure::wrong_type("`at` is for equations; a parametrized curve lies at the origin").at(at.span))
        }
        (Some(Object::Curve(_)), _) => union(call, &parts),
        (Some(Object::List(_) | Object::Tuple(_)), _) => from_branches(call, &parts),
        (_, Some(at)) if whole::is_projective(&at.object) => whole::germ(call, &parts, at),
        _ => from_equations(call, &parts, at).map_err(|failure| advice::on_equations(call, &parts, at, failure)),
    }
}

/// Whether a list is one branch, rather than a list of branches or of equations.
fn is_branch(entries: &[Object]) -> bool {
    let any = |wanted| entries.iter().any(|entry| has_variable(entry, wanted));
    !entries.is_empty()
        && !entries.iter().any(|entry| matches!(entry, Object::List(_) | Object::Tuple(_) | Object::Curve(_)))
        && (any(is_t) || !any(|v| matches!(v, Variable::Coordinate(_))))
}

fn from_branches(call: &Call, parts: &[(Object, Span)]) -> Fallible<Object> {
    let mut branches: Vec<Vec<Expression>> = Vec::new();
    for (part, span) in parts {
        let entries = part.as_sequence().ok_or_else(|| call.mismatch("a branch such as `(t^2, t^3)`", part, *span))?;
        if let Some(first) = branches.first().filter(|first| first.len() != entries.len()) {
            return Err(other_space(entries.len(), first.len()).at(*span));
        }
        let series = |entry: &Object| {
            entry.as_truncated(call.budget)?.ok_or_else(|| call.mismatch("a series in `t`", entry, *span))
        };
        branches.push(entries.iter().map(series).collect::<Fallible<_>>()?);
    }
    let culprit = |variable: &Variable| {
        branches.iter().position(|branch| branch.iter().any(|e| e.variables().contains(variable)))
    };
    let made = Curve::from_branches(branches.clone(), call.context.setting(), call.budget);
    made.map(Object::Curve).map_err(|error| {
        use Undefined::*;
        let branch = match &error {
            Error::Undefined(NotAtOrigin { branch, .. } | ConstantBranch { branch } | NotPrimitive { branch, .. }) => {
                Some(*branch)
            }
            Error::Undefined(RepeatedBranch { second, .. }) => Some(*second),
            Error::Undefined(UnexpectedVariable(variable)) => culprit(variable),
            _ => None,
        };
        branch
            .and_then(|branch| parts.get(branch))
            .into_iter()
            .fold(error.into(), |failure: Failure, part| failure.at(part.1))
    })
}

fn from_equations(call: &Call, parts: &[(Object, Span)], at: Option<&super::Argument>) -> Fallible<Object> {
    let equations = parts.iter().map(|(part, span)| {
        part.as_expression(call.budget)?.ok_or_else(|| call.mismatch("a branch or an equation", part, *span))
    });
    let equations: Vec<Expression> = equations.collect::<Fallible<_>>()?;
    let used = equations.iter().flat_map(Expression::variables).filter_map(|variable| match variable {
        Variable::Coordinate(index) => Some(index + 1),
        _ => None,
    });
    let declared = call.context.environment.coordinates().declared_count();
    // One of several equations that comes to zero, as 3z does over GF(3), may have taken the third coordinate with it.
    let has_zero = equations.len() > 1 && equations.iter().any(|f| f.as_number().is_some_and(|n| n.is_zero()));
    let mut dimension = used.max().unwrap_or(0).max(declared.unwrap_or(2 + usize::from(has_zero)));
    let point = at.map(|at| {
        let entries =
            at.object.as_sequence().and_then(|all| all.iter().map(Object::as_number).collect::<Option<Vec<Number>>>());
        let point = entries.ok_or_else(|| call.mismatch("a point such as `(1, 2)`", &at.object, at.span))?;
        if point.len() < dimension || declared.is_some() && point.len() > dimension {
            let message =
                format!("the point has {}, not {dimension}", counted(point.len(), "coordinate", "coordinates"));
            return Err(Failure::new(Code::Dimension, message).at(at.span));
        }
        dimension = point.len();
        Ok(point)
    });
    let (point, setting) = (point.transpose()?, call.context.setting());
    let object = |defined| match defined {
        Defined::Curve(curve) => Object::Curve(curve),
        Defined::Unsolved(unsolved) => Object::Unsolved(unsolved),
    };
    Defined::by_equations(equations, dimension, point, setting, call.budget).map(object).map_err(|error| match error {
        Error::Undefined(Undefined::MissesPoint { equation, .. }) if equation < parts.len() => {
            Failure::from(error).at(parts[equation].1)
        }
        Error::Undefined(Undefined::NotACurve { .. }) if parts.len() == 1 && parts[0].0.as_number().is_some() => {
            let constant = call.context.result(parts[0].0.clone()).text(call.budget).unwrap_or_default();
            Failure::new(
                Code::NotACurve,
                format!("the equation is the constant {}, so it defines no curve", quoted(&constant)),
            )
        }
        Error::Undefined(Undefined::NotACurve { dimension: 0 }) if dimension == 2 && parts.len() > 1 => {
            Failure::from(error).with_help("for the union of plane curves, multiply their equations: `curve(f*g)`")
        }
        Error::Undefined(Undefined::UnexpectedVariable(Variable::T)) => Failure::from(error)
            .with_help("an equation is in the coordinates, and a branch is a tuple such as `(t^2, t^3)`"),
        error => error.into(),
    })
}

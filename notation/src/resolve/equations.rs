//! Equations that stand for curves: `curve(y^2 == x^3)` and `milnor(y^2 = x^3)`.

use super::names::Resolver;
use crate::functions::function;
use crate::syntax::{Expr, ExprKind, Link, Operator, Span, canonical};

/// The parameters, in any signature, that a curve can stand for.
const CURVES: [&str; 4] = ["C", "D", "I", "S"];
/// The functions whose first argument is the polynomial of a whole curve.
const OF_WHOLE_CURVES: [&str; 3] = ["genus", "singularities", "places"];

/// The sides of `a = b` or `a == b`.
fn sides(expr: &Expr) -> Option<(&Expr, &Expr)> {
    match &expr.kind {
        ExprKind::Equation(left, right) => Some((left, right)),
        ExprKind::Chain(left, links) if links.len() == 1 && links[0].operator == Operator::Equal => {
            Some((left, &links[0].operand))
        }
        _ => None,
    }
}

/// A resolved expression with `a - b` for each equation that it is or lists.
fn as_differences(expr: Expr) -> Expr {
    if let Some((left, right)) = sides(&expr) {
        let span = Span::new(left.span.end, right.span.start);
        let link = Link { operator: Operator::Subtract, span, operand: right.clone() };
        return Expr::new(ExprKind::Chain(Box::new(left.clone()), vec![link]), expr.span);
    }
    let each = |items: Vec<Expr>| items.into_iter().map(as_differences).collect();
    let kind = match expr.kind {
        ExprKind::Group(inner) => ExprKind::Group(Box::new(as_differences(*inner))),
        ExprKind::List(items) => ExprKind::List(each(items)),
        ExprKind::Tuple(items) => ExprKind::Tuple(each(items)),
        ExprKind::Comprehension { item, clauses } => {
            ExprKind::Comprehension { item: Box::new(as_differences(*item)), clauses }
        }
        other => other,
    };
    Expr::new(kind, expr.span)
}

impl Resolver<'_> {
    /// The argument of a built-in function, if a curve is wanted in its place and it is not a named one.
    pub fn curve_argument(&mut self, argument: &Expr, builtin: &str, position: usize) -> Option<Expr> {
        let parameters = function(builtin)?.parameters();
        let parameters: Vec<&str> = parameters.iter().map(|name| name.trim_matches(['[', ']'])).collect();
        if let ExprKind::Equation(left, _) = &argument.kind {
            let is_label = matches!(&left.kind, ExprKind::Name(text, _)
                if parameters.contains(&&*canonical(text)) || self.operand(text).is_none());
            if is_label || builtin == "curve" {
                return None;
            }
        }
        if builtin == "curve" {
            let resolved = self.expression(argument);
            // The sides stay apart, since `x == t^2` is a coordinate of a branch.
            return Some(match sides(&resolved) {
                Some((left, right)) => {
                    Expr::new(ExprKind::Equation(Box::new(left.clone()), Box::new(right.clone())), resolved.span)
                }
                None => as_differences(resolved),
            });
        }
        let is_curve =
            CURVES.contains(parameters.get(position)?) || position == 0 && OF_WHOLE_CURVES.contains(&builtin);
        is_curve.then(|| as_differences(self.expression(argument)))
    }
}

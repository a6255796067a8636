//! Polynomials, forms and elements.

use algebroid_core::{Error, Expression, Shape, Undefined, Variable};

use super::{Call, Function, Group};
use crate::diagnostic::quoted;
use crate::formula::{Printer, Style};
use crate::object::{Object, Role, branch_variables, in_one_t, subscript};
use crate::operations::{Failure, Fallible};
use crate::syntax::Span;

const PULLBACK_TERMS: i64 = 10;

pub(super) static GROUP: Group = Group {
    title: "Elements",
    functions: &[
        Function::new(&["v(e, [C])"], valuation)
            .alias(&["valuation"])
            .defined(
                "The value of a polynomial, quotient, form or element: its order in `t` on each branch, or `inf` \
                where it vanishes identically. A form is pulled back with a factor `t`, so that v(dx) = v(x) in \
                characteristic 0.",
            )
            .example("C = curve((t^4, t^6 + t^7))\nv(y^2 - x^3)\nv(2x dy - 3y dx)"),
        Function::new(&["pullback(e, [C], [terms])"], pullback)
            .defined("The series of `e` on each branch, through `terms` orders past the leading one (10 by default).")
            .example("C = curve((t^4, t^6 + t^7))\npullback(y^2 - x^3)"),
        Function::new(&["element(s1, …, sr)"], element)
            .defined(
                "The element of the total ring of fractions with these Laurent polynomials in `t` on the branches.",
            )
            .example("C = curve((t, 0), (0, t))\nelement(t, 0) in C\nv(element(t^-1, 1) * x)"),
        Function::new(&["d(f)"], |call| derived(call, call.expression(0)?.differential(call.budget)?))
            .defined("The differential of a function, as a form in `dx`, `dy`, ….")
            .example("d(y^2 - x^3)"),
        Function::new(&["diff(f, x)"], diff)
            .defined("The partial derivative by a coordinate, a parameter, `t` or one of `t_1`, `t_2`, ….")
            .example("diff(y^2 - x^3, x)"),
        Function::new(&["subs(e, x = value, …)"], subs)
            .defined(
                "Replaces coordinates, parameters, `t` or `t_1`, `t_2`, …, all at once, in an expression or in each \
                entry of a list. A value for `t` also goes to each of `t_1`, `t_2`, … that is given none. \
                On a family of curves or ideals it gives values to parameters, and so picks a member.",
            )
            .example("subs(y^2 - x^3, x = t^2, y = t^3 + t^4)"),
        Function::new(&["expand(e)"], expand)
            .defined("Multiplies out. Otherwise products and large powers are kept as they were written.")
            .example("expand((y - x)(y + x)^2)"),
    ],
};

fn valuation(call: &Call) -> Fallible<Object> {
    let (element, curve) = (call.expression(0)?, call.curve(1)?);
    let value = curve.valuation(&element, call.budget).map_err(|error| about_first(call, error))?;
    call.context.rely_on_expression(&element);
    Ok(call.context.accept(&curve, value).into())
}

fn about_first(call: &Call, error: Error) -> Failure {
    let span = call.optional(0).filter(|_| matches!(error, Error::Undefined(_))).map(|argument| argument.span);
    span.into_iter().fold(error.into(), Failure::at)
}

fn pullback(call: &Call) -> Fallible<Object> {
    let (element, curve) = (call.expression(0)?, call.curve(1)?);
    let terms = if call.optional(2).is_some() { call.integer(2)?.max(0) } else { PULLBACK_TERMS };
    let series = curve.algebraic_pullback(&element, terms, call.budget).map_err(|error| about_first(call, error))?;
    call.context.rely_on(&curve);
    Ok(Object::list_as(Role::Pullback, series))
}

fn element(call: &Call) -> Fallible<Object> {
    let entries = call.spread(0)?.into_iter().map(|(entry, span)| {
        entry.as_truncated(call.budget)?.ok_or_else(|| call.mismatch("a Laurent polynomial in `t`", &entry, span))
    });
    let entries: Vec<Expression> = entries.collect::<Fallible<_>>()?;
    if entries.is_empty() {
        return Err(Failure::wrong_type("an element needs an entry for each branch"));
    }
    Ok(Expression::element(entries)?.into())
}

fn derived(call: &Call, expression: Expression) -> Fallible<Object> {
    Ok(call.context.arithmetic().reduced(expression)?.into())
}

fn variable(call: &Call, object: &Object, span: Span) -> Fallible<Variable> {
    if let Object::Expression(expression) = object
        && let Shape::Polynomial(polynomial) = expression.shape()
        && let [([(variable, 1)], coefficient)] = polynomial.terms().take(2).collect::<Vec<_>>()[..]
        && coefficient.is_one()
    {
        return Ok(variable.clone());
    }
    Err(call.mismatch("a coordinate, a parameter or `t`", object, span))
}

fn diff(call: &Call) -> Fallible<Object> {
    let (function, by) = (call.formal(0)?, call.get(1)?);
    let by = variable(call, &by.object, by.span)?;
    if by == Variable::T || stands_for_t(&by, &function) {
        return derived(call, in_one_t(&function, call.budget)?.derivative(&Variable::T, call.budget)?);
    }
    derived(call, function.derivative(&by, call.budget)?)
}

/// Whether it is a t with a subscript, in an expression that has a plain t and no other subscript.
fn stands_for_t(variable: &Variable, expression: &Expression) -> bool {
    let has_t = expression.variables().contains(&Variable::T) || expression.branch_count().is_some();
    has_t
        && subscript(variable).is_some()
        && branch_variables(expression.variables()).iter().all(|own| *own == variable)
}

fn expand(call: &Call) -> Fallible<Object> {
    let fraction = call.formal(0)?.expand(call.budget)?;
    let divisor = Expression::from(fraction.denominator).power(-1, call.budget)?;
    derived(call, Expression::product(vec![fraction.numerator.into(), divisor], call.budget)?)
}

fn subs(call: &Call) -> Fallible<Object> {
    let (target, _) = (call.get(0)?, call.get(1)?);
    let family =
        if let Object::ValueSet(set) = &target.object { Some(set.ideal().clone()) } else { target.object.as_ideal() };
    let mut map: Vec<(Variable, Expression)> = Vec::new();
    for argument in call.all().skip(1) {
        let left =
            argument.left.as_ref().ok_or_else(|| call.mismatch("`name = value`", &argument.object, argument.span))?;
        let variable = variable(call, left, argument.span)?;
        let environment = call.context.environment;
        let is_known = match (&family, &variable) {
            (Some(ideal), Variable::Parameter(name)) => ideal.parameters().contains(name),
            (Some(_), _) => false,
            (_, Variable::Parameter(name)) => {
                subscript(&variable).is_some() || environment.get(name).is_some() || holds(&target.object, &variable)
            }
            _ => true,
        };
        let is_repeated = map.iter().any(|entry| entry.0 == variable);
        if is_repeated || !is_known {
            let name = Printer::new(environment.coordinates(), call.budget).variable(&variable).render(Style::Plain);
            let why = match family {
                _ if is_repeated => "is replaced twice",
                Some(_) => "is not a parameter of this family",
                _ => "is neither a coordinate nor a parameter",
            };
            return Err(Failure::wrong_type(format!("{} {why}", quoted(&name))).at(argument.span));
        }
        map.push((variable, call.as_formal(&argument.object, argument.span)?));
    }
    substituted(call, &target.object, &map, target.span)
}

/// Whether a variable occurs in it. The parameters of `family` occur without having been declared.
fn holds(object: &Object, variable: &Variable) -> bool {
    match object {
        Object::Expression(expression) => expression.variables().contains(variable),
        Object::List(list) | Object::Tuple(list) => list.items().iter().any(|item| holds(item, variable)),
        _ => false,
    }
}

fn substituted(call: &Call, target: &Object, map: &[(Variable, Expression)], span: Span) -> Fallible<Object> {
    let each =
        |items: &[Object]| items.iter().map(|item| substituted(call, item, map, span)).collect::<Fallible<Vec<_>>>();
    let on_curve = || {
        let entries = map.iter().map(|(variable, image)| Ok((variable.clone(), in_one_t(image, call.budget)?)));
        entries.collect::<Fallible<Vec<_>>>()
    };
    match target {
        Object::Curve(curve) => Ok(Object::Curve(curve.substitute(&on_curve()?, call.budget)?)),
        Object::List(list) => each(list.items()).map(Object::list),
        Object::Tuple(list) => each(list.items()).map(Object::tuple),
        Object::Integer(_) | Object::Number(_) => Ok(target.clone()),
        Object::Ideal(ideal) => Ok(Object::Ideal(ideal.substitute(&on_curve()?, call.budget)?)),
        Object::ValueSet(set) => Ok(Object::ValueSet(set.ideal().substitute(&on_curve()?, call.budget)?.values())),
        _ => derived(call, replaced(call, &call.as_formal(target, span)?, map)?),
    }
}

fn replaced(call: &Call, expression: &Expression, map: &[(Variable, Expression)]) -> Fallible<Expression> {
    let numbered = branch_variables(expression.variables());
    // The first entry for a variable counts, so these additions change nothing that was given.
    let mut map = map.to_vec();
    let names_for_t: Vec<_> = map.iter().filter(|entry| stands_for_t(&entry.0, expression)).cloned().collect();
    if let Some((_, image)) = map.iter().find(|entry| entry.0 == Variable::T).cloned() {
        map.extend(numbered.iter().map(|&variable| (variable.clone(), image.clone())));
    } else if let [(_, image)] = &names_for_t[..] {
        map.push((Variable::T, image.clone()));
    }
    let result = expression.substitute(&map, call.budget).map_err(|error| match error {
        Error::Undefined(Undefined::DivisionByZero) => {
            Failure::from(error).with_help("a divisor becomes zero under this substitution")
        }
        error => error.into(),
    })?;
    // The next `subs` or `==` would take the variable that is left for t itself.
    let left = branch_variables(result.variables());
    if numbered.len() > 1 && !left.is_empty() && result.variables().contains(&Variable::T) {
        return Err(Failure::wrong_type("this leaves `t` beside a `t` with a subscript")
            .with_help("replace all of them at once, as in `subs(P, t_1 = t, t_2 = t^2)`"));
    }
    Ok(result)
}

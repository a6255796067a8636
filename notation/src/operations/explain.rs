//! The errors of the algebra, in the user's terms.

use algebroid_core::{Budget, Error, Expression, GaveUp, Limit, Undefined, Unsupported, Variable};

use crate::diagnostic::{Code, Diagnostic, counted, quoted};
use crate::formula::{Printer, Style};
use crate::limits::MEMORY_VARIABLE;
use crate::object::Coordinates;
use crate::syntax::Span;

/// A code, a message, and help or an empty string.
type Words = (Code, String, String);

fn words(code: Code, message: impl Into<String>, help: impl Into<String>) -> Words {
    (code, message.into(), help.into())
}

pub fn explain(error: &Error, span: Span, coordinates: &Coordinates) -> Diagnostic {
    let (code, message, help) = match error {
        Error::Undefined(why) => undefined(why, coordinates),
        Error::GaveUp(why) => gave_up(why),
    };
    Diagnostic { help: (!help.is_empty()).then_some(help), ..Diagnostic::error(code, span, message) }
}

fn gave_up(why: &GaveUp) -> Words {
    match why {
        GaveUp::Cancelled => words(Code::Interrupted, "the computation was stopped", ""),
        GaveUp::Deadline => words(Code::Timeout, "the time limit was reached", "raise it with `--timeout`"),
        GaveUp::Memory { limit } => words(
            Code::Memory,
            format!("this needs more memory than the limit of {} MiB", limit >> 20),
            format!("raise it with `--memory`, or with the environment variable {MEMORY_VARIABLE}, as in `16G`"),
        ),
        GaveUp::Limit { what, limit } => {
            let (before, after, cure) = match what {
                Limit::Degree => ("an exponent or order is larger than", "", ""),
                Limit::Terms => ("a polynomial or series has more than", " terms", ": leave products unexpanded"),
                Limit::IntegerBits => ("an integer has more than", " bits", ""),
                Limit::Depth => ("an expression or ideal is nested more than", " levels deep", ""),
                Limit::Branches => ("the curve has more than", " branches", ""),
                Limit::Points => ("there are more than", " points", ": ask for `generators`, or test with `in`"),
                Limit::FieldDegree => ("the algebraic numbers need a field of degree above", "", ""),
                _ => ("a size is larger than", "", ""),
            };
            words(
                Code::Limit,
                format!("{before} {limit}{after}, which is the limit"),
                format!("the limit is fixed{cure}"),
            )
        }
        _ => words(
            Code::Limit,
            "independent random choices kept giving different answers, so none is shown",
            "fix the parameters with `subs`, or use `arithmetic exact`",
        ),
    }
}

fn undefined(why: &Undefined, coordinates: &Coordinates) -> Words {
    use Undefined::*;
    let shown = |expression: &Expression| {
        quoted(&Printer::new(coordinates, &Budget::unlimited()).expression(expression).render(Style::Plain))
    };
    let branches = |count: &usize| counted(*count, "branch", "branches");
    match why {
        DivisionByZero => words(Code::DivisionByZero, "division by zero", ""),
        ZeroDivisor { branch } => words(
            Code::DivisionByZero,
            format!("a divisor vanishes on the whole of branch {}", branch + 1),
            "only what is nonzero on every branch can divide",
        ),
        NotPrime => words(Code::WrongType, "the characteristic must be a prime below 2^63", ""),
        MixedCharacteristics => words(
            Code::WrongType,
            "coefficients of different characteristics meet here",
            "a curve keeps the field it was made in; give the same `field` statement before using it",
        ),
        Dimension { expected, found } if found > expected => words(
            Code::Dimension,
            format!(
                "`{}` is coordinate {found}, but the curve lies in a space of dimension {expected}",
                coordinates.name(found - 1)
            ),
            "",
        ),
        Dimension { expected, found } => {
            words(Code::Dimension, format!("expected {expected} coordinates, found {found}"), "")
        }
        BranchCount { expected, found } => words(
            Code::Dimension,
            format!("found {} for {}", counted(*found, "entry", "entries"), branches(expected)),
            "values and elements have one entry for each branch",
        ),
        NoSuchBranch { index, count } => {
            words(Code::Dimension, format!("there is no branch {}: the curve has {}", index + 1, branches(count)), "")
        }
        UnexpectedVariable(variable) => words(
            Code::WrongType,
            format!("{} has no meaning here", shown(&variable.clone().into())),
            match variable {
                Variable::T => "`t` is the variable of a parametrization; `element(…)` makes series in `t` an element",
                Variable::Coordinate(_) => "parametrizations and elements are written in `t`",
                Variable::Differential(_) => "a function is needed, not a form",
                Variable::Parameter(_) => "give the parameter a value with `subs`",
            },
        ),
        MixedDegrees => words(Code::WrongType, "a function and a form cannot be added", "is a differential missing?"),
        NotAtOrigin { branch, coordinate } => words(
            Code::NotAtOrigin,
            format!("`{}` does not vanish at t = 0 on branch {}", coordinates.name(*coordinate), branch + 1),
            "every branch starts at the origin: subtract the point, and leave out poles",
        ),
        MissesPoint { value, .. } => words(
            Code::NotAtOrigin,
            format!("the curve misses the point: there the equation has the value {}", shown(value)),
            "choose a point of the curve, as in `curve(y^2 - x^3, at = (1, 1))`",
        ),
        ConstantBranch { branch } => {
            words(Code::NotACurve, format!("branch {} is a point: all its coordinates are 0", branch + 1), "")
        }
        NoBranches => words(Code::NotACurve, "a curve needs at least one branch", ""),
        NotACurve { dimension: 0 } => words(Code::NotACurve, "the equations define a point, not a curve", ""),
        NotACurve { dimension } => words(
            Code::NotACurve,
            match dimension {
                2 => "the equations define a surface, not a curve".into(),
                _ => format!("the equations define a germ of dimension {dimension}, not a curve"),
            },
            "a curve in n coordinates needs at least n − 1 independent equations",
        ),
        RepeatedFactor { factor } => words(
            Code::NotReduced,
            format!("the curve is not reduced: the factor {} is repeated", shown(factor)),
            "write each factor once",
        ),
        NotReduced { multiplicity, reduced } => words(
            Code::NotReduced,
            match reduced {
                Some(reduced) => format!(
                    "the curve is not reduced: its ideal has multiplicity {multiplicity}, its branches only {reduced}"
                ),
                None => {
                    format!("the curve is not reduced: its multiplicity {multiplicity} counts a branch more than once")
                }
            },
            "give generators of the radical",
        ),
        EmbeddedComponent => words(
            Code::NotReduced,
            "the curve is not reduced: its ideal has an embedded component at the point",
            "give generators of the radical",
        ),
        NotPrimitive { branch, covers } => words(
            Code::NotPrimitive,
            format!("parametrization {} is not primitive: it covers its branch {covers} times", branch + 1),
            format!("its coordinates are series in one of order {covers}, such as `t^{covers}`; take that as `t`"),
        ),
        RepeatedBranch { first, second } => words(
            Code::RepeatedBranch,
            format!("branches {} and {} are the same branch", first + 1, second + 1),
            "leave one of them out",
        ),
        NotRegular { branch } => words(
            Code::NotRegular,
            format!("the ideal vanishes on the whole of branch {}", branch + 1),
            "add a generator that is nonzero on that branch",
        ),
        ForeignElement => words(
            Code::WrongType,
            "this element was found on another curve, and has no series on a branch of this one",
            "an element from `basis`, `witness` or `reduce` follows its own branches through `branch`, `union` and `project`",
        ),
        DifferentCurves => words(
            Code::WrongType,
            "these belong to different curves",
            "`ideal(…)` is made on the current curve, which `use C` chooses; value sets of any two curves compare",
        ),
        NotNested => words(
            Code::Unsupported,
            "the second ideal does not lie in the first, so their quotient is not defined",
            "`length(I, J)` needs `J <= I`",
        ),
        NotAValue => words(Code::Unsupported, "this is not a value of the set", "`decompose(S, a)` shows why"),
        NotInIdeal { index } => words(Code::Unsupported, format!("element {} is not in the ideal", index + 1), ""),
        NoReducedCurve => words(Code::NotReduced, "the equations define no reduced curve", ""),
        NoSuchClass(why) => {
            let (message, help) = super::obstruction::obstruction(*why);
            words(Code::NotACurve, message, help)
        }
        Unsupported(what) => unsupported(*what),
        _ => words(Code::Unsupported, "this has no defined answer", ""),
    }
}

fn unsupported(what: Unsupported) -> Words {
    let (message, help) = match what {
        Unsupported::NotCompleteIntersection => (
            "this is defined for complete intersections, and the curve is not known to be one",
            "`deligne(C)` is defined for every curve",
        ),
        Unsupported::NotPlane => (
            "this is defined for plane curves only",
            "the curve lies in no smooth surface: its embedding dimension is above 2",
        ),
        Unsupported::NotIrreducible => ("this is defined for one branch only", "pick one with `branch(C, 1)`"),
        Unsupported::SeveralParameters => {
            ("this needs a family with one parameter", "fix all but one with `subs`, as in `subs(C, b = 1)`")
        }
        Unsupported::NoParameter => {
            ("the curve has no parameter", "declare one with `param a`, and use it in a branch")
        }
        Unsupported::ParameterInEquation => (
            "this needs a family of parametrizations, and here the parameter is in an equation",
            "pick a member with `subs`, as in `subs(C, a = 1)`",
        ),
        Unsupported::BranchesOfFamily => (
            "the branches of an equation with a parameter have no numbering that lasts from one member to another",
            "take all branches of the equation or of some written factors, or pick a member with `subs`",
        ),
        Unsupported::PositiveCharacteristic => ("this is defined in characteristic 0 only", ""),
        Unsupported::NeedsExactField => (
            "this needs exact coefficients, and the branches are known only at random primes or parameter values",
            "fix the parameters with `subs`; branches that need a very large field of constants can be studied over `GF(p)`",
        ),
        Unsupported::AlgebraicInParameter => (
            "the coefficients are algebraic functions of the parameter, which can be shown but not computed with",
            "make them rational, as `subs(C, a = b^2)` does for y² = a·x², or pick a member",
        ),
        Unsupported::NotPolynomial => ("this needs a polynomial, not an element, a quotient or an infinite series", ""),
        Unsupported::NotHomogeneous => (
            "a plane curve needs a polynomial in the first two coordinates, or a homogeneous one in three",
            "to use other coordinates, declare them first, as in `coords x, z`",
        ),
        Unsupported::NotReal => ("this needs real coefficients", ""),
        Unsupported::WildBranch => (
            "the characteristic divides the ramification of a branch, which is then not expanded in a root",
            "`parametrization(C, 10)` gives its series in `t`",
        ),
        Unsupported::DifferentPoints => ("these germs lie at different points", ""),
        Unsupported::CriticalCurve => (
            "both partial derivatives vanish along a curve, so the Milnor algebra has infinite dimension",
            "`tjurina_basis(C)` is always finite",
        ),
        Unsupported::SmallCharacteristic => (
            "the characteristic is too small for a proof: terms are removed by exponentials of vector fields",
            "they exist in characteristic 0, and where p is at least every entry of `conductor(C)`",
        ),
        Unsupported::RootOfParameter => (
            "the curves are equivalent, but the isomorphism takes a root of a function of the parameter",
            "pick a member with `subs`, or write the parameter as a power, as in `subs(C, a = a^2)`",
        ),
        Unsupported::MultiplierInFamily => (
            "a multiplier ideal is not followed through a family",
            "`strata(C)` shows where the topology changes, and `subs` picks a member",
        ),
        Unsupported::NegativeExponent => ("a multiplier ideal needs an exponent c with 0 ≤ c < 1", ""),
        Unsupported::NoEquation => {
            ("no polynomial equations define just these branches", "`parametrization(C, 10)` gives their series")
        }
        _ => ("this is not defined for such input", ""),
    };
    words(Code::Unsupported, message, help)
}

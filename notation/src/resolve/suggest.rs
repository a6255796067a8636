//! The help for an unknown name.

use super::names::Resolver;
use crate::diagnostic::{Code, Diagnostic, closest, quoted};
use crate::environment::Key;
use crate::functions::{function, functions};
use crate::operations::Failure;
use crate::syntax::{Span, StatementKind, canonical};

/// Bounds on the search, which would otherwise be quadratic in a long file full of errors.
const MOST_CANDIDATES: usize = 500;
const MOST_SUGGESTIONS: usize = 20;

/// Our functions, each with what other systems call it, in lower case and without underscores.
const ELSEWHERE: &[(&str, &str)] = &[
    ("values", "semigroup valuesemigroup semigroupofvalues numericalsemigroup"),
    ("len", "size nops"),
    ("multiplicity", "mult"),
    ("milnor", "mu μ milnornumber"),
    ("tjurina", "tau τ tjurinanumber"),
    ("delta", "δ deltainvariant deltaloc curvedeltainv"),
    ("subs", "subst substitute sub evaluate"),
    ("colon", "quotient colonideal"),
    ("basis", "std standardbasis sagbi"),
    ("jacobian", "jacob jacobianideal"),
    ("diff", "derivative"),
    ("sort", "sorted"),
    ("curve", "affinecurve planecurve projectivecurve"),
    ("generators", "minimalgenerators gens mingens"),
    ("intersection_number", "intersectionmultiplicity intersectionnumber intmult"),
    ("singularities", "singularpoints singularlocus slocus singularsubscheme"),
    ("genus", "geometricgenus"),
    ("tangents", "tangentcone tangentlines"),
    ("puiseux", "puiseuxexpansion puiseuxexpansions puiseuxseries"),
    ("parametrization", "hnexpansion parameterization parametrisation"),
    ("integral_basis", "integralclosure icfractions"),
    ("milnor_basis", "milnoralgebra kbase"),
    ("tjurina_basis", "tjurinaalgebra"),
    ("newton_polygon", "newtonpoly"),
    ("alexander", "alexanderpolynomial"),
    ("equation", "implicitize definingpolynomial"),
    ("plot", "implicitplot plotrealcurve"),
    ("random", "randint rand randominteger"),
    ("all", "forall"),
    ("any", "exists"),
];

/// The function that another system has under this name, or that we have in another case or with underscores.
pub(crate) fn our_name_for(name: &str) -> Option<&'static str> {
    let bare = |name: &str| name.replace('_', "").to_lowercase();
    let wanted = bare(name);
    let translated = ELSEWHERE.iter().find(|(_, theirs)| theirs.split(' ').any(|word| word == wanted));
    // One capital is more likely a curve than `d` or `v`.
    let own = || functions().map(|function| function.name).find(|own| own.len() > 1 && bare(own) == wanted);
    translated.map(|(ours, _)| *ours).filter(|ours| function(ours).is_some()).or_else(own)
}

impl Resolver<'_> {
    pub fn report_unknown(&mut self, written: &str, span: Span) {
        let diagnostic = if self.environment.is_withheld(&Key::Coordinates) {
            Failure::withheld().placed(span, self.environment.coordinates())
        } else {
            self.advised(
                Diagnostic::error(Code::UnknownName, span, format!("{} is not defined", quoted(written))),
                written,
            )
        };
        self.diagnostics.push(diagnostic);
    }

    fn advised(&mut self, error: Diagnostic, written: &str) -> Diagnostic {
        let (name, span) = (canonical(written), error.span);
        if self.diagnostics.len() >= MOST_SUGGESTIONS || name.len() > 200 {
            return error;
        }
        if matches!(&self.statement.kind, StatementKind::Define { name: own, .. } if canonical(&own.text) == name) {
            return error.with_help("a function cannot call itself; a list such as `[… for k in 1..n]` repeats");
        }
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        let coordinates = self.environment.coordinates();
        if stem.len() < name.len() && coordinates.index(stem).is_some() {
            let digits = name[stem.len()..].trim_start_matches('_');
            return error.with_help(format!(
                "name your coordinates first, as in `coords {stem}1, {stem}2`; for a power, write `{stem}^{digits}`"
            ));
        }
        if stem == "e" && stem.len() < name.len() {
            return error.with_help(format!("for a power of ten, write `*10^{}`", &name[1..]));
        }
        let bindings = self.environment.bindings().map(|binding| binding.0).take(MOST_CANDIDATES);
        let own =
            self.locals.iter().map(|local| &*local.0).chain(bindings).chain(coordinates.names().iter().map(|n| &**n));
        let known = own.chain(functions().map(|function| -> &str { function.name })).chain(["inf", "true", "false"]);
        if let Some(meant) = our_name_for(&name).or_else(|| closest(&name, known)) {
            return error.with_help(format!("did you mean `{meant}`?")).with_fix(
                format!("Write `{meant}`"),
                span,
                meant,
            );
        }
        let letters = name.chars().filter(|c| c.is_alphabetic()).map(String::from);
        let missing: Vec<String> = letters.filter(|letter| self.operand(letter).is_none()).collect();
        match (&*name, missing.as_slice()) {
            ("print" | "show", _) => error.with_help("an expression on a line of its own shows its result"),
            ("range", _) => error.with_help("a range is `a..b`, with both ends included"),
            ("i" | "I" | "ii", _) => {
                error.with_help(format!("for the imaginary unit, write `{name} = sqrt(-1)` first"))
            }
            ("oo" | "infinity" | "Infinity", _) => error.with_help("write `inf`").with_fix("Write `inf`", span, "inf"),
            ("LIB" | "load" | "loadPackage" | "needsPackage", _) => {
                error.with_help("nothing is loaded: leave this out")
            }
            ("dt", _) => error.with_help("forms are written in `dx`, `dy`, …; `element(t^k)` stands for t^k dt/t"),
            ("O", _) => error.with_help("leave out `O(…)`: a parametrization is exact"),
            (_, [letter]) if letter.chars().all(char::is_lowercase) && name.chars().count() <= 4 => error.with_help(
                format!("give `{letter}` a value with `{letter} = …`, or make it a parameter with `param {letter}`"),
            ),
            _ => error,
        }
    }
}

//! The formula of any object.

use algebroid_core::{
    Answer, Budget, Certainty, Curve, Decomposition, Description, GaveUp, Ideal, Limit, Number, Order, Result, ValueSet,
};

use super::number::Generators;
use super::{ANGLE, CURLY, Formula, Node, PLUS, Sign, Style};
use crate::limits;
use crate::object::{Coordinates, Evaluated, Object, Role};

/// Turns objects into formulas, and keeps what must be said beside them: their certainty, and the names it gave
/// to algebraic numbers.
pub struct Printer<'a> {
    pub(super) coordinates: Coordinates,
    generators: Generators,
    /// The letters for algebraic functions of a parameter, each with its polynomial.
    pub(super) roots: Vec<(Formula, Formula)>,
    budget: &'a Budget,
    certainty: Certainty,
    generic: bool,
    terms: usize,
}

impl<'a> Printer<'a> {
    pub fn new(coordinates: &Coordinates, budget: &'a Budget) -> Self {
        let (coordinates, certainty) = (coordinates.clone(), Certainty::Exact);
        Printer {
            coordinates,
            generators: Generators::default(),
            roots: Vec::new(),
            budget,
            certainty,
            generic: false,
            terms: 0,
        }
    }

    /// A printer for a result and its parts.
    pub fn of(result: &Evaluated, budget: &'a Budget) -> Self {
        Printer { certainty: result.certainty, generic: result.generic, ..Printer::new(&result.coordinates, budget) }
    }

    pub fn budget(&self) -> &'a Budget {
        self.budget
    }

    /// Takes an answer that is going to be shown.
    pub fn accept<T>(&mut self, answer: Answer<T>) -> T {
        self.certainty = self.certainty.max(answer.certainty);
        answer.value
    }

    /// Notes that what is going to be shown rests on another result.
    pub fn accept_result(&mut self, result: &Evaluated) {
        self.certainty = self.certainty.max(result.certainty);
        self.generic |= result.generic;
    }

    /// Notes that facts about this curve are going to be shown.
    pub fn accept_curve(&mut self, curve: &Curve) {
        self.certainty = self.certainty.max(curve.certainty());
        self.generic |= !curve.parameters().is_empty();
    }

    pub fn accept_ideal(&mut self, ideal: &Ideal) {
        self.accept_curve(ideal.curve());
        self.generic |= !ideal.parameters().is_empty();
    }

    pub fn certainty(&self) -> Certainty {
        self.certainty
    }

    pub fn is_generic(&self) -> bool {
        self.generic
    }

    /// Parts are shared, so a short program can make an object that is exponentially long in writing.
    pub(super) fn take_room(&mut self) -> bool {
        self.terms += 1;
        self.terms <= limits::PRINTED_TERMS
    }

    pub fn number(&mut self, number: &Number) -> Formula {
        self.generators.number(number, self.budget)
    }

    /// What the letters for algebraic numbers stand for, in all that was printed so far.
    pub fn legend(&self, style: Style) -> Vec<String> {
        let words = || Formula::text(" is a root of ");
        let root = |(letter, polynomial): &(Formula, Formula)| {
            Formula::row([letter.clone(), words(), polynomial.clone()]).render(style)
        };
        self.roots.iter().map(root).chain(self.generators.legend(style)).collect()
    }

    pub fn objects(&mut self, objects: &[Object]) -> Result<Vec<Formula>> {
        objects.iter().map(|object| self.object(object)).collect()
    }

    /// A value set is written by its generators, so this may compute.
    pub fn object(&mut self, object: &Object) -> Result<Formula> {
        self.budget.check()?;
        let points =
            |pairs: &[(i64, i64)]| Formula::list(pairs.iter().map(|&(i, j)| Formula::point(&[i, j])).collect());
        let formula = match object {
            Object::Bool(truth) => Formula::text(&truth.to_string()),
            Object::Integer(n) => Formula::integer(*n),
            Object::Number(number) => self.number(number),
            Object::Infinity => Formula::order(Order::Infinite),
            Object::Text(text) => string(text),
            Object::Value(value) => Formula::value(value),
            Object::Tuple(list) if matches!(list.role(), Role::Projective) => {
                Formula::ratio(self.objects(list.items())?)
            }
            Object::Tuple(list) => match self.objects(list.items())? {
                mut items if items.len() == 1 => {
                    Formula::tuple(vec![Formula::row([items.remove(0), Formula::text(",")])])
                }
                items => Formula::tuple(items),
            },
            Object::List(list) => Formula::list(self.objects(list.items())?),
            Object::Record(record) => {
                let fields = record.fields().iter().map(|(name, field)| Ok(labelled(name, self.object(field)?)));
                Formula(Node::Bracketed(CURLY, fields.collect::<Result<_>>()?))
            }
            Object::Table(table) => {
                let rows = table.rows.iter().map(|row| self.objects(row).map(Formula::list));
                let mut arguments = vec![Formula::list(rows.collect::<Result<_>>()?)];
                let header = Formula::list(table.header.iter().map(|name| string(name)).collect());
                arguments.extend((!table.header.is_empty()).then_some(header));
                Formula::call("table", arguments)
            }
            Object::Expression(expression) => self.expression(expression),
            Object::Curve(curve) => self.curve(curve)?,
            Object::Unsolved(unsolved) => self.curve(&unsolved.curve(self.budget())?)?,
            Object::Ideal(ideal) => self.ideal(ideal),
            Object::ValueSet(set) => self.value_set(set)?,
            Object::Series(series) => self.algebraic_expansion(series),
            Object::Puiseux(series) => self.puiseux(series),
            Object::Locus(locus) => self.expression(&locus.equation),
            Object::IntegerSeries(series) => self.integer_series(series),
            Object::ResolutionGraph(graph) => {
                let numbered = |k: usize| k as i64 + 1;
                let edges: Vec<_> = graph.edges.iter().map(|&(a, b)| (numbered(a), numbered(b))).collect();
                let multiplicities = graph.divisors.iter().map(|divisor| Formula::integer(divisor.multiplicity));
                let arrows = graph.arrows.iter().map(|&divisor| Formula::integer(numbered(divisor)));
                let fields = vec![
                    labelled("multiplicities", Formula::list(multiplicities.collect())),
                    labelled("edges", points(&edges)),
                    labelled("arrows", Formula::list(arrows.collect())),
                ];
                Formula(Node::Bracketed(CURLY, fields))
            }
            Object::NewtonPolygon(polygon) => {
                Formula(Node::Bracketed(CURLY, vec![labelled("vertices", points(&polygon.vertices))]))
            }
            Object::Decomposition(found) => decomposition(&found.0, &found.1),
            Object::Reduction(_, reduction) => self.expression(&reduction.remainder.element),
            Object::Steps(..) => self.object(&Object::Record(object.as_record().expect("steps have fields")))?,
            Object::Plot(of) => Formula::call("plot", vec![self.object(of)?]),
            Object::Latex(text) => Formula::text(text),
            Object::Function(closure) => Formula::text(&closure.text),
            Object::Builtin(function) => Formula::text(&function.manual()),
        };
        if self.terms > limits::PRINTED_TERMS {
            return Err(GaveUp::Limit { what: Limit::Terms, limit: limits::PRINTED_TERMS as u64 }.into());
        }
        Ok(formula)
    }

    /// As it was written, or else by the first terms of its branches.
    pub fn curve(&mut self, curve: &Curve) -> Result<Formula> {
        self.accept_curve(curve);
        if let Some(situation) = curve.situation().filter(|situation| situation.is_at_infinity()) {
            let at = labelled("at", self.object(&Object::point_of(curve))?);
            return Ok(Formula::call("curve", vec![self.expression(&situation.equation), at]));
        }
        let written: Option<Vec<_>> = (0..curve.branch_count()).map(|branch| curve.written_branch(branch)).collect();
        let mut arguments: Vec<Formula> = if let Some(equations) = curve.written_equations() {
            equations.iter().map(|equation| self.expression(equation)).collect()
        } else if let Some(branches) = written {
            let mut entries =
                |branch: &[_]| self.objects(&branch.iter().cloned().map(Object::Expression).collect::<Vec<_>>());
            branches.into_iter().map(|branch| entries(branch).map(Formula::tuple)).collect::<Result<_>>()?
        } else {
            let order = curve.multiplicities().into_iter().max().unwrap_or(1) + 8;
            match curve.parametrization(order, self.budget) {
                Ok(branches) => branches
                    .iter()
                    .map(|branch| Formula::tuple(branch.iter().map(|series| self.expansion(series)).collect()))
                    .collect(),
                Err(algebroid_core::Error::Undefined(_)) => vec![Formula(Node::Sign(super::ELLIPSIS))],
                Err(error) => return Err(error),
            }
        };
        if curve.written_equations().is_some() && !curve.point().iter().all(|entry| entry.is_zero()) {
            arguments.push(labelled("at", Formula::tuple(curve.point().iter().map(|a| self.number(a)).collect())));
        }
        Ok(Formula::call("curve", arguments))
    }

    fn value_set(&mut self, set: &ValueSet) -> Result<Formula> {
        self.accept_ideal(set.ideal());
        let generators = self.accept(set.generators(self.budget)?).iter().map(|value| Formula::value(value)).collect();
        Ok(match set.ideal().description() {
            Description::Ring => Formula(Node::Bracketed(ANGLE, generators)),
            _ => {
                let semiring = Formula(Node::Sign(Sign("Gamma", "Γ", "\\Gamma ")));
                Formula(Node::Infix(PLUS, vec![Formula(Node::Bracketed(CURLY, generators)), semiring]))
            }
        })
    }
}

fn labelled(name: &str, value: Formula) -> Formula {
    Formula::row([Formula::text(name), Formula(Node::Sign(super::EQUALS)), value])
}

fn string(text: &str) -> Formula {
    let quoted = format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""));
    Formula::either(Formula::text(&quoted), Formula::text(text))
}

fn decomposition(value: &[Order], found: &Decomposition) -> Formula {
    let terms = match found {
        Decomposition::Sum(terms) => terms,
        Decomposition::Unreachable { branch } => {
            let why = format!(" is not a value: no value at least as large has the same entry {}", branch + 1);
            return Formula::row([Formula::value(value), Formula::text(&why)]);
        }
    };
    let infix = |sign, parts: Vec<Formula>, neutral| match parts.is_empty() {
        true => Formula::value(&vec![neutral; value.len()]),
        // A row needs no brackets in the sum around it.
        false => Formula::row([Formula(Node::Infix(sign, parts))]),
    };
    let terms = terms.iter().map(|term| {
        let powers = term.powers.iter().map(|(base, n)| match (base.len(), *n as i64) {
            (1, n @ 2..) => Formula::tuple(vec![Formula::value(base)]).power(n),
            (_, n) => Formula::value(base).power(n),
        });
        let factors = powers.chain(term.generator.as_deref().map(Formula::value)).collect();
        infix(Sign(" ⊙ ", " ⊙ ", " \\odot "), factors, Order::Finite(0))
    });
    Formula::equation(Formula::value(value), infix(Sign(" ⊕ ", " ⊕ ", " \\oplus "), terms.collect(), Order::Infinite))
}

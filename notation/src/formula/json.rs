//! The JSON forms of docs/command-line.md. They are written directly, since integers may have any length.

use algebroid_core::{Budget, Certainty, Decomposition, Order, Result};

use super::{Printer, Style};
use crate::diagnostic::Diagnostic;
use crate::object::{Evaluated, Object, Record};

fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn array<T>(items: impl IntoIterator<Item = T>, each: impl FnMut(T) -> String) -> String {
    format!("[{}]", items.into_iter().map(each).collect::<Vec<_>>().join(", "))
}

fn members<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let fields: Vec<_> = fields.into_iter().map(|(key, value)| format!("{}: {value}", string(key))).collect();
    format!("{{{}}}", fields.join(", "))
}

fn integers(entries: &[i64]) -> String {
    array(entries, i64::to_string)
}

fn value(entries: &[Order]) -> String {
    array(entries, |order| order.finite().map_or_else(|| string("inf"), |n| n.to_string()))
}

fn type_tag(object: &Object) -> String {
    string(&object.type_name().replace(" text", "").replace(' ', "-").to_lowercase())
}

impl Evaluated {
    /// One line of `run --json`.
    pub fn json(&self, line: usize, budget: &Budget) -> Result<String> {
        let mut printer = Printer::of(self, budget);
        let form = form(&self.object, &mut printer)?;
        let text = self.written(&mut printer)?;
        let certainty = if printer.certainty() == Certainty::Exact { "exact" } else { "probable" };
        let mut fields = vec![
            ("line", line.to_string()),
            ("type", type_tag(&self.object)),
            ("value", form),
            ("text", string(&text)),
            ("certainty", string(certainty)),
        ];
        fields.extend(printer.is_generic().then(|| ("generic", true.to_string())));
        Ok(members(fields))
    }
}

impl Diagnostic {
    /// One line of `run --json`.
    pub fn json(&self, line: usize, column: usize) -> String {
        let mut fields = vec![("code", string(self.code.as_str())), ("message", string(&self.message))];
        fields.extend(self.help.as_deref().map(|help| ("help", string(help))));
        members([("line", line.to_string()), ("column", column.to_string()), ("error", members(fields))])
    }
}

fn forms(objects: &[Object], printer: &mut Printer) -> Result<String> {
    Ok(array(objects.iter().map(|object| form(object, printer)).collect::<Result<Vec<_>>>()?, |text| text))
}

fn record_fields(record: &Record, printer: &mut Printer) -> Result<Vec<(&'static str, String)>> {
    record.all_fields().iter().map(|(name, field)| Ok((*name, form(field, printer)?))).collect()
}

pub(super) fn form(object: &Object, printer: &mut Printer) -> Result<String> {
    let budget = printer.budget();
    budget.check()?;
    let text = |printer: &mut Printer| printer.object(object).map(|f| ("text", string(&f.render(Style::Plain))));
    let fields = match object {
        Object::Bool(truth) => return Ok(truth.to_string()),
        Object::Integer(n) => return Ok(n.to_string()),
        Object::Infinity => return Ok(string("inf")),
        Object::Text(text) | Object::Latex(text) => return Ok(string(text)),
        Object::Value(entries) => return Ok(value(entries)),
        Object::Tuple(list) | Object::List(list) => return forms(list.items(), printer),
        Object::Record(record) => return record_fields(record, printer).map(members),
        Object::Number(_) => match object.as_rational() {
            Some(q) if q.is_integer() => return Ok(q.to_string()),
            Some(q) => vec![("numerator", q.numer().to_string()), ("denominator", q.denom().to_string())],
            None => vec![text(printer)?],
        },
        Object::Table(table) => {
            let rows = table.rows.iter().map(|row| forms(row, printer)).collect::<Result<Vec<_>>>()?;
            vec![("header", array(&table.header, |name| string(name))), ("rows", array(rows, |row| row))]
        }
        Object::Curve(curve) => {
            let mut fields = vec![
                text(printer)?,
                ("dimension", curve.dimension().to_string()),
                ("characteristic", curve.setting().characteristic().to_string()),
                ("multiplicities", integers(&curve.multiplicities())),
            ];
            if curve.point_at_infinity().is_some() || !curve.point().iter().all(|entry| entry.is_zero()) {
                fields.push(("point", form(&Object::point_of(curve), printer)?));
            }
            fields
        }
        Object::Puiseux(series) => vec![
            text(printer)?,
            ("ramification", series.ramification.to_string()),
            ("terms", form(&super::puiseux::terms(series), printer)?),
        ],
        Object::ValueSet(set) => vec![
            ("generators", array(printer.accept(set.generators(budget)?), |generator| value(&generator))),
            ("minimum", integers(&printer.accept(set.minimum(budget)?))),
            ("conductor", integers(&printer.accept(set.conductor(budget)?))),
        ],
        Object::IntegerSeries(series) => vec![
            ("terms", array(&series.terms, |(exponents, c)| format!("[{}, {c}]", integers(exponents)))),
            ("over_one_minus_t", series.over_one_minus_t.to_string()),
        ],
        Object::ResolutionGraph(graph) => vec![
            ("multiplicities", array(&graph.divisors, |divisor| divisor.multiplicity.to_string())),
            ("self_intersections", array(&graph.divisors, |divisor| divisor.self_intersection.to_string())),
            ("edges", array(&graph.edges, |(a, b)| format!("[{}, {}]", a + 1, b + 1))),
            ("arrows", array(&graph.arrows, |divisor| (divisor + 1).to_string())),
        ],
        Object::NewtonPolygon(polygon) => vec![
            ("vertices", array(&polygon.vertices, |&(i, j)| integers(&[i, j]))),
            ("support", array(&polygon.support, |&(i, j)| integers(&[i, j]))),
        ],
        Object::Decomposition(decomposition) => match &decomposition.1 {
            Decomposition::Unreachable { branch } => vec![text(printer)?, ("unreachable", (branch + 1).to_string())],
            Decomposition::Sum(terms) => {
                let terms = array(terms, |term| {
                    let powers = array(&term.powers, |(base, n)| format!("[{}, {n}]", value(base)));
                    let generator = term.generator.as_ref().map(|generator| ("generator", value(generator)));
                    members([("powers", powers)].into_iter().chain(generator))
                });
                vec![text(printer)?, ("terms", terms)]
            }
        },
        Object::Reduction(_, reduction) => vec![text(printer)?, ("value", value(&reduction.remainder.value))],
        Object::Steps(..) => record_fields(&object.as_record().expect("steps have fields"), printer)?,
        Object::Plot(of) => vec![("of", form(of, printer)?)],
        _ => vec![text(printer)?],
    };
    Ok(members([("type", type_tag(object))].into_iter().chain(fields)))
}

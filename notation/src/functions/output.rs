//! Tables, pictures, LaTeX and help.

use super::{Call, Function, GROUPS, Group, function};
use crate::diagnostic::{Code, closest, counted, quoted};
use crate::operations::{Failure, Fallible};

use crate::formula::Printer;
use crate::object::{Object, Role, Table};

pub(super) static GROUP: Group = Group {
    title: "Output",
    functions: &[
        Function::new(&["table(rows, [header])"], table)
            .defined(
                "A table from a list of tuples, lists or records. The headings are `header`, or a first row that is \
                all strings, or the fields of the records.",
            )
            .example("table([(k, delta(curve((t^2, t^k)))) for k in [3, 5, 7]], [\"k\", \"delta\"])"),
        Function::new(&["plot([S], [window])"], plot)
            .defined(
                "The picture of a value set, a spectrum, a Newton polygon, or a graph or diagram of a resolution. \
                Of a polynomial, the real \
                points of its curve with the singular ones marked, isolated points too. The `window` is \
                `(x0, x1, y0, y1)`; by default it holds the singular points and those where the curve turns back.",
            )
            .example("plot(values(curve((t, 0), (t^2, t^3))))"),
        Function::new(&["latex(e)"], latex)
            .defined("LaTeX source: a formula for most results, and a TikZ picture for a plot.")
            .example("latex(1/2y^2 - x^3)"),
        Function::new(&["help([name])"], help)
            .defined("The definition of a function, with an example. Without a name, the list of all functions.")
            .example("help(delta)"),
    ],
};

fn strings(items: &[Object]) -> Option<Vec<String>> {
    items.iter().map(|item| if let Object::Text(text) = item { Some(text.to_string()) } else { None }).collect()
}

fn table(call: &Call) -> Fallible<Object> {
    let (items, span) = (call.list(0)?, call.get(0)?.span);
    let mut header: Vec<String> = Vec::new();
    let mut rows: Vec<Vec<Object>> = match items.iter().map(Object::as_record).collect::<Option<Vec<_>>>() {
        Some(records) => {
            for (name, _) in records.iter().flat_map(|record| record.fields()) {
                header.extend((!header.iter().any(|known| known == name)).then(|| name.to_string()));
            }
            let cell = |field: Option<&Object>| field.cloned().unwrap_or(Object::Text("".into()));
            records.iter().map(|record| header.iter().map(|name| cell(record.get(name))).collect()).collect()
        }
        None => items.iter().map(|row| row.as_sequence().map_or_else(|| vec![row.clone()], Into::into)).collect(),
    };
    if call.optional(1).is_some() {
        header = call.read(1, "a list of strings", |names| strings(&names.as_sequence()?))?;
    } else if let Some(names) =
        rows.first().filter(|_| header.is_empty() && rows.len() > 1).and_then(|row| strings(row))
    {
        header = names;
        rows.remove(0);
    }
    let width = if header.is_empty() { rows.first().map_or(0, Vec::len) } else { header.len() };
    if let Some(index) = rows.iter().position(|row| row.len() != width) {
        let message = format!("row {} has {}, not {width}", index + 1, counted(rows[index].len(), "entry", "entries"));
        return Err(Failure::new(Code::Dimension, message).at(span));
    }
    Ok(Object::Table(Table { header, rows }.into()))
}

fn plot(call: &Call) -> Fallible<Object> {
    if call.optional(0).is_some_and(|argument| matches!(argument.object, Object::Expression(_))) {
        return Ok(Object::Plot(super::whole::real_locus(call)?.into()));
    } else if let Some(window) = call.optional(1) {
        return Err(Failure::wrong_type("only the plot of a polynomial has a window").at(window.span));
    }
    Ok(match call.optional(0).map(|argument| &argument.object) {
        Some(plot @ Object::Plot(_)) => plot.clone(),
        Some(picture) if picture.is_drawn() => Object::Plot(picture.clone().into()),
        Some(drawn @ Object::List(list)) if matches!(list.role(), Role::Classes | Role::Spectrum) => {
            Object::Plot(drawn.clone().into())
        }
        _ => Object::Plot(Object::ValueSet(call.set(0)?).into()),
    })
}

fn latex(call: &Call) -> Fallible<Object> {
    let result = call.context.result(call.get(0)?.object.clone());
    let source = crate::view::latex(&result, call.budget)?;
    // Value sets compute when they are written, and the text is only as certain as they turn out to be.
    let mut printer = Printer::of(&result, call.budget);
    printer.object(&result.object)?;
    call.context.rely_on_printed(&printer);
    Ok(Object::Latex(source.into()))
}

fn help(call: &Call) -> Fallible<Object> {
    let Some(argument) = call.optional(0) else {
        let rows = GROUPS.iter().map(|group| {
            let names: Vec<_> = group.functions.iter().map(|function| function.name).collect();
            vec![Object::Text(group.title.into()), Object::Text(names.join(", ").into())]
        });
        return Ok(Object::Table(
            Table { header: vec!["group".into(), "functions".into()], rows: rows.collect() }.into(),
        ));
    };
    match &argument.object {
        known @ (Object::Builtin(_) | Object::Function(_)) => Ok(known.clone()),
        Object::Text(name) => function(name).map(Function::object).ok_or_else(|| {
            let failure =
                Failure::new(Code::UnknownName, format!("there is no function {}", quoted(name))).at(argument.span);
            let meant = closest(name, super::functions().map(|function| function.name));
            failure
                .with_help(meant.map_or("`help()` lists them all".into(), |meant| format!("did you mean `{meant}`?")))
        }),
        other => {
            Err(call.mismatch("the name of a function", other, argument.span).with_help("`help()` lists them all"))
        }
    }
}

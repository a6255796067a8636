//! The functions of the Python package, with their types and docstrings, are those of the table of functions.

use std::fmt::Write;

use algebroid_notation::functions::{Function, functions};

use crate::support::{assert_current, read, repository};

const HEAD: &str = r#""""The functions of the notation."""

# Generated from notation/src/functions and tests/program/python_results.txt.
# To refresh: ALGEBROID_UPDATE=1 cargo test --test program docs
# mypy: disable-error-code="no-any-return"

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._calls import call as _call

if TYPE_CHECKING:
    from fractions import Fraction

    from typing_extensions import Unpack

    from ._objects import Curve, Formula, Ideal, Opaque, Record, Table, ValueSet
    from ._types import CurveLike, FormulaLike, IdealLike, Options, Order, SetLike, Value
"#;

const PYTHON_KEYWORDS: &[&str] =
    &["as", "class", "def", "del", "from", "global", "import", "is", "lambda", "pass", "with", "yield"];
const WIDTH: usize = 116;

fn python_name(name: &str) -> String {
    let name = name.replace(|c: char| !c.is_alphanumeric(), "_");
    if PYTHON_KEYWORDS.contains(&&*name) { name + "_" } else { name }
}

/// The table names its parameters by their kind, but for those of a few functions that take nearly anything.
fn type_of(function: &Function, parameter: &str) -> &'static str {
    match parameter {
        _ if ["latex", "plot", "subs"].contains(&function.name) => "Any",
        "C" | "D" => "CurveLike",
        "I" | "J" => "IdealLike",
        "S" | "T" => "SetLike",
        "e" | "f" | "g" => "FormulaLike",
        _ => "Any",
    }
}

/// The parameters of the Python function, and the arguments that it hands to `_call` after the name.
fn interface(function: &Function) -> (Vec<String>, String) {
    let written = function.parameters();
    let is_fixed = function.signatures.len() == 1 && !function.signatures[0].contains(['…', '=']);
    let takes_names = function.signatures.iter().any(|signature| signature.contains('='));
    let options = if takes_names { "**options: Any" } else { "**options: Unpack[Options]" }.to_string();
    if !is_fixed {
        let first = written[0].trim_matches(['[', ']']);
        let begins = |signature: &&str| signature[function.name.len() + 1..].starts_with(&format!("{first},"));
        if type_of(function, first) == "Any" || !function.signatures.iter().all(begins) {
            return (vec!["*arguments: Any".into(), options], "arguments, options".into());
        }
        let parameters =
            vec![format!("{first}: {}", type_of(function, first)), "/".into(), "*arguments: Any".into(), options];
        return (parameters, format!("({first}, *arguments), options"));
    }
    let (mut parameters, mut required, mut optional) = (Vec::new(), String::new(), String::new());
    for parameter in written.into_iter().filter(|parameter| !parameter.is_empty()) {
        let bare = parameter.trim_matches(['[', ']']);
        let (name, kind) = (python_name(bare), type_of(function, bare));
        // There is no current curve to stand in.
        if optional.is_empty() && (bare == parameter || ["C", "I", "S"].contains(&bare)) {
            parameters.push(format!("{name}: {kind}"));
            write!(required, "{name}, ").unwrap();
        } else {
            parameters
                .push(format!("{name}: {} = None", if kind == "Any" { kind.into() } else { format!("{kind} | None") }));
            write!(optional, "\"{bare}\": {name}, ").unwrap();
        }
    }
    parameters.push(options);
    let optional =
        if optional.is_empty() { optional } else { format!(", {{{}}}", optional.trim_end_matches([',', ' '])) };
    (parameters, format!("({}), options{optional}", required.trim_end()))
}

fn wrapped(paragraph: &str) -> String {
    let mut lines = vec![String::new()];
    for word in paragraph.split_whitespace() {
        match lines.last_mut().unwrap() {
            line if line.is_empty() => *line += word,
            line if line.chars().count() + word.chars().count() < WIDTH - 3 => write!(line, " {word}").unwrap(),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

fn docstring(function: &Function) -> String {
    let indented = |lines: &str| lines.lines().map(|line| format!("\n    {line}")).collect::<String>();
    let mut parts = vec![wrapped(function.definition)];
    parts.extend(function.aliases.iter().map(|alias| format!("Also called `{alias}`.")));
    parts.extend(function.source.map(|source| wrapped(&format!("Source: {source}."))));
    parts.push(format!("In the notation::\n{}", indented(&function.signatures.join("\n"))));
    parts.push(format!("For example::\n{}", indented(function.example)));
    let text = parts.join("\n\n").replace('\\', "\\\\").replace("\"\"\"", "\\\"\\\"\\\"");
    let lines = text.lines().map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") });
    format!("    \"\"\"{}    \"\"\"\n", lines.collect::<String>().trim_start())
}

#[test]
fn the_python_functions_are_current() {
    let listed = read(&repository("tests/program/python_results.txt"));
    let listed = listed.lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "));
    let results: Vec<(&str, &str)> =
        listed.flat_map(|(kind, names)| names.split_whitespace().map(move |name| (name, kind))).collect();
    for (name, _) in &results {
        assert!(functions().any(|function| function.name == *name), "python_results.txt lists {name}");
    }
    let (mut module, mut names) = (String::from(HEAD), Vec::new());
    for function in functions() {
        let (name, (parameters, arguments)) = (python_name(function.name), interface(function));
        let result = results.iter().find(|result| result.0 == function.name).map_or("Any", |result| result.1);
        writeln!(module, "\n\ndef {name}({}) -> {result}:", parameters.join(", ")).unwrap();
        writeln!(module, "{}    return _call(\"{}\", {arguments})", docstring(function), function.name).unwrap();
        for alias in function.aliases.iter().map(|alias| python_name(alias)) {
            writeln!(module, "\n\n{alias} = {name}").unwrap();
            names.push(alias);
        }
        names.push(name);
    }
    let names: String = names.iter().map(|name| format!("    \"{name}\",\n")).collect();
    assert_current(&repository("python/algebroid/functions.py"), &format!("{module}\n\n__all__ = [\n{names}]\n"));
}

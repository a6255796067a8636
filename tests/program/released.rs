//! What worked with a release keeps working. `tests/released/1/` holds the examples of the first one, each beside the
//! JSON that it gave then. They are never refreshed.

use std::path::Path;

use serde_json::Value;

use crate::support::{files, read, run_json};

/// Whether `now` says all that `then` did. A later release may add fields.
fn keeps(then: &Value, now: &Value) -> bool {
    match (then, now) {
        (Value::Object(then), Value::Object(now)) => {
            then.iter().all(|(name, field)| now.get(name).is_some_and(|own| keeps(field, own)))
        }
        (Value::Array(then), Value::Array(now)) => {
            then.len() == now.len() && then.iter().zip(now).all(|(a, b)| keeps(a, b))
        }
        _ => then == now,
    }
}

/// A result whose text leaves out the fields that its record has gained. They must be strings.
fn without_added_fields(then: &Value, mut now: Value) -> Value {
    if let (Some("record"), Some(fields)) = (now["type"].as_str(), now["value"].as_object()) {
        let added = fields.iter().filter(|(name, _)| then["value"].get(name).is_none());
        let text = now["text"].as_str().unwrap().to_owned();
        now["text"] =
            added.fold(text, |text, (name, field)| text.replacen(&format!("{name} = {field}, "), "", 1)).into();
    }
    now
}

fn assert_same_results(path: &Path, program: &str) {
    let stored = read(Path::new(&format!("{}.jsonl", path.display())));
    let ran = run_json(program);
    assert_eq!(ran.status, 0, "{}: {ran:?}", path.display());
    assert!(!stored.is_empty() && stored.lines().count() == ran.lines().len(), "{}: {ran:?}", path.display());
    for (then, now) in stored.lines().zip(ran.lines()) {
        let then = serde_json::from_str(then).unwrap();
        let now = without_added_fields(&then, now);
        assert!(keeps(&then, &now), "{} gave\n{then}\nand gives\n{now}", path.display());
    }
}

#[test]
fn programs_give_the_same_results() {
    for path in files("tests/released/1", "curve") {
        assert_same_results(&path, &read(&path));
    }
}

#[test]
fn the_cells_of_notebooks_give_the_same_results() {
    for path in files("tests/released/1", "ipynb") {
        let notebook: Value = serde_json::from_str(&read(&path)).unwrap();
        let cells = notebook["cells"].as_array().unwrap().iter().filter(|cell| cell["cell_type"] == "code");
        let pieces = cells.flat_map(|cell| {
            cell["source"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).chain(["\n"])
        });
        assert_same_results(&path, &pieces.collect::<String>());
    }
}

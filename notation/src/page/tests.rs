use std::sync::{Arc, Mutex};

use serde_json::{Value, json};

use super::places::Places;
use super::{Notes, Page};

/// The answer, and the notes of one kind.
fn ask(page: &mut Page, request: Value, kind: &str) -> (Value, Vec<Value>) {
    let heard = Arc::new(Mutex::new(Vec::new()));
    let listener = heard.clone();
    let notes: Notes = Arc::new(move |note| listener.lock().unwrap().push(note));
    let answer = page.answer(&request.to_string(), &notes);
    let notes = heard.lock().unwrap().iter().filter(|note: &&Value| note["note"] == kind).cloned().collect();
    (answer, notes)
}

fn answer(request: Value) -> Value {
    ask(&mut Page::default(), request, "").0
}

fn marked(text: &str, object: &Value) -> String {
    let [from, to] = ["from", "to"].map(|end| object[end].as_u64().unwrap() as usize);
    String::from_utf16(&text.encode_utf16().collect::<Vec<_>>()[from..to]).unwrap()
}

#[test]
fn places_agree_with_encoding_the_text() {
    let text = "a²𝒪 é\n𝒪𝒪x";
    let places = Places::of(text);
    for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
        let units = text[..offset].encode_utf16().count();
        assert_eq!((places.units(offset), places.bytes(text, units)), (units, offset));
    }
    assert_eq!((places.bytes(text, 3), places.bytes(text, usize::MAX)), (3, text.len()));
}

#[test]
fn an_edit_gives_the_results_of_a_fresh_run_and_repeats_no_earlier_statement() {
    let mut page = Page::default();
    let versions = [
        ("C = curve((t^2, t^3))\ndelta(C)\nv(y)", vec![1, 2, 3]),
        ("# 𝒪\nC = curve((t^2, t^3))\ndelta(C)\nv(x)", vec![4]),
        ("C = curve((t^2, t^5))\ndelta(C)\nv(x)", vec![1, 2, 3]),
        ("C = curve((t^2, t^5))\n1/0\nv(x)", vec![2]),
        ("C = curve((t^2, t^5))", vec![]),
    ];
    for (text, lines) in versions {
        let request = json!({ "ask": "run", "text": text });
        let (_, started) = ask(&mut page, request.clone(), "started");
        assert_eq!(started.iter().map(|note| note["line"].as_u64().unwrap()).collect::<Vec<_>>(), lines);
        assert_eq!(ask(&mut page, request.clone(), "result"), ask(&mut Page::default(), request, "result"));
    }
}

#[test]
fn each_image_has_its_tikz() {
    // Three pairs of branches that meet differently, and the key to their diagrams.
    let request = json!({ "ask": "run", "text": "values(curve(xy(y^2 - x^3)))" });
    let (_, results) = ask(&mut Page::default(), request, "result");
    let images = results[0]["html"].as_str().unwrap().matches("<img ").count();
    assert_eq!((images, results[0]["tikz"].as_array().unwrap().len()), (4, 4));
}

#[test]
fn the_editor_is_answered_in_its_own_units() {
    let text = "# 𝒪\nC = curve((t⁴, t⁶ + t⁷))\nv(y² - x³)\nmilnr(C)";
    let at = |part: &str| text[..text.find(part).unwrap()].encode_utf16().count();
    let colours = answer(json!({ "ask": "colours", "text": text }));
    let colours: Vec<_> = colours.as_array().unwrap().iter().map(|c| (marked(text, c), c["kind"].clone())).collect();
    for (word, kind) in [("# 𝒪", "comment"), ("C", "curve"), ("curve", "function"), ("⁷", "number")] {
        assert!(colours.contains(&(word.into(), kind.into())), "{word}");
    }
    let errors = answer(json!({ "ask": "check", "text": text }));
    assert_eq!((marked(text, &errors[0]), &errors[0]["fixes"][0]["insert"]), ("milnr".into(), &json!("milnor")));
    let hover = answer(json!({ "ask": "hover", "text": text, "at": at("- x") }));
    assert_eq!(marked(text, &hover), "y² - x³");
    assert!(hover["html"].as_str().unwrap().contains("13"));
    let found = answer(json!({ "ask": "complete", "text": text, "at": at("r(C)") }));
    assert_eq!(found["items"][0]["label"], "milnor");
}

#[test]
fn files_are_decoded_and_nonsense_is_null() {
    assert_eq!(answer(json!({ "ask": "decode", "bytes": [255, 254, 120, 0, 178, 0] })), json!({ "text": "x²" }));
    assert!(answer(json!({ "ask": "decode", "bytes": [120, 0] }))["problem"].is_string());
    assert_eq!([answer(json!([])), answer(json!({ "ask": "hover", "at": 7 }))], [Value::Null, Value::Null]);
}

//! Programs with answers that were computed independently, by matrix ranks, and checked against the paper and
//! Singular. Each line of `answers/*.jsonl` has a `program`, and the JSON values to `expect` or an `error` code.
//! It may also give the `certainty` of all its results.

use serde_json::Value;

use crate::support::{read, repository, run_json};

fn check(name: &str) {
    let cases = read(&repository(&format!("tests/program/answers/{name}.jsonl")));
    assert!(!cases.is_empty());
    for line in cases.lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let program = case["program"].as_str().unwrap();
        let ran = run_json(program);
        assert_eq!(ran.error_code().as_deref(), case["error"].as_str(), "{program}{ran:?}");
        assert_eq!(ran.status, i32::from(case["error"].is_string()), "{program}{ran:?}");
        if let Some(certainty) = case["certainty"].as_str() {
            assert!(ran.lines().iter().all(|line| line["certainty"] == certainty), "{program}{ran:?}");
        }
        if let Some(expected) = case["expect"].as_array() {
            assert_eq!(
                &ran.lines().iter().map(|line| line["value"].clone()).collect::<Vec<_>>(),
                expected,
                "{program}"
            );
        }
    }
}

macro_rules! files {
    ($($name:ident)*) => {$(
        #[test]
        fn $name() {
            check(stringify!($name));
        }
    )*};
}

files!(paper spellings refusals parametrized ideals plane_equations space_equations bases families faults whole_curves exact_equations);
files!(equivalence normal_forms classes strata more_invariants);

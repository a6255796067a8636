//! Past a limit there is a `limit` error; below it, size is no obstacle.

use crate::support::run_json;

fn repeated(first: &str, count: usize, each: impl Fn(usize) -> String, last: &str) -> String {
    [first.to_string()].into_iter().chain((1..=count).map(each)).chain([last.to_string()]).collect()
}

#[test]
fn past_the_limits() {
    let doubling = repeated("f0(k) = k\n", 80, |k| format!("f{k}(k) = f{0}(k) + f{0}(k)\n", k - 1), "f80(1)");
    for program in [
        "(".repeat(100_000) + "1" + &")".repeat(100_000),
        " ".repeat((32 << 20) + 1),
        "9".repeat(2_000_000),
        "xy".repeat(2_600_000),
        "2^2^2^2^2^2".into(),
        "x^(10^30)".into(),
        "(x^(10^10))^(10^10)".into(),
        "[1..10^6 for k in 1..10^6]".into(),
        doubling,
        repeated("f(k) = k\n", 1_000, |_| "f(k) = f(k)\n".into(), ""),
        repeated("a = [1]\n", 100, |_| "a = [a, a]\n".into(), ""),
        repeated("a = [1]\n", 100, |_| "a = a + a\n".into(), ""),
        repeated("a = 1\n", 1_000, |_| "a = [a]\n".into(), ""),
        repeated("a = 1\n", 1_000, |_| "a = table([[a]])\n".into(), ""),
        repeated("a = 3\n", 100, |_| "a = a * a\n".into(), ""),
        repeated("a = x\n", 5_000, |_| "a = 1/(1 + a)\n".into(), ""),
        repeated("a = x\n", 60, |_| "a = 1/(1 + a) + y/(2 + a)\n".into(), "a"),
        repeated("C = curve((t^2, t^3)); I = ideal(x)\n", 5_000, |_| "I = I + ideal(y)\n".into(), "colength(I)"),
    ] {
        let ran = run_json(&program);
        let start: String = program.chars().take(70).collect();
        assert_eq!((ran.status, ran.error_code().as_deref()), (1, Some("limit")), "{start}");
        assert!(!ran.out.contains("time limit") && !ran.out.contains("memory"), "{start}: {ran:?}");
    }
}

#[test]
fn below_the_limits() {
    let cusp = "C = curve((t^2, t^3))\n";
    for (program, wanted) in [
        (repeated(&format!("{cusp}v(0"), 50_000, |k| format!(" + {k}x^{}y", 50_006 - k), ")"), "15"),
        (repeated("a0 = 0\n", 50_000, |k| format!("a{k} = a{} + 2\n", k - 1), "a50000"), "100000"),
        (format!("{cusp}v(x^1000000 (y^2 - x^3 + x^4)^3000000)"), "26000000"),
        (format!("{cusp}v({})", "x".repeat(50_000)), "100000"),
        ("delta(curve((t^2, t^2000001)))".into(), "1000000"),
        (repeated("", 50_000, |k| format!("x = {k}; "), "x"), "50000"),
        ("(".repeat(199) + "1" + &")".repeat(199), "1"),
        (
            repeated("f(k) = k\n", 190, |_| format!("f(k) = {}f(k) + 1{}\n", "(".repeat(150), ")".repeat(150)), "f(0)"),
            "190",
        ),
    ] {
        let ran = run_json(&program);
        assert_eq!(ran.lines().last().and_then(|line| line["text"].as_str()), Some(wanted), "{ran:?}");
    }
}

#[test]
fn a_classification_that_is_stopped_shows_the_sets_found_so_far() {
    let program = b"classify(curve(semigroup = [13, 14]))";
    let ran = crate::support::feed(crate::support::command().args(["run", "--timeout", "2", "-"]), program);
    assert!(ran.status != 0 && ran.out.is_empty() && ran.err.contains("found {13, 14, "), "{ran:?}");
}

//! Each piece of code that a message advises runs: those in the source, and those that `errors.txt` shows filled in.

use algebroid_notation::{Budget, Diagnostic, Session};

use crate::support::{files, read, repository};

/// What the usual letters stand for.
const COMMON: &str = "param a, b; f = y^2 - x^3; g = y; e = x; D = curve(g); C = curve(f); L = [C]; S = values(C)
    I = maximal_ideal(C); J = I^2; P = alexander(x y); Q = [[1, 2], [3, 4]]; i = 1; k = 2; m = 2; n = 3; p = 7; name = \"v\"\n";
/// A piece must run after one of these.
const VARIANTS: [&str; 3] = ["", "C = curve((t^2, t^3 + a t^4 + b t^5))\n", "f = x; a = 2\n"];
/// These describe what a message expected.
const NO_ADVICE: [&str; 2] = ["GF(p)", "name = value"];

fn run(session: &mut Session, program: &str) -> Result<(), Diagnostic> {
    session.run(program, &Budget::unlimited(), &mut |_| Ok(()))
}

/// What stands between backquotes, unless it is one word or sign, or has a hole to be filled.
fn pieces(text: &str) -> Vec<String> {
    let is_code = |piece: &&str| piece.contains(['(', '[', ' ']) && piece.contains(char::is_alphanumeric);
    let is_whole =
        |piece: &&str| !piece.contains(['{', '…', '"']) && piece.trim() == *piece && !NO_ADVICE.contains(piece);
    let quoted = text.lines().flat_map(|line| line.split('`').skip(1).step_by(2));
    quoted.filter(is_code).filter(is_whole).map(String::from).collect()
}

/// A source file without its comments and its entries of the manual, and with each string on one line.
fn messages(source: &str) -> String {
    let (mut kept, mut in_manual) = (String::new(), false);
    for line in source.lines() {
        in_manual = line.contains("static GROUP") || in_manual && line != "};";
        if !in_manual && !line.trim_start().starts_with("//") {
            kept +=
                &line.trim_start().strip_suffix('\\').map_or_else(|| format!("{}\n", line.trim_start()), String::from);
        }
    }
    kept
}

#[test]
fn advice_runs() {
    let folders = ["syntax", "resolve", "operations", "eval", "functions"];
    let sources = folders.iter().flat_map(|folder| files(&format!("notation/src/{folder}"), "rs"));
    let mut all: Vec<String> =
        sources.filter(|path| !path.ends_with("tests.rs")).flat_map(|path| pieces(&messages(&read(&path)))).collect();
    let shown = read(&repository("tests/program/errors.txt"));
    all.extend(shown.lines().filter(|line| line.contains("= help:")).flat_map(pieces));
    all.sort();
    all.dedup();
    assert!(all.len() > 60, "{all:?}");
    let prepared = VARIANTS.map(|variant| {
        let mut session = Session::default();
        run(&mut session, &format!("{COMMON}{variant}")).unwrap();
        session
    });
    all.retain(|piece| prepared.iter().all(|session| run(&mut session.clone(), piece).is_err()));
    assert!(all.is_empty(), "these do not run: {all:#?}");
}

#[test]
fn the_fix_for_a_ring_declares_that_ring() {
    for (declaration, check) in [
        ("ring r = 7, (u, s), ds", "assert 7u + s == s"),
        ("ring r = (0, a), (x(1..2)), dp", "assert delta(x1^2 - a x2^3) == 1"),
        ("R.<u, s> = PolynomialRing(GF(49))", "assert 7u + s == s"),
        ("R.<u, s> = QQ[]", "assert milnor(u^2 - s^5) == 4"),
        ("R<u, s> := PolynomialRing(FiniteField(5), 2)", "assert 5u + s == s"),
        ("R = ZZ/3[a..c]", "assert delta(curve(a, b c + 3b)) == 1"),
    ] {
        let error = run(&mut Session::default(), declaration).unwrap_err();
        let mut mended = format!("{declaration};\n{check}");
        mended.replace_range(error.fixes[0].span.range(), &error.fixes[0].replacement);
        assert_eq!(run(&mut Session::default(), &mended), Ok(()), "{mended}");
    }
}

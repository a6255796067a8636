use super::*;

/// What the hover is about, and its Markdown.
fn hover(fixture: &str) -> Option<(String, String)> {
    let (analysis, place) = at(fixture);
    let found = analysis.hover(place, AMPLE, &Arc::default(), true)?;
    Some((analysis.cells[0][found.range].into(), found.markdown))
}

#[track_caller]
fn check(fixture: &str, subject: &str, present: &[&str], absent: &[&str]) {
    let (about, markdown) = hover(fixture).unwrap();
    assert_eq!(about, subject);
    let words = markdown.replace(['*', '\\'], "").replace("&emsp;", "").replace('\u{a0}', " ");
    present.iter().for_each(|piece| assert!(words.contains(piece), "{piece} is not in\n{markdown}"));
    absent.iter().for_each(|piece| assert!(!words.contains(piece), "{piece} is in\n{markdown}"));
}

#[test]
fn the_papers_cancellation() {
    let pieces = [
        "v(y² − xz) = (17, 17) on C",
        "| y² | (16, 16) | t¹⁶ | t¹⁶ |",
        "| −xz | (16, 16) | −t¹⁶ | −t¹⁶ |",
        "| y² − xz | (17, 17) | 3t¹⁷ | t¹⁷ |",
        "Leading terms cancel on both branches: the value rises from (16, 16) to (17, 17).",
    ];
    check("PAPER\nv(y^2 ‸- xz)", "y^2 - xz", &pieces, &["probable"]);
}

#[test]
fn a_part_is_shown_with_the_whole() {
    check(
        "PAPER\ny^2 - x‸z",
        "z",
        &["v(z) = (10, 10)", "(17, 17)", "In y² − xz, leading terms cancel", "xz is read as x·z"],
        &[],
    );
    check("PAPER\ny^‸2 - xz", "y^2", &["v(y²) = (16, 16)"], &["read as"]);
    check("PAPER\nx‸*(y^2 - xz)", "x*(y^2 - xz)", &["= (23, 23)", "In y² − xz, leading"], &[]);
    check("PAPER\n‸x2y3 + z", "x", &["x2y3 is read as x²·y³", "| x2y3 + z | (10, 10)"], &["cancel"]);
    check("PAPER\n‸2x", "2", &["v(2) = (0, 0)", "2t⁶"], &[]);
}

#[test]
fn an_operator_stands_for_what_it_makes() {
    check("PAPER\ny^2 ‸- xz + x", "y^2 - xz", &["= (17, 17)", "| y² − xz + x | (6, 6)"], &[]);
    check("PAPER\ny^2 - xz ‸+ x", "y^2 - xz + x", &["= (6, 6)"], &["cancel"]);
    check("PAPER\ny‸/x", "y/x", &["= (2, 2)"], &[]);
}

#[test]
fn cancellation_is_told_by_branch() {
    check(
        "C = curve((t, t), (t, 2t), (t, t + t^3))\ny ‸- x",
        "y - x",
        &["= (∞, 1, 3)", "cancel on branches 1, 3"],
        &[],
    );
    check("C = curve([(t, kt) for k in 1..6])\ny ‸- 2x", "y - 2x", &["| 6 | 1 | 4t |", "cancel on branch 2"], &[]);
    check("C = curve((t^4, t^6 + t^7))\n2xdy ‸- 3ydx", "2xdy - 3ydx", &["= 11", "2t¹¹ dt/t", "from 10 to 11"], &[]);
    check("field GF(2)\nC = curve((t^4, t^6 + t^7))\n‸f = y^2 - x^3", "f", &["= 14"], &[]);
}

#[test]
fn the_curve_is_the_one_in_force() {
    let curves = "C = curve((t^2, t^3)); D = curve((t^3, t^4))\n";
    check(&format!("{curves}‸x\nuse C"), "x", &["v(x) = 3 on D"], &[]);
    check(&format!("{curves}use C\n‸x"), "x", &["v(x) = 2 on C"], &[]);
    check(&format!("{curves}v(‸x, C)"), "x", &["v(x) = 2 on C"], &[]);
    check(&format!("{curves}‸x in differentials(C)"), "x", &["v(x) = 2 on the curve of"], &[]);
    check(&format!("{curves}E = curve((t^2, t^4))\n‸x"), "x", &["Not known"], &["v(x)"]);
    check(&format!("{curves}‸z"), "z", &["No value"], &[]);
    check("‸x", "x", &["No curve"], &[]);
    check("C = curve((t^4, t^6 ‸+ t^7))", "t^6 + t^7", &["order 6 in t"], &[]);
    check("C = curve((t_1^4, t_1^6 ‸+ t_1^7))", "t_1^6 + t_1^7", &["order 6 in t"], &[]);
    check("‸P = 1 + t_1*t_2^2", "P", &["t₁t₂²"], &["order"]);
    check("field GF(3)\n3t ‸+ t^2", "3t + t^2", &["order 2 in t"], &[]);
}

#[test]
fn after_a_slip_the_last_good_curve_answers() {
    let slip = "C = curve((t^2, t^3)); D = curve((t^3, t^4))\nh = valeus(C)\n";
    let guess = "the last good curve, D, as current: h has no result";
    let guessed =
        |rest: &str, subject, value| check(&format!("{slip}{rest}"), subject, &[value, guess], &["Not known"]);
    guessed("‸x", "x", "v(x) = 3 on D");
    guessed("‸v(y)", "v", "v(y) = 4");
    guessed("‸d(y)", "d", "v = 4");
    guessed("n = v(y)\nk = valeus(D)\n‸n", "n", "n = 4");
    guessed("‸I = ideal(x, y)", "I", "3, 4");
    check("use curve((t^2, t^5))\nh = valeus()\n‸y", "y", &["v(y) = 5", "the one after “use”"], &[]);

    // No guess is made, or mentioned, where none is needed or none would help.
    let plain = |rest: &str, subject, words| check(&format!("{slip}{rest}"), subject, &[words], &["last good"]);
    plain("v(‸x, C)", "x", "v(x) = 2 on C");
    plain("use C\n‸x", "x", "v(x) = 2 on C");
    plain("n = 2\n‸n", "n", "n = 2");
    plain("‸h", "h", "Not known");
    plain("use h\n‸x", "x", "Not known");
    plain("E = curve((t^2, t^4))\n‸x", "x", "Not known");
    check("h = valeus(C)\n‸x", "x", &["Not known"], &["last good"]);
}

#[test]
fn a_guess_of_a_hover_does_not_reach_the_hints() {
    let (analysis, place) = at("C = curve((t^2, t^3))\nh = valeus(C)\nn = v(y)\n‸n");
    assert!(analysis.hover(place, AMPLE, &Arc::default(), false).unwrap().text.contains("n = 3"));
    assert_eq!(report(&analysis).hints.len(), 1);
}

#[test]
fn locals_have_their_first_value_or_none() {
    check("PAPER\nk = 9\n[v(x‸^k) for k in 1..5 if k > 2]", "x^k", &["= (18, 18)", "for k = 3"], &[]);
    check("PAPER\nf(x, y) = x‸y", "y", &["= (8, 8)", "(14, 14)"], &[]);
    check("PAPER\na = 9\nf(a) = x‸^a", "x^a", &["depends on a"], &["54"]);
    check("PAPER\nk = 9\n[x‸^k for k in []]", "x^k", &["depends on k"], &["54"]);
}

#[test]
fn objects() {
    check("‸PAPER", "C", &["2 branches", "multiplicities", "6, 6", "δ", "(31, 31)"], &[]);
    check("PAPER\n‸S = values(C)", "S", &["(36, ∞)", "(31, 31)", "data:image/svg+xml;base64,"], &[]);
    check("C = curve((t^2, t^3))\nI = ideal(x, y)\n‸I", "I", &["generators", "2, 3", "conductor"], &[]);
    check("PAPER\nf = y^2 - xz\n‸f", "f", &["v(f) = (17, 17)", "f = "], &[]);
    check("‸C = curve(y^2 - x^3 - x^4)", "C", &["| 1 | t² | t³ + (1/2)t⁵ + O(t⁷) |"], &[]);
    check("PAPER\n‸f(x, y, z) = y^2 - xz", "f", &["v(f) = (17, 17)"], &[]);
    check("f = x + y\n‸f", "f", &["f = x + y", "No curve"], &[]);
    check("n = 6\nn ‸+ 1", "n + 1", &["n + 1 = 7"], &[]);
    check("‸L = 1..1000000", "L", &["more]"], &[]);
}

#[test]
fn functions() {
    let definition = crate::functions::function("delta").unwrap().signatures[0];
    check("C = curve((t^2, t^3))\n‸delta(C)", "delta", &["delta(C) = 1", definition, "Example"], &[]);
    check("delta = 3\n‸delta(", "delta", &[definition], &[]);
    check("f(a) = 2a\n‸f(4)", "f", &["f(4) = 8", "f(a) = 2a"], &[]);
}

#[test]
fn families_say_when_the_value_rises() {
    let family = "param a\nC = curve((t^4, t^6 + (2a - 1)t^7 + (a^2 - 2)t^8))\n";
    check(&format!("{family}y^2 ‸- x^3"), "y^2 - x^3", &["= 13", "generic", "The value rises when a = 1/2."], &[]);
    check(&format!("{family}‸y^2 - x^3"), "y", &["The value of y² − x³ rises when a = 1/2."], &[]);
    check(&format!("{family}x‸/(y^2 - x^3)"), "x/(y^2 - x^3)", &["= −9"], &["rises when"]);
    check("param a\nC = curve((t^2, t^3))\ny^2 ‸- a^2x^3", "y^2 - a^2x^3", &["rises when", "a²"], &[]);
}

#[test]
fn what_is_not_proved_says_so() {
    let fixture =
        "arithmetic modular\nn = tjurina(curve((t^4, t^6 + t^7)))\narithmetic exact\nC = curve((t^3, t^n))\n‸y";
    check(fixture, "y", &["v(y) = 14 on C (probable)"], &[]);
    assert_eq!(&*report(&at(fixture).0).hints.last().unwrap().text, "v = 14 (probable)");
    let field =
        "f = 7t + t^2\narithmetic modular\nn = tjurina(curve((t^4, t^6 + t^7)))\narithmetic exact\nfield GF(n/2)\n";
    check(&format!("{field}‸f"), "f", &["order 2 in t", "probable"], &[]);
    check(&format!("{field}C = curve((t^2, t^3))\n‸y"), "y", &["v(y) = 3 on C (probable)"], &[]);
    check(
        "arithmetic modular\nn = tjurina(curve((t^4, t^6 + t^7)))\nC = curve((t^2, t^3))\nx‸^n",
        "x^n",
        &["probable"],
        &[],
    );
}

#[test]
fn later_results() {
    let curve = "C = curve((t^4, t^6 + t^7))\n";
    check(&format!("{curve}‸B = basis(C)"), "B", &["13"], &[]);
    check(&format!("{curve}steps‸(C)"), "steps(C)", &["13"], &[]);
    check(&format!("{curve}resolution_graph‸(C)"), "resolution_graph(C)", &["data:image"], &[]);
    check("param a\nC = curve((t^4, t^9 + t^10 + at^11))\n‸L = strata(differentials(C))", "L", &["19"], &[]);
}

#[test]
fn users_text_stays_text() {
    let (_, markdown) = hover("‸s = [\"[a](command:b) <img> $x$ `c` | *d* https://e.example www.f.example\"]").unwrap();
    for active in ["](", "<img", " $", " `", " |", " *d", "s://", "www."] {
        assert!(!markdown.replace("\\<", "").replace("\\]", "").contains(active), "{active} in {markdown}");
    }
}

#[test]
fn some_places_have_nothing_to_say() {
    for fixture in ["x # ‸y", "(x, # ‸y\nx)", "‸assert true", "‸nosuch", "‸3", "x\n‸\ny", "‸"] {
        assert_eq!(hover(fixture), None, "{fixture}");
    }
}

#[test]
fn inspection_sees_the_session_and_the_cell() {
    let (session, budget) = (session("PAPER"), crate::Budget::unlimited());
    let text = |code: &str| inspect(&session, code, code.len(), &budget).unwrap().text;
    assert!(text("f = y^2 - xz\nf").contains("v(f) = (17, 17)"));
    assert!(text("conductor(").contains(crate::functions::function("conductor").unwrap().signatures[0]));
    assert!(session.environment().get("f").is_none());
}

#[test]
fn a_plane_curve_shows_its_normal_form() {
    check("‸C = curve((t^3, t^7 + 2t^8 + t^9))", "C", &["normal form: curve((t³, t⁷ + t⁸))"], &[]);
    check("‸C = curve((t^3, t^4, t^5))", "C", &["conductor"], &["normal form"]);
    check("field GF(2)\n‸C = curve((t^3, t^7))", "C", &["conductor"], &["normal form"]);
}

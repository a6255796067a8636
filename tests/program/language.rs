//! The meaning of the notation, in programs and the text of their results.

use crate::support::{command, feed, run_json};

/// The `text` of each result, joined by ` | `.
fn shown(program: &str) -> String {
    let ran = run_json(program);
    assert_eq!(ran.status, 0, "{program}: {ran:?}");
    ran.lines().iter().map(|line| line["text"].as_str().unwrap().to_string()).collect::<Vec<_>>().join(" | ")
}

fn check(cases: &[(&str, &str)]) {
    cases.iter().for_each(|(program, wanted)| assert_eq!(shown(program), *wanted, "{program}"));
}

#[test]
fn names_split_and_juxtapose() {
    check(&[
        ("xz^2; x(1 - x)^2; 1/2x; x2y3; t_1 t₂; X^2Y", "x*z^2 | x*(1 - x)^2 | 1/2*x | x^2*y^3 | t_1*t_2 | x^2*y"),
        ("n = 2; -nydx + xdy; x^ny; x^n(1 + y); 2^-nx", "x*dy - 2*y*dx | x^2*y | x^2*(1 + y) | 1/4*x"),
        ("y^2 - xz + x^3; 1 - x - y", "y^2 - x*z + x^3 | 1 - x - y"),
        ("d = 3; ydx; dt; yd(x^2)", "y*dx | 3*t | 2*x*y*dx"),
        ("f₁ = y; xf_1; 2f_{1}; L = [4]; xL[1]", "x*y | 2*y | 4*x"),
        ("coords x1, x2; x1x2^2; x_2dx1", "x1*x2^2 | x2*dx1"),
        ("\\alpha = 2; α𝑥²; diﬀ(xˆ3 − y, x)", "2*x^2 | 3*x^2"),
        ("\\frac{x}{2y}z; 3/(2x)", "x*z/(2*y) | 3/(2*x)"),
    ]);
}

#[test]
fn functions_keep_the_names_of_their_definition() {
    check(&[
        ("a = 1; f(k) = k + a; a = 5; f(1); f(k = 2)", "2 | 3"),
        ("f(k) = k + 1; f(k) = 2f(k); f(1)", "4"),
        ("f(x, y) = y2 - x3; f; f(t^2, t^3); g = f; g(1, 2)", "y^2 - x^3 | 0 | 3"),
        ("m(g) = v(g); C = curve((t^2, t^3)); m(y); D = curve((t^2, t^5)); m(y)", "3 | 5"),
        ("[len([len]) for len in 1..2]", "[1, 1]"),
    ]);
}

#[test]
fn numbers_become_residues_only_as_coefficients() {
    check(&[
        ("field GF(3); 7; x^7; len(1..4); x + x + x; 4x; 6/3*x; diff(x^3 + x^2, x)", "7 | x^7 | 4 | 0 | x | -x | -x"),
        ("field GF(3); (x + y)^3 == x^3 + y^3; 3 == 0; field QQ; (x + y)^3 == x^3 + y^3", "true | false | false"),
        (
            "2^63 - 1 + 1; -2^63 / -1; -7 % 3; 10^30 % 7; (-1)^(10^30 + 1)",
            "9223372036854775808 | 9223372036854775808 | 2 | 1 | -1",
        ),
    ]);
}

#[test]
fn values_compute_entry_by_entry() {
    let node = "C = curve((t, 0), (t^2, t^3));";
    check(&[
        (
            &format!("{node} v(x) + v(y); 2v(x) - 1; min(v(y), (5, 5)); v(y)[2]; sum(v(x))"),
            "(inf, 5) | (1, 3) | (5, 3) | 3 | 3",
        ),
        (
            &format!("{node} v(x) <= v(y); (2, 1) <= v(x); (2, 1) >= v(x); minimum(values(C) + (1, 2))"),
            "true | false | false | (1, 2)",
        ),
        ("C = curve((t^2, t^5)); conductor(C) == 2delta(C); t^v(y); v(y)/2; v(x) in [1, 2]", "true | t^5 | 5/2 | true"),
    ]);
}

#[test]
fn lists() {
    check(&[
        ("[(a, b) for a in 1..3 for b in a..3 if a + b != 4]", "[(1, 1), (1, 2), (2, 3), (3, 3)]"),
        ("[a b for (a, b) in [(1, 2), (3, 4)]] + [0]; (5..9)[2..3]; 3..2", "[2, 12, 0] | [6, 7] | []"),
        (
            "sort([inf, 3, 1/2]); unique([x, 2, x + 0, 2]); gcd([12, -18]); 1 < 2 <= 2",
            "[1/2, 3, inf] | [x, 2] | 6 | true",
        ),
    ]);
}

#[test]
fn algebraic_numbers() {
    check(&[
        ("sqrt(2)^2; sqrt(2) sqrt(8) in [4, -4]; x + sqrt(-1) y", "2 | true | x + sqrt(-1)*y"),
        ("a = root(a^3 - 2); a = root(a^3 - 2); a^3; a^4", "2 | 2*root(a^3 - 2)"),
        ("n = 3; root(nb = 1)", "1/3"),
        ("field GF(3); sqrt(2); -sqrt(2) x", "sqrt(-1) | -sqrt(-1)*x"),
    ]);
}

#[test]
fn results_paste_back() {
    let setup = "C = curve((t^2, t^3), (t, 0)); param a\n";
    for written in [
        "-(x - 1/2y)^3/(3z^2(1 - x))",
        "(18a - 19)x dy - y^2 dx",
        "element(t^-2 + 1, 0) x",
        "[(1,), (-1/2, inf), [], \"a\\\"\\\\\", true]",
        "(1 + sqrt(2)) x - root(b^3 - b - 1)^2",
        "colon(ideal(x, y)^2 + differentials(C), intersect(C, canonical(C)) * maximal_ideal(C))",
    ] {
        let text = shown(&format!("{setup}{written}"));
        assert_eq!(shown(&format!("{setup}({written}) == ({text})")), "true", "{text}");
    }
    let curve = shown("curve((y - 2)^2 - (x - 1)^3, at = (1, 2))");
    assert_eq!(shown(&format!("v(x - 1, {curve})")), "2");
}

#[test]
fn standing_is_inherited() {
    let family =
        "param a, b; arithmetic modular; C = curve((t^4, t^9 + b t^10 + a t^11)); n = tjurina(C); f(k) = k + n\n";
    let wanted = "22  # probable; generic | [1]  # probable; generic | 2 | 22";
    assert_eq!(
        shown(&format!(
            "{family}f(1); [1 for k in 1..1 if n > 0]; 1 + 1; arithmetic exact; tjurina(curve((t^4, t^9 + t^10 + 19/18t^11)))"
        )),
        wanted
    );
    assert_eq!(shown("param a; C = curve((t^2, t^3 + a t^4)); delta(C); delta(subs(C, a = 1))"), "1  # generic | 1");
    let written = &run_json(&format!("{family}latex(values(differentials(C)))")).lines()[0];
    assert_eq!((written["certainty"].as_str(), written["generic"].as_bool()), (Some("probable"), Some(true)));
    assert!(shown("field GF(5); milnor(curve((t^2, t^3))) + 1").starts_with("3  # in characteristic p"));
}

#[test]
fn threads_change_neither_results_nor_the_first_error() {
    for (program, fails) in [
        ("[(j, k, delta(curve((t^j, t^k)))) for j in 2..7 for k in j..20 if gcd(j, k) == 1]", false),
        ("[delta(curve((t^6, t^k))) for k in [7, 11, 13, 9, 8, 6, 17]]", true),
        ("[1/(k - 2500)/(k - 2600) for k in 1..5000]", true),
        // The later turn would take hours, and must not be waited for.
        ("[len([len([0 for a in 1..n if len(1..10^6) < 0]), 1/(n - 3)]) for n in [3, 10^6]]", true),
    ] {
        let on = |threads| {
            feed(command().args(["run", "--json", "-"]).env("RAYON_NUM_THREADS", threads), program.as_bytes())
        };
        let (one, many) = (on("1"), on("4"));
        assert_eq!((&one.out, one.status), (&many.out, i32::from(fails)), "{program}");
    }
}

#[test]
fn an_equation_that_comes_to_zero_does_not_turn_a_surface_into_a_plane_curve() {
    let printed = |program| crate::support::run_json(program).out;
    assert!(printed("field GF(3)\ncurve(3z, y^2 - x^3)").contains("not-a-curve"));
    assert!(printed("coords x, y\ndelta(curve(0, y^2 - x^3))").contains(r#""value": 1,"#));
}

#[test]
fn polynomials_of_several_branches_are_polynomials() {
    let two = "C = curve((t, 0), (t^2, t^3)); P = poincare(C);";
    check(&[
        (&format!("{two} P == alexander(C); P == 1 + t_1*t_2^2 + t_1^2*t_2^4"), "true | true"),
        (&format!("{two} P == 1 + t^3 + t^6; P == 1 + t_2*t_1^2 + t_2^2*t_1^4"), "false | false"),
        // By Torres's formula, the value at (1, 1) is the intersection multiplicity.
        (&format!("{two} subs(P, t_1 = 1, t_2 = 1); intersections(C)[1][2]"), "3 | 3"),
        (
            &format!("{two} subs(P, t_2 = 1); subs(P, t = t); subs(P, t_1 = t^2, t = 1)"),
            "1 + t_1 + t_1^2 | 1 + t^3 + t^6 | 1 + t^2 + t^4",
        ),
        (&format!("{two} subs(P, t_1 = t_2, t_2 = t_1) == poincare(branch(C, 2, 1))"), "true"),
        (
            &format!("{two} expand(P (1 - t_1 t_2^2)); P - 1; -P + P; P^2 == P P"),
            "1 - t_1^3*t_2^6 | t_1*t_2^2 + t_1^2*t_2^4 | 0 | true",
        ),
        (&format!("{two} diff(P, t_1); P == (1 - t_1^3 t_2^6)/(1 - t_1 t_2^2)"), "t_2^2 + 2*t_1*t_2^4 | true"),
        ("t_10 t_9 t₂; t_{01} == t_1; t_1 == t_2; param a; a t_1", "t_2*t_9*t_10 | true | false | a*t_1"),
    ]);
    for refused in ["subs(P, t_1 = t)", "element(P, 1)", "v(P)"] {
        assert_eq!(run_json(&format!("{two} {refused}")).error_code().as_deref(), Some("wrong-type"), "{refused}");
    }
}

#[test]
fn printed_series_read_back() {
    let curves = ["(t^2, t^3)", "(t, 0), (0, t)", "(t^2, t^3), (t^3, t^2)", "(t^2, t^3), (t^3, t^2), (t, t)"];
    let mut series: Vec<_> =
        curves.iter().flat_map(|c| ["poincare", "alexander"].map(|f| format!("{f}(curve({c}))"))).collect();
    series.push("alexander(curve([(t, k t) for k in 1..11]))".into());
    series.push("C = curve((t^2, t^3), (t, 0)); poincare(ideal(1/x^2, y))".into());
    series.push("field GF(2); alexander(curve((t^2, t^3), (t^3, t^2), (t, t)))".into());
    for program in series {
        let printed = shown(&program);
        assert_eq!(shown(&format!("{program} == {printed}")), "true", "{program}");
        if program.starts_with("alexander") {
            assert_eq!(shown(&printed), printed, "{program}");
        }
    }
}

#[test]
fn on_a_branch_a_numbered_t_is_t() {
    let program = "b = (t_1^2, t_1^3); C = curve(b, (t_2, t_2^2 + t_1^3)); C; curve(t_1^2, t_1^5); use C
        element(t_1, t_2^2); v(element(t_1^3, t_2) x); element(t_1^2, t_2) == x; pullback(y)[1] - t_1^3 == 0
        subs(b, t = 2); subs(t^2, t_1 = 3); diff(t_1^3, t); diff(t^3, t_2); subs(y - x, x = t_1, y = t_1^2) == t^2 - t
        f(t_1) = t_1^2; curve((f, t_1^3)); root(t_1^2 - 4)^2";
    assert_eq!(shown(program), shown(&program.replace("t_1", "t").replace("t_2", "t")));
}

/// Binds `n` to 7, by a computation that is only probable.
const PROBABLY_SEVEN: &str = "arithmetic modular; n = tjurina(curve((t^4, t^6 + t^7)))/2; arithmetic exact;";

#[test]
fn what_rests_on_a_probable_number_is_probable() {
    let certainty = |rest: &str| {
        let ran = run_json(&format!("{PROBABLY_SEVEN} {rest}"));
        ran.lines().last().unwrap()["certainty"].as_str().unwrap_or_else(|| panic!("{rest}: {ran:?}")).to_string()
    };
    for probable in [
        "field GF(n); 8x",
        "field GF(n); diff(x^7, x)",
        "field GF(n); (x + y)^7 == x^7 + y^7",
        "field GF(n); sqrt(2)",
        "field GF(n); root(a^2 - 2)",
        "field GF(n); delta(curve((t^2, t^3)))",
        "f = y^2 - x^3; field GF(n); curve(f)",
        "field GF(n); arithmetic modular; arithmetic exact; 8x",
        "field GF(n); C = curve((t^2, t^3)); field QQ; v(x)",
        "f(k) = k x; field GF(n); [f(k) for k in 1..3]",
        "use curve((t^2, t^n)); v(y)",
        "f(k) = k + n; g(k) = f(k); g(1)",
        "[1 for k in 1..3 if k < n]",
    ] {
        assert_eq!(certainty(probable), "probable", "{probable}");
    }
    for exact in [
        "field GF(n); 4 + 4",
        "field GF(n); field GF(7); 8x",
        "field GF(n); field QQ; 8x",
        "C = curve((t^2, t^3)); field GF(n); delta(C)",
    ] {
        assert_eq!(certainty(exact), "exact", "{exact}");
    }
    check(&[("param a; field GF(delta(curve((t^3, t^4 + a t^5)))); 4x", "x  # generic")]);
}

#[test]
fn an_assertion_says_when_it_is_not_proved() {
    let run = |claim: &str| crate::support::run(&format!("{PROBABLY_SEVEN} assert {claim}"));
    let (held, proved) = (run("n == 7"), run("7 == 7"));
    assert!(held.status == 0 && held.out.is_empty() && held.err.contains("only probable"), "{held:?}");
    assert!(proved.status == 0 && proved.err.is_empty(), "{proved:?}");
    for failed in ["n == 8", "not n == 7"].map(run) {
        assert!(failed.status == 1 && failed.err.contains("(probable)"), "{failed:?}");
    }
}

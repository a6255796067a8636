//! A name that is newer than the first release changes no program that ran with it.

use algebroid_notation::functions::{function, functions, is_released};

use crate::support::{algebroid, run};

fn newer_names() -> Vec<&'static str> {
    let names = functions().flat_map(|function| [&function.name].into_iter().chain(function.aliases));
    names.copied().filter(|name| !is_released(name)).collect()
}

/// Programs that assert what the first release made of a name.
fn old_programs(name: &str) -> Vec<String> {
    let mut programs = vec![
        format!(
            "{name} = 3; assert {name} + 1 == 4; assert {name}(x + 1)^2 == 3(x + 1)^2; assert {name}(1, 2) == (3, 6)"
        ),
        format!("{name}(d) = d + 1; assert {name}(4) == 5; g = {name}; assert g(1) == 2; help({name})"),
        format!("assert [{name}(x) for {name} in 1..2] == [x, 2x]; f({name}) = {name}(y); assert f(2) == 2y"),
        format!("param {name}; assert {name}(x) == x*{name}; coords {name}, u; assert {name}(u) == u*{name}"),
    ];
    if !name.contains('_') {
        let letters: Vec<String> = name.chars().map(String::from).collect();
        let bind = |letters: &[String]| -> String {
            letters.iter().filter(|letter| !"xyzwt".contains(*letter)).map(|letter| format!("{letter} = 2; ")).collect()
        };
        // A `d` before a coordinate would be a differential.
        if !["dx", "dy", "dz", "dw"].iter().any(|pair| name.contains(pair)) {
            let (all, product) = (bind(&letters), letters.join("*"));
            programs.push(format!("{all}assert {name} == {product}; assert {name}^2 == {product}^2"));
            if !name.ends_with(['d', 'v']) {
                programs.push(format!("{all}assert {name}(x + 1) == {product}*(x + 1)"));
            }
            let (last, others) = letters.split_last().unwrap();
            if !others.contains(last) {
                let (bound, product) = (bind(others), others.join("*"));
                programs.push(format!("{bound}{last}(k) = k + 1; assert {name}(4) == {product}*5"));
            }
        }
    }
    programs
}

/// With `ALGEBROID_RELEASED` set to the first release's program, the programs are run by that too.
#[test]
fn every_newer_function_gives_way() {
    assert!(newer_names().contains(&"any") && function("delta").is_some() && is_released("prod"));
    let keywords = ["then", "else"];
    for program in newer_names().into_iter().chain(keywords).flat_map(old_programs) {
        let now = run(&program);
        assert_eq!(now.status, 0, "{program}\n{}", now.err);
        assert!(!now.out.contains("Example"), "{program}");
        if let Some(released) = std::env::var_os("ALGEBROID_RELEASED") {
            let then = std::process::Command::new(released).args(["run", "-e", &program]).output().unwrap();
            assert!(then.status.success() && then.stdout == now.out.as_bytes(), "{program}\n{then:?}");
        }
    }
}

#[test]
fn overrides_still_spell_a_product() {
    assert_eq!(algebroid(&["run", "--set", "a=2", "--set", "n=3", "-e", "any"]).out, "6*y\n");
    assert_eq!(algebroid(&["run", "--set", "all=2", "-e", "all + 1"]).out, "3\n");
    assert_eq!(algebroid(&["run", "--set", "n=3", "-e", "any([true]); n = 5; n"]).out, "true\n3\n");
}

#[test]
fn the_function_is_meant_where_no_product_could_have_run() {
    for (program, printed) in [
        ("a = 2; n = 3; any([k > n for k in 1..4]); L = [false]; any(L); any(a > n, a < n)", "true\nfalse\ntrue\n"),
        ("[any([a > n]) for a in 1..2 for n in 1..1]", "[false, true]\n"),
        ("random = random(4, 4, 1); random(5, 5, 1)", "5\n"),
        ("all = [true]; all(all)", "true\n"),
        ("then = 2; else = 3; if then > else then then else else; [k for k in 1..3 if k then > 4]", "3\n[3]\n"),
    ] {
        let ran = run(program);
        assert_eq!((&*ran.out, &*ran.err), (printed, ""), "{program}");
    }
    assert!(run("a = 2; n = 3; any(x)").err.contains("read as a factor"));
    assert!(run("a = 2; n = 3; help(any)").out.contains("Whether some entry"));
}

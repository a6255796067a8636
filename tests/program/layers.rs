//! The order of the folders that docs/architecture.md states, and no cycles within a folder.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use imports::{Import, Module};

use crate::support::{read, repository};

/// For each crate: its source, and the heading in docs/architecture.md above the table of its folders.
const CRATES: &[(&str, &str)] = &[("core/src", "The core"), ("notation/src", "The notation")];

/// What the first column of the first table under a heading names, from top to bottom and left to right.
fn stated_order(page: &str, heading: &str) -> Vec<Module> {
    let section = page.lines().skip_while(|line| !line.starts_with('#') || line.trim_matches(['#', ' ']) != heading);
    let rows = section.skip_while(|line| !line.starts_with('|')).take_while(|line| line.starts_with('|'));
    let names = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    names.map(|name| name.trim_end_matches(".rs").split_terminator('/').map(String::from).collect()).collect()
}

/// The place in the order of the innermost entry that holds a module.
fn rank(order: &[Module], module: &Module) -> Option<usize> {
    (0..order.len()).filter(|&k| module.starts_with(&order[k])).max_by_key(|&k| order[k].len())
}

fn against_the_order(imports: &[Import], order: &[Module]) -> Vec<String> {
    let points_down = |import: &&Import| match (rank(order, &import.from), rank(order, &import.to)) {
        (Some(from), Some(to)) => from < to,
        _ => false,
    };
    imports.iter().filter(points_down).map(|import| format!("{import}, which is listed below it")).collect()
}

/// The imports that lie on a cycle among the files and subfolders of one folder.
///
/// A folder's own `mod.rs` is left out: it declares its files, and they build on the types that it defines.
fn on_cycles(imports: &[Import]) -> Vec<String> {
    fn neighbours(Import { from, to }: &Import) -> Option<(&[String], &[String])> {
        let parting = from.iter().zip(to).position(|(a, b)| a != b)?;
        Some((&from[..=parting], &to[..=parting]))
    }
    let mut uses: BTreeMap<&[String], BTreeSet<&[String]>> = BTreeMap::new();
    for (from, to) in imports.iter().filter_map(neighbours) {
        uses.entry(from).or_default().insert(to);
    }
    let leads_back = |(from, to)| {
        let (mut pending, mut reached) = (vec![to], BTreeSet::new());
        while let Some(next) = pending.pop() {
            if reached.insert(next) {
                pending.extend(uses.get(next).into_iter().flatten());
            }
        }
        reached.contains(from)
    };
    let cyclic = imports.iter().filter(|import| neighbours(import).is_some_and(leads_back));
    cyclic.map(|import| format!("{import}, which leads back to it")).collect()
}

#[test]
fn each_crate_keeps_its_stated_order_and_has_no_cycle() {
    let page = read(&repository("docs/architecture.md"));
    for (source, heading) in CRATES {
        let (folder, order) = (repository(source), stated_order(&page, heading));
        let tree = imports::Crate::read(&|file| std::fs::read_to_string(folder.join(file)).ok());
        for entry in &order {
            assert!(tree.has(entry), "\"{heading}\" lists {}, which is not in {source}", entry.join("/"));
        }
        for module in tree.modules().filter(|module| module.len() > 1) {
            assert!(rank(&order, module).is_some(), "\"{heading}\" does not list {source}/{}/", module[0]);
        }
        let mut imports = tree.imports();
        // The public errors of the core quote expressions, and everything returns errors.
        imports.retain(|import| import.from != ["error"] || import.to != ["expression"]);
        assert!(!imports.is_empty(), "no import was found in {source}");
        let faults = [against_the_order(&imports, &order), on_cycles(&imports)].concat();
        assert!(faults.is_empty(), "in {source}:\n{}", faults.join("\n"));
    }
}

/// The faults of a small crate with `low/` above `high/`, when `low/a.rs` has this text.
fn faults_with(text: &str) -> Vec<String> {
    let files = BTreeMap::from([
        ("lib.rs", "mod high; mod low; pub use high::Top;"),
        ("high.rs", "use crate::low::B; pub struct Top;"),
        ("low/mod.rs", "mod a; mod b; pub use a::A; pub use b::Inner as B; struct Shared;"),
        ("low/a.rs", text),
        ("low/b.rs", "use super::{A, Shared}; pub struct Inner;"),
    ]);
    let imports = imports::Crate::read(&|file| files.get(file).map(|text| text.to_string())).imports();
    let order = stated_order("## Parts\n\n| folder | holds |\n|---|---|\n| `low/`, `high.rs` | `other/` |", "Parts");
    [against_the_order(&imports, &order), on_cycles(&imports)].concat()
}

#[test]
fn faults_are_found_however_a_path_is_written() {
    for upward in [
        "use crate::high::Top;",
        "use crate::{low::{self}, high::*};",
        "use super::super::high as other;",
        "fn f() -> crate::Top { todo!() }",
        "fn f() { println!(\"{}\", crate::high::Top::NAME) }",
        "mod inline { use super::super::super::Top; }",
    ] {
        assert!(faults_with(upward)[0].ends_with("uses high, which is listed below it"), "{upward}");
    }
    assert_eq!(
        faults_with("use super::B;"),
        ["low::a uses low::b, which leads back to it", "low::b uses low::a, which leads back to it"]
    );
    for harmless in [
        "use super::Shared; use std::fmt;",
        "/// See [`crate::Top`].\nconst TEXT: &str = \"crate::Top\";",
        "#[cfg(test)]\nmod tests { use crate::Top; }",
        "pub(in crate::high) struct A;",
    ] {
        assert_eq!(faults_with(harmless), [""; 0], "{harmless}");
    }
}

/// The Rust files below a folder, without those that hold only tests.
fn sources(folder: &Path) -> Vec<PathBuf> {
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = paths.filter(|path| path.file_stem().is_some_and(|stem| stem != "tests"));
    paths.flat_map(|path| if path.is_dir() { sources(&path) } else { vec![path] }).collect()
}

/// In a browser such a cast would cut an order down to 32 bits.
#[test]
fn the_core_casts_to_usize_in_one_file() {
    let mut casting = sources(&repository("core/src"));
    casting.retain(|file| read(file).contains(" as usize"));
    assert_eq!(casting, [repository("core/src").join("size.rs")]);
}

//! Which module of a crate names an item of which, with re-exports followed to the definition. Tests are left out.
//!
//! This reads tokens rather than a syntax tree, so that it sees the paths inside macros too.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// By its path from the root of the crate.
pub type Module = Vec<String>;
type Path = Vec<String>;

/// Gives the text of a file, by its path from the folder of `lib.rs`.
type Files<'a> = &'a dyn Fn(&str) -> Option<String>;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: Module,
    pub to: Module,
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} uses {}", self.from.join("::"), self.to.join("::"))
    }
}

#[derive(Default)]
struct Contents {
    paths: Vec<Path>,
    /// The names that `use` brings in.
    imported: BTreeMap<String, Path>,
}

#[derive(Default)]
pub struct Crate(BTreeMap<Module, Contents>);

/// A name is re-exported at most so often on its way from the definition.
const MOST_REEXPORTS: usize = 16;

fn tokens(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

fn is(token: &TokenTree, text: &str) -> bool {
    !matches!(token, TokenTree::Group(_)) && token.to_string() == text
}

fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

fn starts_with_colons(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [first, second, ..] if is(first, ":") && is(second, ":"))
}

impl Crate {
    pub fn read(files: Files) -> Crate {
        let mut tree = Crate::default();
        tree.read_file(&Module::new(), files);
        tree
    }

    pub fn modules(&self) -> impl Iterator<Item = &Module> {
        self.0.keys()
    }

    pub fn has(&self, module: &Module) -> bool {
        self.0.contains_key(module)
    }

    pub fn imports(&self) -> Vec<Import> {
        let mut imports = BTreeSet::new();
        for (from, contents) in &self.0 {
            let homes = contents.paths.iter().map(|path| self.home(from, path, MOST_REEXPORTS));
            imports.extend(homes.flatten().filter(|to| to != from).map(|to| Import { from: from.clone(), to }));
        }
        imports.into_iter().collect()
    }

    /// The module that defines what a path names, if that is in this crate.
    fn home(&self, start: &Module, path: &[String], reexports: usize) -> Option<Module> {
        let mut module = start.clone();
        for (position, name) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                "self" => {}
                _ if self.has(&child) => module = child,
                _ => match self.0[&module].imported.get(name) {
                    Some(origin) => {
                        return self.home(
                            &module,
                            &[origin, &path[position + 1..]].concat(),
                            reexports.checked_sub(1)?,
                        );
                    }
                    None => return (position > 0).then_some(module),
                },
            }
        }
        Some(module)
    }

    fn read_file(&mut self, module: &Module, files: Files) {
        let stem = if module.is_empty() { "lib".into() } else { module.join("/") };
        let text = files(&format!("{stem}.rs")).or_else(|| files(&format!("{stem}/mod.rs")));
        let text = text.unwrap_or_else(|| panic!("the module {stem} has no file"));
        self.scan(module, &tokens(text.parse().unwrap()), files);
    }

    fn contents(&mut self, module: &Module) -> &mut Contents {
        self.0.entry(module.clone()).or_default()
    }

    fn scan(&mut self, module: &Module, mut rest: &[TokenTree], files: Files) {
        self.contents(module);
        while let [first, after @ ..] = rest {
            rest = match (first, after) {
                (_, [attribute, item @ ..])
                    if is(first, "#") && attribute.to_string().replace(' ', "") == "[cfg(test)]" =>
                {
                    let end = item.iter().position(|token| is(token, ";") || is_group(token, Delimiter::Brace));
                    &item[end.map_or(item.len(), |end| end + 1)..]
                }
                (_, [scope, item @ ..]) if is(first, "pub") && is_group(scope, Delimiter::Parenthesis) => item,
                (_, [TokenTree::Ident(name), body, next @ ..]) if is(first, "mod") => {
                    let child = [&module[..], &[name.to_string()]].concat();
                    match body {
                        TokenTree::Group(inline) => self.scan(&child, &tokens(inline.stream()), files),
                        _ => self.read_file(&child, files),
                    }
                    next
                }
                (_, [next, ..]) if is(first, "use") && !is(next, "<") => {
                    self.contents(module).read_path(Path::new(), after, true)
                }
                (TokenTree::Ident(_), _) if starts_with_colons(after) => {
                    self.contents(module).read_path(Path::new(), rest, false)
                }
                (TokenTree::Group(group), _) => {
                    self.scan(module, &tokens(group.stream()), files);
                    after
                }
                _ => after,
            };
        }
    }
}

impl Contents {
    /// Reads a path that continues `path`, or the tree of them in a `use`. Returns what follows.
    fn read_path<'a>(&mut self, mut path: Path, rest: &'a [TokenTree], is_use: bool) -> &'a [TokenTree] {
        match rest {
            [TokenTree::Ident(name), after @ ..] => {
                path.push(name.to_string());
                if starts_with_colons(after) {
                    return self.read_path(path, &after[2..], is_use);
                }
                if is_use {
                    let name = match after {
                        [keyword, alias, ..] if is(keyword, "as") => alias.to_string(),
                        _ => path.iter().rfind(|name| *name != "self").unwrap().clone(),
                    };
                    self.imported.insert(name, path.clone());
                }
                self.paths.push(path);
                after
            }
            [TokenTree::Group(group), after @ ..] if is_use => {
                for item in tokens(group.stream()).split(|token| is(token, ",")).filter(|item| !item.is_empty()) {
                    self.read_path(path.clone(), item, true);
                }
                after
            }
            _ => {
                self.paths.push(path);
                rest
            }
        }
    }
}

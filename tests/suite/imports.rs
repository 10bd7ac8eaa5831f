//! Imports go one way: no module of `src/` depends on a sibling that depends on it.
//!
//! A child may use what its parent's `mod.rs` defines. What `mod.rs` only passes on with `use` belongs to
//! the module that defines it.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::iter::Peekable;
use std::path::Path;

use crate::support::*;

/// The parts of a path from the crate's root: `crate::trace::Row` is `["trace", "Row"]`.
type ItemPath = Vec<String>;

/// For each module, the siblings that it uses, each with one example of the use.
type Graph = BTreeMap<ItemPath, BTreeMap<ItemPath, String>>;

#[test]
fn src_has_no_import_circle() {
    let src = in_project("src");
    let mut files = files_in(&src);
    files.retain(|file| file.extension().is_some_and(|extension| extension == "rs"));
    let modules = files
        .iter()
        .map(|file| (module_of(file.strip_prefix(&src).unwrap()), fs::read_to_string(file).unwrap()));
    let circles = circles(modules);
    assert!(circles.is_empty(), "\n{}", Vec::from_iter(circles).join("\n\n"));
}

#[test]
fn a_circle_is_found_through_braces_folders_and_re_exports() {
    let files = [
        ("lib.rs", "pub use c::C;"),
        ("a.rs", "use crate::{b::{self, B}, d::D};"),
        ("b/mod.rs", "pub struct B;"),
        ("b/inner.rs", "use super::B; fn f() { crate::C::new() }"),
        ("c.rs", "use super::a::A;"),
        ("d.rs", "// use crate::a::A;"),
    ];
    let circles = circles(files.map(|(file, code)| (module_of(Path::new(file)), code.to_owned())));
    assert_eq!(
        Vec::from_iter(circles),
        ["a → b → c → a\n  a uses b\n  b::inner uses c::C::new\n  c uses a::A"]
    );
}

fn module_of(file: &Path) -> ItemPath {
    let file = file.with_extension("");
    file.iter().map(|part| part.display().to_string()).filter(|part| part != "mod" && part != "lib").collect()
}

/// The shortest circle through each module that is on one.
fn circles(modules: impl IntoIterator<Item = (ItemPath, String)>) -> BTreeSet<String> {
    let graph = sibling_graph(modules);
    let describe = |mut circle: Vec<&ItemPath>| {
        // A circle is found once from each of its modules, so always start at the first in the alphabet.
        let first = (0..circle.len()).min_by_key(|&index| circle[index]).unwrap();
        circle.rotate_left(first);
        circle.push(circle[0]);
        let names: Vec<_> = circle.iter().map(|module| module.join("::")).collect();
        let examples: Vec<_> = circle.windows(2).map(|pair| graph[pair[0]][pair[1]].as_str()).collect();
        format!("{}\n  {}", names.join(" → "), examples.join("\n  "))
    };
    graph.keys().filter_map(|start| shortest_circle(&graph, start)).map(describe).collect()
}

/// A breadth-first search for a way from `start` back to itself.
fn shortest_circle<'a>(graph: &'a Graph, start: &'a ItemPath) -> Option<Vec<&'a ItemPath>> {
    let mut routes = VecDeque::from([vec![start]]);
    let mut seen = BTreeSet::new();
    while let Some(route) = routes.pop_front() {
        for next in graph.get(*route.last()?).into_iter().flat_map(BTreeMap::keys) {
            if next == start {
                return Some(route);
            }
            if seen.insert(next) {
                routes.push_back([&route[..], &[next]].concat());
            }
        }
    }
    None
}

fn sibling_graph(modules: impl IntoIterator<Item = (ItemPath, String)>) -> Graph {
    let uses: BTreeMap<ItemPath, Vec<ItemPath>> =
        modules.into_iter().map(|(module, code)| (module.clone(), paths_in(&code, &module))).collect();
    let mut graph = Graph::new();
    for (user, paths) in &uses {
        for path in paths {
            let item = definition(path, &uses);
            let shared = user.iter().zip(&item).take_while(|(left, right)| left == right).count();
            if let (Some(from), Some(to)) = (user.get(..=shared), item.get(..=shared))
                && uses.contains_key(to)
            {
                let example = format!("{} uses {}", user.join("::"), item.join("::"));
                graph.entry(from.to_vec()).or_default().entry(to.to_vec()).or_insert(example);
            }
        }
    }
    graph
}

/// Follows re-exports: with `pub use row::Row` in `trace`, `trace::Row` is `trace::row::Row`.
fn definition(path: &[String], uses: &BTreeMap<ItemPath, Vec<ItemPath>>) -> ItemPath {
    let depth = (1..=path.len()).take_while(|&depth| uses.contains_key(&path[..depth])).count();
    let (module, item) = path.split_at(depth);
    let is_from_child = |import: &&ItemPath| {
        import.starts_with(module) && import.get(..=depth).is_some_and(|child| uses.contains_key(child))
    };
    match uses[module].iter().filter(is_from_child).find(|import| import.last() == item.first()) {
        Some(import) => definition(&[import, &item[1..]].concat(), uses),
        None => path.to_vec(),
    }
}

/// The paths that follow `use`, or that start with `crate` or `super`. Comments and unit tests are left out.
fn paths_in(code: &str, module: &ItemPath) -> Vec<ItemPath> {
    let code = code.split("#[cfg(test)]\nmod tests").next().unwrap();
    let code: String = code.lines().filter(|line| !line.trim().starts_with("//")).flat_map(spaced).collect();
    let mut tokens = code.split_whitespace().peekable();
    let mut paths = Vec::new();
    while let Some(&token) = tokens.peek() {
        if tokens.next_if_eq(&"use").is_some() || token == "crate" || token == "super" {
            read_path(&mut tokens, module.clone(), &mut paths);
        } else {
            tokens.next();
        }
    }
    paths
}

/// Puts spaces around each character that is not part of a name.
fn spaced(line: &str) -> impl Iterator<Item = String> {
    let space = |c: char| if c.is_alphanumeric() || c == '_' { c.to_string() } else { format!(" {c} ") };
    line.chars().chain([' ']).map(space)
}

/// Reads the rest of `path`. Braces, as in `a::{b, c}`, make it several paths.
fn read_path<'a>(
    tokens: &mut Peekable<impl Iterator<Item = &'a str>>,
    mut path: ItemPath,
    paths: &mut Vec<ItemPath>,
) {
    while let Some(token) = tokens.next() {
        match token {
            "crate" => path.clear(),
            "super" => path.truncate(path.len().saturating_sub(1)),
            "self" => {}
            "{" => {
                while tokens.peek().is_some_and(|&next| next != "}") {
                    read_path(tokens, path.clone(), paths);
                    tokens.next_if_eq(&",");
                }
                tokens.next();
                return;
            }
            name => path.push(name.to_owned()),
        }
        if tokens.next_if_eq(&":").is_none() || tokens.next_if_eq(&":").is_none() {
            break;
        }
    }
    paths.push(path);
}

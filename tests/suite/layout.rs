//! The shape of the source: which module may use which, and the habits that no lint can see.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{TokenStream, TokenTree};
use regex::Regex;

/// The names on the way from the crate's root to a module or an item.
type ModulePath = Vec<String>;

/// A source file of the library or the program.
struct Source {
    name: String,
    module: ModulePath,
    text: String,
}

impl Source {
    fn is_test(&self) -> bool {
        self.module.iter().any(|name| name == "tests")
    }

    /// The text before the file's own tests.
    fn code(&self) -> &str {
        self.text.split("mod tests {").next().unwrap()
    }

    /// Every path in it that starts with `crate` or `super`.
    fn imports(&self) -> Vec<ModulePath> {
        let code = if self.code() == self.text {
            self.text.clone()
        } else {
            format!("{}mod t;", self.code())
        };
        let mut found = Vec::new();
        find_paths(code.parse().unwrap(), &self.module, &mut found);
        found
    }
}

fn sources() -> Vec<Source> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let glob = aequo::files::Glob::with_home("~/**/*.rs", &root).unwrap();
    let mut sources = Vec::new();
    for path in aequo::files::files(&glob) {
        let name = path.strip_prefix(&root).unwrap().display().to_string();
        let name = name.replace(std::path::MAIN_SEPARATOR, "/");
        let names = name.trim_end_matches(".rs").split('/');
        let module = names
            .filter(|name| !["mod", "lib"].contains(name))
            .map(Into::into)
            .collect();
        sources.push(Source {
            name,
            module,
            text: std::fs::read_to_string(path).unwrap(),
        });
    }
    assert!(sources.len() > 100);
    sources
}

fn find_paths(tokens: TokenStream, module: &ModulePath, found: &mut Vec<ModulePath>) {
    let tokens: Vec<_> = tokens.into_iter().collect();
    for (index, token) in tokens.iter().enumerate() {
        let continues_a_path =
            index > 0 && is_colon(&tokens[index - 1]) && index > 1 && is_colon(&tokens[index - 2]);
        let has_more = tokens.get(index + 1).is_some_and(is_colon);
        match token {
            TokenTree::Group(group) => find_paths(group.stream(), module, found),
            TokenTree::Ident(name)
                if (name == "crate" || name == "super") && has_more && !continues_a_path =>
            {
                follow_path(&tokens[index..], module.clone(), found);
            }
            _ => {}
        }
    }
}

fn is_colon(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == ':')
}

/// Reads the path that `tokens` start with, and each branch of a `{…}` at its end.
fn follow_path(tokens: &[TokenTree], mut path: ModulePath, found: &mut Vec<ModulePath>) {
    match tokens.first() {
        Some(TokenTree::Ident(name)) if name == "crate" => path.clear(),
        Some(TokenTree::Ident(name)) if name == "super" => _ = path.pop(),
        Some(TokenTree::Ident(name)) => path.push(name.to_string()),
        Some(TokenTree::Group(group)) => {
            let inner: Vec<_> = group.stream().into_iter().collect();
            for branch in inner.split(|token| token.to_string() == ",") {
                follow_path(branch, path.clone(), found);
            }
            return;
        }
        _ => return,
    }
    if tokens.get(1).is_some_and(is_colon) {
        follow_path(&tokens[3.min(tokens.len())..], path, found);
    } else {
        found.push(path);
    }
}

/// For each module, the modules beside it that it uses. A folder stands for all that is in it.
fn uses_among_neighbours(sources: &[Source]) -> BTreeMap<ModulePath, BTreeSet<ModulePath>> {
    let mut uses = BTreeMap::<_, BTreeSet<_>>::new();
    for source in sources.iter().filter(|source| !source.is_test()) {
        for import in source.imports() {
            let shared = source
                .module
                .iter()
                .zip(&import)
                .take_while(|(a, b)| a == b)
                .count();
            if shared < source.module.len() && shared < import.len() {
                let user = source.module[..=shared].to_vec();
                uses.entry(user)
                    .or_default()
                    .insert(import[..=shared].to_vec());
            }
        }
    }
    uses
}

fn folders(sources: &[Source]) -> BTreeSet<&ModulePath> {
    let entries = sources
        .iter()
        .filter(|source| source.name.ends_with("/mod.rs"));
    entries.map(|source| &source.module).collect()
}

#[test]
fn no_folder_is_part_of_a_circle() {
    let sources = sources();
    let uses = uses_among_neighbours(&sources);
    for folder in folders(&sources) {
        let mut reached = BTreeSet::new();
        let mut ways = vec![vec![folder]];
        while let Some(way) = ways.pop() {
            for next in uses.get(way[way.len() - 1]).into_iter().flatten() {
                assert!(next != folder, "a circle: {way:?}");
                if reached.insert(next) {
                    ways.push([&way[..], &[next]].concat());
                }
            }
        }
    }
}

#[test]
fn in_the_program_no_folder_uses_the_items_of_a_folder_around_it() {
    let sources = sources();
    let modules: BTreeSet<_> = sources.iter().map(|source| &source.module[..]).collect();
    for source in sources
        .iter()
        .filter(|source| source.name.starts_with("app/") && !source.is_test())
    {
        let folder_depth = source.name.matches('/').count();
        for import in source.imports().iter().filter(|import| import[0] == "app") {
            let depth = (1..=import.len()).rfind(|&depth| modules.contains(&import[..depth]));
            let owner = &import[..depth.unwrap()];
            let is_around = owner.len() < folder_depth && source.module.starts_with(owner);
            assert!(!is_around, "{} uses {}", source.name, import.join("::"));
        }
    }
}

#[test]
fn each_folder_uses_only_those_below_it_and_no_job_reaches_into_another_pane() {
    const ORDER: &str = "cli check colors args today markdown text editor command tui config view terminal os problem typo";
    let place = |path: &ModulePath| match &path[..] {
        [app, folder, ..] if app == "app" => {
            ORDER.split(' ').position(|name| name == folder).unwrap()
        }
        [app] if app == "app" => 0,
        _ => usize::MAX,
    };
    for source in sources().iter().filter(|source| !source.is_test()) {
        let own = place(&source.module);
        for import in source.imports() {
            let is_below = place(&import) >= own;
            assert!(is_below, "{} uses {}", source.name, import.join("::"));
            let is_other_pane = place(&import) != own
                && import.get(2).is_some_and(|name| name == "pane")
                && import[1] != "tui";
            assert!(
                !is_other_pane || own == 0,
                "{} uses {}",
                source.name,
                import.join("::")
            );
        }
    }
}

#[test]
fn errors_are_types_conditions_are_ifs_and_parameters_have_names() {
    let habit = Regex::new(r"Result<.*, (String|&('static )?str)>|\.(filter|retain|take_if)\(\|_\w*\||\|&?it\||allow\(dead_code").unwrap();
    for source in sources().iter().filter(|source| !source.is_test()) {
        let found = habit.find(source.code());
        assert!(found.is_none(), "{}: {found:?}", source.name);
    }
}

#[test]
fn only_their_owner_makes_processes_and_temporary_files() {
    const OWNERS: [&str; 4] = [
        "app/os/owner/",
        "files/staged.rs",
        "files/write.rs",
        "deadline.rs",
    ];
    let making =
        Regex::new(r"\.(spawn|output)\(\)|\.status\(\)(\?|\.(map|is_ok|ok|and))|tempfile::(Builder|temp)|Temp\w+::new_in")
            .unwrap();
    for source in sources() {
        let is_owner = OWNERS.iter().any(|owner| source.name.starts_with(owner));
        if !is_owner && !source.name.contains("tests") {
            let found = making.find(source.code());
            assert!(found.is_none(), "{}: {found:?}", source.name);
        }
    }
}

#[test]
fn one_gate_holds_the_whole_program() {
    let sources = sources();
    let gates = sources
        .iter()
        .flat_map(|source| source.text.matches("feature = \"").map(|_| &source.name));
    assert_eq!(gates.collect::<Vec<_>>(), ["lib.rs"]);
}

#[test]
fn each_type_says_what_it_is_and_each_assignment_has_one_target() {
    let declaration = Regex::new(r"^(pub(\(\w+\))? )?(struct|enum|trait|type) ").unwrap();
    let tuple_assignment = Regex::new(r"^\s*\([\w.*]+(, [\w.*]+)+\) =( |$)").unwrap();
    let mut faults = Vec::new();
    for source in sources().iter().filter(|source| !source.is_test()) {
        let mut has_comment = false;
        for line in source.code().lines() {
            if declaration.is_match(line) && !has_comment || tuple_assignment.is_match(line) {
                faults.push(format!("{}: {line}", source.name));
            }
            // clap would take a doc comment for the command's help, so a plain one counts too.
            has_comment = line.starts_with("//") || has_comment && !line.is_empty() && line != "}";
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn one_type_stands_for_a_problem() {
    let name = Regex::new(r"(struct|enum|type) (Fault|Problem|Mistake|Finding)s?\b").unwrap();
    let sources = sources();
    let mut declaring = Vec::new();
    for source in sources.iter().filter(|source| name.is_match(source.code())) {
        declaring.push(source.name.as_str());
    }
    declaring.sort_unstable();
    // The second is a part of the library's API.
    assert_eq!(declaring, ["app/problem.rs", "read_doc/rewrite.rs"]);
}

//! GitHub's own parser as a peer, on the READMEs of the crates that Cargo has unpacked.

use std::collections::BTreeMap;
use std::path::PathBuf;

use aequo::files::{Glob, files, read_text};
use regex::Regex;

use crate::support::{Sandbox, run};

const CMARK: &str =
    "--unsafe -e table -e strikethrough -e autolink -e tagfilter -e tasklist -e footnotes";

/// The tags with their link targets, and the words between them.
fn structure(html: &str, tag: &Regex) -> Vec<String> {
    let plain = tag
        .replace_all(html, " <$name>$target ")
        .replace("&#x27;", "'");
    plain.split_whitespace().map(str::to_owned).collect()
}

#[test]
#[ignore = "needs cmark-gfm"]
fn at_least_98_percent_of_real_readmes_have_the_same_structure() {
    let cargo = std::env::var_os("CARGO_HOME").map(PathBuf::from);
    let cargo = cargo.unwrap_or_else(|| std::env::home_dir().unwrap().join(".cargo"));
    let paths = files(&Glob::with_home("~/registry/src/*/*/README.md", &cargo).unwrap());
    let readmes: BTreeMap<_, _> = paths
        .iter()
        .map(|path| (read_text(path).unwrap(), path))
        .collect();
    assert!(
        readmes.len() >= 150,
        "only {} different READMEs",
        readmes.len()
    );

    let sandbox = Sandbox::new();
    let tag = Regex::new(r#"<(?<name>/?\w+)(?: (?:href|src)="(?<target>[^"]*)")?[^>]*>"#).unwrap();
    let differs = |(text, _): &(&String, _)| {
        // cmark-gfm has no alerts, which GitHub adds afterwards, so they become plain quotes.
        let text = &text.replace("> [!", "> [?");
        let ours = run(&mut sandbox.aequo("md --raw-html pass"), text).stdout;
        let theirs = run(sandbox.command("cmark-gfm").args(CMARK.split(' ')), text).succeeded();
        structure(&ours, &tag) != structure(&theirs, &tag)
    };
    let different: Vec<_> = readmes
        .iter()
        .filter(differs)
        .map(|(_, path)| path)
        .collect();
    println!(
        "{} of {} differ: {different:#?}",
        different.len(),
        readmes.len()
    );
    assert!(different.len() * 50 <= readmes.len());
}

//! The ids of headings, beside github-slugger.

use std::fmt::Write;

use regex::Regex;

use crate::support::{Sandbox, run};

const JUDGE: &str = "
import Slugger from 'github-slugger';
import { readFileSync } from 'node:fs';
const slugger = new Slugger();
const titles = JSON.parse(readFileSync(0, 'utf8'));
console.log(JSON.stringify(titles.map(title => slugger.slug(title))));";

/// Titles that hold every character which github-slugger's version of Unicode has, and some twice.
fn titles() -> Vec<String> {
    let known = Regex::new(r"[\p{Age=13.0}--\p{Cc}--\p{Co}--\p{Cn}]").unwrap();
    let all: String = (' '..=char::MAX).collect();
    let characters: Vec<_> = known.find_iter(&all).map(|own| own.as_str()).collect();
    let mut titles: Vec<_> = characters
        .chunks(16)
        .map(|own| format!("a{}z", own.concat()))
        .collect();
    titles.extend(["Use", "Use", "Use 1", "Use", "use-1", "ΟΔΟΣ", "İz"].map(str::to_owned));
    titles
}

#[test]
#[ignore = "needs node, and AEQUO_MERMAID as the folder in which npm has installed github-slugger"]
fn every_character_goes_into_an_id_as_on_github() {
    let sandbox = Sandbox::new();
    let titles = titles();
    let mut judge = sandbox.command("node");
    judge.args(["--input-type=module", "--eval", JUDGE]);
    judge.current_dir(std::env::var_os("AEQUO_MERMAID").expect("AEQUO_MERMAID is set"));
    let answer = run(&mut judge, serde_json::to_string(&titles).unwrap());
    let expected: Vec<String> = serde_json::from_str(&answer.stdout).expect(&answer.stderr);

    let mut document = String::new();
    for title in &titles {
        // As references, no character is taken for syntax.
        let references = title.chars().map(|c| format!("&#{};", u32::from(c)));
        writeln!(document, "# {}\n", references.collect::<String>()).unwrap();
    }
    let html = run(&mut sandbox.aequo("md"), document).succeeded();
    let id = Regex::new("<h1 id=\"([^\"]*)\"").unwrap();
    let ids: Vec<_> = id
        .captures_iter(&html)
        .map(|own| own[1].to_owned())
        .collect();
    assert!(titles.len() > 8000);
    assert_eq!(ids.len(), expected.len());
    for (id, expected) in ids.iter().zip(&expected) {
        assert_eq!(id, expected);
    }
}

//! What the Markdown of a documentation site has beyond GitHub's, as far as links care.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex::Regex;

use super::anchors::Anchors;
use crate::markdown::docs::containers;

/// Who reads a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    GitHub,
    Site,
}

/// What asks a site to put another file's text, or a program's API, into a page.
#[rustfmt::skip]
const INCLUDES: [&str; 14] = [
    "{{#include", "{% include", "{%include", "{%- include", "{{% include", "{{< include", "--8<--",
    "<!--@include", "<!-- @include", "{include}", "{eval-rst}", "{auto", ".mdx'", ".mdx\"",
];

/// Whether a line opens an admonition or a tab whose text is indented.
fn opens_indented(line: &str) -> bool {
    containers::indented(line).is_some()
}

/// `text`, in which each line such as `!!! note` starts an item of a list. The indented text below
/// it is then Markdown and not code, and every byte keeps its place.
pub fn with_admonitions_as_items(text: &str) -> Cow<'_, str> {
    const ITEM: &str = "-   ";
    let mut respelt = Cow::from(text);
    let mut end = 0;
    for line in text.split_inclusive('\n') {
        end += line.len();
        let start = end - line.trim_start().len();
        let marker = start..start + ITEM.len();
        if opens_indented(line.trim()) && text.get(marker.clone()).is_some() {
            respelt.to_mut().replace_range(marker, ITEM);
        }
    }
    respelt
}

/// Adds the anchors that a site makes of other things than headings.
pub fn add_anchors(text: &str, anchors: &mut Anchors) {
    let mut previous = "";
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if line.starts_with(": ") {
            anchors.add_term(previous);
        } else if line.starts_with("===") && opens_indented(line) {
            anchors.add_tab(line);
        }
        previous = line;
    }
}

/// The ids and labels that a text defines by a site's own syntax: `{#id}`, `{: #id }`, `(label)=`,
/// a directive's `:name: label`, and `.. _label:`.
pub fn labels(text: &str) -> impl Iterator<Item = &str> {
    static LABEL: LazyLock<Regex> = LazyLock::new(|| {
        let forms = [
            r"\{(?:[^{}\n]*[ :])?#([^\s{}]+)[^{}\n]*\}",
            r"^\s*\(([^\s()]+)\)=",
            r"^\s*:?(?:name|label): +(\S+) *$",
            r"^\s*[:`]{3,}\{figure-md\} +(\S+) *$",
            r"^\s*\.\. _([^:\n]+):",
        ];
        Regex::new(&format!("(?m){}", forms.join("|"))).expect("the pattern is valid")
    });
    let found = LABEL.captures_iter(text);
    found.map(|captures| captures.extract::<1>().1[0])
}

/// Whether a site adds text to a document. What is included in code has no anchors.
pub fn includes_others(text: &str, is_code: impl Fn(usize) -> bool) -> bool {
    for sign in INCLUDES {
        if memchr::memmem::find_iter(text.as_bytes(), sign).any(|at| !is_code(at)) {
            return true;
        }
    }
    has_open_directive(text, &is_code) || has_open_shortcode(text, &is_code)
}

/// Whether a line outside code starts with the tag of a template, such as `{{#options}}`.
pub fn has_template_tags(text: &str, is_code: impl Fn(usize) -> bool) -> bool {
    let signs = ["{{", "{%"];
    signs
        .iter()
        .any(|sign| !lines_starting(text, sign, &is_code).is_empty())
}

/// The lines outside code that start with `sign`, each from there on.
fn lines_starting<'a>(text: &'a str, sign: &str, is_code: impl Fn(usize) -> bool) -> Vec<&'a str> {
    let mut lines = Vec::new();
    for at in memchr::memmem::find_iter(text.as_bytes(), sign) {
        if (at == 0 || text[..at].ends_with('\n')) && !is_code(at) {
            lines.extend(text[at + sign.len()..].lines().next().or(Some("")));
        }
    }
    lines
}

/// A plug-in fills in a line such as `::: package.module`. Unlike `::: tip`, nothing closes it.
fn has_open_directive(text: &str, is_code: impl Fn(usize) -> bool) -> bool {
    let lines = lines_starting(text, ":::", is_code);
    let closing = lines
        .iter()
        .filter(|line| line.trim_matches([':', ' ']).is_empty());
    2 * closing.count() < lines.len()
}

/// The same holds for a line that is only a shortcode, such as `{{% glossary %}}`.
fn has_open_shortcode(text: &str, is_code: impl Fn(usize) -> bool) -> bool {
    let mut lines = lines_starting(text, "{{%", is_code);
    lines.retain(|line| line.trim_end().ends_with("%}}"));
    let closing = lines
        .iter()
        .filter(|line| line.trim_start().starts_with('/'));
    2 * closing.count() < lines.len()
}

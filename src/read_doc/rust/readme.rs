//! Making rustdoc's Markdown fit for a README, where no rustdoc stands behind it.

use std::ops::Range;

use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, LinkType, Options, Parser, Tag};

/// Words of a fence that only tell rustdoc how to test Rust code.
const TEST_FLAGS: [&str; 7] = [
    "compile_fail",
    "ignore",
    "no_run",
    "rust",
    "should_panic",
    "standalone_crate",
    "test_harness",
];

/// Drops hidden lines, marks Rust fences as such, and turns intra-doc links into plain code.
/// `is_item` tells whether a name in brackets is an item's, as opposed to prose.
pub fn fit(docs: &str, is_item: &dyn Fn(&str) -> bool) -> String {
    let as_link = |broken: BrokenLink| {
        let name = &*broken.reference;
        let is_camel_case =
            name.starts_with(char::is_uppercase) && name.contains(char::is_lowercase);
        let is_marked =
            name.contains("::") || name.ends_with(['`', '!', ')']) || name.contains('@');
        let resolves = is_item_path(name) && (is_marked || is_camel_case || is_item(name));
        if !resolves {
            return None;
        }
        Some((name.to_owned().into(), "".into()))
    };
    let options = Options::ENABLE_TABLES | Options::ENABLE_FOOTNOTES | Options::ENABLE_TASKLISTS;
    let mut events =
        Parser::new_with_broken_link_callback(docs, options, Some(as_link)).into_offset_iter();

    let mut edits = Vec::new();
    for (_, definition) in events
        .reference_definitions()
        .iter()
        .filter(|(_, d)| is_item_path(&d.dest))
    {
        let line_end = usize::from(docs[definition.span.end..].starts_with('\n'));
        edits.push((
            definition.span.start..definition.span.end + line_end,
            String::new(),
        ));
    }
    while let Some((event, span)) = events.next() {
        match event {
            Event::Start(Tag::CodeBlock(kind)) => {
                let fitted = match kind {
                    CodeBlockKind::Fenced(info) if !is_rust(&info) => continue,
                    CodeBlockKind::Fenced(_) => fenced(&docs[span.clone()]),
                    CodeBlockKind::Indented => docs[span.clone()]
                        .split_inclusive('\n')
                        .filter_map(shown)
                        .collect(),
                };
                edits.push((span, fitted));
            }
            Event::Start(Tag::Link {
                link_type,
                dest_url,
                ..
            }) if link_type != LinkType::Email && is_item_path(&dest_url) => {
                let inside = crate::markdown::events::content(&mut events).map(|(_, span)| span);
                let label = inside.reduce(|all, next| all.start..all.end.max(next.end));
                edits.push(unlinked(docs, span, label.unwrap_or_default(), link_type));
            }
            _ => {}
        }
    }

    edits.sort_by_key(|(span, _)| span.start);
    let mut fitted = String::new();
    let mut copied = 0;
    for (span, replacement) in edits {
        fitted.extend([
            docs.get(copied..span.start).unwrap_or_default(),
            &replacement,
        ]);
        copied = span.end;
    }
    fitted + &docs[copied..]
}

fn unlinked(
    docs: &str,
    mut span: Range<usize>,
    label: Range<usize>,
    kind: LinkType,
) -> (Range<usize>, String) {
    if matches!(kind, LinkType::Collapsed | LinkType::CollapsedUnknown)
        && docs[span.end..].starts_with("[]")
    {
        span.end += 2;
    }
    let label = &docs[label];
    let names_the_item = !matches!(
        kind,
        LinkType::Inline | LinkType::Reference | LinkType::ReferenceUnknown
    );
    if !names_the_item || !is_item_path(label) {
        return (span, label.to_owned());
    }
    let name = label.trim_matches('`');
    (
        span,
        format!("`{}`", name.split_once('@').map_or(name, |(_, name)| name)),
    )
}

/// Whether a link's destination is one that only rustdoc can follow.
fn is_item_path(destination: &str) -> bool {
    if is_rustdoc_page(destination) {
        return true;
    }
    let path = destination
        .trim_matches('`')
        .split(['#', '<'])
        .next()
        .unwrap_or_default();
    let path = path
        .split_once('@')
        .map_or(path, |(_, path)| path)
        .trim_end_matches(['!', '(', ')']);
    // `LICENSE` and `README` are files.
    let is_file = ["CHANGELOG", "COPYING", "LICENSE", "README"].contains(&destination);
    !is_file && path.trim_start_matches("::").split("::").all(is_name)
}

fn is_name(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Whether a destination is a relative link among the pages that rustdoc writes.
fn is_rustdoc_page(destination: &str) -> bool {
    let (path, anchor) = destination.split_once('#').unwrap_or((destination, ""));
    if path.is_empty() {
        let sections = [
            "implementations",
            "implementors",
            "macros",
            "modules",
            "reexports",
        ];
        return has_kind(anchor) || anchor.starts_with("impl-") || sections.contains(&anchor);
    }
    let is_relative = !path.contains(':') && !path.starts_with("//");
    let file = path.rsplit('/').next().unwrap_or(path);
    is_relative && file.ends_with(".html") && has_kind(file)
}

/// Whether a page or an anchor is named as rustdoc does it, like `struct.Name`.
fn has_kind(name: &str) -> bool {
    #[rustfmt::skip]
const KINDS: [&str; 20] = [
        "associatedconstant", "associatedtype", "attr", "constant", "derive", "enum", "fn", "index",
        "keyword", "macro", "method", "primitive", "static", "struct", "structfield", "trait",
        "tymethod", "type", "union", "variant",
    ];
    name.split_once('.')
        .is_some_and(|(kind, _)| KINDS.contains(&kind))
}

fn is_rust(info: &str) -> bool {
    let mut words = info.split([',', ' ', '\t']).filter(|word| !word.is_empty());
    info.starts_with("rust") || words.all(is_test_flag)
}

fn is_test_flag(word: &str) -> bool {
    let prefixes = ["edition", "ignore-", "E0"];
    TEST_FLAGS.contains(&word) || prefixes.iter().any(|prefix| word.starts_with(prefix))
}

fn fenced(block: &str) -> String {
    let (opener, code) = block.split_once('\n').unwrap_or((block, ""));
    let fence = &opener[..opener.len() - opener.trim_start_matches(['`', '~']).len()];
    format!(
        "{fence}rust\n{}",
        code.split_inclusive('\n')
            .filter_map(shown)
            .collect::<String>()
    )
}

/// A line of Rust code as rustdoc shows it, if it does.
fn shown(line: &str) -> Option<String> {
    let code = line.trim_start_matches([' ', '\t', '>']);
    match code.trim_end().strip_prefix('#') {
        Some(rest) if rest.is_empty() || rest.starts_with([' ', '\t']) => None,
        Some(rest) if rest.starts_with('#') => Some(line.replacen('#', "", 1)),
        _ => Some(line.to_owned()),
    }
}

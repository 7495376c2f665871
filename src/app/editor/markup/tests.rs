use std::io::Write;
use std::process::{Command as Process, Stdio};
use std::sync::Arc;

use fastrand::Rng;

use super::table::Table;
use super::{Colours, indentation, is_verbatim, list};
use crate::app::editor::document::{Command, Document, Format, Origin};
use crate::app::view::display::width;
use crate::app::view::motion::Direction::{self, Backward, Forward};
use crate::app::view::text::style_at;
use crate::app::view::theme::{ACCENT, GOOD, KEYWORD, MUTED, PLAIN, WARNING};
use crate::rounds::seeds;

/// Stands for the cursor in a test's text.
const CURSOR: char = '‸';

fn document(marked: &str) -> Document {
    let text = Arc::new(marked.replace(CURSOR, ""));
    let mut document = Document::new(Origin::Piped(text), Format::Markdown);
    document.edit(Command::MoveTo(marked.find(CURSOR).unwrap_or(0)));
    document
}

/// The text after the command that a key gives, if it gives one.
fn after(marked: &str, key: impl Fn(&Document) -> Option<Command<'static>>) -> Option<String> {
    let mut document = document(marked);
    document.edit(key(&document)?);
    let mut text = document.text().to_string();
    text.insert(document.buffer().cursor(), CURSOR);
    Some(text)
}

fn after_enter(marked: &str) -> Option<String> {
    after(marked, |own| {
        list::continuation(own.text(), own.buffer().cursor())
    })
}

fn after_tab(marked: &str, direction: Direction) -> Option<String> {
    after(marked, |own| {
        let cursor = own.buffer().cursor();
        Table::around(own.text(), cursor)?
            .step(cursor, direction)
            .ok()
    })
}

#[test]
fn enter_starts_the_next_item_or_line_of_a_quote() {
    let cases = [
        ("- a‸", "- a\n- ‸"),
        ("  *   a‸\nb", "  *   a\n  *   ‸\nb"),
        ("\t+ a‸", "\t+ a\n\t+ ‸"),
        ("9) a‸", "9) a\n10) ‸"),
        ("08. a‸", "08. a\n09. ‸"),
        ("1. a\n1. b‸", "1. a\n1. b\n1. ‸"),
        ("- [x] a‸", "- [x] a\n- [ ] ‸"),
        ("> a‸", "> a\n> ‸"),
        (">> a‸", ">> a\n>> ‸"),
        ("> 1. a‸", "> 1. a\n> 2. ‸"),
        ("10. > a‸", "10. > a\n    > ‸"),
        ("- one‸ two", "- one\n- ‸two"),
    ];
    for (before, expected) in cases {
        assert_eq!(after_enter(before).as_deref(), Some(expected));
    }
}

#[test]
fn enter_on_an_empty_item_ends_the_list_with_an_empty_line() {
    let cases = [
        ("- a\n- ‸", "- a\n\n‸"),
        ("- a\n  1. ‸\nb", "- a\n\n‸\nb"),
        ("- [x] a\n- [ ] ‸", "- [x] a\n\n‸"),
        ("> a\n> ‸", "> a\n\n‸"),
        ("> - a\n> - ‸", "> - a\n>\n> ‸"),
    ];
    for (before, expected) in cases {
        assert_eq!(after_enter(before).as_deref(), Some(expected));
    }
}

#[test]
fn enter_continues_nothing_that_only_looks_like_a_list() {
    for text in ["a‸", "‸- a", "-‸ a", "-a‸", "* * *‸", "1.5 m‸", "**a**‸"] {
        assert_eq!(after_enter(text), None, "{text}");
    }
    let is_code = |marked: &str| is_verbatim(document(marked).text(), marked.find(CURSOR).unwrap());
    let long_fence = format!("```yaml\n{}- a‸\n```", "key: 1\n\n".repeat(5000));
    let long_line = format!("```\n- a‸{}\n```", "語".repeat(1000));
    let verbatim = [
        "```diff\n- a‸\n```",
        "```\n- a‸",
        "1. a\n\n   ~~~\n   > b‸\n   ~~~",
        "a\n\n    - b‸",
        "---\ntags:\n- a‸\n---\n",
        "<!--\n\n- a‸\n-->",
        &long_fence,
        &long_line,
    ];
    for text in verbatim {
        assert!(is_code(text), "{text:.40}");
    }
    for text in ["```\na\n```\n- b‸", "- a\n    - b‸", "- b‸\n```\na\n```"] {
        assert!(!is_code(text), "{text}");
    }
}

#[test]
fn a_numbered_item_that_is_moved_gets_the_number_of_its_new_place() {
    let moved = |marked, direction| {
        after(marked, |own| {
            Some(Command::Apply(indentation::shift(own, direction)))
        })
    };
    assert_eq!(moved("1. a\n2. b‸", Forward).unwrap(), "1. a\n   1. b‸");
    assert_eq!(
        moved("1. a\n   1. b\n   2. ‸", Backward).unwrap(),
        "1. a\n   1. b\n2. ‸"
    );
    assert_eq!(moved("1984. A year‸", Forward).unwrap(), "  1984. A year‸");
}

#[test]
fn tab_aligns_a_table_by_the_cells_that_its_text_takes() {
    let before = "name|size|ok\n-|-:|:-:\n日本語‸|1|👍🏽\na\\|b\ne\u{301}|22|no|extra";
    let expected = "\
| name   | size | ok  |
| ------ | ---: | :-: |
| 日本語 |    1‸ | 👍🏽  |
a\\|b
e\u{301}|22|no|extra";
    assert_eq!(after_tab(before, Forward).unwrap(), expected);
    assert_eq!(
        after_tab("> |a‸|b|\n> |-|\n> |e\u{301}\\||2|3|", Forward).unwrap(),
        "> | a   | b‸   |\n> | --- | --- |\n> | e\u{301}\\| | 2   | 3 |"
    );
}

#[test]
fn tab_goes_through_the_cells_and_adds_a_row_after_the_last() {
    let stops = [
        "| a‸   | b   |\n| --- | --- |\n| c   | d   |",
        "| a   | b‸   |\n| --- | --- |\n| c   | d   |",
        "| a   | b   |\n| --- | --- |\n| c‸   | d   |",
        "| a   | b   |\n| --- | --- |\n| c   | d‸   |",
    ];
    for pair in stops.windows(2) {
        assert_eq!(after_tab(pair[0], Forward).unwrap(), pair[1]);
        assert_eq!(after_tab(pair[1], Backward).unwrap(), pair[0]);
    }
    let last = after_tab(stops[3], Forward).unwrap();
    assert!(last.ends_with("| c   | d   |\n| ‸    |     |"), "{last}");
    assert_eq!(after_tab(stops[0], Backward).unwrap(), stops[0]);
}

#[test]
fn tab_leaves_alone_what_is_no_table_or_would_be_huge() {
    for text in [
        "a | b‸",
        "a | b‸\nc | d\n-|-",
        "a|b\n-|-\n\nc|d‸",
        "a|b\n-|-\n- c|d‸",
    ] {
        assert_eq!(after_tab(text, Forward), None, "{text}");
    }
    let wide = format!("{}‸|b\n-|-\n{}", "a".repeat(5000), "c|d\n".repeat(1000));
    assert_eq!(after_tab(&wide, Forward), None);
}

fn random_table(random: &mut Rng) -> String {
    let cells = [
        "a", "", " 日本 ", "`x`", "a\\|b", "`a|b`", "**b** c", "é", "👍", "\\ ",
    ];
    let (first, later) = random
        .choice([("", ""), ("> ", "> "), ("- ", "  "), (" ", "")])
        .unwrap();
    let columns = random.usize(1..5);
    let mut lines = Vec::new();
    for row in 0..random.usize(2..7) {
        let count = if row < 2 { columns } else { random.usize(1..6) };
        let mut line = format!("{}|", if row == 0 { first } else { later });
        for _ in 0..count {
            line += match row {
                0 => random.choice(["h", " 名前", "a\\|b"]).unwrap(),
                1 => random.choice(["-", " :-", "--: ", ":-:"]).unwrap(),
                _ => random.choice(cells).unwrap(),
            };
            line += "|";
        }
        lines.push(line);
    }
    lines.join("\n") + "\n"
}

fn cmark_gfm(text: &str) -> String {
    let mut command = Process::new("cmark-gfm");
    command.args(["-e", "table"]).stdin(Stdio::piped());
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    input.write_all(text.as_bytes()).unwrap();
    drop(input);
    String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap()
}

#[test]
#[ignore = "needs cmark-gfm"]
fn an_aligned_table_is_the_same_table_to_cmark_gfm() {
    for seed in seeds(1600) {
        let before = random_table(&mut Rng::with_seed(seed));
        let marked = before.replacen('|', "|‸", 1);
        let aligned = after_tab(&marked, Backward).unwrap().replace(CURSOR, "");
        let html = cmark_gfm(&before);
        assert!(html.contains("<table>"), "seed {seed}: {before}");
        assert_eq!(
            cmark_gfm(&aligned),
            html,
            "seed {seed}:\n{before}\n{aligned}"
        );

        let pipes = |line: &str| -> Vec<usize> {
            let table = &line[line.find('|').unwrap()..];
            let all = table.match_indices('|').map(|(at, _)| &table[..at]);
            all.filter(|before| !before.ends_with('\\'))
                .map(width)
                .collect()
        };
        let header = pipes(aligned.lines().next().unwrap());
        for line in aligned.lines() {
            assert!(pipes(line).starts_with(&header), "seed {seed}:\n{aligned}");
        }
    }
}

#[test]
fn the_source_is_coloured_by_what_the_parser_makes_of_it() {
    let far = "text\n\n".repeat(9000);
    let text = format!(
        "---\nkey: 1\n---\n# Head `span`\n\n**bold** a_b_c [link](url)\n\n> quote\n\n\
         ```rust\n{far}# code\nfn main() {{}}\n```\n"
    );
    let document = document(&text);
    let cases = [
        ("key", MUTED),
        ("Head", ACCENT),
        ("span", GOOD),
        ("bold", WARNING),
        ("b_c", PLAIN),
        ("link", PLAIN),
        ("url", GOOD),
        ("quote", MUTED),
        ("code", PLAIN),
        ("fn", KEYWORD),
    ];
    let mut colours = Colours::default();
    for (word, style) in cases {
        let at = text.find(word).unwrap();
        if let Some(job) = colours.update(&document, at..at + word.len()) {
            colours.receive(job());
        }
        let (shown, _) = style_at(at..at + 1, &colours.layers(&document));
        assert_eq!(shown, style, "{word}");
    }
}

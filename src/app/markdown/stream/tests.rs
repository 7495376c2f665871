//! A document in pieces is shown as it is whole.

use super::Stream;
use crate::app::markdown::flavor;
use crate::app::markdown::layout::pipe::{Links, Printer};
use crate::app::view::encoder::{Depth, StyleEncoder};
use crate::app::view::theme::Theme;
use crate::markdown::{Flavor, Options, as_ast};

#[rustfmt::skip]
const LINES: &[&str] = &[
    "", "", "", "", "", "", "text", "more *text*", "# Head", "===", "---", "key: value", "- item",
    "  - inner", "1. one", "    indented", "> quote", "> [!NOTE]", "\n```", "\n```sh", "\n~~~", "| a | b |",
    "|---|---|", "<details>", "</details>", "<div align=center>", "</div>", "<!--", "-->", "<br>",
    "$$", "x^2", "[link] and [^n]", "[link]", "[^n]: note", "!!! note", "=== \"Tab\"", ":::tip",
    ":::", "<Tabs>", "</Tabs>", "<Tab label=\"A\">", "</Tab>", "\\(a_1\\)",
    "\n```{note}", "\n````{tip} A", "\n````", "> [!tip] Title", ":class: a",
];

fn printer() -> Printer {
    Printer::new(
        40,
        Links::Printed,
        StyleEncoder::new(Theme::Auto, Depth::None),
    )
}

fn stream() -> Stream {
    Stream::new(Options::new(Flavor::Gfm), None)
}

#[test]
fn the_pieces_of_any_document_add_up_to_the_whole() {
    for seed in crate::rounds::seeds(32_000) {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut text = ["", "[link]: /a_(b)\n\n"][random.usize(..2)].to_owned();
        for _ in 0..random.usize(..14) {
            text.extend([LINES[random.usize(..LINES.len())], "\n"]);
        }
        let options = Options::new(flavor::for_reading(None, &text));
        let whole = printer().print(as_ast(&text, &options).unwrap().value);

        let (mut stream, mut printer) = (stream(), printer());
        let mut streamed = String::new();
        let mut rest = text.as_str();
        while !rest.is_empty() {
            let (piece, later) = rest.split_at(random.usize(1..=rest.len().min(12)));
            streamed += &printer.print(stream.push(piece).unwrap().value);
            rest = later;
        }
        streamed += &printer.print(stream.rest().unwrap().value);
        assert_eq!(streamed, whole, "{text:?}");
    }
}

#[test]
fn a_block_is_given_out_once_nothing_can_change_it() {
    let cases = [
        ("# Head", "\n"),
        ("text\n", "\n"),
        ("```\na\n\n", "```\n"),
        ("- a\n\n", "text\n"),
        ("<details>\n\ntext\n\n", "</details>\n\n"),
        (":::tip\ntext\n\n", ":::\n"),
        ("!!! tip\n    text\n\n", "text\n"),
    ];
    for (start, end) in cases {
        let mut stream = stream();
        assert_eq!(stream.push(start).unwrap().value, [], "{start:?}");
        assert_ne!(stream.push(end).unwrap().value, [], "{start:?}");
    }
}

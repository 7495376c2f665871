use std::fs;

use crate::app::cli::tests::{Driver, Request, snapshot, snapshot_both_sizes};
use crate::app::markdown::layout::{Setting, render};
use crate::app::markdown::pane::Opening;
use crate::app::view::text::{Segment, TextLayout, all_rows};
use crate::markdown::{Flavor, Options, as_ast};

const TIME: &str = "02 12:00:00";
const BLOCKS: &str = include_str!("blocks.txt");

/// The pane, showing a README with this text.
pub fn reading(text: impl AsRef<[u8]>) -> Driver {
    let mut app = Driver::new();
    app.save("README.md", TIME, text).press("4");
    // Until the text has arrived, the panel is blank.
    app.until(|screen| {
        screen
            .lines()
            .skip(2)
            .take(20)
            .any(|row| row.contains(char::is_alphanumeric))
    });
    app
}

pub fn paragraphs(numbers: std::ops::RangeInclusive<u32>) -> String {
    numbers
        .map(|number| format!("Paragraph {number}.\n\n"))
        .collect()
}

fn top_row(app: &Driver) -> String {
    app.text()
        .lines()
        .nth(2)
        .unwrap()
        .trim_matches(['│', ' '])
        .to_owned()
}

#[test]
fn without_a_readme_the_sample_is_shown_in_five_views() {
    let mut app = Driver::new();
    app.press("4");
    for view in ["rendered", "html", "split", "tree", "split_html"] {
        snapshot_both_sizes(&format!("markdown_{view}"), &mut app);
        app.press("v");
    }
}

#[test]
fn each_kind_of_block_at_two_widths() {
    let mut app = reading(BLOCKS);
    snapshot("markdown_blocks_wide", app.resize(72, 60).with_colors());
    snapshot("markdown_blocks_narrow", app.resize(30, 78).text());
}

#[test]
fn every_prefix_of_a_rich_document_fits_every_width() {
    for flavor in Flavor::ALL {
        for (end, _) in BLOCKS.char_indices() {
            let tree = as_ast(&BLOCKS[..end], &Options::new(*flavor))
                .unwrap()
                .value;
            let layout = render(tree, &Setting::default()).0;
            for width in [1, 2 + end as u16 % 40] {
                // A marker and a wide character take four cells, even where there are fewer.
                let fits = |row: Vec<Segment>| {
                    // In a pipe, the label of a picture stays in one piece.
                    row.iter()
                        .any(|segment| segment.span.content.starts_with("[▣"))
                        || row
                            .iter()
                            .map(|segment| segment.span.width())
                            .sum::<usize>()
                            <= usize::from(width.max(4))
                };
                assert!(
                    all_rows(&layout, width).all(fits),
                    "{flavor}, {end} bytes, width {width}"
                );
            }
        }
    }
}

#[test]
fn odd_tables_and_crlf_are_shown_as_they_are_meant() {
    let text = "|\r\n\r\n| a |\r\n|---|\r\n| 1 |\r\n\r\n| b |\r\n|---|\r\n\r\n- item\r\n\r\n  | c | d |\r\n  |---|---|\r\n  | 2 |\r\n";
    snapshot("markdown_odd_tables", reading(text).resize(30, 26).text());
}

#[test]
fn empty_refused_and_binary_documents_say_what_helps() {
    let contents = [String::new(), ">".repeat(400), "a\0b".to_owned()];
    let frames = contents.map(|content| reading(content).resize(80, 9).text());
    snapshot("markdown_nothing_to_show", frames.join("\n"));
}

#[test]
fn changing_the_view_keeps_the_place() {
    let mut app = reading(paragraphs(1..=200));
    app.press("PgDn PgDn");
    assert_eq!(top_row(&app), "Paragraph 20.");
    assert_eq!(top_row(app.press("v")), "<p>Paragraph 20.</p>");
    assert!(top_row(app.press("v")).starts_with("39 Paragraph 20."));
    assert!(top_row(&app).ends_with("│ Paragraph 20."));
    assert_eq!(top_row(app.press("v")), "p  :39");
    assert!(top_row(app.press("v")).starts_with("39 Paragraph 20."));
    assert!(top_row(&app).ends_with("│ <p>Paragraph 20.</p>"));
    assert_eq!(top_row(app.press("v")), "Paragraph 20.");
    app.press("e");
    assert_eq!(
        app.requests,
        [Request::Edit(app.root.join("README.md"), Some(39))]
    );
}

#[test]
fn in_the_split_view_the_end_of_the_source_is_reached_too() {
    let text = paragraphs(1..=30) + &"\n".repeat(40) + "[unused]: last-line";
    reading(text)
        .press("v v G")
        .shows("Paragraph 30.")
        .shows("last-line");
}

#[test]
fn a_reload_keeps_the_paragraph_and_follows_a_growing_end() {
    let mut app = reading(paragraphs(100..=200));
    app.press("PgDn PgDn")
        .save("README.md", TIME, paragraphs(1..=200))
        .shows("64%");
    assert_eq!(top_row(&app), "Paragraph 119.");
    app.press("G")
        .save("README.md", TIME, paragraphs(1..=250))
        .shows("Paragraph 250.");
}

#[test]
fn a_deleted_file_leaves_its_text_and_is_picked_up_again() {
    let mut app = reading("old text");
    fs::remove_file(app.root.join("README.md")).unwrap();
    app.shows("deleted on disk").shows("old text");
    app.save("README.md", TIME, "new text")
        .shows("new text")
        .lacks("deleted");
}

#[test]
fn the_last_line_is_reached_past_the_range_of_a_u16() {
    reading(paragraphs(1..=40_000))
        .press("G")
        .shows("Paragraph 40000.");
}

#[test]
fn the_outline_and_the_search_lead_to_their_places() {
    let mut app = reading(format!(
        "# One\n{0}## Two\n{0}### Three\n{0}",
        paragraphs(1..=30)
    ));
    snapshot("markdown_outline", app.press("o").text());
    assert_eq!(top_row(app.type_in("thr").press("Enter")), "### Three");
    app.shows("─ Three ─").lacks("Two");
    app.press("g /")
        .type_in("paragraph 25")
        .press("Enter")
        .shows("Two");
    app.press("n").shows("Three").press("N N").shows(" end ");
    app.press("/").type_in("zebra").shows("no match");
}

#[test]
fn links_are_followed_to_files_and_anchors_with_a_way_back() {
    let mut app = reading("[guide](docs/my%20guide.md#the-end) [web](https://example.com/?a=b)");
    app.save(
        "docs/my guide.md",
        TIME,
        format!("{0}## The end\n{0}", paragraphs(1..=50)),
    );
    assert_eq!(top_row(app.press("] Enter").shows("The end")), "The end");
    app.press("b").shows("guide web").click("web");
    assert_eq!(app.requests, []);
    assert_eq!(
        app.press("Enter").requests,
        [Request::Browse("https://example.com/?a=b".into())]
    );
    app.press("f")
        .type_in("my gui")
        .press("Enter")
        .shows("Paragraph 1.");
}

#[test]
fn a_link_of_another_scheme_is_not_opened() {
    let mut app = reading("[files](ftp://example.com)");
    app.press("] Enter").shows("Only http, https and mailto");
    assert_eq!(app.requests, []);
}

#[test]
fn the_preview_follows_each_key_and_undo_takes_it_back() {
    let mut app = reading("old\n");
    app.press("i")
        .type_in("*new* ")
        .shows("│ new old")
        .shows("[unsaved]");
    snapshot("markdown_editing", app.paste("\n\n- pasted\n").text());
    app.press("Alt-U Alt-U").lacks("new").lacks("[unsaved]");
}

#[test]
fn leaving_or_opening_another_file_asks_about_edits() {
    let mut app = reading("old\n");
    app.save("other.md", TIME, "other text")
        .press("i x Esc 1 q");
    snapshot("markdown_unsaved", app.text());
    app.press("c f")
        .type_in("other")
        .press("Enter")
        .shows("has unsaved changes");
    app.press("s").shows("other text");
    assert_eq!(
        (app.read("README.md").as_str(), &app.requests[..]),
        ("xold\n", &[][..])
    );
}

#[test]
fn piped_text_is_saved_under_a_name_that_is_asked_for() {
    let mut app = Driver::with(|launch| launch.document = Opening::Piped("piped".into()));
    app.save("taken.md", TIME, "theirs")
        .press("4 Ctrl-S")
        .type_in("taken.md")
        .press("Enter");
    app.shows("taken.md exists")
        .press("c Ctrl-S")
        .type_in("mine.md")
        .press("Enter");
    app.shows("Saved mine.md");
    assert_eq!(
        [app.read("taken.md"), app.read("mine.md")],
        ["theirs", "piped"]
    );
}

#[test]
fn options_change_the_output_at_once_and_messages_lead_to_their_lines() {
    let mut app = reading(format!("H~2~O\n\n{}```\n{0}", paragraphs(1..=40)));
    app.press("v O")
        .click("H~2~O and x^2^")
        .shows("<p>H<sub>2</sub>O</p>");
    snapshot("markdown_options", app.text());
    let command = app.copy("Esc Y G Enter");
    assert!(
        command.starts_with("aequo-tui md --flavor gfm --sub-sup "),
        "{command}"
    );
    app.press("m")
        .shows("line 83: error: this fenced code block is never closed");
    app.press("Enter").shows("<pre><code>Paragraph 1.");
    assert_eq!(top_row(&app), "<p>Paragraph 36.</p>");
}

#[test]
fn the_html_a_code_block_and_a_link_can_be_copied() {
    let mut app = reading("[a](b.md)\n\n```make\nall:\n\ttrue\n```\n");
    assert!(
        app.copy("y")
            .starts_with("<p><a href=\"b.md\">a</a></p>\n<pre>")
    );
    assert_eq!(app.copy("Y j Enter"), "all:\n\ttrue\n");
    assert_eq!(app.copy("Y j j Enter"), "b.md");
}

#[test]
fn an_export_asks_before_it_overwrites() {
    let mut app = reading("# Title");
    app.save("README.html", TIME, "theirs")
        .press("x")
        .shows("README.html exists")
        .press("c");
    assert_eq!(app.read("README.html"), "theirs");
    app.press("x o").shows("Exported README.html");
    assert!(app.read("README.html").contains("<title>Title</title>"));
}

#[test]
fn stale_doc_blocks_are_shown_and_applied() {
    let mut app = Driver::new();
    app.save("src/lib.rs", TIME, "//! Fresh words.\n");
    app.save(
        "README.md",
        TIME,
        "<!-- begin @doc crate -->\nOld words.\n<!-- end @doc crate -->\n",
    );
    snapshot(
        "markdown_read_doc",
        app.press("4").shows("docs stale").press("d").text(),
    );
    app.press("Enter")
        .shows("docs current")
        .shows("Fresh words.");
}

#[test]
fn a_table_that_cannot_fit_scrolls_sideways() {
    let row = |start: &str| {
        (1..=9)
            .map(|n| format!("| {start}_{n} "))
            .collect::<String>()
            + "|\n"
    };
    let table = row("heading") + &"|-".repeat(9) + "|\n" + &row("some_value");
    let mut app = Driver::new();
    app.save("README.md", "02 10:00:00", table)
        .resize(80, 12)
        .press("4")
        .shows("some_value_1");
    snapshot(
        "markdown_wide_table",
        app.lacks("some_value_9").press("l").text(),
    );
    app.press("l l l l")
        .shows("some_value_9")
        .lacks("some_value_1")
        .press("h h h h h");
    app.shows("some_value_1");
}

#[test]
fn a_long_document_is_edited_in_part_and_whole_again_afterwards() {
    let mut app = reading(format!("{}[far]: /x\n\nThe end.\n", paragraphs(1..=20_000)));
    app.press("/")
        .type_in("Paragraph 9000.")
        .press("Enter i")
        .type_in("[far] **new** ");
    let screen = app.text();
    assert!(
        screen.contains("││ far new Paragraph 9000.") && screen.contains("││ Paragraph 9001."),
        "{screen}"
    );
    app.press("Esc")
        .shows("far new")
        .press("G")
        .shows("The end.");
}

#[test]
fn a_long_document_looks_the_same_in_parts_as_whole() {
    use crate::app::markdown::layout::views::{Rendering, View};
    let text = format!(
        "<div align=center>\n\n{}",
        BLOCKS.split_once("# ").unwrap().1.repeat(300)
    );
    let (options, setting) = (Options::new(Flavor::Gfm), Setting::default());
    let rows = |layout: &TextLayout| -> Vec<String> {
        all_rows(layout, 60)
            .map(|row| row.iter().map(|segment| &*segment.span.content).collect())
            .collect()
    };
    assert!(text.len() > 256 << 10);
    let whole = render(as_ast(&text, &options).unwrap().value, &setting).0;
    assert!(
        rows(&Rendering::new(&text, &options, View::Rendered, &setting).layout) == rows(&whole)
    );
}

#[test]
fn tab_indents_in_the_editor_and_what_follows_stays_text() {
    let mut app = reading("\n");
    app.press("i")
        .type_in("1. a")
        .press("Enter Tab")
        .type_in("- required");
    app.press("Enter Tab Shift-Tab")
        .type_in("- b")
        .press("Ctrl-S");
    assert_eq!(app.read("README.md"), "1. a\n   - required\n   - b\n");
    app.press("F1").shows("256 colours");
}

#[test]
fn discarded_text_comes_back_through_the_list_of_files() {
    let mut app = reading("old\n");
    app.save("other.md", TIME, "other text")
        .press("i")
        .type_in("precious ")
        .press("Esc f");
    app.type_in("other").press("Enter d").shows("other text");
    app.press("f")
        .type_in("discarded")
        .press("Enter")
        .shows("precious old");
}

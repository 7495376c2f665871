//! `md --format ansi`, and the links of exported pages.

use crate::support::{Sandbox, run};

/// The text without colours, in 40 columns.
fn shown(markdown: &str) -> String {
    let mut command = Sandbox::new().aequo("md --format ansi --width 40");
    run(command.current_dir("/").env("NO_COLOR", "1"), markdown).succeeded()
}

#[test]
fn spanning_cells_keep_the_others_under_their_headings() {
    let table =
        "<table><tr><th>A<th>B<th>C<tr><td rowspan=2>a<td colspan=2>wide<tr><td>b<td>c</table>";
    let text = shown(table);
    let column = |wanted| {
        text.lines()
            .find_map(|line| line.chars().position(|c| c == wanted))
    };
    assert_eq!(
        ['a', 'b', 'c'].map(column),
        ['A', 'B', 'C'].map(column),
        "{text}"
    );
}

#[test]
fn blocks_in_a_cell_keep_their_lines() {
    let text = shown("<table><tr><td><ul><li>one<li>two</ul><pre>a;\nb;</pre></table>");
    let cells = text.lines().map(|line| line.trim_matches(['│', ' ']));
    assert_eq!(
        cells.skip(1).take(4).collect::<Vec<_>>(),
        ["• one", "• two", "a;", "b;"]
    );
}

#[test]
fn a_table_cuts_no_word_even_where_it_cannot_fit() {
    let words = [
        "SOME_LONG_VARIABLE_NAME",
        "1,234,567,890",
        "another_long_identifier",
    ];
    let fitting = shown(&format!(
        "|a|b|\n|-|-|\n|{}|many short words that can wrap|",
        words[0]
    ));
    assert!(
        fitting.contains(words[0]) && fitting.starts_with('╭'),
        "{fitting}"
    );
    let wide = shown(&format!("|a|b|c|\n|-|-|-|\n|{}|", words.join("|")));
    assert!(words.iter().all(|word| wide.contains(word)), "{wide}");
    assert!(
        wide.lines().all(|line| line.chars().count() <= 40),
        "{wide}"
    );
}

#[test]
fn raw_html_reads_as_it_does_in_a_browser() {
    let cases = [
        ("<sub>Small print.</sub>", "Small print.\n"),
        ("H<sub>2</sub>O, x<sup>n+1</sup>", "H₂O, xⁿ⁺¹\n"),
        ("<pre>\ncode\n</pre>", "│ code\n"),
        ("<img alt=a src=a>\n\n<img alt=b src=b>", "[▣ a]\n\n[▣ b]\n"),
    ];
    for (markdown, expected) in cases {
        assert_eq!(shown(markdown), expected);
    }
}

#[test]
fn the_later_rows_of_a_line_of_code_are_marked() {
    let text = shown("```\necho this line is too long, so never reboot\n```");
    assert_eq!(text, "│ echo this line is too long, so never\n│ ↪ reboot\n");
}

#[test]
fn a_link_keeps_its_whole_target() {
    let url = "https://example.com/a/path/that/is/longer/than/the/line";
    let markdown = format!("See [it]({url}).");
    assert!(shown(&markdown).contains(url));
    let with = |way| {
        run(
            &mut Sandbox::new().aequo(&format!("md --format ansi --links {way}")),
            &markdown,
        )
    };
    assert!(
        with("osc8")
            .succeeded()
            .contains(&format!("\x1b]8;;{url}\x1b\\"))
    );
    assert!(!with("off").succeeded().contains("example"));
}

#[test]
fn exported_pages_link_to_each_other_and_to_their_raw_headings() {
    let sandbox = Sandbox::new();
    sandbox
        .write(".git/HEAD", "")
        .write("docs/b.md", "<h2>Set up</h2>");
    sandbox.write(
        "docs/a.md",
        "[1](b.md#set-up) [2](/docs/b.md) [3](other.md)",
    );
    sandbox
        .run("md --standalone -o site/ docs/a.md docs/b.md")
        .succeeded();
    let page = sandbox.read("site/a.html");
    for link in ["\"b.html#set-up\">1", "\"b.html\">2", "\"other.md\">3"] {
        assert!(page.contains(link), "{link}");
    }
    assert!(sandbox.read("site/b.html").contains("id=\"set-up\""));
}

//! The outline beside the text.

use crate::app::cli::tests::{Driver, snapshot};

fn wide() -> Driver {
    let section = |number| {
        format!(
            "## Part {number}\n\n### Detail {number}\n\n{}",
            "Text.\n\n".repeat(12)
        )
    };
    let text = "# Guide\n\n".to_owned() + &(1..=4).map(section).collect::<String>();
    let mut app = Driver::new();
    app.save("README.md", "01 09:00:00", text).resize(140, 20);
    app.press("4").shows("▸ Guide");
    app
}

#[test]
fn a_wide_window_has_the_outline_and_the_text_follows_it() {
    let mut app = wide();
    app.click("Part 3")
        .shows("▸   Part 3")
        .shows("### Detail 3");
    snapshot("markdown_outline_beside", app.press("o Down Down").text());
    app.press("Esc").shows("▸   Part 3");
    app.press("o Up Up Enter").shows("### Detail 2");
    app.press("g").shows("▸ Guide");
    app.resize(100, 20).lacks("Outline");
}

#[test]
fn a_heading_is_indented_below_its_parent_whatever_levels_are_used() {
    let text = "### Note\n\n# Guide\n\n### Part\n\n#### Detail\n\n## End\n";
    let mut app = Driver::new();
    app.save("README.md", "01 09:00:00", text).press("4");
    for (width, keys) in [(140, "g"), (80, "o")] {
        app.resize(width, 24).shows("Detail").press(keys);
        for row in [
            "▸ Note",
            "│   Guide",
            "│     Part",
            "│       Detail",
            "│     End",
        ] {
            app.shows(row);
        }
    }
}

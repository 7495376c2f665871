//! The findings of `check` in the pane, and the way from a command line to Args and back.

use crate::app::cli::tests::{Driver, snapshot};

#[test]
fn dead_links_look_dead_and_the_list_leads_to_them() {
    let mut app = Driver::new();
    let filler = "Filler.\n\n".repeat(30);
    let text = format!(
        "# Title\n\n[alive](b.md) [gone](c%20d.md) [typo](#titel)\n\n{filler}```mermaid\ngraph TD\na -> b\n```\n"
    );
    app.save("b.md", "01 09:00:00", "")
        .save("README.md", "01 09:00:00", text);
    app.press("4").shows("3 problems: ! lists them");
    snapshot(
        "markdown_dead_links",
        app.press("] ]").shows("dead: c%20d.md").with_colors(),
    );
    snapshot(
        "markdown_problems",
        app.press("m").press("Down").shows("`#title`?").text(),
    );
    app.press("Down Enter").shows("a -> b");
    app.save("c d.md", "01 09:00:00", "")
        .press("m")
        .shows("2 problems");
}

#[test]
fn a_command_line_opens_in_args_and_the_way_back_restores_what_was_there() {
    let mut app = Driver::new();
    app.save(
        "README.md",
        "01 09:00:00",
        "```console\n$ grep -i \\\n    needle\noutput\n```\n",
    );
    app.press("2 Ctrl-U")
        .type_in("find mine")
        .press("Esc 4")
        .shows("needle");
    app.press("]").shows("Enter explain");
    snapshot(
        "args_from_a_document",
        app.press("Enter").shows("grep -i needle").text(),
    );
    app.press("b")
        .shows("README.md")
        .press("2")
        .shows("find mine");
}

//! The list of problems on `!`, and the repairs on `=`.

use super::{Driver, snapshot};

/// What a line of the Args pane is after `=`.
fn repaired(line: &str) -> String {
    let mut app = Driver::new();
    app.press("2 Ctrl-U").paste(line).copy("Esc = y")
}

#[test]
fn a_misspelt_option_is_repaired_where_it_is_written() {
    let cases = [
        ("pack --verbsoe a", "pack --verbose a"),
        ("pack --flie=a.tar b", "pack --file=a.tar b"),
        ("pack -verbose a", "pack --verbose a"),
        ("pack –verbose a", "pack --verbose a"),
        ("sh -c 'pack --verbsoe a'", "sh -c 'pack --verbose a'"),
        ("pack '--verbsoe' a", "pack '--verbose' a"),
        ("vc svae", "vc save"),
        ("pack “a”", "pack \"a\""),
    ];
    for (line, right) in cases {
        assert_eq!(repaired(line), right);
    }
}

#[test]
fn the_list_leads_to_a_problem_of_the_line_and_a_repair_is_undone() {
    let mut app = Driver::new();
    app.press("2 Ctrl-U")
        .paste("pack --verbsoe | vc svae")
        .press("Esc ! Down");
    snapshot("args_problem_list", app.text());
    assert_eq!(app.copy("= y"), "pack --verbsoe | vc save");
    assert_eq!(app.copy("! Enter = y"), "pack --verbose | vc save");
    app.press("!").shows("No problem was found here");
    assert_eq!(app.copy("u u y"), "pack --verbsoe | vc svae");
}

#[test]
fn an_option_that_a_spec_does_not_have_is_repaired() {
    let mut app = Driver::new();
    app.press("2 s")
        .paste("--long color:")
        .press("Esc Ctrl-U")
        .paste("--colr=red a");
    app.press("Esc =").shows("--color=red a");
}

#[test]
fn dead_links_are_repaired_in_any_way_that_they_are_written() {
    let text = |guide: &str, anchor: &str, picture: &str| {
        format!(
            "# Title\n\n[gide.md]({guide} \"gide.md\") [![]({picture})](<{guide}{anchor}>)\n\n\
             <a href='{anchor}'>top</a> [more]\n\n[more]:\n  {guide}\n"
        )
    };
    let mut app = Driver::new();
    app.save("guide.md", "01 09:00:00", "# Title")
        .save("logo (1).png", "01 09:00:00", "");
    app.save(
        "README.md",
        "01 09:00:00",
        text("gide.md", "#titel", "logo%20(2).png").replace('\n', "\r\n"),
    );
    app.press("4 ! =")
        .shows("Wrote guide.md; Ctrl-S saves it")
        .shows("[unsaved]");
    app.press("u")
        .lacks("[unsaved]")
        .press("= = = = = = Ctrl-S !")
        .shows("No problem");
    assert_eq!(
        app.read("README.md"),
        text("guide.md", "#title", "logo%20%281%29.png").replace('\n', "\r\n")
    );
}

#[test]
fn a_repair_is_not_applied_to_a_text_that_has_changed_since() {
    let mut app = Driver::new();
    app.save("README.md", "01 09:00:00", "# Title\n\n[a](#titel)\n")
        .press("4")
        .shows("1 problem")
        .press("!");
    app.save(
        "README.md",
        "01 09:01:00",
        "# Title\n\nMore words [a](#titel)\n",
    )
    .shows("More words");
    app.press("=").shows("Not repaired").lacks("[unsaved]");
}

#[test]
fn the_selected_link_is_the_one_that_is_repaired() {
    let mut app = Driver::new();
    app.save(
        "README.md",
        "01 09:00:00",
        "# Title\n\n[a](#titel) [b](#tilte)\n",
    );
    app.press("4").shows("2 problems").press("] ] = Ctrl-S");
    assert_eq!(
        app.read("README.md"),
        "# Title\n\n[a](#titel) [b](#title)\n"
    );
}

use crate::app::cli::tests::{Driver, snapshot, snapshot_both_sizes};
use crate::app::colors::pane::Opening;
use crate::app::view::encoder::Depth;

const WEAK: &str =
    "# Ours\r\nwarning = 'bold 220' # gold\r\nok = 'bold 46'\r\nlink = 'underline 32'\r\n";

/// The app with `--styles app.toml`, which holds `text`.
fn with_file(text: &str) -> Driver {
    let mut app = Driver::with(|launch| {
        let path = launch.root.join("app.toml");
        std::fs::write(&path, text).unwrap();
        launch.styles = Opening::File(path);
    });
    app.launch();
    app
}

#[test]
fn the_starter_is_shown_on_both_sides_and_for_each_kind_of_vision() {
    let mut app = Driver::new();
    app.click("Styles").shows("Nothing is faint or alike");
    snapshot_both_sizes("colors_styles", &mut app);
    snapshot("colors_styles_in_colour", app.with_colors());
    snapshot("colors_styles_no_color", app.with_styles(Depth::None));
    assert!(app.copy("y").contains("paint() {"));
    assert!(app.copy("Y Down Enter").contains("def paint("));
    assert!(app.press("q").has_ended());
}

#[test]
fn a_weak_set_is_listed_repaired_and_saved_with_its_comments() {
    let mut app = with_file(WEAK);
    snapshot("colors_styles_weak", app.shows("4 problems").text());
    snapshot("colors_styles_problems", app.press("!").text());
    app.press("Down Enter").shows("On light: gruvbox-light");
    app.press("=")
        .shows("Changed 2 roles")
        .shows("Nothing is faint");
    app.press("u").shows("4 problems");
    app.press("! = Ctrl-S").shows("Saved app.toml");
    let saved = app.read("app.toml");
    assert!(
        saved.starts_with("# Ours\r\nwarning = { dark = "),
        "{saved}"
    );
    assert!(saved.contains(" } # gold\r\nok = ") && saved.ends_with("link = 'underline 32'\r\n"));
}

#[test]
fn one_side_of_a_role_is_changed_in_the_grid_or_left_as_it_was() {
    let mut app = with_file("link = '32'\nnote = '33'\n");
    app.press("Right Enter")
        .shows("link on light")
        .shows("Too close to the role note");
    snapshot("colors_styles_change", app.text());
    app.press("Up Esc").shows("On light").lacks("unsaved");
    app.press("Enter Up Enter Down B Ctrl-S");
    assert_eq!(
        app.read("app.toml"),
        "link = { dark = '32', light = \"26\" }\nnote = \"bold 33\"\n"
    );
    app.paste("#7a5cff").press("Enter Ctrl-S");
    assert!(
        app.read("app.toml")
            .ends_with("light = \"bold #7a5cff\" }\n")
    );
}

#[test]
fn the_selection_becomes_a_role_and_quitting_asks_about_it() {
    let mut app = Driver::new();
    app.press("U +")
        .type_in("my link")
        .press("Enter")
        .shows("has letters, digits");
    snapshot(
        "colors_styles_naming",
        app.press("Ctrl-U").type_in("link").text(),
    );
    app.press("Enter").shows("underline 208").shows("[unsaved]");
    app.press("g x")
        .lacks("error:")
        .press("2 q")
        .shows("styles.toml has unsaved changes");
    app.press("s").type_in("mine.toml").press("Enter");
    assert!(app.has_ended());
    let saved = app.read("mine.toml");
    assert!(!saved.contains("error") && saved.ends_with("link = \"underline 208\"\n"));
}

#[test]
fn a_file_that_another_program_changes_is_followed() {
    let mut app = with_file("a = '32'\n");
    app.save("app.toml", "02 15:00:00", "a = '32'\nb = 'yelow'\n");
    app.shows("Line 2: `b`")
        .press("+ b Enter")
        .shows("Fix the error in the styles file first");
    app.save("app.toml", "02 15:01:00", "")
        .shows("There is no role yet");
}

#[test]
fn the_styles_of_a_log_are_taken_over_as_a_set() {
    let mut app = Driver::new();
    app.paste(
        "\x1b[1;31merror[E1]\x1b[m a\n\x1b[32mok\x1b[m b\n\x1b[32mok\x1b[m \x1b[34m-->\x1b[m",
    );
    app.press("+").shows("New roles: 3");
    assert_eq!(
        app.copy("Y End Enter"),
        "ok = \"green\"\nerror = \"bold red\"\nblue = \"blue\"\n"
    );
    app.press("5 +")
        .shows("New roles: 0")
        .press("u")
        .shows("heading");
}

#[test]
fn the_selected_role_of_a_large_set_stays_in_view_at_any_size() {
    let text: String = (0..64)
        .map(|n| format!("role{n} = {}\n", 100 + n))
        .collect();
    let mut app = with_file(&text);
    app.press("G").shows("▸ role63").shows("of 64");
    app.press("+")
        .type_in("more")
        .press("Enter")
        .shows("no more than 64 roles");
    for (width, height) in [(1, 1), (9, 4), (20, 8), (40, 12), (200, 90)] {
        app.resize(width, height).press("Up").text();
    }
    app.shows("▸ role58").lacks("of 64");
}

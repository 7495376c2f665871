use crate::app::cli::tests::{Driver, snapshot, snapshot_both_sizes};
use crate::app::terminal::palette::Palette;
use crate::app::tui::app::Event;
use crate::app::view::encoder::Depth;
use crate::color::{Rgb, decode};

#[test]
fn each_view_with_and_without_colour() {
    let mut app = Driver::new();
    for view in ["grid", "picker", "names"] {
        snapshot_both_sizes(&format!("colors_{view}"), &mut app);
        snapshot(
            &format!("colors_{view}_no_color"),
            app.with_styles(Depth::None),
        );
        app.press("v");
    }
}

#[test]
fn the_grid_is_walked_with_keys_and_clicks() {
    let mut app = Driver::new();
    assert_eq!(app.copy("y"), r"\e[38;5;208m");
    assert_eq!(app.copy("l j y"), r"\e[38;5;215m");
    assert_eq!(app.copy("b G y"), r"\e[48;5;255m");
    assert_eq!(app.copy("b g Right y"), r"\e[38;5;1m");
    app.shows("A guess");
    assert_eq!(app.resize(160, 40).click("123").copy("y"), r"\e[38;5;123m");
}

#[test]
fn the_finder_explains_a_sequence_and_goes_there() {
    let mut app = Driver::new();
    app.press("/").paste(r"'\033[1;4;38:5:45;48;2;0;0;95m'");
    snapshot("colors_finder_sequence", app.text());
    assert_eq!(app.copy("Enter y"), r"\e[1;4;38;5;45;48;2;0;0;95m");
}

#[test]
fn the_finder_offers_names_and_names_a_range() {
    let mut app = Driver::new();
    snapshot(
        "colors_finder_error",
        app.press("/").type_in("300,0,0").press("Enter").text(),
    );
    app.press("Ctrl-U").type_in("drk orng").shows("dark_orange");
    assert_eq!(app.copy("Enter y"), r"\e[38;2;255;135;0m");
}

#[test]
fn sliders_move_in_fine_and_coarse_steps() {
    let mut app = Driver::new();
    assert_eq!(app.copy("v Down Right y"), r"\e[38;2;255;136;0m");
    assert_eq!(app.copy("L Down L L h y"), r"\e[38;2;255;146;19m");
}

#[test]
fn the_complement_can_be_stepped_into() {
    let mut app = Driver::new();
    app.paste("#ff0000")
        .press("Enter v G l l l")
        .shows("#00ffff complement");
    assert_eq!(app.copy("Enter y"), r"\e[38;2;0;255;255m");
}

#[test]
fn a_style_is_composed_and_copied_as_a_snippet() {
    let mut app = Driver::new();
    app.press("B U c i Ctrl-U").type_in("it's");
    assert_eq!(
        app.copy("Esc s y"),
        r"printf '\e[1;4;38;5;208;48;5;16m%s\e[0m\n' 'it'\''s'"
    );
    snapshot("colors_copy_menu", app.press("s Y").text());
    assert_eq!(app.copy("Down Enter"), r"\033[1;4;38;5;208;48;5;16m");
}

#[test]
fn the_snippet_key_copies_at_once() {
    let mut app = Driver::new();
    assert!(app.copy("s").starts_with("printf "));
    assert_eq!(app.copy("s"), r"\e[38;5;208m");
}

#[test]
fn the_offered_colour_is_readable_in_all_schemes_and_stays() {
    let mut app = Driver::new();
    app.shows("readable in all 6 dark schemes")
        .shows("hard to read in all light schemes");
    for color in ["208", "226", "17", "white", "#101010", "#ffe0e0"] {
        let taken = app.paste(color).copy("Enter a y");
        app.shows("readable in all 6 dark")
            .shows("readable in all 4 light");
        assert_eq!(app.copy("a y"), taken);
    }
    app.paste("242")
        .press("Enter")
        .shows("hard to read in 4 of 6 dark");
    app.resize(250, 40).shows("hard to read in nord, dracula");
}

#[test]
fn the_field_is_moved_in_with_keys_and_the_mouse() {
    let mut app = Driver::new();
    app.paste("#ff0000").press("Enter v Enter");
    assert_eq!(app.copy("L L y"), r"\e[38;2;0;255;0m");
    assert_eq!(app.copy("Down y"), r"\e[38;2;0;235;0m");
    let clicked = decode(&app.press("Enter").click("▀").copy("y"))
        .unwrap()
        .style
        .foreground
        .unwrap()
        .rgb();
    assert!(
        clicked.r == 255 && clicked.b > 200,
        "the top left is a pale red, not {clicked}"
    );
}

#[test]
fn the_terminals_own_colours_decide_the_values_and_the_contrast() {
    let mut palette = Palette {
        background: Some(Rgb::WHITE),
        ..Palette::default()
    };
    palette.colors[1] = Some(Rgb::new(0xff, 0xcc, 0xcc));
    let mut app = Driver::new();
    app.press("g l")
        .send(Event::Palette(palette))
        .shows("#ffcccc")
        .shows("unreadable in your theme, 1.42:1");
}

#[test]
fn schemes_and_colour_blindness_change_what_is_seen_and_not_what_is_copied() {
    let mut app = Driver::new();
    app.save(
        "schemes/mine.conf",
        "02 10:00:00",
        "background #102030\ncolor1 #ff0000",
    );
    app.save("schemes/wrong.conf", "02 10:00:00", "\ncolor1 #ff");
    snapshot(
        "colors_scheme_and_vision",
        app.press("g l T V")
            .shows("readable in this scheme")
            .with_colors(),
    );
    assert_eq!(app.copy("y"), r"\e[38;5;1m");
    // The user's own scheme counts beside the six that are built in.
    app.press("a").shows("readable in all 7 dark schemes");
}

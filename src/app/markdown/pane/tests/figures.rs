//! Pictures, diagrams, formulas and changes in the Markdown pane.

use crate::app::cli::tests::{Driver, snapshot};

/// A PNG that is red above and blue below, and that says that it has the size given.
fn png(width: u32, height: u32) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().unwrap();
    if width > 1000 {
        writer.write_chunk(png::chunk::IDAT, &[0; 8]).unwrap();
    } else {
        let halves =
            [[255, 0, 0], [0, 0, 255]].map(|color| color.repeat((width * height / 2) as usize));
        writer.write_image_data(&halves.concat()).unwrap();
    }
    drop(writer);
    bytes
}

fn reading(text: &str) -> Driver {
    let mut app = Driver::new();
    app.save("flag.png", "02 09:00:00", png(90, 72));
    app.save("huge.png", "01 09:00:00", png(50_000, 50_000));
    app.save("cut.png", "01 09:00:00", &png(90, 72)[..60]);
    app.save("README.md", "01 09:00:00", text).press("4");
    app.shows("rendered").until(|screen| {
        screen
            .lines()
            .nth(2)
            .unwrap()
            .contains(|c| !"│ ".contains(c))
    });
    app
}

#[test]
fn pictures_are_shown_or_their_cause_is() {
    let mut app = reading(
        "![a flag](flag.png)\n\n<p align=center><img src=flag.png width=45></p>\n\n![gone](no.png)\n\n\
         ![big](huge.png)\n\n![half](cut.png)\n\n![far](https://example.com/a.png) \
         [![build passing](https://img.shields.io/b.svg)](https://example.com)\n",
    );
    snapshot("markdown_pictures", app.with_colors());
    assert!(!app.press("1").text().contains("▀▀▀▀▀▀▀▀▀▀"));
    app.press("3").shows("▀▀▀▀▀▀▀▀▀▀");
}

#[test]
fn pictures_stand_in_cells_and_above_headings() {
    let mut app = reading(
        "# ![logo](flag.png) Title\n\n| before | after |\n|---|:-:|\n| ![a](flag.png) | ![b](flag.png) new |\n| ![c](no.png) | text |\n",
    );
    snapshot(
        "markdown_pictures_in_cells",
        app.shows("▀▀▀▀▀▀▀▀▀▀ │ ▀").text(),
    );
}

/// A GIF of 90×72 pixels, with a frame for each rule that tells the white pixels.
fn gif(frames: &[fn(u32, u32) -> bool]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = gif::Encoder::new(&mut bytes, 90, 72, &[0, 0, 0, 255, 255, 255]).unwrap();
    for is_white in frames {
        let pixels: Vec<_> = (0..90 * 72)
            .map(|at| u8::from(is_white(at % 90, at / 90)))
            .collect();
        encoder
            .write_frame(&gif::Frame::from_indexed_pixels(90, 72, pixels, None))
            .unwrap();
    }
    drop(encoder);
    bytes
}

#[test]
fn of_an_animation_a_frame_with_content_is_shown_and_what_half_blocks_would_lose_is_small() {
    let mut app = Driver::new();
    app.save(
        "late.gif",
        "01 09:00:00",
        gif(&[|_, _| false, |x, _| x < 45]),
    );
    app.save("fine.gif", "01 09:00:00", gif(&[|x, y| (x + y) % 2 == 0]));
    app.save(
        "README.md",
        "01 09:00:00",
        "![late](late.gif)\n\n<img alt=text src=fine.gif width=300>\n\nThe end.",
    );
    app.press("4")
        .shows("▀▀▀▀▀▀▀▀▀▀")
        .shows("[▣ text] Too fine for this terminal")
        .shows("The end.");
    assert!(app.with_colors().contains("255;255;255"));
}

#[test]
fn text_beside_large_areas_of_colour_is_too_fine_as_well() {
    let mut app = Driver::new();
    let is_white = |x, y| x < 45 || y > 48 && x % 3 == 0 && y % 8 < 6;
    app.save("screen.gif", "01 09:00:00", gif(&[is_white]));
    let text = "<img alt=screen src=screen.gif width=140>";
    app.save("README.md", "01 09:00:00", text);
    app.press("4")
        .shows("[▣ screen] Too fine for this terminal");
}

#[test]
fn a_diagram_is_drawn_again_for_another_width() {
    let mut app = reading("```mermaid\ngraph LR\nShear --> Scour --> Card --> Spin --> Weave\n```");
    let is_in_one_row = |screen: &str| {
        screen
            .lines()
            .any(|row| row.contains("Shear") && row.contains("Weave"))
    };
    app.until(is_in_one_row);
    app.resize(40, 40)
        .until(|screen| screen.contains("Weave") && !is_in_one_row(screen));
    app.resize(80, 24).until(is_in_one_row);
}

#[test]
fn a_document_from_a_documentation_site_brings_its_flavour() {
    let mut app = reading(
        "!!! warning \"Tide\"\n    Moor **twice**.\n\n=== \"Debian\"\n\n    ```sh\n    apt install heron\n    ```\n",
    );
    snapshot("markdown_docs_flavor", app.shows("· docs").text());
}

#[test]
fn pictures_that_arrive_above_the_view_do_not_move_it() {
    let sections = (0..30).map(|n| format!("<img src=flag.png width={}>\n\nText {n}.\n\n", 60 + n));
    let mut app = reading(&sections.collect::<String>());
    let row_of_text = |app: &Driver| app.text().lines().position(|row| row.contains("Text 20"));
    app.press("/").type_in("Text 20").press("Enter");
    for _ in 0..10 {
        let before = row_of_text(&app).unwrap();
        assert_eq!(
            row_of_text(app.press("k")),
            Some(before + 1),
            "{}",
            app.text()
        );
    }
}

#[test]
fn diagrams_and_formulas_are_drawn_or_shown_as_their_source() {
    let mut app = reading(
        "```mermaid\ngraph LR\nA[Read] --> B{Valid?} -->|yes| C[Save]\n```\n\n\
         ```mermaid\nsequenceDiagram\nShell->>Tool: run\nTool-->>Shell: exit 0\n```\n\n\
         ```mermaid\nnonsense\n```\n\nInline $\\alpha^2 \\le \\beta_1$ and $\\unknown{x}$.\n\n\
         $$x = \\frac{-b \\pm \\sqrt{b^2 - 4ac}}{2a}$$\n\n\
         $$\\begin{pmatrix} 1 & 0 \\\\ 0 & 10 \\end{pmatrix}$$\n",
    );
    snapshot("markdown_diagrams_and_formulas", app.resize(80, 44).text());
}

#[test]
fn a_rewrite_is_marked_in_the_margin_and_its_words_are_shown_on_request() {
    let filler = "Filler.\n\n".repeat(30);
    let text = |middle: &str| format!("# Notes\n\n{filler}{middle}\n\nThe end.\n");
    let mut app = reading(&text("The quick fox jumps.\n\nThis goes away."));
    app.save(
        "README.md",
        "02 11:00:00",
        text("The slow fox jumps.\n\n- A new item"),
    );
    snapshot(
        "markdown_rewritten",
        app.shows("1 change").press("n").shows("slow fox").text(),
    );
    snapshot(
        "markdown_changes",
        app.press("c").shows("quickslow").with_colors(),
    );
    app.press("c").lacks("quick");
}

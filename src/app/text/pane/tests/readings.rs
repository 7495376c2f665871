//! Files of each kind, and the way from their lines to the editor.

use std::io::{Cursor, Write};

use crate::app::cli::tests::{Driver, Request, snapshot, snapshot_both_sizes};
use crate::app::config::keys::PaneId;
use crate::app::text::feed::Feed;
use crate::app::text::pane::Opening;
use crate::app::text::reading::Clue;

const PATCH: &str = "Fix the sum\n\n- a point of the message\n\ndiff --git a/src/sum.rs b/src/sum.rs\n--- a/src/sum.rs\n+++ b/src/sum.rs\n\
    @@ -10,3 +10,4 @@ fn sum()\n kept\n-old\n+new\n+newer\n kept\n@@ -40 +41 @@\n-last\n+\tLast\n";

/// The app with a file open in Text.
fn opening(name: &str, content: impl AsRef<[u8]>) -> Driver {
    let mut app = Driver::with(|launch| {
        let file = launch.root.join(name);
        std::fs::write(&file, content).unwrap();
        launch.config.pane = PaneId::Text;
        launch.text.set(Some(Opening {
            clue: Clue::of_file(&file),
            feed: Feed::File(file),
        }));
    });
    app.launch().lacks("reading…");
    app
}

#[test]
fn the_name_and_the_content_decide_how_a_text_is_read() {
    let cases = [
        ("main.rs", "// \\e[1m\nfn main() {}", "source code"),
        ("Makefile", "all:\n\ttrue", "source code"),
        ("install", "#!/bin/sh\necho '\x1b[1m'", "source code"),
        ("fix", PATCH, "a patch"),
        ("fix", "--- a\r+++ b\r@@ -1 +1 @@\r", "a patch"),
        ("fix.diff", "\x1b[32m+new\x1b[m", "a log"),
        ("app.log.1", "started", "a log"),
        ("ls.txt", "N\x08NA\x08AM\x08ME\x08E", "a log"),
        ("fetch.txt", "10%\rdone\nnext", "a log"),
        ("ps1.txt", r"PS1='\u@\h '", "a prompt of bash"),
        ("notes.txt", "1\n2\n3\n4\nbold is \\e[1m", "plain text"),
        (
            "guide.txt",
            "```\n--- a\n+++ b\n@@ -1 +1 @@\n```",
            "plain text",
        ),
    ];
    for (name, content, reading) in cases {
        opening(name, content).shows(&format!("{name} · read as {reading}"));
    }
}

#[test]
fn source_code_and_a_patch_are_shown_line_for_line_in_their_colours() {
    let code = "// Adds up.\nfn sum(all: &[u8]) -> u8 {\n\tall.iter().sum()\n}\n";
    snapshot_both_sizes("text_source", &mut opening("sum.rs", code));
    snapshot("text_patch", opening("fix.patch", PATCH).with_colors());
}

#[test]
fn a_text_is_the_same_however_it_was_saved() {
    let text = "Première ligne, déjà lue\nSeconde\n";
    let utf16 = text.encode_utf16().flat_map(u16::to_le_bytes);
    let forms = [
        text.replace('\n', "\r\n").into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        format!("\u{feff}{text}").into_bytes(),
        [0xff, 0xfe].into_iter().chain(utf16).collect(),
        text.chars().map(|c| c as u8).collect(),
    ];
    let clean = opening("a.txt", text).text();
    for form in forms {
        assert_eq!(opening("a.txt", &form).text(), clean, "{form:?}");
    }
}

#[test]
fn r_steps_through_the_readings_and_keeps_the_place() {
    let mut app = opening("a.py", "a = 1\nb = '\\e[1mbold'\n");
    app.press("j r")
        .shows("as plain text")
        .shows(r"▸ b = '\e[1mbold'");
    app.press("r")
        .shows("as a log")
        .press("r")
        .shows("▸ b = 'bold'");
    app.press("r r r").shows("as source code");
}

#[test]
fn a_wrong_guess_has_a_way_to_the_other_pane_and_back() {
    let mut app = opening("notes", "Some *words*\nin lines\n");
    app.press("m")
        .shows("Some words in lines")
        .press("Esc")
        .shows("▸ Some *words*");
    app.press("4 r").shows("notes · read as plain text");
}

#[test]
fn an_escape_far_down_makes_a_log_of_a_plain_text() {
    let text = "line\n".repeat(40_000) + "\x1b[1mbold\x1b[m\n";
    opening("out", text)
        .shows("read as a log")
        .press("G")
        .shows("▸ bold");
}

#[test]
fn binary_data_that_was_packed_is_named_as_such() {
    let mut packed = Vec::new();
    let bytes: Vec<u8> = (0..=255).cycle().take(4000).collect();
    let mut packer = flate2::read::GzEncoder::new(Cursor::new(bytes), flate2::Compression::fast());
    std::io::copy(&mut packer, &mut packed).unwrap();
    opening("a.tar.gz", packed).shows("This is binary data, not text");
}

#[test]
fn sequences_that_fill_many_lines_from_few_bytes_are_stopped() {
    let log = "\x1b[100S".repeat(150_000);
    opening("a.log", log).shows("Stopped: the rest would take too much memory");
}

#[test]
fn e_opens_the_file_that_a_line_names_or_else_the_text_itself() {
    let log = "at 12:30 in gone.rs:7\n --> src/sum.rs:4:13\n  File \"my app.py\", line 9, in f\nsrc/sum.rs(5,2): error\nsrc/sum.rs: line 6: oops\n";
    let mut app = opening("build.log", log);
    app.save("src/sum.rs", "01 09:00:00", "")
        .save("my app.py", "01 09:00:00", "");
    app.press("e j e j e j e j e");
    let expected = [
        ("build.log", 1),
        ("src/sum.rs", 4),
        ("my app.py", 9),
        ("src/sum.rs", 5),
        ("src/sum.rs", 6),
    ];
    assert_eq!(
        app.requests,
        expected.map(|(name, line)| Request::Edit(app.root.join(name), Some(line)))
    );
}

#[test]
fn in_a_patch_e_opens_the_new_version_at_that_line() {
    let mut app = opening("fix.patch", PATCH);
    app.save("src/sum.rs", "01 09:00:00", "");
    app.press("} } } j e j j j e G e");
    assert_eq!(
        app.requests,
        [10, 12, 41].map(|line| Request::Edit(app.root.join("src/sum.rs"), Some(line)))
    );
}

#[test]
fn a_file_is_read_again_after_the_editor_and_the_place_stays() {
    let mut app = opening("a.txt", "one\ntwo\n");
    app.press("j").save("a.txt", "01 09:00:00", "one\nedited\n");
    app.press("e").shows("▸ edited");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_has_been_read_is_not_kept_open() {
    let app = opening("a.txt", "one\ntwo\n");
    let descriptors = std::fs::read_dir("/proc/self/fd").unwrap();
    let open_files: Vec<_> = descriptors
        .filter_map(|entry| entry.ok()?.path().read_link().ok())
        .collect();
    assert!(!open_files.contains(&app.root.join("a.txt")));
}

#[test]
fn g_goes_to_the_end_of_a_pipe_even_if_that_has_not_come_yet() {
    let (reader, mut writer) = std::io::pipe().unwrap();
    let mut app = Driver::with(|launch| {
        launch.config.pane = PaneId::Text;
        launch.text.set(Some(Opening {
            feed: Feed::Pipe(Box::new(reader)),
            clue: Clue::None,
        }));
    });
    writeln!(writer, "first").unwrap();
    app.launch().shows("▸ first").press("G").shows("following");
    writeln!(writer, "{}last", "more\n".repeat(100)).unwrap();
    drop(writer);
    app.shows("▸ last").lacks("following");
}

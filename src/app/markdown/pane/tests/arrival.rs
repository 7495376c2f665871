//! Documents that are not there yet: a new file, and a pipe that is still open.

use std::io::{PipeWriter, Write};

use crate::app::cli::tests::{Driver, snapshot};
use crate::app::editor::OpenPipe;
use crate::app::markdown::pane::Opening;
use crate::app::os::pipe::Pipe;

#[test]
fn a_new_document_says_so_and_gets_its_file_on_saving() {
    let mut app = Driver::with(|launch| launch.document = Opening::New(launch.root.join("new.md")));
    snapshot(
        "markdown_new",
        app.press("4").shows("is a new document").text(),
    );
    assert!(!app.root.join("new.md").exists());
    app.press("i")
        .type_in("# Fresh")
        .press("Ctrl-S")
        .shows("Saved")
        .lacks("[new]");
    assert_eq!(app.read("new.md"), "# Fresh");
}

fn piped() -> (Driver, PipeWriter) {
    let (reader, writer) = std::io::pipe().unwrap();
    let pipe = OpenPipe {
        pipe: Pipe::new(reader),
        is_log: |bytes| bytes.contains(&0x1b),
    };
    let mut app = Driver::with(|launch| launch.document = Opening::OpenPipe(pipe));
    app.press("4");
    (app, writer)
}

#[test]
fn a_pipe_is_shown_as_it_comes() {
    let (mut app, mut writer) = piped();
    write!(writer, "# Answer\n\nSee [the plan].\n\nIt is *half").unwrap();
    snapshot("markdown_open_pipe", app.shows("It is *half").text());
    write!(writer, " done*.\n\n{}Last.", "More.\n\n".repeat(30)).unwrap();
    app.shows("Last.").press("g").shows("It is half done.");
    write!(writer, "\n\n[the plan]: plan.md\n").unwrap();
    drop(writer);
    app.shows("See the plan.").lacks("more is coming");
}

#[test]
fn a_pipe_that_turns_out_to_be_a_log_moves_to_text() {
    let (mut app, mut writer) = piped();
    writeln!(writer, "building").unwrap();
    app.shows("building");
    writeln!(writer, "\x1b[31mfailed\x1b[m").unwrap();
    app.shows("Pipe").shows("failed").shows("building");
}

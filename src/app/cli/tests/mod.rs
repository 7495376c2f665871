//! The whole app without a terminal: keys go in, and frames come out.

mod app;
mod backlog;
mod bursts;
mod driver;
mod frames;
mod monkey;
mod pager;
#[cfg(unix)]
mod project;
mod repairs;
mod sizes;

pub use driver::{Driver, Request, Step, clock_at};

/// `text` with this system's separator in its paths.
pub fn native(text: &str) -> String {
    text.replace('/', std::path::MAIN_SEPARATOR_STR)
}

/// Compares a frame with its file in the top-level `snapshots/`.
pub fn snapshot(name: &str, frame: String) {
    // Today's frames hold paths, and no other backslash. Their files have Unix's separator.
    let frame = if name.starts_with("today") {
        frame.replace(std::path::MAIN_SEPARATOR, "/")
    } else {
        frame
    };
    insta::with_settings!({
        snapshot_path => "../../../../snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, frame) });
}

/// Takes the snapshot of a small window, with its colours, and that of a large one.
pub fn snapshot_both_sizes(name: &str, driver: &mut Driver) {
    snapshot(&format!("{name}_120x36"), driver.resize(120, 36).text());
    snapshot(
        &format!("{name}_80x24"),
        driver.resize(80, 24).with_colors(),
    );
}

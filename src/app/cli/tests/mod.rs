//! The whole app without a terminal: keys go in, and frames come out.

mod app;
mod args;
mod backlog;
mod bursts;
#[cfg(unix)]
mod changes;
mod colors;
mod driver;
mod figures;
mod frames;
mod markdown;
mod monkey;
mod no_loss;
#[cfg(unix)]
mod panic;
mod sizes;
// Its frames hold Unix paths.
#[cfg(unix)]
mod today;

use driver::Driver;

/// Compares a frame with its file in the top-level `snapshots/`.
fn snapshot(name: &str, frame: String) {
    insta::with_settings!({
        snapshot_path => "../../../../snapshots",
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, { insta::assert_snapshot!(name, frame) });
}

/// Takes the snapshot of a small window, with its colours, and that of a large one.
fn snapshot_both_sizes(name: &str, driver: &mut Driver) {
    snapshot(&format!("{name}_120x36"), driver.resize(120, 36).text());
    snapshot(&format!("{name}_80x24"), driver.resize(80, 24).with_colors());
}

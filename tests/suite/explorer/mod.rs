mod editing;
mod helpers;
mod lifetime;
mod opening;
mod panes;
mod pictures;
#[cfg(target_os = "linux")]
mod resources;

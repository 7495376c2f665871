mod editing;
mod helpers;
mod lifetime;
mod panes;
mod pictures;
#[cfg(target_os = "linux")]
mod resources;

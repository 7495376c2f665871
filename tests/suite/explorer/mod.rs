mod editing;
mod helpers;
mod lifetime;
mod panes;
#[cfg(target_os = "linux")]
mod resources;

//! Tests beside other programs, which `.ci/run` installs.

mod browser;
mod changes;
// It needs X11, and on a Mac it would overwrite the real clipboard.
#[cfg(not(target_os = "macos"))]
mod clipboard;
mod cmark;
mod emulator;
mod examples;
mod frameworks;
mod getopt;
mod git;
mod histories;
mod ignoring;
mod manuals;
mod mermaid;
mod parsers;
mod prompts;
mod review;
mod rewrites;
#[cfg(target_os = "linux")]
mod saving;
mod shell_init;
mod shells;
mod slugs;
mod styles;
mod tmux;

//! Tests beside other programs, which `.ci/run` installs.

mod browser;
mod changes;
mod clipboard;
mod cmark;
mod emulator;
mod examples;
mod getopt;
mod git;
mod histories;
mod ignoring;
mod manuals;
mod mermaid;
mod prompts;
mod shell_init;
mod shells;
mod tmux;

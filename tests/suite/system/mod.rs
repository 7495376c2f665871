//! Tests beside other programs, which `.ci/run` installs.

mod clipboard;
mod cmark;
mod getopt;
mod git;
mod ignoring;
mod manuals;
mod shell_init;
mod shells;

//! The program: four jobs, and what they stand on. A folder uses only those below it in this table,
//! and the library.
//!
//! | folder | job |
//! |---|---|
//! | [`cli`] | the list of subcommands, and the launch that puts the four panes together |
//! | [`check`] | documents against their files and their program |
//! | [`colors`] | escape codes, coloured logs, prompts and colour schemes |
//! | [`args`] | command lines, explained or parsed |
//! | [`today`] | a day's files, and its work in git |
//! | [`markdown`] | documents |
//! | [`command`] | what all subcommands share: input, output, exit codes |
//! | [`tui`] | the loop and the widgets; it knows no pane |
//! | [`config`] | the config file, and the table of keys that it changes |
//! | [`view`] | the theme, styled text, diffs and pictures |
//! | [`terminal`] | the terminal's modes, input, colours and clipboard |
//! | [`os`] | the system: its folders, clock, file events and programs |

mod args;
mod check;
pub mod cli;
mod colors;
mod command;
mod config;
mod markdown;
mod os;
mod problem;
mod terminal;
mod text;
mod today;
mod tui;
mod view;

//! The program: five jobs, and what they stand on. A folder uses only those below it in this table,
//! and the library.
//!
//! | folder | job |
//! |---|---|
//! | [`cli`] | the list of subcommands, and the launch that puts the panes together |
//! | [`check`] | documents against their files and their program |
//! | [`colors`] | colours and their escape codes |
//! | [`args`] | command lines, explained or parsed |
//! | [`today`] | a day's files, and its work in git |
//! | [`markdown`] | documents |
//! | [`text`] | any other text: logs, prompts, patches and source code |
//! | [`editor`] | a text that is edited and saved, for documents and scripts alike |
//! | [`command`] | what all subcommands share: input, output, exit codes |
//! | [`tui`] | the loop, the pager and the widgets; it knows no pane |
//! | [`config`] | the config file, and the table of keys that it changes |
//! | [`view`] | the theme, styled text, diffs, pictures and colour schemes |
//! | [`terminal`] | the terminal's modes, input, colours and clipboard |
//! | [`os`] | the system: its folders, clock, file events and programs |
//! | [`problem`] | what any job finds wrong, and its repair |
//! | [`typo`] | the one rule for what is a typo |

mod args;
mod check;
pub mod cli;
mod colors;
mod command;
mod config;
mod editor;
mod markdown;
mod os;
mod problem;
mod terminal;
mod text;
mod today;
mod tui;
mod typo;
mod view;

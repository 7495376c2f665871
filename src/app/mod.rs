//! The program. Each module uses only those in the rows below its own, and the library.
//!
//! | modules | job |
//! |---|---|
//! | [`cli`] | the subcommands, one file each |
//! | [`tui`] | the explorer: its loop, panes and widgets |
//! | [`serve`] | a document, live in a browser |
//! | [`ansi`], [`document`], [`today`], [`explain`], [`spec`], [`config`] | what is true of a coloured text, a document, a day, a command line and the settings |
//! | [`clipboard`], [`git`], [`launcher`] | other programs: the clipboard, git, the editor, the browser |
//! | [`render`], [`scheme`] | text, code and Markdown as styled lines; the colours of terminals |
//! | [`keys`], [`clock`], [`color_space`], [`fuzzy`], [`guard`], [`subscription`], [`tty`] | small shared parts |
//! | [`platform`] | what differs between operating systems |

mod ansi;
pub mod cli;
mod clipboard;
mod clock;
mod color_space;
mod config;
mod document;
mod explain;
mod fuzzy;
mod git;
mod guard;
mod keys;
mod launcher;
mod platform;
mod render;
mod scheme;
mod serve;
mod spec;
mod subscription;
mod today;
mod tty;
mod tui;

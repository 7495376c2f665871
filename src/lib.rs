//! The library behind `aequo-tui`, a workbench for people who write command-line tools.
//!
//! ```
//! let html = aequo::markdown::to_html("*Safe* to publish<script>alert(1)</script>")?;
//! assert_eq!(html, "<p><em>Safe</em> to publish</p>\n");
//!
//! let style = aequo::color::decode("bold #ff8700")?.style;
//! assert_eq!(style.sgr(), "1;38;2;255;135;0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | module | job |
//! |---|---|
//! | [`color`] | colours, their names, and escape codes in both directions |
//! | [`args`] | command lines: splitting, two dialects, rules |
//! | [`files`] | globs, the files of a day, text in any encoding |
//! | [`markdown`] | Markdown to HTML or a tree, in four flavours |
//! | [`read_doc`] | doc comments, inserted into a README between markers |
//! | [`groups`], [`params`], [`path`] | ex_aequo's small helpers |
//!
//! These modules know nothing of terminals, and print nothing. The program is built on them behind
//! the default feature `app`: turn that off with `default-features = false`.

// A few calls to Windows have no safe wrapper in the standard library.
#![cfg_attr(not(windows), forbid(unsafe_code))]
#![cfg_attr(windows, deny(unsafe_code))]
#![warn(missing_docs)]

pub mod args;
mod choice;
pub mod color;
mod cores;
pub mod files;
pub mod groups;
pub mod markdown;
pub mod params;
pub mod path;
mod quote;
pub mod read_doc;
#[cfg(test)]
mod rounds;

pub use choice::UnknownName;

cfg_if::cfg_if! {
    if #[cfg(feature = "app")] {
        mod app;
        #[cfg(test)]
        mod deadline;
        #[doc(hidden)]
        pub use app::cli;
    }
}

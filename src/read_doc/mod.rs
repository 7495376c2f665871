//! Keeps a README in step with the doc comments of Rust and Elixir sources.
//!
//! The lines between `<!-- begin @doc NAME -->` and `<!-- end @doc NAME -->` are replaced by the
//! documentation of the item `NAME`, read from the source alone. Nothing is compiled or run.
//!
//! [`Sources`] finds an item's docs by its name, and parses only the files on the way to it.
//! [`rewrite`] fills the blocks of a text from those sources, and reports each [`Problem`] without
//! changing the block that has it. [`Update`] does the same for a file: it plans the change, can
//! show it as a diff, and writes it in the file's own encoding.
//!
//! ```
//! use aequo::read_doc::{Format, Options, Sources, rewrite};
//!
//! let text = "<!-- begin @doc path -->\nstale\n<!-- end @doc path -->\n";
//! let rewritten = rewrite(text, Format::Markdown, &mut Sources::new("."), &Options::default());
//! assert!(rewritten.text.contains("File names without their last extension."));
//! assert!(rewritten.problems.is_empty());
//! ```

mod elixir;
mod item_docs;
mod markers;
mod rewrite;
mod rust;
mod sources;
mod update;

pub use markers::{BadTrigger, Format, Trigger};
pub use rewrite::{Problem, ProblemKind, Rewritten, rewrite};
pub use sources::{LookupError, Sources};
pub use update::Update;

/// How markers are found and treated.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// Recognises the line that opens a block.
    pub begin_trigger: Trigger,
    /// Recognises the line that closes a block.
    pub end_trigger: Trigger,
    /// Removes an end marker that closes no block. On by default.
    pub fix_errors: bool,
}

impl Default for Options {
    fn default() -> Self {
        let [begin_trigger, end_trigger] = ["begin", "end"].map(Trigger::comment);
        Self {
            begin_trigger,
            end_trigger,
            fix_errors: true,
        }
    }
}

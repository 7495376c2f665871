//! Markdown to HTML or to a tree, as on GitHub, as CommonMark, or as Earmark writes it.
//!
//! Start with [`to_html`]. It reads GitHub's Markdown, and its output is safe to publish: scripts,
//! event handlers and `javascript:` links are removed.
//!
//! ```
//! let html = aequo::markdown::to_html("~~old~~ <b onclick=\"x()\">new</b>")?;
//! assert_eq!(html, "<p><del>old</del> <b>new</b></p>\n");
//! # Ok::<(), aequo::markdown::Error>(())
//! ```
//!
//! [`to_tree`] returns the same document as a tree of [`Node`]s, which [`rewrite`] can change and
//! [`transform`] writes as HTML.
//!
//! For another flavour, or to see the warnings, pass [`Options`] to [`as_html`] or [`as_ast`].
//! These two have Earmark's names. [`Options::new`] sanitises raw HTML. [`Options::default`] is
//! Earmark's default, and **lets scripts through**, so use it only for text that you trust.
//!
//! ```
//! use aequo::markdown::{Flavor, Options, as_html};
//!
//! let output = as_html("# Hello\nWorld", &Options::new(Flavor::Earmark))?;
//! assert_eq!(output.value, "<h1>\nHello</h1>\n<p>\nWorld</p>\n");
//! assert!(output.messages.is_empty());
//! # Ok::<(), aequo::markdown::Error>(())
//! ```

// One conversion goes through these modules:
//
// 1. `source` prepares the text. It takes out the front matter, and hides formulas (`math`),
//    Earmark's attribute lists (`earmark`) and the syntax of documentation sites (`docs`) from the
//    parser, which does not know them.
// 2. `events` runs pulldown-cmark.
// 3. `lower` turns the parser's events into elements. Only it knows what each flavour makes of
//    them. Raw HTML passes through the filter in `raw`.
// 4. A `sink` receives the elements: either the writer in `html`, or the builder of a tree. So HTML
//    is made without a tree unless a processor needs one.
//
// `parts` cuts a long document where no block is open, and runs these steps on all cores.

pub(crate) mod docs;
mod earmark;
pub(crate) mod escape;
pub(crate) mod events;
pub(crate) mod front_matter;
pub(crate) mod html;
pub(crate) mod lower;
mod math;
mod message;
mod options;
pub(crate) mod parts;
mod processor;
pub(crate) mod raw;
mod settings;
pub(crate) mod sink;
pub(crate) mod slug;
pub(crate) mod source;
mod tree;
mod walk;

use std::time::Duration;

pub use message::{Message, Severity};
pub use options::{Flavor, Options, RawHtml, Switch};
pub use processor::{Processor, TagSpecificProcessors, make_postprocessor};
pub use settings::{InvalidOptions, make_options};
use sink::TreeBuilder;
use source::Source;
pub use tree::{Element, Html, Node, Value, find_att_in_node, merge_atts_in_node};
pub use walk::{map_ast, map_ast_with, map_elements, map_elements_with, rewrite};

/// The deepest nesting of quotes, lists, inline markup and raw HTML that is accepted.
pub const MAX_DEPTH: usize = 256;

/// A result, and what the engine noticed on the way to it.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Output<T> {
    /// The HTML or the tree.
    pub value: T,
    /// The messages, in the order of their lines.
    pub messages: Vec<Message>,
}

/// Why a document was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// It is longer than [`MAX_TEXT_BYTES`](crate::files::MAX_TEXT_BYTES).
    #[error("larger than the limit of 64 MiB; split it first")]
    TooLarge,
    /// At this line, it nests deeper than [`MAX_DEPTH`].
    #[error("line {0}: nested deeper than the limit of {MAX_DEPTH} levels")]
    TooDeep(usize),
    /// It took longer than [`Options::timeout`].
    #[error("stopped at the timeout of {} ms; allow more time", .0.as_millis())]
    Timeout(Duration),
}

/// Converts GitHub's Markdown to HTML that is safe to publish.
///
/// Harmless raw HTML is kept. Scripts, event handlers and `javascript:` links are removed.
///
/// ```
/// let html = aequo::markdown::to_html("Hello, *world*!<script>alert(1)</script>")?;
/// assert_eq!(html, "<p>Hello, <em>world</em>!</p>\n");
/// # Ok::<(), aequo::markdown::Error>(())
/// ```
///
/// # Errors
///
/// Fails if the text is larger than 64 MiB, or nested deeper than [`MAX_DEPTH`].
pub fn to_html(markdown: &str) -> Result<String, Error> {
    Ok(as_html(markdown, &Options::new(Flavor::Gfm))?.value)
}

/// Parses GitHub's Markdown into a tree, whose raw HTML is sanitised as by [`to_html`].
///
/// ```
/// use aequo::markdown::{Flavor, Options, to_tree, transform};
///
/// let mut tree = to_tree("# Title\n\nText <i onclick=\"x()\">here</i>.")?;
/// tree.remove(0);
/// assert_eq!(transform(&tree, &Options::new(Flavor::Gfm)), "<p>Text <i>here</i>.</p>\n");
/// # Ok::<(), aequo::markdown::Error>(())
/// ```
///
/// # Errors
///
/// Fails in the same cases as [`to_html`].
pub fn to_tree(markdown: &str) -> Result<Vec<Node>, Error> {
    Ok(as_ast(markdown, &Options::new(Flavor::Gfm))?.value)
}

/// Converts `markdown` to HTML, through the processors of `options`.
pub fn as_html(markdown: &str, options: &Options) -> Result<Output<String>, Error> {
    let has_processors =
        options.postprocessor.is_some() || !options.registered_processors.is_empty();
    if !has_processors
        && parts::suits(markdown, options)
        && let Some(output) = parts::html(
            &Source::with_formulas(markdown, options)?,
            options,
            parts::PART,
        )?
    {
        return Ok(output);
    }
    let source = Source::new(markdown, options)?;
    if !has_processors && source.marks.is_empty() {
        // Nothing needs the tree, so the events go straight to the writer.
        let mut writer = html::Writer::new(options, source.text.len());
        let messages = lower::lower(&source, options, &mut writer)?;
        return Ok(Output {
            value: writer.finish(),
            messages,
        });
    }
    let Output { value, messages } = build_tree(&source, options)?;
    let tree = map_elements(value, make_postprocessor(options));
    Ok(Output {
        value: transform(&tree, options),
        messages,
    })
}

/// Parses `markdown` into a tree. As in Earmark, processors are not applied to it.
///
/// ```
/// use aequo::markdown::{Options, as_ast};
///
/// let tree = as_ast("text\n{: .x}", &Options::default())?.value;
/// assert_eq!(serde_json::to_string(&tree)?, r#"[["p",[["class","x"]],["text"],{}]]"#);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn as_ast(markdown: &str, options: &Options) -> Result<Output<Vec<Node>>, Error> {
    build_tree(&Source::new(markdown, options)?, options)
}

/// Writes a tree as HTML, in the layout of the flavour in `options`.
pub fn transform(tree: &[Node], options: &Options) -> String {
    let mut writer = html::Writer::new(options, 0);
    sink::replay(tree, &mut writer);
    writer.finish()
}

fn build_tree(source: &Source, options: &Options) -> Result<Output<Vec<Node>>, Error> {
    let mut builder = TreeBuilder::new(source);
    let messages = lower::lower(source, options, &mut builder)?;
    let mut tree = builder.finish();
    source
        .marks
        .attach_to_blocks(&mut tree, |byte| source.line(byte));
    Ok(Output {
        value: tree,
        messages,
    })
}

//! Markdown to HTML or to a tree, as CommonMark, as on GitHub, or as Earmark writes it.
//!
//! [`Options::default`] is Earmark's, and like Earmark it trusts raw HTML. For text from
//! strangers, start from [`Options::new`], which sanitises.
//!
//! ```
//! use aequo::markdown::{Flavor, Options, as_html};
//!
//! let earmark = as_html("# Hello\nWorld", &Options::default())?;
//! assert_eq!(earmark.value, "<h1>\nHello</h1>\n<p>\nWorld</p>\n");
//!
//! let github = as_html("~~old~~ <b onclick=\"x()\">new</b>", &Options::new(Flavor::Gfm))?;
//! assert_eq!(github.value, "<p><del>old</del> <b>new</b></p>\n");
//! # Ok::<(), aequo::markdown::Error>(())
//! ```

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
pub use tree::{Element, Html, Node, Value, find_att_in_node, merge_atts_in_node};
pub use walk::{map_ast, map_ast_with, map_elements, map_elements_with, rewrite};

use sink::TreeBuilder;
use source::Source;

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

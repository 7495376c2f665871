//! From a document's text to what a view shows. A worker does this.

use super::excerpt::Excerpt;
use super::html_lines::html_with_lines;
use super::{Outline, Renderer, Setting, render, tree, trees};
use crate::app::markdown::flavor;
use crate::app::view::highlight::Language;
use crate::app::view::text::TextLayout;
use crate::markdown::{self, Message, Node, Options, Output};

/// From this many bytes on, a part of a text is shown ahead of the whole.
const LONG: usize = 256 << 10;

/// A way to look at a document.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum View {
    Rendered,
    Html,
    /// The source beside the rendered text.
    Split,
    /// The source beside its HTML.
    SplitHtml,
    Tree,
    /// Rendered, with the words that have come and gone.
    Changes,
}

impl View {
    /// Those that one key steps through.
    pub const ALL: [Self; 5] = [
        Self::Rendered,
        Self::Html,
        Self::Split,
        Self::Tree,
        Self::SplitHtml,
    ];

    const fn is_rendered(self) -> bool {
        matches!(self, Self::Rendered | Self::Split | Self::Changes)
    }

    /// The HTML and the tree are those that `md` prints, with nothing added for a reader.
    fn options(self, chosen: &Options) -> Options {
        if self.is_rendered() {
            flavor::for_terminal(chosen.clone())
        } else {
            chosen.clone()
        }
    }

    pub const fn title(self) -> &'static str {
        match self {
            Self::Rendered => "rendered",
            Self::Html => "HTML",
            Self::Split => "split",
            Self::SplitHtml => "source and HTML",
            Self::Tree => "tree",
            Self::Changes => "changes",
        }
    }
}

/// A document in one view, and what was found in it on the way.
#[derive(Default)]
pub struct Rendering {
    pub layout: TextLayout,
    pub outline: Outline,
    pub messages: Vec<Message>,
    /// Why there is no layout.
    pub refusal: Option<String>,
}

/// A stretch of a long text. With the two beside it, it is more than a window shows.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Neighbourhood(usize);

impl Neighbourhood {
    const SIZE: usize = 8 << 10;

    /// `None` for a text that is short enough to be rendered whole between two keys.
    pub fn of(text: &str, byte: usize) -> Option<Self> {
        if text.len() <= LONG {
            return None;
        }
        Some(Self(byte / Self::SIZE))
    }
}

impl Rendering {
    pub fn new(text: &str, options: &Options, view: View, setting: &Setting) -> Self {
        let options = &view.options(options);
        if !view.is_rendered() {
            return Self::of_tree(markdown::as_ast(text, options), options, view, setting);
        }
        match trees::fold(text, options, || Renderer::new(setting), Renderer::add) {
            Ok(Output {
                value, messages, ..
            }) => {
                let (layout, outline) = value.finish();
                Self {
                    layout,
                    outline,
                    messages,
                    refusal: None,
                }
            }
            Err(error) => Self {
                refusal: Some(error.to_string()),
                ..Self::default()
            },
        }
    }

    /// The blocks of one neighbourhood alone, for an editor that must not wait for the rest.
    pub fn near(
        text: &str,
        Neighbourhood(number): Neighbourhood,
        options: &Options,
        view: View,
        setting: &Setting,
    ) -> Self {
        let [start, end] = [number.saturating_sub(1), number + 2]
            .map(|stretch| text.len().min(stretch * Neighbourhood::SIZE));
        let options = &view.options(options);
        let tree = Excerpt::new(text, start..end).as_ast(options);
        Self::of_tree(tree, options, view, setting)
    }

    fn of_tree(
        tree: Result<Output<Vec<Node>>, markdown::Error>,
        options: &Options,
        view: View,
        setting: &Setting,
    ) -> Self {
        let Output {
            value: tree,
            messages,
            ..
        } = match tree {
            Ok(output) => output,
            Err(error) => {
                return Self {
                    refusal: Some(error.to_string()),
                    ..Self::default()
                };
            }
        };
        let other = match view {
            View::Rendered | View::Split | View::Changes => None,
            View::Tree => Some(tree::layout(&tree)),
            View::Html | View::SplitHtml => {
                let (html, lines) = html_with_lines(&tree, options);
                Some(TextLayout::code(
                    lines.into_iter().zip(html.lines()),
                    Some(Language::new("html")),
                ))
            }
        };
        let (rendered, outline) = render(tree, setting);
        Self {
            layout: other.unwrap_or(rendered),
            outline,
            messages,
            ..Self::default()
        }
    }
}

/// The start of a long text, which can be rendered and read until the whole is ready. A link whose
/// definition comes later shows as it was typed for that moment.
pub fn start_of_long(text: &str) -> Option<&str> {
    const START: usize = 16 << 10;
    if text.len() <= LONG {
        return None;
    }
    Some(&text[..text.floor_char_boundary(START)])
}

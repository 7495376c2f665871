//! The flavour, the treatment of raw HTML, and Earmark's options.

use std::path::PathBuf;
use std::time::Duration;

use super::Processor;
use crate::choice::choices;

choices! {
    /// A dialect of Markdown, with its way of laying out HTML.
    #[non_exhaustive]
    pub enum Flavor("flavor") {
        /// GitHub's: CommonMark with tables, task lists, strikethrough, bare URLs, footnotes,
        /// alerts, formulas, emoji, heading ids and front matter.
        Gfm = "gfm",
        /// CommonMark 0.31.2 alone.
        CommonMark = "commonmark",
        /// Earmark's extensions and layout, on CommonMark's grammar.
        Earmark = "earmark",
        /// GitHub's, with what MkDocs, Docusaurus and VitePress add: admonitions, tabs, MDX
        /// components and `\(…\)` formulas.
        Docs = "docs",
    }
}

impl Flavor {
    /// Whether it has all that GitHub adds to CommonMark.
    pub(crate) const fn is_like_github(self) -> bool {
        matches!(self, Self::Gfm | Self::Docs)
    }
}

choices! {
    /// What becomes of HTML that stands in the Markdown.
    #[non_exhaustive]
    pub enum RawHtml("way to treat raw HTML") {
        /// Harmless tags and attributes stay. Scripts, handlers and `javascript:` links go.
        Sanitize = "sanitize" | "sanitise",
        /// It is trusted, and passed on as written.
        Pass = "pass",
        /// It is shown as text. `javascript:` links go.
        Escape = "escape",
    }
}

choices! {
    /// One of the [`Options`] that are on or off, by the name of its field.
    #[non_exhaustive]
    #[allow(missing_docs, reason = "each is described at its field")]
    pub enum Switch("option") {
        Gfm = "gfm",
        PureLinks = "pure_links",
        Smartypants = "smartypants",
        Escape = "escape",
        Breaks = "breaks",
        Footnotes = "footnotes",
        GfmTables = "gfm_tables",
        SubSup = "sub_sup",
        Wikilinks = "wikilinks",
        CompactOutput = "compact_output",
        InnerHtml = "inner_html",
        Math = "math",
        Emoji = "emoji",
    }
}

impl Switch {
    /// What it does when it is on, in a few words.
    pub const fn summary(self) -> &'static str {
        match self {
            Self::Gfm => "Read tables and ~~strikethrough~~",
            Self::PureLinks => "Make links of bare URLs",
            Self::Smartypants => "Curl quotes, join dashes and dots",
            Self::Escape => "Show < and & in text as text",
            Self::Breaks => "Break the line at each line end",
            Self::Footnotes => "Read [^1] as a footnote",
            Self::GfmTables => "Allow tables without spaces around |",
            Self::SubSup => "Read H~2~O and x^2^",
            Self::Wikilinks => "Read [[Page]] as a link",
            Self::CompactOutput => "Add no white space to the HTML",
            Self::InnerHtml => "Leave out the outermost <p> tags",
            Self::Math => "Read $x^2$ and $$x^2$$ as formulas",
            Self::Emoji => "Read :rocket: as an emoji",
        }
    }
}

/// How Markdown is read and written.
///
/// Start from [`Options::new`], which sanitises raw HTML. [`Options::default`] is Earmark's
/// default, which passes raw HTML on, including scripts.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The dialect and the layout. To get its usual options too, use [`Options::new`].
    pub flavor: Flavor,
    /// What becomes of raw HTML.
    pub raw_html: RawHtml,
    /// Tables and `~~strikethrough~~`.
    pub gfm: bool,
    /// Bare URLs become links.
    pub pure_links: bool,
    /// Quotes curl, `--` and `---` become dashes, and `...` an ellipsis. Code, URLs and escaped
    /// characters are left alone.
    pub smartypants: bool,
    /// In Earmark's flavour, HTML inside a paragraph is shown as text. Off, and with
    /// [`RawHtml::Pass`], text is written as it stands. Code and attributes are always escaped.
    pub escape: bool,
    /// Each line end in a paragraph is a `<br>`.
    pub breaks: bool,
    /// `[^1]` refers to the footnote `[^1]: …`.
    pub footnotes: bool,
    /// A table needs neither outer bars nor spaces around its inner ones.
    pub gfm_tables: bool,
    /// `H~2~O` and `x^2^`.
    pub sub_sup: bool,
    /// `[[Page]]` and `[[Page|text]]` are links.
    pub wikilinks: bool,
    /// The HTML gets no white space of its own, and a line end in text becomes a space.
    pub compact_output: bool,
    /// Paragraphs at the top level lose their tags.
    pub inner_html: bool,
    /// `$…$`, `$$…$$` and `math` fences are formulas, whose TeX is kept as it was typed.
    pub math: bool,
    /// GitHub's shortcodes, such as `:rocket:`, become emoji.
    pub emoji: bool,
    /// Each prefix gives a fenced code block one more class: the prefix and its language.
    pub code_class_prefix: Vec<String>,
    /// From this marker to the end of its line, text goes into the `annotation` of the block's
    /// meta instead of the document.
    pub annotations: Option<String>,
    /// The number of the document's first line.
    pub line: usize,
    /// The file that messages name.
    pub file: Option<PathBuf>,
    /// How long a conversion may take. It is checked between the parser's events.
    pub timeout: Option<Duration>,
    /// Applied to each element before the registered processors.
    pub postprocessor: Option<Processor>,
    /// Applied to each element, in this order.
    pub registered_processors: Vec<Processor>,
    /// Whether the front matter's title is shown as the first heading. It is off for a fragment of
    /// HTML, because the page around the fragment has the title.
    pub(crate) shows_title: bool,
    /// Whether a video or an embedded page is replaced by a link to it.
    pub(crate) labels_players: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            raw_html: RawHtml::Pass,
            ..Self::new(Flavor::Earmark)
        }
    }
}

impl Options {
    /// The usual options of a flavour, with raw HTML sanitised.
    pub fn new(flavor: Flavor) -> Self {
        Self {
            flavor,
            raw_html: RawHtml::Sanitize,
            gfm: flavor != Flavor::CommonMark,
            pure_links: flavor != Flavor::CommonMark,
            smartypants: flavor == Flavor::Earmark,
            escape: true,
            breaks: false,
            footnotes: flavor.is_like_github(),
            gfm_tables: flavor != Flavor::Earmark,
            sub_sup: false,
            wikilinks: false,
            compact_output: false,
            inner_html: false,
            math: flavor.is_like_github(),
            emoji: flavor.is_like_github(),
            code_class_prefix: Vec::new(),
            annotations: None,
            line: 1,
            file: None,
            timeout: None,
            postprocessor: None,
            registered_processors: Vec::new(),
            shows_title: false,
            labels_players: false,
        }
    }

    /// These options with a postprocessor.
    #[must_use]
    pub fn with_postprocessor(self, postprocessor: Processor) -> Self {
        Self {
            postprocessor: Some(postprocessor),
            ..self
        }
    }

    /// Whether a switch is on.
    pub fn get(&self, switch: Switch) -> bool {
        *self.clone().field(switch)
    }

    /// Turns a switch on or off.
    #[expect(clippy::fn_params_excessive_bools, reason = "the value that is set")]
    pub fn set(&mut self, switch: Switch, on: bool) {
        *self.field(switch) = on;
    }

    fn field(&mut self, switch: Switch) -> &mut bool {
        match switch {
            Switch::Gfm => &mut self.gfm,
            Switch::PureLinks => &mut self.pure_links,
            Switch::Smartypants => &mut self.smartypants,
            Switch::Escape => &mut self.escape,
            Switch::Breaks => &mut self.breaks,
            Switch::Footnotes => &mut self.footnotes,
            Switch::GfmTables => &mut self.gfm_tables,
            Switch::SubSup => &mut self.sub_sup,
            Switch::Wikilinks => &mut self.wikilinks,
            Switch::CompactOutput => &mut self.compact_output,
            Switch::InnerHtml => &mut self.inner_html,
            Switch::Math => &mut self.math,
            Switch::Emoji => &mut self.emoji,
        }
    }

    pub(super) fn is_earmark(&self) -> bool {
        self.flavor == Flavor::Earmark
    }

    /// Text that is not escaped could hold tags, so escaping is off only for a trusted document.
    pub(super) fn escapes_text(&self) -> bool {
        self.escape || self.raw_html != RawHtml::Pass
    }

    pub(crate) fn parser_options(&self) -> pulldown_cmark::Options {
        use pulldown_cmark::Options as Parser;
        let mut parser = Parser::empty();
        parser.set(
            Parser::ENABLE_TABLES | Parser::ENABLE_STRIKETHROUGH,
            self.gfm,
        );
        parser.set(
            Parser::ENABLE_TASKLISTS | Parser::ENABLE_GFM,
            self.gfm && !self.is_earmark(),
        );
        parser.set(Parser::ENABLE_FOOTNOTES, self.footnotes);
        parser.set(Parser::ENABLE_WIKILINKS, self.wikilinks);
        parser
    }
}

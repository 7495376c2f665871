//! Links, images, code spans, check boxes and raw tags inside a paragraph.

use std::borrow::Cow;
use std::ops::Range;

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use pulldown_cmark::{Event, LinkType};

use super::{Lowering, Spanned, content};
use crate::markdown::escape::position;
use crate::markdown::raw::tokens::starts_with_name;
use crate::markdown::raw::{UrlUse, is_safe_url};
use crate::markdown::sink::{Placement, Sink};
use crate::markdown::slug::Slugs;
use crate::markdown::tree::merged;
use crate::markdown::{Error, RawHtml};

impl<'a, S: Sink> Lowering<'a, '_, S> {
    pub(super) fn link(
        &mut self,
        kind: LinkType,
        url: &str,
        title: &str,
        span: Range<usize>,
    ) -> Result<(), Error> {
        let url: Cow<str> = match kind {
            LinkType::Email => format!("mailto:{url}").into(),
            // A wiki link names a heading by its title, but the HTML page knows it by its id.
            LinkType::WikiLink { .. }
                if self.options.flavor.is_like_github()
                    && let Some((page, heading)) = url.split_once('#') =>
            {
                format!("{page}#{}", Slugs::default().next(heading)).into()
            }
            _ => url.into(),
        };
        let href = self.url(&url, UrlUse::Link);
        let written = [
            href.as_deref().map(|href| ("href", href)),
            self.title(kind, title),
        ];
        self.with_attributes(written, span.end, |this, atts| {
            this.open_level("a", atts, span.start)
        })?;
        self.links += 1;
        self.run.is_url = matches!(kind, LinkType::Autolink | LinkType::Email);
        if matches!(kind, LinkType::WikiLink { .. }) {
            self.sink.flag("wikilink");
        }
        Ok(())
    }

    pub(super) fn image(
        &mut self,
        kind: LinkType,
        url: &str,
        title: &str,
        span: Range<usize>,
        events: &mut impl Iterator<Item = Spanned<'a>>,
    ) {
        let mut alt = String::new();
        for (event, _) in content(events) {
            match event {
                Event::Text(text) | Event::Code(text) | Event::InlineHtml(text) => {
                    alt.push_str(&text);
                }
                Event::InlineMath(tex) | Event::DisplayMath(tex) => alt.push_str(&tex),
                Event::SoftBreak | Event::HardBreak => alt.push(' '),
                _ => {}
            }
        }
        let src = self.url(url, UrlUse::Image);
        let written = [
            src.as_deref().map(|src| ("src", src)),
            Some(("alt", &alt)),
            self.title(kind, title),
        ];
        self.with_attributes(written, span.end, |this, atts| {
            this.sink.leaf("img", atts, "", span.start);
        });
    }

    /// Earmark writes the title of a reference even if it is empty.
    fn title<'t>(&self, kind: LinkType, title: &'t str) -> Option<(&'t str, &'t str)> {
        let is_reference = matches!(
            kind,
            LinkType::Reference | LinkType::Collapsed | LinkType::Shortcut
        );
        (!title.is_empty() || is_reference && self.options.is_earmark()).then_some(("title", title))
    }

    /// Calls `write` with an element's own attributes, and those of a list that stood after its `end`.
    fn with_attributes<T, const N: usize>(
        &mut self,
        written: [Option<(&str, &str)>; N],
        end: usize,
        write: impl FnOnce(&mut Self, &[(&str, &str)]) -> T,
    ) -> T {
        let mut atts = [("", ""); N];
        let mut count = 0;
        for attribute in written.into_iter().flatten() {
            atts[count] = attribute;
            count += 1;
        }
        let Some(listed) = self.source.marks.after_inline(end) else {
            return write(self, &atts[..count]);
        };
        let written = atts[..count]
            .iter()
            .map(|&(name, value)| (name.to_owned(), value.to_owned()));
        // Later values go in front, and Earmark has the class `inline` before a list's.
        let (classes, others): (Vec<_>, Vec<_>) = written.partition(|(name, _)| name == "class");
        let all = merged(
            others
                .into_iter()
                .chain(listed.iter().cloned())
                .chain(classes),
        );
        write(
            self,
            &all.iter()
                .map(|(name, value)| (&**name, &**value))
                .collect::<Vec<_>>(),
        )
    }

    /// A destination as it is written, unless it is unsafe. Earmark does not encode it.
    pub(super) fn url<'u>(&self, url: &'u str, usage: UrlUse) -> Option<Cow<'u, str>> {
        if !self.trusts_input() && !is_safe_url(url, usage) {
            return None;
        }
        if self.options.is_earmark() {
            Some(url.into())
        } else {
            Some(percent_encoded(url))
        }
    }

    pub(super) fn inline_code(&mut self, code: &str, span: Range<usize>) {
        let class = self.options.is_earmark().then_some(("class", "inline"));
        self.with_attributes([class], span.end, |this, atts| {
            this.sink.leaf("code", atts, code, span.start);
        });
        self.run.previous = Some('`');
    }

    pub(super) fn open_inline(
        &mut self,
        tag: &'static str,
        span: Range<usize>,
    ) -> Result<(), Error> {
        self.with_attributes([], span.end, |this, atts| {
            this.open_level(tag, atts, span.start)
        })
    }

    pub(super) fn formula(&mut self, class: &str, tex: &str, at: usize) {
        self.sink.leaf("span", &[("class", class)], tex, at);
        self.run.previous = Some('$');
    }

    pub(super) fn checkbox(&mut self, state: &[(&str, &str)], at: usize) {
        let atts = [state, &[("disabled", ""), ("type", "checkbox")]].concat();
        self.sink.leaf("input", &atts, "", at);
        self.sink.text(" ");
    }

    pub(super) fn inline_html(&mut self, html: &str, at: usize) -> Result<(), Error> {
        let options = self.options;
        if options.raw_html == RawHtml::Escape || options.is_earmark() && options.escape {
            self.sink.text(html);
            return Ok(());
        }
        if options.raw_html == RawHtml::Sanitize {
            self.run.hidden_to = self.run.hidden_to.max(script_end(self.text, html, at));
        }
        match html.as_bytes() {
            [b'<', b'a' | b'A', b' ' | b'\n' | b'>', ..] => self.links += 1,
            [b'<', b'/', b'a' | b'A', b'>'] => self.links = self.links.saturating_sub(1),
            _ => {}
        }
        self.raw_html(html, Placement::Inline, at)
    }
}

/// Where the script or style ends that the raw `tag` at byte `at` opens inside a paragraph, or 0.
/// If no end tag is nearby, the text only mentions the tag, and the words after it are prose.
fn script_end(text: &str, tag: &str, at: usize) -> usize {
    const NEARBY: usize = 1024;
    let after_bracket = tag.get(1..).unwrap_or_default();
    let mut names = ["script", "style"].into_iter();
    let Some(name) = names.find(|name| starts_with_name(after_bracket, name)) else {
        return 0;
    };
    let nearby = text[at..text.floor_char_boundary(at + NEARBY)].to_ascii_lowercase();
    let paragraph = nearby.split("\n\n").next().unwrap_or_default();
    paragraph
        .find(&format!("</{name}"))
        .map_or(0, |length| at + length)
}

/// `url` with the bytes that a URL cannot hold as `%XX`. What is encoded already stays.
pub(super) fn percent_encoded(url: &str) -> Cow<'_, str> {
    #[rustfmt::skip]
    const UNFIT: &AsciiSet = &CONTROLS
        .add(b' ').add(b'"').add(b'`').add(b'<').add(b'>').add(b'^')
        .add(b'[').add(b'\\').add(b']').add(b'{').add(b'|').add(b'}');
    // Nearly every URL needs no encoding, and this test takes sixteen bytes at a time.
    if position(url.as_bytes(), is_rare_in_url).is_none() {
        url.into()
    } else {
        utf8_percent_encode(url, UNFIT).into()
    }
}

fn is_rare_in_url(byte: u8) -> bool {
    !((b'#'..=b';').contains(&byte)
        | (b'?'..=b'Z').contains(&byte)
        | byte.is_ascii_lowercase()
        | (byte == b'_')
        | (byte == b'='))
}

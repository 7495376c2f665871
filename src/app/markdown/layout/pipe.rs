//! A document as styled text that does not scroll.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use ratatui::text::Line;
use url::Url;

use super::{LinkTargets, Setting, render};
use crate::app::markdown::page::urls::Base;
use crate::app::view::encoder::StyleEncoder;
use crate::app::view::text::{Segment, all_rows};
use crate::markdown::Node;
use crate::markdown::raw::{UrlUse, is_safe_url};

/// How the target of a link is given.
pub enum Links {
    /// As OSC 8, which a terminal lets the reader click. Relative targets start at this base.
    Clickable(Option<Base>),
    /// In brackets after the link.
    Printed,
    Off,
}

/// Turns the blocks of one document into styled text, all at once or as they come.
pub struct Printer {
    width: u16,
    links: Links,
    encoder: StyleEncoder,
    has_printed: bool,
}

impl Printer {
    pub fn new(width: u16, links: Links, encoder: StyleEncoder) -> Self {
        Self {
            width,
            links,
            encoder,
            has_printed: false,
        }
    }

    /// The text for the next blocks.
    pub fn print(&mut self, blocks: Vec<Node>) -> String {
        let targets = match self.links {
            Links::Printed => LinkTargets::Shown,
            Links::Clickable(_) | Links::Off => LinkTargets::Hidden,
        };
        let setting = Setting {
            targets,
            ..Setting::default()
        };
        let (layout, _) = render(blocks, &setting);
        layout.work_out_figures(self.width);
        let mut text = String::new();
        if !layout.is_empty() {
            if self.has_printed {
                text.push('\n');
            }
            self.has_printed = true;
        }
        for row in all_rows(&layout, self.width) {
            text.extend([self.line(&row).trim_end(), "\n"]);
        }
        text
    }

    fn line(&mut self, row: &[Segment]) -> String {
        let mut line = String::new();
        for segments in row.chunk_by(|one, next| one.link == next.link) {
            let spans = segments.iter().map(|Segment { span, .. }| span.clone());
            let styled = self.encoder.line(&spans.collect::<Line>());
            let url = match (&self.links, segments[0].link) {
                (Links::Clickable(base), Some(target)) => clickable(target, base.as_ref()),
                _ => None,
            };
            match url {
                Some(url) => line.push_str(&format!("\x1b]8;;{url}\x1b\\{styled}\x1b]8;;\x1b\\")),
                None => line.push_str(&styled),
            }
        }
        line
    }
}

/// A target as an absolute URL in printable ASCII, which cannot end the sequence around it.
fn clickable(target: &str, base: Option<&Base>) -> Option<String> {
    const UNFIT: &AsciiSet = &CONTROLS.add(b' ');
    if !is_safe_url(target, UrlUse::Link) {
        return None;
    }
    let url = if Url::parse(target).is_ok() {
        target.to_owned()
    } else {
        base?.absolute(target)?
    };
    Some(utf8_percent_encode(&url, UNFIT).to_string())
}

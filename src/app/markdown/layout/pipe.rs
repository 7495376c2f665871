//! A document as styled text that does not scroll.

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use ratatui::text::Line;
use url::Url;

use super::{LinkTargets, Setting};
use crate::app::markdown::page::urls::Base;
use crate::app::view::encoder::StyleEncoder;
use crate::app::view::text::{Segment, TextLayout};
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

pub fn styled_text(
    tree: Vec<Node>,
    width: u16,
    links: &Links,
    encoder: &mut StyleEncoder,
) -> String {
    let targets = if matches!(links, Links::Printed) {
        LinkTargets::Shown
    } else {
        LinkTargets::Hidden
    };
    let (layout, _) = TextLayout::rendered(
        tree,
        &Setting {
            targets,
            ..Setting::default()
        },
    );
    layout.work_out_figures(width);
    let mut text = String::new();
    for row in layout.all_rows(width) {
        let mut line = String::new();
        for segments in row.chunk_by(|one, next| one.link == next.link) {
            let spans = segments.iter().map(|Segment { span, .. }| span.clone());
            let styled = encoder.line(&spans.collect::<Line>());
            let url = match (links, segments[0].link) {
                (Links::Clickable(base), Some(target)) => clickable(target, base.as_ref()),
                _ => None,
            };
            match url {
                Some(url) => line.push_str(&format!("\x1b]8;;{url}\x1b\\{styled}\x1b]8;;\x1b\\")),
                None => line.push_str(&styled),
            }
        }
        text.extend([line.trim_end(), "\n"]);
    }
    text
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

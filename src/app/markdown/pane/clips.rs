//! What the Markdown pane offers to copy.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::preview::Preview;
use crate::app::editor::Document;
use crate::app::tui::pane::Clip;
use crate::markdown::{self, Options, RawHtml, Switch};
use crate::quote;

/// The HTML, the code blocks and a link in view, and the command that makes this HTML.
pub fn clips(document: &Document, preview: &Preview, area: Rect) -> Vec<Clip> {
    if !document.is_loaded() || preview.content.refusal.is_some() {
        return Vec::new();
    }
    let pager = &preview.content.pager;
    let mut clips = Vec::from_iter(pager.selected_lines());
    clips.push(html(document, preview.options()));
    clips.extend(
        pager
            .view
            .code_in_view(area)
            .map(|code| Clip::new("a code block", code)),
    );
    clips.extend(
        pager
            .url_in_view(area)
            .map(|link| Clip::new("the link", link)),
    );
    clips.push(Clip::new(
        "the command",
        command(document, preview.options()),
    ));
    clips
}

fn html(document: &Document, options: &Options) -> Clip {
    let preview = format!("as {}", options.flavor);
    let text = Arc::clone(document.text());
    let options = options.clone();
    Clip::lazy("the HTML", preview, move || {
        let html = markdown::as_html(&text, &options);
        html.map(|html| html.value).unwrap_or_default().into()
    })
}

fn command(document: &Document, options: &Options) -> String {
    let mut words = vec![format!("aequo-tui md --flavor {}", options.flavor)];
    if options.raw_html != RawHtml::Sanitize {
        words.push(format!("--raw-html {}", options.raw_html));
    }
    let usual = Options::new(options.flavor);
    for &switch in Switch::ALL {
        let name = switch.name().replace('_', "-");
        match (usual.get(switch), options.get(switch)) {
            (false, true) => words.push(format!("--{name}")),
            (true, false) => words.push(format!("--no-{name}")),
            _ => {}
        }
    }
    words.push(match document.path() {
        Some(path) => quote::shell(&path.to_string_lossy()),
        None => "-".to_owned(),
    });
    words.join(" ")
}

//! Pictures, diagrams and formulas.

use std::path::PathBuf;
use std::sync::Arc;

use percent_encoding::percent_decode_str;
use ratatui::layout::Alignment;

use super::{Builder, Look, plain_text};
use crate::app::markdown::diagram;
use crate::app::markdown::math::{self, Mode};
use crate::app::os::git::work_tree;
use crate::app::view::display;
use crate::app::view::text::figure::{
    Conditions, Drawing, Figure, IfTooFine, Length, Shape, Source,
};
use crate::app::view::text::{Block, Kind};
use crate::app::view::theme::{MUTED, NAME};
use crate::markdown::{Element, find_att_in_node};

/// A picture that is said to be no larger than this is an icon in the text.
const ICON: u32 = 32;

/// The value of an attribute, unless it is blank.
fn attribute<'a>(element: &'a Element, name: &str) -> Option<&'a str> {
    let value = find_att_in_node(element, name)?.trim();
    if value.is_empty() { None } else { Some(value) }
}

fn pixels(length: &str) -> Option<u32> {
    length.trim_end_matches("px").parse().ok()
}

impl Builder {
    fn figure(&mut self, source: Source, label: &str, alignment: Alignment) {
        self.end_block();
        let figure = self.setting.gallery.figure(source);
        if matches!(figure.source, Source::Lines(_)) {
            figure.work_out(Conditions::of_text(0));
        }
        self.emit_figure(figure, label, alignment);
    }

    fn emit_figure(&mut self, figure: Arc<Figure>, label: &str, alignment: Alignment) {
        let text = label
            .lines()
            .map(display::safe_line)
            .collect::<Vec<_>>()
            .join("\n");
        let block = Block {
            line: self.line,
            kind: Kind::Figure(figure, alignment),
            text,
            ..Block::default()
        };
        self.out.emit(block.tinted(MUTED));
    }

    pub(super) fn diagram(&mut self, source: &str) {
        self.figure(
            Source::Drawing(Drawing {
                source: source.to_owned(),
                draw: |source, width| Ok(diagram::draw(source, width)?),
            }),
            source,
            Alignment::Left,
        );
    }

    pub(super) fn formula(&mut self, element: &Element, mode: Mode, look: Look) {
        let tex = plain_text(element);
        let mode = if look.in_cell || look.in_heading {
            Mode::Inline
        } else {
            mode
        };
        match (mode, math::unicode(&tex, mode)) {
            (Mode::Inline, Some(lines)) => self.text(&lines.concat(), look.with(NAME)),
            (Mode::Inline, None) => self.text(&tex, look.with(NAME)),
            (Mode::Display, lines) => {
                let lines = lines.unwrap_or_else(|| tex.lines().map(display::safe_line).collect());
                self.figure(Source::Lines(lines), &tex, Alignment::Center);
            }
        }
    }

    pub(super) fn image(&mut self, image: &Element, look: Look) {
        let url = attribute(image, "src").unwrap_or_default();
        let alt = attribute(image, "alt").unwrap_or("image");
        let width = attribute(image, "width").and_then(|text| match text.strip_suffix('%') {
            Some(percent) => percent.parse().ok().map(Length::Percent),
            None => pixels(text).map(Length::Pixels),
        });
        let height = attribute(image, "height").and_then(pixels);
        let is_icon = matches!(width, Some(Length::Pixels(..=ICON)))
            || height.is_some_and(|height| height <= ICON);
        if is_icon {
            return self.label(alt, url, look);
        }
        let Some(path) = self.local_picture(url) else {
            return self.label(alt, url, look);
        };
        let alignment = match attribute(image, "align") {
            Some("right") => Alignment::Right,
            other if look.centered || other == Some("center") => Alignment::Center,
            _ => Alignment::Left,
        };
        let modified = path.metadata().and_then(|stat| stat.modified()).ok();
        let source = Source::Picture {
            path,
            modified,
            width,
            height,
            // In a cell it is a thumbnail anyway.
            if_too_fine: if look.in_cell {
                IfTooFine::Show
            } else {
                IfTooFine::Shrink
            },
        };
        let label = format!("[▣ {alt}]");
        if look.in_cell || look.in_heading {
            let Some(figure) = self.picture_for_line(source) else {
                return self.label(alt, url, look);
            };
            if look.in_cell {
                self.cell_pictures.push(figure);
            } else {
                // It stands above the heading, whose text stays in one piece.
                self.emit_figure(figure, &label, alignment);
            }
        } else {
            self.figure(source, &label, alignment);
        }
        // The link needs some text to be selected by.
        if look.link.is_some() {
            self.text(alt, look);
        }
    }

    /// A picture that stands in a line of text, unless its file shows it to be an icon or unreadable.
    fn picture_for_line(&self, source: Source) -> Option<Arc<Figure>> {
        let figure = self.setting.gallery.figure(source);
        figure.work_out(Conditions::of_text(0));
        let is_large =
            matches!(figure.outcome()?, Ok(Shape::Pixels(_, height)) if height > ICON as usize);
        if is_large { Some(figure) } else { None }
    }

    /// The file of a picture. What has a scheme or a host is never fetched, and SVG is not decoded.
    fn local_picture(&self, url: &str) -> Option<PathBuf> {
        let name = percent_decode_str(url.split(['?', '#']).next()?).decode_utf8_lossy();
        let is_remote = name.starts_with("//") || name.split('/').next()?.contains(':');
        if is_remote || name.is_empty() || name.ends_with(".svg") {
            return None;
        }
        let folder = self.setting.pictures.as_deref()?;
        Some(match name.strip_prefix('/') {
            Some(below) => work_tree(folder).unwrap_or(folder).join(below),
            None => folder.join(&*name),
        })
    }

    /// A short label stays in one piece, as a badge does.
    fn label(&mut self, alt: &str, url: &str, look: Look) {
        const LONGEST_UNBROKEN: usize = 40;
        let is_badge = ["shields.io", "badge", "/workflows/"]
            .iter()
            .any(|sign| url.contains(sign));
        let start = self.block.text.len();
        let label = if is_badge {
            format!("[{alt}]")
        } else {
            format!("[▣ {alt}]")
        };
        self.text(
            &label,
            if look.link.is_some() {
                look
            } else {
                look.with(MUTED)
            },
        );
        if label.len() <= LONGEST_UNBROKEN {
            self.block.unbroken.push(start..self.block.text.len());
        }
    }
}

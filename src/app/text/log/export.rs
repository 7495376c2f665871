//! Rows as plain text, as HTML and as SVG.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::pen::{Effect, Pen};
use super::row::{Row, Run, without_tabs};
use crate::app::terminal::palette::Palette;
use crate::app::view::display;
use crate::color::Rgb;
use crate::markdown::escape::{Quotes, escape};
use crate::markdown::raw::{UrlUse, is_safe_url};

/// An SVG starts with its size, and so is held whole.
pub const LARGEST_SVG: usize = 8 << 20;
const CELL_WIDTH: f32 = 8.4;
const CELL_HEIGHT: usize = 18;
const MARGIN: usize = 12;

/// What a text is exported as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Html,
    Svg,
}

/// A text that is too long for its format.
#[derive(Debug, thiserror::Error)]
#[error("the SVG would be larger than the limit of 8 MiB; export fewer lines, or HTML")]
pub struct TooLarge;

/// Turns rows into one of the formats.
pub struct Export {
    format: Format,
    palette: Palette,
    light_theme: Option<LightTheme>,
    output: String,
    rows: usize,
    columns: usize,
}

/// The colours that an SVG takes for a reader with a light theme.
struct LightTheme {
    palette: Palette,
    /// Those that have been used, as six hex digits. Each has a class of its name.
    colors: BTreeSet<String>,
}

impl LightTheme {
    fn class_of(&mut self, color: Rgb) -> String {
        let digits = color.to_string().replace('#', "");
        let attribute = format!(" class=\"c{digits}\"");
        self.colors.insert(digits);
        attribute
    }

    fn style_sheet(&self) -> String {
        let mut rules = String::new();
        for digits in &self.colors {
            _ = write!(rules, ".c{digits}{{fill:#{digits}}}");
        }
        format!("<style>@media (prefers-color-scheme:light){{{rules}}}</style>\n")
    }
}

impl Export {
    /// An SVG that follows the reader's theme.
    pub fn svg_in_both(dark: Palette, light: Palette) -> Self {
        let light_theme = LightTheme {
            palette: light,
            colors: BTreeSet::new(),
        };
        Self {
            light_theme: Some(light_theme),
            ..Self::new(Format::Svg, dark)
        }
    }

    pub fn new(format: Format, palette: Palette) -> Self {
        let (text, behind) = (palette.foreground(), palette.background());
        let output = match format {
            // A browser drops the first line end of a `pre`.
            Format::Html => format!(
                "<meta charset=\"utf-8\"><pre style=\"color:{text};background:{behind};padding:1em\">\n"
            ),
            Format::Text | Format::Svg => String::new(),
        };
        Self {
            format,
            palette,
            light_theme: None,
            output,
            rows: 0,
            columns: 0,
        }
    }

    pub fn push(&mut self, row: &Row) -> Result<(), TooLarge> {
        match self.format {
            Format::Text => self.output.push_str(&row.text),
            Format::Html => self.html(row),
            Format::Svg => self.svg(row),
        }
        if row.is_ended {
            self.output.push('\n');
        }
        self.rows += 1;
        if self.format == Format::Svg && self.output.len() > LARGEST_SVG {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }

    /// Hands out what is ready to be written, and forgets it.
    pub fn drain<E>(&mut self, write: impl FnOnce(&str) -> Result<(), E>) -> Result<(), E> {
        if self.format != Format::Svg {
            write(&self.output)?;
            self.output.clear();
        }
        Ok(())
    }

    /// All that has not been drained.
    pub fn finish(mut self) -> String {
        let class = self.light_class(Palette::background);
        let style = self.light_theme.as_ref().map(LightTheme::style_sheet);
        let style = style.unwrap_or_default();
        let (text, behind) = (self.palette.foreground(), self.palette.background());
        let width = (self.columns as f32 * CELL_WIDTH).ceil() as usize + 2 * MARGIN;
        let height = self.rows * CELL_HEIGHT + 2 * MARGIN;
        match self.format {
            Format::Text => self.output,
            Format::Html => self.output + "</pre>\n",
            Format::Svg => format!(
                "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
                 font-family=\"ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace\" font-size=\"14\" fill=\"{text}\" \
                 xml:space=\"preserve\">\n{style}<rect width=\"100%\" height=\"100%\" rx=\"6\" fill=\"{behind}\"{class}/>\n{}</svg>\n",
                self.output
            ),
        }
    }

    /// The attribute that gives an element the `color` of the light theme, if there is such a theme.
    fn light_class(&mut self, color: impl Fn(&Palette) -> Rgb) -> String {
        match &mut self.light_theme {
            Some(theme) => theme.class_of(color(&theme.palette)),
            None => String::new(),
        }
    }

    /// The colour of the text, and that behind it unless it is the default.
    fn colors(&self, pen: Pen) -> (Rgb, Option<Rgb>) {
        let (text, behind) = self.palette.colors_of(pen.style());
        let has_background = pen.background.is_some() || pen.has(Effect::Reverse);
        (text, if has_background { Some(behind) } else { None })
    }

    /// Writes what `content` writes, as a link if the run has one that is safe.
    fn linked(&mut self, run: &Run, content: impl FnOnce(&mut String)) {
        let url = run
            .link
            .as_deref()
            .filter(|url| is_safe_url(url, UrlUse::Link));
        if let Some(url) = url {
            self.output.push_str("<a href=\"");
            escaped(&mut self.output, url);
            self.output.push_str("\">");
        }
        content(&mut self.output);
        if url.is_some() {
            self.output.push_str("</a>");
        }
    }

    fn html(&mut self, row: &Row) {
        for (text, run) in row.pieces() {
            let (color, behind) = self.colors(run.pen);
            let background = behind
                .map(|color| format!(";background:{color}"))
                .unwrap_or_default();
            self.linked(run, |html| {
                if run.pen.is_plain() {
                    return escaped(html, text);
                }
                _ = write!(
                    html,
                    "<span style=\"color:{color}{background}{}\">",
                    font(run.pen)
                );
                escaped(html, text);
                html.push_str("</span>");
            });
        }
    }

    fn svg(&mut self, row: &Row) {
        let top = MARGIN + self.rows * CELL_HEIGHT;
        let mut column = 0;
        for (text, run) in row.pieces() {
            let text = without_tabs(text, column);
            let cells = display::width(&text);
            let (x, width) = (
                MARGIN as f32 + column as f32 * CELL_WIDTH,
                cells as f32 * CELL_WIDTH,
            );
            let (color, behind) = self.colors(run.pen);
            if let Some(behind) = behind {
                let class = self.light_class(|light| light.colors_of(run.pen.style()).1);
                _ = write!(
                    self.output,
                    "<rect x=\"{x:.1}\" y=\"{top}\" width=\"{width:.1}\" height=\"{CELL_HEIGHT}\" fill=\"{behind}\"{class}/>"
                );
            }
            let class = self.light_class(|light| light.colors_of(run.pen.style()).0);
            self.linked(run, |svg| {
                let (y, font) = (top + 14, font(run.pen));
                _ = write!(svg, "<text x=\"{x:.1}\" y=\"{y}\" textLength=\"{width:.1}\" fill=\"{color}\"{class} style=\"white-space:pre{font}\">");
                escaped(svg, &text);
                svg.push_str("</text>");
            });
            column += cells;
        }
        self.columns = self.columns.max(column);
    }
}

fn escaped(out: &mut String, text: &str) {
    // XML has no way to write these two.
    escape(
        out,
        &text.replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}"),
        Quotes::Double,
    );
}

/// The declarations of CSS for a pen's effects, each after a semicolon.
fn font(pen: Pen) -> String {
    let mut css = String::new();
    if pen.has(Effect::Bold) {
        css.push_str(";font-weight:bold");
    }
    if pen.has(Effect::Italic) {
        css.push_str(";font-style:italic");
    }
    let lines = [
        (Effect::Underline, "underline"),
        (Effect::Strikethrough, "line-through"),
        (Effect::Overline, "overline"),
    ];
    let lines: Vec<_> = lines
        .into_iter()
        .filter(|(effect, _)| pen.has(*effect))
        .map(|(_, line)| line)
        .collect();
    if !lines.is_empty() {
        _ = write!(css, ";text-decoration:{}", lines.join(" "));
    }
    css
}

//! What the Text pane offers to copy.

use crate::app::terminal::palette::Palette;
use crate::app::text::lines::Lines;
use crate::app::text::log::export::Format;
use crate::app::text::playback::Playback;
use crate::app::tui::pager::Pager;
use crate::app::tui::pane::Clip;
use crate::app::view::display::count;
use crate::app::view::text::Source;

/// The selected lines, a prompt's repair, and the whole text in each format.
pub fn clips(playback: &Playback, pager: &Pager<Lines>, palette: Palette) -> Vec<Clip> {
    let lines = pager.source();
    let mut clips = Vec::from_iter(pager.selected_lines());
    if let Some(prompt) = &playback.transcript.prompt {
        clips.push(Clip::new("the repaired prompt", &prompt.fixed));
    }
    if pager.is_empty() {
        return clips;
    }
    let preview = count(lines.line_of(lines.length() - 1), "line");
    if !playback.transcript.reading.follows_sequences() {
        let text = playback.text().clone();
        clips.push(Clip::lazy("the whole text", preview, move || {
            text.whole().into()
        }));
        return clips;
    }
    let mut formats = vec![("plain text", Format::Text), ("HTML", Format::Html)];
    if lines.fits_svg() {
        formats.push(("SVG", Format::Svg));
    }
    for (label, format) in formats {
        let replay = playback.replay();
        clips.push(Clip::lazy(label, preview.clone(), move || {
            let text = replay.export(format, palette);
            text.unwrap_or_else(|error| error.to_string()).into()
        }));
    }
    clips
}

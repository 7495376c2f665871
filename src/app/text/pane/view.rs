//! How the Text pane looks: the text, its sequences beside it, and a problem below.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{self, Line};
use ratatui::widgets::{StatefulWidget, Widget};

use super::Text;
use super::listing::ListingView;
use crate::app::config::keys::Action;
use crate::app::problem::Problem;
use crate::app::text::prompt::Prompt;
use crate::app::text::reading::Reading;
use crate::app::tui::pager::TextWindow;
use crate::app::tui::widgets::{Focus, Hint, Panel, Placeholder, Scene, Wrapped};
use crate::app::view::display::{self, count};
use crate::app::view::theme::{ACCENT, ERROR, GOOD, MUTED, PLAIN, WARNING, of_level};

/// The parts of the pane.
pub struct Areas {
    text: Rect,
    /// The inside of the text's panel.
    pub content: Rect,
    /// The panel of the sequences, and that of the problems. Each may be empty.
    pub list: Rect,
    pub notes: Rect,
}

impl Areas {
    pub fn new(pane: &Text, area: Rect) -> Self {
        let notes_height = match note_lines(pane, area).len() as u16 {
            0 => 0,
            rows => (rows + 2).min(area.height / 2),
        };
        let [upper, notes] = Layout::vertical([Fill(1), Length(notes_height)]).areas(area);
        let layout = if !pane.shows_sequences() {
            Layout::horizontal([Fill(1), Length(0)])
        } else if area.width < 70 {
            Layout::vertical([Fill(1), Length(upper.height / 2)])
        } else {
            Layout::horizontal([Fill(1), Length((area.width * 9 / 20).min(60))])
        };
        let [text, list] = layout.areas(upper);
        // Two columns are the cursor's. man lays its text out for nearly the terminal's whole width,
        // which leaves no room for sides.
        let inner = Panel::inner(text);
        let content = if inner == text {
            inner
        } else if pane.shows_sequences() {
            Rect {
                x: inner.x + 1,
                width: inner.width - 1,
                ..inner
            }
        } else {
            Rect {
                width: inner.width + 2,
                ..inner
            }
        };
        Self {
            text,
            content,
            list,
            notes,
        }
    }
}

fn sentence_of(problem: &Problem) -> (String, Style) {
    (
        format!("{}: {}", problem.level, problem.message),
        of_level(problem.level),
    )
}

/// The problem that is on show, or else the verdict on a prompt.
fn note_lines(pane: &Text, area: Rect) -> Vec<Line<'static>> {
    let mut sentences = Vec::new();
    if let Some(stop) = pane.tour.stop() {
        sentences.push(sentence_of(&stop.problem));
        sentences.extend(stop.advice.clone().map(|advice| (advice, GOOD)));
    } else if let Some(prompt) = &pane.playback.transcript.prompt {
        sentences = verdict(prompt, usize::from(area.height / 7).max(1));
    }
    let width = Panel::inner(area).width;
    let mut lines = Vec::new();
    for (text, style) in sentences {
        lines.extend(Wrapped::new(&text, style, width).into_lines());
    }
    lines
}

fn verdict(prompt: &Prompt, most_problems: usize) -> Vec<(String, Style)> {
    let mut sentences: Vec<_> = prompt.problems.iter().map(sentence_of).collect();
    sentences.dedup();
    sentences.truncate(most_problems);
    if !prompt.problems.is_empty() {
        sentences.push((
            format!("Repaired: {}", display::spelt_out(&prompt.fixed)),
            GOOD,
        ));
    } else if prompt.notes.is_empty() {
        sentences.push(("The shell measures this prompt correctly.".to_owned(), GOOD));
    }
    for note in &prompt.notes {
        sentences.push((format!("Not sure: {note}"), MUTED));
    }
    sentences
}

impl StatefulWidget for &Text {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let areas = Areas::new(self, area);
        let transcript = &self.playback.transcript;
        let mut panel = Panel::new(title(self)).notes(notes(self, areas.content, scene));
        if let Reading::Code(language) = &transcript.reading {
            panel = panel.subtitle(language.name());
        }
        if self.shows_sequences() {
            let listing = ListingView {
                listing: &self.listing,
                total: transcript.sequences,
            };
            listing.render(areas.list, buffer);
        } else {
            panel = panel.without_sides();
        }
        panel.render(areas.text, buffer);
        if self.pager.is_empty() {
            placeholder(self).render(areas.content, buffer);
        }
        TextWindow(&self.pager).render(areas.content, buffer, scene);

        let title = match (self.tour.stop(), &transcript.prompt) {
            (Some(stop), _) => format!("Problem {} of {}", stop.index + 1, stop.count),
            (None, Some(prompt)) if !prompt.problems.is_empty() => {
                count(prompt.problems.len(), "problem")
            }
            (None, _) => "No problems".to_owned(),
        };
        Panel::new(title).render(areas.notes, buffer);
        text::Text::from(note_lines(self, area)).render(Panel::inner(areas.notes), buffer);
    }
}

fn title(pane: &Text) -> String {
    let name = pane.arrival.name.as_deref().unwrap_or("Text");
    if pane.pager.is_empty() {
        return name.to_owned();
    }
    format!("{name} · read as {}", pane.playback.transcript.reading)
}

/// For the lower border, the most urgent first.
fn notes(pane: &Text, area: Rect, scene: &Scene) -> Vec<(String, Style)> {
    let Text {
        playback, arrival, ..
    } = pane;
    let mut notes = vec![(pane.simulation.caption(), WARNING)];
    if playback.transcript.is_cut_short {
        notes.push((
            "Stopped: the rest would take too much memory".to_owned(),
            ERROR,
        ));
    } else if let Some(trouble) = &arrival.trouble {
        notes.push((trouble.clone(), ERROR));
    }
    notes.extend(pane.pager.notes(area, scene));
    if arrival.is_running() {
        notes.push((
            format!("running, {} ends it", scene.key(Action::Interrupt)),
            ACCENT,
        ));
    } else if pane.is_unfinished() {
        notes.push(("reading…".to_owned(), MUTED));
    }
    notes
}

fn placeholder(pane: &Text) -> Placeholder {
    let arrival = &pane.arrival;
    match &arrival.trouble {
        Some(trouble) => Placeholder::new(trouble, ERROR),
        None if pane.is_unfinished() => Placeholder::new("Waiting for the first line…", MUTED),
        None if arrival.file.is_some() => Placeholder::new("The file is empty.", MUTED),
        None => Placeholder::new("There is no text.", PLAIN)
            .advice("Paste a log or a prompt, or start with a file or a pipe: git log | aequo-tui"),
    }
}

pub fn hints(pane: &Text) -> Vec<Hint> {
    let mut hints = pane.pager.hints();
    if pane.pager.focus() == Focus::Typing || pane.pager.is_empty() {
        return hints;
    }
    let transcript = &pane.playback.transcript;
    if hints.is_empty() && pane.tour.stop().is_some() {
        hints.push(Hint::Pair(
            Action::NextProblem,
            Action::PreviousProblem,
            "problems",
        ));
        hints.push(Hint::Action(Action::Cancel, "close"));
    } else if hints.is_empty() && pane.has_something_to_end() {
        hints.push(Hint::Action(Action::Cancel, "my scheme"));
    }
    if pane.arrival.is_of_a_command() {
        hints.push(Hint::Action(Action::NextScheme, "scheme"));
    }
    match &transcript.prompt {
        Some(prompt) if !prompt.problems.is_empty() => {
            hints.push(Hint::Action(Action::Repair, "repair"));
            hints.push(Hint::Action(Action::Copy, "copy repair"));
        }
        Some(_) => hints.push(Hint::Action(Action::Copy, "copy")),
        None => hints.push(Hint::Action(Action::Search, "search")),
    }
    if transcript.reading.follows_sequences() {
        let list = if pane.shows_sequences() {
            "fold list"
        } else {
            "sequences"
        };
        hints.push(Hint::Action(Action::ListProblems, "problems"));
        hints.push(Hint::Action(Action::ListSequences, list));
        hints.push(Hint::Action(Action::TakeStyles, "take styles"));
    } else if pane.arrival.file.is_some() || transcript.reading == Reading::Patch {
        hints.push(Hint::Action(Action::OpenEditor, "editor"));
    }
    hints.push(Hint::Action(Action::ReadOtherwise, "read as"));
    if transcript.reading == Reading::Plain {
        hints.push(Hint::Action(Action::ShowAsDocument, "Markdown"));
    }
    hints.extend(Hint::FOR_READING);
    if pane.may_grow() {
        hints.push(Hint::Action(Action::Follow, "follow"));
    }
    hints.push(Hint::Action(Action::Wrap, "wrap"));
    hints.push(Hint::Action(Action::CopyAs, "copy as"));
    hints
}

//! The three views that choose a colour, beside the panel about it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::{StatefulWidget, Widget};

use super::detail::Detail;
use super::grid::Grid;
use super::picker::PickerView;
use super::sheet_actions::Change;
use super::tabs::{Tabs, View};
use super::{Colors, Mode, layout};
use crate::app::config::keys::Action;
use crate::app::tui::widgets::{Emphasis, Hint, Panel, Scene};
use crate::app::view::display;
use crate::app::view::theme::{ACCENT, MUTED, WARNING};
use crate::color::Layer;

impl Colors {
    pub(super) fn render_selection(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let [view, detail] = layout(area);
        let content = Panel::inner(view);
        let color = self.selection.color();
        let layer = self.selection.layer;
        let panel = match (&self.mode, self.view, &self.names) {
            (Mode::Finding(finder), ..) => {
                finder.render(content, buffer, scene);
                Panel::new("Find a colour").emphasis(Emphasis::Selected)
            }
            (_, View::Names, Some(names)) => {
                names
                    .list(Emphasis::Selected, content.width)
                    .render(content, buffer);
                names.scroll(Panel::new(""), content.height)
            }
            (_, View::Picker, _) => {
                PickerView {
                    picker: &self.picker,
                    color,
                }
                .render(content, buffer);
                Panel::new("")
            }
            _ => {
                Grid::new(content, color, &self.simulation).render(content, buffer);
                Panel::new("")
            }
        };
        let (purpose, style) = match (&self.change, self.view) {
            (Some(Change { role, side }), _) => (format!("{role} on {side}"), ACCENT),
            (None, View::Grid) => (format!("256 colours · {layer}"), MUTED),
            (None, _) => (layer.to_string(), MUTED),
        };
        let mut notes = [(self.simulation.caption(), WARNING), (purpose, style)];
        // Where the two do not fit, the first has the room.
        if self.change.is_some() {
            notes.reverse();
        }
        let width: usize = notes.iter().map(|(text, _)| display::width(text) + 2).sum();
        if width > content.width.into() {
            notes[1].0.clear();
        }
        panel.notes(notes).render(view, buffer);
        if !matches!(self.mode, Mode::Finding(_)) {
            Tabs(self.view).render(view, buffer);
        }
        Detail(self).render(detail, buffer, scene);
    }

    pub(super) fn selection_hints(&self) -> Vec<Hint> {
        let other_layer = match self.selection.layer {
            Layer::Foreground => "background",
            Layer::Background => "foreground",
        };
        let next_view = match self.view {
            View::Grid => "RGB",
            View::Picker => "names",
            View::Names => "styles",
            View::Styles => "grid",
        };
        let open = if self.member().is_some() {
            Some("step in")
        } else if self.change.is_some() {
            Some("take it")
        } else if self.view != View::Picker {
            None
        } else if self.picker.is_in_field {
            Some("sliders")
        } else {
            Some("field")
        };
        let mut hints = Vec::new();
        if self.change.is_none() {
            hints.push(Hint::Action(Action::Copy, "copy"));
        }
        if let Some(label) = open {
            hints.push(Hint::Action(Action::Open, label));
        }
        if self.change.is_some() {
            hints.push(Hint::Action(Action::Cancel, "leave it"));
        }
        hints.extend([
            Hint::Action(Action::NextView, next_view),
            Hint::Action(Action::Find, "find"),
            Hint::Action(Action::AddRole, "add role"),
            Hint::Action(Action::NextNotation, "notation"),
            Hint::Action(Action::SwitchLayer, other_layer),
            Hint::Action(Action::NextScheme, "scheme"),
            Hint::Action(Action::NextVision, "colour blindness"),
            Hint::Action(Action::Combine, "combine"),
            Hint::Action(Action::Snippet, "snippet"),
            Hint::Action(Action::Edit, "sample"),
            Hint::Action(Action::CopyAs, "copy as"),
        ]);
        hints
    }
}

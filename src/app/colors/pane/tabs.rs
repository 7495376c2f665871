//! The pane's views, and their names in the upper edge of its panel.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Modifier;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use crate::app::view::theme::{MUTED, SELECTED};
use crate::choice::choices;

choices! {
    /// What the pane shows, in the order in which one key steps through them.
    pub enum View("view") {
        Grid = "Grid",
        Picker = "RGB",
        Names = "Names",
        Styles = "Styles",
    }
}

impl View {
    /// What the help says of it.
    pub fn offer(self) -> &'static str {
        match self {
            Self::Grid => "Show the grid of 256 colours",
            Self::Picker => "Show the picker for RGB, HSL and OKLCH",
            Self::Names => "Show the named colours",
            Self::Styles => "Show a program's styles, by role",
        }
    }

    /// The view whose name is at a place in the edge of `panel`.
    pub fn at(position: Position, panel: Rect) -> Option<Self> {
        let mut tabs = tabs(panel).into_iter();
        tabs.find(|(_, tab)| tab.contains(position))
            .map(|(view, _)| view)
    }
}

/// Where each name stands. A panel that is too small for a border has none.
fn tabs(panel: Rect) -> Vec<(View, Rect)> {
    let mut tabs = Vec::new();
    let edge = Rect {
        width: panel.width.saturating_sub(1),
        height: u16::from(panel.width >= 8 && panel.height >= 3),
        ..panel
    };
    let mut x = edge.x + 1;
    for &view in View::ALL {
        let width = view.name().len() as u16 + 2;
        tabs.push((view, Rect { x, width, ..edge }.intersection(edge)));
        x += width;
    }
    tabs
}

/// The names of the views, with a mark on this one.
pub struct Tabs(pub View);

impl Widget for Tabs {
    fn render(self, panel: Rect, buffer: &mut Buffer) {
        for (view, tab) in tabs(panel) {
            let style = if view == self.0 {
                SELECTED.add_modifier(Modifier::UNDERLINED)
            } else {
                MUTED.remove_modifier(Modifier::BOLD)
            };
            let name = Span::styled(view.name(), style);
            Line::from(vec![" ".into(), name, " ".into()]).render(tab, buffer);
        }
    }
}

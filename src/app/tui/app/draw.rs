//! One frame: the tabs, the pane, an overlay and the footer.

use ratatui::Frame;

use super::App;
use crate::app::config::keys::{Action, Keyboard, PaneId, Scope};
use crate::app::tui::chrome::{Areas, Footer, TabBar};
use crate::app::tui::overlay::Overlay;
use crate::app::tui::widgets::{Focus, Hint, Scene};
use crate::app::view::picture::Placement;

impl App {
    /// Draws the whole window, and returns the pictures that nothing covers. The frame has them
    /// too, as half blocks.
    pub fn draw(&self, frame: &mut Frame) -> Vec<Placement> {
        let Areas { tabs, pane, footer } = Areas::new(frame.area());
        let mut scene = Scene::new(self.keys.keyboard(&self.pane_scopes()), self.clock);
        frame.render_widget(self.tab_bar(), tabs);
        frame.render_stateful_widget(self.pane(), pane, &mut scene);
        if let Some(overlay) = &self.overlay {
            frame.render_stateful_widget(overlay, pane, &mut scene);
        }
        let keys = self.keyboard();
        frame.render_widget(
            Footer {
                hints: self.hints(),
                ways_out: self.ways_out(&keys),
                notice: self.outbox.status.notice(),
                keys: &keys,
            },
            footer,
        );
        if let Some(cursor) = scene.cursor {
            frame.set_cursor_position(cursor);
        }
        scene.pictures
    }

    pub(super) fn tab_bar(&self) -> TabBar {
        let project = self.project.as_ref().map(|project| {
            let keyboard = self.keys.keyboard(&[Scope::Browsing]);
            project.headlines(&keyboard.label_of(Action::ListProblems))
        });
        TabBar {
            panes: self.open_panes(),
            active: self.active,
            project,
        }
    }

    fn hints(&self) -> Vec<Hint> {
        if let Some(overlay) = &self.overlay {
            return overlay.hints();
        }
        let mut hints = self.pane().hints();
        if self.focus() != Focus::Browsing {
            return hints;
        }
        let pane_uses_cancel = hints.iter().any(|hint| hint.is_for(Action::Cancel));
        if !pane_uses_cancel && let Some(&opener) = self.outbox.openers.get(&self.active) {
            hints.insert(0, Hint::Action(Action::Cancel, way_back_to(opener)));
        }
        if self.is_picking() {
            hints.retain(|hint| !hint.is_for(Action::Open));
            hints.insert(0, Hint::Action(Action::Open, "pick"));
        }
        hints
    }

    /// How to change the pane, to get help and to leave, with the keys that do so at the moment.
    fn ways_out(&self, keys: &Keyboard) -> Vec<Hint> {
        let panes = if keys.own_key_of(Action::NextPane).is_some() {
            Hint::Action(Action::NextPane, "pane")
        } else {
            let last = self.open_panes().pop().unwrap_or(self.active);
            Hint::Range(Action::Show(PaneId::Colors), Action::Show(last), "pane")
        };
        let leave = if keys.own_key_of(Action::Close).is_some() {
            Hint::Action(Action::Close, "close")
        } else if self.focus() == Focus::Browsing {
            Hint::Action(Action::Quit, "quit")
        } else {
            Hint::Action(Action::Interrupt, "quit")
        };
        let help = match (self.focus(), &self.overlay) {
            (_, Some(Overlay::Help(_))) => return vec![panes, leave],
            (Focus::Browsing, _) => Action::Help,
            // There `?` is text, or may be an answer.
            _ => Action::HelpAnywhere,
        };
        vec![Hint::Action(help, "help"), panes, leave]
    }
}

fn way_back_to(opener: PaneId) -> &'static str {
    match opener {
        PaneId::Colors => "to Colors",
        PaneId::Args => "to Args",
        PaneId::Today => "to Today",
        PaneId::Markdown => "to Markdown",
        PaneId::Text => "to Text",
    }
}

//! What the pane does with its set of styles.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::Length;
use ratatui::layout::Rect;
use ratatui::widgets::{StatefulWidget, Widget};

use super::sheet_view::{Areas, SheetView};
use super::tabs::{Tabs, View};
use super::{Colors, Mode};
use crate::app::colors::styles::{Role, Weakness, is_role_name, spelling};
use crate::app::config::keys::Action;
use crate::app::editor::Command;
use crate::app::problem::Problem;
use crate::app::terminal::input::{Gesture, Mouse};
use crate::app::tui::pager::Outcome;
use crate::app::tui::pane::Context;
use crate::app::tui::widgets::{Field, Hint, Panel, Popup, Scene};
use crate::app::view::display;
use crate::app::view::motion::Motion;
use crate::app::view::scheme::Side;
use crate::app::view::theme::{MUTED, WARNING};
use crate::color::Attribute;

/// One side of a role, while the selection stands for its style.
pub struct Change {
    pub role: String,
    pub side: Side,
}

impl Colors {
    /// The actions that differ in the view Styles. It leaves the others to the pane.
    pub(super) fn act_in_sheet(&mut self, action: Action, cx: &mut Context) -> Outcome {
        match action {
            Action::Move(Motion::Left) => self.sheet.side = Side::Dark,
            Action::Move(Motion::Right) => self.sheet.side = Side::Light,
            Action::Move(motion) => {
                let height = self.sheet_areas(cx.area).list_height;
                let length = self.sheet.roles().len();
                self.sheet
                    .cursor
                    .move_by(motion.rows(height), height, length);
            }
            Action::Open => self.begin_change(),
            // These choose a colour, so they go on with the role in the selection's place.
            Action::Find | Action::SwitchLayer | Action::Combine | Action::AcceptPassing => {
                self.begin_change();
                return Outcome::Left;
            }
            Action::Toggle(attribute) => self.toggle_in_role(attribute, cx),
            Action::RemoveRole => self.sheet.remove_selected(cx),
            Action::Undo => self.sheet.keeper.step_history(Command::Undo, cx),
            Action::Redo => self.sheet.keeper.step_history(Command::Redo, cx),
            Action::OpenEditor => self.sheet.keeper.open_elsewhere(1, Vec::new(), cx),
            Action::ListProblems => {
                let of_schemes = self.simulation.problems.clone();
                cx.list_problems([self.sheet.problems(), of_schemes].concat());
            }
            Action::Repair => self.sheet.repair(cx),
            // They act on the selection's code, which this view does not show.
            Action::Edit | Action::Snippet | Action::NextNotation | Action::PreviousNotation => {}
            _ => return Outcome::Left,
        }
        Outcome::Handled
    }

    fn sheet_areas(&self, pane: Rect) -> Areas {
        Areas::new(&self.sheet, Panel::inner(pane))
    }

    /// An attribute belongs to the role, so both sides get it.
    fn toggle_in_role(&mut self, attribute: Attribute, cx: &mut Context) {
        if let Some(mut role) = self.sheet.selected().cloned() {
            let is_on = role.style(self.sheet.side).has(attribute);
            role.dark.set(attribute, !is_on);
            role.light.set(attribute, !is_on);
            self.sheet.put(role, cx);
        }
    }

    /// Takes the selected role to the grid or the picker, on a background of its side.
    pub(super) fn begin_change(&mut self) {
        self.view = View::Grid;
        let Some(role) = self.sheet.selected() else {
            return;
        };
        let side = self.sheet.side;
        self.selection.adopt(role.style(side));
        if self.selection.color().index().is_none() {
            self.view = View::Picker;
        }
        if Side::of(self.simulation.palette()) != side {
            let scheme = self.simulation.scheme_for(side);
            self.simulation.show(&scheme.name);
        }
        let role = role.name.clone();
        self.change = Some(Change { role, side });
    }

    /// The set as it would be with the selection, and the place of the role that is being changed.
    fn changed_roles(&self) -> Option<(Vec<Role>, usize)> {
        let Change { role, side } = self.change.as_ref()?;
        let mut roles = self.sheet.roles().to_vec();
        let place = roles.iter().position(|other| other.name == *role)?;
        roles[place].set_style(*side, self.selection.style);
        Some((roles, place))
    }

    /// The name of a role that the selection would look like, if it were taken.
    pub(super) fn look_alike(&self) -> Option<String> {
        let (roles, place) = self.changed_roles()?;
        let (judge, side) = (&self.sheet.judge, self.change.as_ref()?.side);
        let look = judge.look(roles[place].style(side), side)?;
        roles.into_iter().find_map(|role| {
            look.likeness(&judge.look(role.style(side), side)?)?;
            Some(role.name)
        })
    }

    /// Gives the role that is being changed, if any is, the selection as its style.
    pub(super) fn accept_change(&mut self, cx: &mut Context) {
        if let Some((roles, _)) = self.changed_roles() {
            self.sheet.set_roles(&roles, cx);
        }
        self.end_change();
    }

    pub(super) fn end_change(&mut self) {
        if self.change.take().is_some() {
            self.simulation.restore_scheme();
            self.view = View::Styles;
        }
    }

    /// Adds the selection as the role that the user has named.
    pub(super) fn add_role(&mut self, name: &str, cx: &mut Context) {
        let name = name.trim();
        if !is_role_name(name) {
            return cx.complain("A role's name has letters, digits, _ and -, such as error");
        }
        self.mode = Mode::Browsing;
        self.end_change();
        self.view = View::Styles;
        self.sheet.put(Role::new(name, self.selection.style), cx);
    }

    pub(super) fn save_sheet(&mut self, cx: &mut Context) {
        self.accept_change(cx);
        self.view = View::Styles;
        let step = self.sheet.keeper.save(cx);
        self.sheet.take_step(step, cx);
    }

    /// Selects the role of a problem, and shows a faint one in the scheme that is at fault.
    pub(super) fn go_to_problem(&mut self, problem: &Problem) {
        let roles = self.sheet.roles();
        let mut weaknesses = self.sheet.weaknesses.iter();
        let Some(weakness) =
            weaknesses.find(|weakness| weakness.sentence(roles) == problem.message)
        else {
            return;
        };
        if let Weakness::Faint { rating, .. } = weakness {
            self.simulation.show(&rating.scheme);
        }
        self.sheet.cursor.selected = weakness.role();
        self.sheet.side = weakness.side();
    }

    pub(super) fn mouse_in_sheet(&mut self, mouse: Mouse, pane: Rect) {
        let areas = self.sheet_areas(pane);
        let length = self.sheet.roles().len();
        if let Gesture::Scroll(rows) = mouse.gesture {
            self.sheet
                .cursor
                .move_by(rows.signum(), areas.list_height, length);
        } else if let Some((index, side)) = areas.role_at(&self.sheet, mouse.at) {
            self.sheet.cursor.select(index, areas.list_height, length);
            self.sheet.side = side;
        }
    }

    pub(super) fn sheet_hints(&self) -> Vec<Hint> {
        let mut hints = vec![Hint::Action(Action::Open, "change")];
        if !self.sheet.weaknesses.is_empty() {
            hints.push(Hint::Action(Action::Repair, "repair"));
        }
        hints.extend([
            Hint::Action(Action::CopyAs, "copy code"),
            Hint::Action(Action::Save, "save"),
            Hint::Action(Action::NextView, "grid"),
            Hint::Action(Action::RemoveRole, "remove"),
            Hint::Action(Action::Undo, "undo"),
            Hint::Action(Action::Toggle(Attribute::Bold), "bold"),
            Hint::Action(Action::ListProblems, "problems"),
            Hint::Action(Action::NextScheme, "scheme"),
        ]);
        hints
    }

    pub(super) fn render_sheet(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        let document = self.sheet.document();
        let name = document.path().map(display::file_name).unwrap_or_default();
        let mismatch = document.problem().map_or("", |mismatch| mismatch.note());
        Panel::new("")
            .note((name + &document.status()).trim(), MUTED)
            .note(mismatch, WARNING)
            .note(self.simulation.caption(), WARNING)
            .render(area, buffer);
        Tabs(View::Styles).render(area, buffer);
        let view = SheetView {
            sheet: &self.sheet,
            simulation: &self.simulation,
        };
        view.render(Panel::inner(area), buffer, scene);
    }

    pub(super) fn render_naming(
        &self,
        field: &Field,
        pane: Rect,
        buffer: &mut Buffer,
        scene: &mut Scene,
    ) {
        let popup = pane.centered(Length(60), Length(3));
        let title = format!("Add {} as a role", spelling(self.selection.style));
        let mut roles = self.sheet.roles().iter();
        let is_taken = roles.any(|role| role.name == field.text().trim());
        let note = if is_taken {
            "this replaces its style"
        } else {
            ""
        };
        Popup(Panel::new(title).note(note, WARNING)).render(popup, buffer, scene);
        let field = field.prompted("", "its name, such as error or link");
        field.render(Panel::inner(popup), buffer, scene);
    }
}

//! The explorer's state, and who gets each event: an overlay, the app itself, or a pane.

mod clipboard;
mod draw;
mod input;
mod problems;
mod project;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use clipboard::Clipboard;
use project::Project;
use ratatui::layout::{Position, Rect, Size};

use super::chrome::Areas;
use super::overlay::{self, Overlay};
use super::pane::{Context, Depth, Effect, Envelope, Inspector, Notice, Outbox, Pane, Unsaved};
use super::widgets::Focus;
use crate::app::config::Config;
use crate::app::config::keys::{Keyboard, Keymap, PaneId, Scope};
use crate::app::os::clock::Clock;
use crate::app::terminal::clipboard::Receipt;
use crate::app::terminal::graphics::Graphics;
use crate::app::terminal::input::Input;
use crate::app::terminal::palette::Palette;
use crate::app::view::receipt::copied;

/// Something that has happened.
pub enum Event {
    Input(Input),
    Resize(Size),
    /// Time has passed, and nothing else has happened.
    Tick,
    /// The terminal has told more of its colours.
    Palette(Palette),
    /// It has told more of what it can do with pictures.
    Graphics(Graphics),
    Notice(Notice),
    Copied(Receipt),
    /// The text on the system's clipboard, if that could be read.
    ClipboardRead(Option<String>),
    Message(Envelope),
}

/// All the state of the explorer. It does no I/O, and leaves [effects](Self::take_effects).
pub struct App {
    /// In the order of [`PaneId::ALL`].
    panes: Vec<Box<dyn Pane>>,
    active: PaneId,
    overlay: Option<Overlay>,
    /// There is one with `--program`.
    project: Option<Project>,
    keys: Keymap,
    purpose: Purpose,
    size: Size,
    clock: Clock,
    graphics: Graphics,
    /// The input that has not been handled yet, oldest first.
    queued: VecDeque<Input>,
    clipboard: Clipboard,
    outbox: Outbox,
}

/// What an event may be for, borrowed apart from the rest of the [`App`].
struct Parts<'a> {
    pane: &'a mut dyn Pane,
    overlay: Option<&'a mut Overlay>,
    project: Option<&'a mut Project>,
}

/// What the explorer was started for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Explore,
    /// `Enter` ends the program with the selection.
    Pick,
}

impl App {
    /// `panes` are in the order of their tabs. The size comes as an [`Event::Resize`].
    pub fn new(panes: Vec<Box<dyn Pane>>, config: &Config, purpose: Purpose, clock: Clock) -> Self {
        Self {
            panes,
            active: config.pane,
            overlay: None,
            project: None,
            keys: config.keys.clone(),
            purpose,
            size: Size::ZERO,
            clock,
            graphics: Graphics::default(),
            queued: VecDeque::new(),
            clipboard: Clipboard::default(),
            outbox: Outbox::default(),
        }
    }

    pub fn with_inspector(self, inspector: Option<Arc<dyn Inspector>>) -> Self {
        Self {
            project: inspector.map(Project::new),
            ..self
        }
    }

    /// Starts the check of the project, and lets each pane do what must not wait until it is shown.
    pub fn launch(&mut self) {
        self.with_project(|project, cx| project.inspect(Depth::Documents, cx));
        for &id in PaneId::ALL {
            self.with_pane(id, |pane, cx| pane.launch(cx));
        }
    }

    /// Takes in an event. Input only joins the queue: see [`Self::handle_next_input`].
    pub fn update(&mut self, event: Event, clock: Clock) {
        self.clock = clock;
        match event {
            Event::Input(input) => self.enqueue(input),
            Event::Resize(size) => self.size = size,
            Event::Tick => {}
            Event::Graphics(graphics) => self.graphics = graphics,
            Event::Palette(palette) => {
                for pane in &mut self.panes {
                    pane.learn_palette(palette);
                }
            }
            Event::Notice(notice) => self.outbox.status.post(notice),
            Event::Copied(receipt) => self.report_copy(receipt),
            Event::ClipboardRead(system) => match self.clipboard.finish_read(system) {
                Some(text) => self.paste(&text),
                None => self.complain("Nothing to paste here: try your terminal's paste key"),
            },
            Event::Message(envelope) => self.deliver(envelope),
        }
    }

    fn report_copy(&mut self, receipt: Receipt) {
        let notice = match &receipt.route {
            Ok(route) => Notice::Info(copied(&receipt.text, *route)),
            // The editor can still paste the text, and a dialog would take the keys that follow.
            Err(reason) if self.focus() == Focus::Editing => {
                Notice::Info(format!("Copied only within aequo-tui: {reason}"))
            }
            Err(reason) => {
                self.overlay = Some(Overlay::not_copied(reason, &receipt.text));
                Notice::WriteFailure(format!("Not copied: {reason}"))
            }
        };
        self.outbox.status.post(notice);
        self.clipboard.remember(receipt);
    }

    fn deliver(&mut self, Envelope { pane, message }: Envelope) {
        match message.downcast::<overlay::Message>() {
            Ok(message) => _ = self.with_overlay(|overlay, _| overlay.receive(*message)),
            Err(message) => match message.downcast::<project::Message>() {
                Ok(message) => self.take_project_message(*message),
                Err(message) => self.with_pane(pane, |pane, cx| pane.receive(message, cx)),
            },
        }
        self.hand_over();
        self.open_problem_list();
        self.resume_exit();
    }

    fn hand_over(&mut self) {
        if let Some((receiver, handover)) = self.outbox.handover.take() {
            self.show(receiver);
            self.with_pane(receiver, |pane, cx| pane.take_over(handover, cx));
        }
    }

    /// Lets the pane in view ask for what the next frame lacks.
    pub fn prepare_frame(&mut self) {
        self.hand_over();
        self.with_pane(self.active, |pane, cx| pane.settle(cx));
        self.with_overlay(Overlay::settle);
        self.outbox.status.take_unseen_failures();
    }

    /// What the runtime has to do because of the calls so far.
    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.outbox.effects)
    }

    /// How long the screen stays right if nothing happens.
    pub fn timeout(&self) -> Option<Duration> {
        self.pane().timeout(self.clock)
    }

    pub fn unsaved(&self) -> Vec<Unsaved<'_>> {
        self.panes.iter().flat_map(|pane| pane.unsaved()).collect()
    }

    /// From now on input is ignored, and only the results of writes matter.
    pub fn begin_ending(&mut self) {
        self.outbox.is_ending = true;
    }

    /// The failed writes that no frame has shown.
    pub fn take_unseen_failures(&mut self) -> Vec<String> {
        self.outbox.status.take_unseen_failures()
    }

    /// What the panes have to say once the screen is gone.
    pub fn take_parting_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.outbox.parting_notes)
    }

    fn pane(&self) -> &dyn Pane {
        &*self.panes[self.active as usize]
    }

    fn is_picking(&self) -> bool {
        self.purpose == Purpose::Pick
    }

    fn areas(&self) -> Areas {
        Areas::new(Rect::from((Position::ORIGIN, self.size)))
    }

    fn pane_area(&self) -> Rect {
        self.areas().pane
    }

    /// The parts that take events, beside the context in which they do so on behalf of `pane`.
    fn parts(&mut self, pane: PaneId) -> (Parts<'_>, Context<'_>) {
        let area = self.pane_area();
        let parts = Parts {
            pane: &mut *self.panes[pane as usize],
            overlay: self.overlay.as_mut(),
            project: self.project.as_mut(),
        };
        let cx = Context::new(
            pane,
            area,
            self.clock,
            self.graphics,
            &self.keys,
            &mut self.outbox,
        );
        (parts, cx)
    }

    fn with_pane(&mut self, id: PaneId, update: impl FnOnce(&mut dyn Pane, &mut Context)) {
        let (parts, mut cx) = self.parts(id);
        update(parts.pane, &mut cx);
    }

    fn with_overlay<T>(
        &mut self,
        update: impl FnOnce(&mut Overlay, &mut Context) -> T,
    ) -> Option<T> {
        let (parts, mut cx) = self.parts(self.active);
        Some(update(parts.overlay?, &mut cx))
    }

    fn with_project<T>(
        &mut self,
        update: impl FnOnce(&mut Project, &mut Context) -> T,
    ) -> Option<T> {
        let (parts, mut cx) = self.parts(self.active);
        Some(update(parts.project?, &mut cx))
    }

    /// The panes that have a tab.
    fn open_panes(&self) -> Vec<PaneId> {
        let all = PaneId::ALL.iter().copied();
        all.filter(|&id| id == self.active || self.panes[id as usize].is_open())
            .collect()
    }

    fn show(&mut self, pane: PaneId) {
        self.active = pane;
        self.overlay = None;
    }

    fn focus(&self) -> Focus {
        match &self.overlay {
            Some(overlay) => overlay.focus(),
            None => self.pane().focus(),
        }
    }

    /// The scopes of the pane's view, whatever covers it.
    fn pane_scopes(&self) -> Vec<Scope> {
        [self.pane().scopes(), vec![Scope::Always]].concat()
    }

    /// The keys of whatever has the focus.
    fn keyboard(&self) -> Keyboard {
        let is_in_field = matches!(self.focus(), Focus::Typing | Focus::Editing);
        let mut scopes = self.pane().editor_scopes();
        if self.overlay.is_none() && !scopes.is_empty() {
            let of_pane = self.pane().scopes().into_iter();
            scopes.extend(of_pane.filter(|scope| matches!(scope, Scope::Pane(_) | Scope::Script)));
            scopes.push(Scope::Always);
            return self.keys.keyboard(&scopes).without_printable_keys();
        }
        if is_in_field {
            let scopes = [Scope::Pane(self.active), Scope::Always];
            return self.keys.keyboard(&scopes).without_printable_keys();
        }
        match &self.overlay {
            Some(overlay) => self
                .keys
                .keyboard(&[overlay.scopes(), vec![Scope::Always]].concat()),
            None => self.keys.keyboard(&self.pane_scopes()),
        }
    }
}

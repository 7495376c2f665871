//! The explorer's state, and who gets each event: an overlay, the app itself, or a pane.

use std::collections::VecDeque;
use std::rc::Rc;
use std::time::Duration;

use ratatui::Frame;
use ratatui::layout::{Position, Rect, Size};

use super::chrome::{self, Areas, Footer, TabBar};
use super::help::Help;
use super::pane::{Clip, Context, Effect, Envelope, Exit, Notice, Outbox, Pane, Unsaved};
use super::widgets::{Choice, Chooser, Focus, Hint, Reader, Reply, Scene, stepped};
use crate::app::config::Config;
use crate::app::config::keys::{Action, Keymap, PaneId};
use crate::app::os::clock::Clock;
use crate::app::terminal::clipboard::Receipt;
use crate::app::terminal::graphics::Graphics;
use crate::app::terminal::input::{Gesture, Input, Mouse};
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;
use crate::app::view::motion::Direction;
use crate::app::view::picture::Placement;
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
    Message(Envelope),
}

/// All the state of the explorer. It does no I/O, and leaves [effects](Self::take_effects).
pub struct App {
    /// In the order of [`PaneId::ALL`].
    panes: Vec<Box<dyn Pane>>,
    active: PaneId,
    overlay: Option<Overlay>,
    keys: Rc<Keymap>,
    purpose: Purpose,
    size: Size,
    clock: Clock,
    graphics: Graphics,
    /// The input that has not been handled yet, oldest first.
    queued: VecDeque<Input>,
    outbox: Outbox,
}

/// What the explorer was started for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Explore,
    /// `Enter` ends the program with the selection.
    Pick,
}

/// A dialog of the app's own, in front of any pane.
enum Overlay {
    Help(Help),
    /// Text that could not be copied.
    Text(Reader),
    Copy(Chooser<Clip>),
}

impl App {
    /// `panes` are in the order of their tabs. The size comes as an [`Event::Resize`].
    pub fn new(panes: Vec<Box<dyn Pane>>, config: &Config, purpose: Purpose, clock: Clock) -> Self {
        Self {
            panes,
            active: config.pane,
            overlay: None,
            keys: Rc::new(config.keys.clone()),
            purpose,
            size: Size::ZERO,
            clock,
            graphics: Graphics::default(),
            queued: VecDeque::new(),
            outbox: Outbox::default(),
        }
    }

    /// Lets each pane do what must not wait until it is shown.
    pub fn launch(&mut self) {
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
            Event::Copied(receipt) => self.report_copy(&receipt),
            Event::Message(Envelope { pane, message }) => {
                self.with_pane(pane, |pane, cx| pane.receive(message, cx));
            }
        }
    }

    /// Handles the oldest queued input. False if there is none, or if it must wait for a result.
    pub fn handle_next_input(&mut self) -> bool {
        if self.outbox.is_ending {
            return false;
        }
        let focus = self.focus();
        if let Some(input @ Input::TabInBurst) = self.queued.front_mut() {
            *input = match focus {
                Focus::Editing => Input::Paste("\t".to_owned()),
                _ => Input::Key(Key::TAB),
            };
        }
        let Some(input) = self.queued.front() else {
            return false;
        };
        let action = self.action_of(input);
        let is_typed_text = matches!(input, Input::Key(key) if key.typed().is_some())
            && matches!(focus, Focus::Typing | Focus::Editing);
        let key = if let Input::Key(key) = input {
            Some(*key)
        } else {
            None
        };
        if !is_typed_text {
            self.with_pane(self.active, |pane, cx| pane.settle(cx));
        }
        let pane = self.pane();
        if pane.must_wait(action, self.clock) || key.is_some_and(|key| pane.waits_with(key)) {
            return false;
        }
        match self.queued.pop_front() {
            Some(Input::Key(key)) => self.key(key, action),
            Some(Input::Mouse(mouse)) => self.mouse(mouse),
            Some(Input::Paste(text)) => self.paste(&text),
            Some(Input::TabInBurst) | None => {}
        }
        self.hand_over();
        true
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

    pub fn unsaved(&self) -> Option<Unsaved<'_>> {
        self.panes.iter().find_map(|pane| pane.unsaved())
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

    fn with_pane(&mut self, id: PaneId, update: impl FnOnce(&mut dyn Pane, &mut Context)) {
        let mut cx = Context::new(
            id,
            self.pane_area(),
            self.clock,
            self.graphics,
            &mut self.outbox,
        );
        update(&mut *self.panes[id as usize], &mut cx);
    }

    fn focus(&self) -> Focus {
        match &self.overlay {
            Some(Overlay::Help(help)) => help.focus(),
            Some(_) => Focus::Dialog,
            None => self.pane().focus(),
        }
    }

    /// The action that a key chooses in the help.
    fn choice(&self, key: Key) -> Option<Action> {
        if let Some(Overlay::Help(help)) = &self.overlay {
            help.choice(key)
        } else {
            None
        }
    }

    fn action_of(&self, input: &Input) -> Option<Action> {
        let Input::Key(key) = input else { return None };
        self.choice(*key).or(match self.focus() {
            Focus::Typing => self.keys.action_while_typing(*key, self.active),
            Focus::Editing => self.keys.action_while_editing(*key, self.active),
            Focus::Browsing | Focus::Dialog => self.keys.action(*key, self.active),
        })
    }

    fn enqueue(&mut self, input: Input) {
        // A job that hangs must not trap the user, so a second Ctrl-C waits for nothing.
        let interrupts = |input: &Input| self.action_of(input) == Some(Action::Interrupt);
        if interrupts(&input) && self.queued.iter().any(interrupts) {
            self.with_pane(self.active, |_, cx| cx.exit(Exit::Quit));
        } else {
            self.queued.push_back(input);
        }
    }

    fn key(&mut self, key: Key, action: Option<Action>) {
        self.outbox.status.dismiss();
        if self.choice(key).is_some() {
            self.overlay = None;
        }
        match action {
            Some(Action::NextPane) => self.step_pane(Direction::Forward),
            Some(Action::PreviousPane) => self.step_pane(Direction::Backward),
            Some(Action::Show(pane)) => self.show(pane),
            Some(Action::Suspend) => self.outbox.effects.push(Effect::Suspend),
            Some(Action::Interrupt) if self.pane().is_running() => {
                self.with_pane(self.active, |pane, cx| pane.act(Action::Interrupt, cx));
            }
            Some(Action::Interrupt) => self.exit(Exit::Quit),
            _ if self.overlay.is_some() => self.overlay_key(key, action),
            _ if self.focus() != Focus::Browsing => {
                self.with_pane(self.active, |pane, cx| pane.key(key, action, cx));
            }
            Some(action) => self.act(action, key),
            None => {}
        }
    }

    fn act(&mut self, action: Action, key: Key) {
        match action {
            Action::Quit => self.exit(Exit::Quit),
            Action::Help => {
                self.overlay = Some(Overlay::Help(Help::new(&self.keys, self.active)));
            }
            // Space still opens, so that nothing is out of reach while picking.
            Action::Open if self.is_picking() && key.typed().is_none() => self.pick(),
            Action::Copy | Action::CopyAs => self.copy(action),
            _ => self.with_pane(self.active, |pane, cx| pane.act(action, cx)),
        }
    }

    fn paste(&mut self, text: &str) {
        self.outbox.status.dismiss();
        match &mut self.overlay {
            None => self.with_pane(self.active, |pane, cx| pane.paste(text, cx)),
            Some(Overlay::Help(help)) => help.paste(text),
            Some(_) => {}
        }
    }

    fn mouse(&mut self, mouse: Mouse) {
        if mouse.gesture == Gesture::Click {
            self.outbox.status.dismiss();
            if let Some(pane) = chrome::tab_at(self.areas().tabs, mouse.at) {
                self.show(pane);
                return;
            }
        }
        let area = self.pane_area();
        let reply = match &mut self.overlay {
            Some(Overlay::Copy(chooser)) => chooser.mouse(mouse, area),
            Some(Overlay::Help(help)) => help.mouse(mouse, area).without_choice(),
            Some(Overlay::Text(reader)) => reader.mouse(mouse, area).without_choice(),
            None => {
                self.with_pane(self.active, |pane, cx| pane.mouse(mouse, cx));
                return;
            }
        };
        self.answer_overlay(reply);
    }

    fn step_pane(&mut self, direction: Direction) {
        self.show(stepped(PaneId::ALL, self.active, direction));
    }

    fn show(&mut self, pane: PaneId) {
        self.active = pane;
        self.overlay = None;
    }

    /// Ends the program, once a pane with unsaved text has asked about it.
    fn exit(&mut self, exit: Exit) {
        if let Some(index) = self.panes.iter().position(|pane| pane.unsaved().is_some()) {
            self.show(PaneId::ALL[index]);
        }
        self.with_pane(self.active, |pane, cx| pane.confirm_exit(exit, cx));
    }

    fn pick(&mut self) {
        match self.pane().picked(self.pane_area()) {
            Some(clip) => self.exit(Exit::Pick(clip)),
            None => self.complain("There is nothing to pick here"),
        }
    }

    fn copy(&mut self, action: Action) {
        let mut clips = self.pane().clips(self.pane_area());
        if clips.is_empty() {
            self.complain("There is nothing to copy here");
        } else if action == Action::Copy {
            self.outbox.effects.push(Effect::Copy(clips.swap_remove(0)));
        } else {
            let title = if self.is_picking() { "Pick" } else { "Copy" };
            let choice = |clip: &Clip| Choice::new(&clip.label, clip.clone()).detail(&clip.preview);
            self.overlay = Some(Overlay::Copy(Chooser::new(title, clips.iter().map(choice))));
        }
    }

    fn report_copy(&mut self, receipt: &Receipt) {
        let notice = match &receipt.route {
            Ok(route) => Notice::Info(copied(&receipt.text, *route)),
            Err(reason) => {
                self.overlay = Some(Overlay::Text(chrome::not_copied(reason, &receipt.text)));
                Notice::WriteFailure(format!("Not copied: {reason}"))
            }
        };
        self.outbox.status.post(notice);
    }

    fn complain(&mut self, text: &str) {
        self.outbox.status.post(Notice::Failure(text.to_owned()));
    }

    fn overlay_key(&mut self, key: Key, action: Option<Action>) {
        let area = self.pane_area();
        let reply = match &mut self.overlay {
            Some(Overlay::Copy(chooser)) => chooser.key(key, action, area),
            Some(Overlay::Help(help)) => help.key(key, action, area).without_choice(),
            Some(Overlay::Text(reader)) => reader.key(action, area).without_choice(),
            None => return,
        };
        self.answer_overlay(reply);
    }

    fn answer_overlay(&mut self, reply: Reply<Clip>) {
        match reply {
            Reply::Pending => return,
            Reply::Chosen(clip) if self.is_picking() => self.exit(Exit::Pick(clip)),
            Reply::Chosen(clip) => self.outbox.effects.push(Effect::Copy(clip)),
            Reply::Cancelled => {}
        }
        self.overlay = None;
    }

    /// Draws the whole window, and returns the pictures that nothing covers. The frame has them
    /// too, as half blocks.
    pub fn draw(&self, frame: &mut Frame) -> Vec<Placement> {
        let Areas { tabs, pane, footer } = Areas::new(frame.area());
        let mut scene = Scene::new(Rc::clone(&self.keys), self.clock);
        frame.render_widget(
            TabBar {
                active: self.active,
            },
            tabs,
        );
        frame.render_stateful_widget(self.pane(), pane, &mut scene);
        match &self.overlay {
            Some(Overlay::Help(help)) => frame.render_stateful_widget(help, pane, &mut scene),
            Some(Overlay::Text(reader)) => frame.render_stateful_widget(reader, pane, &mut scene),
            Some(Overlay::Copy(menu)) => frame.render_stateful_widget(menu, pane, &mut scene),
            None => {}
        }
        let hints = self.hints();
        let notice = self.outbox.status.notice();
        frame.render_widget(
            Footer {
                hints,
                focus: self.focus(),
                notice,
                keys: &self.keys,
            },
            footer,
        );
        if let Some(cursor) = scene.cursor {
            frame.set_cursor_position(cursor);
        }
        scene.pictures
    }

    fn hints(&self) -> Vec<Hint> {
        let mut hints = match &self.overlay {
            Some(Overlay::Help(help)) => help.hints(),
            Some(Overlay::Text(_)) => Reader::HINTS.into(),
            Some(Overlay::Copy(chooser)) => chooser.hints(),
            None => self.pane().hints(),
        };
        if self.is_picking() && self.focus() == Focus::Browsing {
            hints.retain(|hint| !matches!(hint, Hint::Action(Action::Open, _)));
            hints.insert(0, Hint::Action(Action::Open, "pick"));
        }
        hints
    }
}

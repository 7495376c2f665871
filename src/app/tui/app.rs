//! The explorer's state, and who gets each event: an overlay, the app itself, or the pane in view.

use std::collections::VecDeque;
use std::path::Path;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::event::{Clip, Context, Effect, Event, Gesture, Mouse, Notice};
use super::panes::{Focus, Hint, PaneId, Panes};
use super::widgets::{Canvas, Choice, Chooser, Reader, Reply};
use super::{Launch, chrome};
use crate::app::clock::Clock;
use crate::app::keys::{Action, Key, Keymap};

pub struct App {
    panes: Panes,
    active: PaneId,
    overlay: Option<Overlay>,
    notice: Option<Notice>,
    keys: Keymap,
    pick: bool,
    size: Size,
    clock: Clock,
    /// What has been typed while the pane in view was loading.
    typed_ahead: VecDeque<Event>,
}

enum Overlay {
    /// The help, or text that could not be copied.
    Text(Reader),
    Copy(Chooser<Clip>),
}

impl App {
    pub fn new(launch: Launch, size: Size, clock: Clock) -> Self {
        let (active, keys, pick) = (launch.config.pane, launch.config.keys.clone(), launch.pick);
        Self {
            panes: Panes::new(launch),
            active,
            overlay: None,
            notice: None,
            keys,
            pick,
            size,
            clock,
            typed_ahead: VecDeque::new(),
        }
    }

    pub fn update(&mut self, event: Event, clock: Clock) -> Vec<Effect> {
        self.clock = clock;
        if self.must_wait(&event) {
            self.typed_ahead.push_back(event);
            return Vec::new();
        }
        self.handle(event)
    }

    fn must_wait(&self, event: &Event) -> bool {
        let can_wait = match event {
            Event::Key(key) => {
                let action = self.keys.action(*key, self.active);
                !matches!(action, Some(Action::Interrupt | Action::Suspend))
            }
            event => matches!(event, Event::Paste(_)),
        };
        can_wait && (self.panes.get(self.active).is_loading() || !self.typed_ahead.is_empty())
    }

    fn handle(&mut self, event: Event) -> Vec<Effect> {
        if let Event::Resize(size) = event {
            self.size = size;
        }
        if matches!(
            event,
            Event::Key(_) | Event::Paste(_) | Event::Mouse(Mouse { gesture: Gesture::Click, .. })
        ) {
            self.notice = None;
        }
        self.with_context(|app, cx| match event {
            Event::Key(key) => app.key(key, cx),
            Event::Mouse(mouse) => app.mouse(mouse, cx),
            Event::Paste(text) if app.overlay.is_none() => {
                app.panes.get_mut(app.active).paste(&text, cx)
            }
            Event::Notice(notice) => app.notice = Some(notice),
            Event::Copied(receipt) => {
                if let Err(reason) = receipt.summary() {
                    app.overlay = Some(Overlay::Text(chrome::not_copied(reason, &receipt.text)));
                }
                app.notice = Some(Notice::of(
                    receipt.summary().map_err(|reason| format!("Not copied: {reason}")),
                ));
            }
            Event::Args(news) => app.panes.args.receive(news),
            Event::Today(news) => app.panes.today.receive(news, cx),
            Event::Markdown(news) => app.panes.markdown.receive(news, cx),
            _ => {}
        })
    }

    /// Called once after a batch of events, for the pane in view to ask for what it now lacks.
    pub fn settle(&mut self) -> Vec<Effect> {
        let mut effects = Vec::new();
        while !self.panes.get(self.active).is_loading()
            && let Some(event) = self.typed_ahead.pop_front()
        {
            effects.extend(self.handle(event));
        }
        effects.extend(self.with_context(|app, cx| app.panes.get_mut(app.active).settle(cx)));
        effects
    }

    /// How long the screen stays right if nothing happens.
    pub fn patience(&self) -> Option<Duration> {
        (self.active == PaneId::Today).then(|| self.panes.today.patience(self.clock))
    }

    pub fn unsaved(&self) -> Option<(&Path, &str)> {
        self.panes.markdown.unsaved()
    }

    /// Runs `update`, and then those of its effects that concern the app alone.
    fn with_context(&mut self, update: impl FnOnce(&mut Self, &mut Context)) -> Vec<Effect> {
        let [_, area, _] = chrome::layout(self.size);
        let mut cx = Context { area, clock: self.clock, effects: Vec::new() };
        update(self, &mut cx);
        let mut outward = Vec::new();
        while !cx.effects.is_empty() {
            for effect in std::mem::take(&mut cx.effects) {
                match effect {
                    Effect::Notify(notice) => self.notice = Some(notice),
                    Effect::OpenMarkdown(path) => {
                        self.active = PaneId::Markdown;
                        self.panes.markdown.open(path, &mut cx);
                    }
                    effect => outward.push(effect),
                }
            }
        }
        outward
    }

    fn key(&mut self, key: Key, cx: &mut Context) {
        let focus = if self.overlay.is_some() {
            Focus::Dialog
        } else {
            self.panes.get(self.active).focus()
        };
        let action = match focus {
            Focus::Typing => self.keys.action_while_typing(key, self.active),
            Focus::Browsing | Focus::Dialog => self.keys.action(key, self.active),
        };
        match action {
            Some(Action::NextPane) => self.show(self.active.step(1)),
            Some(Action::PreviousPane) => self.show(self.active.step(-1)),
            Some(Action::Show(pane)) => self.show(pane),
            Some(Action::Suspend) => cx.emit(Effect::Suspend),
            Some(Action::Interrupt) => self.leave(None, cx),
            _ if self.overlay.is_some() => self.overlay_key(key, action, cx),
            _ if focus != Focus::Browsing => self.panes.get_mut(self.active).key(key, action, cx),
            Some(action) => self.act(action, key, cx),
            None => {}
        }
    }

    fn act(&mut self, action: Action, key: Key, cx: &mut Context) {
        let pane = self.panes.get_mut(self.active);
        match action {
            Action::Quit => self.leave(None, cx),
            Action::Help => {
                self.overlay = Some(Overlay::Text(chrome::help(&self.keys, self.active)))
            }
            // Space still opens, so that nothing is out of reach while picking.
            Action::Open if self.pick && key.typed().is_none() => match pane.picked() {
                Some(clip) => self.leave(Some(clip), cx),
                None => cx.complain("There is nothing to pick here"),
            },
            Action::Copy | Action::CopyAs => match (action, &pane.clips(cx.area)[..]) {
                (_, []) => cx.complain("There is nothing to copy here"),
                (Action::Copy, [first, ..]) => cx.emit(Effect::Copy(first.clone())),
                (_, clips) => {
                    let choice =
                        |clip: &Clip| Choice::new(&clip.label, clip.clone()).detail(&clip.preview);
                    let title = if self.pick { "Pick" } else { "Copy" };
                    self.overlay =
                        Some(Overlay::Copy(Chooser::new(title, clips.iter().map(choice))));
                }
            },
            _ => pane.act(action, cx),
        }
    }

    fn show(&mut self, pane: PaneId) {
        (self.active, self.overlay) = (pane, None);
    }

    /// Ends the program, once the Markdown pane has asked about any unsaved text.
    fn leave(&mut self, picked: Option<Clip>, cx: &mut Context) {
        if self.unsaved().is_some() {
            self.show(PaneId::Markdown);
        }
        self.panes.markdown.leave(picked, cx);
    }

    fn overlay_key(&mut self, key: Key, action: Option<Action>, cx: &mut Context) {
        let reply = match &mut self.overlay {
            Some(Overlay::Copy(chooser)) => chooser.key(key, action, cx.area),
            Some(Overlay::Text(reader)) => reader.key(action, cx.area).without_choice(),
            None => return,
        };
        self.overlay_reply(reply, cx);
    }

    fn overlay_reply(&mut self, reply: Reply<Clip>, cx: &mut Context) {
        match reply {
            Reply::Pending => return,
            Reply::Chosen(clip) if self.pick => self.leave(Some(clip), cx),
            Reply::Chosen(clip) => cx.emit(Effect::Copy(clip)),
            Reply::Cancelled => {}
        }
        self.overlay = None;
    }

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context) {
        let reply = match (chrome::tab_at(self.size, mouse.at), &mut self.overlay) {
            (Some(pane), _) if mouse.gesture == Gesture::Click => return self.show(pane),
            (_, None) => return self.panes.get_mut(self.active).mouse(mouse, cx),
            (_, Some(Overlay::Copy(chooser))) => chooser.mouse(mouse, cx.area),
            (_, Some(Overlay::Text(reader))) => reader.mouse(mouse, cx.area).without_choice(),
        };
        self.overlay_reply(reply, cx);
    }

    /// The frame, and where the cursor stands if it is shown.
    pub fn draw(&self) -> (Buffer, Option<Position>) {
        let buffer = Buffer::empty(Rect::from((Position::ORIGIN, self.size)));
        let mut canvas = Canvas { buffer, cursor: None, keys: &self.keys, clock: self.clock };
        let [tabs, body, footer] = chrome::layout(self.size);
        let pane = self.panes.get(self.active);
        chrome::tabs(&mut canvas, tabs, self.active);
        pane.draw(&mut canvas, body);
        let mut hints = match &self.overlay {
            None => pane.hints(),
            Some(Overlay::Text(reader)) => {
                reader.draw(&mut canvas, body);
                Reader::HINTS.into()
            }
            Some(Overlay::Copy(chooser)) => {
                chooser.draw(&mut canvas, body);
                chooser.hints()
            }
        };
        let is_browsing = self.overlay.is_none() && pane.focus() == Focus::Browsing;
        if self.pick && is_browsing {
            hints.retain(|hint| !matches!(hint, Hint::Action(Action::Open, _)));
            hints.insert(0, Hint::Action(Action::Open, "pick"));
        }
        chrome::footer(&mut canvas, footer, &hints, is_browsing, self.notice.as_ref());
        (canvas.buffer, canvas.cursor)
    }
}

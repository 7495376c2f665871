//! Who gets a key, a paste or a click: an overlay, the app itself, or the pane.

use super::App;
use super::project::Project;
use crate::app::config::keys::{Action, PaneId};
use crate::app::terminal::input::{Gesture, Input, Mouse};
use crate::app::terminal::key::Key;
use crate::app::tui::help::{Command, Entry, Help, Menus, View};
use crate::app::tui::overlay::{Answer, Overlay};
use crate::app::tui::pane::{Clip, Effect, Exit, Notice};
use crate::app::tui::widgets::{Choice, Chooser, Focus, Reply, stepped};
use crate::app::view::motion::{Direction, Motion};

impl App {
    pub(super) fn enqueue(&mut self, input: Input) {
        // A job that hangs must not trap the user, so a second Ctrl-C waits for nothing.
        if self.is_interrupt(&input) && self.queued.iter().any(|earlier| self.is_interrupt(earlier))
        {
            self.with_pane(self.active, |_, cx| cx.exit(Exit::Quit));
        } else if self.closes_awaited_list(&input) {
            self.queued.clear();
            self.forget_waiting_key();
        } else {
            self.queued.push_back(input);
        }
    }

    fn is_interrupt(&self, input: &Input) -> bool {
        self.action_of(input) == Some(Action::Interrupt)
    }

    /// Whether an input would close the list of problems that is still being made. The user need
    /// not wait for a slow program then.
    fn closes_awaited_list(&self, input: &Input) -> bool {
        let is_awaited = self.project.as_ref().is_some_and(Project::is_key_waiting);
        if !is_awaited || self.queued.len() != 1 {
            return false;
        }
        matches!(self.action_of(input), Some(Action::Cancel | Action::Quit))
    }

    fn forget_waiting_key(&mut self) {
        if let Some(project) = &mut self.project {
            project.forget_key();
        }
    }

    /// Handles the oldest queued input. False if there is none, or if it must wait for a result.
    pub fn handle_next_input(&mut self) -> bool {
        if self.outbox.is_ending || self.clipboard.is_being_read {
            return false;
        }
        let focus = self.focus();
        if let Some(input) = self.queued.front_mut()
            && let Input::InBurst(key) = *input
        {
            *input = match focus {
                Focus::Editing if key == Key::TAB => Input::Paste("\t".to_owned()),
                Focus::Editing => Input::Paste("\n".to_owned()),
                _ => Input::Key(key),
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
        // If the help runs an entry of another pane, that pane must be settled first.
        if let Some(pane) = key.and_then(|key| self.choice(key)?.elsewhere) {
            self.active = pane;
        }
        if !is_typed_text {
            self.with_pane(self.active, |pane, cx| pane.settle(cx));
        }
        let pane = self.pane();
        if pane.must_wait(action, self.clock) || key.is_some_and(|key| pane.waits_with(key)) {
            return false;
        }
        if self.waits_for_project(action) {
            return false;
        }
        self.forget_waiting_key();
        match self.queued.pop_front() {
            Some(Input::Key(key)) => self.key(key, action),
            Some(Input::Mouse(mouse)) => self.mouse(mouse),
            Some(Input::Paste(text)) => self.paste(&text),
            Some(Input::InBurst(_)) | None => {}
        }
        self.hand_over();
        self.open_problem_list();
        self.resume_exit();
        true
    }

    /// The entry that a key chooses in the help.
    fn choice(&self, key: Key) -> Option<&Entry> {
        match &self.overlay {
            Some(Overlay::Help(help)) => help.choice(key),
            _ => None,
        }
    }

    fn action_of(&self, input: &Input) -> Option<Action> {
        let Input::Key(key) = *input else { return None };
        if let Some(entry) = self.choice(key) {
            return entry.command.as_ref().map(Command::action);
        }
        let is_in_a_field = matches!(self.focus(), Focus::Typing | Focus::Editing);
        match self.keyboard().action(key) {
            None if is_in_a_field && key.is_escape() => Some(Action::Cancel),
            None if is_in_a_field => Motion::while_typing(key).map(Action::Move),
            bound => bound,
        }
    }

    fn key(&mut self, key: Key, action: Option<Action>) {
        self.outbox.status.dismiss();
        if let Some(command) = self.choice(key).and_then(|entry| entry.command.clone()) {
            self.overlay = None;
            return self.run(command, key);
        }
        if action.is_some_and(|action| self.act_anywhere(action)) {
            return;
        }
        let is_in_problem_list = matches!(self.overlay, Some(Overlay::Problems(_)));
        if action == Some(Action::RunExamples) && is_in_problem_list {
            self.run_examples();
        } else if action == Some(Action::Paste) {
            self.clipboard.is_being_read = true;
            self.outbox.effects.push(Effect::ReadClipboard);
        } else if self.overlay.is_some() {
            let reply = self.with_overlay(|overlay, cx| overlay.key(key, action, cx));
            self.take_reply(reply);
        } else if self.focus() != Focus::Browsing {
            self.with_pane(self.active, |pane, cx| pane.key(key, action, cx));
        } else if let Some(action) = action {
            self.act(action, key);
        }
    }

    /// Does what was chosen in the help.
    fn run(&mut self, command: Command, key: Key) {
        if let Command::Act(action) = command
            && self.act_anywhere(action)
        {
            return;
        }
        let is_in_field = self.focus() != Focus::Browsing;
        match command {
            Command::Copy(clip) => self.take_clip(clip),
            Command::Act(action) | Command::TakeOffer(_, action) if is_in_field => {
                self.run_in_field(action);
            }
            Command::Act(action) => self.act(action, key),
            Command::TakeOffer(place, _) => {
                self.with_pane(self.active, |pane, cx| pane.take_offer(place, cx));
            }
        }
    }

    /// A field or a dialog takes keys, so it gets the one that the action has there.
    fn run_in_field(&mut self, action: Action) {
        match self.keyboard().own_key_of(action) {
            Some(key) => self.key(key, Some(action)),
            None => self.complain("Leave this field or dialog first"),
        }
    }

    /// Takes an action that holds even in a field or a dialog. False for any other.
    fn act_anywhere(&mut self, action: Action) -> bool {
        match action {
            Action::NextPane => self.step_pane(Direction::Forward),
            Action::PreviousPane => self.step_pane(Direction::Backward),
            Action::Show(pane) if self.open_panes().contains(&pane) => self.show(pane),
            Action::Show(_) => self.complain("No text is open: paste a log into Colors"),
            Action::HelpAnywhere => self.open_help(),
            Action::Suspend => self.outbox.effects.push(Effect::Suspend),
            Action::Interrupt if self.pane().is_running() => {
                self.with_pane(self.active, |pane, cx| pane.act(Action::Interrupt, cx));
            }
            Action::Interrupt => self.exit(Exit::Quit),
            _ => return false,
        }
        true
    }

    fn act(&mut self, action: Action, key: Key) {
        match action {
            Action::Quit => self.exit(Exit::Quit),
            Action::Help => self.open_help(),
            Action::RunExamples => self.run_examples(),
            // Space still opens, so that nothing is out of reach while picking.
            Action::Open if self.is_picking() && key.typed().is_none() => self.pick(),
            Action::Copy | Action::CopyAs => self.copy(action),
            _ => self.with_pane(self.active, |pane, cx| pane.act(action, cx)),
        }
    }

    fn open_help(&mut self) {
        let mut menus = Vec::new();
        for id in self.open_panes() {
            let pane = &self.panes[id as usize];
            menus.push(Menus {
                pane: id,
                offers: pane.offers(),
                clips: pane.clips(self.pane_area()),
            });
        }
        let view = View {
            pane: self.active,
            focus: self.pane().focus(),
            is_in_editor: !self.pane().editor_scopes().is_empty(),
            scopes: self.pane_scopes(),
        };
        let help = Help::new(&self.keys, &view, &menus);
        self.overlay = Some(Overlay::Help(help));
    }

    pub(super) fn paste(&mut self, text: &str) {
        self.outbox.status.dismiss();
        let area = self.pane_area();
        match &mut self.overlay {
            Some(overlay) => overlay.paste(text, area),
            None => self.with_pane(self.active, |pane, cx| pane.paste(text, cx)),
        }
    }

    fn mouse(&mut self, mouse: Mouse) {
        if mouse.gesture == Gesture::Click {
            self.outbox.status.dismiss();
            if let Some(pane) = self.tab_bar().tab_at(self.areas().tabs, mouse.at) {
                return self.show(pane);
            }
        }
        if self.overlay.is_none() {
            return self.with_pane(self.active, |pane, cx| pane.mouse(mouse, cx));
        }
        let reply = self.with_overlay(|overlay, cx| overlay.mouse(mouse, cx.area));
        self.take_reply(reply);
    }

    fn step_pane(&mut self, direction: Direction) {
        self.show(stepped(&self.open_panes(), self.active, direction));
    }

    /// Ends the program, once each pane with unsaved text has asked about it.
    fn exit(&mut self, exit: Exit) {
        // The pane in view goes first, since its question may be open already.
        let mut panes = [self.active].into_iter().chain(PaneId::ALL.iter().copied());
        match panes.find(|&id| !self.panes[id as usize].unsaved().is_empty()) {
            Some(id) => {
                self.show(id);
                self.with_pane(id, |pane, cx| pane.confirm_exit(exit, cx));
            }
            None => self.with_pane(self.active, |_, cx| cx.exit(exit)),
        }
    }

    pub(super) fn resume_exit(&mut self) {
        if let Some(exit) = self.outbox.resumed_exit.take() {
            self.exit(exit);
        }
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
            let choices = clips
                .iter()
                .map(|clip| Choice::new(&clip.label, clip.clone()).detail(&clip.preview));
            self.overlay = Some(Overlay::Copy(Chooser::new(title, choices)));
        }
    }

    pub(super) fn complain(&mut self, text: &str) {
        self.outbox.status.post(Notice::Failure(text.to_owned()));
    }

    fn take_clip(&mut self, clip: Clip) {
        if self.is_picking() {
            self.exit(Exit::Pick(clip));
        } else {
            self.outbox.effects.push(Effect::Copy(clip));
        }
    }

    /// Acts on what the overlay has made of an input.
    fn take_reply(&mut self, reply: Option<Reply<Answer>>) {
        let answer = match reply {
            None | Some(Reply::Pending) => return,
            Some(Reply::Cancelled) => return self.overlay = None,
            Some(Reply::Chosen(answer)) => answer,
        };
        self.overlay = None;
        match answer {
            Answer::Clip(clip) => self.take_clip(clip),
            Answer::Problem(choice) => self.take_choice(*choice),
        }
    }
}

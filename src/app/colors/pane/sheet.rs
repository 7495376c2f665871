//! The set of styles in the pane: its file, what is wrong with it, and the user's place in it.

use std::path::PathBuf;

use super::Message;
use crate::app::colors::styles::{
    Fixed, Judge, Language, MOST_ROLES, Role, STARTER, StyleFile, Unfixable, Weakness, example_in,
    fix, name_after,
};
use crate::app::config::keys::Action;
use crate::app::editor::{
    Answer, Command, Copies, Document, Format, Keeper, Origin, Question, Step, Version,
};
use crate::app::problem::{Problem, Repair};
use crate::app::tui::pane::{Clip, Context, Exit, Lane};
use crate::app::tui::widgets::Cursor;
use crate::app::view::display::count;
use crate::app::view::scheme::Side;
use crate::color::Style;

const FIX: Lane = Lane::new("fix the styles");

/// The styles that the pane starts with.
#[derive(Clone)]
pub enum Opening {
    Starter,
    File(PathBuf),
    /// The starter, for a file that is made when it is saved.
    New(PathBuf),
}

/// A set of styles, and the user's place in it.
pub struct Sheet {
    pub keeper: Keeper<Exit, Message>,
    pub question: Option<Question>,
    pub judge: Judge,
    /// What the text holds. It is `None` until the text has been read.
    file: Option<Result<StyleFile, Box<Problem>>>,
    /// The version of the text that `file`, `weaknesses` and `fix` belong to.
    judged: Option<Version>,
    pub weaknesses: Vec<Weakness>,
    /// The repair of the weaknesses, once a worker has found it.
    pub fix: Option<Result<Fixed, Unfixable>>,
    pub cursor: Cursor,
    pub side: Side,
}

impl Sheet {
    pub fn new(opening: Opening, root: PathBuf, copies: Copies) -> Self {
        let document = match opening {
            Opening::Starter => Document::new(Origin::Sample(STARTER), Format::Styles),
            Opening::File(path) => Document::new(Origin::File(path), Format::Styles),
            Opening::New(path) => Document::starting_with(STARTER, path, Format::Styles),
        };
        Self {
            keeper: Keeper::new(document, root, copies, Message::File),
            question: None,
            judge: Judge::new(),
            file: None,
            judged: None,
            weaknesses: Vec::new(),
            fix: None,
            cursor: Cursor::default(),
            side: Side::Dark,
        }
    }

    pub fn document(&self) -> &Document {
        &self.keeper.document
    }

    fn file(&self) -> Option<&StyleFile> {
        self.file.as_ref()?.as_ref().ok()
    }

    pub fn roles(&self) -> &[Role] {
        self.file().map_or(&[], StyleFile::roles)
    }

    pub fn selected(&self) -> Option<&Role> {
        self.roles().get(self.cursor.selected)
    }

    /// Why there are no roles to show, if the file is at fault.
    pub fn excuse(&self) -> Option<String> {
        match &self.file {
            Some(Err(problem)) => Some(format!("Line {}: {}", problem.place.line, problem.message)),
            Some(Ok(_)) => None,
            None => self.document().problem()?.excuse(),
        }
    }

    /// Reads the file if it may have changed, and judges a text that has.
    pub fn settle(&mut self, cx: &mut Context) {
        self.keeper.read_if_due(cx);
        let version = self.document().version();
        if !self.document().is_loaded() || self.judged == Some(version) {
            return;
        }
        self.judged = Some(version);
        self.file = Some(StyleFile::parse(self.document().text()));
        self.weaknesses = self.judge.weaknesses(self.roles());
        self.cursor.selected = self
            .cursor
            .selected
            .min(self.roles().len().saturating_sub(1));
        self.fix = None;
        if !self.weaknesses.is_empty() {
            let roles = self.roles().to_vec();
            cx.read(FIX, move || {
                Message::Fixed(version, fix(&roles, &Judge::new()))
            });
        }
    }

    pub fn take_fix(&mut self, version: Version, fix: Result<Fixed, Unfixable>) {
        if self.judged == Some(version) {
            self.fix = Some(fix);
        }
    }

    /// Whether an input depends on a save, on the file, or on the repair.
    pub fn must_wait(&self, action: Option<Action>) -> bool {
        let lacks_fix = !self.weaknesses.is_empty() && self.fix.is_none();
        let needs_fix = matches!(action, Some(Action::Repair | Action::ListProblems));
        let is_busy = self.document().is_busy() && action != Some(Action::Interrupt);
        is_busy || lacks_fix && needs_fix
    }

    /// Makes `text` the document's, in one step that can be undone.
    fn write(&mut self, text: &str, cx: &mut Context) {
        let edit = Repair::between(self.document().text(), text);
        self.keeper.document.edit(Command::Replace(&edit));
        self.settle(cx);
    }

    /// Changes the styles to those of `roles`, which start with the present ones. False if it cannot.
    pub fn set_roles(&mut self, roles: &[Role], cx: &mut Context) -> bool {
        match self.file() {
            None => cx.complain("Fix the error in the styles file first"),
            Some(_) if roles.len() > MOST_ROLES => {
                cx.complain(format!("A set has no more than {MOST_ROLES} roles"));
            }
            Some(file) => {
                self.write(&file.with_roles(roles), cx);
                return true;
            }
        }
        false
    }

    /// Adds a role, in place of any that has its name, and selects it.
    pub fn put(&mut self, role: Role, cx: &mut Context) {
        let mut roles = self.roles().to_vec();
        let place = roles.iter().position(|other| other.name == role.name);
        let name = role.name.clone();
        match place {
            Some(place) => roles[place] = role,
            None => roles.push(role),
        }
        if self.set_roles(&roles, cx) {
            let place = self.roles().iter().position(|other| other.name == name);
            self.cursor.selected = place.unwrap_or(0);
        }
    }

    pub fn remove_selected(&mut self, cx: &mut Context) {
        if let (Some(file), Some(role)) = (self.file(), self.selected()) {
            let undo = cx.key(Action::Undo);
            cx.tell(format!("Removed {}; {undo} brings it back", role.name));
            self.write(&file.without_role(self.cursor.selected), cx);
        }
    }

    /// Takes over the styles that a program has used, each with its first text. They replace the
    /// starter, and join any other set.
    pub fn adopt(&mut self, used: Vec<(String, Style)>, cx: &mut Context) {
        let is_starter = **self.document().text() == STARTER;
        let mut roles = Vec::new();
        if !is_starter {
            roles.extend_from_slice(self.roles());
        }
        let before = roles.len();
        let mut left_out = 0;
        for (text, style) in used {
            if roles.iter().any(|role| role.dark == style) {
                continue;
            }
            if roles.len() < MOST_ROLES {
                roles.push(Role::new(name_after(&text, style, &roles), style));
            } else {
                left_out += 1;
            }
        }
        if is_starter {
            self.write(&StyleFile::default().with_roles(&roles), cx);
        } else if !self.set_roles(&roles, cx) {
            return;
        }
        self.cursor.selected = before.min(roles.len().saturating_sub(1));
        let taken = roles.len() - before;
        cx.tell(match left_out {
            0 => format!("New roles: {taken}, named by their first words"),
            _ => format!(
                "New roles: {taken}. The set is full, so {left_out} rarer ones are left out"
            ),
        });
    }

    /// The colours depend on each other, so one repair fixes all of them.
    pub fn problems(&self) -> Vec<Problem> {
        let file = match &self.file {
            Some(Ok(file)) => file,
            Some(Err(problem)) => return vec![Problem::clone(problem)],
            None => return Vec::new(),
        };
        let fixed = self.fix.as_ref().and_then(|fix| fix.as_ref().ok());
        let repair =
            fixed.map(|fixed| Repair::between(file.text(), &file.with_roles(&fixed.roles)));
        let mut problems = Vec::new();
        for weakness in &self.weaknesses {
            problems.push(Problem {
                repair: repair.clone(),
                ..weakness.problem(file)
            });
        }
        problems
    }

    pub fn repair(&mut self, cx: &mut Context) {
        match self.fix.clone() {
            Some(Ok(fixed)) => {
                let pairs = self.roles().iter().zip(&fixed.roles);
                let changed = pairs.filter(|(old, new)| old != new).count();
                let roles = count(changed, "role");
                self.set_roles(&fixed.roles, cx);
                let undo = cx.key(Action::Undo);
                cx.tell(if fixed.is_nearest {
                    format!("Changed {roles}; {undo} undoes it")
                } else {
                    format!("Changed {roles}, perhaps more than needed; {undo} undoes it")
                });
            }
            Some(Err(reason)) => cx.complain(format!("Not repaired: {reason}")),
            None => cx.tell("There is nothing to repair here"),
        }
    }

    pub fn clips(&self) -> Vec<Clip> {
        let mut clips = Vec::new();
        if self.roles().is_empty() {
            return clips;
        }
        for language in Language::ALL {
            let code = language.export(self.roles());
            clips.push(Clip {
                preview: example_in(&code).to_owned(),
                ..Clip::new(language.title(), code)
            });
        }
        clips.push(Clip {
            preview: "the styles file".to_owned(),
            ..Clip::new("TOML", self.document().text().as_str())
        });
        clips
    }

    /// Does what the keeper asks for.
    pub fn take_step(&mut self, step: Step<Exit>, cx: &mut Context) {
        match step {
            Step::Nothing | Step::Read => {}
            Step::Ask(question) => self.question = Some(question),
            Step::Leave(exit) => cx.resume_exit(exit),
        }
    }

    pub fn answer(&mut self, answer: Option<Answer>, cx: &mut Context) {
        if let Some(answer) = answer {
            self.question = None;
            let step = self.keeper.answer(answer, cx);
            self.take_step(step, cx);
        }
    }
}

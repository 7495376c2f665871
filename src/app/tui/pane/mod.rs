//! What the app expects of a pane, and what a pane may ask of the app.

mod clip;
mod context;
mod project;
mod requests;
mod status;

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

pub use clip::Clip;
pub use context::{
    AnyMessage, Context, Effect, Envelope, Exit, Handover, Lane, Listing, Outbox, PaneMessage,
};
pub use project::{Depth, Inspection, Inspector};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::StatefulWidget;
pub use requests::Requests;
pub use status::{Notice, StatusLine};

use super::widgets::{Focus, Hint, Scene};
use crate::app::config::keys::{Action, Scope};
use crate::app::os::clock::Clock;
use crate::app::problem::Problem;
use crate::app::terminal::input::Mouse;
use crate::app::terminal::key::Key;
use crate::app::terminal::palette::Palette;

/// Text that would be lost if the program ended now.
pub struct Unsaved<'a> {
    /// The name that a copy of it is called after.
    pub name: PathBuf,
    pub text: &'a Arc<String>,
    pub edition: Edition,
}

/// Tells one state of a text from every other, without comparing the texts.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Edition {
    pub document: u64,
    pub revision: u64,
}

/// Something that a pane can do, and the action whose menu or cycle leads there.
pub struct Offer {
    pub label: String,
    pub menu: Action,
}

impl Offer {
    pub fn new(label: impl Into<String>, menu: Action) -> Self {
        Self {
            label: label.into(),
            menu,
        }
    }
}

/// One tab of the explorer. It does no I/O: it asks for work through its [`Context`].
pub trait Pane {
    /// Starts what cannot wait until the pane is first shown. This is called once.
    fn launch(&mut self, _cx: &mut Context) {}

    /// Whether it has anything to show. Otherwise it has no tab.
    fn is_open(&self) -> bool {
        true
    }

    fn focus(&self) -> Focus;

    /// The scopes of keys that hold in its present view outside a field, the innermost first.
    fn scopes(&self) -> Vec<Scope>;

    /// The scopes of keys of its editor. The list is empty unless an editor has the keys.
    fn editor_scopes(&self) -> Vec<Scope> {
        Vec::new()
    }

    /// Whether it shows a command that is running. [`Action::Interrupt`] is then the pane's.
    fn is_running(&self) -> bool {
        false
    }

    /// Whether the next input depends on a result that is still on its way. The app then holds it
    /// back, so that a burst of keys does what the same keys do one by one.
    ///
    /// `action` is `None` for typed text, a paste and the mouse.
    fn must_wait(&self, _action: Option<Action>, _clock: Clock) -> bool {
        false
    }

    /// Like [`Self::must_wait`], for a key without an action, such as one that completes a word.
    fn waits_with(&self, _key: Key) -> bool {
        false
    }

    /// An action while [browsing](Focus::Browsing).
    fn act(&mut self, action: Action, cx: &mut Context);

    /// A key for a field or a dialog, with the action that it has there, if any.
    fn key(&mut self, key: Key, action: Option<Action>, cx: &mut Context);

    fn paste(&mut self, text: &str, cx: &mut Context);

    fn mouse(&mut self, mouse: Mouse, cx: &mut Context);

    /// Takes the result of a job or a subscription that this pane has started.
    fn receive(&mut self, _message: AnyMessage, _cx: &mut Context) {}

    /// Starts the work that the pane's state calls for. While the pane is in view, this is called
    /// before each frame, and before each input other than typed text.
    fn settle(&mut self, _cx: &mut Context) {}

    /// How long the pane stays right if nothing happens.
    fn timeout(&self, _clock: Clock) -> Option<Duration> {
        None
    }

    /// Takes in what the terminal has told of its colours.
    fn learn_palette(&mut self, _palette: Palette) {}

    /// Takes in the latest check of the user's project.
    fn learn_project(&mut self, _inspection: &Arc<Inspection>) {}

    /// Shows what another pane has handed over.
    fn take_over(&mut self, _handover: Handover, _cx: &mut Context) {}

    /// Goes to the place of a problem that it has [listed](Context::list_problems).
    fn visit(&mut self, _problem: &Problem, _cx: &mut Context) {}

    /// Applies the repair of such a problem, in a way that can be undone.
    fn repair(&mut self, _problem: &Problem, _cx: &mut Context) {}

    /// What its menus and views hold that has no key of its own, for the help to find.
    fn offers(&self) -> Vec<Offer> {
        Vec::new()
    }

    /// Does what the [offer](Self::offers) at this place says.
    fn take_offer(&mut self, _place: usize, _cx: &mut Context) {}

    fn unsaved(&self) -> Vec<Unsaved<'_>> {
        Vec::new()
    }

    /// Asks about an [unsaved](Self::unsaved) text, and then [resumes](Context::resume_exit) the exit.
    fn confirm_exit(&mut self, exit: Exit, cx: &mut Context) {
        cx.exit(exit);
    }

    /// What `Y` offers. The first is what `y` copies.
    fn clips(&self, area: Rect) -> Vec<Clip>;

    /// What `Enter` prints under `--pick`.
    fn picked(&self, area: Rect) -> Option<Clip> {
        self.clips(area).into_iter().next()
    }

    /// The most useful first: the footer shows as many as fit.
    fn hints(&self) -> Vec<Hint>;

    /// Renders the pane's widgets. This stands in for [`StatefulWidget`], which takes its widget by
    /// value and so cannot be called through `dyn`.
    fn draw(&self, area: Rect, buffer: &mut Buffer, scene: &mut Scene);
}

impl StatefulWidget for &dyn Pane {
    type State = Scene;

    fn render(self, area: Rect, buffer: &mut Buffer, scene: &mut Scene) {
        self.draw(area, buffer, scene);
    }
}

//! What the help lists: the keys and the menus of the view at hand, and those of the other panes.

use crate::app::config::keys::{Action, Keymap, PaneId, Row, Scope, Section};
use crate::app::tui::pane::{Clip, Offer};
use crate::app::tui::widgets::Focus;

/// The view that the help is for.
pub struct View {
    pub pane: PaneId,
    pub focus: Focus,
    pub is_in_editor: bool,
    /// Those that hold outside a field, the innermost first.
    pub scopes: Vec<Scope>,
}

/// Where in the help a section stands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// The field that has the keys.
    Field,
    Own,
    Menus,
    General,
    /// Only a search lists it.
    Elsewhere,
}

/// What a pane has beside its keys.
pub struct Menus {
    pub pane: PaneId,
    pub offers: Vec<Offer>,
    pub clips: Vec<Clip>,
}

/// What choosing an entry does.
#[derive(Clone)]
pub enum Command {
    Act(Action),
    Copy(Clip),
    /// The offer at a place among the pane's, and the action of its menu.
    TakeOffer(usize, Action),
}

/// One thing that can be done.
pub struct Entry {
    pub heading: &'static str,
    pub keys: String,
    pub help: String,
    pub command: Option<Command>,
    /// The pane that it is in, unless that is the one at hand. Only a search lists such an entry.
    pub elsewhere: Option<PaneId>,
    /// What a search looks at.
    words: Vec<String>,
}

/// The words of a text, in lower case and in one spelling.
pub fn words_of(text: &str) -> Vec<String> {
    let text = text.to_lowercase().replace("colour", "color");
    let words = text.split(|c: char| !c.is_alphanumeric());
    words
        .filter(|word| !word.is_empty())
        .map(str::to_owned)
        .collect()
}

impl Entry {
    fn of_key(row: Row, heading: &'static str, elsewhere: Option<PaneId>) -> Self {
        let keys = row.keys.join(" ");
        let name = row.name.unwrap_or_default();
        Self {
            heading,
            words: words_of(&format!("{} {keys} {name}", row.help)),
            keys,
            help: row.help.to_owned(),
            command: row.action.map(Command::Act),
            elsewhere,
        }
    }

    /// Whether each word that was typed starts one of its words, or the text is one of its keys.
    pub fn matches(&self, typed: &str) -> bool {
        if self.keys.split(' ').any(|key| key == typed.trim()) {
            return true;
        }
        let wanted = words_of(typed);
        !wanted.is_empty()
            && wanted
                .iter()
                .all(|start| self.has_word_starting_with(start))
    }

    fn has_word_starting_with(&self, start: &str) -> bool {
        self.words.iter().any(|word| word.starts_with(start))
    }
}

impl View {
    /// Where the keys of a scope stand, if they matter here. Those of a field have no scope.
    fn standing_of(&self, scope: Option<Scope>, menus: &[Menus]) -> Option<Standing> {
        let is_in_a_field = matches!(self.focus, Focus::Typing | Focus::Editing);
        let Some(scope) = scope else {
            return Some(if is_in_a_field {
                Standing::Field
            } else {
                Standing::General
            });
        };
        let has_pager = self.scopes.contains(&Scope::Pager);
        let is_of_this_pane = scope.pane() == Some(self.pane);
        let is_of_an_open_pane = menus.iter().any(|menu| scope.pane() == Some(menu.pane));
        if matches!(scope, Scope::Browsing | Scope::Always) {
            return Some(Standing::General);
        }
        if self.scopes.contains(&scope) {
            return Some(Standing::Own);
        }
        let (is_listed, standing) = match scope {
            Scope::Editor | Scope::SelectedText | Scope::Finder if self.is_in_editor => {
                (true, Standing::Field)
            }
            Scope::Editor | Scope::SelectedText | Scope::Finder | Scope::Link => {
                (is_of_this_pane, Standing::General)
            }
            Scope::Search | Scope::Selection => (has_pager, Standing::Own),
            _ => (is_of_an_open_pane && !is_of_this_pane, Standing::Elsewhere),
        };
        if is_listed { Some(standing) } else { None }
    }
}

/// All that can be done from a view, starting with the view's own keys.
pub fn entries(keys: &Keymap, view: &View, menus: &[Menus]) -> Vec<Entry> {
    let keyboard = keys.keyboard(&view.scopes);
    let mut sections = Vec::new();
    for &scope in &view.scopes {
        let mut section = keys.section_on(scope, &keyboard);
        // Another action has the key of such a row for now, and another section says so.
        section.rows.retain(|row| !row.keys.is_empty());
        sections.push(section);
    }
    for section in keys.sections() {
        if section
            .scope
            .is_none_or(|scope| !view.scopes.contains(&scope))
        {
            sections.push(section);
        }
    }

    let mut entries = Vec::new();
    for Section { scope, title, rows } in sections {
        let Some(standing) = view.standing_of(scope, menus) else {
            continue;
        };
        let elsewhere = match standing {
            Standing::Elsewhere => scope.and_then(Scope::pane),
            _ => None,
        };
        for row in rows {
            entries.push((standing, Entry::of_key(row, title, elsewhere)));
        }
    }
    for menu in menus {
        let (standing, elsewhere) = if menu.pane == view.pane {
            (Standing::Menus, None)
        } else {
            (Standing::Elsewhere, Some(menu.pane))
        };
        for entry in menu.entries(keys, elsewhere) {
            entries.push((standing, entry));
        }
    }
    entries.sort_by_key(|(standing, _)| *standing);
    entries.into_iter().map(|(_, entry)| entry).collect()
}

impl Menus {
    fn entries(&self, keys: &Keymap, elsewhere: Option<PaneId>) -> Vec<Entry> {
        let keyboard = keys.keyboard(&[Scope::Pane(self.pane), Scope::Browsing]);
        let offers = self.offers.iter().enumerate();
        let offers = offers
            .map(|(place, offer)| (offer.label.clone(), Command::TakeOffer(place, offer.menu)));
        let clips = self.clips.iter();
        let clips = clips.map(|clip| (format!("Copy {}", clip.label), Command::Copy(clip.clone())));

        let mut entries: Vec<Entry> = Vec::new();
        for (help, command) in offers.chain(clips) {
            if entries.iter().any(|entry| entry.help == help) {
                continue;
            }
            entries.push(Entry {
                heading: "In the menus",
                keys: format!("{} …", keyboard.label_of(command.action())),
                words: words_of(&help),
                help,
                command: Some(command),
                elsewhere,
            });
        }
        entries
    }
}

impl Command {
    /// The action that it is, or whose menu has it.
    pub fn action(&self) -> Action {
        match self {
            Self::Act(action) | Self::TakeOffer(_, action) => *action,
            Self::Copy(_) => Action::CopyAs,
        }
    }
}

//! What the help lists: the keys and the menus of the view at hand, and those of the other panes.

use crate::app::config::keys::{Action, Keymap, PaneId, Row, Scope, Section};
use crate::app::tui::pane::{Clip, Offer};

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
        let has = |start: &String| self.words.iter().any(|word| word.starts_with(start));
        !wanted.is_empty() && wanted.iter().all(has)
    }
}

/// The entries for the view of `pane` in which `scopes` hold, starting with the view's own keys.
/// `menus` has those of each open pane.
pub fn entries(keys: &Keymap, pane: PaneId, scopes: &[Scope], menus: &[Menus]) -> Vec<Entry> {
    let keyboard = keys.keyboard(scopes);
    let (mut own, mut general) = (Vec::new(), Vec::new());
    for &scope in scopes {
        let list = if matches!(scope, Scope::Browsing | Scope::Always) {
            &mut general
        } else {
            &mut own
        };
        let Section { title, rows, .. } = keys.section_on(scope, &keyboard);
        // Another action has the key of such a row for now, and the other sections say so.
        let reachable = rows.into_iter().filter(|row| !row.keys.is_empty());
        list.extend(reachable.map(|row| Entry::of_key(row, title, None)));
    }

    let mut others = Vec::new();
    for Section { scope, title, rows } in keys.sections() {
        let home = scope.and_then(Scope::pane);
        let is_of_the_pager = matches!(scope, Some(Scope::Search | Scope::Selection));
        let is_open = menus.iter().any(|menu| Some(menu.pane) == home);
        let (list, elsewhere) = match scope {
            Some(scope) if scopes.contains(&scope) => continue,
            Some(Scope::Editor | Scope::Link) if home != Some(pane) => continue,
            None | Some(Scope::Editor | Scope::Link) => (&mut general, None),
            _ if is_of_the_pager && scopes.contains(&Scope::Pager) => (&mut own, None),
            _ if is_open && home != Some(pane) => (&mut others, home),
            _ => continue,
        };
        list.extend(
            rows.into_iter()
                .map(|row| Entry::of_key(row, title, elsewhere)),
        );
    }

    for menu in menus {
        if menu.pane == pane {
            own.extend(menu.entries(keys, None));
        } else {
            others.extend(menu.entries(keys, Some(menu.pane)));
        }
    }
    own.into_iter().chain(general).chain(others).collect()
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

//! The optional config file.

use std::collections::BTreeSet;
use std::fmt::{Display, Write};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::app::clipboard;
use crate::app::keys::{Key, Keymap};
use crate::app::render::ink::Depth;
use crate::app::render::theme::Theme;
use crate::app::tui::{PaneId, terminal};
use crate::color::Notation;
use crate::markdown::Flavor;
use crate::{UnknownName, files};

const SETTINGS: [&str; 8] =
    ["pane", "notation", "clipboard", "flavor", "theme", "color_depth", "mouse", "keys"];

#[derive(Clone)]
pub struct Config {
    pub pane: PaneId,
    pub notation: Notation,
    pub clipboard: clipboard::Way,
    pub flavor: Flavor,
    pub theme: Theme,
    pub color_depth: Depth,
    pub mouse: bool,
    pub keys: Keymap,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            pane: PaneId::Colors,
            notation: Notation::default(),
            clipboard: clipboard::Way::Auto,
            flavor: Flavor::Gfm,
            theme: Theme::default(),
            color_depth: Depth::default(),
            mouse: true,
            keys: Keymap::default(),
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Unreadable(#[from] files::Error),
    /// One line for each fault.
    #[error("{}", .0.join("\n"))]
    Faults(Vec<String>),
}

/// What is wrong, and at which byte.
type Fault = (usize, String);

impl Config {
    pub fn path() -> Option<PathBuf> {
        Some(terminal::config_folder()?.join("config.toml"))
    }

    /// The user's config. Without a file, that is the default.
    pub fn load() -> Result<Self, Error> {
        let Some(path) = Self::path() else { return Ok(Self::default()) };
        match files::read_text(&path) {
            Err(files::Error::Read(_, error))
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
                    // A home folder that may not be entered has no config to speak of.
                    || error.kind() == ErrorKind::PermissionDenied && !path.exists() =>
            {
                Ok(Self::default())
            }
            text => Self::parse(&text?, &path),
        }
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self, Error> {
        let mut config = Self::default();
        let mut faults = Vec::new();
        match DeTable::parse(text) {
            Err(error) => {
                faults.push((error.span().map_or(0, |span| span.start), error.message().to_owned()))
            }
            Ok(table) => {
                for (name, value) in table.get_ref() {
                    match (&**name.get_ref(), value.get_ref()) {
                        ("keys", DeValue::Table(keys)) => faults.extend(config.rebind(keys)),
                        (setting, value) => faults.extend(
                            config
                                .set(setting, value)
                                .err()
                                .map(|fault| (name.span().start, fault)),
                        ),
                    }
                }
            }
        }
        faults.sort();
        let line = |at: usize| 1 + text.bytes().take(at).filter(|&byte| byte == b'\n').count();
        let faults: Vec<_> = faults
            .iter()
            .map(|(at, fault)| format!("{}:{}: {fault}", path.display(), line(*at)))
            .collect();
        if faults.is_empty() { Ok(config) } else { Err(Error::Faults(faults)) }
    }

    fn set(&mut self, setting: &str, value: &DeValue) -> Result<(), String> {
        match setting {
            "pane" => self.pane = choice(value, PaneId::ALL)?,
            "notation" => self.notation = choice(value, Notation::ALL)?,
            "clipboard" => self.clipboard = choice(value, clipboard::Way::ALL)?,
            "flavor" => self.flavor = choice(value, Flavor::ALL)?,
            "theme" => self.theme = choice(value, Theme::ALL)?,
            "color_depth" => self.color_depth = choice(value, Depth::ALL)?,
            "mouse" => {
                self.mouse = value.as_bool().ok_or("`mouse` takes true or false, without quotes")?
            }
            "keys" => return Err("`keys` is a table: write [keys] on a line of its own".into()),
            _ => return Err(UnknownName::new("setting", setting, SETTINGS).to_string()),
        }
        Ok(())
    }

    fn rebind(&mut self, table: &DeTable) -> Vec<Fault> {
        let mut rebind = |name: &str, value: &Spanned<DeValue>| {
            let values = value.get_ref().as_array().map_or(std::slice::from_ref(value), |all| all);
            let key = |value: &Spanned<DeValue>| {
                let text = value
                    .get_ref()
                    .as_str()
                    .ok_or(r#"write a key in quotes, as "x" or ["x", "Ctrl-X"]"#)?;
                text.parse::<Key>().map_err(|error| error.to_string())
            };
            let keys = values.iter().map(key).collect::<Result<Vec<_>, _>>()?;
            self.keys.rebind(name, &keys).map_err(|error| error.to_string())
        };
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(name, _)| name.span().start);
        entries
            .into_iter()
            .filter_map(|(name, value)| {
                Some((name.span().start, rebind(name.get_ref(), value).err()?))
            })
            .collect()
    }

    /// A config file that sets everything to its default, with comments.
    pub fn template() -> String {
        let Self { pane, notation, clipboard, flavor, theme, color_depth, mouse, keys } =
            Self::default();
        let mut text = String::from(
            "# aequo-tui's settings, each at its default. Flags win over this file.\n",
        );
        let mut setting = |name, value: &dyn Display, about, choices: String| {
            _ = write!(text, "\n# {about}:\n# {choices}\n{name} = \"{value}\"\n");
        };
        setting("pane", &pane, "The pane to start in", listed(PaneId::ALL));
        setting("notation", &notation, "How colours are copied", listed(Notation::ALL));
        setting("clipboard", &clipboard, "The way to the clipboard", listed(clipboard::Way::ALL));
        setting("flavor", &flavor, "The Markdown of the pane and of `md`", listed(Flavor::ALL));
        setting("theme", &theme, "The colours of the interface", listed(Theme::ALL));
        setting(
            "color_depth",
            &color_depth,
            "The colours that the terminal shows",
            listed(Depth::ALL),
        );
        _ = write!(
            text,
            "\n# Without the mouse, the terminal's own selection works as usual.\nmouse = {mouse}\n"
        );
        text.push_str("\n# An action takes one key or a list. A key given here is taken from its default action.\n[keys]\n");
        let mut seen = BTreeSet::new();
        for section in keys.sections(None).iter().filter(|section| section.rows[0].name.is_some()) {
            _ = writeln!(text, "\n## {}", section.title);
            for row in &section.rows {
                if let Some(name) = row.name.filter(|name| seen.insert(*name)) {
                    _ = writeln!(
                        text,
                        "# {:48} # {}",
                        format!("{name} = {:?}", row.keys),
                        row.help
                    );
                }
            }
        }
        text
    }
}

fn listed(choices: &[impl Display]) -> String {
    choices.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn choice<T: FromStr<Err = UnknownName> + Display>(
    value: &DeValue,
    all: &[T],
) -> Result<T, String> {
    let text = value.as_str().or_else(|| Some(value.as_integer()?.as_str()));
    let text = text.ok_or_else(|| format!("write one of these in quotes: {}", listed(all)))?;
    text.parse().map_err(|error| format!("{error} (the choices are {})", listed(all)))
}

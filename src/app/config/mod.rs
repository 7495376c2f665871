//! The optional config file.
//!
//! It is read from TOML's own tree instead of through serde, which stops at the first fault: here
//! every fault is reported at once, each with its line and the closest right word.

pub mod keys;
mod template;

use std::fmt::Display;
use std::io::ErrorKind;
use std::num::NonZeroU16;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use keys::{BindError, Keymap, PaneId};
pub use template::template;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::app::os;
use crate::app::problem::{Kind, Problem, line_of};
use crate::app::terminal::clipboard;
use crate::app::terminal::graphics::Protocol;
use crate::app::terminal::key::Key;
use crate::app::terminal::modes::MouseCapture;
use crate::app::view::encoder::Depth;
use crate::app::view::theme::Theme;
use crate::color::Notation;
use crate::markdown::Flavor;
use crate::{UnknownName, files};

const SETTINGS: [&str; 10] = [
    "pane",
    "notation",
    "clipboard",
    "flavor",
    "theme",
    "color_depth",
    "pictures",
    "reading_width",
    "mouse",
    "keys",
];

/// The settings in force.
#[derive(Clone)]
pub struct Config {
    pub pane: PaneId,
    pub notation: Notation,
    pub clipboard: clipboard::Way,
    /// If it is `None`, the flavour is `gfm`, or on a terminal the one that a document is written in.
    pub flavor: Option<Flavor>,
    pub theme: Theme,
    pub color_depth: Depth,
    pub pictures: Protocol,
    /// The columns that prose keeps to. Without it, prose fills the window.
    pub reading_width: Option<NonZeroU16>,
    pub mouse: MouseCapture,
    pub keys: Keymap,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            pane: PaneId::Colors,
            notation: Notation::default(),
            clipboard: clipboard::Way::Auto,
            flavor: None,
            theme: Theme::default(),
            color_depth: Depth::default(),
            pictures: Protocol::default(),
            reading_width: NonZeroU16::new(88),
            mouse: MouseCapture::On,
            keys: Keymap::default(),
        }
    }
}

/// Why the config file cannot be used.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Unreadable(#[from] files::Error),
    /// One line for each fault.
    #[error("{}", .0.join("\n"))]
    Faults(Vec<String>),
}

fn problem(span: Range<usize>, cause: &Cause) -> Problem {
    Problem::new(Kind::Syntax, span, cause.to_string())
}

/// What is wrong with one line of the file.
#[derive(Debug, thiserror::Error)]
enum Cause {
    #[error("{}", .0.message())]
    Syntax(toml::de::Error),
    #[error(transparent)]
    UnknownName(#[from] UnknownName),
    #[error("{error} (the choices are {choices})")]
    UnknownChoice { error: UnknownName, choices: String },
    #[error("write one of these in quotes: {choices}")]
    UnquotedChoice { choices: String },
    #[error("`reading_width` takes a number of columns, or 0 for all")]
    NoWidth,
    #[error("`mouse` takes true or false, without quotes")]
    NoSwitch,
    #[error("`keys` is a table: write [keys] on a line of its own")]
    NoTable,
    #[error(r#"write a key in quotes, as "x" or ["x", "Ctrl-X"]"#)]
    UnquotedKey,
    #[error(transparent)]
    Binding(#[from] BindError),
}

impl Config {
    pub fn path() -> Option<PathBuf> {
        Some(os::config_folder()?.join("config.toml"))
    }

    /// The way to show pictures. A terminal without colours gets none, unless a way is named.
    pub fn picture_protocol(&self) -> Protocol {
        match self.pictures {
            Protocol::Auto if self.color_depth.settled() == Depth::None => Protocol::Off,
            chosen => chosen,
        }
    }

    /// The user's config. Without a file, that is the default.
    pub fn load() -> Result<Self, Error> {
        let Some(path) = Self::path() else {
            return Ok(Self::default());
        };
        match files::read_text(&path) {
            Err(files::Error::Read(_, error)) if is_absent(&path, error.kind()) => {
                Ok(Self::default())
            }
            text => Self::parse(&text?, &path),
        }
    }

    pub fn parse(text: &str, path: &Path) -> Result<Self, Error> {
        let mut config = Self::default();
        let mut faults = match DeTable::parse(text) {
            Ok(table) => config.read(table.get_ref()),
            Err(error) => {
                let span = error.span().unwrap_or_default();
                vec![problem(span, &Cause::Syntax(error))]
            }
        };
        if faults.is_empty() {
            return Ok(config);
        }
        faults.sort_by_key(|fault| fault.place.span.start);
        let located = faults.iter().map(|fault| {
            let line = line_of(text, fault.place.span.start);
            format!("{}:{line}: {}", path.display(), fault.message)
        });
        Err(Error::Faults(located.collect()))
    }

    fn read(&mut self, table: &DeTable) -> Vec<Problem> {
        let mut faults = Vec::new();
        for (name, value) in table {
            if let ("keys", DeValue::Table(keys)) = (&**name.get_ref(), value.get_ref()) {
                faults.extend(self.read_keys(keys));
            } else if let Err(cause) = self.set(name.get_ref(), value.get_ref()) {
                faults.push(problem(name.span(), &cause));
            }
        }
        faults
    }

    fn set(&mut self, setting: &str, value: &DeValue) -> Result<(), Cause> {
        match setting {
            "pane" => self.pane = choice(value, PaneId::PERMANENT)?,
            "notation" => self.notation = choice(value, Notation::ALL)?,
            "clipboard" => self.clipboard = choice(value, clipboard::Way::ALL)?,
            "flavor" => self.flavor = Some(choice(value, Flavor::ALL)?),
            "theme" => self.theme = choice(value, Theme::ALL)?,
            "color_depth" => self.color_depth = choice(value, Depth::ALL)?,
            "pictures" => self.pictures = choice(value, Protocol::ALL)?,
            "reading_width" => {
                let columns = value
                    .as_integer()
                    .and_then(|number| number.as_str().parse().ok());
                let columns = columns.ok_or(Cause::NoWidth)?;
                self.reading_width = NonZeroU16::new(columns);
            }
            "mouse" => {
                let is_on = value.as_bool().ok_or(Cause::NoSwitch)?;
                self.mouse = if is_on {
                    MouseCapture::On
                } else {
                    MouseCapture::Off
                };
            }
            "keys" => return Err(Cause::NoTable),
            _ => return Err(UnknownName::new("setting", setting, SETTINGS).into()),
        }
        Ok(())
    }

    fn read_keys(&mut self, table: &DeTable) -> Vec<Problem> {
        // Of two actions that want one key, the later is at fault.
        let mut entries: Vec<_> = table.iter().collect();
        entries.sort_by_key(|(name, _)| name.span().start);
        let mut faults = Vec::new();
        for (name, value) in entries {
            if let Err(cause) = self.rebind(name.get_ref(), value) {
                faults.push(problem(name.span(), &cause));
            }
        }
        faults
    }

    fn rebind(&mut self, action: &str, value: &Spanned<DeValue>) -> Result<(), Cause> {
        let values = match value.get_ref().as_array() {
            Some(array) => array,
            None => std::slice::from_ref(value),
        };
        let mut keys = Vec::new();
        for value in values {
            let text = value.get_ref().as_str();
            let text = text.ok_or(Cause::UnquotedKey)?;
            keys.push(text.parse::<Key>()?);
        }
        Ok(self.keys.rebind(action, &keys)?)
    }
}

/// Whether a failure to read `path` means that there is no config file.
fn is_absent(path: &Path, kind: ErrorKind) -> bool {
    match kind {
        ErrorKind::NotFound | ErrorKind::NotADirectory => true,
        // A home folder that cannot be entered counts as having no config.
        ErrorKind::PermissionDenied => !path.exists(),
        _ => false,
    }
}

fn listed(choices: &[impl Display]) -> String {
    choices
        .iter()
        .map(ToString::to_string)
        .collect::<Vec<_>>()
        .join(", ")
}

fn choice<T: FromStr<Err = UnknownName> + Display>(value: &DeValue, all: &[T]) -> Result<T, Cause> {
    let text = value
        .as_str()
        .or_else(|| Some(value.as_integer()?.as_str()));
    let text = text.ok_or_else(|| Cause::UnquotedChoice {
        choices: listed(all),
    })?;
    text.parse().map_err(|error| Cause::UnknownChoice {
        error,
        choices: listed(all),
    })
}

//! The schemes on offer: those that are built in, and the user's files.

use std::path::Path;

use super::files::{self, Error};
use crate::UnknownName;
use crate::app::terminal::palette::{Palette, parse_rgb};
use crate::choice::choices;

const TABLE: &str = include_str!("../../../../assets/schemes.txt");

/// A palette with a name.
#[derive(Clone)]
pub struct Scheme {
    pub name: String,
    /// Who made it, or the file that it is read from.
    pub origin: String,
    pub palette: Palette,
    /// A sentence for the user, if its file may have been read only in part.
    pub doubt: Option<String>,
}

choices! {
    /// The two kinds of background that a program's colours meet.
    pub enum Side("side") {
        Dark = "dark",
        Light = "light",
    }
}

impl Side {
    pub fn of(palette: &Palette) -> Self {
        if palette.is_light() {
            Self::Light
        } else {
            Self::Dark
        }
    }

    /// The built-in schemes of this side.
    pub fn schemes(self) -> Vec<Scheme> {
        let mut schemes = built_in();
        schemes.retain(|scheme| scheme.side() == self);
        schemes
    }
}

impl Scheme {
    /// Whether it is `other`, from whichever file.
    pub fn is_same(&self, other: &Self) -> bool {
        self.name == other.name && self.palette == other.palette
    }

    pub fn side(&self) -> Side {
        Side::of(&self.palette)
    }
}

pub fn built_in() -> Vec<Scheme> {
    TABLE
        .split("\n\n")
        .skip(1)
        .filter_map(parse_entry)
        .collect()
}

/// Reads one entry of [`TABLE`]: a line with the name and the origin, and then the colours.
fn parse_entry(entry: &str) -> Option<Scheme> {
    let (title, colors) = entry.split_once('\n')?;
    let (name, origin) = title.split_once("  ")?;
    let mut colors = colors.split_whitespace().map(parse_rgb);
    let palette = Palette {
        foreground: colors.next()?,
        background: colors.next()?,
        colors: colors.collect::<Vec<_>>().try_into().ok()?,
    };
    Some(Scheme {
        name: name.to_owned(),
        origin: origin.to_owned(),
        palette,
        doubt: None,
    })
}

fn from_file(file: &Path) -> Result<Scheme, Error> {
    let name = file
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    let (palette, doubt) = files::read(file)?;
    Ok(Scheme {
        name,
        origin: file.display().to_string(),
        palette,
        doubt,
    })
}

/// The scheme of each file in `folder`, or why the file cannot be read.
pub fn in_folder(folder: Option<&Path>) -> Vec<Result<Scheme, Error>> {
    let entries = folder
        .and_then(|folder| folder.read_dir().ok())
        .into_iter()
        .flatten()
        .flatten();
    let mut files: Vec<_> = entries
        .map(|entry| entry.path())
        .filter(|path| path.is_file())
        .collect();
    files.sort();
    files.iter().map(|file| from_file(file)).collect()
}

/// The scheme that has this name, here or in the user's `folder`, or the one in this file.
pub fn find(name: &Path, folder: Option<&Path>) -> Result<Scheme, Error> {
    let wanted = name
        .to_string_lossy()
        .to_lowercase()
        .replace([' ', '_'], "-");
    let user_schemes = in_folder(folder).into_iter().flatten();
    let all: Vec<_> = user_schemes.chain(built_in()).collect();
    match all
        .iter()
        .find(|scheme| scheme.name.to_lowercase().replace([' ', '_'], "-") == wanted)
    {
        Some(scheme) if !name.is_file() => Ok(scheme.clone()),
        None if !name.exists() && !wanted.contains(['/', '.']) => {
            Err(UnknownName::new("scheme", &wanted, all.iter().map(|scheme| &scheme.name)).into())
        }
        _ => from_file(name),
    }
}

//! A picture of a command's output: its file, and what that should hold.

use std::fs;
use std::path::{Path, PathBuf};

use super::output::Output;
use crate::app::markdown::document::links::Link;
use crate::app::markdown::findings::{Home, joined};
use crate::app::text::log::export::{Export, TooLarge};
use crate::app::view::scheme;
use crate::files::read_text;
use crate::files::write::{folder_of, link_target};

const DARK_SCHEME: &str = "catppuccin-mocha";
const LIGHT_SCHEME: &str = "catppuccin-latte";

/// Why a picture cannot be drawn.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the picture is not drawn: it must be a file whose name ends in .svg")]
    NoSvg,
    #[error("the picture is not drawn: its file lies outside the project")]
    Outside,
    #[error("the picture is not drawn: it would be larger than 8 MiB")]
    TooLarge(#[from] TooLarge),
}

/// The file that `url` names in a document of `folder`. A document may be anybody's, so it can only
/// have an SVG below the project's top written, also through a symbolic link.
pub fn file_of(url: &str, folder: &Path, home: &Home) -> Result<PathBuf, Error> {
    let Link::Local { name, .. } = Link::new(url) else {
        return Err(Error::NoSvg);
    };
    let file = joined(home.start_of(&name, folder), Path::new(&name));
    let target = link_target(&file);
    let extension = target.extension().unwrap_or_default();
    let is_other_than_a_file = fs::metadata(&target).is_ok_and(|stat| !stat.is_file());
    if !extension.eq_ignore_ascii_case("svg") || is_other_than_a_file {
        return Err(Error::NoSvg);
    }
    let mut folders = folder_of(&target).ancestors();
    let real = folders.find_map(|folder| dunce::canonicalize(folder).ok());
    let is_direct = target == file || folder_of(&target).is_dir();
    if !is_direct || !real.is_some_and(|real| real.starts_with(&home.top)) {
        return Err(Error::Outside);
    }
    Ok(file)
}

/// An SVG that follows the reader's light or dark theme.
pub fn draw(output: &Output) -> Result<String, Error> {
    let schemes = scheme::built_in();
    let [dark, light] = [DARK_SCHEME, LIGHT_SCHEME].map(|name| {
        let found = schemes.iter().find(|scheme| scheme.name == name);
        found.expect("the scheme is built in").palette
    });
    let mut export = Export::svg_in_both(dark, light);
    for row in &output.0 {
        export.push(row)?;
    }
    Ok(export.finish())
}

/// Whether `file` holds `svg`, whichever line ends git has given it.
pub fn is_current(file: &Path, svg: &str) -> bool {
    read_text(file).is_ok_and(|text| text.lines().eq(svg.lines()))
}

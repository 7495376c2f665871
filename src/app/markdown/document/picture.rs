//! Writing a picture that a document shows.

use std::fs;

use crate::app::os::owner;
use crate::app::problem::Redrawing;
use crate::files::Error;
use crate::files::write::{self, folder_of};

/// Writes the picture, and makes its folder if that is missing.
pub fn redraw(Redrawing { file, svg }: &Redrawing) -> Result<(), Error> {
    fs::create_dir_all(folder_of(file)).map_err(|error| Error::Write(file.clone(), error))?;
    owner::uninterrupted(file, || write::replace(file, svg.as_bytes(), || Ok(())))
}

//! A subcommand's input: a file, or standard input for `-`.

use std::io;
use std::path::{Path, PathBuf};

use encoding_rs::Encoding;

use crate::files;
use crate::files::text::Text;

/// What messages call an input.
pub fn name(input: &Path) -> &Path {
    if input == Path::new("-") {
        Path::new("<stdin>")
    } else {
        input
    }
}

/// The text of a file, or of standard input for `-`.
pub fn read(input: &Path, encoding: Option<&'static Encoding>) -> Result<String, files::Error> {
    Ok(read_as_is(input, encoding)?.into_unix())
}

/// Like `read`, with its returns.
pub fn read_as_is(input: &Path, encoding: Option<&'static Encoding>) -> Result<Text, files::Error> {
    if input == Path::new("-") {
        Text::read_from(io::stdin(), 0, name(input), encoding)
    } else {
        Text::read(input, encoding)
    }
}

/// A file, or standard input for `-`, to read as it comes.
pub fn open(input: &Path) -> Result<Box<dyn io::Read + Send>, files::Error> {
    if input == Path::new("-") {
        return Ok(Box::new(io::stdin()));
    }
    match std::fs::File::open(input) {
        Ok(file) => Ok(Box::new(file)),
        Err(error) => Err(files::Error::Read(input.to_owned(), error)),
    }
}

/// The whole path of `folder`, if it is a folder that can be read.
pub fn folder(folder: &Path) -> Result<PathBuf, files::Error> {
    let root = folder.read_dir().and_then(|_| dunce::canonicalize(folder));
    root.map_err(|error| files::Error::Read(folder.to_owned(), error))
}

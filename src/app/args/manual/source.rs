//! Reading a page's file, with the pages that it includes.

use std::fs::File;
use std::io::{BufReader, Read};
use std::path::{Component, Path, PathBuf};

use super::man::Man;
use super::mdoc::Mdoc;
use super::page::{Error, Paragraph};
use super::roff;
use crate::app::os::compression::Compression;
use crate::files::cause;

const LARGEST_PAGE: usize = 8 << 20;
const MOST_INCLUDES: usize = 32;
pub const ENDINGS: [&str; 5] = [".gz", "", ".bz2", ".xz", ".zst"];

/// The file at `path`, plain or compressed.
pub fn with_ending(path: &Path) -> Option<PathBuf> {
    for ending in ENDINGS {
        let mut file = path.as_os_str().to_owned();
        file.push(ending);
        if Path::new(&file).is_file() {
            return Some(file.into());
        }
    }
    None
}

/// The text of a page below `root`, with the pages that it includes. `includes` counts those.
pub fn source(root: &Path, file: &Path, includes: &mut usize) -> Result<String, Error> {
    let text = decoded(file)?;
    if !text.starts_with(".so ") && !text.contains("\n.so ") {
        return Ok(text);
    }
    let mut whole = String::new();
    for line in text.lines() {
        let Some(target) = line
            .strip_prefix(".so ")
            .map(|target| Path::new(target.trim()))
        else {
            whole.extend([line, "\n"]);
            continue;
        };
        *includes += 1;
        if *includes > MOST_INCLUDES {
            return Err(Error::Endless);
        }
        // A page may not include files from outside the manual.
        let stays_inside = target
            .components()
            .all(|part| matches!(part, Component::Normal(_)));
        let places = [root.join(target), file.with_file_name(target)];
        let places: &[PathBuf] = if stays_inside { &places } else { &[] };
        let Some(found) = places.iter().find_map(|place| with_ending(place)) else {
            return Err(Error::Damaged(format!(
                "it includes {}, which is not a page",
                target.display()
            )));
        };
        whole.extend([&source(root, &found, includes)?, "\n"]);
        if whole.len() > LARGEST_PAGE {
            return Err(Error::TooLarge);
        }
    }
    Ok(whole)
}

fn decoded(file: &Path) -> Result<String, Error> {
    let damaged = |error| Error::Damaged(cause(&error));
    let opened = File::open(file).map_err(damaged)?;
    let extension = file.extension().and_then(|extension| extension.to_str());
    let compression = extension.and_then(Compression::of_extension);
    let reader = match compression {
        Some(compression) => compression.unpack(Box::new(BufReader::new(opened))),
        None => Box::new(opened),
    };
    let mut bytes = Vec::new();
    let read = reader.take(LARGEST_PAGE as u64 + 1).read_to_end(&mut bytes);
    match (read, compression) {
        (Ok(0) | Err(_), Some(compression)) => return Err(Error::Compression(compression.name())),
        (Err(error), None) => return Err(damaged(error)),
        (Ok(_), _) => {}
    }
    if bytes.len() > LARGEST_PAGE {
        return Err(Error::TooLarge);
    }
    let text = crate::files::text::Text::decode(bytes, file, None);
    Ok(text
        .map_err(|_| Error::Damaged("it holds no text".to_owned()))?
        .into_unix())
}

pub fn paragraphs(source: &str) -> Result<Vec<Paragraph>, Error> {
    let is_mdoc = source
        .lines()
        .any(|line| line.starts_with(".Dd") || line == ".Sh NAME");
    let paragraphs = if is_mdoc {
        let mut mdoc = Mdoc::default();
        roff::read(source, &mut mdoc)?;
        mdoc.finish()
    } else {
        let mut man = Man::default();
        roff::read(source, &mut man)?;
        man.finish()
    };
    if paragraphs.is_empty() {
        return Err(Error::Damaged("it is empty".to_owned()));
    }
    Ok(paragraphs)
}

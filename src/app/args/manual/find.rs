//! Finding a program and its page on this machine, and reading the page's source.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};
use std::sync::OnceLock;

use flate2::read::MultiGzDecoder;

use super::entries::Manual;
use super::man::Man;
use super::mdoc::Mdoc;
use super::page::{Error, Paragraph};
use super::roff;
use crate::app::os;
use crate::files::cause;

const LARGEST_PAGE: usize = 8 << 20;
const MOST_INCLUDES: usize = 32;
/// The sections that describe commands.
const SECTIONS: [&str; 3] = ["1", "8", "6"];
const ENDINGS: [&str; 7] = [".gz", "", "ssl.gz", "p.gz", ".bz2", ".xz", ".zst"];

/// A page that is there, and why it gives no manual.
#[derive(Debug, thiserror::Error)]
#[error("The page {} cannot be read: {source}.", .file.display())]
pub struct UnreadablePage {
    file: PathBuf,
    source: Error,
}

/// Where programs and their pages are looked for.
#[derive(Default)]
pub struct Folders {
    programs: Vec<PathBuf>,
    pages: Vec<PathBuf>,
    program_names: OnceLock<BTreeSet<String>>,
}

impl Folders {
    pub fn new(programs: Vec<PathBuf>, pages: Vec<PathBuf>) -> Self {
        Self {
            programs,
            pages,
            program_names: OnceLock::new(),
        }
    }

    /// The folders that `PATH`, `MANPATH` and the locale name. This looks at no file yet.
    pub fn of_environment() -> Self {
        let list = |name| std::env::split_paths(&os::variable(name)).collect::<Vec<_>>();
        let programs = list("PATH");
        let beside_programs = (programs.iter().filter_map(|folder| folder.parent()))
            .flat_map(|prefix| [prefix.join("share/man"), prefix.join("man")]);
        let usual: Vec<_> = beside_programs
            .chain(["/usr/local/share/man", "/usr/share/man"].map(PathBuf::from))
            .collect();
        let mut roots = Vec::new();
        for entry in list("MANPATH") {
            // An empty entry stands for the usual folders.
            if entry.as_os_str().is_empty() {
                roots.extend(usual.clone());
            } else {
                roots.push(entry);
            }
        }
        let languages = languages();
        let mut pages = Vec::new();
        for root in roots {
            let translated = languages.iter().map(|language| root.join(language));
            for folder in translated.chain([root.clone()]) {
                if !pages.contains(&folder) {
                    pages.push(folder);
                }
            }
        }
        Self::new(programs, pages)
    }

    /// The file that a shell would run for `name`.
    pub fn program(&self, name: &str) -> Option<PathBuf> {
        if name.contains('/') {
            let at_home = name
                .strip_prefix("~/")
                .and_then(|below| Some(std::env::home_dir()?.join(below)));
            return Some(at_home.unwrap_or(name.into())).filter(|path| is_executable(path));
        }
        let file = format!("{name}{}", std::env::consts::EXE_SUFFIX);
        // sudo finds programs there that its user's PATH lacks.
        let for_root = ["/usr/sbin", "/sbin"].map(PathBuf::from);
        let folders = self
            .programs
            .iter()
            .chain(&for_root)
            .filter(|folder| folder.is_absolute());
        folders
            .map(|folder| folder.join(&file))
            .find(|path| is_executable(path))
    }

    pub fn program_names(&self) -> &BTreeSet<String> {
        self.program_names.get_or_init(|| {
            let files = self
                .programs
                .iter()
                .flat_map(|folder| folder.read_dir().into_iter().flatten());
            files
                .filter_map(|entry| entry.ok()?.file_name().into_string().ok())
                .collect()
        })
    }

    /// Whether this machine has any pages for commands.
    pub fn has_pages(&self) -> bool {
        let is_filled = |folder: PathBuf| {
            folder
                .read_dir()
                .is_ok_and(|mut entries| entries.next().is_some())
        };
        self.pages.iter().any(|root| is_filled(root.join("man1")))
    }

    /// The manual of `name`, if it has a page.
    pub fn manual(&self, name: &str) -> Option<Result<Manual, UnreadablePage>> {
        let (root, file) = self.page(name)?;
        let page = source(root, &file, &mut 0).and_then(|source| paragraphs(&source));
        Some(
            page.map(Manual::new)
                .map_err(|source| UnreadablePage { file, source }),
        )
    }

    fn page(&self, name: &str) -> Option<(&Path, PathBuf)> {
        let roots: Vec<_> = self.pages.iter().filter(|root| root.is_dir()).collect();
        SECTIONS.iter().find_map(|section| {
            let file = format!("man{section}/{name}.{section}");
            roots
                .iter()
                .find_map(|root| Some((root.as_path(), with_ending(&root.join(&file))?)))
        })
    }
}

/// The folders that may hold translations: `pt_BR` and `pt` for `pt_BR.UTF-8`.
fn languages() -> Vec<String> {
    let mut settings = ["LC_ALL", "LC_MESSAGES", "LANG"]
        .into_iter()
        .map(os::variable);
    let locale = settings
        .find(|setting| !setting.is_empty())
        .unwrap_or_default();
    let cut_at = |marks: &[char]| locale.split(marks).next().unwrap_or_default().to_owned();
    let mut names = vec![
        locale.clone(),
        cut_at(&['.', '@']),
        cut_at(&['.', '@', '_']),
    ];
    names.retain(|name| !matches!(name.as_str(), "" | "C" | "POSIX"));
    names
}

fn is_executable(path: &Path) -> bool {
    path.metadata()
        .is_ok_and(|stat| stat.is_file() && os::may_be_run(&stat))
}

fn with_ending(path: &Path) -> Option<PathBuf> {
    let with = |ending: &str| PathBuf::from([path.as_os_str(), ending.as_ref()].join("".as_ref()));
    ENDINGS.into_iter().map(with).find(|file| file.is_file())
}

/// The text of a page below `root`, with the pages that it includes. `includes` counts those.
fn source(root: &Path, file: &Path, includes: &mut usize) -> Result<String, Error> {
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
        // A page has no business with files outside the manual.
        let stays_inside = target
            .components()
            .all(|part| matches!(part, Component::Normal(_)));
        let places = [root.join(target), file.with_file_name(target)];
        let places: &[PathBuf] = if stays_inside { &places } else { &[] };
        let Some(found) = places.iter().find_map(|place| with_ending(place)) else {
            return Err(Error::Damaged(format!(
                "it includes {}, which is no page",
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
    let reader: Box<dyn Read> = match file.extension().and_then(|ending| ending.to_str()) {
        Some("gz") => Box::new(MultiGzDecoder::new(opened)),
        Some(other @ ("bz2" | "xz" | "zst")) => return Err(Error::Compression(other.to_owned())),
        _ => Box::new(opened),
    };
    let mut bytes = Vec::new();
    reader
        .take(LARGEST_PAGE as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(damaged)?;
    if bytes.len() > LARGEST_PAGE {
        return Err(Error::TooLarge);
    }
    let text = crate::files::text::Text::decode(bytes, file, None);
    Ok(text
        .map_err(|_| Error::Damaged("it holds no text".to_owned()))?
        .into_unix())
}

pub(super) fn paragraphs(source: &str) -> Result<Vec<Paragraph>, Error> {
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

//! A look into the selected file. A worker makes it, and reads a bounded amount.

pub mod comparison;
pub mod notes;
pub mod patch;

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use comparison::Comparison;
use patch::Originals;

use super::versions::{self, NoText};
use super::work::Content;
use crate::app::markdown::flavor;
use crate::app::markdown::layout::{Setting, render};
use crate::app::view::highlight::Language;
use crate::app::view::picture;
use crate::app::view::text::{DiffOptions, Hunk, TextLayout};
use crate::files::text::Text;
use crate::files::write::folder_of;
use crate::markdown::{self, Flavor, Options};

const MOST_BYTES: u64 = 256 << 10;
/// How much of a file's end is kept to tell whether it has only been added to.
const END_BYTES: u64 = 64;

/// Which file to look into, and how.
pub struct Request {
    pub root: PathBuf,
    pub path: PathBuf,
    /// The diff that is wanted instead of the file.
    pub diff: Option<(Comparison, DiffOptions)>,
    pub notes: Option<notes::Wanted>,
    /// How the file ended the last time.
    pub before: Option<End>,
    pub flavor: Option<Flavor>,
    /// Its folder of pictures is the root, or nothing if no pictures are shown.
    pub setting: Setting,
}

/// How a file ends, which tells whether it has only been added to since.
#[derive(Clone)]
pub struct End {
    size: u64,
    bytes: Vec<u8>,
    /// Whether the file is shown from its end.
    pub is_log: bool,
}

/// What there is to show of a file.
pub struct Preview {
    /// The content, or a sentence in its place.
    pub content: Result<TextLayout, NoText>,
    /// The left column of a diff that has two.
    pub beside: TextLayout,
    /// What part of the file it is, if not all of it.
    pub extent: &'static str,
    pub end: Option<End>,
    pub map: Map,
}

/// What the rows of a preview stand for.
#[derive(Default)]
pub struct Map {
    /// The text that its line numbers count, if it shows a text line for line.
    pub text: Option<Arc<str>>,
    /// The hunks of a diff, in order, each with its blocks.
    pub hunks: Vec<(Range<usize>, Hunk)>,
    /// What a patch of a hunk is made from.
    pub originals: Option<Arc<Originals>>,
    /// In order.
    pub notes: Vec<notes::Shown>,
}

impl Preview {
    fn of(content: Result<TextLayout, NoText>) -> Self {
        Self {
            content,
            beside: TextLayout::default(),
            extent: "",
            end: None,
            map: Map::default(),
        }
    }
}

impl Request {
    pub fn answer(&self) -> Preview {
        let (mut preview, hunks) = self.without_notes();
        if let Some(notes) = &self.notes {
            let text = preview.map.text.clone().unwrap_or_else(|| {
                let on_disk = versions::text(&Content::Disk, &self.root.join(&self.path));
                on_disk.unwrap_or_default().into()
            });
            notes.add_to(&mut preview, &text);
        }
        if let Ok(layout) = &preview.content {
            preview.map.hunks = layout.sections().into_iter().zip(hunks).collect();
        }
        preview
    }

    fn without_notes(&self) -> (Preview, Vec<Hunk>) {
        let Some((comparison, options)) = &self.diff else {
            let preview = self.of_content();
            let preview = preview.unwrap_or_else(|error| Preview::of(Err(error.into())));
            return (preview, Vec::new());
        };
        match comparison.diff(&self.root, &self.path, *options) {
            Ok(compared) => {
                let mut preview = Preview::of(Ok(compared.diff.new));
                preview.beside = compared.diff.old;
                preview.map.text = Some(compared.text.into());
                preview.map.originals = compared.originals.map(Arc::new);
                (preview, compared.diff.hunks)
            }
            // git takes UTF-16 for binary too, so only the attempt tells. A picture is shown as it is now.
            Err(NoText::Binary) if let Ok(preview) = self.of_content() => (preview, Vec::new()),
            Err(reason) => (Preview::of(Err(reason)), Vec::new()),
        }
    }

    fn of_content(&self) -> io::Result<Preview> {
        let path = self.root.join(&self.path);
        // It was a file when it was listed. Opening a FIFO that has replaced it would block.
        let stat = path.symlink_metadata()?;
        if stat.is_symlink() {
            return Ok(Preview::of(Err(NoText::Link(path.read_link()?))));
        }
        if !stat.is_file() {
            return Ok(Preview::of(Err(NoText::NoFile)));
        }
        let is_picture = picture::is_picture(&path) && picture::size_of(&path).is_ok();
        if is_picture && self.setting.pictures.is_some() {
            return Ok(Preview::of(Ok(TextLayout::of_picture(path))));
        }
        let (mut file, size) = (File::open(&path)?, stat.len());
        let is_log = !crate::path::is_markdown(&path)
            && (has_log_name(&path) || self.has_only_grown(&mut file, size)?);
        let end = Some(End {
            size,
            bytes: read_end(&mut file, size)?,
            is_log,
        });

        // Whole units of UTF-16 and UTF-32 are read, behind their byte-order mark.
        let start = if is_log {
            size.saturating_sub(MOST_BYTES).next_multiple_of(4)
        } else {
            0
        };
        let mark = read(&mut file, 0, 2)?;
        let mark = if start > 0 && matches!(mark[..], [0xff, 0xfe] | [0xfe, 0xff]) {
            mark
        } else {
            Vec::new()
        };
        let mut bytes = [mark, read(&mut file, start, MOST_BYTES)?].concat();
        if size > MOST_BYTES {
            whole_characters(&mut bytes);
        }
        let kind = binary_kind(&bytes);
        let mut map = Map::default();
        let content = match Text::decode(bytes, &path, None).map(Text::into_unix) {
            Err(_) => Err(NoText::OtherFormat { kind, size }),
            Ok(text) if text.is_empty() => Err(NoText::Empty),
            Ok(text) if let Some(layout) = self.rendered(&text) => Ok(layout),
            Ok(text) if start > 0 => {
                let lines = text.lines().skip(1).map(|line| (0, line));
                Ok(TextLayout::code(lines, Some(Language::of_file(&path))))
            }
            Ok(text) => {
                let layout = TextLayout::numbered(&text, Some(Language::of_file(&path)));
                if size <= MOST_BYTES {
                    map.text = Some(text.into());
                }
                Ok(layout)
            }
        };
        let extent = match (size > MOST_BYTES && content.is_ok(), is_log) {
            (false, _) => "",
            (true, true) => "the last 256K",
            (true, false) => "the first 256K",
        };
        Ok(Preview {
            extent,
            end,
            map,
            ..Preview::of(content)
        })
    }

    /// Whether the file has been added to since the last look, as a log is.
    fn has_only_grown(&self, file: &mut File, size: u64) -> io::Result<bool> {
        let Some(before) = &self.before else {
            return Ok(false);
        };
        if before.is_log {
            return Ok(true);
        }
        let has_grown = before.size > 0 && before.size < size;
        Ok(has_grown && read_end(file, before.size)? == before.bytes)
    }

    /// A Markdown file as a document. One that has notes is shown line for line instead.
    fn rendered(&self, text: &str) -> Option<TextLayout> {
        if !crate::path::is_markdown(&self.path) || self.notes.is_some() {
            return None;
        }
        let options = Options::new(flavor::for_reading(self.flavor, text));
        let tree = markdown::as_ast(text, &flavor::for_terminal(options)).ok()?;
        let root = self.setting.pictures.as_ref();
        let setting = Setting {
            pictures: root.map(|root| folder_of(&root.join(&self.path)).to_owned()),
            ..self.setting.clone()
        };
        Some(render(tree.value, &setting).0)
    }
}

fn read(file: &mut File, start: u64, length: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(length).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// The last bytes of the file as it was when it had this size.
fn read_end(file: &mut File, size: u64) -> io::Result<Vec<u8>> {
    read(file, size.saturating_sub(END_BYTES), size.min(END_BYTES))
}

fn has_log_name(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split('.')
        .skip(1)
        .any(|part| ["log", "out", "err", "jsonl", "ndjson"].contains(&part))
}

/// Drops the halves of UTF-8 characters that a cut has left at either end, which would otherwise
/// make the text look like a legacy code page.
fn whole_characters(bytes: &mut Vec<u8>) {
    let start = bytes
        .iter()
        .take(3)
        .take_while(|&&byte| byte & 0xc0 == 0x80)
        .count();
    let length = match std::str::from_utf8(&bytes[start..]) {
        Ok(text) => text.len(),
        Err(error) if error.error_len().is_none() => error.valid_up_to(),
        Err(_) => return,
    };
    *bytes = bytes[start..start + length].to_vec();
}

fn binary_kind(bytes: &[u8]) -> &'static str {
    const SIGNATURES: [(&[u8], &str); 12] = [
        (b"\x89PNG", "A PNG image"),
        (b"\xff\xd8\xff", "A JPEG image"),
        (b"GIF8", "A GIF image"),
        (b"%PDF", "A PDF document"),
        (b"PK\x03\x04", "A ZIP archive"),
        (b"\x1f\x8b", "A gzip archive"),
        (b"!<arch>", "A static library"),
        (b"\x7fELF", "An ELF program or library"),
        (b"\xcf\xfa\xed\xfe", "A Mach-O program or library"),
        (b"MZ", "A Windows program or library"),
        (b"\0asm", "A WebAssembly module"),
        (b"SQLite format 3", "An SQLite database"),
    ];
    SIGNATURES
        .iter()
        .find(|(start, _)| bytes.starts_with(start))
        .map_or("A binary file", |(_, kind)| kind)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_fifo_that_has_taken_the_place_of_a_file_is_not_opened() {
        let folder = tempfile::tempdir().unwrap();
        let (root, path) = (folder.path().to_owned(), PathBuf::from("pipe"));
        let mut mkfifo = std::process::Command::new("mkfifo");
        let made = crate::deadline::output(mkfifo.arg(root.join(&path)), b"");
        assert!(made.status.success());
        let request = Request {
            root,
            path,
            diff: None,
            notes: None,
            before: None,
            flavor: None,
            setting: Setting::default(),
        };
        assert_eq!(
            request.answer().content.err().unwrap().to_string(),
            "This is no longer a regular file."
        );
    }
}

use std::path::{Path, PathBuf};

use fastrand::Rng;

use super::page::Error;
use super::source::paragraphs;
use super::*;
use crate::rounds::seeds;

fn sample_pages() -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/pages/man1");
    let mut pages: Vec<_> = folder
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    pages.sort();
    pages
}

#[test]
fn another_name_of_a_subcommand_is_no_operand() {
    assert_eq!(
        calls::in_synopsis("t sum|total [file]", "t-sum"),
        ["[file]"]
    );
}

#[test]
fn a_page_that_expands_without_end_is_refused() {
    let doubling: String = (1..60)
        .map(|n| format!(".ds s{n} \\*[s{0}]\\*[s{0}]\n", n - 1))
        .collect();
    let sources = [
        ".de a\n.a\n.a\n..\n.a".to_owned(),
        format!(".ds s0 x\n{doubling}"),
        ".if n ".repeat(9999),
    ];
    for source in sources {
        assert_eq!(paragraphs(&source).err(), Some(Error::Runaway));
    }
}

#[test]
fn a_page_s_shape_tells_whether_it_is_complete_and_its_prose_does_not() {
    let omission = |more: &str| {
        let page = format!(".SH OPTIONS\n.TP\n\\-a\nAll.\n{more}");
        Manual::new(paragraphs(&page).unwrap(), "x").omission
    };
    assert_eq!(omission(""), None);
    assert_eq!(omission(".PP\nAll other options are ignored."), None);
    assert_eq!(
        omission(".SH SYNOPSIS\nx [\\-abcd]"),
        Some(Omission::NoList)
    );
}

#[test]
fn no_mutation_of_a_page_panics_or_keeps_a_control_character() {
    #[rustfmt::skip]
    const PIECES: &[&str] = &[
        "\\", "\\f", "\\(", "\\[", "\\*", "\\n(", "\\$1", "\\c", "\\{", "\\}", "\\s", "\\N'27'", "\\[u001B]", "\x1b", "\"", "'", "é", "日", "[",
        "]", "=", "-", ",", " ", "\n", "\n.", "\n.TP\n", "\n.RS\n", "\n.RE\n", "\n.if ", "\n.ie !", "\n.el ", "\n.de ", "\n.TS\n", "\n.It ", " Xr ", " Xo",
    ];
    let pages: Vec<_> = sample_pages()
        .iter()
        .map(|page| std::fs::read_to_string(page).unwrap())
        .collect();
    let mut random = Rng::with_seed(14);
    for _ in seeds(8000) {
        let mut source = random.choice(&pages).unwrap().clone();
        for _ in 0..random.usize(1..12) {
            let start = source.floor_char_boundary(random.usize(..=source.len()));
            let end = source.floor_char_boundary(start + random.usize(..4));
            source.replace_range(start..end, random.choice(PIECES).unwrap());
        }
        let Ok(page) = paragraphs(&source) else {
            continue;
        };
        let manual = Manual::new(page, "t");
        manual.item("read");
        let is_control = |c: char| c.is_control() && c != '\t';
        assert!(
            !manual
                .page
                .iter()
                .any(|paragraph| paragraph.text().contains(is_control)),
            "{source}"
        );
        crate::app::args::help::read(&source, &["t".to_owned()]);
    }
}

#[test]
#[ignore = "needs the machine's manuals"]
fn every_installed_page_is_read_and_its_options_are_found() {
    let folders = Folders::new(Vec::new(), vec!["/usr/share/man".into()]);
    let (mut read, mut with_options, mut found, mut complete) = (0, 0, 0, 0);
    for entry in Path::new("/usr/share/man/man1").read_dir().unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let name = file.rsplit_once(".1").map_or(&*file, |(name, _)| name);
        let Some(Ok(manual)) = folders.manual(name, name) else {
            continue;
        };
        read += 1;
        if manual
            .page
            .iter()
            .any(|paragraph| paragraph.text().starts_with('-'))
        {
            with_options += 1;
            found += usize::from(!manual.entries.is_empty());
            complete += usize::from(manual.omission.is_none());
        }
    }
    println!("{read} pages, {with_options} with options, found in {found}, complete in {complete}");
    assert!(with_options > 50 && found * 100 >= with_options * 97);
}

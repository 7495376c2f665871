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

/// Each spelling, with `=` if it needs a value and `?` if it may have one.
fn spellings(manual: &Manual) -> String {
    let mark = |name: &Name| match name.takes {
        Takes::Nothing => name.text.clone(),
        Takes::Optional | Takes::Unclear => format!("{}?", name.text),
        Takes::Required | Takes::Two => format!("{}=", name.text),
    };
    manual
        .spellings()
        .map(|(_, name)| mark(name))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn the_help_of_each_common_library_is_read() {
    let clap = "Builds things\n\nUsage: t [OPTIONS] <COMMAND>\n\nCommands:\n  run   Runs it\n\nOptions:\n  \
        -j, --jobs <N>\n          How many\n\n          - one\n\n      --color[=<WHEN>]\n          Tint\n  -v...\n          More";
    let argparse = "usage: t [-h] [-j N]\n         {run} ...\n\npositional arguments:\n  {run}\n    run       Runs it\n\n\
        options:\n  -j N, --jobs N\n              How many\n  --color [WHEN]  Tint\n  -v          More";
    let cobra = "Usage:\n  t [command]\n\nAvailable Commands:\n  run   Runs it\n\nFlags:\n  \
        -j, --jobs int                How many\n      --color string[=\"auto\"]   Tint\n  -v                            More";
    let click = "Usage: t [OPTIONS] COMMAND\n\n  Builds things for you and me.\n\nOptions:\n  -j, --jobs INTEGER  How\n                      \
        many\n  --color [WHEN]      Tint\n  -v                  More\n\nCommands:\n  run  Runs it";
    let commander = "Usage: t [options] [command]\n\nOptions:\n  \x1b[1m-j, --jobs\x1b[0m <n>  How many\n  --color [when]  Tint\n  \
        -v              More\n\nCommands:\n  run|r [options] <file>  Runs it";
    for text in [clap, argparse, cobra, click, commander] {
        let manual = Manual::new(help::paragraphs(text), "t");
        assert_eq!(
            spellings(&manual).replace(" -h", ""),
            "-j= --jobs= --color? -v",
            "{text}"
        );
        assert!(
            manual.option("-j").unwrap().0.text.starts_with("How many"),
            "{text}"
        );
        assert!(manual.has_commands(), "{text}");
        assert_eq!(
            manual.item("run").unwrap().summary.as_deref(),
            Some("Runs it"),
            "{text}"
        );
    }
}

#[test]
fn an_optional_operand_in_lower_case_is_no_subcommand() {
    for usage in [
        "[OPTIONS] [pattern] [path]...",
        "[options] [from] <to>",
        "[name] file",
    ] {
        let text = format!("Usage: t {usage}\n\nOptions:\n  -v  More");
        let manual = Manual::new(help::paragraphs(&text), "t");
        assert!(manual.takes_operands() && !manual.has_commands(), "{usage}");
    }
}

#[test]
fn another_name_of_a_subcommand_is_no_operand() {
    assert_eq!(synopsis::calls("t sum|total [file]", "t-sum"), ["[file]"]);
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
fn a_page_that_leaves_options_to_another_is_not_complete() {
    let page = ".SH OPTIONS\n.TP\n\\-a\nAll.\n";
    assert!(Manual::new(paragraphs(page).unwrap(), "x").is_complete);
    for more in [
        ".PP\nIt takes the same options as ls.",
        ".SH SYNOPSIS\nx [\\-abcd]",
    ] {
        assert!(
            !Manual::new(paragraphs(&format!("{page}{more}")).unwrap(), "x").is_complete,
            "{more}"
        );
    }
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
        Manual::new(help::paragraphs(&source), "t");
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
            complete += usize::from(manual.is_complete);
        }
    }
    println!("{read} pages, {with_options} with options, found in {found}, complete in {complete}");
    assert!(with_options > 50 && found * 100 >= with_options * 97);
}

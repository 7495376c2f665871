//! Random keys, outside changes and orders of delivery never lose text or put it in a wrong file.
//!
//! Each document holds one Greek letter as its marker, and each piece of text that the user types
//! or another program adds is one Chinese character that is used only once. So every character in
//! a file can be traced to where it came from.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use fastrand::Rng;

use super::reading::reading;
use crate::app::cli::tests::{Driver, Request, Step};
use crate::app::terminal::input::Input;
use crate::app::terminal::key::Key;
use crate::rounds::seeds;

const TIME: &str = "02 12:00:00";
const DOCUMENTS: [(&str, char); 3] = [("README", 'α'), ("b", 'β'), ("c", 'γ')];
const KEYS: [&str; 18] = [
    "Ctrl-S",
    "Ctrl-S",
    "] Enter",
    "] Enter",
    "b",
    "b",
    "f Down Enter",
    "3 Enter",
    "x",
    "w",
    "w x w",
    "q",
    "s",
    "s",
    "d",
    "o",
    "r",
    "Esc",
];

fn is_piece(c: char) -> bool {
    ('一'..='龥').contains(&c)
}

fn pieces_in(text: &str) -> BTreeSet<char> {
    text.chars().filter(|&c| is_piece(c)).collect()
}

fn markers_in(text: &str) -> Vec<char> {
    DOCUMENTS
        .iter()
        .map(|(_, marker)| *marker)
        .filter(|&marker| text.contains(marker))
        .collect()
}

/// A run of ordinary typing, wherever the keys may go: letters, signs, `Enter` and `Tab`.
fn type_at_random(app: &mut Driver, random: &mut Rng) {
    // What is typed can become a file's name, and an absolute one would lead out of the folder.
    let printable = || (' '..='~').filter(|&c| c != '/');
    for _ in 0..random.usize(1..12) {
        match random.u8(..23) {
            0..3 => app.press("Enter"),
            3 => app.press("Tab"),
            4 => app.input(Input::InBurst(Key::TAB)),
            5 => app.press("Shift-Tab"),
            6 => app.type_in("-/"),
            7 => app.input(Input::InBurst(Key::ENTER)),
            8 => app.type_in(random.choice(["- ", "1. ", "> ", "|-|"]).unwrap()),
            9 => app.press(random.choice(["Ctrl-G", "Ctrl-V"]).unwrap()),
            10..16 => app.type_in(random.choice(["q", "d", "o", "r", "u", "i", "4"]).unwrap()),
            _ => {
                let c = printable()
                    .nth(random.usize(..printable().count()))
                    .unwrap();
                app.type_in(&c.to_string())
            }
        };
    }
}

/// Plays one random run, and returns what other programs have added, by piece.
fn play(app: &mut Driver, random: &mut Rng) -> BTreeMap<char, char> {
    let mut fresh_pieces = '一'..='龥';
    let mut added_outside = BTreeMap::new();
    let eagerness = random.u8(1..6);
    for _ in 0..random.usize(5..40) {
        if app.has_ended() {
            break;
        }
        let piece = fresh_pieces.next().unwrap();
        match random.u8(..10) {
            0..3 => _ = app.press(&format!("i Ctrl-End {piece} Esc")),
            3 => {
                let (name, marker) = random.choice(DOCUMENTS).unwrap();
                let name = format!("{name}.md");
                let text = format!("{}\n{piece}\n", app.read(&name));
                app.save(&name, TIME, text);
                added_outside.insert(piece, marker);
            }
            _ => _ = app.press(random.choice(KEYS).unwrap()),
        }
        while random.u8(..=eagerness) > 0 && app.do_some_work(random) {}
    }
    // Half of the runs are cut short, as by a signal.
    if random.bool() {
        while app.do_some_work(random) {}
    }
    added_outside
}

/// What the user may expect after a run, judged by the keys and the screens alone.
#[derive(Default)]
struct Expected {
    /// The marker of the document that each piece belongs to.
    owners: BTreeMap<char, char>,

    /// The pieces that the user has asked to save, and has heard no objection to.
    saved: BTreeSet<char>,
    /// The names of the pages that were asked for, and not mentioned since.
    exports: BTreeSet<String>,
    browser_pages: usize,
}

impl Expected {
    fn note(&mut self, before: &Step, after: &Step) {
        let unsaved = pieces_in(&before.unsaved);
        let is_reading = before.screen.contains("? help") && before.screen.contains("rendered");

        let mut key = after.key.map(|key| key.to_string());
        if key.as_deref() == Some("Enter")
            && let Some((_, answer)) = before.screen.split_once("│ ▸ ")
        {
            // In a question, Enter stands for the key of the selected answer.
            key = answer.split(' ').next().map(Into::into);
        }
        match key.as_deref() {
            Some("Ctrl-S") if is_reading => self.saved.extend(unsaved),
            Some("s") if before.screen.contains("Save them") => self.saved.extend(unsaved),
            Some("w") if is_reading => self.browser_pages += 1,
            Some("x") if is_reading => {
                let title = before.screen.lines().nth(1).unwrap();
                let name = title.trim_start_matches(['╭', ' ']).split_once(".md");
                self.exports
                    .extend(name.map(|(name, _)| format!("{name}.html")));
            }
            _ => {}
        }

        let unsaved = pieces_in(&after.unsaved);
        if after.screen.contains("has changed on disk") {
            self.saved.retain(|piece| !unsaved.contains(piece));
        }
        self.exports
            .retain(|page| !after.screen.contains(&format!("{page} exists")));
        for marker in markers_in(&after.unsaved) {
            for &piece in &unsaved {
                self.owners.entry(piece).or_insert(marker);
            }
        }
    }
}

/// Three documents that link to each other in a ring, with the first one open.
fn project() -> Driver {
    let mut app = Driver::new();
    for (index, (name, marker)) in DOCUMENTS.iter().enumerate() {
        let (next, _) = DOCUMENTS[(index + 1) % DOCUMENTS.len()];
        app.save(
            &format!("{name}.md"),
            TIME,
            format!("{marker} [next]({next}.md)\n\n"),
        );
    }
    app.hold().press("4");
    app
}

/// Runs the keys of one seed, and says what went wrong.
fn check(seed: u64) -> Result<(), String> {
    let mut app = project();
    let added_outside = play(&mut app, &mut Rng::with_seed(seed));
    let left = app.end();

    let mut expected = Expected {
        owners: added_outside,
        ..Expected::default()
    };
    for pair in app.steps.windows(2) {
        expected.note(&pair[0], &pair[1]);
    }

    let mut on_disk = BTreeSet::new();
    for path in app
        .root
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let text = fs::read_to_string(&path).unwrap();
        let (name, stem) = (
            path.file_name().unwrap().display(),
            path.file_stem().unwrap(),
        );
        let own = DOCUMENTS.iter().find(|(document, _)| stem == *document);
        let markers = markers_in(&text);
        if markers.len() != 1 || own.is_some_and(|(_, marker)| *marker != markers[0]) {
            return Err(format!("{name} holds the text of {markers:?}"));
        }
        for piece in pieces_in(&text) {
            if expected.owners.get(&piece) != Some(&markers[0]) {
                return Err(format!("{name} holds {piece}, which was typed elsewhere"));
            }
        }
        if path.extension().is_none_or(|extension| extension != "html") {
            on_disk.extend(pieces_in(&text));
        }
    }

    let recovered = pieces_in(&left.recovery_copy);
    let given_up = pieces_in(&app.copies().concat());
    for piece in expected
        .owners
        .keys()
        .filter(|piece| !on_disk.contains(piece))
    {
        if given_up.contains(piece) {
            continue;
        }
        if !recovered.contains(piece) {
            return Err(format!("{piece} is lost"));
        }
        if expected.saved.contains(piece) && !left.failures.concat().contains("was not saved") {
            return Err(format!(
                "{piece} was to be saved, and is only in the recovery copy"
            ));
        }
    }
    for page in &expected.exports {
        if !app.root.join(page).exists() && !left.failures.concat().contains(page) {
            return Err(format!("{page} was neither written nor reported"));
        }
    }
    let opened = app
        .requests
        .iter()
        .filter(|request| matches!(request, Request::Browse(_)));
    let opened = opened.count();
    if opened != expected.browser_pages {
        return Err(format!(
            "{opened} of {} pages reached the browser",
            expected.browser_pages
        ));
    }
    Ok(())
}

#[test]
fn no_text_is_lost_or_misplaced_and_no_write_is_dropped() {
    let rounds = seeds(200).end;
    let mut faults = Vec::new();
    for seed in 0..rounds {
        if let Err(fault) = check(seed) {
            faults.push(format!("seed {seed}: {fault}"));
        }
    }
    assert!(
        faults.is_empty(),
        "{} of {rounds} runs failed:\n{}",
        faults.len(),
        faults.join("\n")
    );
}

#[test]
fn no_run_of_ordinary_typing_in_any_pane_destroys_text() {
    let rounds = seeds(100).end;
    let mut pieces_checked = 0;
    for seed in 0..rounds {
        let mut random = Rng::with_seed(seed);
        let mut app = project();
        let mut written = BTreeSet::new();
        for piece in ('一'..='龥').take(12) {
            match random.u8(..10) {
                0..3 => _ = app.press(&format!("Esc F4 i {piece}")),
                3 => {
                    // With a job under way, no program could tell which of two writes came first.
                    app.do_all_work();
                    app.save(
                        "README.md",
                        TIME,
                        format!("{}{piece}\n", app.read("README.md")),
                    );
                    app.press("F4 Ctrl-S");
                    written.insert(piece);
                }
                4 => _ = app.press(random.choice(["F1", "F2", "F3"]).unwrap()),
                5..7 => _ = app.press("Esc"),
                _ => {}
            }
            type_at_random(&mut app, &mut random);
            while random.u8(..4) > 0 && app.do_some_work(&mut random) {}
        }
        while app.do_some_work(&mut random) {}

        let mut kept = app.end().recovery_copy + &app.copies().concat();
        for file in ignore::WalkBuilder::new(&app.root)
            .standard_filters(false)
            .build()
            .flatten()
        {
            kept += &fs::read_to_string(file.path()).unwrap_or_default();
        }
        written.extend(app.steps.iter().flat_map(|step| pieces_in(&step.unsaved)));
        let kept = pieces_in(&kept);
        assert!(
            written.is_subset(&kept),
            "seed {seed} lost {:?}",
            written.difference(&kept)
        );
        pieces_checked += written.len() as u64;
    }
    assert!(pieces_checked > rounds, "too few runs have typed anything");
}

/// Keys that may move text and add to it, but must not take any away.
const HARMLESS: [&str; 26] = [
    "Enter",
    "Enter",
    "Tab",
    "Tab",
    "Shift-Tab",
    "Space",
    "-",
    "|",
    "Up",
    "Down",
    "Down",
    "Right",
    "End",
    "Home",
    "Ctrl-V",
    "Shift-Down Tab Left",
    "Shift-Up Shift-Home Shift-Tab Right",
    "Shift-End Ctrl-X Down Ctrl-V",
    "Ctrl-Shift-End Ctrl-X Ctrl-Home Ctrl-V",
    "Shift-PgUp Ctrl-X Ctrl-V Ctrl-V",
    "Ctrl-Shift-Left Ctrl-Shift-Left x Ctrl-_",
    "Shift-Down Backspace Ctrl-_",
    "Ctrl-G a Up Esc",
    "Ctrl-G a Tab a a Enter Down Enter Esc",
    "Ctrl-G - Tab * Ctrl-R Ctrl-G Esc",
    "Ctrl-G Space Ctrl-R Esc",
];

/// Lists, quotes, tables and code, with a piece in each of their texts.
fn random_document(random: &mut Rng) -> String {
    let blocks = [
        "- @ a\n  1. @\n  2. \n- [x] @",
        "> @ a\n> - @\n>",
        "|@|@ a|\n|-|:-:|\n|@\\|@|`@|@`|@|\n@|",
        "> @|@\n> -|-\n> @",
        "```\n- @ a\n@|@\n-|-\n```",
        "\t@ a @",
    ];
    let mut pieces = '一'..='龥';
    let mut text = String::new();
    for _ in 0..4 {
        for c in random.choice(blocks).unwrap().chars() {
            text.push(if c == '@' { pieces.next().unwrap() } else { c });
        }
        text += random.choice(["\n", "\n\n"]).unwrap();
    }
    text
}

#[test]
fn the_editors_keys_lose_no_text_and_each_is_one_step_of_undo() {
    for seed in seeds(400) {
        let mut random = Rng::with_seed(seed);
        let original = random_document(&mut random);
        let mut app = reading(&original);
        app.press("i");
        let text_of = |app: &Driver| match app.unsaved() {
            unsaved if unsaved.is_empty() => original.clone(),
            unsaved => unsaved,
        };
        for _ in 0..30 {
            let keys = random.choice(HARMLESS).unwrap();
            let before = text_of(&app);
            app.resize(random.u16(1..100), random.u16(1..30));
            let after = text_of(app.press(keys));
            let place = format!("seed {seed}, {keys}:\n{before}\n---\n{}", app.text());
            assert_eq!(pieces_in(&after), pieces_in(&original), "{place}");
            // Typed characters are undone a word at a time.
            if after != before && keys.len() > 1 && keys != "Space" && !keys.contains(' ') {
                assert_eq!(text_of(app.press("Ctrl-_")), before, "{place}");
                assert_eq!(text_of(app.press("Ctrl-R")), after, "{place}");
            }
        }
        app.resize(80, 24);
        while !app.press("Ctrl-_").text().contains("Nothing to undo") {}
        assert_eq!(text_of(&app), original, "seed {seed}");
    }
}

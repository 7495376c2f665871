use std::fs;
use std::ops::Range;

use tempfile::TempDir;

use super::*;

const TEXT: &str = "fn a() {\n    one();\n}\n\nfn b() {\n    two();\n}\n";

fn store() -> (TempDir, Store) {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::in_folder(&folder.path().join("state"));
    (folder, store)
}

fn note(id: &str, lines: Range<usize>, quote: &str) -> Note {
    Note {
        id: id.to_owned(),
        file: "/project/a.rs".into(),
        text: format!("On {id}"),
        lines,
        quote: quote.to_owned(),
        source: String::new(),
    }
}

fn edit(store: &Store, edit: Edit) -> Vec<Note> {
    let notes = store.edit("/project".as_ref(), edit).unwrap();
    let lists = notes.by_file.into_values();
    lists.flat_map(Arc::unwrap_or_clone).collect()
}

fn add(store: &Store, note: Note) -> Note {
    edit(store, Edit::Add(note, TEXT.into())).pop().unwrap()
}

/// Where a note is in a text, such as `2-3` or `2 outdated`.
fn place(store: &Store, note: &Note, text: &str) -> String {
    let found = Finder::new(store, text).find(note);
    found.numbers() + if found.is_outdated { " outdated" } else { "" }
}

#[test]
fn a_note_follows_its_lines_and_is_outdated_when_they_change_or_go() {
    let (_folder, store) = store();
    let note = add(&store, note("b", 4..6, "fn b() {\n    two();"));
    let moved_up = "fn b() {\n    two();\n}\n\nfn a() {\n    one();\n}\n";
    for (text, expected) in [
        (TEXT, "5-6"),
        (&format!("use x;\n\n{TEXT}"), "7-8"),
        (&TEXT.replace("    one();\n", ""), "4-5"),
        (moved_up, "1-2"),
        (
            &format!("use x;\n{}", TEXT.replace("two", "2")),
            "6-7 outdated",
        ),
        (
            &TEXT.replace("    two", "    log();\n    two"),
            "5-7 outdated",
        ),
        ("", "1 outdated"),
    ] {
        assert_eq!(place(&store, &note, text), expected, "{text}");
    }
}

#[test]
fn a_note_does_not_move_to_a_twin_of_its_line() {
    let (_folder, store) = store();
    let note = add(&store, note("end of b", 6..7, "}"));
    assert_eq!(place(&store, &note, &format!("// x\n{TEXT}")), "8");
    assert_eq!(
        place(&store, &note, "fn a() {\n    one();\n}\n"),
        "3 outdated"
    );
}

#[test]
fn a_note_on_removed_lines_is_outdated_when_they_are_back() {
    let (_folder, store) = store();
    let note = add(&store, note("gap", 2..2, "    check();"));
    assert_eq!(place(&store, &note, TEXT), "3");
    assert_eq!(place(&store, &note, &format!("use x;\n{TEXT}")), "4");
    let restored = TEXT.replace("one();", "one();\n    check();");
    assert_eq!(place(&store, &note, &restored), "3 outdated");
}

#[test]
fn without_the_earlier_text_a_note_finds_a_quote_that_is_there_once() {
    let (folder, store) = store();
    let [unique, common] = [note("1", 5..6, "    two();"), note("2", 2..3, "}")];
    let [unique, common] = [unique, common].map(|note| add(&store, note));
    fs::remove_dir_all(folder.path().join("state/notes")).unwrap();
    let text = format!("use x;\n{TEXT}");
    assert_eq!(place(&store, &unique, &text), "7");
    assert_eq!(place(&store, &common, &text), "3 outdated");
}

#[test]
fn format_1_opens() {
    let (folder, store) = store();
    fs::create_dir(folder.path().join("state")).unwrap();
    let note = r#"{"id":"7","path":"/project/a.rs","line":5,"lines":2,"text":"Why?","quote":"a\nb","source":"0f"}"#;
    let file = format!(r#"{{"version":1,"notes":[],"removed":[[{note}]]}}"#);
    fs::write(store.path(), file).unwrap();
    let expected = Note {
        text: "Why?".to_owned(),
        source: "0f".to_owned(),
        ..self::note("7", 4..6, "a\nb")
    };
    assert_eq!(edit(&store, Edit::Restore), [expected]);
    let written = fs::read_to_string(store.path()).unwrap();
    assert_eq!(
        written,
        format!("{{\"version\":1,\"notes\":[{note}],\"removed\":[]}}\n")
    );
}

#[test]
fn a_damaged_or_newer_store_is_never_overwritten() {
    let (_folder, store) = store();
    let first = add(&store, note("a", 0..1, "fn a() {"));
    let whole = fs::read_to_string(store.path()).unwrap();
    for (text, cause) in [
        ("", "damaged"),
        (&whole[..whole.len() / 2], "damaged"),
        (&whole.replace("\"line\":1", "\"line\":0"), "damaged"),
        (&whole.replace(&first.source, "../seen.json"), "damaged"),
        (
            &whole.replace("\"version\":1", "\"version\":2"),
            "newer release",
        ),
    ] {
        fs::write(store.path(), text).unwrap();
        let error = store.edit("/".as_ref(), Edit::Rewrite(first.clone()));
        assert!(error.unwrap_err().to_string().contains(cause), "{text}");
        assert_eq!(fs::read_to_string(store.path()).unwrap(), text);
    }
}

#[test]
fn copies_that_write_at_once_lose_no_note() {
    let (_folder, store) = store();
    std::thread::scope(|scope| {
        for number in 0..20 {
            let store = &store;
            scope.spawn(move || add(store, note(&number.to_string(), 0..1, "fn a() {")));
        }
    });
    assert_eq!(store.load("/project".as_ref()).unwrap().count(), 20);
    assert_eq!(store.load("/proj".as_ref()).unwrap().count(), 0);
}

#[test]
fn an_edit_brings_back_a_note_that_another_copy_has_removed_and_undo_does_not_double_it() {
    let (_folder, store) = store();
    let mut note = add(&store, note("a", 0..1, "fn a() {"));
    assert_eq!(edit(&store, Edit::Remove(vec!["a".to_owned()])), []);
    note.text = "Later words".to_owned();
    assert_eq!(edit(&store, Edit::Rewrite(note.clone())), [note.clone()]);
    assert_eq!(edit(&store, Edit::Restore), [note]);
}

#[test]
fn the_text_of_a_file_goes_with_the_last_note_that_is_forgotten() {
    let (folder, store) = store();
    let texts = || {
        folder
            .path()
            .join("state/notes")
            .read_dir()
            .unwrap()
            .count()
    };
    for number in 0..=100 {
        let text = if number == 0 { "first" } else { "later" };
        edit(&store, Edit::Add(note("a", 0..1, text), text.into()));
        assert_eq!(texts(), if number == 0 { 1 } else { 2 });
        edit(&store, Edit::Remove(vec!["a".to_owned()]));
    }
    assert_eq!(texts(), 1);
}

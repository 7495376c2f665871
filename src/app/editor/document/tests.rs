use std::fs;
use std::sync::Arc;

use super::saving::{SaveJob, Saving};
use super::*;

/// A document that has read a file with this text.
fn opened(folder: &tempfile::TempDir, name: &str, text: &str) -> Document {
    let path = folder.path().join(name);
    fs::write(&path, text).unwrap();
    let mut document = Document::new(Origin::File(path), Format::Markdown);
    document.file_changed();
    let read = document.read_job().unwrap();
    assert!(document.finish_read(read()));
    document
}

fn start_save(document: &mut Document) -> SaveJob {
    document
        .save(document.name().to_owned(), IfExists::Ask)
        .unwrap()
}

#[test]
fn the_result_of_a_save_is_taken_by_its_own_document_alone() {
    let folder = tempfile::tempdir().unwrap();
    let mut first = opened(&folder, "a.md", "a");
    let mut second = opened(&folder, "b.md", "b");
    assert!(!second.finish_save(start_save(&mut first).run()));
    assert_eq!(second.name(), folder.path().join("b.md"));
    assert!(!second.is_dirty());
}

#[test]
fn a_read_from_before_a_save_does_not_bring_the_old_text_back() {
    let folder = tempfile::tempdir().unwrap();
    let mut document = opened(&folder, "a.md", "old");
    document.file_changed();
    let early = document.read_job().unwrap()();
    document.edit(Command::Insert("new "));
    let saved = start_save(&mut document).run();
    assert!(document.finish_save(saved));
    assert!(!document.finish_read(early));
    assert_eq!(**document.text(), "new old");
}

#[test]
fn text_that_is_typed_during_a_save_stays_unsaved() {
    let folder = tempfile::tempdir().unwrap();
    let mut document = opened(&folder, "a.md", "");
    document.edit(Command::Insert("one"));
    let job = start_save(&mut document);
    assert!(document.save("other.md".into(), IfExists::Ask).is_none());
    document.edit(Command::Insert(" two"));
    document.finish_save(job.run());
    assert_eq!(fs::read_to_string(document.name()).unwrap(), "one");
    assert!(document.is_dirty());
}

#[test]
fn a_conflict_is_left_by_overwriting_or_by_taking_the_other_text() {
    let folder = tempfile::tempdir().unwrap();
    let copies = Copies(Some(folder.path().join("state")));
    let in_conflict = |name| {
        let mut document = opened(&folder, name, "old");
        document.edit(Command::Insert("my "));
        fs::write(document.name(), "theirs").unwrap();
        let result = start_save(&mut document).run();
        document.finish_save(result);
        assert!(matches!(document.saving(), Saving::Conflict(_)));
        document
    };

    let mut document = in_conflict("a.md");
    let result = document.overwrite(&copies).unwrap().run();
    assert_eq!(
        fs::read_to_string(&copies.list()[0].path).unwrap(),
        "theirs"
    );
    document.finish_save(result);
    assert_eq!(fs::read_to_string(document.name()).unwrap(), "my old");

    let mut document = in_conflict("b.md");
    document.take_theirs();
    assert_eq!(**document.text(), "theirs");
    assert!(!document.is_dirty() && document.overwrite(&copies).is_none());
}

#[test]
fn the_version_changes_with_the_text_and_not_with_the_cursor() {
    let mut document = Document::new(Origin::Piped(Arc::new("text".into())), Format::Markdown);
    let before = document.version();
    document.edit(Command::MoveTo(2));
    assert_eq!(document.version(), before);
    document.edit(Command::Insert("x"));
    assert!(!document.has_all_edits_in(before));
}

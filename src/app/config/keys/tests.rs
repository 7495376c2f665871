use super::PaneId::{Args, Colors, Markdown, Text, Today};
use super::Scope::{Always, Browsing, Cover, Diff, Editor, Pager, Pane, Search};
use super::*;

const COLORS: &[Scope] = &[Pane(Colors), Browsing, Always];
const ARGS: &[Scope] = &[Pane(Args), Browsing, Always];
const DIFF: &[Scope] = &[Cover, Diff, Pager, Pane(Today), Browsing, Always];
const DOCUMENT: &[Scope] = &[Pane(Markdown), Pager, Browsing, Always];
const EDITOR: &[Scope] = &[Editor, Pane(Markdown), Always];
const LOG: &[Scope] = &[Pane(Text), Pager, Browsing, Always];

fn key(name: &str) -> Key {
    name.parse().unwrap()
}

/// The keymap of a config file with these lines.
fn keymap(lines: &[(&str, &str)]) -> Keymap {
    let mut keymap = Keymap::default();
    for (name, own) in lines {
        keymap.rebind(name, &[key(own)]).unwrap();
    }
    keymap
}

fn meaning(keymap: &Keymap, name: &str, view: &[Scope]) -> Option<Action> {
    keymap.keyboard(view).action(key(name))
}

fn searching(view: &[Scope]) -> Vec<Scope> {
    [&[Search], view].concat()
}

#[test]
fn every_default_key_is_read_and_written_the_same() {
    for entry in Keymap::default().0 {
        let written: Vec<_> = entry.keys().iter().map(Key::to_string).collect();
        assert_eq!(written.join(" "), entry.binding.keys);
    }
}

#[test]
fn on_a_mac_where_alt_types_a_character_each_first_key_works() {
    for section in Keymap::default().sections() {
        for row in section.rows {
            assert!(!row.keys[0].starts_with("Alt"), "{}", row.help);
        }
    }
}

#[test]
fn no_key_has_two_meanings_in_one_place() {
    let Keymap(entries) = Keymap::default();
    let mut shared = Vec::new();
    for (index, a) in entries.iter().enumerate() {
        for b in &entries[index + 1..] {
            let are_rivals = a.scope.clashes_with(b.scope) && a.binding.action != b.binding.action;
            if are_rivals && a.keys().iter().any(|key| b.keys().contains(key)) {
                shared.push([a.binding.name, b.binding.name]);
            }
        }
    }
    // In a text the pager has these two keys, and in a list it has not.
    assert_eq!(shared, [["search", "find"], ["next_page", "open"]]);
}

#[test]
fn each_other_name_is_a_name_and_stands_for_one() {
    let Keymap(entries) = Keymap::default();
    for other in OTHER_NAMES {
        for name in [other.name, other.action] {
            assert!(
                entries.iter().any(|entry| entry.binding.name == name),
                "{name}"
            );
        }
    }
}

#[test]
fn tab_indents_in_the_editor_unless_the_config_has_taken_it() {
    let own = keymap(&[("indent", "Tab")]);
    assert_eq!(meaning(&own, "Tab", EDITOR), Some(Action::Indent));
    assert_eq!(meaning(&own, "Tab", DOCUMENT), Some(Action::NextPane));
    let own = keymap(&[("next_pane", "Tab")]);
    assert_eq!(meaning(&own, "Tab", EDITOR), Some(Action::NextPane));
}

#[test]
fn alt_gr_types_its_character() {
    use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
    let held = KeyModifiers::CONTROL | KeyModifiers::ALT;
    let key = Key::from(KeyEvent::new(KeyCode::Char('@'), held));
    assert_eq!(key.typed(), Some('@'));
}

#[test]
fn n_is_the_next_match_only_while_there_is_a_search() {
    let own = Keymap::default();
    for (view, action) in [
        (DIFF, Action::NextUnseen),
        (DOCUMENT, Action::NextChange),
        (LOG, Action::NextProblem),
    ] {
        assert_eq!(meaning(&own, "n", view), Some(action));
        assert_eq!(
            meaning(&own, "n", &searching(view)),
            Some(Action::NextMatch)
        );
    }
}

#[test]
fn a_released_name_sets_the_keys_that_it_set_and_no_others() {
    let own = keymap(&[
        ("next_notation", "x"),
        ("snippet", "z"),
        ("back", "p"),
        ("quit", "Q"),
    ]);
    assert_eq!(meaning(&own, "x", COLORS), Some(Action::NextNotation));
    assert_eq!(meaning(&own, "x", LOG), Some(Action::NextProblem));
    assert_eq!(meaning(&own, "x", &searching(LOG)), Some(Action::NextMatch));
    assert_eq!(meaning(&own, "n", &searching(LOG)), None);
    assert_eq!(
        meaning(&own, "x", &searching(DOCUMENT)),
        Some(Action::Export)
    );
    assert_eq!(
        meaning(&own, "n", &searching(DOCUMENT)),
        Some(Action::NextMatch)
    );
    assert_eq!(meaning(&own, "z", LOG), Some(Action::ListSequences));
    assert_eq!(meaning(&own, "p", ARGS), Some(Action::BackToDocument));
    assert_eq!(meaning(&own, "Q", DIFF), Some(Action::Close));
    assert_eq!(meaning(&own, "q", DIFF), None);
}

#[test]
fn a_name_takes_no_key_in_a_pane_that_it_was_not_written_for() {
    for lines in [
        &[("next_match", "d")][..],
        &[("next_match", "d"), ("diff", "d")],
        &[("diff", "d"), ("next_match", "d")],
    ] {
        let own = keymap(lines);
        assert_eq!(meaning(&own, "d", DIFF), Some(Action::Diff));
        assert_eq!(meaning(&own, "d", DOCUMENT), Some(Action::NextChange));
    }
    let own = keymap(&[("wrap", "w"), ("follow", "x"), ("export", "x")]);
    assert_eq!(meaning(&own, "w", LOG), Some(Action::Wrap));
    assert_eq!(meaning(&own, "w", DOCUMENT), Some(Action::Browser));
    assert_eq!(meaning(&own, "x", DOCUMENT), Some(Action::Export));
}

#[test]
fn a_key_that_the_config_has_taken_stays_taken_where_it_is_a_new_default() {
    let own = keymap(&[
        ("help", "!"),
        ("export", "W"),
        ("colors", "5"),
        ("mine", "}"),
    ]);
    assert_eq!(meaning(&own, "!", DOCUMENT), Some(Action::Help));
    assert_eq!(meaning(&own, "W", DOCUMENT), Some(Action::Export));
    assert_eq!(meaning(&own, "W", LOG), Some(Action::Wrap));
    assert_eq!(meaning(&own, "5", LOG), Some(Action::Show(Colors)));
    assert_eq!(meaning(&own, "}", DIFF), Some(Action::Mine));
}

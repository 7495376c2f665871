//! What is drawn, and what is refused.

use super::{Error, Mistake, draw};
use crate::app::view::display;

fn drawn(source: &str, width: usize) -> String {
    let lines = draw(source, width).unwrap_or_else(|error| panic!("{error}: {source}"));
    lines.join("\n")
}

#[track_caller]
fn assert_shows(source: &str, texts: &[&str]) {
    let drawing = drawn(source, 100);
    for text in texts {
        assert!(drawing.contains(text), "no {text:?} in\n{drawing}");
    }
}

#[test]
fn a_label_is_shown_as_its_text_whatever_it_holds() {
    assert_shows(
        "sequenceDiagram\nA->>B: <nil> _a_b_ *p* #35;1&nbsp;x\nB--)A: say \"hi\"",
        &["<nil> _a_b_ *p* #1 x", "say \"hi\""],
    );
    assert_shows(
        "graph TD\na[\"Vec<T> [0]\"] -->|\"a|b\"| b(\"`**big** _step_`\")",
        &["Vec<T> [0]", "a|b", "│ big step │"],
    );
    assert_shows(
        "erDiagram\nc[Cabin] {}\nc }o--|| Ship : in\nShip { int id PK \"own key\" }",
        &["Cabin", "0..*", "int  id  PK  own key"],
    );
    assert_shows(
        "---\ntitle: Parts\n---\nclassDiagram\nclass Bag~T~ {\n+all() List~List~T~~\n}",
        &["Parts", "Bag<T>", "+all() List<List<T>>"],
    );
}

#[test]
fn what_the_layout_has_no_room_for_stands_below_the_drawing() {
    let loops = "stateDiagram\nIdle --> Idle: tick\nIdle --> Idle: tock";
    assert_shows(loops, &["tick", "\nIdle ─► Idle: tock"]);
    let name = "a slice whose name is longer than thirty columns";
    assert_shows(&format!("pie\n\"{name}\": 1"), &[&format!("\n(1) {name}")]);
}

#[test]
fn a_word_that_is_too_long_for_its_box_also_stands_whole_below() {
    let source = "sequenceDiagram\nWindmillMaintenanceScheduler->>Mill: grease";
    assert!(drawn(source, 100).ends_with("\nBroken over rows: WindmillMaintenanceScheduler"));
    let source = "sequenceDiagram\nwindmill.maintenance.scheduler->>Mill: grease";
    assert!(!drawn(source, 100).contains("Broken"));
}

#[test]
fn a_drawing_is_turned_and_wrapped_to_fit_without_breaking_a_word() {
    let source = "flowchart LR\na[Internationalisation of all texts] --> Card --> Spin --> Weave";
    assert_eq!(drawn(source, 100).lines().count(), 4);
    let narrow = drawn(source, 26);
    assert!(
        narrow.lines().all(|line| display::width(line) <= 26),
        "{narrow}"
    );
    assert!(narrow.contains("Internationalisation"), "{narrow}");
}

#[test]
fn a_mistake_is_named_with_its_line() {
    let misspelt = Mistake::MisspeltKind {
        written: "sequencediagram".into(),
        meant: "sequenceDiagram",
    };
    let cases = [
        ("%% one\nsequencediagram", misspelt.at(2)),
        (
            "graph TD\n\na[run (twice)]",
            Mistake::NeedsQuotes('(').at(3),
        ),
        (
            "graph TD\na[open --> b\nb --> c[x]",
            Mistake::Unclosed("[".into()).at(2),
        ),
        ("graph TD\na -> b", Mistake::ShortArrow.at(2)),
        ("graph TD\na -->", Mistake::LooseArrow.at(2)),
        (
            "graph TD\nsubgraph s\na",
            Mistake::Unclosed("subgraph".into()).at(2),
        ),
        ("sequenceDiagram\nA->>B hello", Mistake::NoColon.at(2)),
        (
            "sequenceDiagram\nopt\nelse\nend",
            Mistake::Stray("else".into()).at(3),
        ),
        ("graph TD\na --> b c", Error::NotUnderstood(2)),
        (
            "packet-beta\n0-999999999: \"x\"",
            Error::OtherKind("packet-beta".into()),
        ),
    ];
    for (source, error) in cases {
        assert_eq!(draw(source, 80), Err(error), "{source}");
    }
}

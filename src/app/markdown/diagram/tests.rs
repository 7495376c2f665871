//! What is drawn, and what is refused.

use std::time::Instant;

use fastrand::Rng;

use super::fit::Bounds;
use super::size::MOST_CELLS;
use super::{Error, SyntaxError, draw, read};
use crate::app::view::display;
use crate::rounds::seeds;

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
    let misspelt = SyntaxError::MisspeltKind {
        written: "sequencediagram".into(),
        meant: "sequenceDiagram",
    };
    let cases = [
        ("%% one\nsequencediagram", misspelt.at(2)),
        (
            "graph TD\n\na[run (twice)]",
            SyntaxError::NeedsQuotes('(').at(3),
        ),
        (
            "graph TD\na[open --> b\nb --> c[x]",
            SyntaxError::Unclosed("[".into()).at(2),
        ),
        ("graph TD\na -> b", SyntaxError::ShortArrow.at(2)),
        ("graph TD\na -->", SyntaxError::LooseArrow.at(2)),
        (
            "graph TD\nsubgraph s\na",
            SyntaxError::Unclosed("subgraph".into()).at(2),
        ),
        ("sequenceDiagram\nA->>B hello", SyntaxError::NoColon.at(2)),
        (
            "sequenceDiagram\nopt\nelse\nend",
            SyntaxError::Stray("else".into()).at(3),
        ),
        ("graph TD\na --> b c", Error::NotUnderstood(2)),
        (
            "gantt\nexcludes weekends\na : 2020-01-01, 9999999999999d",
            Error::NotUnderstood(3),
        ),
        (
            "packet-beta\n0-999999999: \"x\"",
            Error::OtherKind("packet-beta".into()),
        ),
    ];
    for (source, error) in cases {
        assert_eq!(draw(source, 80), Err(error), "{source}");
    }
}

fn all_to_all(count: usize) -> String {
    let names = |letter| Vec::from_iter((0..count).map(|number| format!("{letter}{number}")));
    format!(
        "graph TD\n{} --> {}",
        names('a').join(" & "),
        names('b').join(" & ")
    )
}

#[test]
fn a_diagram_that_would_take_too_much_memory_is_refused_before_its_layout() {
    let repeated = |count, line: fn(usize) -> String| String::from_iter((0..count).map(line));
    let many_nodes = format!("graph TD\n{}", repeated(501, |n| format!("n{n};")));
    assert_eq!(draw(&many_nodes, 80), Err(Error::TooMany));
    assert_eq!(draw(&all_to_all(30), 80), Err(Error::TooMany));

    let wide = "w".repeat(9000);
    let too_large = [
        all_to_all(22),
        format!(
            "sequenceDiagram\n{}",
            repeated(390, |n| format!("p{n}->>p{}: m\n", n + 1))
        ),
        format!(
            "classDiagram\nA : {wide}\n{}",
            repeated(390, |n| format!("A : m{n}\n"))
        ),
        format!(
            "gitGraph\nbranch {wide}\n{}",
            repeated(190, |n| format!("branch b{n}\ncommit\n"))
        ),
        format!(
            "timeline\n{wide} : a\n{}",
            repeated(390, |n| format!("{n} : e\n"))
        ),
    ];
    for source in too_large {
        assert_eq!(draw(&source, 80), Err(Error::TooLarge), "{source:.40}");
    }
}

/// Whether any spelling of a diagram is small enough to be laid out.
fn is_accepted(source: &str) -> bool {
    let diagram = read(source).unwrap();
    let is_small = |spelling| diagram.estimated_size(spelling, 100).cells() <= MOST_CELLS;
    diagram.spellings().iter().any(is_small)
}

#[test]
fn a_long_chain_and_a_large_tree_are_not_too_large() {
    for (count, parent) in [
        (390, (|n| n - 1) as fn(usize) -> usize),
        (150, |n| (n - 1) / 3),
    ] {
        let edges = (1..count).map(|n| format!("n{} --> n{n}[step {n}]\n", parent(n)));
        assert!(
            is_accepted(&format!("graph TD\n{}", String::from_iter(edges))),
            "{count}"
        );
    }
}

fn random_diagram(random: &mut Rng) -> String {
    let count = random.usize(2..25);
    let mut text = || "word ".repeat(random.usize(1..8)) + ["", "<br>more"][random.usize(..2)];
    let texts: Vec<_> = (0..2 * count).map(|_| text()).collect();
    let (head, line): (_, fn(usize, usize, &str) -> String) = match random.u8(..9) {
        0 => ("graph TD", |a, b, text| format!("n{a}[{text}] --> n{b}")),
        1 => ("graph LR", |a, b, text| format!("n{a} -->|{text}| n{b}")),
        2 => ("graph TD", |a, b, text| match a % 3 {
            0 => format!("subgraph s{a}x{b} [{text}]\nn{a} --> n{b}\nend"),
            _ => format!("n{a} --> n{b}"),
        }),
        3 => ("classDiagram", |a, b, text| {
            format!("n{a} <|-- n{b}\nn{a} : {text}")
        }),
        4 => ("erDiagram", |a, b, text| {
            format!("n{a} ||--o{{ n{b} : \"{text}\"")
        }),
        5 => ("sequenceDiagram", |a, b, text| {
            format!("loop {text}\nn{a}->>n{b}: {text}\nend")
        }),
        6 => ("timeline", |a, _, text| format!("{a} : {text} : {text}")),
        7 => ("mindmap", |a, _, text| {
            format!("{}{text}", " ".repeat(a + 1))
        }),
        _ => ("gitGraph", |a, b, text| {
            format!("branch b{a}x{b}\ncommit id: \"{text}\"")
        }),
    };
    let mut source = head.to_owned();
    for text in &texts[..random.usize(count / 2 + 1..2 * count)] {
        source += &format!(
            "\n{}",
            line(random.usize(..count), random.usize(..count), text)
        );
    }
    source
}

#[test]
fn no_layout_is_larger_than_its_estimate() {
    for seed in seeds(400) {
        let mut random = Rng::with_seed(seed);
        let source = random_diagram(&mut random);
        let diagram = read(&source).unwrap_or_else(|error| panic!("{error}: {source}"));
        let spelling = random.choice(diagram.spellings()).unwrap();
        let estimate = diagram.estimated_size(&spelling, 100);
        if estimate.cells() <= MOST_CELLS {
            let picture = diagram.lay_out(&spelling, 100).unwrap();
            let cells = picture.width * picture.rows.len();
            assert!(
                cells <= estimate.cells(),
                "seed {seed}: {cells} in {estimate:?}"
            );
        }
    }
}

#[test]
fn no_further_layout_starts_after_the_deadline() {
    let bounds = Bounds {
        width: 80,
        deadline: Instant::now(),
    };
    let diagram = read("graph TD\na --> b").unwrap();
    assert_eq!(diagram.draw(bounds), Err(Error::TimedOut));
}

#[test]
fn an_arrowhead_under_a_title_is_moved_and_one_that_stays_covered_is_refused() {
    let both_ways = |arrow| {
        format!("flowchart TD\nsubgraph Farm\nBarn --> Silo\nend\nMill {arrow} Farm\nFarm --> Mill")
    };
    let drawing = drawn(&both_ways("-->"), 100);
    assert!(drawing.contains("▼\n╭─ Farm"), "{drawing}");
    assert_eq!(drawing.matches(['▼', '▲']).count(), 3, "{drawing}");

    // A cross is not moved, but from the side no title is in its way.
    let turned = drawn(&both_ways("--x"), 100);
    assert_eq!(turned.matches(['×', '►', '◄']).count(), 3, "{turned}");

    let diagram = read(&both_ways("--x")).unwrap();
    let covered = diagram.lay_out(&diagram.spellings()[0], 100).unwrap();
    assert_eq!(covered.targets, None);
}

#[test]
fn each_commit_has_its_id_and_its_tags_at_the_end_of_its_row() {
    let source = "gitGraph\ncommit id: \"a long first id\" tag: \"v1\"\nbranch b\ncommit id: \"x\"\n\
                  checkout main\ncommit\ncherry-pick id: \"x\"\nmerge b id: \"done\"";
    let drawing = drawn(source, 100);
    let captions = drawing.lines().skip(2).step_by(2).map(|row| {
        let start = row.find(|c: char| c.is_ascii_alphabetic() || c == '←');
        &row[start.unwrap_or(row.len())..]
    });
    let expected = ["a long first id [v1]", "x", "", "← x", "done"];
    assert_eq!(Vec::from_iter(captions), expected, "{drawing}");
    let unknown = draw("gitGraph\ncommit\nmerge nothing\ncommit id: \"a\"", 100);
    assert_eq!(unknown, Err(Error::NoLayout));
}

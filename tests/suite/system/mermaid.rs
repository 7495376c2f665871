//! Mermaid's own parser as the judge of what a diagram holds, on random diagrams.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::support::{Sandbox, run, seeds};

const WORDS: [&str; 12] = [
    "Mill",
    "flour",
    "Oven",
    "rest",
    "bake twice",
    "a_b_c",
    "v2",
    "Brötchen",
    "泡茶",
    "sieve the rye slowly",
    "x+y",
    "in/out",
];
/// These need quotes in a flowchart.
const ODD_WORDS: [&str; 5] = [
    "knead (twice)",
    "list [0]",
    "one<br/>two",
    "salt #amp; oil",
    "x | y",
];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

/// Ids start with `zz`, which no label has.
fn id(random: &mut Rng) -> String {
    format!("zz{}", random.u8(..5))
}

/// One of `forms`, in which `A` and `B` become ids, and each `%` a label.
fn fill(random: &mut Rng, forms: &[&str]) -> String {
    let mut text = String::new();
    for c in pick(random, forms).chars() {
        match c {
            'A' | 'B' => text += &id(random),
            '%' if text.ends_with('"') && random.bool() => text += pick(random, &ODD_WORDS),
            '%' => text += pick(random, &WORDS),
            _ => text.push(c),
        }
    }
    text
}

/// The kind, how each id gets its label, and the other statements.
#[rustfmt::skip]
const KINDS: [(&[&str], &[&str], &[&str]); 5] = [
    (
        &["flowchart TD", "graph LR;", "%%{init: {'theme': 'dark'}}%%\nflowchart RL"],
        &["#[%]", "#(\"%\")", "#([%])", "#[[%]]", "#[(\"%\")]", "#((%))", "#{%}", "#{{\"%\"}}", "#>%]",
          "#[/%/]", "#[%]:::hot", "#@{ shape: cyl, label: \"%\" }", "#[\"%\n%\"]"],
        &["A --> B", "A-->B;", "A --> |%| B", "A -->|\"%\"| B", "A -- % --> B", "A -. % .-> B", "A == % ==> B",
          "A --- B & A", "A <--> B", "A --o B", "A --x B", "A -- % -->\n  B", "A\n  -.-> B --> A", "A ~~~ B",
          "subgraph zzs [%]\ndirection LR\nA\nend\nB --> zzs", "subgraph \"%\"\nA --> B\nend",
          "classDef hot fill:#f96,stroke:#333;", "class A hot", "style A fill:#bbf", "click A \"page.html\"",
          "A -> B", "A[% (%)]", "A[%", "subgraph %", "A --> end", "end[%]", "A --> End & ending"],
    ),
    (
        &["sequenceDiagram", "sequenceDiagram\nautonumber"],
        &["participant # as %", "actor # as %"],
        &["A->>B: %", "A-->>B: %", "A-)B: %<br/>%", "A--xB: %", "A->B:%", "A<<->>B: %", "A->>+zz0: %\nzz0-->>-B: %",
          "Note over A,B: %", "note right of A: %", "loop %\nA->>B: %\nend", "alt %\nA->>B: %\nelse %\nB->>A: %\nend",
          "par %\nA->>B: %\nand %\nA->>B: %\nend", "rect rgb(1, 2, 3)\nA->>B: %\nend", "A->>B", "opt %", "end"],
    ),
    (
        &["stateDiagram-v2", "stateDiagram\ndirection LR"],
        &["state \"%\" as #", "# : %"],
        &["[*] --> A", "A --> [*]", "A --> B : %", "A-->B", "note right of A : %", "note left of A\n%\nend note",
          "state Proof {\n[*] --> Rise\nRise --> Fall : %\n}", "state zzc <<choice>>\nA --> zzc"],
    ),
    (
        &["classDiagram"],
        &["class #[\"%\"]"],
        &["A <|-- B", "A *-- B : %", "A \"1\" o-- \"many\" B", "A ..> B : %", "A <|.. B", "A *--> B", "A : +int size",
          "class A {\n<<interface>>\n-List~int~ items\n+grind(int grams) bool\n}", "note for A \"%\""],
    ),
    (
        &["erDiagram"],
        &["#[\"%\"]", "#[Sack] {}"],
        &["A ||--o{ B : \"%\"", "A }|..|{ B : holds", "A only one to zero or more B : feeds",
          "A {\nint code PK\nvarchar(20) name \"%\"\n}"],
    ),
];

fn diagram(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let (heads, declarations, statements) = KINDS[random.usize(..KINDS.len() + 2) % KINDS.len()];
    let mut lines = vec![pick(random, heads).to_owned()];
    for number in 0..5 {
        let declaration = pick(random, declarations).replace('#', &format!("zz{number}"));
        lines.push(fill(random, &[&declaration]));
    }
    for _ in 0..random.usize(1..7) {
        lines.push(fill(random, statements));
    }
    lines.join("\n")
}

fn words(text: &str) -> BTreeSet<&str> {
    text.split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect()
}

#[test]
#[ignore = "needs node, and AEQUO_MERMAID as the folder in which npm has installed mermaid and jsdom"]
fn a_drawing_has_every_word_of_every_label_and_no_syntax() {
    let sandbox = Sandbox::new();
    let diagrams: Vec<_> = seeds(600).map(diagram).collect();
    let mut judge = sandbox.command("node");
    judge.arg(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/suite/system/mermaid.mjs"
    ));
    judge.arg(std::env::var_os("AEQUO_MERMAID").expect("AEQUO_MERMAID is set"));
    let verdicts = run(&mut judge, serde_json::to_string(&diagrams).unwrap());
    let verdicts: Vec<Option<Vec<String>>> =
        serde_json::from_str(&verdicts.stdout).expect(&verdicts.stderr);

    let blocks = diagrams
        .iter()
        .map(|diagram| format!("@@@\n\n```mermaid\n{diagram}\n```\n\n"));
    let mut command = sandbox.aequo("md --format ansi --width 100");
    let output = run(command.env("NO_COLOR", "1"), blocks.collect::<String>()).succeeded();
    let drawings: Vec<_> = output.split("@@@").skip(1).collect();
    assert_eq!(
        (drawings.len(), verdicts.len()),
        (diagrams.len(), diagrams.len())
    );

    let (mut valid, mut drawn) = (0, 0);
    for ((diagram, labels), drawing) in diagrams.iter().zip(verdicts).zip(drawings) {
        let is_drawn = !drawing.contains("Not shown");
        let Some(labels) = labels else {
            assert!(!is_drawn, "Mermaid refuses\n{diagram}\n{drawing}");
            continue;
        };
        assert!(!drawing.contains("in its line"), "Mermaid takes\n{drawing}");
        valid += 1;
        if !is_drawn {
            continue;
        }
        drawn += 1;
        let labels = labels.join(" ");
        let lost: Vec<_> = words(&labels)
            .difference(&words(drawing))
            .copied()
            .collect();
        assert!(lost.is_empty(), "{lost:?} of\n{diagram}\n{drawing}");
        for syntax in [
            "zz",
            "\"",
            "--",
            "{",
            "}",
            "<br",
            "#",
            "hot",
            "~",
            "subgraph",
            "participant",
        ] {
            assert!(
                !drawing.contains(syntax),
                "{syntax} of\n{diagram}\n{drawing}"
            );
        }
    }
    println!(
        "{drawn} of {valid} valid diagrams are drawn, and {} are invalid",
        diagrams.len() - valid
    );
    assert!(2 * valid > diagrams.len() && 10 * drawn >= 9 * valid);
}

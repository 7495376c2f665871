//! `styles`

use serde_json::{Value, json};

use crate::support::{Sandbox, as_people_save, run};

const WEAK: &str = "# Schön\nwarning = 'bold 220' # gold\nok = 'bold 46'\nhead = 'underline'\n";

fn findings(text: &str) -> Vec<Value> {
    let json = run(&mut Sandbox::new().aequo("styles - --json"), text).stdout;
    let parse = |line| serde_json::from_str(line).unwrap();
    json.lines().map(parse).collect()
}

#[test]
fn each_role_or_pair_has_one_finding_for_a_side() {
    let alike = |side| json!({"kind": "alike", "role": "warning", "other": "ok", "side": side, "vision": "deuteranopia", "distance": 0.029});
    let faint = |role, ratio| json!({"kind": "faint", "role": role, "side": "light", "scheme": "gruvbox-light", "ratio": ratio});
    assert_eq!(
        findings(WEAK),
        [
            alike("dark"),
            faint("warning", 1.23),
            alike("light"),
            faint("ok", 1.2)
        ]
    );
}

#[test]
fn a_file_gives_the_same_however_it_was_saved() {
    let sandbox = Sandbox::new();
    sandbox.write("s.toml", WEAK);
    let report = sandbox.run("styles s.toml").failed(1, "");
    assert!(report.ends_with("Not checked, because they have no colour: head.\n"));
    let fixed = sandbox.run("styles s.toml --fix").succeeded();
    assert!(fixed.starts_with("# Schön\nwarning = { dark = ") && fixed.contains("} # gold\n"));
    assert_eq!(findings(&fixed), [Value::Null; 0]);
    for (name, bytes) in as_people_save(WEAK) {
        sandbox.write("s.toml", bytes);
        assert_eq!(sandbox.run("styles s.toml").stdout, report, "{name}");
    }
    sandbox.write("s.toml", &fixed);
    assert_eq!(sandbox.run("styles s.toml --fix").succeeded(), fixed);
}

#[test]
fn a_set_that_is_faulty_empty_or_too_large_is_refused() {
    let sandbox = Sandbox::new();
    let roles = |count| -> String { (0..count).map(|n| format!("r{n} = '32'\n")).collect() };
    sandbox.write("s.toml", roles(64));
    sandbox.run("styles s.toml").succeeded();
    let cases = [
        (
            roles(65),
            "s.toml:65: there are more roles than the limit of 64",
        ),
        ("\na = 'yelow'".to_owned(), "s.toml:2: `a`"),
    ];
    for (text, message) in cases {
        sandbox.write("s.toml", text);
        for line in ["styles s.toml --export sh", "--styles s.toml"] {
            assert_eq!(sandbox.run(line).failed(2, message), "");
        }
    }
    sandbox.write("s.toml", "# nothing");
    sandbox.run("styles s.toml").failed(2, "there is no role");
}

#[test]
fn a_set_without_a_repair_names_its_clash_and_prints_nothing() {
    let greys: String = (243..250).map(|n| format!("g{n} = {n}\n")).collect();
    let ran = run(&mut Sandbox::new().aequo("styles - --fix"), greys);
    assert_eq!(ran.failed(1, "`g243`, `g244`"), "");
}

#[test]
fn the_bare_word_still_opens_a_folder_of_that_name() {
    let sandbox = Sandbox::new();
    sandbox.run("styles").failed(2, "<FILE>");
    sandbox.write("styles/a.toml", "a = '32'");
    for line in ["styles", "styles --no-mouse"] {
        sandbox.run(line).failed(2, "the explorer needs a terminal");
    }
    sandbox.run("styles styles/a.toml").succeeded();
}

//! Markers, and the promise that nothing outside them is lost.

use aequo::read_doc::{Format, Options, Rewritten, Sources, Update, rewrite};
use fastrand::Rng;

use crate::support::seeds;
use crate::support::{Sandbox, jumble};

const SOURCE: &str = "
/// Docs of a.
fn a() {}
/// Docs of b,
///
/// ```
/// with(code);
/// ```
fn b() {}
/// Before.
/// <!-- begin @doc a -->
/// <!-- end @doc a -->
fn outer() {}
/// <!-- begin @doc pong -->
/// <!-- end @doc pong -->
fn ping() {}
/// <!-- begin @doc ping -->
/// <!-- end @doc ping -->
fn pong() {}
/// ```
fn unclosed() {}
";

fn block(name: &str, content: &str) -> String {
    format!("<!-- begin @doc {name} -->\n{content}<!-- end @doc {name} -->\n")
}

fn rewritten(text: &str) -> Rewritten {
    let sandbox = Sandbox::new();
    let mut sources = Sources::new(sandbox.write("src/lib.rs", SOURCE).path(""));
    rewrite(text, Format::Markdown, &mut sources, &Options::default())
}

/// The one problem of a text that must stay as it is.
fn refusal(text: &str) -> String {
    let Rewritten {
        text: new,
        problems,
        ..
    } = rewritten(text);
    assert_eq!((new.as_str(), problems.len()), (text, 1));
    format!("{}: {}", problems[0].line, problems[0].kind)
}

#[test]
fn a_marker_in_a_code_block_is_an_example() {
    let example = block("a", "kept\n");
    let indented: String = example
        .lines()
        .map(|line| format!("    {line}\n"))
        .collect();
    let text = format!("```\n{example}```\n\n{indented}\n");
    let colon = "<!-- begin @doc: a -->\n<!-- end @doc: a -->";
    assert_eq!(
        rewritten(&(text.clone() + colon)).text,
        text + &colon.replace('\n', "\nDocs of a.\n")
    );
}

#[test]
fn a_block_in_a_list_item_stays_in_it() {
    let text = "- item\n  <!-- begin @doc a -->\n  <!-- end @doc a -->\n";
    assert_eq!(
        rewritten(text).text,
        text.replace("  <!-- end", "  Docs of a.\n  <!-- end")
    );
}

#[test]
fn markers_inside_inserted_docs_are_expanded() {
    let expected = block("outer", &format!("Before.\n{}", block("a", "Docs of a.\n")));
    assert_eq!(rewritten(&block("outer", "")).text, expected);
    assert_eq!(rewritten(&expected).text, expected);
}

#[test]
fn what_cannot_be_filled_is_left_as_it_was_and_explained() {
    let cycle = "1: these docs include each other: ping -> pong -> ping";
    assert_eq!(refusal(&block("ping", "old\n")), cycle);
    assert_eq!(
        refusal(&block("outre", "old\n")),
        "1: unknown item `outre`; did you mean `outer`?"
    );
    assert!(refusal(&block("unclosed", "old\n")).contains("would hide their end marker"));
    let no_end = block("b", "") + "<!-- begin @doc a -->\nmy text\n";
    assert!(refusal(&no_end).starts_with("3: the block of `a` has no end marker"));
    let begun_twice = "<!-- begin @doc a -->\nmy text\n".to_owned() + &block("a", "");
    assert!(refusal(&begun_twice).starts_with("1: the block of `a` has no end marker"));
}

#[test]
fn bytes_outside_the_blocks_stay_and_a_second_run_changes_nothing() {
    let prose = [
        "text",
        " é ",
        "\t",
        "\n",
        "\r\n",
        "\r",
        "\n\n",
        "# ",
        "> ",
        "*",
        "<!-- note -->",
    ];
    let sandbox = Sandbox::new();
    let mut sources = Sources::new(sandbox.write("src/lib.rs", SOURCE).path(""));
    let mut fill = |text: &str| rewrite(text, Format::Markdown, &mut sources, &Options::default());
    let docs = [
        ("a", "Docs of a.\n"),
        ("b", "Docs of b,\n\n```rust\nwith(code);\n```\n"),
    ];
    for seed in seeds(2000) {
        let mut random = Rng::with_seed(seed);
        let (mut old, mut new) = (String::new(), String::new());
        for _ in 0..random.usize(..4) {
            let (outside, inside) = (
                jumble(&mut random, &prose, 8),
                jumble(&mut random, &prose, 4),
            );
            let ((name, docs), end) = (docs[random.usize(..2)], ["\n", "\r\n"][random.usize(..2)]);
            old += &format!(
                "{outside}\n\n{}",
                block(name, &format!("{inside}.\n")).replace('\n', end)
            );
            new += &format!("{outside}\n\n{}", block(name, docs).replace('\n', end));
        }
        let tail = jumble(&mut random, &prose, 8);
        let (old, new) = (old + &tail, new + &tail);
        assert_eq!(fill(&old).text, new, "seed {seed}");
        assert_eq!(fill(&new).text, new, "seed {seed}");
    }
}

#[test]
fn even_a_jumble_of_markers_is_settled_by_one_run() {
    #[rustfmt::skip]
    let lines = [
        "<!-- begin @doc a -->\n", "<!-- end @doc a -->\n", "<!-- begin @doc b -->\n", "<!-- end @doc b -->\n",
        "<!-- begin @doc outer -->\n", "<!-- end @doc outer -->\n", "text\n", "\n", "```\n", "- item\n", "  ", "<div>\n",
    ];
    let sandbox = Sandbox::new();
    let mut sources = Sources::new(sandbox.write("src/lib.rs", SOURCE).path(""));
    let options = Options::default();
    for seed in seeds(30_000) {
        let text = jumble(&mut Rng::with_seed(seed), &lines, 10);
        let once = rewrite(&text, Format::Markdown, &mut sources, &options).text;
        let twice = rewrite(&once, Format::Markdown, &mut sources, &options).text;
        assert_eq!(twice, once, "seed {seed}: {text:?}");
    }
}

#[test]
fn an_update_does_not_overwrite_what_was_written_since_its_plan() {
    let sandbox = Sandbox::new();
    let readme = "<!-- begin @doc a -->\n<!-- end @doc a -->\n";
    sandbox
        .write("src/lib.rs", SOURCE)
        .write("README.md", readme);
    let path = sandbox.path("README.md");
    let mut sources = Sources::new(sandbox.path(""));
    let update = Update::plan(&path, &mut sources, &Options::default()).unwrap();
    sandbox.write("README.md", "theirs");
    let error = update.apply().unwrap_err().to_string();
    assert!(error.contains("another program has changed it"), "{error}");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "theirs");

    sandbox.write("README.md", readme);
    update.apply().unwrap();
    update.apply().unwrap();
    assert!(
        std::fs::read_to_string(&path)
            .unwrap()
            .contains("Docs of a.")
    );
}

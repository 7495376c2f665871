use crate::support::{Sandbox, as_people_save, run};

fn piped(line: &str, input: impl AsRef<[u8]>) -> String {
    run(&mut Sandbox::new().aequo(line), input).succeeded()
}

#[test]
fn each_format_and_each_way_with_raw_html() {
    let text = "*a* <b onclick=x>b</b>";
    let cases = [
        ("md", "<p><em>a</em> <b>b</b></p>\n"),
        (
            "md - --raw-html pass",
            "<p><em>a</em> <b onclick=x>b</b></p>\n",
        ),
        (
            "md --raw-html escape",
            "<p><em>a</em> &lt;b onclick=x&gt;b&lt;/b&gt;</p>\n",
        ),
        (
            "md --flavor earmark --format ast",
            "[[\"p\",[],[[\"em\",[],[\"a\"],{}],\" <b onclick=x>b</b>\"],{}]]\n",
        ),
        ("md --format ansi", "\x1b[3ma\x1b[0m \x1b[1mb\x1b[0m\n"),
    ];
    for (line, expected) in cases {
        assert_eq!(piped(line, text), expected, "{line}");
    }
    assert_eq!(
        piped("md --format ansi --width 5", "a\x1b[2J b"),
        "a␛[2J\nb\n"
    );
}

#[test]
fn a_long_document_that_is_streamed_comes_out_as_its_parts_do() {
    let part = "- *a* <b>b</b>\n\n  ```c\n  x < y\n  ```\n\n<div>\n\n| t |\n|---|\n\n</div>\n\n";
    for line in ["md --raw-html pass", "md", "earmark"] {
        assert!(
            piped(line, part.repeat(10_000)) == piped(line, part).repeat(10_000),
            "{line}"
        );
    }
}

#[test]
fn a_standalone_page_has_a_title_both_schemes_and_highlighted_code() {
    let page = piped("md --standalone", "# a < b\n```rust\nfn a<T>() {}\n```");
    let parts = [
        "<title>a &lt; b</title>",
        "prefers-color-scheme: dark",
        "<span class=\"hl-keyword\">fn</span>",
    ];
    assert!(
        parts.iter().all(|part| page.contains(part)) && !page.contains("<T>"),
        "{page}"
    );
}

#[test]
fn a_file_gives_the_same_html_however_it_was_saved() {
    let text = "---\na: b\n---\n# Café\n\nA “naïve” résumé,  \nfor 5 €.\n\n```\ncode\n```\n";
    for (form, bytes) in as_people_save(text) {
        assert_eq!(piped("md", bytes), piped("md", text), "{form}");
    }
    assert_eq!(piped("md --encoding windows-1250", b"\xe8"), "<p>č</p>\n");
}

#[test]
#[cfg(unix)]
fn what_is_past_a_limit_or_no_text_is_refused_by_name() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
        .write("deep.md", format!("a\n\n{}", ">".repeat(257)));
    std::fs::File::create(sandbox.path("big.md"))
        .unwrap()
        .set_len(1 << 40)
        .unwrap();
    sandbox
        .run("md a.png")
        .failed(2, "a.png: this is a binary file, not text");
    sandbox.run("md deep.md").failed(
        2,
        "deep.md: line 3: nested deeper than the limit of 256 levels",
    );
    sandbox
        .run("md big.md")
        .failed(2, "big.md: larger than the limit of 64 MiB");
    sandbox
        .sh("yes | aequo-tui md")
        .failed(2, "<stdin>: larger than the limit of 64 MiB");
}

#[test]
#[cfg(unix)]
fn of_many_files_a_bad_one_stops_no_other_and_none_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "first")
        .write("sub/a.md", "twin")
        .write("b.v2.md", "b")
        .write("out/c.html", "input");
    let ran = sandbox.run("md -o out a.md missing.md sub/a.md out/c.html b.v2.md");
    assert_eq!(ran.stderr.lines().count(), 3);
    assert!(
        ran.stderr.contains("is the output of a.md")
            && ran.stderr.contains("is the input out/c.html")
    );
    ran.failed(2, "missing.md: cannot read it");
    assert_eq!(sandbox.names("out"), ["a.html", "b.v2.html", "c.html"]);
    assert_eq!(
        [sandbox.read("out/a.html"), sandbox.read("out/c.html")],
        ["<p>first</p>\n", "input"]
    );
    sandbox
        .sh("ln -s a.md link; aequo-tui md a.md -o link")
        .failed(2, "is the input a.md");
}

#[test]
#[cfg(unix)]
fn a_failed_write_leaves_the_old_file_whole() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "text ".repeat(9999))
        .write("out/a.html", "old");
    sandbox
        .sh("ulimit -f 1; aequo-tui md a.md -o out")
        .failed(2, "out/a.html: cannot write it: file too large");
    sandbox.set_mode("out/a.html", 0o444).set_mode("out", 0o777);
    let ran = run(&mut sandbox.unprivileged("md a.md -o out"), "");
    sandbox.set_mode("out", 0o755);
    ran.failed(
        2,
        "out/a.html: cannot write it: permission denied; nothing was changed",
    );
    assert_eq!(
        (
            sandbox.names("out").len(),
            sandbox.read("out/a.html").as_str()
        ),
        (1, "old")
    );
}

#[test]
fn earmark_takes_each_switch_in_three_spellings() {
    let (curly, straight) = ("<p>\n“a”</p>\n", "<p>\n&quot;a&quot;</p>\n");
    assert_eq!(piped("earmark --no-smartypants", "\"a\""), straight);
    assert_eq!(
        piped("earmark --smartypants false --pedantic", "\"a\""),
        straight
    );
    assert_eq!(
        piped(
            "earmark --no-smartypants --smartypants --pedantic false",
            "\"a\""
        ),
        curly
    );
    let sandbox = Sandbox::new();
    let ran = sandbox
        .write("f.md", "```c\nx\n```")
        .run("earmark --code-class-prefix 'a- b-' --breaks f.md");
    assert_eq!(
        ran.succeeded(),
        "<pre><code class=\"c a-c b-c\">x</code></pre>\n"
    );
}

#[test]
fn earmark_reports_messages_stops_at_its_timeout_and_evaluates_nothing() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "\n```")
        .write("long.md", "*a* ".repeat(2_000_000));
    sandbox
        .run("earmark a.md")
        .failed(0, "a.md:2: error: this fenced code block is never closed");
    assert_eq!(
        sandbox
            .run("earmark --timeout 1 long.md")
            .failed(2, "the timeout of 1 ms"),
        ""
    );
    for switch in ["--eex", "--template", "--template true"] {
        sandbox
            .run(&format!("earmark {switch} a.md"))
            .failed(2, "evaluate Elixir code");
    }
}

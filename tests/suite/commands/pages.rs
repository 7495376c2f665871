//! What a page or a terminal cannot show as its site does still shows its words.

use crate::support::{Sandbox, run};

fn piped(line: &str, input: &str) -> String {
    run(Sandbox::new().aequo(line).env("NO_COLOR", "1"), input).succeeded()
}

#[test]
fn a_title_from_the_front_matter_heads_a_page_that_has_no_other() {
    let text = "---\ntitle: \"Glazes <1>\"\n---\n\n## Glazes 1\n";
    for line in ["md --format ansi", "md --format ansi --stream"] {
        assert!(piped(line, text).starts_with("Glazes <1>\n━"), "{line}");
    }
    let page = piped("md --standalone", text);
    assert!(page.contains("<title>Glazes &lt;1&gt;</title>"), "{page}");
    assert!(page.contains("<h2 id=\"glazes-1\">"), "{page}");
    assert_eq!(piped("md", text), "<h2 id=\"glazes-1\">Glazes 1</h2>\n");

    let long = text.to_owned() + &"Words.\n\n".repeat(40_000);
    assert_eq!(piped("md --format ansi", &long).matches("<1>").count(), 1);
    let titled = text.replace("## Glazes 1", "# Own");
    assert!(!piped("md --format ansi", &titled).contains("Glazes"));
}

#[test]
fn whatever_would_be_played_or_embedded_leaves_a_link() {
    let cases = [
        ("<video src=a.mp4></video>", "[▶ video: a.mp4]"),
        (
            "<video>\n<source src='a.webm'>\n</video>",
            "[▶ video: a.webm]",
        ),
        ("Hear <AUDIO SRC=a.ogg></AUDIO>.", "[▶ audio: a.ogg]"),
        (
            "<iframe src=//e.test/v?id=1></iframe>",
            "[▶ embedded: e.test/v]",
        ),
        (
            "<iframe title='A talk' src=v></iframe>",
            "[▶ embedded: A talk]",
        ),
        ("<object data=plan.pdf></object>", "[▶ embedded: plan.pdf]"),
        (
            "<script src=//e.test/1.js></script>",
            "[▶ embedded: e.test/1.js]",
        ),
        (
            "<lite-youtube videoid=1>\n</lite-youtube>",
            "[▶ embedded: lite-youtube]",
        ),
    ];
    for (html, label) in cases {
        for line in [
            "md --format ansi",
            "md --format ansi --raw-html pass",
            "md --standalone",
        ] {
            assert!(piped(line, html).contains(label), "{line}: {html}");
        }
    }
    let trusted = piped("md --standalone --raw-html pass", cases[0].0);
    assert!(trusted.contains("<video") && !trusted.contains('▶'));
    let hostile = "<video title='<script>x</script>' src='javascript:\"><img onerror=x>'>";
    let page = piped("md --standalone", hostile);
    assert!(
        page.contains("<a>[▶ video: &lt;script&gt;x&lt;/script&gt;]</a>"),
        "{page}"
    );
}

#[test]
fn a_page_reads_the_forms_of_documentation_sites_unless_a_flavour_is_named() {
    let text = "```{versionadded} 4.7\n```\n";
    assert_eq!(piped("md --format ansi", text), "▎ Added in version 4.7\n");
    assert!(piped("md --standalone", text).contains("Added in version 4.7"));
    assert!(!piped("md --standalone --flavor gfm", text).contains("Added"));
}

//! GitHub's flavour, the limits, and properties of every flavour.

use aequo::markdown::{Error, Flavor, Options, RawHtml, Switch, as_ast, as_html, transform};
use fastrand::Rng;

use crate::support::jumble;
use crate::support::seeds;

#[rustfmt::skip]
pub const PIECES: &[&str] = &[
    "\n", "\n", "\n\n", " ", "  ", "    ", "\t", "a", "é", "日", "*", "**", "_", "~", "~~", "^", "`", "```", "#", "# ",
    "- ", "1. ", "> ", "[ ] ", "[", "]", "(", ")", "![", "[[", "]]", "[^a]", "[^a]: ", "[a]: ", "|", " | ", "-", "---", ":",
    "=", "\\", "&", "&quot;", "&#0;", "\"", "'", "<", ">", "<b>", "</b>", "<div>", "</div>", "<table>", "<td>",
    "<a href=\"", "<img src=", "<script>", "</script>", "<!--", "-->", "<svg>", " onerror=", "javascript:",
    "http://a.b/", "www.", "a@b.c", "{: ", ".c", "}", "%%", "[!NOTE]", "\r", "\0",
];

pub fn random_options(random: &mut Rng) -> Options {
    let mut options = Options::new(*random.choice(Flavor::ALL).unwrap());
    options.raw_html = *random.choice(RawHtml::ALL).unwrap();
    options.annotations = random.bool().then(|| "%%".into());
    for &switch in Switch::ALL {
        options.set(switch, options.get(switch) ^ (random.u8(..4) == 0));
    }
    options
}

fn gfm(markdown: &str) -> String {
    as_html(markdown, &Options::new(Flavor::Gfm)).unwrap().value
}

#[test]
fn headings_get_github_s_ids() {
    let html = gfm("# Héllo, `wor_ld`!\n# a & b\n# a & b\n## 🎉 Party");
    let ids: Vec<_> = html.split('"').skip(1).step_by(2).collect();
    assert_eq!(ids, ["héllo-wor_ld", "a--b", "a--b-1", "-party"]);
    let html = gfm("# a\n# a\n# a 1\n# a 2\n# a\n# a 01\n# a 1");
    let ids: Vec<_> = html.split('"').skip(1).step_by(2).collect();
    assert_eq!(ids, ["a", "a-1", "a-1-1", "a-2", "a-3", "a-01", "a-1-2"]);
}

#[test]
fn front_matter_is_left_out_and_two_rules_are_not() {
    assert_eq!(gfm("---\ntitle: x\n---\ntext"), "<p>text</p>\n");
    assert_eq!(gfm("+++\ntitle = 'x'\n+++\ntext"), "<p>text</p>\n");
    assert_eq!(gfm("---\n\ntext\n\n---"), "<hr />\n<p>text</p>\n<hr />\n");
}

#[test]
fn alerts_and_footnotes_have_github_s_markup() {
    let alert = "<div class=\"markdown-alert markdown-alert-note\">\n<p class=\"markdown-alert-title\">Note</p>\n<p>a</p>\n</div>\n";
    assert_eq!(gfm("> [!NOTE]\n> a"), alert);
    let html = gfm("[^b]: second\n[^a]: first\n[^c]: unused\n\nx[^a] y[^b]");
    assert!(html.starts_with(
        r##"<p>x<sup class="footnote-ref"><a href="#fn-a" id="fnref-a" data-footnote-ref="">1</a>"##
    ));
    assert!(html.find("<p>first ") < html.find("<p>second ") && !html.contains("unused"));
}

#[test]
fn a_bare_url_ends_before_punctuation_and_keeps_its_underscores() {
    let expected = "<p>(<a href=\"https://a.b/__c__.py\">https://a.b/__c__.py</a>).</p>\n";
    assert_eq!(gfm("(https://a.b/__c__.py)."), expected);
}

#[test]
fn nesting_is_accepted_up_to_the_limit_and_refused_past_it() {
    let shapes: [fn(usize) -> String; 5] = [
        |depth| ">".repeat(depth) + "a",
        |depth| "- ".repeat(depth) + "a",
        |depth| "<div>".repeat(depth) + "a",
        |depth| "a".to_owned() + &"<b>".repeat(depth),
        |depth| "**".repeat(depth) + "a" + &"**".repeat(depth),
    ];
    for (shape, raw_html) in shapes
        .iter()
        .flat_map(|s| [(s, RawHtml::Pass), (s, RawHtml::Sanitize)])
    {
        let mut options = Options::new(Flavor::Gfm);
        options.raw_html = raw_html;
        let tree = as_ast(&shape(256), &options).unwrap().value;
        assert_eq!(
            transform(&tree, &options),
            as_html(&shape(256), &options).unwrap().value
        );
        for depth in [257, 100_000] {
            assert_eq!(
                as_html(&shape(depth), &options),
                Err(Error::TooDeep(1)),
                "{}",
                shape(2)
            );
            assert_eq!(
                as_ast(&shape(depth), &options),
                Err(Error::TooDeep(1)),
                "{}",
                shape(2)
            );
        }
    }
}

#[test]
fn a_long_run_of_quote_marks_is_refused_at_its_line_unless_it_is_code() {
    let (run, options) = ("> ".repeat(10_000), Options::new(Flavor::Gfm));
    assert_eq!(
        as_html(&format!("é\n\n{run}"), &options),
        Err(Error::TooDeep(3))
    );
    assert_eq!(
        gfm(&format!("```\n{run}\n```")).matches("&gt;").count(),
        10_000
    );
}

#[test]
fn a_text_past_64_mib_is_refused() {
    assert_eq!(
        as_html(&" ".repeat((64 << 20) + 1), &Options::default()),
        Err(Error::TooLarge)
    );
}

#[test]
fn the_stream_and_the_tree_agree_and_line_ends_do_not_matter() {
    for seed in seeds(20_000) {
        let mut random = Rng::with_seed(seed);
        let (text, options) = (jumble(&mut random, PIECES, 30), random_options(&mut random));
        let (html, tree) = (
            as_html(&text, &options).unwrap(),
            as_ast(&text, &options).unwrap(),
        );
        assert_eq!(
            transform(&tree.value, &options),
            html.value,
            "seed {seed}: {text:?}"
        );
        assert_eq!(tree.messages, html.messages, "seed {seed}: {text:?}");
        let crlf = text
            .replace("\r\n", "\n")
            .replace('\r', "\n")
            .replace('\n', "\r\n");
        assert_eq!(
            as_html(&crlf, &options).unwrap(),
            html,
            "seed {seed}: {text:?}"
        );
    }
}

#[test]
fn formulas_keep_their_tex_and_dollars_stay_text() {
    let inline = |tex| format!("<p><span class=\"math math-inline\">{tex}</span></p>\n");
    let gfm = |text: &str| as_html(text, &Options::new(Flavor::Gfm)).unwrap().value;
    assert_eq!(gfm("$a*b*c$"), inline("a*b*c"));
    assert_eq!(gfm(r"$`\{x<y\}`$"), inline(r"\{x&lt;y\}"));
    for display in [
        "$$\ny\n=\n- x\n$$",
        "```math\ny\n=\n- x\n```",
        "> $$\n> y\n> =\n> - x\n> $$",
    ] {
        assert!(
            gfm(display).contains("math-display\">y\n=\n- x"),
            "{}",
            gfm(display)
        );
    }
    for text in [
        "$5 or $6",
        "$HOME/bin:$PATH",
        "from 5$ to 6$",
        "$(a)$(b)",
        "${A}_${B}",
        "$ a $",
    ] {
        assert_eq!(gfm(text), format!("<p>{text}</p>\n"));
    }
    assert_eq!(gfm("`$a$` \\$b$"), "<p><code>$a$</code> $b$</p>\n");
    let mut without = Options::new(Flavor::Gfm);
    without.set(Switch::Math, false);
    assert_eq!(
        as_html("$a*b*c$", &without).unwrap().value,
        "<p>$a<em>b</em>c$</p>\n"
    );
}

#[test]
fn shortcodes_become_emoji_and_leave_a_headings_id_alone() {
    let html = as_html(
        "# :rocket: Go\n`:tada:` 10:30:15 :no_such:",
        &Options::new(Flavor::Gfm),
    );
    let expected =
        "<h1 id=\"rocket-go\">🚀 Go</h1>\n<p><code>:tada:</code> 10:30:15 :no_such:</p>\n";
    assert_eq!(html.unwrap().value, expected);
}

#[test]
fn a_wikilink_can_lead_to_a_heading() {
    let mut options = Options::new(Flavor::Gfm);
    options.set(Switch::Wikilinks, true);
    let html = as_html("[[page#Set Up]]", &options).unwrap().value;
    assert!(html.contains("href=\"page#set-up\""), "{html}");
}

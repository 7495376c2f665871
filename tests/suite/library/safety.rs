//! Users' text stays text in HTML.

use aequo::markdown::{Flavor, Options, RawHtml, Switch, as_html, make_options};
use fastrand::Rng;
use regex::Regex;

use super::markdown::{PIECES, random_options};
use crate::support::jumble;
use crate::support::seeds;

fn sanitized(markdown: &str) -> String {
    as_html(markdown, &Options::new(Flavor::Gfm)).unwrap().value
}

#[test]
fn no_option_lets_a_quote_end_an_attribute() {
    let texts = [
        r#"[a](http://x/?a=x" onerror="alert(1))"#,
        r#"[a](<x" onerror="y>) ![b" onerror="y](c 'd" onerror="y')"#,
        r#"[[x" onerror="y]] http://a.b/"onerror="y"#,
        "```x\"onerror=\"y\n```\n\na\n{: title='\" onerror=\"y'}",
        "a[^\"onerror=\"y]\n\n[^\"onerror=\"y]: b",
    ];
    let gained = Regex::new(r#"<\w+( [\w-]+="[^"]*")* ?onerror"#).unwrap();
    for (flavor, switches) in Flavor::ALL
        .iter()
        .flat_map(|f| (0..1 << 11).step_by(7).map(move |s| (f, s)))
    {
        let mut options = Options::new(*flavor);
        options.raw_html = RawHtml::Pass;
        for (bit, switch) in Switch::ALL.iter().enumerate() {
            options.set(*switch, switches >> bit & 1 == 1);
        }
        for text in texts {
            let html = as_html(text, &options).unwrap().value;
            assert!(!gained.is_match(&html), "{html}\nunder {options:?}");
        }
    }
}

#[test]
fn sanitising_drops_scripts_handlers_and_script_links() {
    let cases = [
        ("<script>alert(1)</script>", ""),
        (
            "a <script>alert(1)</script> b <STYLE>p{}</STYLE>",
            "<p>a  b </p>\n",
        ),
        ("a <script> tag", "<p>a  tag</p>\n"),
        ("<img src=x onerror=alert(1)>", "<img src=\"x\">\n"),
        (
            "[a](JavaScript:x) [b](java&#x09;script:x)",
            "<p><a>a</a> <a>b</a></p>\n",
        ),
        ("<a href=' java&#115cript:x'>a</a>", "<p><a>a</a></p>\n"),
        ("![a](data:text/html,x)", "<p><img alt=\"a\" /></p>\n"),
        ("<iframe src=x></iframe><form action=x><svg onload=x>", ""),
    ];
    for (markdown, html) in cases {
        assert_eq!(sanitized(markdown), html, "{markdown}");
    }
}

#[test]
fn an_attribute_list_is_sanitised_too() {
    let options = make_options([("raw_html", "sanitize")]).unwrap();
    let html = as_html("[a](b){: onclick=x .c}\n{: href=javascript:x}", &options)
        .unwrap()
        .value;
    assert_eq!(html, "<p>\n<a class=\"c\" href=\"b\">a</a></p>\n");
}

#[test]
fn a_readme_s_own_html_survives() {
    let readme = "<div align=\"center\">\n<img src=\"a.png\" width=\"80\" alt=\"a\">\n</div>\n\n\
        <details open=\"\">\n<summary>More</summary>\n\nPress <kbd>q</kbd>\n\n</details>\n";
    assert_eq!(
        sanitized(readme),
        readme
            .replace("\n\n", "\n")
            .replace("Press <kbd>q</kbd>", "<p>Press <kbd>q</kbd></p>")
    );
}

#[test]
fn whatever_the_input_untrusted_html_is_made_of_harmless_tags() {
    let tag = Regex::new(r#"</?(\w+)((?: [\w-]+="[^"]*")*)(?: /)?>"#).unwrap();
    let attribute = Regex::new(r#" ([\w-]+)="([^"]*)""#).unwrap();
    for seed in seeds(20_000) {
        let mut random = Rng::with_seed(seed);
        let (text, mut options) = (jumble(&mut random, PIECES, 20), random_options(&mut random));
        options.raw_html = random.choice([RawHtml::Sanitize, RawHtml::Escape]).unwrap();
        let html = as_html(&text, &options).unwrap().value;
        let is_harmless = |found: regex::Captures| {
            let runs = |a: regex::Captures| {
                a[1].starts_with("on")
                    || ["href", "src"].contains(&&a[1]) && a[2].trim().starts_with("javascript:")
            };
            !["script", "svg"].contains(&&found[1]) && !attribute.captures_iter(&found[2]).any(runs)
        };
        assert!(
            tag.captures_iter(&html).all(is_harmless),
            "seed {seed}: {text:?} gave {html:?}"
        );
        assert!(
            !tag.replace_all(&html, "").contains('<'),
            "seed {seed}: {text:?} gave {html:?}"
        );
    }
}

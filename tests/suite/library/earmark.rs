//! The examples of Earmark's manual, and its options.

use std::time::Duration;

use aequo::markdown::*;

fn html(markdown: &str, switches: &[(&'static str, bool)]) -> String {
    as_html(markdown, &make_options(switches.iter().copied()).unwrap())
        .unwrap()
        .value
}

fn json(tree: &[Node]) -> String {
    serde_json::to_string(tree).unwrap()
}

fn add_class(class: &'static str) -> impl Fn(Element) -> Element {
    move |element| merge_atts_in_node(element, [("class", class)])
}

fn classes(options: &Options, tags: &[&str]) -> Vec<String> {
    let processed = tags
        .iter()
        .map(|tag| Element::new(*tag, []))
        .map(make_postprocessor(options));
    processed
        .map(|element| find_att_in_node(&element, "class").unwrap().to_owned())
        .collect()
}

#[test]
fn no_pairs_give_the_defaults() {
    let options = make_options([("", true); 0]).unwrap();
    assert_eq!(options, Options::default());
    let on = Switch::ALL
        .iter()
        .filter(|&&switch| options.get(switch))
        .map(|switch| switch.name());
    assert_eq!(
        on.collect::<Vec<_>>(),
        ["gfm", "pure_links", "smartypants", "escape"]
    );
}

#[test]
fn values_of_the_wrong_type_are_all_reported() {
    let error = make_options([("line", "one"), ("breaks", "yes")]).unwrap_err();
    let expected = r#"Option breaks takes true or false, not "yes"; Option line takes a whole number from 0, not "one""#;
    assert_eq!(error.to_string(), expected);
}

#[test]
fn the_rendering_options_work_as_in_the_manual() {
    assert_eq!(
        html("# Hello\nWorld", &[("compact_output", true)]),
        "<h1>Hello</h1><p>World</p>"
    );
    assert_eq!(
        html("Hello<br />World", &[]),
        "<p>\nHello&lt;br /&gt;World</p>\n"
    );
    assert_eq!(
        html("Hello<br />World", &[("escape", false)]),
        "<p>\nHello<br />World</p>\n"
    );
    let inner = [("escape", false), ("inner_html", true)];
    assert_eq!(html("Hello<br />World", &inner), "Hello<br />World\n");
    assert_eq!(
        html("- Item\n\nPara", &inner),
        "<ul>\n  <li>\nItem  </li>\n</ul>\nPara\n"
    );
}

#[test]
fn smart_punctuation_leaves_code_urls_and_escapes_alone() {
    let text = r#""It's" --- a -- b... `"--"` http://a.b/c--d \-\-"#;
    let expected = r#"“It’s” — a – b… <code class="inline">&quot;--&quot;</code> <a href="http://a.b/c--d">http://a.b/c--d</a> --"#;
    assert_eq!(html(text, &[("inner_html", true)]).trim_end(), expected);
}

#[test]
fn the_extensions_are_off_until_they_are_asked_for() {
    let cases = [
        ("breaks", "a\nb", "<br>"),
        ("footnotes", "a[^1]\n\n[^1]: b c", r##"<a href="#fn:1""##),
        ("gfm_tables", "a|b\n-|-\n1|2", "<table>"),
        ("sub_sup", "H~2~O x^2^", "H<sub>2</sub>O x<sup>2</sup>"),
        ("wikilinks", "[[Page|text]]", r#"<a href="Page">text</a>"#),
    ];
    for (switch, text, sign) in cases {
        assert!(!html(text, &[]).contains(sign), "{switch}");
        assert!(html(text, &[(switch, true)]).contains(sign), "{switch}");
    }
}

#[test]
fn attribute_lists_go_to_a_block_a_heading_and_a_link() {
    let text = "# Title {: #top}\n\n[a](b){: target=_blank} `{: .no}`\n{: .x .y lang='e n'}";
    let expected = r#"<h1 id="top">Title</h1><p class="y x" lang="e n"><a href="b" target="_blank">a</a> <code class="inline">{: .no}</code></p>"#;
    assert_eq!(html(text, &[("compact_output", true)]), expected);
}

#[test]
fn messages_carry_file_line_and_severity() {
    let pairs = [
        ("footnotes", Value::from(true)),
        ("line", 10.into()),
        ("file", "a.md".into()),
    ];
    let output = as_html(
        "a[^x]\n{: .b ?}\n\n```\ncode",
        &make_options(pairs).unwrap(),
    )
    .unwrap();
    let messages: Vec<_> = output.messages.iter().map(Message::to_string).collect();
    let expected = [
        "a.md:10: error: the footnote [^x] is not defined",
        r#"a.md:11: warning: illegal attributes ["?"] ignored; write .class, #id or key=value"#,
        "a.md:13: error: this fenced code block is never closed",
    ];
    assert_eq!(messages, expected);
    assert!(output.value.contains("<code>code</code>"));
}

#[test]
fn a_timeout_stops_the_conversion() {
    let options = make_options([("timeout", 0)]).unwrap();
    assert_eq!(
        as_html("text", &options),
        Err(Error::Timeout(Duration::ZERO))
    );
}

#[test]
fn mapping_keeps_the_structure_and_goes_parent_first() {
    let tree = as_ast("- one\n- two\n\nhello", &Options::default())
        .unwrap()
        .value;
    let (tree, count) = map_elements_with(tree, 0, |mut element, count: i64| {
        element.meta.insert("count".into(), count.into());
        (element, count + 1)
    });
    let tree = map_ast(tree, |node| match node {
        Node::Text(text) => Node::Text(text.to_uppercase()),
        other => other,
    });
    let expected = r#"[["ul",[],[["li",[],["ONE"],{"count":1}],["li",[],["TWO"],{"count":2}]],{"count":0}],["p",[],["HELLO"],{"count":3}]]"#;
    assert_eq!((json(&tree).as_str(), count), (expected, 4));
    assert!(matches!(&tree[1], Node::Element(paragraph) if paragraph.line == 4));
}

#[test]
fn the_postprocessor_runs_first_and_then_the_registered_ones_in_order() {
    let mut options = Options::default().with_postprocessor(Processor::new(add_class("c1")));
    assert_eq!(classes(&options, &["a"]), ["c1"]);
    options.registered_processors = vec![
        Processor::new(add_class("c2")),
        Processor::for_tag("a", add_class("c3")),
    ];
    assert_eq!(classes(&options, &["a", "b"]), ["c3 c2 c1", "c2 c1"]);
    let by_tag = TagSpecificProcessors::new()
        .with("a", add_class("c5"))
        .with("b", add_class("c5"));
    options.registered_processors = vec![by_tag.into(), Processor::new(add_class("c6"))];
    assert_eq!(
        classes(&options, &["a", "c", "b"]),
        ["c6 c5 c1", "c6 c1", "c6 c5 c1"]
    );
}

#[test]
fn as_html_runs_the_processors() {
    let blank = |link: Element| match find_att_in_node(&link, "href") {
        Some(url) if url.ends_with(".x.com") => merge_atts_in_node(link, [("target", "_blank")]),
        _ => link,
    };
    let mut options = Options::default();
    options.registered_processors = vec![
        Processor::for_tag("a", blank),
        Processor::for_tag("p", add_class("example")),
    ];
    let expected = "<p class=\"example\">\n<a href=\"http://hello.x.com\" target=\"_blank\">http://hello.x.com</a></p>\n\
        <p class=\"example\">\n<a href=\"url\">some</a></p>\n";
    assert_eq!(
        as_html("http://hello.x.com\n\n[some](url)\n", &options)
            .unwrap()
            .value,
        expected
    );
}

#[test]
fn annotations_reach_the_meta_and_can_steer_a_walk() {
    let options = make_options([("annotations", "%%")]).unwrap();
    let tree = as_ast("A joke %% smile\n\nCharming %% in_love", &options)
        .unwrap()
        .value;
    let (tree, _) = map_ast_with(tree, "", |node, mark| match node {
        Node::Element(ref element) if element.meta["annotation"] == "%% smile".into() => {
            (node, ":)")
        }
        Node::Text(text) => (Node::Text(format!("{text} {mark}")), ""),
        other => (other, "<3"),
    });
    assert_eq!(
        transform(&tree, &options),
        "<p>\nA joke  :)</p>\n<p>\nCharming  &lt;3</p>\n"
    );
}

#[test]
fn what_earmark_reads_and_commonmark_does_not() {
    let cases = [
        ("[a](b) {: .c} d", "<a class=\"c\" href=\"b\">a</a> d"),
        ("`a` {: .c}", "<code class=\"inline c\">a</code>"),
        (
            "See [it][id]\n[id]: /u",
            "See <a href=\"/u\" title=\"\">it</a>",
        ),
        ("`a`{: .c}", "<code class=\"inline c\">a</code>"),
        ("{:error, 2}", "<p>\n{:error, 2}</p>"),
        ("|a|b|\n|c|d|\nText", "</table>\n<p>\nText</p>"),
        ("Text\n<hr class=\"x\">", "Text</p>\n<hr class=\"x\">"),
        ("<img src=\"a\">\n*b*", "<em>b</em>"),
        ("[a] [b]\n\n[b]: /c", "<a href=\"/c\" title=\"\">a</a>"),
        ("![a](b c.png \"d\")", "src=\"b c.png\""),
    ];
    for (markdown, expected) in cases {
        assert!(
            html(markdown, &[]).contains(expected),
            "{markdown}: {}",
            html(markdown, &[])
        );
    }
    let elsewhere = as_html("[a](b c)", &Options::new(Flavor::Gfm))
        .unwrap()
        .value;
    assert_eq!(elsewhere, "<p>[a](b c)</p>\n");
}

//! The flavour `docs`.

use aequo::markdown::{Flavor, Node, Options, as_ast, as_html};

use crate::support::{jumble, seeds};

fn html(text: &str) -> String {
    let html = as_html(text, &Options::new(Flavor::Docs)).unwrap().value;
    html.replace('\n', "")
        .replace("markdown-alert markdown-alert-", "")
        .replace("markdown-alert-", "")
}

fn boxed(tone: &str, title: &str, body: &str) -> String {
    format!("<div class=\"{tone}\"><p class=\"title\">{title}</p>{body}</div>")
}

#[test]
fn each_sites_spelling_of_an_admonition_gives_the_same_html() {
    let expected = boxed("tip", "Go <em>on</em>", "<p>a</p><ul><li>b</li></ul>") + "<p>c</p>";
    for text in [
        "!!! tip \"Go *on*\"\n    a\n\n    - b\nc",
        "???+ tip \"Go *on*\"\n\n\ta\n\n\t- b\n\nc",
        ":::tip[Go *on*]\na\n- b\n:::\nc",
        "::: tip Go *on*\na\n- b\n:::\nc",
        ":::{tip} Go *on*\na\n- b\n:::\nc",
        "```{tip} Go *on*\na\n- b\n```\nc",
        "> [!tip] Go *on*\n> a\n> - b\n\nc",
        ">[!TIP]- Go *on*\n>a\n>- b\n\nc",
        "<Callout\n  type=\"tip\" icon={<A />}\n  title=\"Go *on*\">\n      a\n      - b\n</Callout>\nc",
    ] {
        assert_eq!(html(text), expected, "{text}");
    }
}

#[test]
fn a_directive_shows_its_argument_and_only_known_prose_is_read_as_prose() {
    let code = |class: &str| format!("<pre><code class=\"language-{class}\">*a*</code></pre>");
    let cases = [
        ("```{code-block} py\n*a*\n```", code("py")),
        (
            "```{unknown} two words\n*a*\n```",
            format!(
                "<p><strong><code>two words</code></strong></p>{}",
                code("{unknown}")
            ),
        ),
        (
            "````{note}\n:class: b\n{ref}`c`\n```py\n*a*\n```\n````",
            boxed(
                "note",
                "Note",
                &format!(
                    "<p><code>:class: b</code><br /><code>c</code></p>{}",
                    code("py")
                ),
            ),
        ),
        (
            "> [!todo] A\n> > [!bug]\n> > b",
            boxed("tab", "A", &boxed("caution", "Bug", "<p>b</p>")),
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(html(text), expected, "{text}");
    }
}

#[test]
fn containers_nest_in_lists_and_in_each_other() {
    let inner =
        boxed("tab", "One", "<pre><code>!!! x</code></pre>") + &boxed("tab", "Two", "<p>b</p>");
    let text = "1. item\n\n    !!! note\n        === \"One\"\n            ```\n            !!! x\n            ```\n        === \"Two\"\n            b\n";
    assert_eq!(
        html(text),
        format!(
            "<ol><li><p>item</p>{}</li></ol>",
            boxed("note", "Note", &inner)
        )
    );
}

#[test]
fn code_and_comments_stay_as_they_are_written() {
    for text in [
        "```\n=== \"A\"\n\n    ```\n    a\n    ```\n\n=== \"B\"\n\n    b\n```\n",
        "- ```\n  !!! note\n  ```\n",
        "<!--\n!!! note\n    a\n\n:::tip\nb\n:::\n-->\n",
    ] {
        let on_github = as_html(text, &Options::new(Flavor::Gfm)).unwrap().value;
        assert_eq!(html(text), on_github.replace('\n', ""), "{text}");
    }
    let after_comment = html("<!--\n```\n-->\n\n:   !!! tip\n\n        a");
    assert_eq!(after_comment, boxed("tip", "Tip", "<p>a</p>"));
}

#[test]
fn an_unknown_component_shows_its_children() {
    let text = "import A from './a';\n\n<Grid cols={{a: 1}}>\n    **a** <Hi c={1 > 0}>b</Hi>\n</Grid>\n\n<Card title=\"c\" href=\"d\" />";
    assert_eq!(
        html(text),
        "<p><strong>a</strong> b</p><p><a href=\"d\">c</a></p>"
    );
}

#[test]
fn headings_formulas_and_code_blocks_have_their_sites_extras() {
    assert_eq!(html("## A b {#own}"), "<h2 id=\"own\">A b</h2>");
    assert_eq!(
        html("\\[\na_1*b*\n\\]"),
        "<p><span class=\"math math-display\">a_1*b*</span></p>"
    );
    let code =
        "<p><strong><code>a.js</code></strong></p><pre><code class=\"language-js\">b</code></pre>";
    assert_eq!(html("```js{1} title=\"a.js\"\nb\n```"), code);
}

#[test]
fn what_only_looks_like_these_forms_is_as_on_github() {
    for text in [
        "Pass \\(optional\\) file\\(s\\), and \\[not a link\\].",
        "`\\(a_1\\)` and `<Tabs />`",
        "~~~\n:::tip\n:::\n~~~",
        "    !!! note\n        code",
        "::: package.Module",
        "!!! Do not do this",
        "import taxes are \"high\"",
        "<Name> is a placeholder",
        "> [!NOTE]\n> a",
        "> a\n> [!tip] b",
        "> [![badge](a.svg)](b) and [!c](d)",
        "```{r}\n**a**\n```",
        "`{a}` and ${b}`c`",
    ] {
        let as_flavor = |flavor| as_html(text, &Options::new(flavor)).unwrap().value;
        assert_eq!(as_flavor(Flavor::Docs), as_flavor(Flavor::Gfm), "{text}");
    }
}

#[test]
fn a_block_after_any_containers_keeps_its_line() {
    #[rustfmt::skip]
    let pieces = [
        "\n", "\n", "\n", "    ", "\t", "é", "!!! note", "=== \"A\"", ":::tip", ":::", "<Tab label=\"é\"", ">", "/>",
        "</Tab>", "- ", "\\(", "\\)", "\\[", "\\]", "x^2", "{", "}", "# ", "{#a}", "`", "\\", ":   ",
    ];
    for seed in seeds(16_000) {
        let text = jumble(&mut fastrand::Rng::with_seed(seed), &pieces, 20).replace("```", "")
            + "\n\n# End";
        let tree = as_ast(&text, &Options::new(Flavor::Docs)).unwrap().value;
        let mut last = tree.last();
        while let Some(Node::Element(container)) = last
            && container.tag == "div"
        {
            last = container.children.last();
        }
        let Some(Node::Element(last)) = last else {
            panic!("{text:?} gives {tree:?}");
        };
        assert_eq!(
            (&*last.tag, last.line),
            ("h1", text.lines().count()),
            "{text:?}"
        );
    }
}

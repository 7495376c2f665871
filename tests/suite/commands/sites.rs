//! `check` on the source of a documentation site.

use super::check::findings;
use crate::support::Sandbox;

/// Asserts which links of `page` are reported, in a project with these other files.
fn judge(files: &[(&str, &str)], page: &str, alive: &[&str], dead: &[&str]) {
    let sandbox = Sandbox::new();
    for (name, text) in files {
        sandbox.write(name, text);
    }
    let links = alive
        .iter()
        .chain(dead)
        .map(|url| format!("[a]({url})\n\n"));
    sandbox.write(page, links.collect::<String>());
    let found = findings(&sandbox, "");
    let urls: Vec<_> = found
        .iter()
        .map(|own| own.split(' ').nth(2).unwrap())
        .collect();
    assert_eq!(urls, dead, "{files:?}");
}

#[test]
fn every_kind_of_site_finds_a_page_under_each_usual_spelling_and_no_other() {
    for (sign, source) in [
        ("mkdocs.yml", "docs"),
        ("book.toml", "src"),
        ("www/config/_default/hugo.yaml", "www/content"),
        ("docusaurus.config.ts", "docs"),
        ("astro.config.mjs", "src/content/docs"),
        ("docs/.vitepress/config.ts", "docs"),
        ("docs/_config.yml", "docs"),
        ("doc/conf.py", "doc"),
    ] {
        let [start, index, page] = ["guide/01-start.md", "api/README.md", "guide/page.md"]
            .map(|own| format!("{source}/{own}"));
        #[rustfmt::skip]
        judge(
            &[(sign, ""), (&start, "## First steps"), (&index, "")],
            &page,
            &["start", "./01-start.html#first-steps", "../start/", "/guide/start", "/base/guide/start/#first_steps",
              "guide/01-start.md", "/api/", "../api/index.md", "/guide/page/"],
            &["02-start.md", "01-Start.md", "/guide/stop", "/other/start", "start#last-steps", "/logo.png"],
        );
    }
}

#[test]
fn the_settings_name_the_source_and_what_lies_outside_it_is_read_on_github() {
    let files = [
        ("site/docusaurus.config.js", "docs: { path: '../manual' }"),
        ("site/static/img/logo.png", ""),
        ("manual/cli.md", ""),
    ];
    judge(
        &files,
        "manual/a.md",
        &["/docs/cli", "/img/logo.png"],
        &["/img/lago.png"],
    );
    judge(
        &files,
        "design/a.md",
        &["../manual/cli.md"],
        &["../manual/cli", "/docs/cli"],
    );
}

#[test]
fn a_collection_s_folder_may_be_left_out_and_a_copy_beside_the_source_may_use_addresses() {
    let files = [
        ("www/_config.yml", ""),
        ("www/_articles/legal.md", "# Terms"),
    ];
    judge(
        &files,
        "www/a.md",
        &["../legal/#terms"],
        &["../legal/#other"],
    );
    let files = [("www/hugo.toml", ""), ("www/content/a.md", "")];
    judge(&files, "www/output/b.md", &["/a/"], &["../a/"]);
}

#[test]
fn front_matter_a_date_and_a_language_give_a_page_more_addresses() {
    let files = [
        ("hugo.toml", ""),
        (
            "content/en/a.md",
            "---\nslug: named\naliases:\n  - /old/place/\n---\n",
        ),
        ("content/en/blog/2020-01-02-2019-in-short.md", ""),
        ("content/en/guide/only-english.md", "# Start"),
        ("content/de/guide/both.md", "# Anfang"),
        ("content/en/guide/both.md", "# Start"),
    ];
    #[rustfmt::skip]
    judge(
        &files,
        "content/de/guide/page.md",
        &["/named", "/old/place", "/news/2020/01/2019-in-short/", "only-english.md#start", "../both/#anfang"],
        &["/old/other", "both.md#start"],
    );
}

#[test]
fn a_vault_finds_a_note_and_a_picture_by_name() {
    let files = [
        (".obsidian/app.json", ""),
        ("a/My Note.md", "# A b"),
        ("b/pot.png", ""),
    ];
    let alive = ["My%20Note", "my%20note.md#A%20b", "pot.png"];
    judge(&files, "c/page.md", &alive, &["Other", "My%20Note#c"]);
}

#[test]
fn a_label_counts_anywhere_and_nothing_but_an_include_turns_the_anchors_of_a_page_off() {
    let files = [
        ("mkdocs.yml", ""),
        (
            "docs/labels.md",
            "(my/label)=\n# A\n\nText\n{: .wide #own-id }\n",
        ),
        (
            "docs/a.md",
            "# Café\n## :tada: New\n::: tip\nA\n:::\n\n`term`\n: Is\n\n```\n--8<-- \"a\"\n```\n=== \"Mac\"\n",
        ),
        ("docs/api.md", "# API\n\n::: package.module\n"),
    ];
    #[rustfmt::skip]
    judge(
        &files,
        "docs/page.md",
        &["#my/label", "my/label", "a.md#own-id", "a.md#cafe", "a.md#new", "a.md#term", "a.md#new-mac", "api.md#any"],
        &["#my/other", "a.md#other"],
    );
}

#[test]
fn what_a_build_or_another_site_may_provide_is_counted_and_not_reported() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "book.toml",
        "[output.html.redirect]\n\"/moved.html\" = \"a.html\"",
    );
    sandbox.write(".gitignore", "/src/made.md").write(
        "src/a.md",
        "[a](made.md#x) [b](/made) [c](/moved.html) [d](../std/index.html) [e](/sitemap.xml)",
    );
    assert_eq!(
        sandbox.run("check").stderr,
        "Nothing wrong in 1 document: 0 local links.\nNot checked: 5 links that the files cannot confirm.\n"
    );
}

#[test]
fn the_text_of_an_admonition_is_markdown_on_a_site_and_code_on_github() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "docs/a.md",
        "!!! note \"é\"\n\n    ??? tip\n\n        [a](gone.md)\n",
    );
    assert_eq!(findings(&sandbox, ""), [""; 0]);
    sandbox.write("mkdocs.yml", "");
    assert_eq!(findings(&sandbox, ""), ["5:9 dead_link gone.md -"]);
}

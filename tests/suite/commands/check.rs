//! `check`

use serde_json::Value;

use crate::support::{Sandbox, as_people_save};

/// Each finding as `line:column kind text suggestion`.
pub fn findings(sandbox: &Sandbox, arguments: &str) -> Vec<String> {
    let ran = sandbox.run(&format!("check --json {arguments}"));
    let brief = |line: &str| {
        let found: Value = serde_json::from_str(line).unwrap();
        let [kind, text, suggestion] =
            ["kind", "text", "suggestion"].map(|name| found[name].as_str().unwrap_or("-"));
        format!(
            "{}:{} {kind} {text} {suggestion}",
            found["line"], found["column"]
        )
    };
    let findings: Vec<_> = ran.stdout.lines().map(brief).collect();
    assert_eq!(ran.code, i32::from(!findings.is_empty()), "{ran:?}");
    findings
}

#[test]
fn dead_links_come_with_their_place_and_the_closest_right_one_however_the_file_is_saved() {
    let sandbox = Sandbox::new();
    sandbox.write("docs/Guide.md", "# Préparation\n\n## Use\n\n## Use");
    let text = "---\nkey: x\n---\nété [a](docs/guide.md#use) [b](docs/Guide.md#use-2)\n\n\
        [c](docs/Guide.md#Pr%C3%A9paration) $[d](x)$ `[e](x)`\n\n> <img src='docs/logo.png'>\n";
    for (form, bytes) in as_people_save(text) {
        let expected = [
            "4:5 dead_link docs/guide.md#use docs/Guide.md#use",
            "4:28 dead_anchor docs/Guide.md#use-2 docs/Guide.md#use-1",
            "8:13 dead_link docs/logo.png -",
        ];
        assert_eq!(
            findings(sandbox.write("README.md", bytes), ""),
            expected,
            "{form}"
        );
    }
}

#[test]
fn what_only_github_or_a_template_can_resolve_is_left_alone_and_a_site_s_route_is_not() {
    let sandbox = Sandbox::new();
    sandbox.write(".git/HEAD", "").write("mkdocs.yml", "");
    sandbox.write(
        "README.md",
        "[a](../../issues) [b]({{ site.url }}/x) [c](route/)\n\n[note]: later",
    );
    sandbox.write(
        "docs/a.md",
        "# A - b\n\n[a](../route/) [b](/b.png) [c](#a-b) [d](gone.md)",
    );
    assert_eq!(
        findings(&sandbox, ""),
        [
            "1:41 dead_link route/ -",
            "3:1 dead_link ../route/ -",
            "3:16 dead_link /b.png -",
            "3:38 dead_link gone.md -"
        ]
    );
}

#[test]
fn a_link_to_another_branch_is_left_alone_and_one_that_goes_up_too_often_is_not() {
    let sandbox = Sandbox::new();
    sandbox
        .write(".git/HEAD", "")
        .write("docs/a.md", "![a](../../media/tour.gif)");
    sandbox.write(
        "README.md",
        "![a](../media/tour.gif)\n[b](../docs/a.md)\n[c](../NOTICE)",
    );
    assert_eq!(
        findings(&sandbox, ""),
        ["2:1 dead_link ../docs/a.md -", "3:1 dead_link ../NOTICE -"]
    );
}

#[test]
fn a_component_s_title_is_an_anchor_and_an_inline_svg_has_no_links() {
    let sandbox = Sandbox::new();
    let text = "[a](#old-logs) [b](#new-logs)\n\n<Fold title=\"Old logs\">\n\n\
        <svg><use href=\"icons.svg#a\"/></svg>";
    assert_eq!(
        findings(sandbox.write("a.mdx", text), ""),
        ["1:16 dead_anchor #new-logs #old-logs"]
    );
}

#[test]
fn a_broken_diagram_is_found_and_one_of_another_kind_is_not() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.md",
        "- ```mermaid\n  graph TD\n  a[run (x)]\n  ```\n\n```mermaid\nsankey\n```",
    );
    assert_eq!(findings(&sandbox, ""), ["3:3 bad_diagram a[run (x)] -"]);
}

#[test]
fn a_sound_project_gets_one_line_and_an_unreadable_file_stops_no_other() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.md", "[a](.github/b.md)")
        .write(".github/b.md", "");
    let ran = sandbox.run("check");
    assert_eq!((ran.code, &*ran.stdout), (0, ""));
    assert_eq!(ran.stderr, "Nothing wrong in 2 documents: 1 local link.\n");
    let printed = sandbox
        .write("c.md", "[a](x)")
        .run("check gone.md c.md")
        .failed(2, "gone.md: cannot read it");
    assert_eq!(printed, "c.md:1:1: dead_link: x does not exist\n");
    sandbox
        .run("check a.md --program gone")
        .failed(2, "it is not installed");
}

#[test]
fn calls_are_checked_against_a_clap_program_s_own_help() {
    let sandbox = Sandbox::new();
    let block = "aequo-tui md --formt ansi <file> | aequo-tui ansi --format\n\
        sudo ./aequo-tui [OPTIONS] md -o - --no-math -Z\n\
        aequo-tui md --output <dir>/ [FILE]... --width=$n\n\
        this is ( no shell\n\
        cat <<EOF\naequo-tui --in-a-text\nEOF\n\
        aequo-tui explain -- --anything\n";
    sandbox.write("a.md", format!("```sh\n{block}```"));
    let expected = [
        "2:14 unknown_option --formt --format",
        "2:51 missing_value --format -",
        "3:46 unknown_option -Z -",
    ];
    assert_eq!(findings(&sandbox, "--program aequo-tui"), expected);
}

#[test]
fn a_comment_or_a_flag_allows_what_is_wrong_on_purpose() {
    let sandbox = Sandbox::new();
    let text = "<!-- aequo-tui check: allow --hidden made.md -->\n[a](made.md)\n\n\
        <!-- aequo-tui check: ignore -->\n```sh\naequo-tui md --one\naequo-tui md --two\n```\n\n\
        ```sh\naequo-tui md --hidden --flagged\naequo-tui md --three # aequo-tui check: ignore\naequo-tui md --zzz\n```";
    let found = findings(
        sandbox.write("a.md", text),
        "--program aequo-tui --allow --flagged",
    );
    assert_eq!(found, ["13:14 unknown_option --zzz -"]);
}

#[test]
#[cfg(unix)]
fn each_help_is_asked_for_once_and_only_for_listed_subcommands() {
    let sandbox = Sandbox::new();
    let tool = "#!/bin/sh\necho \"$*\" >> asked\ncase $1 in\n\
        list) printf 'Usage:\\n  tool list [flags]\\n\\nAliases:\\n  list, ls\\n\\nFlags:\\n  -a, --all   all\\n';;\n\
        *) printf 'Usage:\\n  tool [command]\\n\\nAvailable Commands:\\n  list   List\\n\\nFlags:\\n  -h, --help   help for tool\\n';;\nesac\n";
    sandbox.write("bin/tool", tool).set_mode("bin/tool", 0o755);
    for number in 0..40 {
        sandbox.write(
            format!("{number}.md"),
            "```sh\ntool list -a\ntool --all list\ntool ls -x\n```",
        );
    }
    sandbox.write("wrong.md", "```sh\ntool lsit -a\n```");
    assert_eq!(
        findings(&sandbox, "--program bin/tool"),
        ["2:6 unknown_subcommand lsit list"]
    );
    assert_eq!(sandbox.read("asked"), "--help\nlist --help\n");
}

/// The findings in `lines`, for a program whose help for each subcommand is a branch of `case`.
#[cfg(unix)]
fn findings_for_helps(helps: &str, lines: &str) -> Vec<String> {
    let sandbox = Sandbox::new();
    sandbox.write(
        "bin/tool",
        format!("#!/bin/sh\ncase $1 in\n{helps}\nesac\n"),
    );
    sandbox.set_mode("bin/tool", 0o755);
    sandbox.write("a.md", format!("```sh\n{lines}\n```"));
    findings(&sandbox, "--program bin/tool")
}

#[test]
#[cfg(unix)]
fn an_alias_may_stand_below_a_heading_in_capitals() {
    let helps = r"list) printf 'USAGE\n  tool list [flags]\n\nALIASES\n  tool ls\n\nFLAGS\n  --all   All\n';;
        *) printf 'USAGE\n  tool <command> [flags]\n\nCOMMANDS\n  list:   List\n';;";
    assert_eq!(
        findings_for_helps(helps, "tool ls\ntool lsit"),
        ["3:6 unknown_subcommand lsit list"]
    );
}

#[test]
#[cfg(unix)]
fn an_option_that_may_be_for_a_subcommand_is_wrong_only_as_a_slip() {
    let choice = r"{send,test}\n\npositional arguments:\n  {send,test}";
    let default =
        r"{send} ...\n\nsubcommands:\n  what to do (by default send)\n\n  {send}\n    send   Send";
    for (operands, line) in [(choice, "tool send --to me"), (default, "tool --to me")] {
        let helps = format!(
            r"*) printf 'usage: tool [-h] [--quiet] {operands}\n\noptions:\n  -h  show this help message and exit\n  --quiet  Hush\n';;"
        );
        assert_eq!(
            findings_for_helps(&helps, &format!("{line}\ntool --queit")),
            ["3:6 unknown_option --queit --quiet"]
        );
    }
}

#[test]
fn a_column_counts_characters_however_long_the_line_is() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", format!("{0}\n\n{0}[a](gone.md)", "é€ ".repeat(700)));
    assert_eq!(findings(&sandbox, "a.md"), ["3:2101 dead_link gone.md -"]);
}

#[test]
fn on_a_site_a_link_may_start_in_the_folder_that_its_page_becomes() {
    let sandbox = Sandbox::new();
    sandbox.write("docs/logo.png", "").write(
        "docs/setup/a.md",
        "![a](../../logo.png) ![b](../../lago.png)",
    );
    assert_eq!(findings(&sandbox, "docs").len(), 2);
    sandbox.write("mkdocs.yml", "");
    assert_eq!(findings(&sandbox, "."), ["1:22 dead_link ../../lago.png -"]);
}

#[test]
fn the_summary_counts_what_was_not_checked() {
    let sandbox = Sandbox::new();
    let text = "[a](gone.md) [b]({{x}}) <https://example.org>\n\n\
        <!-- aequo-tui check: run -->\n```console\n$ foo\n```";
    assert_eq!(
        sandbox.write("a.md", text).run("check").stderr,
        "1 problem in 1 document: 1 local link.\nNot checked: 1 command line (no --program), \
         1 example (not run), 1 link that the files cannot confirm, 1 web address.\n"
    );
}

#[test]
fn an_excluded_document_is_not_checked_and_a_link_into_it_is() {
    let sandbox = Sandbox::new();
    sandbox.write("a.md", "[a](tests/data/b.md#gone)");
    sandbox.write("tests/data/b.md", "\n[a](gone.md)");
    let link_into_it = ["1:1 dead_anchor tests/data/b.md#gone -"];
    for glob in ["data", "tests/", "'tests/**'", "./tests/data", "'b.*'"] {
        let found = findings(&sandbox, &format!("--exclude {glob}"));
        assert_eq!(found, link_into_it, "{glob}");
    }
    assert_eq!(findings(&sandbox, "tests --exclude 'data/*'"), [""; 0]);
    assert_eq!(
        findings(&sandbox, "--exclude tests --exclude '!b.md'").len(),
        2
    );
}

#[test]
fn a_read_doc_section_finds_sources_without_a_manifest_above_its_folder() {
    let sandbox = Sandbox::new();
    let section = |docs| format!("<!-- begin @doc Sums -->\n{docs}\n<!-- end @doc Sums -->\n");
    sandbox.write(
        "lib/sums.ex",
        "defmodule Sums do\n  @moduledoc \"Adds.\"\nend\n",
    );
    assert_eq!(
        findings(sandbox.write("docs/a.md", section("Adds.")), "docs"),
        [""; 0]
    );
    sandbox.write("docs/a.md", section("Old."));
    assert_eq!(findings(&sandbox, "--fix"), [""; 0]);
    assert_eq!(sandbox.read("docs/a.md"), section("Adds."));
}

#[test]
fn a_template_may_link_to_the_pages_around_a_pull_request() {
    let sandbox = Sandbox::new();
    sandbox.write(".git/HEAD", "");
    let text = "[a](../issues) [b](../blob/main/a.md) [c](../gone.md)";
    sandbox.write("docs/pull_request_template.md", text);
    assert_eq!(findings(&sandbox, ""), ["1:39 dead_link ../gone.md -"]);
}

#[test]
fn a_template_may_link_to_the_html_that_is_made_of_its_neighbours() {
    let sandbox = Sandbox::new();
    let links = "[a](b.html) [b](b.md)\n";
    sandbox.write("a.md", format!("{links}\n{{{{#options}}}}\n"));
    assert_eq!(findings(&sandbox, ""), ["1:13 dead_link b.md -"]);
    sandbox.write("a.md", format!("{links}\n```\n{{{{#options}}}}\n```\n"));
    assert_eq!(findings(&sandbox, "").len(), 2);
}

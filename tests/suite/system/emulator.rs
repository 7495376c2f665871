//! The real output of programs, cell by cell against an independent emulator.

use regex::Regex;
use vt100::Color;

use crate::support::{Sandbox, run};

const SCRIPTS: [&str; 7] = [
    "ls -l --color=always --hyperlink=always . /dev/null /tmp/. -d a.c",
    "grep -n --color=always -H 'in' a.c",
    "git init -q; git add .; echo '\tmore ' >>a.c; git diff --color; git -c color.ui=always status",
    "rustc --color always a.rs 2>&1",
    "gcc -fdiagnostics-color=always -fdiagnostics-urls=always -Wall -c a.c 2>&1",
    "tput setaf 200; tput bold; echo one; tput sgr0; tput setab 3; tput smul; echo 日本 two; tput rmul; tput rev; echo x; tput sgr0",
    "echo 12345678; echo abcdefgh; tput cuu 2; tput cuf 2; tput dch 2; tput ich 1; tput sc; tput cup 1 3; tput el; tput sitm; \
        printf x; tput rc; tput ech 1; tput hpa 12; printf 'far\\rno'; tput cud 3; tput el1; printf end",
];

/// A character that is not blank, with its colours, and whether it is bold, italic and underlined.
type Cell = (char, String, String, [bool; 3]);

fn hex(color: Color, default: &str) -> String {
    match color {
        Color::Default => default.to_owned(),
        Color::Idx(index) => aequo::color::Color::Indexed(index).rgb().to_string(),
        Color::Rgb(r, g, b) => format!("#{r:02x}{g:02x}{b:02x}"),
    }
}

fn emulated(output: &str) -> Vec<(String, Vec<Cell>)> {
    let mut parser = vt100::Parser::new(90.try_into().unwrap(), 250.try_into().unwrap(), 0);
    parser.process(output.replace('\n', "\r\n").as_bytes());
    let screen = parser.screen();
    let cell = |cell: &vt100::Cell| {
        let mut colors = [
            hex(cell.fgcolor(), "#e5e5e5"),
            hex(cell.bgcolor(), "#000000"),
        ];
        colors.rotate_left(cell.inverse().into());
        let [text, behind] = colors;
        Some((
            cell.contents().trim().chars().next()?,
            text,
            behind,
            [cell.bold(), cell.italic(), cell.underline()],
        ))
    };
    let cells = |row| {
        (0..250)
            .filter_map(|column| cell(screen.cell(row, column)?))
            .collect()
    };
    screen
        .rows(0, 250)
        .zip(0..)
        .map(|(text, row)| (text.trim_end().to_owned(), cells(row)))
        .collect()
}

fn ours(html: &str) -> Vec<(String, Vec<Cell>)> {
    let piece = Regex::new(r#"<span style="color:(#\w+)(?:;background:(#\w+))?([^"]*)">([^<]*)</span>|<[^>]*>|([^<]+)"#).unwrap();
    let row = |line| {
        let (mut text, mut cells) = (String::new(), Vec::new());
        for found in piece.captures_iter(line) {
            let group = |number, default| found.get(number).map_or(default, |group| group.as_str());
            let content = group(4, group(5, ""))
                .replace("&lt;", "<")
                .replace("&gt;", ">")
                .replace("&quot;", "\"")
                .replace("&amp;", "&");
            let effects =
                ["bold", "italic", "underline"].map(|effect| group(3, "").contains(effect));
            for c in content.chars() {
                match c {
                    '\t' => text += &" ".repeat(8 - text.chars().count() % 8),
                    _ => text.push(c),
                }
                cells.extend((!c.is_whitespace()).then(|| {
                    (
                        c,
                        group(1, "#e5e5e5").into(),
                        group(2, "#000000").into(),
                        effects,
                    )
                }));
            }
        }
        (text.trim_end().to_owned(), cells)
    };
    let mut rows: Vec<_> = html.lines().skip(1).map(row).collect();
    rows.resize(90, Default::default());
    rows
}

#[test]
#[ignore = "needs ls, grep, git, rustc, gcc and tput"]
fn the_output_of_real_programs_looks_as_it_does_in_vt100() {
    let sandbox = Sandbox::new();
    sandbox
        .write("a.c", "int main() {\n\tint unused; return missing;\n}\n")
        .write("a.rs", "fn main() { let a: u8 = \"é\"; }");
    for script in SCRIPTS {
        let mut shell = sandbox.command("sh");
        // rustup finds its compiler through these.
        shell.envs(std::env::vars().filter(|(name, _)| name.starts_with("RUSTUP_")));
        let output = run(shell.args(["-c", script]), "").stdout;
        assert!(output.contains('\x1b'), "{script}: {output}");
        let html = run(&mut sandbox.aequo("ansi --format html"), &output).succeeded();
        for (ours, theirs) in ours(&html).into_iter().zip(emulated(&output)) {
            assert_eq!(ours, theirs, "{script}");
        }
    }
}

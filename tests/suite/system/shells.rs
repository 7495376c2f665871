//! Each shell notation, run where it claims to work.

use aequo::color::{Notation, Style, decode};
use vt100::Color;

use crate::support::{Sandbox, Terminal, run};

/// Text that each of these programs would otherwise act on.
const TEXT: &str = r#"Q it's "50%" $HOME `id` \n #S %H! é"#;

/// Styles, with the colours that a terminal should end up showing.
fn styles() -> [(Style, Color, Color); 3] {
    let style = |sgr| decode(sgr).unwrap().style;
    [
        (style("1;4;38;5;208"), Color::Idx(208), Color::Default),
        (style("1;4;3;7;31;104"), Color::Idx(1), Color::Idx(12)),
        (style("1;4;48;2;1;2;3"), Color::Default, Color::Rgb(1, 2, 3)),
    ]
}

/// Runs `start` on each style's snippet. The text must be styled, and what follows it plain.
fn check(notation: Notation, start: impl Fn(&Sandbox, &str) -> Terminal) {
    for (style, foreground, mut background) in styles() {
        let (sandbox, snippet) = (Sandbox::new(), notation.snippet(style, TEXT));
        let mut terminal = start(&sandbox, &snippet);
        terminal.shows(TEXT).send("~").shows("~");
        let screen = terminal.parser.screen();
        let cells =
            || (0..24).flat_map(|row| (0..80).filter_map(move |column| screen.cell(row, column)));
        let [styled, plain] =
            ["Q", "~"].map(|text| cells().find(|cell| cell.contents() == text).unwrap());
        if notation == Notation::Tput && matches!(background, Color::Rgb(..)) {
            background = Color::Idx(16);
        }
        assert_eq!(
            (styled.fgcolor(), styled.bgcolor()),
            (foreground, background),
            "{snippet}"
        );
        assert!(styled.bold() && styled.underline(), "{snippet}");
        assert_eq!(
            [styled.italic(), styled.inverse()],
            [foreground == Color::Idx(1); 2],
            "{snippet}"
        );
        assert!(
            !plain.bold() && !plain.inverse() && plain.bgcolor() == Color::Default,
            "{snippet}"
        );
    }
}

fn script(shell: &'static str) -> impl Fn(&Sandbox, &str) -> Terminal {
    move |sandbox, snippet| {
        Terminal::start(
            sandbox
                .command(shell)
                .args(["-c", &format!("{snippet}; read x")]),
        )
    }
}

#[test]
#[ignore = "needs bash, zsh and tput"]
fn printf_and_tput_snippets_work_in_their_shells() {
    check(Notation::Escape, script("bash"));
    check(Notation::Escape, script("zsh"));
    check(Notation::Octal, script("sh"));
    check(Notation::Tput, script("sh"));
}

#[test]
#[ignore = "needs bash and zsh"]
fn prompts_work_in_their_shells() {
    check(Notation::BashPrompt, |sandbox, snippet| {
        Terminal::start(
            sandbox
                .write("rc", snippet)
                .command("bash")
                .args(["--rcfile", "rc"]),
        )
    });
    for options in ["", "setopt prompt_subst prompt_bang"] {
        check(Notation::ZshPrompt, |sandbox, snippet| {
            sandbox.write("../.zshrc", format!("{options}\n{snippet}"));
            Terminal::start(sandbox.command("zsh").arg("--no-globalrcs"))
        });
    }
}

#[test]
#[ignore = "needs zsh"]
fn a_zsh_code_works_in_single_quotes() {
    let code = Notation::ZshPrompt.sequence(decode("italic").unwrap().style);
    let script = format!("PROMPT='{code}x'; print -rn -- ${{(%)PROMPT}}");
    assert_eq!(
        run(Sandbox::new().command("zsh").args(["-c", &script]), "").succeeded(),
        "\x1b[3mx"
    );
}

#[test]
#[ignore = "needs tmux"]
fn the_tmux_notation_works_in_a_status_line() {
    check(Notation::Tmux, |sandbox, snippet| {
        let options = "set status-style default ; set destroy-unattached on ; set status-format[0]";
        let mut tmux = sandbox.command("tmux");
        tmux.args("-S socket -f /dev/null -T RGB new-session cat ;".split(' '))
            .env("SHELL", "/bin/sh");
        Terminal::start(tmux.args(options.split(' ')).arg(snippet))
    });
}

#[test]
#[ignore = "needs bash, zsh, fish and man"]
fn completions_and_the_manual_are_read_by_their_programs() {
    let sandbox = Sandbox::new();
    let shell = |name, script| run(sandbox.command(name).args(["-c", script]), "").succeeded();
    let bash = "source <(aequo-tui completions bash); COMP_WORDS=(aequo-tui md --fla); COMP_CWORD=2
        $(complete -p aequo-tui | grep -o '_aequo[^ ]*') aequo-tui --fla md; echo $COMPREPLY";
    assert_eq!(shell("bash", bash), "--flavor\n");
    let fish = "aequo-tui completions fish | source; complete -C 'aequo-tui md --flavor e'";
    assert!(shell("fish", fish).starts_with("earmark"));
    let zsh = "autoload compinit; compinit -u; source <(aequo-tui completions zsh); echo $_comps[aequo-tui]";
    assert_eq!(shell("zsh", zsh), "_aequo-tui\n");
    assert!(shell("sh", "aequo-tui man | man --warnings -l -").contains("--days-ago"));
}

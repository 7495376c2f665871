use fastrand::Rng;

use super::{Prompt, Shell};
use crate::app::terminal::palette::Palette;
use crate::app::text::log::export::Format;
use crate::app::text::log::tests::{PIECES, jumble};
use crate::app::text::player::Replay;
use crate::app::text::reading::Reading;
use crate::rounds::seeds;

fn checked(text: &str, shell: Shell) -> (Vec<String>, String) {
    let prompt = Prompt::new(text, shell);
    let problems = prompt
        .problems
        .iter()
        .map(|problem| format!("{} {}", problem.kind, &text[problem.place.span.clone()]));
    (problems.collect(), prompt.fixed)
}

#[test]
fn each_mistake_in_a_prompt_is_found_and_repaired() {
    let cases: [(_, &[_], _); 10] = [
        (
            r"\e[32m\w\e[0m ",
            &[r"unwrapped_escape \e[32m", r"unwrapped_escape \e[0m"],
            r"\[\e[32m\]\w\[\e[0m\] ",
        ),
        (
            r"\[\e[1m\u@\h\e[m\]\$ ",
            &[r"wrapped_text \u@\h"],
            r"\[\e[1m\]\u@\h\[\e[m\]\$ ",
        ),
        (
            r"\[\e[1m\w\[\e[m\]",
            &[r"unbalanced \["],
            r"\[\e[1m\]\w\[\e[m\]",
        ),
        (r"\w\] ", &[r"unbalanced \]"], r"\w "),
        (
            r"\[\033[1m\]\w ",
            &[r"missing_reset \033[1m"],
            r"\[\033[1m\]\w \[\033[0m\]",
        ),
        (
            r"\e]0;\u: \w\a\$",
            &[r"unwrapped_escape \e]0;\u: \w\a"],
            r"\[\e]0;\u: \w\a\]\$",
        ),
        (
            r"$(tput bold)\w\[$(tput sgr0)\]",
            &["unwrapped_escape $(tput bold)"],
            r"\[$(tput bold)\]\w\[$(tput sgr0)\]",
        ),
        (
            "%B%F{red}%~ ",
            &["missing_reset %F{red}"],
            "%B%F{red}%~ %f%b",
        ),
        (
            "$fg[red]%n%{$reset_color%}",
            &["unwrapped_escape $fg[red]"],
            "%{$fg[red]%}%n%{$reset_color%}",
        ),
        ("PROMPT='%{%n%} '", &["wrapped_text %n"], "PROMPT='%n '"),
    ];
    for (text, problems, fixed) in cases {
        let found = checked(text, Shell::of(text));
        assert_eq!(
            (
                found.0.iter().map(String::as_str).collect::<Vec<_>>(),
                found.1.as_str()
            ),
            (problems.to_vec(), fixed)
        );
    }
}

#[test]
fn a_right_prompt_is_left_as_it_is() {
    let prompts = [
        r"\[\e]0;\u@\h: \w\a\]${debian_chroot:+($debian_chroot)}\[\033[01;32m\]\u@\h\[\033[00m\]:\w\$ ",
        r"\[$GOOD\]\w\[$RESET\]$(git branch | grep '\[x')\n\$ ",
        r"\[\e[${color}m\]\t \[\e[31m\]\W\[${NC}\] ",
        "%(?.%F{green}.%F{red})%#%f %K{#102030}%2~%k %{→%G%} %D{%H:%M}",
    ];
    for text in prompts {
        assert_eq!(
            checked(text, Shell::of(text)),
            (Vec::new(), text.to_owned())
        );
    }
}

#[test]
fn a_repaired_prompt_has_no_problem_and_shows_the_same_text() {
    let bash = [
        r"\[",
        r"\]",
        r"\e[31m",
        r"\e[0m",
        r"\033[1m",
        r"\w",
        r"\$",
        " ",
        "é",
        "$X",
        r"\e]0;\w\a",
        "$(tput bold)",
    ];
    let zsh = [
        "%{", "%}", "\x1b[31m", "\x1b[0m", "%F{2}", "%f", "%B", "%~", "%#", " ", "é", "${X}",
        "$fg[red]",
    ];
    let mut random = Rng::with_seed(15);
    for _ in seeds(5000) {
        let (shell, pieces) = if random.bool() {
            (Shell::Bash, &bash[..])
        } else {
            (Shell::Zsh, &zsh[..])
        };
        let text = jumble(&mut random, pieces);
        let (_, fixed) = checked(&text, shell);
        assert_eq!(
            checked(&fixed, shell),
            (Vec::new(), fixed.clone()),
            "{text:?}"
        );
        let look = |text: &str| {
            Replay::new(text, Reading::Prompt(shell))
                .export(Format::Html, Palette::default())
                .unwrap()
        };
        assert_eq!(look(&fixed), look(&text), "{text:?}");
        Prompt::new(
            &jumble(
                &mut random,
                &[
                    PIECES,
                    pieces,
                    &["%", "%(", "$", "(", "{", "`", "PS1=", "'", "\"", "$'"],
                ]
                .concat(),
            ),
            shell,
        );
    }
}

#[test]
fn a_repair_is_spelt_as_its_quotes_need() {
    let cases = [
        (
            r#"PS1="\\e[1m\w"'\e[m' # mine"#,
            r#"PS1="\[\\e[1m\]\w"'\[\e[m\]' # mine"#,
        ),
        (
            r"PS1=$'\e[1m> '; a='b'",
            r"PS1=$'\\[\e[1m\\]> \\[\\e[0m\\]'; a='b'",
        ),
        (r"PS1='\[\x1b[1m\]>\[\e[m\]'", r"PS1='\[\e[1m\]>\[\e[m\]'"),
        (r"PROMPT='%{\e[1m%}>%b'", r"PROMPT='%{'$'\e''[1m%}>%b'"),
        (r"$a\[b\]", r"${a}b"),
    ];
    for (text, fixed) in cases {
        assert_eq!(checked(text, Shell::of(text)).1, fixed);
    }
}

#[test]
fn what_cannot_be_known_is_a_note() {
    let prompts = [
        r"\[${title}\w\a\]> ",
        r"${open}\]> ",
        r"\[\e[1m\]\w$x",
        r"\[\e7\e[70G\t\e8\]> ",
        r"\e[1m\w\e[m\n> ",
    ];
    for text in prompts {
        let prompt = Prompt::new(text, Shell::Bash);
        assert!(
            prompt.problems.is_empty() && !prompt.notes.is_empty(),
            "{text}"
        );
    }
}

#[test]
fn a_variable_that_the_text_sets_is_judged_by_its_value() {
    let cases: [(_, &[_], _); 5] = [
        (
            r#"B='\e[1m\e[34m'; N='\e[m'; PS1="$B\h$N> ""#,
            &["unwrapped_escape $B", "unwrapped_escape $N"],
            r#"B='\e[1m\e[34m'; N='\e[m'; PS1="\[$B\]\h\[$N\]> ""#,
        ),
        (
            r"R='\e[31m'; PS1='\[$R\]> \[\e[m\]'",
            &["unread_escape $R"],
            r#"R='\e[31m'; PS1='\['"$R"'\]> \[\e[m\]'"#,
        ),
        (
            r#"U='\e[1m\u\e[m'; PS1="${U}> ""#,
            &["unwrapped_escape ${U}"],
            r#"U='\e[1m\u\e[m'; PS1=""'\[\e[1m\]\u\[\e[m\]'"> ""#,
        ),
        (
            r"PS1='$B> \[\e[m\]'; B=$(tput bold)",
            &["unwrapped_escape $B"],
            r"PS1='\[$B\]> \[\e[m\]'; B=$(tput bold)",
        ),
        (
            "G='\\[\\e[32m\\]'\n# G='\\e[33m'\nG=\nPS1=\"$G> \"",
            &["missing_reset $G"],
            "G='\\[\\e[32m\\]'\n# G='\\e[33m'\nG=\nPS1=\"$G> \\[\\e[0m\\]\"",
        ),
    ];
    for (text, problems, fixed) in cases {
        let (found, repaired) = checked(text, Shell::Bash);
        assert_eq!(found, problems, "{text}");
        assert_eq!(repaired, fixed);
    }
    for unknown in [r"C='\e[1m'; C='\[\e[2m\]'", "C=$(color)", r"C+='\e[1m'"] {
        let prompt = Prompt::new(&format!("{unknown}; PS1=\"$C> \""), Shell::Bash);
        assert!(prompt.problems.is_empty(), "{unknown}");
        assert!(prompt.notes[0].ends_with("not judged: $C"), "{unknown}");
    }
}

#[test]
fn what_is_not_read_as_it_was_meant_is_an_error() {
    let cases = [
        (r"\[\e[32\]\u\[\e[0m\] ", r"\[\e[32m\]\u\[\e[0m\] "),
        (r"\e[1;32\w ", r"\[\e[1;32m\]\w \[\e[0m\]"),
        (r"\[\e]0;\w\]\w ", r"\[\e]0;\w\a\]\w "),
        (
            r#"PS1='\w$(__git_ps1 " \e[35m%s\[\e[m\]")'"#,
            r#"PS1='\w$(__git_ps1 " \[\e[35m\]%s\[\e[m\]")'"#,
        ),
        (r"PROMPT='\u@\h \w > '", "PROMPT='%n@%m %~ > '"),
    ];
    for (text, fixed) in cases {
        let (problems, repaired) = checked(text, Shell::of(text));
        assert!(!problems.is_empty(), "{text}");
        assert_eq!(repaired, fixed);
    }
    let right = [
        r#"PROMPT="${FG[141]}%2~%{$reset_color%} > ""#,
        "PROMPT='%{%F{${accent}}%}%~%{%f%} %# '",
        r"\[\e[2 q\]\w$(printf '\001\e[1m\002')",
    ];
    for text in right {
        assert_eq!(checked(text, Shell::of(text)), (vec![], text.to_owned()));
    }
}

//! Generated output, played in `ansi` and in tmux.

use fastrand::Rng;

use crate::support::seeds;
use crate::support::{Sandbox, run};

/// `#` stands for a small number.
#[rustfmt::skip]
const PIECES: &[&str] = &[
    "a", "word ", "a longer stretch of text", "é", "\n", "\n", "\n", "line\n", "\r", "\x08", "\t",
    "\x1b[31m", "\x1b[m", "\x1b[#A", "\x1b[#B", "\x1b[#C", "\x1b[#D", "\x1b[#E", "\x1b[#F", "\x1b[#G",
    "\x1b[#;#H", "\x1b[#d", "\x1b[K", "\x1b[1K", "\x1b[2K", "\x1b[J", "\x1b[1J", "\x1b[2J", "\x1b[#X",
    "\x1b[#P", "\x1b[@", "\x1b[L", "\x1b[#M", "\x1b[#S", "\x1b[#T", "\x1b[Z", "x\x1b[#b", "\x1b[#;#r",
    "\x1b[r", "\x1b7", "\x1b8", "\x1b[s", "\x1b[u", "\x1bM", "\x1bD", "\x1bE", "\x1b[?7l", "\x1b[?7h",
    "\x1b[4hnew\x1b[4l", "\x1b[?1049h\x1b[Hpager\n\n\n\n\n\n\nend\x1b[?1049l", "\x1bktitle\x1b\\",
    "\x1b]0;title\x07", "\x1b_note\x1b\\", 
];

fn output(random: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..random.usize(..40) {
        for c in random.choice(PIECES).unwrap().chars() {
            match c {
                '#' => text += &random.u8(..9).to_string(),
                c => text.push(c),
            }
        }
    }
    // Where a wide character is cut in two, tmux reports a half that no terminal can show.
    text + "\x1b[?7h\r\x1b[K日本語のテキストです、e\u{301}"
}

/// The lines with spaces for tabs and none at their ends.
fn lines(text: &str) -> Vec<String> {
    let line = |line: &str| {
        let mut plain = String::new();
        for c in line.chars() {
            match c {
                '\t' => plain += &" ".repeat(8 - plain.chars().count() % 8),
                c => plain.push(c),
            }
        }
        plain.trim_end().to_owned()
    };
    text.trim_end().lines().map(line).collect()
}

/// The lines that tmux has after playing the sandbox's file `log` in a window of this size.
fn played_by_tmux(sandbox: &Sandbox, seed: u64, columns: u16, rows: u16) -> String {
    // tmux has played it all once it has the title that comes last.
    const PLAY: &str = r#"
        socket=socket$1
        t() { tmux -u -S "$socket" "$@"; }
        t new-session -d -s log -x "$2" -y "$3" "stty -echo; cat log; printf '\033]2;played\007'; cat"
        until [ "$(t display-message -p -t log: '#{pane_title}')" = played ]; do :; done
        t capture-pane -p -S - -t log:
        t kill-session -t log:"#;
    sandbox.write("../.tmux.conf", "set -g status off\n");
    let mut sh = sandbox.command("sh");
    sh.args(["-c", PLAY, "sh"]);
    sh.args([seed.to_string(), columns.to_string(), rows.to_string()]);
    run(&mut sh, "").succeeded()
}

#[test]
#[ignore = "needs tmux"]
fn without_a_size_long_lines_are_left_as_in_a_tmux_that_is_wider() {
    #[rustfmt::skip]
    const EDITS: &[&str] = &[
        "\n", "\r\x1b[K", "\r\x1b[2K", "\x1b[2K\r", "\rover", "\x1b[9G\x1b[K", "\x1b[F", "\x1b[2E",
        "\x1b[A\r", "\x1b[B\r", "\x1b[300D\x1b[1K", "\x1b[300D\x1b[K", "\x1b[300Dback",
    ];
    let sandbox = Sandbox::new();
    for seed in seeds(100) {
        let mut random = Rng::with_seed(seed);
        let mut text = String::new();
        for letter in 'a'..'i' {
            let length = [400, 4096, 4200, 9000][random.usize(..4)];
            text += &format!("\r{}", letter.to_string().repeat(length));
            text += random.choice(EDITS).unwrap();
        }
        sandbox.write("log", &text);
        let theirs = played_by_tmux(&sandbox, seed, 10_000, 30);
        let ours = sandbox.run("ansi --format text log").succeeded();
        assert!(lines(&ours) == lines(&theirs), "seed {seed}");
    }
}

#[test]
#[ignore = "needs tmux"]
fn what_is_left_is_what_tmux_leaves() {
    let sandbox = Sandbox::new();
    let mut wrong = Vec::new();
    for seed in seeds(1000) {
        let text = output(&mut Rng::with_seed(seed));
        sandbox.write("log", &text);
        let theirs = played_by_tmux(&sandbox, seed, 20, 6);
        let ours = sandbox
            .run("ansi --size 20x6 --format text log")
            .succeeded();
        let mut ours = lines(&ours);
        let mut theirs = lines(&theirs);
        // When the screen is erased, tmux keeps a varying number of the empty lines at its end.
        if text.contains("\x1b[J") || text.contains("\x1b[2J") {
            ours.retain(|line| !line.is_empty());
            theirs.retain(|line| !line.is_empty());
        }
        if ours != theirs {
            wrong.push(format!("{seed}: {text:?}\n{ours:?}\n{theirs:?}"));
        }
    }
    assert!(
        wrong.is_empty(),
        "{} differ:\n{}",
        wrong.len(),
        wrong.join("\n")
    );
}

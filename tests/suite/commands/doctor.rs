//! `aequo-tui doctor`

use crate::support::{Sandbox, run};

#[test]
fn the_report_names_what_was_found_and_gives_nothing_away() {
    let sandbox = Sandbox::new();
    sandbox
        .write("../.config/aequo-tui/config.toml", "token = 'hush'")
        .write("../pages/man1/a.1", "")
        .write("../pages/man8/b.8.gz", "");
    let mut doctor = sandbox.aequo("doctor");
    doctor.env(
        "MANPATH",
        dunce::canonicalize(sandbox.path("../pages")).unwrap(),
    );
    doctor.envs([
        ("SSH_CONNECTION", "hush 1 hush 22"),
        ("USER", "hush"),
        ("API_KEY", "hush"),
    ]);
    let report = run(&mut doctor, "").succeeded().replace('\\', "/");
    let facts = [
        concat!("version    aequo-tui ", env!("CARGO_PKG_VERSION")),
        "TERM=xterm-256color, over SSH",
        "colours    256;",
        "clipboard  the terminal's OSC 52\n",
        "config     ~/.config/aequo-tui/config.toml (cannot be used",
        "pages (2 pages)",
    ];
    for fact in facts {
        assert!(report.contains(fact), "no {fact:?} in {report}");
    }
    assert!(!report.contains("hush"), "{report}");
}

#[test]
#[cfg(unix)]
fn the_terminal_is_asked_for_its_background_and_its_pictures() {
    let sandbox = Sandbox::new();
    let mut terminal = crate::support::Terminal::start(&sandbox.aequo("doctor"));
    terminal
        .until("the question", |terminal| terminal.has_written("\x1b[c"))
        .send("\x1b_Gi=31;OK\x1b\\\x1b]11;rgb:1010/2020/3030\x1b\\\x1b[?62;22c")
        .shows("the background is #102030")
        .shows("pictures   kitty");
    assert_eq!(terminal.exit_code(), 0);
    assert!(terminal.is_restored());
}

//! Another program writes a file in the middle of its save.

use crate::support::{Sandbox, Terminal};

/// A library that writes `a.md` while our first temporary file beside it is on its way to the disk.
const INTRUDER: &str = r#"
#include <stdio.h>
#include <string.h>
#include <unistd.h>

int fsync(int descriptor) {
    static int has_written;
    char link[64], path[4096] = "", prefix[4096];
    sprintf(link, "/proc/self/fd/%d", descriptor);
    readlink(link, path, sizeof path - 1);
    getcwd(prefix, sizeof prefix);
    strcat(prefix, "/.aequo-");
    if (strncmp(path, prefix, strlen(prefix)) == 0 && !has_written++) {
        FILE *file = fopen("a.md", "w");
        fputs("theirs", file);
        fclose(file);
    }
    return 0;
}
"#;

#[test]
#[ignore = "needs gcc"]
fn a_write_that_lands_during_a_save_brings_a_question_and_gets_a_copy() {
    // With a hard link, the file is written in place.
    for preparation in ["true", "ln a.md twin"] {
        let sandbox = Sandbox::new();
        sandbox.write("a.md", "old").write("intruder.c", INTRUDER);
        let build = format!("gcc -w -shared -fPIC -o intruder.so intruder.c && {preparation}");
        sandbox.sh(&build).succeeded();
        let mut command = sandbox.aequo("a.md");
        let mut terminal = Terminal::start(command.env("LD_PRELOAD", sandbox.path("intruder.so")));
        terminal
            .shows("old")
            .send("imine \x13")
            .shows("a.md has changed on disk");
        assert_eq!(sandbox.read("a.md"), "theirs");
        terminal.send("o").shows("Saved a.md");
        assert_eq!(sandbox.read("a.md"), "mine old");
        let copy = "../.local/state/aequo-tui/discarded/a.overwritten-1.md";
        assert_eq!(sandbox.read(copy), "theirs");
    }
}

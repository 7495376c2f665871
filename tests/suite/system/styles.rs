//! Exported styles, compiled and run by each language's own tools.

use crate::support::Sandbox;

/// Beside two ordinary roles, names that are keywords, clash as identifiers, or are none.
const STYLES: &str = r#"error = { dark = "bold 203", light = "bold 124" }
hint = "244"
self = "32"
light = "32"
esac = "32"
dry-run = "32"
dry_run = "32"
2nd = "32"
- = "32"
__proto__ = "32"
"#;

/// Exports the styles, and runs `build`. `command` must then print `error` with the text `%s\n'$x`,
/// `hint` with `b`, and `error` for a light background with `c`, on one line.
fn behaves(language: &str, file: &str, build: &str, commands: &[&str]) {
    let sandbox = Sandbox::new();
    sandbox.write("s.toml", STYLES);
    let code = sandbox.run(&format!("styles s.toml --export {language}"));
    sandbox.write(file, code.succeeded());
    sandbox.sh(&format!("set -e\n{build}")).succeeded();

    let line = |error: &str| {
        format!("\x1b[{error}m%s\\n'$x\x1b[0m\x1b[38;5;244mb\x1b[0m\x1b[1;38;5;124mc\x1b[0m\n")
    };
    let (dark, light, plain) = (line("1;38;5;203"), line("1;38;5;124"), "%s\\n'$xbc\n");
    let cases = [
        ("", plain),
        ("FORCE_COLOR=", plain),
        ("FORCE_COLOR=1 NO_COLOR=", &dark),
        ("FORCE_COLOR=1 NO_COLOR=1", plain),
        ("FORCE_COLOR=1 TERM=dumb", plain),
        ("FORCE_COLOR=1 COLORFGBG='15;0'", &dark),
        ("FORCE_COLOR=1 COLORFGBG='0;17'", &dark),
        ("FORCE_COLOR=1 COLORFGBG='0;default;15'", &light),
        ("FORCE_COLOR=1 COLORFGBG=7", &light),
    ];
    for command in commands {
        for (variables, expected) in cases {
            let printed = sandbox.sh(&format!("{variables} {command}")).stdout;
            assert_eq!(printed, expected, "{variables} {command}");
        }
        let on_terminal = sandbox.run(&format!("ansi --run -- {command}")).succeeded();
        assert!(on_terminal.contains("38;5;203"), "{command}: {on_terminal}");
        let check = format!("ansi --check --manners --run -- {command}");
        sandbox.run(&check).succeeded();
    }
}

#[test]
#[ignore = "needs dash, bash, zsh, BusyBox and shellcheck"]
fn in_sh() {
    let build = r#"shellcheck styles.sh
cat >main.sh <<'END'
set -eu
. ./styles.sh
paint - '' >/dev/null
echo "$(paint hint b)" >second
paint error "%s\\n'\$x"; tr -d '\n' <second; paint error c light; echo
END"#;
    let shells = [
        "dash main.sh",
        "bash main.sh",
        "zsh main.sh",
        "busybox sh main.sh",
    ];
    behaves("sh", "styles.sh", build, &shells);
}

#[test]
#[ignore = "needs python3"]
fn in_python() {
    let build = r#"cat >main.py <<'END'
from styles import paint
print(paint("error", "%s\\n'$x") + paint("hint", "b") + paint("error", "c", light=True))
END"#;
    behaves("python", "styles.py", build, &["python3 -W error main.py"]);
}

#[test]
#[ignore = "needs node"]
fn in_javascript() {
    let build = r#"cat >main.mjs <<'END'
import { paint } from "./styles.mjs";
paint("__proto__", "");
console.log("%s", paint("error", "%s\\n'$x") + paint("hint", "b") + paint("error", "c", { light: true }));
END"#;
    behaves("js", "styles.mjs", build, &["node main.mjs"]);
}

#[test]
#[ignore = "needs go"]
fn in_go() {
    let build = r#"printf 'module demo\ngo 1.16\n' >go.mod
cat >main.go <<'END'
package main
import ("fmt"; "demo/styles")
func main() {
    first := styles.Paint(styles.Error, "%s\\n'$x") + styles.Paint(styles.Hint, "b")
    styles.Light = true
    fmt.Println(first + styles.Paint(styles.Error, "c"))
}
END
gofmt -d styles >&2
go vet ./styles
go build -o demo"#;
    behaves("go", "styles/styles.go", build, &["./demo"]);
}

#[test]
#[ignore = "needs rustc, rustfmt and clippy"]
fn in_rust() {
    // The sandbox has a home of its own, in which rustup would find no toolchain.
    let tools = std::path::Path::new(env!("CARGO")).parent().unwrap();
    let build = r#"cat >main.rs <<'END'
mod styles;
use styles::{Background, Role, paint, paint_on};
fn main() {
    let last = paint_on(Background::Light, Role::Error, 'c');
    println!("{}{}{last}", paint(Role::Error, "%s\\n'$x"), paint(Role::Hint, "b"));
}
END
rustfmt --check styles.rs >&2
clippy-driver -D warnings --edition 2021 main.rs -o demo"#;
    let build = format!("PATH='{}':$PATH\n{build}", tools.display());
    behaves("rust", "styles.rs", &build, &["./demo"]);
}

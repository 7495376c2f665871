//! `aequo-tui doctor`
//!
//! Its output is pasted into bug reports. So it names no user and no host, quotes no line of the
//! config file, and of the environment shows only what a terminal says of itself.

use std::env::consts::{ARCH, OS};
use std::io::{self, Write};
use std::path::Path;

use crate::app::args::manual::Folders;
use crate::app::command::Out;
use crate::app::config::Config;
use crate::app::os::{self, git, variable, wsl};
use crate::app::terminal::clipboard::{self, Route, Way};
use crate::app::terminal::graphics::{Graphics, Protocol};
use crate::app::terminal::multiplexer::Multiplexer;
use crate::app::terminal::query::{self, Answers};
use crate::app::terminal::tty::Tty;
use crate::app::view::display;
use crate::app::view::encoder::Depth;

pub fn report(out: &mut Out) -> io::Result<()> {
    let config = Config::load().unwrap_or_default();
    let protocol = config.picture_protocol();
    let answers = Tty::open().and_then(|tty| query::ask(&tty, protocol)).ok();
    let rows = [
        (
            "version",
            format!("aequo-tui {}", env!("CARGO_PKG_VERSION")),
        ),
        ("system", system()),
        ("terminal", terminal()),
        ("colours", colours(config.color_depth, answers.as_ref())),
        ("pictures", pictures(protocol, answers.as_ref())),
        ("clipboard", clipboard(config.clipboard)),
        ("config", config_file()),
        (
            "state",
            os::state_folder().map_or(NO_HOME.into(), |folder| shown(&folder)),
        ),
        ("git", git_version()),
        ("manuals", manuals()),
    ];
    for (mut label, text) in rows {
        for line in text.lines() {
            writeln!(out, "{label:10} {}", display::safe(line))?;
            label = "";
        }
    }
    Ok(())
}

const NO_HOME: &str = "none, since there is no home folder";

fn shown(path: &Path) -> String {
    os::abbreviated(path).display().to_string()
}

fn system() -> String {
    let mut text = format!("{OS} on {ARCH}");
    if wsl::is_on_windows_drive(Path::new(".")) {
        text += ", in a folder on a Windows drive";
    }
    text
}

fn terminal() -> String {
    let mut facts = Vec::new();
    for name in ["TERM", "COLORTERM", "TERM_PROGRAM", "TERM_PROGRAM_VERSION"] {
        let value = variable(name);
        if !value.is_empty() {
            facts.push(format!("{name}={value}"));
        }
    }
    if let Some(multiplexer) = Multiplexer::current() {
        facts.push(format!("in {}", multiplexer.name()));
    }
    let signs = [
        ("WT_SESSION", "in Windows Terminal"),
        ("SSH_CONNECTION", "over SSH"),
    ];
    for (name, fact) in signs {
        if !variable(name).is_empty() {
            facts.push(fact.to_owned());
        }
    }
    facts.push(match crossterm::terminal::window_size() {
        Ok(size) => format!("{}×{}", size.columns, size.rows),
        Err(_) => "size unknown".to_owned(),
    });
    facts.join(", ")
}

fn colours(depth: Depth, answers: Option<&Answers>) -> String {
    let mut text = depth.settled().name().to_owned();
    if depth != Depth::Auto {
        text += ", as the config file says";
    } else if !variable("NO_COLOR").is_empty() {
        text += ", since NO_COLOR is set";
    }
    match answers.and_then(|answers| answers.palette.background) {
        Some(background) => format!("{text}; the background is {background}"),
        None => format!("{text}; the background is not known"),
    }
}

fn pictures(chosen: Protocol, answers: Option<&Answers>) -> String {
    match answers {
        Some(answers) => answers.graphics.protocol().name().to_owned(),
        None => format!(
            "{}; there is no terminal to ask",
            Graphics::new(chosen).protocol().name()
        ),
    }
}

fn clipboard(way: Way) -> String {
    let mut open = Vec::new();
    let mut obstacles = String::new();
    for route in clipboard::routes(way) {
        match (route.check(way), route) {
            (Err(obstacle), _) => obstacles += &format!("\n{obstacle}"),
            (Ok(()), Route::System) => open.push("the system's"),
            (Ok(()), Route::Tmux) => open.push("tmux"),
            (Ok(()), Route::Terminal) => open.push("the terminal's OSC 52"),
        }
    }
    if open.is_empty() {
        open.push("off");
    }
    open.join(", or else ") + &obstacles
}

fn config_file() -> String {
    let Some(path) = Config::path() else {
        return NO_HOME.to_owned();
    };
    let state = match Config::load() {
        Err(_) => "cannot be used; `aequo-tui keys` says why",
        Ok(_) if path.exists() => "in use",
        Ok(_) => "not there, so the defaults are used",
    };
    format!("{} ({state})", shown(&path))
}

fn git_version() -> String {
    match git::output(Path::new("."), &["--version"]) {
        Ok(answer) => String::from_utf8_lossy(&answer).replace("git version ", ""),
        Err(error) => error.to_string(),
    }
}

fn manuals() -> String {
    let mut lines = Vec::new();
    for (folder, pages) in Folders::of_environment().page_counts() {
        lines.push(format!(
            "{} ({})",
            shown(&folder),
            display::count(pages, "page")
        ));
    }
    if lines.is_empty() {
        return "none found".to_owned();
    }
    lines.join("\n")
}

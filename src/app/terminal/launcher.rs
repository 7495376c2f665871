//! The user's editor and browser. A file's name or a URL reaches them as an argument, and is never
//! part of a line that a shell reads.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::Sender;

use super::tty::Tty;
use crate::app::os::{self, owner, variable};
use crate::files::cause;

/// Why an editor or a browser has not done its work. `variable` is the setting at fault.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read ${variable}: `{line}`")]
    Unreadable {
        variable: &'static str,
        line: String,
    },
    #[error("${variable} names no program")]
    Empty { variable: &'static str },
    #[error("%s in ${variable} must not stand inside a script")]
    InScript { variable: &'static str },
    #[error("cannot run {program}: {}; set ${variable}", cause(.source))]
    NotStarted {
        variable: &'static str,
        program: String,
        source: io::Error,
    },
    #[error("{program} ended with {status}; see ${variable}")]
    Failed {
        variable: &'static str,
        program: String,
        status: ExitStatus,
    },
    #[error("{}", cause(.0))]
    NoPath(io::Error),
}

/// A command line that the user has set, or the system's usual one.
struct Setting {
    /// The variable that holds it, or that could.
    variable: &'static str,
    line: String,
}

impl Setting {
    /// The first of `variables` that is set. The last one is advised where none is.
    fn read(variables: &[&'static str], fallback: &str) -> Self {
        let mut settings = variables.iter().map(|&name| Self {
            variable: name,
            line: variable(name),
        });
        let unset = Self {
            variable: variables[variables.len() - 1],
            line: fallback.to_owned(),
        };
        settings
            .find(|setting| !setting.line.trim().is_empty())
            .unwrap_or(unset)
    }

    fn words(&self) -> Result<Vec<String>, Error> {
        // A path with spaces or backslashes in it is often set without quotes.
        if Path::new(&self.line).is_file() {
            return Ok(vec![self.line.clone()]);
        }
        let words = split(&self.line, std::path::MAIN_SEPARATOR).filter(|words| !words.is_empty());
        words.ok_or_else(|| Error::Unreadable {
            variable: self.variable,
            line: self.line.clone(),
        })
    }

    /// Whether it uses `~`, a variable or an assignment, which git leaves to a shell too.
    fn needs_shell(&self) -> bool {
        let first_word = self.line.split(' ').next().unwrap_or_default();
        let has_shell_syntax = self.line.contains(['~', '$']) || first_word.contains('=');
        os::HAS_SH && has_shell_syntax && !Path::new(&self.line).is_file()
    }

    /// The command, to which arguments can be added.
    fn command(&self) -> Result<Command, Error> {
        let words = self.words()?;
        if self.needs_shell() {
            return Ok(shell(&format!("{} \"$@\"", self.line)));
        }
        let mut command = os::program::command(words[0].as_ref());
        command.args(&words[1..]);
        Ok(command)
    }

    /// The command for one URL, which takes the place of `%s` or else comes last.
    fn command_for(&self, target: &OsStr) -> Result<Command, Error> {
        let words = self.words()?;
        if words
            .iter()
            .any(|word| word.contains("%s") && word.contains(char::is_whitespace))
        {
            return Err(Error::InScript {
                variable: self.variable,
            });
        }
        if !self.line.contains("%s") {
            let mut command = self.command()?;
            command.arg(target);
            return Ok(command);
        }
        let mut command = os::program::command(&expand(&words[0], target));
        command.args(words[1..].iter().map(|word| expand(word, target)));
        Ok(command)
    }

    /// The program as the user wrote it.
    fn program(&self) -> String {
        let words = self.words().unwrap_or_default();
        words
            .into_iter()
            .find(|word| word != "env" && !word.contains('='))
            .unwrap_or_default()
    }

    /// What went wrong, if the program did not start or did not succeed.
    fn check(&self, ended: io::Result<ExitStatus>) -> Result<(), Error> {
        const NOT_FOUND: i32 = 127;
        let program = self.program();
        let variable = self.variable;
        let source = match ended {
            Ok(status) if status.success() => return Ok(()),
            Ok(status) if self.needs_shell() && status.code() == Some(NOT_FOUND) => {
                io::Error::other("no such file or directory")
            }
            Ok(status) => {
                return Err(Error::Failed {
                    variable,
                    program,
                    status,
                });
            }
            Err(error) => error,
        };
        Err(Error::NotStarted {
            variable,
            program,
            source,
        })
    }
}

/// A word of `$BROWSER`, with the home folder for a leading `~` and `target` for each `%s`.
fn expand(word: &str, target: &OsStr) -> OsString {
    let word = match word.strip_prefix("~/") {
        Some(rest) => format!("{}/{rest}", variable("HOME")),
        None => word.to_owned(),
    };
    let parts: Vec<_> = word.split("%s").map(OsStr::new).collect();
    parts.join(target)
}

/// The words of a line, unless a quote is left open.
fn whole_words(line: &str) -> Option<Vec<String>> {
    let split = crate::args::split(line);
    if split.unfinished.is_some() {
        return None;
    }
    Some(split.words.into_iter().map(|word| word.text).collect())
}

/// The words of a line. Where a backslash separates folders, it escapes nothing.
fn split(line: &str, folder_separator: char) -> Option<Vec<String>> {
    // No variable can hold this, so it can stand in for the backslash.
    const STAND_IN: &str = "\0";
    if folder_separator != '\\' {
        return whole_words(line);
    }
    let words = whole_words(&line.replace('\\', STAND_IN))?;
    Some(
        words
            .iter()
            .map(|word| word.replace(STAND_IN, "\\"))
            .collect(),
    )
}

fn shell(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script, "sh"]);
    command
}

/// The arguments that make the editor `program` open `file` at `line`.
fn arguments(program: &str, file: OsString, line: Option<usize>) -> Vec<OsString> {
    let Some(line) = line else { return vec![file] };
    let name = Path::new(program)
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .to_lowercase();
    let mut with_line = file.clone();
    with_line.push(format!(":{line}"));
    // `code-oss`, `code-insiders` and `sublime_text` take what their families take.
    match name.split(['-', '_']).next().unwrap_or_default() {
        "code" | "codium" | "vscodium" | "cursor" | "windsurf" | "positron" => {
            vec!["--goto".into(), with_line]
        }
        "subl" | "subl3" | "sublime" | "zed" | "zeditor" | "zedit" | "hx" | "helix" => {
            vec![with_line]
        }
        "kate" | "kwrite" | "mate" | "idea" | "pycharm" | "rustrover" | "clion" | "goland" => {
            vec!["--line".into(), line.to_string().into(), file]
        }
        "notepad++" => vec![format!("-n{line}").into(), file],
        "notepad" | "open" | "xdg" | "ed" | "mousepad" => vec![file],
        _ => vec![format!("+{line}").into(), file],
    }
}

/// Runs the editor on the terminal, and waits for it.
pub fn edit(file: &Path, line: Option<usize>, tty: &Tty) -> Result<(), Error> {
    let setting = Setting::read(&["VISUAL", "EDITOR"], os::EDITOR);
    // An absolute path cannot be taken for an option.
    let file = std::path::absolute(file).map_err(Error::NoPath)?;
    let mut editor = setting.command()?;
    editor.args(arguments(&setting.program(), file.into_os_string(), line));
    // Our own standard streams may be pipes.
    let attached = tty.attach(&mut editor);
    setting.check(attached.and_then(|()| owner::run_in_foreground(&mut editor)))
}

/// The commands of a list such as `firefox:lynx`. A colon in quotes or in a URL separates nothing.
fn alternatives(list: &str) -> Vec<&str> {
    let mut commands = Vec::new();
    let mut start = 0;
    for (at, _) in list.match_indices(os::LIST_SEPARATOR) {
        if !list[at + 1..].starts_with("//") && whole_words(&list[start..at]).is_some() {
            commands.push(&list[start..at]);
            start = at + 1;
        }
    }
    commands.push(&list[start..]);
    commands.retain(|command| !command.trim().is_empty());
    commands
}

/// Runs one browser until it ends, and reports to `started` once it has started.
fn run_browser(setting: &Setting, target: &OsStr, started: &Sender<()>) -> Result<(), Error> {
    let mut browser = setting.command_for(target)?;
    browser
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null());
    let ended = owner::start_lasting(&mut browser).and_then(|mut child| {
        _ = started.send(());
        child.wait()
    });
    setting.check(ended)
}

/// Opens a URL or an absolute path in the first browser that works. `failed` is called if none does.
pub fn browse(target: &OsStr, failed: impl FnOnce(Error) + Send + 'static) {
    let Setting {
        variable,
        line: list,
    } = Setting::read(&["BROWSER"], os::OPENER);
    let target = target.to_owned();
    let (started, has_started) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let mut reason = Error::Empty { variable };
        for line in alternatives(&list) {
            let setting = Setting {
                variable,
                line: line.to_owned(),
            };
            match run_browser(&setting, &target, &started) {
                Ok(()) => return,
                Err(error) => reason = error,
            }
        }
        failed(reason);
    });
    // The program may end right after this, and the browser must have been started by then.
    _ = has_started.recv();
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_family_of_editors_gets_the_line_in_its_own_way() {
        let cases = [
            ("vim", "+7 /a"),
            ("/usr/bin/zeditor", "/a:7"),
            ("code-oss", "--goto /a:7"),
            ("/opt/sublime_text/sublime_text", "/a:7"),
            ("kate", "--line 7 /a"),
        ];
        for (editor, expected) in cases {
            assert_eq!(
                arguments(editor, "/a".into(), Some(7)).join(" ".as_ref()),
                expected
            );
        }
    }

    #[test]
    fn a_path_of_windows_keeps_its_backslashes() {
        let words = split(r#"C:\tools\code.cmd "\\host\my files\" --wait"#, '\\').unwrap();
        assert_eq!(words, [r"C:\tools\code.cmd", r"\\host\my files\", "--wait"]);
    }

    #[test]
    #[cfg(unix)]
    fn a_list_of_browsers_is_cut_at_its_own_colons_only() {
        let list = "one %s::two --proxy http://x:three 'a:b'";
        assert_eq!(
            alternatives(list),
            ["one %s", "two --proxy http://x", "three 'a:b'"]
        );
    }
}

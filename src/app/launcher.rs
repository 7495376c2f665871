//! The user's editor and browser. They get argument lists, never a line for a shell.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::process::{Command, Stdio};

use super::platform::{self, variable};
use super::tty::Tty;
use crate::files::cause;

/// The command that the first of `variables` to be set holds, arguments included.
fn command(variables: &[&str], fallback: &str) -> Result<Command, String> {
    let chosen = variables.iter().map(|name| variable(name)).find(|value| !value.trim().is_empty());
    let line = chosen.as_deref().unwrap_or(fallback);
    // A path with spaces or backslashes in it is often set without quotes.
    let words =
        if Path::new(line).is_file() { Some(vec![line.to_owned()]) } else { shlex::split(line) };
    let words = words.unwrap_or_default();
    let (program, arguments) =
        words.split_first().ok_or_else(|| format!("cannot read the command `{line}`"))?;
    let mut command = Command::new(program);
    command.args(arguments);
    Ok(command)
}

fn not_started(command: &Command, error: &std::io::Error, variable: &str) -> String {
    format!("cannot run {}: {}; set ${variable}", command.get_program().display(), cause(error))
}

/// Runs the editor on the terminal, and waits for it.
pub fn edit(file: &Path, line: Option<usize>, tty: &Tty) -> Result<(), String> {
    let mut editor = command(&["VISUAL", "EDITOR"], platform::EDITOR)?;
    let name = Path::new(editor.get_program())
        .file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into_owned();
    // An absolute path cannot be taken for an option.
    let file = std::path::absolute(file).map_err(|error| cause(&error))?.into_os_string();
    let with_line =
        |line| [file.clone(), format!(":{line}").into()].into_iter().collect::<OsString>();
    match (line, name.as_str()) {
        (None, _) | (_, "notepad") => editor.arg(&file),
        (Some(line), "code" | "code-insiders" | "codium" | "cursor") => {
            editor.arg("--goto").arg(with_line(line))
        }
        (Some(line), "subl" | "zed" | "hx" | "helix") => editor.arg(with_line(line)),
        (Some(line), _) => editor.arg(format!("+{line}")).arg(&file),
    };
    // Our own standard streams may be pipes.
    let status = tty.attach(&mut editor).and_then(|()| editor.status());
    let status = status.map_err(|error| not_started(&editor, &error, "EDITOR"))?;
    if status.success() { Ok(()) } else { Err(format!("{name} ended with {status}")) }
}

/// Starts the browser on a URL or an absolute path. `failed` is called if it gives up, now or later.
pub fn browse(target: &OsStr, failed: impl FnOnce(String) + Send + 'static) {
    let mut browser = match command(&["BROWSER"], platform::OPENER) {
        Ok(browser) => browser,
        Err(reason) => return failed(reason),
    };
    browser.arg(target).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    platform::detach(&mut browser);
    let mut child = match browser.spawn() {
        Ok(child) => child,
        Err(error) => return failed(not_started(&browser, &error, "BROWSER")),
    };
    std::thread::spawn(move || {
        if let Some(status) = child.wait().ok().filter(|status| !status.success()) {
            let name = browser.get_program().display();
            failed(format!("{name} ended with {status}; set $BROWSER"));
        }
    });
}

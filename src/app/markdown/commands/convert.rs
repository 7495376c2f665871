//! Reading and converting one document, for `md` and `earmark`.

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::sync::mpsc;

use encoding_rs::Encoding;

use super::{Out, Stop, failure, warn};
use crate::app::render::display;
use crate::files::text::Text;
use crate::markdown;
use crate::markdown::{Options, Output};

/// What messages call an input.
pub fn name(input: &Path) -> &Path {
    if input == Path::new("-") { Path::new("<stdin>") } else { input }
}

/// The text of a file, or of standard input for `-`.
pub fn read(input: &Path, encoding: Option<&'static Encoding>) -> Result<String, Stop> {
    Ok(read_as_is(input, encoding)?.into_unix())
}

/// The same, with its returns.
pub fn read_as_is(input: &Path, encoding: Option<&'static Encoding>) -> Result<Text, Stop> {
    let is_piped = input == Path::new("-");
    let text = if is_piped {
        Text::read_from(io::stdin(), 0, name(input), encoding)
    } else {
        Text::read(input, encoding)
    };
    Ok(text?)
}

/// Runs `conversion`, and reports its messages.
///
/// The engine looks at the clock only between its steps. With a timeout it therefore runs on a
/// thread, which is left behind if it is late.
pub fn convert(
    text: String,
    options: Options,
    conversion: impl FnOnce(&str, &Options) -> Result<Output<String>, markdown::Error> + Send + 'static,
) -> Result<String, Stop> {
    let file = options.file.clone();
    let result = match options.timeout {
        None => conversion(&text, &options),
        Some(limit) => {
            let (sender, result) = mpsc::channel();
            std::thread::spawn(move || _ = sender.send(conversion(&text, &options)));
            result.recv_timeout(limit).unwrap_or(Err(markdown::Error::Timeout(limit)))
        }
    };
    report(result, file.as_deref())
}

fn report(
    result: Result<Output<String>, markdown::Error>,
    file: Option<&Path>,
) -> Result<String, Stop> {
    let file = file.unwrap_or(Path::new("")).display();
    let Output { value, messages } = result.map_err(|error| failure(format!("{file}: {error}")))?;
    if !messages.is_empty() {
        warn(messages.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"));
    }
    Ok(value)
}

/// Prints HTML or JSON. On a terminal, the document's control characters are shown, not obeyed.
pub fn print(text: &str, out: &mut Out) -> io::Result<()> {
    if io::stdout().is_terminal() {
        out.write_all(display::safe_lines(text).as_bytes())
    } else {
        out.write_all(text.as_bytes())
    }
}

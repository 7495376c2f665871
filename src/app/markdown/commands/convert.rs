//! Reading and converting one document, for `md` and `earmark`.

use std::path::Path;
use std::sync::mpsc;

use crate::app::command::{Stop, failure, warn};
use crate::markdown::{self, Options, Output};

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
            result
                .recv_timeout(limit)
                .unwrap_or(Err(markdown::Error::Timeout(limit)))
        }
    };
    report(result, file.as_deref())
}

/// The value of a conversion, once its messages have been written to standard error.
pub fn report<T>(
    result: Result<Output<T>, markdown::Error>,
    file: Option<&Path>,
) -> Result<T, Stop> {
    let file = file.unwrap_or(Path::new("")).display();
    let Output { value, messages } = result.map_err(|error| failure(format!("{file}: {error}")))?;
    if !messages.is_empty() {
        let lines: Vec<_> = messages.iter().map(ToString::to_string).collect();
        warn(lines.join("\n"));
    }
    Ok(value)
}

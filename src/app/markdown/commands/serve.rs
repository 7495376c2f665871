//! `aequo-tui md --serve`

use std::io::Write;
use std::path::PathBuf;
use std::sync::mpsc;

use encoding_rs::Encoding;

use crate::app::command::{Out, Outcome, Run, failure, input, warn};
use crate::app::markdown::document::export::Page;
use crate::app::markdown::serve::Server;
use crate::app::os::follow::follow;
use crate::markdown::{Flavor, Options};

pub fn run(
    inputs: &[PathBuf],
    port: u16,
    options: Options,
    named_flavor: Option<Flavor>,
    encoding: Option<&'static Encoding>,
    out: &mut Out,
) -> Run {
    let file = match inputs {
        [file] if file.is_file() || !file.exists() && file.as_os_str() != "-" => file,
        _ => return Err(failure("--serve needs the name of exactly one file")),
    };
    let read_page = || {
        input::read(file, encoding)
            .map(|text| Page::of_file(file.clone(), text, options.clone(), named_flavor))
    };
    let server = Server::start(port, read_page()?).map_err(failure)?;
    writeln!(out, "{}", server.url)?;
    out.flush()?;
    warn("Open this address in a browser. Ctrl-C stops the server.");
    let (sender, saves) = mpsc::channel();
    let _following = follow(file.clone(), move || _ = sender.send(()));
    for () in saves {
        // While the file is missing or unreadable, its last text stays.
        match read_page() {
            Ok(page) => server.show(page),
            Err(error) => _ = failure(error).report(),
        }
    }
    Ok(Outcome::Success)
}

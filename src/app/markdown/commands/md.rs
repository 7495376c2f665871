//! `aequo-tui md`

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::ffi::OsStr;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use super::convert;
use super::switches::Switches;
use crate::app::command::{
    OneOf, Out, Outcome, Run, Stop, config, failure, input, print, terminal_width,
};
use crate::app::config::Config;
use crate::app::markdown::document::links;
use crate::app::markdown::layout::pipe::{self, Printer};
use crate::app::markdown::stream::Stream;
use crate::app::markdown::stream::pieces::Pieces;
use crate::app::markdown::{flavor, page};
use crate::app::os;
use crate::app::view::display;
use crate::app::view::encoder::StyleEncoder;
use crate::files::{self, write};
use crate::markdown::{self, Flavor, Options, Output, RawHtml};
use crate::path::basename_without_ext;

/// How styled text gives the target of a link.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Links {
    /// osc8 on a terminal, and inline elsewhere
    Auto,
    /// As a link that the terminal lets you click
    Osc8,
    /// In brackets after the link
    Inline,
    /// Not at all
    Off,
}

/// What a document is converted to.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Html,
    /// The tree as JSON
    Ast,
    /// Styled text for a terminal
    Ansi,
}

// The flags of `md`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui md README.md
  aequo-tui md --standalone -o site/ docs/*.md
  aequo-tui md --serve README.md
  aequo-tui md --format ansi README.md | less -R
  cat README.md | aequo-tui md --format ansi --stream
  echo '*hi*' | aequo-tui md --flavor earmark --format ast")]
pub struct Md {
    /// The documents; - is standard input
    #[arg(value_name = "FILE", default_value = "-")]
    inputs: Vec<PathBuf>,

    /// The dialect [default: gfm; for styled text, docs if the document uses its forms]
    #[arg(long, value_parser = OneOf(Flavor::ALL))]
    flavor: Option<Flavor>,

    /// Whether HTML in the input is cleaned, trusted or shown as text
    #[arg(long, value_name = "WAY", value_parser = OneOf(RawHtml::ALL), default_value = "sanitize")]
    raw_html: RawHtml,

    /// What to write
    #[arg(long, value_enum, default_value = "html")]
    format: Format,

    /// Write a whole page, with a stylesheet and highlighted code
    #[arg(long)]
    standalone: bool,

    /// The file to write, or the folder for several
    #[arg(short, long, value_name = "FILE|DIR")]
    output: Option<PathBuf>,

    /// Show the page in a browser, live: print its address, and serve it until interrupted
    #[arg(long, conflicts_with_all = ["output", "format", "standalone"])]
    serve: bool,

    /// With --format ansi, print each block as soon as it is complete
    #[arg(long, conflicts_with_all = ["output", "serve"])]
    stream: bool,

    /// The port to serve on [default: a free one]
    #[arg(long, value_name = "N", requires = "serve")]
    port: Option<u16>,

    /// The width of styled text [default: the terminal's, at most 100]
    #[arg(long, value_name = "COLUMNS", value_parser = clap::value_parser!(u16).range(1..))]
    width: Option<u16>,

    /// How styled text gives the target of a link
    #[arg(long, value_enum, value_name = "WAY", default_value = "auto")]
    links: Links,

    #[command(flatten)]
    switches: Switches,
}

/// The settings of a conversion, which the worker threads share.
struct Job<'a> {
    md: &'a Md,
    options: Options,
    /// The flavour that a flag or the config file names.
    named_flavor: Option<Flavor>,
    config: Config,
}

impl Md {
    pub fn run(self, out: &mut Out) -> Run {
        if self.standalone && self.format != Format::Html {
            return Err(failure(
                "--standalone makes an HTML page, so it goes with --format html only",
            ));
        }
        if self.stream && self.format != Format::Ansi {
            return Err(failure(
                "--stream prints styled text, so it goes with --format ansi only",
            ));
        }
        let config = config()?;
        let named_flavor = self.flavor.or(config.flavor);
        let usual = Options {
            raw_html: self.raw_html,
            ..Options::new(named_flavor.unwrap_or(Flavor::Gfm))
        };
        let job = Job {
            md: &self,
            options: self.switches.apply(usual),
            named_flavor,
            config,
        };
        if self.serve {
            return super::serve::run(
                &self.inputs,
                self.port.unwrap_or(0),
                job.options,
                named_flavor,
                self.switches.encoding,
                out,
            );
        }
        let Some(output) = &self.output else {
            let mut outcome = Outcome::Success;
            for input in &self.inputs {
                match job.print(input, out) {
                    Err(stop @ Stop::Error(..)) => outcome = stop.report(),
                    printed => printed?,
                }
            }
            return Ok(outcome);
        };

        job.write_all(self.destinations(output)?)
    }

    fn links_for(&self, input: &Path) -> pipe::Links {
        let is_capable = io::stdout().is_terminal()
            && self.output.is_none()
            && !matches!(&*os::variable("TERM"), "dumb" | "linux");
        match self.links {
            Links::Off => pipe::Links::Off,
            Links::Inline => pipe::Links::Printed,
            Links::Auto if !is_capable => pipe::Links::Printed,
            Links::Auto | Links::Osc8 => {
                pipe::Links::Clickable(links::base(write::folder_of(input)))
            }
        }
    }

    /// For each input, the file that it becomes, or the reason why it cannot.
    fn destinations(&self, output: &Path) -> Result<Vec<Result<PathBuf, Stop>>, Stop> {
        let is_folder = self.inputs.len() > 1
            || output.is_dir()
            || output.to_string_lossy().ends_with(std::path::is_separator);
        if is_folder {
            std::fs::create_dir_all(output)
                .map_err(|error| files::Error::Write(output.to_owned(), error))?;
        }
        let extension = match self.format {
            Format::Html => "html",
            Format::Ast => "json",
            Format::Ansi => "txt",
        };
        let mut taken: HashMap<_, _> = self
            .inputs
            .iter()
            .map(|input| (identity(input), format!("the input {}", input.display())))
            .collect();
        let mut destinations = Vec::new();
        for input in &self.inputs {
            let destination = if is_folder {
                output
                    .join(output_stem(input))
                    .with_added_extension(extension)
            } else {
                output.to_owned()
            };
            match taken.entry(identity(&destination)) {
                Entry::Occupied(holder) => destinations.push(Err(failure(format!(
                    "{}: not written, because {} is {}; choose another output",
                    input.display(),
                    destination.display(),
                    holder.get()
                )))),
                Entry::Vacant(free) => {
                    free.insert(format!("the output of {}", input.display()));
                    destinations.push(Ok(destination));
                }
            }
        }
        Ok(destinations)
    }
}

/// The name of the file that `input` is converted to, without an extension.
fn output_stem(input: &Path) -> &OsStr {
    if input == Path::new("-") {
        "stdin".as_ref()
    } else {
        basename_without_ext(input)
    }
}

/// One spelling for all the paths that lead to a file, even to one that does not exist yet.
fn identity(path: &Path) -> PathBuf {
    let path = if path == Path::new("-") {
        Path::new("/dev/stdin")
    } else {
        path
    };
    let path = write::link_target(path);
    if let Ok(existing) = dunce::canonicalize(&path) {
        return existing;
    }
    match dunce::canonicalize(write::folder_of(&path)) {
        Ok(folder) => folder.join(path.file_name().unwrap_or_default()),
        Err(_) => path,
    }
}

/// Writes a file, or a descriptor such as `/dev/stdout` as it is.
fn write_output(destination: &Path, text: &str, format: Format) -> Result<(), Stop> {
    let Some(descriptor) = os::open_descriptor(destination) else {
        os::owner::uninterrupted(destination, || {
            // The user asked to overwrite this file, so nothing is checked before the rename.
            write::replace(destination, text.as_bytes(), || Ok::<(), files::Error>(()))
        })?;
        return Ok(());
    };
    let mut file =
        descriptor.map_err(|error| files::Error::Write(destination.to_owned(), error))?;
    if file.is_terminal() && format != Format::Ansi {
        file.write_all(display::safe_lines(text).as_bytes())?;
    } else {
        file.write_all(text.as_bytes())?;
    }
    Ok(())
}

impl Job<'_> {
    /// Converts each input into its destination, on as many threads as there are cores.
    fn write_all(&self, destinations: Vec<Result<PathBuf, Stop>>) -> Run {
        let inputs = &self.md.inputs;
        let mut pages = HashMap::new();
        for (input, destination) in inputs.iter().zip(&destinations) {
            if let Some(name) = destination.as_ref().ok().and_then(|path| path.file_name()) {
                pages.insert(identity(input), PathBuf::from(name));
            }
        }
        let queue = Mutex::new(inputs.iter().zip(destinations));
        let cores = crate::cores::count();
        let outcome = std::thread::scope(|scope| {
            let workers: Vec<_> = (0..cores.min(inputs.len()))
                .map(|_| scope.spawn(|| self.write_from(&queue, &pages)))
                .collect();
            workers
                .into_iter()
                .map(|worker| worker.join().unwrap_or(Outcome::Failure))
                .max()
        });
        Ok(outcome.unwrap_or(Outcome::Success))
    }

    /// Converts inputs from `queue` until it is empty.
    fn write_from<'a>(
        &self,
        queue: &Mutex<impl Iterator<Item = (&'a PathBuf, Result<PathBuf, Stop>)>>,
        pages: &HashMap<PathBuf, PathBuf>,
    ) -> Outcome {
        let mut outcome = Outcome::Success;
        loop {
            // The lock is released before the conversion starts.
            let next = queue.lock().ok().and_then(|mut queue| queue.next());
            let Some((input, destination)) = next else {
                return outcome;
            };
            if let Err(stop) = destination.and_then(|path| self.write(input, &path, pages)) {
                outcome = outcome.max(stop.report());
            }
        }
    }

    /// `pages` has the name of the file that each input becomes.
    fn write(
        &self,
        input: &Path,
        destination: &Path,
        pages: &HashMap<PathBuf, PathBuf>,
    ) -> Result<(), Stop> {
        let mut text = self.convert(input)?;
        if self.md.format == Format::Html && pages.len() > 1 {
            text = links::link_pages(&text, write::folder_of(input), |document| {
                pages.get(document).cloned()
            });
        }
        write_output(destination, &text, self.md.format)
    }

    fn options_for(&self, input: &Path) -> Options {
        Options {
            file: Some(input::name(input).to_owned()),
            ..self.options.clone()
        }
    }

    fn printer(&self, input: &Path) -> Printer {
        let encoder = StyleEncoder::new(self.config.theme, self.config.color_depth);
        let width = self.md.width.unwrap_or_else(terminal_width);
        Printer::new(width, self.md.links_for(input), encoder)
    }

    fn stream(&self, input: &Path, out: &mut Out) -> Result<(), Stop> {
        let name = input::name(input);
        let mut stream = Stream::new(self.options_for(input), self.named_flavor);
        let mut printer = self.printer(input);
        for piece in Pieces::new(input::open(input)?, name, self.md.switches.encoding) {
            let blocks = convert::report(stream.push(&piece?), Some(name))?;
            out.write_all(printer.print(blocks).as_bytes())?;
            out.flush()?;
        }
        let blocks = convert::report(stream.rest(), Some(name))?;
        out.write_all(printer.print(blocks).as_bytes())?;
        Ok(out.flush()?)
    }

    fn print(&self, input: &Path, out: &mut Out) -> Result<(), Stop> {
        match self.md.format {
            Format::Ansi if self.md.stream => self.stream(input, out),
            Format::Ansi => Ok(out.write_all(self.convert(input)?.as_bytes())?),
            Format::Html | Format::Ast => Ok(print(&self.convert(input)?, out)?),
        }
    }

    fn convert(&self, input: &Path) -> Result<String, Stop> {
        let Md {
            format, standalone, ..
        } = *self.md;
        let text = input::read(input, self.md.switches.encoding)?;
        let mut options = self.options_for(input);
        if format == Format::Html && !standalone {
            return convert::convert(text, options, markdown::as_html);
        }
        if format != Format::Ast {
            options.flavor = flavor::for_reading(self.named_flavor, &text);
        }
        let options = match format {
            Format::Ansi => flavor::for_terminal(options),
            Format::Html => flavor::for_page(options),
            Format::Ast => options,
        };
        let title = basename_without_ext(input::name(input))
            .to_string_lossy()
            .into_owned();
        let mut printer = self.printer(input);
        convert::convert(text, options, move |text, options| {
            let Output {
                value: tree,
                messages,
                ..
            } = markdown::as_ast(text, options)?;
            let value = match format {
                Format::Html => page::standalone(tree, options, &title),
                Format::Ast => serde_json::to_string(&tree).unwrap_or_default() + "\n",
                Format::Ansi => printer.print(tree),
            };
            Ok(Output { value, messages })
        })
    }
}

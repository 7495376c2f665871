//! `aequo-tui [PATH]`

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::launch::Launch;
use crate::app::args::explain::{Machine, Session};
use crate::app::colors::scheme;
use crate::app::colors::transcript::is_terminal_output;
use crate::app::command::{OneOf, Out, Outcome, Run, Stop, config, failure, input, warn};
use crate::app::config::keys::PaneId;
use crate::app::markdown::document;
use crate::app::markdown::document::copies::{Copies, Reason};
use crate::app::markdown::pane::Opening;
use crate::app::os;
use crate::app::os::clock::Clock;
use crate::app::terminal::clipboard::Way;
use crate::app::terminal::graphics::Protocol;
use crate::app::terminal::modes::MouseCapture;
use crate::app::terminal::tty::Tty;
use crate::app::tui::app::{App, Purpose};
use crate::app::tui::{self, Ending};
use crate::app::view::encoder::Depth;
use crate::app::view::theme::Theme;
use crate::color::Notation;
use crate::files::lines::unix_line_ends;
use crate::files::text::Text;
use crate::files::{self, write};
use crate::markdown::Flavor;

const NO_TERMINAL: &str = "the explorer needs a terminal; for scripts there are the subcommands \
    color, ls-colors, ansi, prompt, palette, args, explain, today, md, earmark and read-doc";

// The flags of the explorer.
#[derive(clap::Args)]
pub struct Explorer {
    /// A folder to watch in Today, a document or a coloured log to open, or - for a pipe
    path: Option<PathBuf>,

    /// The pane to start in [default: colors, or the pane that PATH implies]
    #[arg(long, value_parser = OneOf(PaneId::ALL))]
    pane: Option<PaneId>,

    /// A command line to explain in Args; with --pick, Enter prints it as it has been edited
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    line: Option<String>,

    #[command(flatten)]
    session: Session,
    /// A colour scheme or a theme file to show the Colors pane in
    #[arg(long, value_name = "NAME|FILE")]
    scheme: Option<PathBuf>,

    /// Choose something for a script: Enter prints it, and quitting exits 1
    #[arg(long)]
    pick: bool,

    /// How to copy text
    #[arg(long, value_name = "WAY", value_parser = OneOf(Way::ALL))]
    clipboard: Option<Way>,

    /// How many colours the terminal has
    #[arg(long, value_name = "DEPTH", value_parser = OneOf(Depth::ALL))]
    color_depth: Option<Depth>,

    /// The notation that colours are copied in
    #[arg(long, value_name = "NAME", value_parser = OneOf(Notation::ALL))]
    notation: Option<Notation>,

    /// The Markdown flavour
    #[arg(long, value_parser = OneOf(Flavor::ALL))]
    flavor: Option<Flavor>,

    /// The colours of the interface
    #[arg(long, value_parser = OneOf(Theme::ALL))]
    theme: Option<Theme>,

    /// How to show pictures
    #[arg(long, value_name = "WAY", value_parser = OneOf(Protocol::ALL))]
    pictures: Option<Protocol>,

    /// Ignore the mouse, so that the terminal's own text selection works
    #[arg(long)]
    no_mouse: bool,
}

/// What PATH stands for.
struct Target {
    folder: PathBuf,
    document: Opening,
    colored_text: Option<String>,
    pane: Option<PaneId>,
}

impl Explorer {
    pub(super) fn run(self, out: &mut Out) -> Run {
        let mut config = config()?;
        let Target {
            folder,
            document,
            colored_text,
            pane: implied,
        } = self.target()?;
        let schemes_folder = os::schemes_folder();
        let find = |name: &PathBuf| scheme::find(name, schemes_folder.as_deref());
        let scheme = self
            .scheme
            .as_ref()
            .map(find)
            .transpose()
            .map_err(failure)?;
        config.pane = match self.pane {
            Some(pane) => pane,
            None if self.line.is_some() => PaneId::Args,
            None => implied.unwrap_or(config.pane),
        };
        config.clipboard = self.clipboard.unwrap_or(config.clipboard);
        config.color_depth = self.color_depth.unwrap_or(config.color_depth);
        config.notation = self.notation.unwrap_or(config.notation);
        config.flavor = self.flavor.unwrap_or(config.flavor);
        config.theme = self.theme.unwrap_or(config.theme);
        config.pictures = match self.pictures.unwrap_or(config.pictures) {
            Protocol::Auto if config.color_depth.settled() == Depth::None => Protocol::Off,
            chosen => chosen,
        };
        if self.no_mouse {
            config.mouse = MouseCapture::Off;
        }

        // A file may be readable in a folder that is not.
        let root = dunce::canonicalize(&folder)
            .map_err(|error| files::Error::Read(folder.clone(), error))?;
        if !self.pick && !io::stdout().is_terminal() {
            return Err(failure(NO_TERMINAL));
        }
        let tty = Tty::open().map_err(|_| failure(NO_TERMINAL))?;
        let copies = Copies(os::state_folder());
        let launch = Launch {
            copies: copies.clone(),
            folder,
            root,
            document,
            line: self.line,
            machine: Arc::new(Machine::of_environment()),
            session: self.session,
            colored_text,
            scheme,
            schemes_folder,
            seen_file: os::state_folder().map(|folder| folder.join("seen.json")),
            purpose: if self.pick {
                Purpose::Pick
            } else {
                Purpose::Explore
            },
            config,
        };
        let app = App::new(
            launch.panes(),
            &launch.config,
            launch.purpose,
            Clock::system(),
        );
        let config = launch.config.clone();
        drop(launch);
        let summary = tui::run(app, &config, tty)
            .map_err(|error| failure(format!("{NO_TERMINAL} ({error})")))?;
        for message in summary.failures.iter().chain(&summary.notes) {
            warn(format_args!("aequo-tui: {message}"));
        }
        if let Some((name, text)) = summary.unsaved {
            let copy = copies.keep(&name, &text, Reason::Recovered)?;
            warn(format_args!(
                "aequo-tui: the unsaved text is kept in {}",
                copy.display()
            ));
        }
        Ok(match summary.ending {
            Ending::Quit if !summary.failures.is_empty() => Outcome::Failure,
            Ending::Quit if self.pick => Outcome::InputErrors,
            Ending::Quit => Outcome::Success,
            Ending::Terminated(code) => Outcome::Code(code),
            Ending::Picked(text) => {
                out.write_all(
                    text.as_encoded_bytes()
                        .strip_suffix(b"\n")
                        .unwrap_or(text.as_encoded_bytes()),
                )?;
                writeln!(out)?;
                Outcome::Success
            }
        })
    }

    fn target(&self) -> Result<Target, Stop> {
        let usual = Target {
            folder: ".".into(),
            document: Opening::Default,
            colored_text: None,
            pane: None,
        };
        let Some(path) = &self.path else {
            return Ok(usual);
        };
        let stat = || {
            path.metadata()
                .map_err(|error| files::Error::Read(path.clone(), error))
        };
        if path != Path::new("-") && stat()?.is_dir() {
            input::folder(path)?;
            return Ok(Target {
                folder: path.clone(),
                pane: Some(PaneId::Today),
                ..usual
            });
        }
        // A document's text comes later, from a worker. What is plain already is refused now.
        if path != Path::new("-")
            && stat()?.is_file()
            && !self.is_colored(path, &document::check(path)?)
        {
            let folder = write::folder_of(path);
            let file = dunce::canonicalize(folder).map_or_else(
                |_| path.clone(),
                |folder| folder.join(path.file_name().unwrap_or_default()),
            );
            let document = Opening::File(file);
            return Ok(Target {
                folder: folder.to_owned(),
                document,
                pane: Some(PaneId::Markdown),
                ..usual
            });
        }
        let Text { content, .. } = input::read_as_is(path, None)?;
        Ok(if self.is_colored(path, &content) {
            Target {
                colored_text: Some(content),
                pane: Some(PaneId::Colors),
                ..usual
            }
        } else {
            let document = Opening::Piped(unix_line_ends(&content).into_owned());
            Target {
                document,
                pane: Some(PaneId::Markdown),
                ..usual
            }
        })
    }

    /// Whether the text at `path`, which begins with `start`, is for the Colors pane.
    fn is_colored(&self, path: &Path, start: &str) -> bool {
        let is_named_markdown = path
            .extension()
            .is_some_and(|extension| extension == "md" || extension == "markdown");
        match self.pane {
            _ if is_named_markdown => false,
            Some(PaneId::Colors) => true,
            Some(PaneId::Markdown) => false,
            _ => is_terminal_output(start),
        }
    }
}

//! `aequo-tui [PATH]`

use std::cell::Cell;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use super::launch::Launch;
use super::target::Target;
use crate::app::args::explain::{Machine, Session};
use crate::app::check::{self, LiveCheck};
use crate::app::command::{self, OneOf, Out, Outcome, Run, Stop, config, failure, input, warn};
use crate::app::config::Config;
use crate::app::config::keys::PaneId;
use crate::app::editor::{Copies, RecoveryCopies, brief};
use crate::app::markdown::pane::Opening;
use crate::app::os::capture::{Capture, Surroundings};
use crate::app::os::clock::Clock;
use crate::app::terminal::clipboard::Way;
use crate::app::terminal::graphics::Protocol;
use crate::app::terminal::modes::MouseCapture;
use crate::app::terminal::tty::Tty;
use crate::app::text::feed::Feed;
use crate::app::text::log::terminal::Size;
use crate::app::text::reading::Clue;
use crate::app::tui::app::Purpose;
use crate::app::tui::pane::Inspector;
use crate::app::tui::{self, Ending, recovery};
use crate::app::view::encoder::Depth;
use crate::app::view::theme::Theme;
use crate::app::{colors, os, text};
use crate::color::Notation;
use crate::files;
use crate::markdown::Flavor;

const NO_TERMINAL: &str = "the explorer needs a terminal; for scripts there are the subcommands \
    color, ls-colors, styles, ansi, prompt, palette, args, explain, today, md, earmark, read-doc and check";

// The flags of the explorer.
#[derive(clap::Args)]
pub struct Explorer {
    /// A folder to watch in Today, or a file to open: a document, a shell script, a log or
    /// any other text. Without one, a pipe or a file on standard input is opened
    #[arg(value_name = "PATH")]
    words: Vec<OsString>,

    /// Run the command after -- on a terminal of its own, and show what it writes
    #[arg(long, requires = "words")]
    run: bool,

    /// The pane to start in [default: colors, or the pane that PATH implies]
    #[arg(long, value_parser = OneOf(PaneId::ALL))]
    pane: Option<PaneId>,

    /// A command line to explain in Args; with --pick, Enter prints it as it has been edited
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    line: Option<String>,

    #[command(flatten)]
    session: Session,

    #[command(flatten)]
    check: check::Settings,

    /// A colour scheme or a theme file to show the Colors and Text panes in
    #[arg(long, value_name = "NAME|FILE")]
    scheme: Option<PathBuf>,

    /// A program's styles to show and change in Colors; a new file starts with five roles
    #[arg(long, value_name = "FILE")]
    styles: Option<PathBuf>,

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

    /// The Markdown flavour [default: gfm, or docs for a document that uses its forms]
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

/// The error for a word after PATH.
pub(super) fn stray_word(word: impl std::fmt::Display) -> Stop {
    failure(format!(
        "unexpected `{word}`: the explorer takes one PATH, and a subcommand comes first; see --help"
    ))
}

impl Explorer {
    pub(super) fn run(self, out: &mut Out) -> Run {
        let mut config = config()?;
        let target = match &self.words[..] {
            [..] if self.run => Target::Nothing,
            [] if self.reads_standard_input() => match Target::of_standard_input()? {
                // git starts its pager even if it has nothing to show.
                Target::Nothing if is_started_by_git() => {
                    return Ok(Outcome::Success);
                }
                target => target,
            },
            [] => Target::Nothing,
            [path] => Target::of(Path::new(path), self.pane)?,
            [_, stray, ..] => return Err(stray_word(stray.display())),
        };
        let implied = if self.run {
            Some(PaneId::Text)
        } else {
            target.pane()
        };
        let programs = self.check.programs();
        let inspector = self.inspector(&target)?;
        let mut script = None;
        let (folder, document, text) = match target {
            Target::Nothing => (".".into(), Opening::Default, None),
            Target::Folder(folder) => (folder, Opening::Default, None),
            Target::Document(document, folder) => (folder, document, None),
            Target::Script(origin) => {
                script = Some(origin);
                (".".into(), Opening::Default, None)
            }
            Target::Text(text) => (".".into(), Opening::Default, Some(text)),
        };
        let scheme = self.scheme.as_deref().map(command::scheme).transpose()?;
        let styles = self.styles_to_open()?;
        config.pane = self.first_pane(implied).unwrap_or(config.pane);
        self.override_settings(&mut config);

        // A file may be readable in a folder that is not.
        let root = dunce::canonicalize(&folder)
            .map_err(|error| files::Error::Read(folder.clone(), error))?;
        if !self.pick && !io::stdout().is_terminal() {
            // A script cannot edit a new document, so the name must be a typo.
            if let Opening::New(path) = document {
                return Err(files::Error::Read(path, io::ErrorKind::NotFound.into()).into());
            }
            return Err(failure(NO_TERMINAL));
        }
        let tty = Tty::open().map_err(|_| failure(NO_TERMINAL))?;
        let text = if self.run {
            Some(self.start_command()?)
        } else {
            text
        };
        let copies = Copies(os::state_folder());
        let launch = Launch {
            copies: copies.clone(),
            folder,
            root,
            document,
            styles,
            line: self.line,
            script,
            machine: Arc::new(Machine::of_environment().with_programs(programs.clone())),
            session: self.session.with_programs(&programs),
            inspector,
            text: Cell::new(text),
            scheme,
            schemes_folder: os::schemes_folder(),
            state_folder: os::state_folder(),
            purpose: if self.pick {
                Purpose::Pick
            } else {
                Purpose::Explore
            },
            config,
        };
        let app = launch.app(Clock::system());
        let config = launch.config.clone();
        let purpose = launch.purpose;
        drop(launch);
        let recovery_copies = Arc::new(Mutex::new(RecoveryCopies::new(copies)));
        let summary = tui::run(app, &config, tty, store_in(&recovery_copies));
        // Today does this at its start. Here it costs the first frame nothing.
        os::owner::remove_abandoned_folders();
        let summary = summary.map_err(|error| failure(format!("{NO_TERMINAL} ({error})")))?;
        let mut recovery_copies = recovery_copies
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        conclude(summary, &mut recovery_copies, purpose, out)
    }

    /// Starts the command after `--`, for the Text pane to show.
    fn start_command(&self) -> Result<text::pane::Opening, Stop> {
        let Size { columns, rows } = Size::USUAL;
        let capture = Capture::start(&self.words, (columns, rows), Surroundings::Usual);
        Ok(text::pane::Opening {
            feed: Feed::Command(capture.map_err(failure)?),
            clue: Clue::Output,
        })
    }

    /// The pane that the flags ask for, or else the one that the input has `implied`.
    fn first_pane(&self, implied: Option<PaneId>) -> Option<PaneId> {
        match self.pane {
            // `--pane colors` opened logs before they had a pane of their own.
            Some(PaneId::Colors) if implied == Some(PaneId::Text) => implied,
            Some(pane) => Some(pane),
            None if self.line.is_some() => Some(PaneId::Args),
            None if implied.is_some() => implied,
            None if self.styles.is_some() => Some(PaneId::Colors),
            None if self.has_program() => Some(PaneId::Args),
            None => None,
        }
    }

    fn has_program(&self) -> bool {
        !self.check.programs().is_empty()
    }

    /// The project is the folder that the user has named, or else the current one.
    fn inspector(&self, target: &Target) -> Result<Option<Arc<dyn Inspector>>, Stop> {
        if !self.has_program() {
            return match self.check.flag_that_needs_a_program() {
                Some(flag) => Err(failure(format!("in the explorer, {flag} needs --program"))),
                None => Ok(None),
            };
        }
        let root = match target {
            Target::Folder(folder) => input::folder(folder)?,
            _ => input::folder(Path::new("."))?,
        };
        Ok(Some(Arc::new(LiveCheck::new(root, self.check.clone()))))
    }

    fn styles_to_open(&self) -> Result<colors::pane::Opening, Stop> {
        let Some(path) = &self.styles else {
            return Ok(colors::pane::Opening::Starter);
        };
        let whole =
            std::path::absolute(path).map_err(|error| files::Error::Read(path.clone(), error))?;
        if !whole.exists() {
            return Ok(colors::pane::Opening::New(whole));
        }
        // A faulty file is refused here, as the subcommand refuses it. The pane reads it again.
        colors::commands::styles::read(path)?;
        Ok(colors::pane::Opening::File(whole))
    }

    /// Whether it reads standard input without being told to. A flag that says what to do there,
    /// or a missing terminal, leaves the input to whoever else may want it.
    fn reads_standard_input(&self) -> bool {
        let has_other_work = self.pick
            || self.pane.is_some()
            || self.line.is_some()
            || self.styles.is_some()
            || self.has_program();
        !has_other_work && io::stdout().is_terminal() && os::is_input_redirected()
    }

    fn override_settings(&self, config: &mut Config) {
        config.clipboard = self.clipboard.unwrap_or(config.clipboard);
        config.color_depth = self.color_depth.unwrap_or(config.color_depth);
        config.notation = self.notation.unwrap_or(config.notation);
        config.flavor = self.flavor.or(config.flavor);
        config.theme = self.theme.unwrap_or(config.theme);
        config.pictures = self.pictures.unwrap_or(config.pictures);
        config.pictures = config.picture_protocol();
        if self.no_mouse {
            config.mouse = MouseCapture::Off;
        }
    }
}

/// git takes `GIT_PAGER_IN_USE` out of its own pager's environment, and leaves it only to other
/// children. `GIT_EXEC_PATH` it gives to all.
fn is_started_by_git() -> bool {
    let signs = ["GIT_PAGER_IN_USE", "GIT_EXEC_PATH"];
    signs.iter().any(|name| !os::variable(name).is_empty())
}

/// What keeps `copies` up to date while the explorer runs.
fn store_in(copies: &Arc<Mutex<RecoveryCopies>>) -> recovery::Store {
    let copies = Arc::clone(copies);
    Arc::new(move |order| {
        let mut copies = copies.lock().unwrap_or_else(PoisonError::into_inner);
        copies.carry_out(&order).map_err(brief)?;
        Ok(())
    })
}

/// Says what is left to say, keeps the unsaved text, and prints what was picked.
fn conclude(
    summary: tui::Summary,
    recovery_copies: &mut RecoveryCopies,
    purpose: Purpose,
    out: &mut Out,
) -> Run {
    for message in summary.failures.iter().chain(&summary.notes) {
        warn(format_args!("aequo-tui: {message}"));
    }
    recovery_copies.remove_all_but(&summary.unsaved);
    for order in &summary.unsaved {
        if let Some(copy) = recovery_copies.carry_out(order)? {
            let copy = copy.display();
            warn(format_args!(
                "aequo-tui: the unsaved text is kept in {copy}"
            ));
        }
    }
    Ok(match summary.ending {
        Ending::Quit if !summary.failures.is_empty() => Outcome::Failure,
        Ending::Quit if purpose == Purpose::Pick => Outcome::InputErrors,
        Ending::Quit => Outcome::Success,
        Ending::Terminated(code) => Outcome::Code(code),
        Ending::Picked(text) => {
            let bytes = text.as_encoded_bytes();
            out.write_all(bytes.strip_suffix(b"\n").unwrap_or(bytes))?;
            writeln!(out)?;
            Outcome::Success
        }
    })
}

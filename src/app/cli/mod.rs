//! The command line: its definition, the dispatch, and the exit codes.

mod doctor;
mod explorer;
mod launch;
mod overview;
mod shell_init;
mod target;
#[cfg(test)]
pub(crate) mod tests;
mod usage;

use std::ffi::OsString;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use crate::app::args::commands::{args, explain};
use crate::app::check::command::Check;
use crate::app::colors::commands::{color, ls_colors, palette, styles};
use crate::app::command::{Out, Outcome, Run, Stop, config, failure, reference};
use crate::app::config::{Config, template};
use crate::app::markdown::commands::{earmark, md, read_doc, switches};
use crate::app::os;
use crate::app::terminal::clipboard;
use crate::app::text::commands::{ansi, prompt};
use crate::app::today::commands::today;

// The whole command line. Here and in the subcommands, clap would show a doc comment as help.
#[derive(Parser)]
#[command(
    name = "aequo-tui",
    version,
    args_conflicts_with_subcommands = true,
    max_term_width = 100
)]
#[command(
    about = "A workbench for people who write command-line tools: colours, command lines, today's files, Markdown"
)]
#[command(after_help = r#"Examples:
  aequo-tui                     explore, starting with the colours
  aequo-tui src                 watch what changes in src today
  aequo-tui README.md           read a document, live
  aequo-tui --program ./foo     try your program, and keep its documents true
  git log -p | aequo-tui        page through any text; PAGER=aequo-tui works too
  c=$(aequo-tui --pick)         choose an escape code for a script"#)]
struct Cli {
    #[command(flatten)]
    explorer: explorer::Explorer,
    #[command(subcommand)]
    command: Option<Command>,
}

// Only the subcommand that is run has its flags built, which shortens every start.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Explain a colour or an escape sequence, and print its code for any language
    Color(color::Color),
    /// Print words in colours, a range of colours, or a chart
    LsColors(ls_colors::LsColors),
    /// Check a program's set of colours, repair it, or export it as code
    Styles(styles::Styles),
    /// Explain the escape sequences in a program's output, or export it as text, HTML or SVG
    Ansi(ansi::Ansi),
    /// Show a bash or zsh prompt, and repair it if long commands overwrite it
    Prompt(prompt::Prompt),
    /// Print this terminal's colours, or those of a scheme
    Palette(palette::Palette),
    /// Parse a script's arguments by its help text, or write a parser for it
    Args(args::Args),
    /// Explain each part of a shell command line, from this machine's manuals
    Explain(explain::Explain),
    /// List the files that changed today, or the day's work in git
    Today(today::Today),
    /// Convert Markdown to HTML, to its tree, or to styled text
    Md(md::Md),
    /// Convert Markdown as Earmark's own command does, trusting raw HTML
    Earmark(earmark::Earmark),
    /// Fill the blocks between @doc markers with the doc comments of Rust or Elixir items
    ReadDoc(read_doc::ReadDoc),
    /// Check Markdown files for dead links, stale docs and wrong calls of your program
    Check(Check),
    /// Print the default config file, with comments
    #[command(after_help = "Examples:\n  aequo-tui config > \"$(aequo-tui config --path)\"")]
    Config {
        /// Print the path of the config file instead
        #[arg(long)]
        path: bool,
    },
    /// Print all keys, with your own changes, as Markdown
    #[command(after_help = "Examples:\n  aequo-tui keys | aequo-tui md --format ansi")]
    Keys,
    /// Print the completions for a shell
    #[command(after_help = "Examples:\n  source <(aequo-tui completions bash)\n  \
        aequo-tui completions fish > ~/.config/fish/completions/aequo-tui.fish")]
    Completions {
        /// The shell to complete in
        shell: clap_complete::Shell,
    },
    /// Print key bindings that explain the line at your prompt, and insert a colour
    ShellInit(shell_init::ShellInit),
    /// Print the manual page
    #[command(after_help = "Examples:\n  aequo-tui man | man -l -")]
    Man,
    /// Print what a bug report needs to know of this terminal and this machine
    #[command(after_help = "Examples:\n  aequo-tui doctor")]
    Doctor,
}

/// Runs the program on its arguments, the first of which is its own name.
pub fn main(words: impl Iterator<Item = OsString>) -> ExitCode {
    let _guard = os::owner::MainGuard;
    let mut words = color::shield_pasted(switches::join_values(words.collect()));
    usage::prefer_path(&mut words);
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let ran = run(&words, &mut out);
    let flushed = out.flush().map(|()| Outcome::Success).map_err(Stop::from);
    // A write that has failed fails again in the flush, and is reported once.
    let outcome = ran.map(|outcome| outcome.max(flushed.unwrap_or_else(Stop::report)));
    ExitCode::from(match outcome.unwrap_or_else(Stop::report) {
        Outcome::Success => 0,
        Outcome::InputErrors => 1,
        Outcome::Failure => 2,
        Outcome::Code(code) => code,
    })
}

fn run(words: &[OsString], out: &mut Out) -> Run {
    // Only the program itself starts the holder, so neither the help nor the completions know of it.
    if words.get(1).is_some_and(|word| word == clipboard::HOLDER) {
        clipboard::hold(out)?;
        return Ok(Outcome::Success);
    }
    let parsed = Cli::try_parse_from(words);
    if let Some(mistake) = usage::mistake(words, parsed.as_ref()) {
        return Err(mistake);
    }
    match parsed {
        Ok(cli) => dispatch(cli, out),
        Err(error) if error.use_stderr() => {
            _ = error.print();
            args::stop_script(words, out)?;
            Ok(Outcome::Failure)
        }
        Err(help) if help.kind() == ErrorKind::DisplayHelp && words.len() == 2 => {
            overview::print(Cli::command())?;
            Ok(Outcome::Success)
        }
        Err(help) => {
            help.print()?;
            Ok(Outcome::Success)
        }
    }
}

fn dispatch(cli: Cli, out: &mut Out) -> Run {
    os::survive_size_limit();
    let Some(command) = cli.command else {
        return cli.explorer.run(out);
    };
    match command {
        Command::Color(command) => return command.run(out),
        Command::LsColors(command) => return command.run(out),
        Command::Styles(command) => return command.run(out),
        Command::Ansi(command) => return command.run(out),
        Command::Prompt(command) => return command.run(out),
        Command::Palette(command) => return command.run(out),
        Command::Args(command) => return command.run(out),
        Command::Explain(command) => return command.run(out),
        Command::ShellInit(command) => write!(out, "{}", command.script())?,
        Command::Today(command) => return command.run(out),
        Command::Md(command) => return command.run(out),
        Command::Earmark(command) => return command.run(out),
        Command::ReadDoc(command) => return command.run(out),
        Command::Check(command) => return command.run(out),
        Command::Config { path: false } => write!(out, "{}", template())?,
        Command::Config { path: true } => {
            let path = Config::path().ok_or_else(|| failure("there is no home folder"))?;
            writeln!(out, "{}", path.display())?;
        }
        Command::Keys => write!(out, "{}", config()?.keys.markdown())?,
        Command::Completions { shell } => reference::completions(shell, Cli::command(), out)?,
        Command::Doctor => doctor::report(out)?,
        Command::Man => reference::manual(Cli::command(), out)?,
    }
    Ok(Outcome::Success)
}

//! `aequo-tui palette`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use ratatui::text::{Line, Span};
use serde_json::json;

use crate::app::command::{self, Out, Outcome, Run, Stop, encoder_for_stdout, failure, warn};
use crate::app::os;
use crate::app::terminal::tty::Tty;
use crate::app::terminal::{palette, query};
use crate::app::view::scheme::{self, Scheme, Side};
use crate::app::view::{display, theme};
use crate::color::{Basic, Rgb};

// The flags of `palette`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui palette
  aequo-tui palette solarized-light --json
  aequo-tui palette ~/.config/kitty/theme.conf")]
pub struct Palette {
    /// A scheme, or a theme file of kitty, Alacritty, Ghostty, Xresources or Windows Terminal
    /// [default: this terminal's colours]
    #[arg(value_name = "NAME|FILE")]
    scheme: Option<PathBuf>,

    /// Print it as JSON
    #[arg(long)]
    json: bool,

    /// List the schemes
    #[arg(long, conflicts_with = "scheme")]
    list: bool,
}

impl Palette {
    pub fn run(self, out: &mut Out) -> Run {
        if self.list {
            let users = scheme::in_folder(os::schemes_folder().as_deref())
                .into_iter()
                .filter_map(|scheme| scheme.map_err(warn).ok());
            for scheme in scheme::built_in().into_iter().chain(users) {
                self.list_one(&scheme, out)?;
            }
            return Ok(Outcome::Success);
        }
        let (source, palette) = match &self.scheme {
            Some(name) => (name.to_string_lossy(), command::scheme(name)?.palette),
            None => ("terminal".into(), of_terminal()?),
        };
        if self.json {
            writeln!(out, "{}", as_json(&source, &palette))?;
            return Ok(Outcome::Success);
        }
        let mut encoder = encoder_for_stdout()?;
        let entries = Basic::ALL
            .iter()
            .map(|basic| format!("{:>2} {basic}", basic.index()))
            .zip(palette.colors);
        let defaults = [
            ("foreground".to_owned(), palette.foreground),
            ("background".to_owned(), palette.background),
        ];
        for (name, rgb) in defaults.into_iter().chain(entries) {
            let mut line = Line::from(format!(
                "{name:18} {}",
                rgb.map_or("not given".to_owned(), |rgb| rgb.to_string())
            ));
            if io::stdout().is_terminal()
                && let Some(rgb) = rgb
            {
                line.extend([
                    "  ".into(),
                    Span::styled("      ", theme::swatch(rgb.into())),
                ]);
            }
            writeln!(out, "{}", encoder.line(&line))?;
        }
        Ok(Outcome::Success)
    }

    fn list_one(&self, scheme: &Scheme, out: &mut Out) -> io::Result<()> {
        let Scheme {
            name,
            origin,
            palette,
            ..
        } = scheme;
        if self.json {
            return writeln!(out, "{}", as_json(name, palette));
        }
        let side = Side::of(palette);
        writeln!(
            out,
            "{:18} {side:6} {}",
            display::safe(name),
            display::safe(origin)
        )
    }
}

fn of_terminal() -> Result<palette::Palette, Stop> {
    let advice = "name a scheme instead, or see --list";
    let answers =
        Tty::open().and_then(|tty| query::ask(&tty, crate::app::terminal::graphics::Protocol::Off));
    let answer = answers.map(|answers| answers.palette);
    let palette = answer.map_err(|_| {
        failure(format!(
            "there is no terminal to ask for its colours; {advice}"
        ))
    })?;
    if palette == palette::Palette::default() {
        return Err(failure(format!(
            "the terminal did not answer with its colours; {advice}"
        )));
    }
    Ok(palette)
}

fn as_json(source: &str, palette: &palette::Palette) -> String {
    display::safe_json(&json!({
        "source": source,
        "foreground": hex(palette.foreground),
        "background": hex(palette.background),
        "colors": palette.colors.map(hex),
    }))
}

fn hex(rgb: Option<Rgb>) -> Option<String> {
    rgb.map(|rgb| rgb.to_string())
}

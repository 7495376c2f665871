//! `aequo-tui styles`

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;

use crate::app::colors::styles::{Judge, Language, Role, StyleFile, Weakness, fix};
use crate::app::command::{OneOf, Out, Outcome, Run, Stop, failure, input, print, warn};
use crate::app::view::display::{self, count};

// The flags of `styles`.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  aequo-tui styles styles.toml
  aequo-tui styles styles.toml --fix
  aequo-tui styles styles.toml --export python > styles.py
  aequo-tui --styles styles.toml"#)]
pub struct Styles {
    /// A TOML file with a line for each role, such as error = "bold 196" or
    /// hint = { dark = "246", light = "242" }; - is standard input
    file: PathBuf,

    /// Print each finding as a line of JSON
    #[arg(long, group = "output")]
    json: bool,

    /// Print the file with the nearest colours that have no finding
    #[arg(long, group = "output")]
    fix: bool,

    /// Print the styles as a file of source code, whatever the findings
    #[arg(long, group = "output", value_name = "LANGUAGE", value_parser = OneOf(Language::ALL))]
    export: Option<Language>,
}

/// Reads a styles file. A faulty one is an error with its line.
pub fn read(path: &Path) -> Result<StyleFile, Stop> {
    StyleFile::parse(&input::read(path, None)?).map_err(|problem| {
        let (name, line) = (input::name(path).display(), problem.place.line);
        failure(format!("{name}:{line}: {}", problem.message))
    })
}

impl Styles {
    pub fn run(self, out: &mut Out) -> Run {
        let file = read(&self.file)?;
        let name = display::path(input::name(&self.file));
        if file.roles().is_empty() {
            return Err(failure(format!(
                "{name}: there is no role in it, such as error = \"bold 196\""
            )));
        }
        if let Some(language) = self.export {
            write!(out, "{}", language.export(file.roles()))?;
            return Ok(Outcome::Success);
        }
        if self.fix {
            return print_fixed(&file, out);
        }
        let weaknesses = Judge::new().weaknesses(file.roles());
        for weakness in &weaknesses {
            if self.json {
                writeln!(out, "{}", as_json(weakness, file.roles()))?;
            } else {
                let problem = weakness.problem(&file);
                writeln!(out, "{name}:{}: {}", problem.place.line, problem.message)?;
            }
        }
        if !self.json {
            print_summary(file.roles(), &weaknesses, out)?;
        }
        Ok(match weaknesses[..] {
            [] => Outcome::Success,
            _ => Outcome::InputErrors,
        })
    }
}

fn print_fixed(file: &StyleFile, out: &mut Out) -> Run {
    match fix(file.roles(), &Judge::new()) {
        Ok(fixed) => {
            print(&file.with_roles(&fixed.roles), out)?;
            if !fixed.is_nearest {
                warn(
                    "aequo-tui: this set has no finding, but a set with smaller changes may exist",
                );
            }
            Ok(Outcome::Success)
        }
        Err(reason) => {
            warn(format_args!("aequo-tui: {reason}"));
            Ok(Outcome::InputErrors)
        }
    }
}

fn print_summary(roles: &[Role], weaknesses: &[Weakness], out: &mut Out) -> io::Result<()> {
    let (judged, others): (Vec<_>, Vec<_>) = roles.iter().partition(|role| role.has_color());
    let judged = count(judged.len(), "role");
    if weaknesses.is_empty() {
        writeln!(out, "Nothing is faint or alike in {judged}.")?;
    } else {
        let findings = count(weaknesses.len(), "finding");
        writeln!(
            out,
            "{findings} in {judged}. --fix prints a set that has none."
        )?;
    }
    if !others.is_empty() {
        let names: Vec<_> = others.iter().map(|role| role.name.as_str()).collect();
        writeln!(
            out,
            "Not checked, because they have no colour: {}.",
            names.join(", ")
        )?;
    }
    Ok(())
}

fn as_json(weakness: &Weakness, roles: &[Role]) -> serde_json::Value {
    let (kind, side) = (weakness.kind().name(), weakness.side().name());
    let role = &roles[weakness.role()].name;
    match weakness {
        Weakness::Faint { rating, .. } => json!({
            "kind": kind,
            "role": role,
            "side": side,
            "scheme": rating.scheme,
            "ratio": rating.short_ratio(),
        }),
        Weakness::Alike {
            other, likeness, ..
        } => json!({
            "kind": kind,
            "role": role,
            "other": roles[*other].name,
            "side": side,
            "vision": likeness.vision.name(),
            "distance": likeness.short_distance(),
        }),
    }
}

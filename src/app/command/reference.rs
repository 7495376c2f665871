//! Completions and a manual page, made from a command's definition: our own, or that of a script.

use std::io::{self, Write};

use clap::Command;
use clap_complete::Shell;

use super::Out;

pub fn completions(shell: Shell, mut command: Command, out: &mut Out) -> io::Result<()> {
    let name = command.get_name().to_owned();
    // The generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, &name, &mut script);
    let mut script = String::from_utf8_lossy(&script).into_owned();
    if shell == Shell::Bash && name.contains('-') {
        // It spells the dash of a name in two ways, and then finds no subcommand.
        script = script.replace(&name.replace('-', "__subcmd__"), &name.replace('-', "__"));
    }
    out.write_all(script.as_bytes())
}

/// One page, with a section for each subcommand.
pub fn manual(command: Command, out: &mut Out) -> io::Result<()> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    out.write_all(sections(&command)?.as_bytes())?;
    for subcommand in command.get_subcommands() {
        writeln!(out, ".SH {}", subcommand.get_name().to_uppercase())?;
        let subsections = sections(subcommand)?.replace("\n.SH ", "\n.SS ");
        out.write_all(subsections.as_bytes())?;
    }
    Ok(())
}

fn sections(command: &Command) -> io::Result<String> {
    let page = clap_mangen::Man::new(command.clone());
    let mut sections = Vec::new();
    page.render_synopsis_section(&mut sections)?;
    page.render_description_section(&mut sections)?;
    page.render_options_section(&mut sections)?;
    let mut sections = String::from_utf8_lossy(&sections).into_owned();
    // What follows the options has headings such as `Examples:`, and keeps its layout.
    let epilogue = command.get_after_help().map(ToString::to_string);
    for line in epilogue.unwrap_or_default().lines() {
        let line = line.replace('\\', r"\e").replace('-', r"\-");
        sections += &match line.strip_suffix(':') {
            Some(title)
                if title.chars().all(|c| c.is_alphabetic() || c == ' ')
                    && !title.starts_with(' ') =>
            {
                format!(".fi\n.SH {}\n.nf\n", title.to_uppercase())
            }
            // The mark keeps a line that starts with a dot from being a request.
            _ => format!("\\&{line}\n"),
        };
    }
    Ok(sections + ".fi\n")
}

//! `aequo-tui completions` and `aequo-tui man`, which are made from the command's definition.

use std::io::{self, Write};

use clap::Command;
use clap_complete::Shell;

use crate::app::command::Out;

pub fn completions(shell: Shell, mut command: Command, out: &mut Out) -> io::Result<()> {
    // The generator panics on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "aequo-tui", &mut script);
    // For bash it spells the dash of our name in two ways, and then finds no subcommand.
    let script = String::from_utf8_lossy(&script).replace("aequo__subcmd__tui", "aequo__tui");
    out.write_all(script.as_bytes())
}

/// One page, with a section for each subcommand.
pub fn manual(command: Command, out: &mut Out) -> io::Result<()> {
    let mut command = command.disable_help_subcommand(true);
    command.build();
    let page = clap_mangen::Man::new(command.clone());
    page.render_title(out)?;
    page.render_name_section(out)?;
    for command in std::iter::once(&command).chain(command.get_subcommands()) {
        let page = clap_mangen::Man::new(command.clone());
        let mut sections = Vec::new();
        page.render_synopsis_section(&mut sections)?;
        page.render_description_section(&mut sections)?;
        page.render_options_section(&mut sections)?;
        let mut sections = String::from_utf8_lossy(&sections).into_owned();
        let examples = command
            .get_after_help()
            .map(ToString::to_string)
            .unwrap_or_default();
        let examples = examples
            .trim_start_matches("Examples:\n")
            .replace('\\', r"\e")
            .replace('-', r"\-");
        sections += &format!(".SH EXAMPLES\n.nf\n{examples}\n.fi\n");
        if !command.has_subcommands() {
            sections = format!(
                ".SH {}\n{}",
                command.get_name().to_uppercase(),
                sections.replace(".SH ", ".SS ")
            );
        }
        out.write_all(sections.as_bytes())?;
    }
    Ok(())
}

//! The program's own `--help`, with the subcommands for setting it up apart from the others.

use clap::Command;

const SETUP: [&str; 6] = [
    "config",
    "keys",
    "completions",
    "shell-init",
    "man",
    "doctor",
];

const EXPLORER: &str = "Without a command it opens the explorer, which has a pane for each job.";

pub fn print(mut command: Command) -> std::io::Result<()> {
    let mut list = String::new();
    for subcommand in command
        .get_subcommands()
        .filter(|subcommand| SETUP.contains(&subcommand.get_name()))
    {
        let about = subcommand
            .get_about()
            .map(ToString::to_string)
            .unwrap_or_default();
        list += &format!("  {:11}  {about}\n", subcommand.get_name());
    }
    let header = *command.get_styles().get_header();
    let template = format!(
        "{{about}}\n\n{EXPLORER}\n\n{{usage-heading}} {{usage}}\n\n{header}Commands:{header:#}\n{{subcommands}}\n\n\
         {header}Setting up:{header:#}\n{list}\n{header}Arguments:{header:#}\n{{positionals}}\n\n\
         {header}Options:{header:#}\n{{options}}{{after-help}}"
    );
    for name in SETUP {
        command = command.mut_subcommand(name, |subcommand| subcommand.hide(true));
    }
    command.help_template(template).print_help()
}

//! The test program `parcel`, built with clap. It only parses its arguments.

use clap::{Arg, ArgAction, Command, arg, builder::PossibleValue, value_parser};

fn main() {
    let formats = [
        PossibleValue::new("json").help("For programs"),
        PossibleValue::new("text").help("For people"),
        PossibleValue::new("yaml"),
    ];
    let build = Command::new("build")
        .about("Build a parcel")
        .arg(arg!([FILES]... "What goes in"))
        .arg(arg!(-o --output <FILE> "Where to write"))
        .arg(arg!(-r --release "Take more care"))
        .arg(arg!(--retries <N> "How often to try again"))
        .arg(arg!(--cache "Use earlier results"))
        .arg(arg!(--sign "Sign the parcel"))
        .arg(
            Arg::new("no-sign")
                .long("no-sign")
                .action(ArgAction::SetTrue),
        )
        .arg(arg!(-f --format <FORMAT> "How to report").value_parser(formats))
        .arg(arg!(-j --jobs <N> "How many at once").value_parser(value_parser!(u32)));
    let ship = Command::new("ship")
        .about("Ship a parcel")
        .visible_alias("send")
        .arg(arg!(<PARCEL> "What to ship"))
        .arg(arg!(-n --"dry-run" "Only pretend"))
        .arg(arg!(--carrier <NAME> "Who carries it").visible_alias("courier"));
    let list = Command::new("list").about("List them");
    let name = arg!(<NAME> "Which one").value_parser(["north", "south"]);
    let depot = Command::new("depot")
        .about("Manage depots")
        .subcommand_required(true)
        .subcommand(list.arg(arg!(-a --all "Closed ones too")))
        .subcommand(Command::new("close").about("Close one").arg(name));
    Command::new("parcel")
        .about("Builds and ships parcels")
        .args_override_self(true)
        .arg(arg!(-v --verbose "Say more").global(true))
        .arg(arg!(--color <WHEN> "When to use colours").value_parser(["auto", "always", "never"]))
        .arg(arg!(-C --directory <DIR> "Work in this folder"))
        .subcommand_required(true)
        .subcommands([build, ship, depot])
        .get_matches();
}

// The test program `parcel`, built with Commander. It only parses its arguments.

import { Argument, Command, Option } from "commander";

const nothing = () => {};
const parcel = new Command("parcel")
  .description("Builds and ships parcels.")
  .option("-v, --verbose", "say more")
  .addOption(new Option("--color <when>", "when to use colours").choices(["auto", "always", "never"]))
  .option("-C, --directory <dir>", "work in this folder");

parcel
  .command("build [files...]")
  .description("build a parcel")
  .option("-o, --output <file>", "where to write")
  .option("-r, --release", "take more care")
  .option("--retries <n>", "how often to try again")
  .option("--cache", "use earlier results")
  .option("--sign", "sign the parcel")
  .option("--no-sign", "leave it unsigned")
  .addOption(new Option("-f, --format <format>", "how to report").choices(["json", "text", "yaml"]).default("text"))
  .option("-j, --jobs <n>", "how many at once")
  .action(nothing);

parcel
  .command("ship <parcel>")
  .alias("send")
  .description("ship a parcel")
  .option("-n, --dry-run", "only pretend")
  .option("--carrier <name>", "who carries it")
  .action(nothing);

const depot = parcel.command("depot").description("manage depots");
depot.command("list").description("list them").option("-a, --all", "closed ones too").action(nothing);
depot
  .command("close")
  .description("close one")
  .addArgument(new Argument("<name>", "which one").choices(["north", "south"]))
  .action(nothing);

parcel.parse();

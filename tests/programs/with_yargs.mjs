// The test program `parcel`, built with yargs. It only parses its arguments.

import yargs from "yargs";

const flag = (describe, alias) => ({ type: "boolean", describe, alias });
const text = (describe, alias) => ({ type: "string", describe, alias, requiresArg: true });

yargs(process.argv.slice(2))
  .scriptName("parcel")
  .option("verbose", flag("say more", "v"))
  .option("color", { describe: "when to use colours", choices: ["auto", "always", "never"] })
  .option("directory", text("work in this folder", "C"))
  .command("build [files..]", "build a parcel", {
    output: text("where to write", "o"),
    release: flag("take more care", "r"),
    retries: text("how often to try again, if the first attempt fails for a reason that may pass"),
    cache: flag("use earlier results"),
    sign: flag("sign the parcel"),
    format: { ...text("how to report", "f"), choices: ["json", "text", "yaml"], default: "text" },
    jobs: { type: "number", describe: "how many at once", alias: "j" },
  })
  .command(["ship <parcel>", "send"], "ship a parcel", {
    "dry-run": flag("only pretend", "n"),
    carrier: text("who carries it"),
  })
  .command("depot", "manage depots", (depot) =>
    depot
      .command("list", "list them", { all: flag("closed ones too", "a") })
      .command("close <name>", "close one", (close) => close.positional("name", { choices: ["north", "south"] }))
      .demandCommand(),
  )
  .demandCommand()
  .strict()
  .parse();

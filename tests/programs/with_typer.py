"""The test program `parcel`, built with Typer. It only parses its arguments."""

from enum import Enum
from typing import Optional

from typer import Argument, Option, Typer

When = Enum("When", {name: name for name in ["auto", "always", "never"]})
Format = Enum("Format", {name: name for name in ["json", "text", "yaml"]})

parcel = Typer()
depot = Typer(help="Manage depots.")
parcel.add_typer(depot, name="depot")


@parcel.callback()
def top(
    verbose: bool = Option(False, "-v", "--verbose", help="Say more."),
    color: When = Option("auto", help="When to use colours."),
    directory: str = Option(".", "-C", "--directory", help="Work in this folder."),
):
    """Builds and ships parcels."""


@parcel.command()
def build(
    files: Optional[list[str]] = Argument(None, help="What goes in."),
    output: str = Option("", "-o", "--output", help="Where to write."),
    release: bool = Option(False, "-r", "--release", help="Take more care."),
    retries: str = Option("0"),
    cache: bool = Option(False, "--cache", help="Use earlier results."),
    sign: bool = Option(False, help="Sign the parcel, which takes a key and a moment longer."),
    format: Format = Option("text", "-f", "--format", help="How to report."),
    jobs: int = Option(1, "-j", "--jobs", help="How many at once."),
):
    """Build a parcel."""


@parcel.command()
def ship(
    parcel: str,
    dry_run: bool = Option(False, "-n", "--dry-run", help="Only pretend."),
    carrier: str = Option("post", help="Who carries it."),
):
    """Ship a parcel."""


@depot.command("list")
def list_depots(all: bool = Option(False, "-a", "--all", help="Closed ones too.")):
    """List them."""


@depot.command()
def close(name: str):
    """Close one."""


parcel(prog_name="parcel")

"""The test program `parcel`, built with click. It only parses its arguments."""

import click


@click.group()
@click.option("-v", "--verbose", is_flag=True, help="Say more.")
@click.option("--color", type=click.Choice(["auto", "always", "never"]), help="When to use colours.")
@click.option("-C", "--directory", metavar="DIR", help="Work in this folder.")
def parcel(**_):
    """Builds and ships parcels."""


@parcel.command()
@click.argument("files", nargs=-1)
@click.option("-o", "--output", metavar="FILE", help="Where to write.")
@click.option("-r", "--release", is_flag=True, help="Take more care.")
@click.option("--retries", help="How often to try again.")
@click.option("--cache", is_flag=True, help="Use earlier results.")
@click.option("--sign/--no-sign", help="Sign the parcel.")
@click.option("-f", "--format", type=click.Choice(["json", "text", "yaml"]), help="How to report.")
@click.option("-j", "--jobs", type=int, default=1, show_default=True, help="How many at once.")
def build(**_):
    """Build a parcel."""


@parcel.command()
@click.argument("parcel")
@click.option("-n", "--dry-run", is_flag=True, help="Only pretend.")
@click.option("--carrier", help="Who carries it.")
def ship(**_):
    """Ship a parcel."""


@parcel.group()
def depot():
    """Manage depots."""


@depot.command("list")
@click.option("-a", "--all", is_flag=True, help="Closed ones too.")
def list_depots(**_):
    """List them."""


@depot.command()
@click.argument("name")
def close(**_):
    """Close one."""


parcel(prog_name="parcel")

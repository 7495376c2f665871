"""The test program `parcel`, built with argparse. It only parses its arguments."""

import argparse

top = argparse.ArgumentParser(prog="parcel", description="Builds and ships parcels.")
top.add_argument("-v", "--verbose", action="store_true", help="say more")
top.add_argument("--color", choices=["auto", "always", "never"], help="when to use colours")
top.add_argument("-C", "--directory", metavar="DIR", help="work in this folder")
commands = top.add_subparsers(dest="command", required=True)

build = commands.add_parser("build", help="build a parcel")
build.add_argument("files", nargs="*", help="what goes in")
build.add_argument("-o", "--output", metavar="FILE", help="where to write")
build.add_argument("-r", "--release", action="store_true", help="take more care")
build.add_argument("--retries", metavar="N", help="how often to try again")
build.add_argument("--cache", action="store_true", help="use earlier results")
build.add_argument("--sign", action=argparse.BooleanOptionalAction, help="sign the parcel")
build.add_argument("-f", "--format", choices=["json", "text", "yaml"], help="how to report")
build.add_argument("-j", "--jobs", type=int, help="how many at once")

ship = commands.add_parser("ship", aliases=["send"], help="ship a parcel")
ship.add_argument("parcel", help="what to ship")
ship.add_argument("-n", "--dry-run", action="store_true", help="only pretend")
ship.add_argument("--carrier", metavar="NAME", help="who carries it")

depot = commands.add_parser("depot", help="manage depots")
depot_commands = depot.add_subparsers(dest="action", required=True)
depot_commands.add_parser("list", help="list them").add_argument(
    "-a", "--all", action="store_true", help="closed ones too"
)
close = depot_commands.add_parser("close", help="close one")
close.add_argument("name", choices=["north", "south"], help="which one")

top.parse_args()

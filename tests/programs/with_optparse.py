"""The subcommand `build` of the test program `parcel` as a program, built with optparse."""

import optparse

parser = optparse.OptionParser(prog="parcel", usage="%prog [options] [FILE...]")
parser.add_option("-o", "--output", metavar="FILE", help="where to write")
parser.add_option("-r", "--release", action="store_true", help="take more care")
parser.add_option("--retries", metavar="N", help="how often to try again")
parser.add_option("--cache", action="store_true", help="use earlier results")
parser.add_option("--sign", action="store_true", help="sign the parcel")
parser.add_option("-f", "--format", help="how to report")
parser.add_option("-j", "--jobs", help="how many at once")
parser.parse_args()

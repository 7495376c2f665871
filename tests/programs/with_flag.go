// The subcommand `build` of the test program `parcel` as a program, built with Go's package flag.
package main

import "flag"

func main() {
	flag.String("o", "", "where to write")
	flag.String("output", "", "where to write")
	flag.Bool("r", false, "take more care")
	flag.Bool("release", false, "take more care")
	flag.String("retries", "0", "how often to try again")
	flag.Bool("cache", false, "use earlier results")
	flag.Bool("sign", true, "sign the parcel")
	flag.String("format", "text", "how to report")
	flag.Int("jobs", 1, "how many at once")
	flag.Parse()
}

// The test program `parcel`, built with Cobra. It only parses its arguments.
package main

import (
	"os"

	"github.com/spf13/cobra"
)

func command(use, short string, args cobra.PositionalArgs) *cobra.Command {
	return &cobra.Command{Use: use, Short: short, Args: args, Run: func(*cobra.Command, []string) {}}
}

func main() {
	parcel := &cobra.Command{Use: "parcel", Short: "Builds and ships parcels."}
	parcel.PersistentFlags().BoolP("verbose", "v", false, "say more")
	parcel.PersistentFlags().String("color", "auto", "when to use colours")
	parcel.PersistentFlags().StringP("directory", "C", "", "work in this `folder`")

	build := command("build [file]...", "build a parcel", cobra.ArbitraryArgs)
	build.Flags().StringP("output", "o", "", "where to write")
	build.Flags().BoolP("release", "r", false, "take more care")
	build.Flags().String("retries", "0", "how often to try again")
	build.Flags().Bool("cache", false, "use earlier results")
	build.Flags().Bool("sign", true, "sign the parcel")
	build.Flags().StringP("format", "f", "text", "how to report")
	build.Flags().IntP("jobs", "j", 1, "how many at once")

	ship := command("ship <parcel>", "ship a parcel", cobra.ExactArgs(1))
	ship.Aliases = []string{"send"}
	ship.Flags().BoolP("dry-run", "n", false, "only pretend")
	ship.Flags().String("carrier", "post", "who carries it")

	list := command("list", "list them", cobra.NoArgs)
	list.Flags().BoolP("all", "a", false, "closed ones too")
	depot := command("depot", "manage depots", cobra.NoArgs)
	depot.AddCommand(list, command("close <name>", "close one", cobra.ExactArgs(1)))

	parcel.AddCommand(build, ship, depot)
	if parcel.Execute() != nil {
		os.Exit(1)
	}
}

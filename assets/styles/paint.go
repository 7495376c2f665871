// Package styles holds the styles of this program, by role.
//
//	fmt.Println(styles.Paint(styles.@FIRST@, "some text"))
package styles

import (
	"os"
	"strings"
)

// A Role has SGR parameters for a dark background, and for a light one.
type Role struct{ dark, light string }

// The roles.
var (
@ROLES@
)

// Light says whether the background is light. Set it if you know better.
var Light = hasLightBackground()

var enabled = wantsStyles()

// Paint returns text in the style of role, or plain where styles are not wanted.
func Paint(role Role, text string) string {
	if !enabled {
		return text
	}
	parameters := role.dark
	if Light {
		parameters = role.light
	}
	return "\x1b[" + parameters + "m" + text + "\x1b[0m"
}

func wantsStyles() bool {
	if os.Getenv("NO_COLOR") != "" || os.Getenv("TERM") == "dumb" {
		return false
	}
	if os.Getenv("FORCE_COLOR") != "" {
		return true
	}
	info, err := os.Stdout.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func hasLightBackground() bool {
	fields := strings.Split(os.Getenv("COLORFGBG"), ";")
	last := fields[len(fields)-1]
	return last == "7" || last == "15"
}

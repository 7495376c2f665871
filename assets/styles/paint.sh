# shellcheck shell=sh
# The styles of this program, by role. Source this file, and then:
#
#     paint @FIRST@ "some text"

# This is decided once, so that it also holds inside $(paint ...).
if [ -n "${NO_COLOR-}" ] || [ "${TERM-}" = dumb ]; then
    styles_enabled=false
elif [ -n "${FORCE_COLOR-}" ] || [ -t 1 ]; then
    styles_enabled=true
else
    styles_enabled=false
fi

case ";${COLORFGBG-}" in
    *\;7 | *\;15) styles_background=light ;;
    *) styles_background=dark ;;
esac

# paint ROLE TEXT [dark|light]: prints TEXT in the style of ROLE, without a line end.
paint() {
    case ${3:-$styles_background}:$1 in
@ROLES@
        *)
            printf 'paint: there is no role %s\n' "$1" >&2
            return 2
            ;;
    esac
    if "$styles_enabled"; then
        printf '\033[%sm%s\033[0m' "$1" "$2"
    else
        printf '%s' "$2"
    fi
}

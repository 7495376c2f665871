"""The styles of this program, by role.

    print(paint("@FIRST@", "some text"))
"""

import os
import sys

# Each role's SGR parameters on a dark background, and on a light one.
STYLES = {
@ROLES@
}


def _wants_styles() -> bool:
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    if os.environ.get("FORCE_COLOR"):
        return True
    return sys.stdout is not None and sys.stdout.isatty()


ENABLED = _wants_styles()
LIGHT = os.environ.get("COLORFGBG", "").split(";")[-1] in ("7", "15")


def paint(role: str, text: object, light: bool = LIGHT) -> str:
    """Return text in the style of role, or plain where styles are not wanted."""
    on_dark, on_light = STYLES[role]
    if not ENABLED:
        return str(text)
    return f"\033[{on_light if light else on_dark}m{text}\033[0m"

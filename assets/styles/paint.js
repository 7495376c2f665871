// The styles of this program, by role.
//
//     console.log(paint("@FIRST@", "some text"));

import process from "node:process";

// Each role's SGR parameters on a dark background, and on a light one.
const STYLES = new Map([
@ROLES@
]);

const { NO_COLOR, FORCE_COLOR, TERM, COLORFGBG = "" } = process.env;
const ENABLED =
  !NO_COLOR && TERM !== "dumb" && Boolean(FORCE_COLOR || process.stdout.isTTY);
const LIGHT = ["7", "15"].includes(COLORFGBG.split(";").pop());

/** Returns `text` in the style of `role`, or plain where styles are not wanted. */
export function paint(role, text, { light = LIGHT } = {}) {
  const style = STYLES.get(role);
  if (!style) {
    throw new RangeError(`there is no role ${role}`);
  }
  if (!ENABLED) {
    return String(text);
  }
  return `\x1b[${light ? style.light : style.dark}m${text}\x1b[0m`;
}

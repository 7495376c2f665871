//! TeX that the parser misreads, in a spelling that it reads right.

/// The commands whose argument in square brackets the parser spills into what follows.
const WITH_OPTION: [&str; 3] = [r"\sqrt", r"\xleftarrow", r"\xrightarrow"];
const STARRED_NAME: &str = r"\operatorname*";

pub fn respelt(tex: &str) -> String {
    let mut tex = tex.to_owned();
    for command in WITH_OPTION {
        let mut searched = 0;
        while let Some(offset) = tex[searched..].find(command) {
            searched += offset + command.len();
            if let Some((open, close)) = argument(&tex, searched, '[') {
                tex.insert(close, '}');
                tex.insert(open + 1, '{');
            }
        }
    }
    while let Some(start) = tex.find(STARRED_NAME) {
        let end = start + STARRED_NAME.len();
        if let Some((_, close)) = argument(&tex, end, '{')
            && tex[close + 1..].trim_start().starts_with(['_', '^'])
        {
            tex.insert_str(close + 1, r"\limits");
        }
        tex.remove(end - 1);
    }
    tex
}

/// The places of the brackets of an argument that opens at byte `from`, after any spaces.
fn argument(tex: &str, from: usize, opener: char) -> Option<(usize, usize)> {
    let rest = tex[from..].trim_start().strip_prefix(opener)?;
    let start = tex.len() - rest.len();
    let closer = if opener == '[' { ']' } else { '}' };
    let mut depth = 0_usize;
    let mut characters = rest.char_indices();
    while let Some((offset, c)) = characters.next() {
        match c {
            _ if c == closer && depth == 0 => return Some((start - 1, start + offset)),
            '\\' => _ = characters.next(),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

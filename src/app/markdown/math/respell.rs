//! TeX that the parser misreads, in a spelling that it reads right.

/// The commands whose argument in square brackets the parser spills into what follows.
const WITH_OPTION: [&str; 3] = [r"\sqrt", r"\xleftarrow", r"\xrightarrow"];
/// The commands that the parser lacks, each with one that means the same.
const SYNONYMS: [(&str, &str); 2] = [(r"\mod", r"\bmod"), (r"\space", r"\ ")];
const CHOOSE: &str = r"\choose";
const STARRED_NAME: &str = r"\operatorname*";

pub fn respelt(tex: &str) -> String {
    let mut tex = tex.to_owned();
    for (command, synonym) in SYNONYMS {
        while let Some(start) = find_command(&tex, command) {
            tex.replace_range(start..start + command.len(), synonym);
        }
    }
    while let Some(start) = find_command(&tex, CHOOSE)
        && let Some(open) = opening_brace(&tex[..start])
        && let Some((_, close)) = argument(&tex, open, '{')
    {
        let (above, below) = (&tex[open + 1..start], &tex[start + CHOOSE.len()..close]);
        let binomial = format!(r"{{\binom{{{above}}}{{{below}}}}}");
        tex.replace_range(open..=close, &binomial);
    }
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

/// Where `command` first stands as a whole: `\mod` is not in `\models`, nor in a row's end `\\mod`.
fn find_command(tex: &str, command: &str) -> Option<usize> {
    let mut starts = tex.match_indices(command).map(|(start, _)| start);
    starts.find(|&start| {
        let after = &tex[start + command.len()..];
        !is_escaped(tex, start) && !after.starts_with(|c: char| c.is_ascii_alphabetic())
    })
}

fn is_escaped(tex: &str, at: usize) -> bool {
    let backslashes = at - tex[..at].trim_end_matches('\\').len();
    backslashes % 2 == 1
}

/// The place of the innermost brace that is still open at the end of `tex`.
fn opening_brace(tex: &str) -> Option<usize> {
    let mut open = Vec::new();
    for (at, brace) in tex.match_indices(['{', '}']) {
        if is_escaped(tex, at) {
            continue;
        }
        match brace {
            "{" => open.push(at),
            _ => _ = open.pop(),
        }
    }
    open.pop()
}

/// The places of the brackets of an argument that opens at byte `from`, after any spaces.
fn argument(tex: &str, from: usize, opener: char) -> Option<(usize, usize)> {
    let rest = tex[from..].trim_start().strip_prefix(opener)?;
    let start = tex.len() - rest.len();
    let closer = if opener == '[' { ']' } else { '}' };
    let mut depth = 0_usize;
    let mut characters = rest.char_indices();
    while let Some((offset, c)) = characters.next() {
        if c == closer && depth == 0 {
            return Some((start - 1, start + offset));
        }
        match c {
            '\\' => _ = characters.next(),
            '{' => depth += 1,
            '}' => depth = depth.checked_sub(1)?,
            _ => {}
        }
    }
    None
}

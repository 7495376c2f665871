//! Whether a text without a name looks like Markdown.
//!
//! Markdown that is shown as plain text is still easy to read, but other text that is rendered has
//! its lines run together. So the signs for Markdown must outweigh the signs against it. `#` also
//! starts a comment and `-` an item of YAML, so neither is enough among lines that are not prose.

use std::sync::LazyLock;

use regex::Regex;

use crate::files;

/// A link, bold text, a span of code, or the line below the head of a table.
static MARKUP: LazyLock<Option<Regex>> = LazyLock::new(|| {
    let patterns = [
        r"(^|[ !\[(*_])\[[^\]]+\]\([^) ]+[) ]",
        r"^\[[^\]]+\]: +(http|[.#/])",
        r"(^|[ (])\*\*[^* ][^*]*\*\*",
        r"(^|[ (])`[^`']+`",
        r"^\|? *:?-+:? *\|[-:| ]*-[-:| ]*$",
    ];
    Regex::new(&patterns.join("|")).ok()
});

/// What one line outside a block of code says.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    For,
    Against,
    Neither,
}

/// `start` is the text as far as it is known.
pub fn looks_like_markdown(start: &str) -> bool {
    /// One sign in a long text may be an accident.
    const LINES_PER_POINT: isize = 20;
    let lines: Vec<_> = files::lines::lines(start).map(|(line, _)| line).collect();
    let mut points = 0;
    let mut lines_of_prose = 0;
    let mut is_in_fence = false;
    for (index, line) in lines.iter().enumerate() {
        // A longer row of tildes underlines a title in other formats.
        if line.trim_start().starts_with("```")
            || line.starts_with("~~~") && !line.starts_with("~~~~")
        {
            is_in_fence = !is_in_fence;
            points += 2;
        } else if !is_in_fence && !line.trim().is_empty() {
            match sign_of(&lines, index) {
                Sign::For => points += 2,
                Sign::Against => points -= 1,
                Sign::Neither => lines_of_prose += 1,
            }
        }
    }
    points > lines_of_prose / LINES_PER_POINT
}

fn sign_of(lines: &[&str], index: usize) -> Sign {
    let line = lines[index];
    if line.starts_with('#') {
        return if is_heading(lines, index) {
            Sign::For
        } else {
            Sign::Against
        };
    }
    let is_item = line.trim_start().starts_with("- ") || line.trim_start().starts_with("* ");
    if !is_item && !line.trim_start().starts_with('<') && is_code(line) {
        return Sign::Against;
    }
    // An indented block may hold anything, such as a commit's message.
    let is_indented = line.starts_with("    ") || line.starts_with('\t');
    if !is_indented && MARKUP.as_ref().is_some_and(|markup| markup.is_match(line)) {
        Sign::For
    } else {
        Sign::Neither
    }
}

/// Tells a heading from a comment, which has other comments around it or stands above code.
fn is_heading(lines: &[&str], index: usize) -> bool {
    let has_title = lines[index].trim_start_matches('#').starts_with(' ');
    let follows_a_gap = index == 0 || lines[index - 1].is_empty();
    let mut below = lines[index + 1..].iter().take(2);
    let starts_a_comment = lines
        .get(index + 1)
        .is_some_and(|next| *next == "#" || next.starts_with("# "));
    let is_above_code = below.any(|line| !line.starts_with(['#', '<']) && is_code(line));
    has_title && follows_a_gap && !starts_a_comment && !is_above_code
}

/// Whether a line is made like a statement, a setting, a comment or a row of columns.
fn is_code(line: &str) -> bool {
    let line = line.trim();
    let (first_word, rest) = line.split_once(' ').unwrap_or((line, ""));
    let is_setting =
        first_word.contains('=') && !first_word.contains("](") && !first_word.starts_with('=')
            || rest.trim_start().starts_with("= ")
            || first_word.ends_with(':') && first_word.starts_with(char::is_lowercase);
    let is_comment = ["//", "/*", "*/", "-- ", ";", ".. "]
        .iter()
        .any(|mark| line.starts_with(mark));
    let has_columns = !line.contains('|') && (line.contains("   ") || line.contains('\t'));
    is_setting
        || is_comment
        || has_columns
        || line.ends_with(['{', '}', ';', '(', '['])
        || ["):", "::", "\",", "',", "),"]
            .iter()
            .any(|end| line.ends_with(end))
}

#[cfg(test)]
mod tests {
    use super::looks_like_markdown;

    #[test]
    fn a_heading_or_markup_among_prose_is_markdown() {
        let texts = [
            "# Title",
            "## Usage\nRun it twice.\n",
            "See [the plan](plan.md), and be **quick**.",
            "Try this:\n\n```sh\na=1;\nb=2;\nc=3;\n```\n",
            "a | b\n--|--\n1 | 2\n",
        ];
        for text in texts {
            assert!(looks_like_markdown(text), "{text}");
        }
    }

    #[test]
    fn settings_code_and_the_output_of_programs_are_not() {
        let texts = [
            "1\n2\n3\n",
            "* main\n  topic\n",
            "# The port\nport = 80\n",
            "# Jobs\n\nname: test\non:\n  - push\nenv: ci\n",
            "# Copyright someone\n# All rights\n\nimport os\n",
            "commit 1a2b\nAuthor: A\n\n    Fix `sum`\n\n    - and **more**\n",
            "error: cannot find `widht` in this scope\n",
        ];
        for text in texts {
            assert!(!looks_like_markdown(text), "{text}");
        }
    }
}

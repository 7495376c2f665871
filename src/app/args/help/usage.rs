//! The usage lines of a help, which may call the program by another name than its file has.

/// The rest of a line that starts with the word `Usage`.
pub fn after_heading(line: &str) -> Option<&str> {
    if line.starts_with("Usage of ") {
        return Some("");
    }
    let (word, rest) = line.split_at_checked("usage".len())?;
    let is_usage = word.eq_ignore_ascii_case("usage") && (rest.is_empty() || rest.starts_with(':'));
    is_usage.then_some(rest.trim_start_matches(':'))
}

/// Makes each usage start with `path`, and joins groups of usages that an empty line separates.
pub fn with_own_name(lines: Vec<String>, path: &[&str]) -> Vec<String> {
    let mut result: Vec<String> = Vec::new();
    let mut is_in_usage = false;
    // The first word of the first usage.
    let mut program = String::new();
    for line in lines {
        let after_heading = after_heading(line.trim());
        let text = after_heading.unwrap_or(&line).trim();
        let first = text.split(' ').next().unwrap_or_default();
        is_in_usage |= after_heading.is_some();
        if is_in_usage && program.is_empty() && !first.starts_with(['[', '<', '-']) {
            program = first.to_owned();
        }
        if !is_in_usage || text.is_empty() {
            result.push(line);
        } else if first != program {
            let follows_a_gap = result.last().is_some_and(|last| last.trim().is_empty());
            is_in_usage = line.starts_with(' ') && !follows_a_gap;
            result.push(line);
        } else if after_heading.is_some() {
            result.push(format!("Usage: {}", renamed(text, path)));
        } else if line.starts_with(' ') && !is_sentence(text) {
            while result.pop_if(|last| last.trim().is_empty()).is_some() {}
            result.push(format!("  {}", renamed(text, path)));
        } else {
            is_in_usage = false;
            result.push(line);
        }
    }
    result
}

/// click indents the description below the usage, and that may start with the program's name.
fn is_sentence(text: &str) -> bool {
    let has_marks = text.contains(['[', '<', '-']) || text.ends_with("...");
    !has_marks && (text.ends_with('.') || text.split(' ').count() > 5)
}

fn renamed(usage: &str, path: &[&str]) -> String {
    let mut words: Vec<_> = usage.split(' ').collect();
    if words.len() > 2 && words[0].starts_with("python") && words[1] == "-m" {
        words.drain(..2);
    }
    let subcommand = path[1..].last();
    // An alias is shown by the subcommand's usual name.
    let mut call = words.iter().take(path.len()).skip(1);
    let is_call = call.all(|word| word.starts_with(char::is_lowercase));
    let mut after_program = words.iter().skip(1);
    let length = match after_program
        .position(|word| word.split('|').any(|name| Some(&name) == subcommand))
    {
        Some(place) => place + 2,
        None if is_call && words.len() >= path.len() => path.len(),
        None => return usage.to_owned(),
    };
    [path, &words[length..]].concat().join(" ")
}

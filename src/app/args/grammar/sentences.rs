//! What each piece of the shell's own syntax does, in plain words.

use super::script::Word;

/// An operator or a reserved word.
pub fn of_token(token: &str) -> &'static str {
    match token {
        "|" => "Sends the output to the next command.",
        "|&" => "Sends the output and the errors to the next command.",
        "&&" => "Runs the next command only if this one succeeds.",
        "||" => "Runs the next command only if this one fails.",
        ";" => "Ends the command. The next one runs in any case.",
        "&" => "Runs the command in the background, without waiting for it.",
        "(" => {
            "Runs these commands in a subshell, so that its variables and its folder stay there."
        }
        ")" => "Ends the subshell.",
        "{" => "Groups commands, in the same shell.",
        "}" => "Ends the group.",
        "$(" => "Runs the inner command first, and puts its output here.",
        "<(" => "Runs the inner command, and puts a file name here that gives its output.",
        ">(" => "Runs the inner command, and puts a file name here that feeds its input.",
        "!" => "Turns success into failure, and failure into success.",
        "time" => "Reports how long the command takes.",
        "coproc" => "Runs the command in the background, with pipes to and from it.",
        "if" => "Runs a command, and chooses by whether it succeeds.",
        "then" => "What follows runs if the condition has succeeded.",
        "elif" => "Otherwise, tries another condition.",
        "else" => "What follows runs if no condition has succeeded.",
        "fi" => "Ends the if.",
        "while" => "Repeats for as long as the next command succeeds.",
        "until" => "Repeats until the next command succeeds.",
        "for" => "Repeats commands, once for each word of a list.",
        "select" => "Shows the words as a menu, and repeats commands for each choice.",
        "in" => "The words or the patterns follow.",
        "do" => "Starts the commands that are repeated.",
        "done" => "Ends the loop.",
        "case" => "Runs the commands of the first pattern that a word matches.",
        ";;" => "Ends this pattern's commands, and leaves the case.",
        ";&" => "Goes on into the next pattern's commands.",
        ";;&" => "Goes on to try the next patterns too.",
        "esac" => "Ends the case.",
        "[[" => "Tests a condition. Its words are not split, and no file names are matched.",
        "]]" => "Ends the condition.",
        "function" => "Defines a function.",
        _ => "The shell does not expect this here.",
    }
}

/// An operator of `test`, `[` and `[[`.
pub fn of_test_operator(operator: &str) -> Option<&'static str> {
    Some(match operator {
        "-e" => "True if the file exists.",
        "-f" => "True if it is a regular file.",
        "-d" => "True if it is a directory.",
        "-h" | "-L" => "True if it is a symbolic link.",
        "-p" => "True if it is a named pipe.",
        "-S" => "True if it is a socket.",
        "-b" => "True if it is a block device.",
        "-c" => "True if it is a character device.",
        "-s" => "True if the file exists and is not empty.",
        "-r" => "True if you may read the file.",
        "-w" => "True if you may write the file.",
        "-x" => "True if you may run the file.",
        "-u" => "True if the file has the setuid bit.",
        "-g" => "True if the file has the setgid bit.",
        "-k" => "True if the file has the sticky bit.",
        "-O" => "True if you own the file.",
        "-G" => "True if your group owns the file.",
        "-N" => "True if the file has changed since it was last read.",
        "-t" => "True if this descriptor is a terminal.",
        "-z" => "True if the text is empty.",
        "-n" => "True if the text is not empty.",
        "-v" => "True if the variable is set.",
        "-nt" => "True if the left file is newer.",
        "-ot" => "True if the left file is older.",
        "-ef" => "True if both names are the same file.",
        "-eq" => "True if the numbers are equal.",
        "-ne" => "True if the numbers differ.",
        "-lt" => "True if the left number is less.",
        "-le" => "True if the left number is less or equal.",
        "-gt" => "True if the left number is greater.",
        "-ge" => "True if the left number is greater or equal.",
        "=" | "==" => "True if the texts are equal. In [[ ]], the right one is a pattern.",
        "!=" => "True if the texts differ.",
        "=~" => "True if the text matches the regular expression.",
        "<" => "True if the left text sorts first.",
        ">" => "True if the left text sorts last.",
        "!" => "True if the next condition is false.",
        "&&" | "-a" => "True if both conditions hold.",
        "||" | "-o" => "True if either condition holds.",
        "(" => "Starts a group of conditions.",
        ")" => "Ends the group.",
        "," => "Evaluates both sides, and takes the result of the right one.",
        _ => return None,
    })
}

/// `text`, cut to what a sentence can hold.
fn brief(text: &str) -> String {
    const LONGEST: usize = 60;
    let end = text.floor_char_boundary(LONGEST);
    format!(
        "{}{}",
        &text[..end],
        if end < text.len() { "…" } else { "" }
    )
}

fn stream(descriptor: &str) -> String {
    match descriptor {
        "0" => "the input".to_owned(),
        "1" => "the output".to_owned(),
        "2" => "the errors".to_owned(),
        other => format!("descriptor {other}"),
    }
}

pub fn of_redirect(descriptor: &str, operator: &str, target: &str) -> String {
    let usual = if operator.starts_with('<') { "0" } else { "1" };
    let is_copy = target
        .trim_end_matches('-')
        .bytes()
        .all(|byte| byte.is_ascii_digit());
    let subject = match descriptor {
        "" if operator.starts_with('&') || operator == ">&" && !is_copy => {
            "the output and the errors".to_owned()
        }
        "" => stream(usual),
        _ => stream(descriptor),
    };
    let target = brief(target);
    match operator {
        "<<<" => format!("Gives the text {target} as {subject}."),
        "<<" => format!("Gives the next lines, up to {target}, as {subject}."),
        "<<-" => {
            format!("Gives the next lines, up to {target} and without leading tabs, as {subject}.")
        }
        "<&" | ">&" if target == "-" => format!("Closes {subject}."),
        "<&" => format!("Reads {subject} from {}.", stream(&target)),
        ">&" if is_copy => {
            let verb = if target == "2" { "go" } else { "goes" };
            format!("Sends {subject} where {} {verb}.", stream(&target))
        }
        "<" if target == "/dev/null" => format!("Makes {subject} empty."),
        "<" => format!("Reads {subject} from {target}."),
        "<>" => format!("Opens {target} for reading and writing, as {subject}."),
        ">" | ">>" | ">|" | ">&" | "&>" | "&>>" if target == "/dev/null" => {
            format!("Throws {subject} away.")
        }
        ">>" | "&>>" => format!("Appends {subject} to {target}."),
        ">|" => format!("Writes {subject} to {target}, even if noclobber is set."),
        _ => format!("Writes {subject} to {target}, replacing what it holds."),
    }
}

/// `NAME=value`, alone or in front of a `command`.
pub fn of_assignment(word: &Word, command: Option<&Word>) -> String {
    let name = word.text.split('=').next().unwrap_or_default();
    let sentence = match (name.strip_suffix('+'), command) {
        (Some(name), _) => format!("Appends to the variable {name}."),
        (None, Some(command)) => format!("Sets {name} for {} alone.", brief(&command.text)),
        (None, None) => format!("Sets the variable {name}."),
    };
    word.meaning()
        .map_or(sentence.clone(), |more| format!("{sentence} {more}"))
}

pub fn of_substitution(opener: &str) -> &'static str {
    match opener {
        "`" => "`…` becomes the output of the inner command.",
        "$(" => "$(…) becomes the output of the inner command.",
        _ => "The inner command stands in for a file.",
    }
}

/// `$name` or `${…}`, as it is written.
pub fn of_parameter(written: &str) -> String {
    let shown = brief(written);
    if written.starts_with("$[") {
        return format!("{shown} becomes the result of this calculation.");
    }
    let inside = written[1..].trim_start_matches('{').trim_end_matches('}');
    let prefix = inside
        .get(..1)
        .filter(|sign| inside.len() > 1 && matches!(*sign, "#" | "!"));
    let inside = &inside[prefix.map_or(0, str::len)..];
    let length = inside
        .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
        .unwrap_or(inside.len())
        .max(1);
    let (name, rest) = inside.split_at_checked(length).unwrap_or((inside, ""));
    let (index, operation) = rest
        .strip_prefix('[')
        .and_then(|rest| rest.split_once(']'))
        .unwrap_or(("", rest));
    let value = match (name, index) {
        (_, "@" | "*") => format!("all elements of the array {name}"),
        (_, index) if !index.is_empty() => format!("element {} of the array {name}", brief(index)),
        ("@" | "*", _) => "all the arguments".to_owned(),
        ("#", _) => "the number of arguments".to_owned(),
        ("?", _) => "the exit code of the last command".to_owned(),
        ("$", _) => "the shell's process id".to_owned(),
        ("!", _) => "the process id of the last background command".to_owned(),
        ("-", _) => "the shell's option letters".to_owned(),
        ("_", _) => "the last argument of the previous command".to_owned(),
        ("0", _) => "the name of the shell or the script".to_owned(),
        (name, _) if name.starts_with(|c: char| c.is_ascii_digit()) => format!("argument {name}"),
        _ => format!("the value of the variable {}", brief(name)),
    };
    let lead = match (prefix, index) {
        (Some("#"), "@" | "*") => "the number of ",
        (Some("#"), _) => "the length of ",
        (Some(_), "@" | "*") => "the keys of ",
        (Some(_), _) => "the variable that is named by ",
        (None, _) => "",
    };
    format!("{shown} becomes {lead}{value}{}.", of_operation(operation))
}

fn of_operation(operation: &str) -> &'static str {
    #[rustfmt::skip]
    const OPERATIONS: [(&str, &str); 20] = [
        (":-", ", or the default if that is empty"), ("-", ", or the default if that is unset"),
        (":=", ", which is first set to the default if it is empty"),
        ("=", ", which is first set to the default if it is unset"),
        (":?", ", or an error if that is empty"), ("?", ", or an error if that is unset"),
        (":+", " replaced by the other text, unless it is empty"),
        ("+", " replaced by the other text, unless it is unset"),
        ("##", ", without the longest start that matches"), ("#", ", without the shortest start that matches"),
        ("%%", ", without the longest end that matches"), ("%", ", without the shortest end that matches"),
        ("//", ", with every match replaced"), ("/", ", with the first match replaced"),
        ("^^", " in upper case"), ("^", " with a capital letter"),
        (",,", " in lower case"), (",", " with a small first letter"),
        (":", ", from this offset on"), ("@", ", transformed"),
    ];
    OPERATIONS
        .iter()
        .find(|(sign, _)| operation.starts_with(sign))
        .map_or("", |(_, words)| words)
}

/// What the shell does with the characters of a word that are `bare` of quotes.
pub fn of_wildcards(bare: &str, word: &str) -> Vec<String> {
    let mut sentences = Vec::new();
    if bare.starts_with('~') {
        sentences.push("~ becomes the home directory.".to_owned());
    }
    if between(bare, '{', '}').is_some_and(|list| list.contains(',') || list.contains("..")) {
        sentences.push("The braces make one word for each alternative or step.".to_owned());
    }
    if bare.contains(['*', '?']) || between(bare, '[', ']').is_some_and(|set| !set.is_empty()) {
        sentences.push(format!(
            "The shell replaces {} with the file names that match.",
            brief(word)
        ));
    }
    sentences
}

fn between(text: &str, open: char, close: char) -> Option<&str> {
    let (_, rest) = text.split_once(open)?;
    let (inside, _) = rest.split_once(close)?;
    Some(inside)
}

//! The generated loop over the words of the line.

use super::code::{Arm, Code};
use super::variables;
use crate::app::args::usage::model::{Lists, Page, Subcommand, Usage};
use crate::app::args::usage::parameter::{Parameter, Shape};

const COUNTING: &str = "_count=$((_count + 1))";

/// The options of one page, for one `case`.
struct Scope<'a> {
    /// What the patterns start with: nothing, or a subcommand and a slash.
    prefix: String,
    options: &'a [Parameter],
    help: Vec<&'a str>,
}

/// The code that sets the operands aside until the options are read.
struct Aside {
    start: &'static str,
    /// Adds `$_word`.
    add: Code,
    /// The number of those that are added.
    count: &'static str,
    /// Puts them in front of `"$@"`.
    put_back: &'static str,
}

/// Leaves the operands in `"$@"`.
pub fn read_all(usage: &Usage) -> Code {
    let aside = Aside::of(usage);
    let mut code = Code::of(aside.start);
    let mut operand = aside.add;
    if !usage.subcommands.is_empty() {
        let condition = match usage.top.operands.len() {
            0 => "[ -z \"$subcommand\" ]".to_owned(),
            place => format!(
                "[ -z \"$subcommand\" ] && [ \"{}\" -eq {place} ]",
                aside.count
            ),
        };
        let mut body = Code::default();
        body.push_if(&condition, Code::of("_subcommand \"$_word\""), operand);
        code.push_block("_operand() {", body, "}");
        operand = Code::of("_operand");
    }

    let mut body = Code::of("_word=$1");
    body.push("shift");
    let mut arms = arms_of_options(usage);
    arms.push(Arm::new("*", operand));
    body.push_case("$_word", arms);
    code.push_while("[ $# -gt 0 ]", body);
    if !usage.subcommands.is_empty() {
        // The subcommand may stand after `--`.
        code.push_while("[ $# -gt 0 ]", Code::of("_word=$1; shift; _operand"));
    }
    code.push(aside.put_back);
    code
}

impl Aside {
    fn of(usage: &Usage) -> Self {
        match usage.lists {
            Lists::Arrays => Self::in_an_array(),
            Lists::QuotedWords if usage.pages().any(Page::has_repeated_operand) => {
                Self::as_quoted_words(usage)
            }
            Lists::QuotedWords => Self::in_numbered_variables(),
        }
    }

    fn in_an_array() -> Self {
        Self {
            start: "_operands=()",
            add: Code::of(r#"_operands+=("$_word")"#),
            count: "${#_operands[@]}",
            put_back: r#"[ ${#_operands[@]} -eq 0 ] || set -- "${_operands[@]}" "$@""#,
        }
    }

    /// The shortest way for a few, since it needs no function that quotes.
    fn in_numbered_variables() -> Self {
        let mut add = Code::of(COUNTING);
        add.push(r#"eval "_operand$_count=\$_word""#);
        add.push(r#"_operands="$_operands \"\$_operand$_count\"""#);
        Self {
            start: "_count=0 _operands=''",
            add,
            count: "$_count",
            put_back: r#"eval "set -- $_operands \"\$@\"""#,
        }
    }

    fn as_quoted_words(usage: &Usage) -> Self {
        let mut start = "_operands='' _batch=''";
        let mut add = Code::default();
        if !usage.subcommands.is_empty() && !usage.top.operands.is_empty() {
            start = "_count=0 _operands='' _batch=''";
            add.push(COUNTING);
        }
        add.push_lines(
            r#"# In batches, since adding to a long string copies all of it.
_quote "$_word"
_batch="$_batch $_quoted"
[ ${#_batch} -lt 1000 ] || _operands=$_operands$_batch _batch=''"#,
        );
        Self {
            start,
            add,
            count: "$_count",
            put_back: r#"eval "set -- $_operands$_batch \"\$@\"""#,
        }
    }
}

fn arms_of_options(usage: &Usage) -> Vec<Arm> {
    // A subcommand can take `-h` for itself, or add a spelling.
    let mut help_anywhere = usage.help_spellings(None);
    for subcommand in &usage.subcommands {
        let of_subcommand = usage.help_spellings(Some(subcommand));
        help_anywhere.retain(|spelling| of_subcommand.contains(spelling));
    }
    let mut inner = vec![Scope::inner(usage, None, &help_anywhere)];
    for subcommand in &usage.subcommands {
        inner.push(Scope::inner(usage, Some(subcommand), &help_anywhere));
    }
    let mut inner_arms = arms_of(&inner, usage.lists);
    let mut other = Code::of("_error \"unknown option $_word\"");
    if !inner_arms.is_empty() {
        inner_arms.push(Arm::new("*", std::mem::take(&mut other)));
        other.push_case("$subcommand/$_word", inner_arms);
    }

    let top = Scope {
        prefix: String::new(),
        options: &usage.top.options,
        help: help_anywhere,
    };
    let mut arms = arms_of(&[top], usage.lists);
    arms.push(Arm::new("--", Code::of("break")));
    arms.push(Arm::new("-?*", other));
    arms
}

fn arms_of(scopes: &[Scope], lists: Lists) -> Vec<Arm> {
    let mut arms = Vec::new();
    for scope in scopes {
        for option in scope.options {
            let patterns = scope.patterns(&option.spellings, "");
            arms.push(Arm {
                patterns,
                body: taking(option, lists),
            });
            if let Some(negation) = &option.negation {
                let body = Code::of(format!("{}=false", option.variable()));
                arms.push(Arm {
                    patterns: scope.patterns(&[negation], ""),
                    body,
                });
            }
        }
    }
    // All but the first take a word apart, and put its pieces back in front of the other words.
    let mut help = Arm::without_patterns("_help; exit 0");
    let mut long_values = Arm::without_patterns(r#"set -- "${_word%%=*}" "${_word#*=}" "$@""#);
    let mut short_values =
        Arm::without_patterns(r#"set -- "${_word%"${_word#-?}"}" "${_word#-?}" "$@""#);
    let mut clusters =
        Arm::without_patterns(r#"set -- "${_word%"${_word#-?}"}" "-${_word#-?}" "$@""#);
    let mut long_flags = Arm::without_patterns(r#"_error "${_word%%=*} takes no value""#);
    for scope in scopes {
        let mut flags = Vec::new();
        let mut with_values = Vec::new();
        for option in scope.options {
            let spellings = if option.takes_a_value() {
                &mut with_values
            } else {
                &mut flags
            };
            spellings.extend(option.all_spellings());
        }
        flags.extend(&scope.help);
        help.patterns.extend(scope.patterns(&scope.help, ""));
        long_values
            .patterns
            .extend(scope.patterns(&longs(&with_values), "=*"));
        short_values
            .patterns
            .extend(scope.patterns(letters(&with_values).as_slice(), "*"));
        clusters
            .patterns
            .extend(scope.patterns(letters(&flags).as_slice(), "[!-]*"));
        long_flags
            .patterns
            .extend(scope.patterns(&longs(&flags), "=*"));
    }
    arms.extend([help, long_values, short_values, clusters, long_flags]);
    arms.retain(|arm| !arm.patterns.is_empty());
    arms
}

/// What the loop does when it meets an option.
fn taking(option: &Parameter, lists: Lists) -> Code {
    let variable = option.variable();
    let taking_value = match option.shape {
        Shape::Flag => return Code::of(format!("{variable}=true")),
        Shape::Count => return Code::of(format!("{variable}=$(({variable} + 1))")),
        Shape::Single => Code::of(format!("{variable}=$1")),
        Shape::List => variables::adding(option, "1", lists),
    };
    let mut code = Code::of("_has_value $# || break");
    code.append(taking_value);
    code.push("shift");
    code
}

fn longs<'a>(spellings: &[&'a str]) -> Vec<&'a str> {
    let spellings = spellings.iter().copied();
    spellings
        .filter(|spelling| spelling.starts_with("--"))
        .collect()
}

/// One pattern for all the short spellings, such as `-[vn]`.
fn letters(spellings: &[&str]) -> Option<String> {
    let shorts = spellings
        .iter()
        .filter(|spelling| !spelling.starts_with("--"));
    let letters: String = shorts.map(|spelling| &spelling[1..]).collect();
    match letters.len() {
        0 => None,
        1 => Some(format!("-{letters}")),
        _ => Some(format!("-[{letters}]")),
    }
}

impl<'a> Scope<'a> {
    /// What holds only after one subcommand, or only before any.
    fn inner(usage: &'a Usage, subcommand: Option<&'a Subcommand>, help_anywhere: &[&str]) -> Self {
        let mut help = usage.help_spellings(subcommand);
        help.retain(|spelling| !help_anywhere.contains(spelling));
        Self {
            prefix: format!("{}/", subcommand.map_or("", |subcommand| &subcommand.name)),
            options: subcommand.map_or(&[], |subcommand| &subcommand.page.options),
            help,
        }
    }

    fn patterns(&self, spellings: &[impl AsRef<str>], suffix: &str) -> Vec<String> {
        let spellings = spellings.iter().map(AsRef::as_ref);
        spellings
            .map(|spelling| format!("{}{spelling}{suffix}", self.prefix))
            .collect()
    }
}

impl Arm {
    fn without_patterns(statement: &str) -> Self {
        Self {
            patterns: Vec::new(),
            body: Code::of(statement),
        }
    }
}

//! A regular expression in words.

use super::regex::{self, Alternatives, Flavor, Member, Node};
use super::words::{listed, quoted, spelt};

pub fn read(text: &str, flavor: Flavor) -> Option<String> {
    let rows = regex::parse(text, flavor)?;
    if text.is_empty() {
        return Some("An empty pattern, which matches every line.".to_owned());
    }
    Some(match literal(&rows) {
        Some(text) => format!("Matches the text {}.", quoted(text)),
        None => format!("Matches {}.", of_alternatives(&rows)),
    })
}

/// The text that the expression is, if nothing in it is special.
pub fn literal(rows: &Alternatives) -> Option<&str> {
    let [row] = &rows[..] else { return None };
    let [Node::Text(text)] = &row[..] else {
        return None;
    };
    Some(text)
}

pub fn of_alternatives(rows: &Alternatives) -> String {
    let mut phrases = Vec::new();
    for row in rows {
        let phrase = of_row(row);
        phrases.push(if rows.len() > 1 && phrase.contains(", ") {
            format!("({phrase})")
        } else {
            phrase
        });
    }
    match rows.len() {
        1 => phrases.concat(),
        _ => format!("either {}", phrases.join(" or ")),
    }
}

fn of_row(row: &[Node]) -> String {
    if row.is_empty() {
        return "nothing".to_owned();
    }
    row.iter().map(of_node).collect::<Vec<_>>().join(", then ")
}

fn of_node(node: &Node) -> String {
    match node {
        Node::Text(text) => spelt(text).join(", then "),
        Node::Any => "any character".to_owned(),
        Node::Set {
            is_negated,
            members,
        } => {
            let members: Vec<_> = members.iter().map(of_member).collect();
            let members = listed(&members, "or");
            if *is_negated {
                format!("any character but {members}")
            } else {
                members
            }
        }
        Node::Anchor(anchor) => match *anchor {
            "^" => "the start of the line",
            "$" => "the end of the line",
            "<" => "the start of a word",
            ">" => "the end of a word",
            r"\b" => "the edge of a word",
            r"\B" => "no edge of a word",
            _ => "the place where the reported match starts",
        }
        .to_owned(),
        Node::Group(rows) => enclosed(of_alternatives(rows)),
        Node::Look(opener, rows) => {
            let relation = match *opener {
                "?=" => "before",
                "?!" => "not before",
                "?<=" => "after",
                _ => "not after",
            };
            format!("a place {relation} {}", enclosed(of_alternatives(rows)))
        }
        Node::Repeat {
            node,
            least,
            most,
            is_lazy,
        } => {
            let phrase = of_repeat(node, *least, *most);
            if *is_lazy {
                format!("{phrase} (as little as will do)")
            } else {
                phrase
            }
        }
        Node::Again(group) => format!("the text of group {group} again"),
    }
}

/// A phrase of several pieces goes into parentheses, so that what follows is not read into it.
fn enclosed(phrase: String) -> String {
    if phrase.contains(", then ") {
        format!("({phrase})")
    } else {
        phrase
    }
}

fn of_repeat(node: &Node, least: u64, most: Option<u64>) -> String {
    let mut once = of_node(node);
    if once.contains(" or ") && !once.starts_with('(') && !once.starts_with("any character but") {
        once = format!("({once})");
    }
    match (least, most) {
        (0, None) if *node == Node::Any => "any text".to_owned(),
        (1, None) if *node == Node::Any => "any text that is not empty".to_owned(),
        (0, None) => format!("{once} any number of times"),
        (1, None) => format!("{once} one or more times"),
        (0, Some(1)) => format!("perhaps {once}"),
        (_, None) => format!("{once} at least {least} times"),
        (1, Some(1)) => once,
        (_, Some(most)) if most == least => format!("{once} {least} times"),
        (_, Some(most)) => format!("{once} {least} to {most} times"),
    }
}

fn of_member(member: &Member) -> String {
    match member {
        Member::One(c) => quoted(&c.to_string()),
        Member::Range('0', '9') => "a digit".to_owned(),
        Member::Range(first, last) => format!("one of `{first}` to `{last}`"),
        Member::Class(name) => match *name {
            "alpha" => "a letter",
            "digit" => "a digit",
            "alnum" => "a letter or a digit",
            "upper" => "a capital letter",
            "lower" => "a small letter",
            "space" => "white space",
            "blank" => "a space or a tab",
            "punct" => "a punctuation mark",
            "xdigit" => "a hexadecimal digit",
            "cntrl" => "a control character",
            "print" => "a printable character",
            "graph" => "a visible character",
            _ => "a word character",
        }
        .to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_dialect_decides_what_is_special() {
        let cases = [
            ("a+", Flavor::Basic, "Matches the text `a+`."),
            ("a+", Flavor::Extended, "Matches `a` one or more times."),
            ("a.", Flavor::Fixed, "Matches the text `a.`."),
            (
                r"^\d{4}",
                Flavor::Perl,
                "Matches the start of the line, then a digit 4 times.",
            ),
            (
                r"\.\(c\|h\)$",
                Flavor::Basic,
                "Matches `.`, then either `c` or `h`, then the end of the line.",
            ),
        ];
        for (text, flavor, expected) in cases {
            assert_eq!(read(text, flavor).unwrap(), expected);
        }
    }

    #[test]
    fn what_is_wrong_or_unsettled_gets_no_reading() {
        for text in [
            "(a",
            "a**",
            r"\d",
            "[:digit:]",
            "[z-a]",
            r"\2",
            "*a",
            "a{2,1}",
        ] {
            assert_eq!(read(text, Flavor::Extended), None, "{text}");
        }
    }
}

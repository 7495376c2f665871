//! Regular expressions, parsed as GNU grep and sed read them.

use super::words::{take, take_char, take_number};

/// A dialect.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flavor {
    Basic,
    Extended,
    Perl,
    /// No character is special.
    Fixed,
}

/// One piece of an expression.
#[derive(Debug, PartialEq)]
pub enum Node {
    Text(String),
    Any,
    Set {
        is_negated: bool,
        members: Vec<Member>,
    },
    /// A place between two characters, by its spelling in Perl, or `<` and `>` for a word's ends.
    Anchor(&'static str),
    Group(Alternatives),
    /// A group that looks at text without taking it, by what opens it.
    Look(&'static str, Alternatives),
    Repeat {
        node: Box<Node>,
        least: u64,
        most: Option<u64>,
        is_lazy: bool,
    },
    /// What the group with this number has matched.
    Again(u32),
}

/// What a set of characters holds.
#[derive(Debug, PartialEq)]
pub enum Member {
    One(char),
    Range(char, char),
    /// By its name in POSIX, or `word`.
    Class(&'static str),
}

/// Rows of pieces, of which one must match.
pub type Alternatives = Vec<Vec<Node>>;

const CLASSES: [&str; 12] = [
    "alpha", "digit", "alnum", "upper", "lower", "space", "blank", "punct", "xdigit", "cntrl",
    "print", "graph",
];

/// `None` for an expression that is wrong, or that programs read in different ways.
pub fn parse(text: &str, flavor: Flavor) -> Option<Alternatives> {
    if text.contains('\n') {
        return None;
    }
    if flavor == Flavor::Fixed {
        return Some(vec![vec![Node::Text(text.to_owned())]]);
    }
    let mut parser = Parser {
        rest: text,
        flavor,
        groups: 0,
        depth: 0,
    };
    let alternatives = parser.alternatives()?;
    parser.rest.is_empty().then_some(alternatives)
}

pub fn count_groups(rows: &Alternatives) -> usize {
    rows.iter().flatten().map(groups_in).sum()
}

fn groups_in(node: &Node) -> usize {
    match node {
        Node::Group(rows) => 1 + count_groups(rows),
        Node::Repeat { node, .. } => groups_in(node),
        _ => 0,
    }
}

/// The state of one parse.
struct Parser<'a> {
    rest: &'a str,
    flavor: Flavor,
    /// How many groups have closed.
    groups: u32,
    depth: usize,
}

impl Parser<'_> {
    /// The text after an operator that comes next. A basic expression writes it with a backslash.
    fn after(&self, operator: char) -> Option<&str> {
        let rest = if self.flavor == Flavor::Basic {
            self.rest.strip_prefix('\\')?
        } else {
            self.rest
        };
        rest.strip_prefix(operator)
    }

    fn take_operator(&mut self, operator: char) -> bool {
        let Some(length) = self.after(operator).map(str::len) else {
            return false;
        };
        self.rest = &self.rest[self.rest.len() - length..];
        true
    }

    fn is_at_end_of_row(&self) -> bool {
        self.rest.is_empty() || self.after('|').is_some() || self.after(')').is_some()
    }

    fn alternatives(&mut self) -> Option<Alternatives> {
        let mut rows = vec![self.row()?];
        while self.take_operator('|') {
            rows.push(self.row()?);
        }
        Some(rows)
    }

    fn row(&mut self) -> Option<Vec<Node>> {
        let mut row = Vec::new();
        while !self.is_at_end_of_row() {
            let atom = self.atom(&row)?;
            match (self.repeated(atom)?, row.last_mut()) {
                (Node::Text(more), Some(Node::Text(text))) => text.push_str(&more),
                (node, _) => row.push(node),
            }
        }
        Some(row)
    }

    fn repeated(&mut self, node: Node) -> Option<Node> {
        let (least, most) = if take(&mut self.rest, "*") {
            (0, None)
        } else if self.take_operator('+') {
            (1, None)
        } else if self.take_operator('?') {
            (0, Some(1))
        } else if self.take_operator('{') {
            let least = take_number(&mut self.rest)?;
            let most = if take(&mut self.rest, ",") {
                take_number(&mut self.rest)
            } else {
                Some(least)
            };
            if !self.take_operator('}')
                || most.is_some_and(|most| most < least)
                || most.unwrap_or(least) > 255
            {
                return None;
            }
            (least, most)
        } else {
            return Some(node);
        };
        if matches!(node, Node::Anchor(_) | Node::Look(..)) {
            return None;
        }
        let is_lazy = self.flavor == Flavor::Perl && take(&mut self.rest, "?");
        Some(Node::Repeat {
            node: Box::new(node),
            least,
            most,
            is_lazy,
        })
    }

    fn atom(&mut self, before: &[Node]) -> Option<Node> {
        if self.take_operator('(') {
            return self.group();
        }
        if ['+', '?', '{', '}']
            .into_iter()
            .any(|operator| self.after(operator).is_some())
        {
            return None;
        }
        let is_basic = self.flavor == Flavor::Basic;
        Some(match take_char(&mut self.rest)? {
            '*' => return None,
            '.' => Node::Any,
            '[' => self.set()?,
            '\\' => self.escape()?,
            '^' if !is_basic || before.is_empty() => Node::Anchor("^"),
            '$' if !is_basic || self.is_at_end_of_row() => Node::Anchor("$"),
            c => Node::Text(c.into()),
        })
    }

    fn group(&mut self) -> Option<Node> {
        const DEEPEST: usize = 8;
        let mut opener = "";
        if self.flavor == Flavor::Perl && self.rest.starts_with('?') {
            opener = ["?:", "?=", "?!", "?<=", "?<!"]
                .into_iter()
                .find(|opener| take(&mut self.rest, opener))?;
        }
        self.depth += 1;
        if self.depth > DEEPEST {
            return None;
        }
        let inner = self.alternatives()?;
        self.depth -= 1;
        if !self.take_operator(')') {
            return None;
        }
        if opener.is_empty() {
            self.groups += 1;
        }
        Some(if matches!(opener, "" | "?:") {
            Node::Group(inner)
        } else {
            Node::Look(opener, inner)
        })
    }

    /// The class that a letter stands for after a backslash.
    fn class(&self, letter: char) -> Option<Member> {
        match letter {
            'w' => Some(Member::Class("word")),
            's' => Some(Member::Class("space")),
            'd' if self.flavor == Flavor::Perl => Some(Member::Class("digit")),
            _ => None,
        }
    }

    fn escape(&mut self) -> Option<Node> {
        let letter = take_char(&mut self.rest)?;
        if let Some(class) = self.class(letter.to_ascii_lowercase()) {
            return Some(Node::Set {
                is_negated: letter.is_uppercase(),
                members: vec![class],
            });
        }
        let is_perl = self.flavor == Flavor::Perl;
        Some(match letter {
            'b' => Node::Anchor(r"\b"),
            'B' => Node::Anchor(r"\B"),
            'K' if is_perl => Node::Anchor(r"\K"),
            't' if is_perl => Node::Text("\t".into()),
            '<' if !is_perl => Node::Anchor("<"),
            '>' if !is_perl => Node::Anchor(">"),
            '1'..='9'
                if self.depth == 0 && !self.rest.starts_with(|c: char| c.is_ascii_digit()) =>
            {
                Node::Again(letter.to_digit(10).filter(|&group| group <= self.groups)?)
            }
            '`' | '\'' => return None,
            sign if sign.is_ascii_punctuation() || sign == ' ' => Node::Text(sign.into()),
            _ => return None,
        })
    }

    fn set(&mut self) -> Option<Node> {
        // `[:digit:]` without its outer brackets is a mistake.
        let inside = self.rest.split(']').next()?;
        if inside.len() > 1
            && [':', '.', '=']
                .iter()
                .any(|&mark| inside.starts_with(mark) && inside.ends_with(mark))
        {
            return None;
        }
        let is_negated = take(&mut self.rest, "^");
        let mut members = Vec::new();
        while members.is_empty() || !take(&mut self.rest, "]") {
            members.push(self.member()?);
            // A dash that is neither first, last nor in a range has no settled meaning.
            if members.len() > 1
                && members.last() == Some(&Member::One('-'))
                && !self.rest.starts_with(']')
            {
                return None;
            }
        }
        Some(Node::Set {
            is_negated,
            members,
        })
    }

    fn member(&mut self) -> Option<Member> {
        if take(&mut self.rest, "[:") {
            let class = CLASSES
                .into_iter()
                .find(|class| take(&mut self.rest, &format!("{class}:]")))?;
            return Some(Member::Class(class));
        }
        let first = take_char(&mut self.rest)?;
        if first == '[' && self.rest.starts_with(['.', '=']) {
            return None;
        }
        if first == '\\' && self.flavor == Flavor::Perl {
            let letter = take_char(&mut self.rest)?;
            return if letter.is_ascii_punctuation() {
                Some(Member::One(letter))
            } else {
                self.class(letter)
            };
        }
        if self.rest.starts_with("-]") || !take(&mut self.rest, "-") {
            return Some(Member::One(first));
        }
        let last = take_char(&mut self.rest)?;
        let kinds = [
            char::is_ascii_lowercase,
            char::is_ascii_uppercase,
            char::is_ascii_digit,
        ];
        let is_of_one_kind = kinds
            .iter()
            .any(|is_kind| is_kind(&first) && is_kind(&last));
        (first <= last && is_of_one_kind).then_some(Member::Range(first, last))
    }
}

#[cfg(test)]
mod tests {
    use super::super::judge::{filtered, jumble};
    use super::*;
    use crate::rounds::seeds;

    /// The expression in the syntax of the crate regex.
    fn respelt(rows: &Alternatives) -> String {
        let rows: Vec<String> = rows
            .iter()
            .map(|row| row.iter().map(respelt_node).collect())
            .collect();
        format!("(?:{})", rows.join("|"))
    }

    fn respelt_node(node: &Node) -> String {
        let member = |member: &Member| match member {
            Member::One(c) => ::regex::escape(&c.to_string()),
            Member::Range(first, last) => format!("{first}-{last}"),
            Member::Class(name) => format!("[:{name}:]"),
        };
        match node {
            Node::Text(text) => ::regex::escape(text),
            Node::Any => ".".into(),
            Node::Set {
                is_negated,
                members,
            } => {
                format!(
                    "[{}{}]",
                    if *is_negated { "^" } else { "" },
                    members.iter().map(member).collect::<String>()
                )
            }
            Node::Anchor(end @ ("<" | ">")) => format!(r"\{end}"),
            Node::Anchor(anchor) => (*anchor).into(),
            Node::Group(rows) => respelt(rows),
            Node::Repeat {
                node, least, most, ..
            } => {
                format!(
                    "(?:{}){{{least},{}}}",
                    respelt_node(node),
                    most.map_or(String::new(), |most| most.to_string())
                )
            }
            Node::Look(..) | Node::Again(_) => unreachable!("the test has no such pieces"),
        }
    }

    #[test]
    #[ignore = "needs GNU grep"]
    fn what_is_parsed_matches_the_lines_that_grep_matches() {
        #[rustfmt::skip]
        const PIECES: &[&str] = &[
            "a", "a", "b", "1", " ", ".", "*", "+", "?", r"\+", r"\?", "|", r"\|", "^", "$", "(a|b)", r"\(a\|1\)", "(", ")", "{2}",
            r"\{1,2\}", "[ab]", "[^a]", "[]a]", "[a-c1]", "[[:digit:]]", r"[\w]", r"\w", r"\S", r"\d", r"\.", r"\b", r"\<", "-",
        ];
        let lines: String = (0..300)
            .map(|seed| {
                jumble(
                    seed,
                    &[
                        "a", "a", "b", "1", " ", ".", "+", "|", "(", ")", "^", "$", "]", "w", "\\",
                    ],
                    5,
                ) + "\n"
            })
            .collect();
        let mut compared = 0;
        for seed in seeds(3000) {
            let (flavor, flag) = [
                (Flavor::Basic, "-G"),
                (Flavor::Extended, "-E"),
                (Flavor::Perl, "-P"),
            ][seed as usize % 3];
            let pattern = jumble(seed, PIECES, 5);
            let Some(rows) = parse(&pattern, flavor) else {
                continue;
            };
            let ours = ::regex::Regex::new(&respelt(&rows)).unwrap();
            let ours: String = lines
                .lines()
                .filter(|line| ours.is_match(line))
                .flat_map(|line| [line, "\n"])
                .collect();
            assert_eq!(
                Some(ours),
                filtered(&["grep", flag, "-e", &pattern], &lines),
                "{flag} {pattern}"
            );
            compared += 1;
        }
        assert!(compared > seeds(3000).end / 3);
    }
}

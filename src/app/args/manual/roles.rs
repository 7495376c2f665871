//! Which operand of a usage each word of a command is.

use super::synopsis::{Term, Usage, leaves};

/// In a long list of operands, only this many at each end are matched. The rest share their role.
const MOST_AT_AN_END: usize = 6;

/// The words of a command, as far as they decide on roles.
pub struct Call<'a> {
    pub operands: &'a [&'a str],
    /// Each spelling of each option that was given.
    pub options: &'a [String],
    /// How many operands stand before `--`, if that is there.
    pub before_dashes: Option<usize>,
    /// Whether more operands may follow.
    pub is_unfinished: bool,
}

/// The role of each operand so far. A word that is typed as it stands has none.
pub type Roles<'a> = Vec<Option<&'a str>>;

/// The usage that fits `call`, and the roles that it gives. If several fit, the one that names the
/// most of the call's options and words wins, and of those the first.
pub fn assign<'a>(usages: &'a [Usage], call: &Call) -> Option<(&'a Usage, Roles<'a>)> {
    let count = call.operands.len();
    if count > 2 * MOST_AT_AN_END {
        let ends = [
            &call.operands[..MOST_AT_AN_END],
            &call.operands[count - MOST_AT_AN_END..],
        ]
        .concat();
        let before_dashes = call.before_dashes.map(|before| before.min(MOST_AT_AN_END));
        let (usage, mut roles) = assign(
            usages,
            &Call {
                operands: &ends,
                before_dashes,
                ..*call
            },
        )?;
        let middle = roles[MOST_AT_AN_END].filter(|role| roles[MOST_AT_AN_END - 1] == Some(role));
        roles.splice(
            MOST_AT_AN_END..MOST_AT_AN_END,
            vec![middle; count - ends.len()],
        );
        return Some((usage, roles));
    }
    let mut fits: Vec<(usize, &Usage, Roles)> = Vec::new();
    for usage in usages {
        let ways = call.through_row(usage, vec![Vec::new()]);
        let Some(mut roles) = ways.into_iter().find(|roles| roles.len() == count) else {
            continue;
        };
        if let Some((repeated, last)) = open_end(usage)
            && roles.ends_with(&[Some(repeated); 2])
            && !call.is_unfinished
        {
            roles[count - 1] = Some(last);
        }
        if is_a_guess(usage, &roles) {
            continue;
        }
        fits.push((call.score(usage, &roles), usage, roles));
    }
    let best = fits.iter().map(|(score, ..)| *score).max()?;
    fits.retain(|(score, ..)| *score == best);
    let (_, usage, roles) = fits.remove(0);
    if fits
        .iter()
        .any(|(.., other)| may_be_revision(&roles, other))
    {
        return Some((usage, vec![None; count]));
    }
    Some((usage, roles))
}

fn has_options(usage: &[Term]) -> bool {
    let mut terms = leaves(usage).into_iter();
    terms.any(|term| matches!(term, Term::Option(_) | Term::AnyOptions))
}

/// The names that `word` may have, where the usage offers others in the place of `role`, as in
/// `{mailto-uri | address}`.
pub fn alternatives<'a>(usage: &'a [Term], role: &'a str, word: &str) -> Vec<&'a str> {
    let mut names = offered_with(usage, role).unwrap_or_default();
    if let Some(same) = names.iter().find(|name| **name == word) {
        return vec![same];
    }
    names.retain(|name| *name == role || looks_like(name, word));
    if names.is_empty() {
        names.push(role);
    }
    names
}

/// The single operands of the choice that has `role` as one of them.
fn offered_with<'a>(row: &'a [Term], role: &str) -> Option<Vec<&'a str>> {
    row.iter().find_map(|term| match term {
        Term::Repeat(term) => offered_with(std::slice::from_ref(term), role),
        Term::Choice(rows) => {
            let names: Vec<_> = rows.iter().filter_map(|row| single_operand(row)).collect();
            if names.contains(&role) {
                Some(names)
            } else {
                rows.iter().find_map(|row| offered_with(row, role))
            }
        }
        _ => None,
    })
}

fn single_operand(row: &[Term]) -> Option<&str> {
    match row {
        [Term::Operand(name)] => Some(name),
        [Term::Repeat(term)] => single_operand(std::slice::from_ref(term)),
        _ => None,
    }
}

/// Whether a path in `roles` is a revision in `other`. In `git diff a b`, only the repository knows.
fn may_be_revision(roles: &Roles, other: &Roles) -> bool {
    let mut pairs = roles.iter().zip(other);
    pairs.any(|(role, other)| role.is_some_and(is_path) && other.is_some_and(is_revision))
}

fn is_path(role: &str) -> bool {
    matches!(role, "path" | "pathspec")
}

fn is_revision(role: &str) -> bool {
    const REVISIONS: [&str; 7] = [
        "commit",
        "branch",
        "revision",
        "tree-ish",
        "start-point",
        "rev",
        "blob",
    ];
    REVISIONS
        .iter()
        .any(|kind| role == *kind || role.starts_with(&format!("{kind}-")))
}

/// The names in a usage that ends with `SRC... [DEST]`. Of two words or more, the last is the `DEST`.
fn open_end(usage: &[Term]) -> Option<(&str, &str)> {
    let [.., Term::Repeat(repeated), Term::Choice(rows)] = usage else {
        return None;
    };
    match (&**repeated, &rows[0][..]) {
        (Term::Operand(repeated), [Term::Operand(last)]) => Some((repeated, last)),
        _ => None,
    }
}

/// In `[position] archive [member...]`, the number of words does not tell whether the first is there.
fn is_a_guess(usage: &[Term], roles: &Roles) -> bool {
    let Some(required) = usage
        .iter()
        .rposition(|term| matches!(term, Term::Operand(_)))
    else {
        return false;
    };
    let is_open_ended = matches!(usage.last(), Some(Term::Choice(rows)) if matches!(rows[0][..], [Term::Repeat(_)]));
    let mut optional = usage[..required].iter().filter_map(optional_operand);
    is_open_ended && optional.any(|name| roles.contains(&Some(name)))
}

/// The name in a term such as `[position]`.
fn optional_operand(term: &Term) -> Option<&str> {
    let Term::Choice(rows) = term else {
        return None;
    };
    match &rows[0][..] {
        [Term::Operand(name)] if rows.last().is_some_and(Vec::is_empty) => Some(name),
        _ => None,
    }
}

impl Call<'_> {
    /// How well a usage fits. Literal words count most, then the options that it names.
    fn score(&self, usage: &Usage, roles: &Roles) -> usize {
        // A sign such as that of `+FORMAT` is typed as it stands, too.
        let literals = roles
            .iter()
            .filter(|role| role.is_none_or(|role| role.starts_with('+')));
        let options = leaves(usage).into_iter().filter(|term| match term {
            Term::Option(name) => self.options.contains(name),
            Term::EndOfOptions => self.before_dashes.is_some(),
            _ => false,
        });
        let mut pairs = roles.iter().zip(self.operands);
        let has_unlikely_role = pairs.any(|(role, word)| is_unlikely(*role, word));
        let allows_the_options = self.options.is_empty() || has_options(usage);
        let is_likely = allows_the_options && !has_unlikely_role;
        200 * literals.count() + 2 * options.count() + usize::from(is_likely)
    }

    fn through_row<'a>(&self, row: &'a [Term], ways: Vec<Roles<'a>>) -> Vec<Roles<'a>> {
        row.iter().fold(ways, |ways, term| self.through(term, ways))
    }

    /// The ways to go on from `ways` through `term`, the likeliest first. Of two that have come
    /// equally far only the first is kept, so there are never more ways than operands.
    fn through<'a>(&self, term: &'a Term, ways: Vec<Roles<'a>>) -> Vec<Roles<'a>> {
        let mut kept: Vec<Roles> = Vec::new();
        for way in ways {
            for next in self.steps(term, way) {
                if kept.iter().all(|earlier| earlier.len() != next.len()) {
                    kept.push(next);
                }
            }
        }
        kept
    }

    fn steps<'a>(&self, term: &'a Term, mut way: Roles<'a>) -> Vec<Roles<'a>> {
        let word = self.operands.get(way.len()).copied();
        match (term, word) {
            (Term::AnyOptions, _) => {}
            (Term::Option(name), _) if self.options.contains(name) => {}
            (Term::EndOfOptions, _)
                if self.before_dashes.is_none_or(|before| before == way.len()) => {}
            (Term::Literal(_) | Term::Operand(_), None) if self.is_unfinished => {}
            (Term::Literal(literal), Some(word)) if literal == word => way.push(None),
            (Term::Operand(name), Some(word)) if self.may_be(name, word, way.len()) => {
                way.push(Some(name));
            }
            // A word after `--` has no role that the usage has before its `--`.
            (Term::Choice(rows), _)
                if rows[0].first() == Some(&Term::EndOfOptions)
                    && self.before_dashes.is_some_and(|before| way.len() > before) =>
            {
                return Vec::new();
            }
            (Term::Choice(rows), _) => {
                return rows
                    .iter()
                    .flat_map(|row| self.through_row(row, vec![way.clone()]))
                    .collect();
            }
            (Term::Repeat(term), _) => return self.repetitions(term, way),
            _ => return Vec::new(),
        }
        vec![way]
    }

    /// The ways through `term` once or more, the longest first.
    fn repetitions<'a>(&self, term: &'a Term, way: Roles<'a>) -> Vec<Roles<'a>> {
        let mut all = self.through(term, vec![way]);
        let mut newest = all.clone();
        while !newest.is_empty() {
            newest = self.through(term, newest);
            newest.retain(|way| all.iter().all(|earlier| earlier.len() != way.len()));
            all.extend(newest.clone());
        }
        all.sort_by_key(|way| std::cmp::Reverse(way.len()));
        all
    }

    /// Whether the operand at `index` can be what `name` says. `--` separates revisions from paths.
    fn may_be(&self, name: &str, word: &str, index: usize) -> bool {
        match self.before_dashes {
            Some(before) if is_revision(name) => index < before || is_unknown(word),
            Some(_) if is_path(name) => true,
            _ => looks_like(name, word),
        }
    }
}

/// Whether the shell decides what the word is.
fn is_unknown(word: &str) -> bool {
    word.contains(['$', '`']) || word.is_empty()
}

/// Whether `word` can be what `name` says, as far as its looks tell.
fn looks_like(name: &str, word: &str) -> bool {
    const NUMBERS: [&str; 6] = ["number", "num", "n", "count", "octal-mode", "port"];
    if is_unknown(word) || name == word {
        return true;
    }
    if is_revision(name) {
        return !looks_like_a_path(word);
    }
    if is_path(name) {
        return !matches!(word, "HEAD" | "@") && !word.starts_with("@{");
    }
    if NUMBERS.contains(&name) {
        return word.contains(|c: char| c.is_ascii_digit());
    }
    if name.contains('=') && !word.contains('=') {
        return false;
    }
    let mut signs = ['+', '@'].into_iter();
    signs.all(|sign| !name.starts_with(sign) || word.starts_with(sign))
}

/// Whether another usage should win, if it fits as well: `git branch new` lists no branches.
fn is_unlikely(role: Option<&str>, word: &str) -> bool {
    let names_a_commit =
        word.starts_with("HEAD") || word.contains(['~', '^']) && !word.contains('/');
    match role {
        Some("pattern") => !word.contains(['*', '?', '[']),
        Some(role) if is_path(role) => names_a_commit,
        _ => false,
    }
}

fn looks_like_a_path(word: &str) -> bool {
    let has_extension = word.rsplit_once('.').is_some_and(|(stem, extension)| {
        !stem.ends_with('.') && extension.len() <= 4 && extension.starts_with(char::is_alphabetic)
    });
    let is_nested =
        word.matches('/').count() > 1 && !word.starts_with("refs/") && !word.contains("..");
    let is_object = word.contains(':');
    !is_object
        && (word == "."
            || word.starts_with(['/', '*'])
            || word.starts_with("./")
            || word.ends_with('/')
            || has_extension
            || is_nested)
}

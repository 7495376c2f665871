//! ex_aequo's dialect: `:flag`, `key: value`, a lone `:`, positionals.

use super::syntax::Syntax;
use super::{Error, ErrorKind, Role, Value};

pub(super) fn read(words: &[String]) -> Syntax {
    let mut syntax = Syntax::default();
    while let Some(word) = words.get(syntax.roles.len()) {
        let at = syntax.roles.len();
        if word == ":" {
            syntax.separator(words);
        } else if word == "::" {
            let message = "`::` has no name; write :name for a flag or name: for a key".to_owned();
            syntax
                .errors
                .push(Error::new(ErrorKind::EmptyKey, Some(at), message));
            syntax.roles.push(Role::Invalid);
        } else if let Some(name) = word.strip_prefix(':') {
            syntax.keyword(name, Value::Bool(true), at);
            syntax.roles.push(Role::Flag);
        } else if let Some(name) = word.strip_suffix(':') {
            syntax.roles.push(Role::Key);
            if let Some(value) = words.get(at + 1).filter(|next| *next != ":") {
                syntax.keyword(name, value.as_str().into(), at + 1);
                syntax.roles.push(Role::Value);
            } else {
                syntax.errors.push(Error::missing_value(name, at));
            }
        } else {
            syntax.positionals(words, |w| {
                w.len() > 1 && (w.starts_with(':') || w.ends_with(':'))
            });
        }
    }
    syntax
}

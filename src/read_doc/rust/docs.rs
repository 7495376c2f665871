//! The text of an item's doc attributes, put together as rustdoc does.

use std::path::{Path, PathBuf};

use syn::punctuated::Punctuated;
use syn::{Attribute, Expr, ExprLit, Lit, Meta, Token};

use crate::files::read_text;
use crate::files::write::folder_of;
use crate::read_doc::LookupError;

/// The doc attributes of one item.
#[derive(Debug, Clone, Default)]
pub struct Docs(Vec<Fragment>);

/// One doc attribute.
#[derive(Debug, Clone)]
enum Fragment {
    Text(String),
    /// `#[doc = include_str!(…)]`, which is read only when these docs are wanted.
    File(PathBuf),
    /// What only a compiler can work out, such as `features!()`.
    Computed(String),
}

/// Where attributes stand, which is what their paths are relative to.
#[derive(Clone, Copy)]
pub struct Origin<'a> {
    pub file: &'a Path,
    pub package: &'a Path,
}

impl Docs {
    pub fn new(attributes: &[Attribute], origin: Origin) -> Self {
        let values = values_of("doc", attributes);
        Self(values.map(|value| fragment(value, origin)).collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// These docs and then `more`, as those outside a module and those inside it.
    pub fn followed_by(&self, more: &Self) -> Self {
        Self([&self.0[..], &more.0].concat())
    }

    /// The attributes that [`text`](Self::text) leaves out.
    pub fn computed(&self) -> Vec<String> {
        let computed = self.0.iter().filter_map(|fragment| match fragment {
            Fragment::Computed(expression) => Some(expression.clone()),
            _ => None,
        });
        computed.collect()
    }

    pub fn text(&self, name: &str) -> Result<String, LookupError> {
        let comments = self.0.iter().filter_map(|f| {
            if let Fragment::Text(text) = f {
                Some(text)
            } else {
                None
            }
        });
        let lines = comments
            .flat_map(|text| text.lines())
            .filter(|line| !line.trim().is_empty());
        let indent = lines
            .map(|line| line.len() - line.trim_ascii_start().len())
            .min()
            .unwrap_or(0);
        let mut all = String::new();
        for fragment in &self.0 {
            match fragment {
                Fragment::Text(text) => {
                    all.extend(
                        text.split('\n')
                            .flat_map(|line| [line.get(indent..).unwrap_or(""), "\n"]),
                    );
                }
                Fragment::File(path) => {
                    all.extend(read_text(path)?.lines().flat_map(|line| [line, "\n"]));
                }
                Fragment::Computed(_) => {}
            }
        }
        if all.trim().is_empty() && !self.computed().is_empty() {
            return Err(LookupError::Computed(name.to_owned()));
        }
        Ok(all)
    }
}

fn fragment(value: &Expr, origin: Origin) -> Fragment {
    if let Expr::Macro(call) = value
        && call.mac.path.is_ident("include_str")
    {
        let path = arguments(&call.mac).and_then(|all| string(all.first()?, origin));
        return match path {
            Some(path) => Fragment::File(folder_of(origin.file).join(path)),
            None => computed(value),
        };
    }
    match string(value, origin) {
        Some(text) => Fragment::Text(undecorated(&text)),
        None => computed(value),
    }
}

fn computed(value: &Expr) -> Fragment {
    let Expr::Macro(call) = value else {
        return Fragment::Computed("#[doc = …]".to_owned());
    };
    let path: Vec<_> = call
        .mac
        .path
        .segments
        .iter()
        .map(|segment| segment.ident.to_string())
        .collect();
    Fragment::Computed(format!("#[doc = {}!(…)]", path.join("::")))
}

/// The value of each `#[name = value]`.
pub fn values_of<'a>(name: &'a str, attributes: &'a [Attribute]) -> impl Iterator<Item = &'a Expr> {
    attributes
        .iter()
        .filter_map(move |attribute| match &attribute.meta {
            Meta::NameValue(pair) if pair.path.is_ident(name) => Some(&pair.value),
            _ => None,
        })
}

fn arguments(call: &syn::Macro) -> Option<Vec<Expr>> {
    let parsed = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
    Some(parsed.ok()?.into_iter().collect())
}

/// The value of a string literal, or of the macros that commonly build a path.
pub fn string(value: &Expr, origin: Origin) -> Option<String> {
    match value {
        Expr::Lit(ExprLit {
            lit: Lit::Str(text),
            ..
        }) => Some(text.value()),
        Expr::Macro(call) => {
            let parts = arguments(&call.mac)?
                .into_iter()
                .map(|part| string(&part, origin));
            match (
                call.mac.path.get_ident()?.to_string().as_str(),
                parts.collect::<Option<String>>()?,
            ) {
                ("concat", joined) => Some(joined),
                ("env", name) if name == "CARGO_MANIFEST_DIR" => {
                    origin.package.to_str().map(str::to_owned)
                }
                _ => None,
            }
        }
        _ => None,
    }
}

/// A block comment without its blank first and last lines, and without a margin of stars.
fn undecorated(comment: &str) -> String {
    let Some((first, rest)) = comment.split_once('\n') else {
        return comment.to_owned();
    };
    let lines: Vec<_> = rest.trim_end().split('\n').collect();
    let starred = lines.iter().all(|line| line.trim_start().starts_with('*'));
    let mut kept = Vec::new();
    if !first.trim().is_empty() {
        kept.push(first);
    }
    for line in lines {
        kept.push(if starred {
            &line.trim_start()[1..]
        } else {
            line
        });
    }
    kept.join("\n")
}

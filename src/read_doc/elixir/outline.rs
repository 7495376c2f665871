//! The modules, functions, macros, types and callbacks of one file, each with its docs.

use std::ops::RangeInclusive;

use super::lexer::{SyntaxError, Token, tokens};

/// A module, function, type or callback.
pub struct Item {
    /// With its module in front.
    pub name: String,
    pub kind: Kind,
    /// Default arguments give a function several.
    pub arities: RangeInclusive<usize>,
    pub docs: Docs,
}

/// If a name fits items of several kinds, the kind that comes first here wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Module,
    Function,
    Callback,
    Type,
}

/// What stands in the doc attribute of an item.
#[derive(Debug, Default, PartialEq, Eq)]
pub enum Docs {
    #[default]
    None,
    Text(String),
    Computed,
}

/// A `do` or `fn` that is still open.
struct Block {
    at: usize,
    /// The module that it is the body of, as a place in the list of items.
    module: Option<usize>,
}

pub fn items(source: &str) -> Result<Vec<Item>, SyntaxError> {
    let (places, tokens): (Vec<_>, Vec<_>) = tokens(source)?.into_iter().unzip();
    let mut items = Vec::<Item>::new();
    let mut blocks = Vec::<Block>::new();
    let (mut doc, mut typedoc, mut opening) = (Docs::None, Docs::None, None);
    for (index, token) in tokens.iter().enumerate() {
        let rest = &tokens[index + 1..];
        match token {
            Token::Word("defmodule" | "defprotocol") => {
                opening = define(&mut items, &blocks, Kind::Module, Docs::None, rest);
            }
            // The functions of an implementation are not those of the module around it.
            Token::Word("defimpl") => {
                opening = define(
                    &mut items,
                    &blocks,
                    Kind::Module,
                    Docs::None,
                    &[Token::Word("defimpl")],
                );
            }
            Token::Word(
                "def" | "defmacro" | "defguard" | "defdelegate" | "defp" | "defmacrop"
                | "defguardp",
            ) => {
                define(
                    &mut items,
                    &blocks,
                    Kind::Function,
                    std::mem::take(&mut doc),
                    rest,
                );
            }
            Token::Attribute("callback" | "macrocallback") => {
                define(
                    &mut items,
                    &blocks,
                    Kind::Callback,
                    std::mem::take(&mut doc),
                    rest,
                );
            }
            Token::Attribute("type" | "opaque" | "typep") => {
                define(
                    &mut items,
                    &blocks,
                    Kind::Type,
                    std::mem::take(&mut typedoc),
                    rest,
                );
            }
            Token::Word("defstruct" | "defexception") => doc = Docs::None,
            Token::Attribute("doc") if let Some(docs) = value(rest) => doc = docs,
            Token::Attribute("typedoc") if let Some(docs) = value(rest) => typedoc = docs,
            Token::Attribute("moduledoc")
                if let Some((module, docs)) = innermost_module(&blocks).zip(value(rest)) =>
            {
                items[module].docs = docs;
            }
            Token::Word("do" | "fn") => {
                blocks.push(Block {
                    at: places[index],
                    module: opening.take(),
                });
            }
            Token::Key("do") => opening = None,
            Token::Word("end") => {
                blocks.pop().ok_or(SyntaxError {
                    at: places[index],
                    cause: "an `end` closes nothing",
                })?;
            }
            _ => {}
        }
    }
    match blocks.pop() {
        Some(block) => Err(SyntaxError {
            at: block.at,
            cause: "a `do` has no `end`",
        }),
        None => Ok(items),
    }
}

fn innermost_module(blocks: &[Block]) -> Option<usize> {
    blocks.iter().rev().find_map(|block| block.module)
}

/// Adds the item whose signature `tokens` start with, and returns its place in `items`.
fn define(
    items: &mut Vec<Item>,
    blocks: &[Block],
    kind: Kind,
    docs: Docs,
    tokens: &[Token],
) -> Option<usize> {
    let (name, arities) = signature(tokens)?;
    let name = match innermost_module(blocks) {
        Some(outer) => {
            let name = name.trim_start_matches("__MODULE__.");
            format!("{}.{name}", items[outer].name)
        }
        None => name.trim_start_matches("Elixir.").to_owned(),
    };
    items.push(Item {
        name,
        kind,
        arities,
        docs,
    });
    Some(items.len() - 1)
}

/// The docs that the tokens after `@doc` give. `None` where they give none, as in `@doc since: …`.
fn value(tokens: &[Token]) -> Option<Docs> {
    match tokens {
        [Token::Text(text), Token::LineEnd, ..]
        | [Token::Open, Token::Text(text), Token::Close, ..] => Some(Docs::Text(text.clone())),
        [Token::Word("false" | "nil"), ..] => Some(Docs::None),
        [
            Token::Key(_) | Token::LineEnd | Token::Close | Token::Comma,
            ..,
        ]
        | [Token::Open, Token::Key(_), ..]
        | [] => None,
        _ => Some(Docs::Computed),
    }
}

/// The name that `tokens` start with, and the arities of the arguments after it.
fn signature<'a>(tokens: &[Token<'a>]) -> Option<(&'a str, RangeInclusive<usize>)> {
    let (name, arguments) = match tokens {
        [Token::Word(name), Token::Open, Token::Close, ..] => return Some((name, 0..=0)),
        [Token::Word(name), Token::Open, arguments @ ..] => (name, arguments),
        [Token::Word(name), ..] | [Token::Open, Token::Word(name), ..] => {
            return Some((name, 0..=0));
        }
        _ => return None,
    };
    let mut depth = 0;
    let mut count = 1_usize;
    let mut defaults = 0;
    let mut in_keywords = false;
    for token in arguments {
        match token {
            Token::Close if depth == 0 => break,
            Token::Open => depth += 1,
            Token::Close => depth -= 1,
            // A trailing keyword list is one argument.
            Token::Key(_) if depth == 0 => in_keywords = true,
            Token::Comma if depth == 0 && !in_keywords => count += 1,
            Token::Default if depth == 0 => defaults += 1,
            _ => {}
        }
    }
    Some((name, count.saturating_sub(defaults)..=count))
}

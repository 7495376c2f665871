//! The tree of a long document, a part at a time. Whole, it takes ten times the memory of the text.

use crate::markdown::lower::{self, Carried};
use crate::markdown::parts::plan::{Checks, PART, Plan, Stop, suits};
use crate::markdown::raw::Filter;
use crate::markdown::sink::TreeBuilder;
use crate::markdown::slug::Slugs;
use crate::markdown::source::Source;
use crate::markdown::{Error, Node, Options, Output, as_ast};

/// Hands the top-level nodes of `markdown` to `add`, in order, with a value that `start` has made.
/// After a wrong guess it starts again.
pub fn fold<T>(
    markdown: &str,
    options: &Options,
    start: impl Fn() -> T,
    add: impl Fn(&mut T, Vec<Node>),
) -> Result<Output<T>, Error> {
    if suits(markdown, options) {
        let source = Source::with_formulas(markdown, options)?;
        if let Some(output) = Stop::settle(fold_parts(
            &Plan::new(&source, options, PART),
            start(),
            &add,
        ))? {
            return Ok(output);
        }
    }
    let Output {
        value: tree,
        messages,
    } = as_ast(markdown, options)?;
    let mut value = start();
    add(&mut value, tree);
    Ok(Output { value, messages })
}

pub(super) fn fold_parts<T>(
    plan: &Plan,
    mut value: T,
    add: impl Fn(&mut T, Vec<Node>),
) -> Result<Output<T>, Stop> {
    let Plan {
        source, options, ..
    } = *plan;
    let mut carried = Carried::new(Filter::new(options), Slugs::default());
    let mut checks = Checks::default();
    let mut messages = Vec::new();
    let mut part = 0;
    while part < plan.spans.len() {
        let mut builder = TreeBuilder::new(source);
        if part == 0 {
            lower::title(source, &mut builder);
        }
        let (lowered, findings, next) = plan.read(part, |span, mut events| {
            lower::part(
                source,
                span.end,
                options,
                &mut builder,
                &mut events,
                &mut carried,
            )
        });
        messages.extend(lowered?);
        checks.add(findings, plan)?;
        add(&mut value, builder.finish());
        part = next;
    }
    checks.finish(plan)?;
    let mut builder = TreeBuilder::new(source);
    messages.extend(lower::footnotes(
        source,
        options,
        &mut builder,
        &mut carried,
    )?);
    add(&mut value, builder.finish());
    messages.sort_by_key(|message| message.line);
    Ok(Output { value, messages })
}

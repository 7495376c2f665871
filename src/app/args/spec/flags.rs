//! A spec as words. The `args` subcommand and the pane's spec field both read these flags.

use crate::args::{Count, Getopt, Key, Rule, Spec, SpecError};

// The flags that describe a spec.
#[derive(Debug, Clone, Default, clap::Args)]
pub struct SpecFlags {
    /// A keyword that must be given. RULE is int, float, bool, path, A..B, a|b|c or /regex/
    #[arg(long, value_name = "NAME[:RULE]", value_parser = name_and_rule)]
    required: Vec<(String, Rule)>,

    /// A rule for a keyword, or for the positional at INDEX, counted from 0
    #[arg(long, value_name = "NAME|INDEX[:RULE]", value_parser = key_and_rule)]
    optional: Vec<(Key, Rule)>,

    /// How many positionals there must be
    #[arg(long, value_name = "N|A..B|A..")]
    needed: Option<Count>,

    /// Read GNU options, with these short ones as getopt(1) takes them: abc:d::
    #[arg(long, value_name = "SHORTS", allow_hyphen_values = true)]
    gnu: Option<String>,

    /// Read GNU options, with these long ones: all,color:,depth::
    #[arg(long, value_name = "LONGS")]
    long: Vec<String>,
}

/// Why the value of a flag cannot be read.
type Refusal = Box<dyn std::error::Error + Send + Sync>;

fn name_and_rule(text: &str) -> Result<(String, Rule), Refusal> {
    let (name, rule) = text
        .split_once(':')
        .map_or((text, None), |(name, rule)| (name, Some(rule)));
    if name.is_empty() {
        return Err("the name is empty; write NAME or NAME:RULE".into());
    }
    Ok((
        name.to_owned(),
        rule.map(str::parse).transpose()?.unwrap_or_default(),
    ))
}

fn key_and_rule(text: &str) -> Result<(Key, Rule), Refusal> {
    let (name, rule) = name_and_rule(text)?;
    if name.bytes().all(|byte| byte.is_ascii_digit()) {
        let position = name
            .parse()
            .map_err(|_| format!("the index {name} is too large"))?;
        return Ok((Key::Position(position), rule));
    }
    Ok((Key::Name(name), rule))
}

impl SpecFlags {
    pub fn is_gnu(&self) -> bool {
        self.gnu.is_some() || !self.long.is_empty()
    }

    fn getopt_lists(&self) -> Option<(&str, String)> {
        if !self.is_gnu() {
            return None;
        }
        Some((self.gnu.as_deref().unwrap_or_default(), self.long.join(",")))
    }

    pub fn spec(&self) -> Result<Spec, SpecError> {
        let mut spec = Spec::new();
        if let Some((shorts, longs)) = self.getopt_lists() {
            spec = spec.gnu(Getopt::new(shorts, &longs)?);
        }
        for (name, rule) in &self.required {
            spec = spec.required(name, rule.clone());
        }
        for (key, rule) in &self.optional {
            spec = spec.optional(key.clone(), rule.clone());
        }
        if let Some(count) = &self.needed {
            spec = spec.needed(count.clone());
        }
        Ok(spec)
    }

    /// These flags without the rules that look at the disk, if there are any such.
    pub fn without_disk_rules(&self) -> Option<Self> {
        let mut flags = self.clone();
        let required = flags.required.iter_mut().map(|(_, rule)| rule);
        let rules = required.chain(flags.optional.iter_mut().map(|(_, rule)| rule));
        let dropped = rules
            .filter(|rule| rule.reads_disk())
            .map(std::mem::take)
            .count();
        (dropped > 0).then_some(flags)
    }

    /// The Rust code that builds the same spec.
    pub fn rust_code(&self) -> String {
        let gnu = self
            .getopt_lists()
            .map(|(shorts, longs)| format!("gnu(Getopt::new({shorts:?}, {longs:?})?)"));
        let required = self
            .required
            .iter()
            .map(|(name, rule)| format!("required({name:?}, {})", rule.rust_code()));
        let optional = self.optional.iter().map(|(key, rule)| match key {
            Key::Name(name) => format!("optional({name:?}, {})", rule.rust_code()),
            Key::Position(position) => format!("optional({position}, {})", rule.rust_code()),
        });
        let needed = self.needed.as_ref().map(|count| match count.max() {
            Some(max) => format!("needed({}..={max})", count.min()),
            None => format!("needed({}..)", count.min()),
        });
        let calls = gnu
            .into_iter()
            .chain(required)
            .chain(optional)
            .chain(needed);
        format!(
            "let spec = Spec::new(){};",
            calls
                .map(|call| format!("\n    .{call}"))
                .collect::<String>()
        )
    }
}

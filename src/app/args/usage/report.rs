//! A call as text: a table, JSON, or shell code.

use serde_json::json;

use super::call::{Binding, Call, Origin};
use super::model::Lists;
use super::parameter::Shape;
use crate::app::args::spec::report::{columns, json_error, json_value};
use crate::quote;

impl Binding<'_> {
    pub fn json(&self) -> serde_json::Value {
        let mut values = self.values.iter().map(json_value);
        match self.parameter.shape {
            Shape::List => values.collect(),
            _ => values.next().into(),
        }
    }

    /// The value as it is written in a shell's assignment.
    fn assigned(&self, lists: Lists) -> String {
        let mut texts = self.values.iter().map(ToString::to_string);
        match (self.parameter.shape, lists) {
            (Shape::List, Lists::Arrays) => {
                let words: Vec<_> = texts.map(|text| quote::shell(&text)).collect();
                format!("({})", words.join(" "))
            }
            (Shape::List, Lists::QuotedWords) => {
                let words = texts.map(|text| format!(" {}", quote::in_single_quotes(&text)));
                quote::shell(&words.collect::<String>())
            }
            _ => quote::shell(&texts.next().unwrap_or_default()),
        }
    }
}

impl Origin {
    pub fn name(&self) -> &'static str {
        match self {
            Self::Line(_) => "line",
            Self::Environment => "environment",
            Self::Default => "default",
            Self::NotGiven => "not given",
        }
    }
}

/// Each variable with its value and its origin, or else the help.
pub fn table(call: &Call) -> String {
    if let Some(help) = call.help {
        return help.to_owned();
    }
    let mut rows = Vec::new();
    if let Some(subcommand) = call.subcommand {
        rows.push([
            "subcommand".to_owned(),
            quote::json(&subcommand.name),
            "line".to_owned(),
        ]);
    }
    for binding in &call.bindings {
        let origin = binding.origin.name().to_owned();
        rows.push([
            binding.parameter.variable(),
            binding.json().to_string(),
            origin,
        ]);
    }
    columns(&rows)
}

pub fn json(call: &Call) -> serde_json::Value {
    let mut options = serde_json::Map::new();
    let mut operands = serde_json::Map::new();
    for binding in &call.bindings {
        let object = if binding.parameter.is_operand() {
            &mut operands
        } else {
            &mut options
        };
        object.insert(binding.parameter.name.clone(), binding.json());
    }
    let mut errors = Vec::new();
    for error in &call.errors {
        let mut object = json_error(error);
        object["message"] = json!(call.sentence(error));
        object["suggestion"] = json!(error.suggestion);
        errors.push(object);
    }
    json!({
        "ok": call.is_ok(),
        "args": call.operands,
        "kwds": options,
        "operands": operands,
        "command": call.subcommand.map(|subcommand| &subcommand.name),
        "help": call.help,
        "errors": errors,
    })
}

/// Code for `eval` that sets the variables and `"$@"`, or that prints the help and ends the script.
pub fn shell(call: &Call) -> String {
    if let Some(help) = call.help {
        return format!("printf %s {}\nexit 0\n", quote::shell(help));
    }
    let mut code = String::new();
    if let Some(subcommand) = call.subcommand {
        code += &format!("subcommand={}\n", quote::shell(&subcommand.name));
    }
    for binding in &call.bindings {
        let value = binding.assigned(call.usage.lists);
        code += &format!("{}={value}\n", binding.parameter.variable());
    }
    code += "set --";
    for operand in &call.operands {
        code += &format!(" {}", quote::shell(operand));
    }
    code + "\n"
}

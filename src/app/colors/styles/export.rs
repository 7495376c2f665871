//! A set of styles as a file of source code. The templates are in `assets/styles`.

use super::Role;
use crate::choice::choices;

choices! {
    /// A language that styles are exported for.
    pub enum Language("language") {
        Sh = "sh",
        Python = "python",
        Rust = "rust",
        Go = "go",
        JavaScript = "js",
    }
}

/// The names that Rust or the template for Go has taken.
const RESERVED: [&str; 4] = ["Self", "Role", "Paint", "Light"];

impl Language {
    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Self::Sh => "sh",
            Self::Python => "Python",
            Self::Rust => "Rust",
            Self::Go => "Go",
            Self::JavaScript => "JavaScript",
        }
    }

    fn template(self) -> &'static str {
        match self {
            Self::Sh => include_str!("../../../../assets/styles/paint.sh"),
            Self::Python => include_str!("../../../../assets/styles/paint.py"),
            Self::Rust => include_str!("../../../../assets/styles/paint.rs"),
            Self::Go => include_str!("../../../../assets/styles/paint.go"),
            Self::JavaScript => include_str!("../../../../assets/styles/paint.js"),
        }
    }

    /// A role's name has only letters, digits, `_` and `-`, so it needs no escape in any language.
    pub fn export(self, roles: &[Role]) -> String {
        let names = match self {
            Self::Rust | Self::Go => identifiers(roles),
            _ => roles.iter().map(|role| role.name.clone()).collect(),
        };
        let widest = names.iter().map(String::len).max().unwrap_or(0);
        let mut lines = Vec::new();
        for (role, name) in roles.iter().zip(&names) {
            let (dark, light) = (role.dark.sgr(), role.light.sgr());
            if self == Self::Sh && dark != light {
                lines.push(format!(r#"        light:{name}) set -- '{light}' "$2" ;;"#));
            }
            lines.push(match self {
                Self::Sh => format!(r#"        *:{name}) set -- '{dark}' "$2" ;;"#),
                Self::Python => format!(r#"    "{name}": ("{dark}", "{light}"),"#),
                Self::Rust => format!(r#"        Role::{name} => ("{dark}", "{light}"),"#),
                Self::Go => format!("\t{name:widest$} = Role{{\"{dark}\", \"{light}\"}}"),
                Self::JavaScript => {
                    format!(r#"  ["{name}", {{ dark: "{dark}", light: "{light}" }}],"#)
                }
            });
        }
        let variants: Vec<_> = names.iter().map(|name| format!("    {name},")).collect();
        self.template()
            .replace("@FIRST@", names.first().map_or("", String::as_str))
            .replace("@NAMES@", &variants.join("\n"))
            .replace("@ROLES@", &lines.join("\n"))
    }
}

/// How exported code is called, as its opening comment shows it.
pub fn example_in(code: &str) -> &str {
    let line = code.lines().find(|line| line.contains("some text"));
    let call = line.unwrap_or_default().trim_start_matches(['#', '/']);
    call.trim()
}

/// The names of the roles in camel case, each different from all others.
fn identifiers(roles: &[Role]) -> Vec<String> {
    let mut identifiers: Vec<String> = Vec::new();
    for role in roles {
        let mut name = String::new();
        for word in role.name.split(['-', '_']).filter(|word| !word.is_empty()) {
            name += &word[..1].to_ascii_uppercase();
            name += &word[1..];
        }
        if !name.starts_with(char::is_alphabetic) || RESERVED.contains(&&*name) {
            name.insert_str(0, "Style");
        }
        let mut identifier = name.clone();
        let mut number = 1;
        while identifiers.contains(&identifier) {
            number += 1;
            identifier = format!("{name}{number}");
        }
        identifiers.push(identifier);
    }
    identifiers
}

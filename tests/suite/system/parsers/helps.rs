//! Random help texts, and lines for them. Both have as much awkward text as plain text.

use fastrand::Rng;

use crate::support::jumble;

#[rustfmt::skip]
const AWKWARD: [&str; 34] = [
    "a", "b c", "'", "\"", "$HOME", "$(: >ran)", "`: >ran`", "\\", "\\n", "%s", "*", "?", "~", "!", "#", ";",
    "&", "|", "(", ")", "{", "}", "=", "-", "é", "日本", "’", "“", "esac", "done", "less", "/", "<", "\u{81}",
];
#[rustfmt::skip]
const NUMBERS: [&str; 18] = [
    "0", "1", "3", "16", "17", "-2", "+5", "007", "08", "-0", "0x1", "1.5", " 1", "9223372036854775807",
    "9223372036854775808", "-9223372036854775808", "-9223372036854775809", "18446744073709551617",
];
const NAMES: [&str; 10] = [
    "env", "jobs", "dry-run", "URL", "a_b", "path", "status", "x", "no-op", "2nd",
];
const LETTERS: [&str; 10] = ["e", "j", "h", "v", "V", "I", "0", "n", "q", "t"];
const OPERANDS: [&str; 7] = ["<app>", "FILE", "<In-Dir>", "N", "<argv>", "DEST_2", "<n>"];
const COMMANDS: [&str; 4] = ["add", "db:migrate", "esac", "rm-all"];

/// A help, and what a line for it can be made of.
#[derive(Default)]
pub struct Help {
    pub text: String,
    flags: Vec<String>,
    with_values: Vec<(String, Vec<String>)>,
    operands: Vec<Vec<String>>,
    commands: Vec<&'static str>,
    variables: Vec<(String, Vec<String>)>,
}

/// The names that a page has yet to use.
#[derive(Clone)]
struct Free {
    names: Vec<&'static str>,
    letters: Vec<&'static str>,
    operands: Vec<&'static str>,
}

fn shuffled(random: &mut Rng, words: &[&'static str]) -> Vec<&'static str> {
    let mut words = words.to_vec();
    random.shuffle(&mut words);
    words
}

fn chance(random: &mut Rng, one_in: usize) -> bool {
    random.usize(..one_in) == 0
}

fn awkward(random: &mut Rng) -> String {
    jumble(random, &AWKWARD, 3)
}

fn strings(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.to_owned()).collect()
}

impl Help {
    pub fn new(random: &mut Rng) -> Self {
        let mut help = Self::default();
        let mut free = Free {
            names: shuffled(random, &NAMES),
            letters: shuffled(random, &LETTERS),
            operands: shuffled(random, &OPERANDS),
        };
        let name = random.choice(["tool", "my-tool.sh", "it's$x"]).unwrap();
        help.text = format!(
            "{}About {}.\n\n",
            awkward(random).replace(['-', '#'], ""),
            awkward(random)
        );
        if !chance(random, 3) {
            help.add_page(random, name, &mut free);
            return help;
        }

        let host = if chance(random, 3) { " <host>" } else { "" };
        let rest = if chance(random, 3) {
            " [<rest>...]"
        } else {
            ""
        };
        help.text += &format!("Usage: {name} [options]{host} <command>{rest}\n");
        help.add_options(random, &mut free);
        help.commands = shuffled(random, &COMMANDS)[..random.usize(1..=3)].to_vec();
        help.text += "\nCommands:\n";
        for command in &help.commands {
            help.text += &format!("  {command}  Do {}\n", awkward(random));
        }
        for command in help.commands.clone() {
            if !chance(random, 3) {
                help.text += "\n";
                help.add_page(random, &format!("{name} {command}"), &mut free.clone());
            }
        }
        help
    }

    fn add_page(&mut self, random: &mut Rng, name: &str, free: &mut Free) {
        let mut usage = format!("Usage: {name} [options]");
        let mut arguments = String::new();
        let mut has_list = false;
        for _ in 0..random.usize(..4) {
            let operand = free.operands.pop().unwrap();
            let is_list = !has_list && chance(random, 3);
            let is_optional = !has_list && random.bool();
            has_list |= is_list;
            let dots = if is_list { "..." } else { "" };
            usage += &if is_optional {
                format!(" [{operand}{dots}]")
            } else {
                format!(" {operand}{dots}")
            };
            let (notes, values) = self.notes_of_value(random);
            arguments += &format!("  {operand}  A word{notes}\n");
            self.operands.push(values);
        }
        self.text += &format!("{usage}\n\nArguments:\n{arguments}");
        self.add_options(random, free);
    }

    fn add_options(&mut self, random: &mut Rng, free: &mut Free) {
        self.text += "\nOptions:\n";
        for _ in 0..random.usize(..=5) {
            let letter = format!("-{}", free.letters.pop().unwrap());
            let name = free.names.pop().unwrap();
            let mut spellings = match random.usize(..4) {
                0 => vec![letter],
                1 => vec![format!("--{name}")],
                _ => vec![letter, format!("--{name}")],
            };
            let mut head = spellings.join(", ");
            let mut notes;
            if random.bool() {
                head += random
                    .choice([" <value>", "=VALUE", " <value>..."])
                    .unwrap();
                let values;
                (notes, values) = self.notes_of_value(random);
                self.with_values
                    .extend(spellings.into_iter().map(|own| (own, values.clone())));
            } else if chance(random, 3) {
                head += "...";
                notes = self.notes_of_fallbacks(random, "2", &strings(&NUMBERS));
                self.flags.extend(spellings);
            } else {
                if head.contains("--") && random.bool() {
                    head = head.replace("--", "--[no-]");
                    spellings.push(format!("--no-{name}"));
                }
                let values = strings(&["true", "No", "1", "OFF", "maybe"]);
                notes = self.notes_of_fallbacks(random, "yes", &values);
                self.flags.extend(spellings);
            }
            if chance(random, 8) {
                notes += "\n          [required]";
            }
            self.text += &format!("  {head}  Set {}.{notes}\n", awkward(random));
        }
    }

    /// The notes for something that has a value, and some values for it.
    fn notes_of_value(&mut self, random: &mut Rng) -> (String, Vec<String>) {
        let texts = vec![
            format!("{}1", awkward(random)),
            format!("2{}.", awkward(random)),
            "esac".to_owned(),
        ];
        let (rule, default, values) = match random.usize(..7) {
            0 => (" [rule: int]".to_owned(), "-010", strings(&NUMBERS)),
            1 => {
                let range = random.choice(["1..16", "-3..3", "0..", "..5"]).unwrap();
                (format!(" [rule: {range}]"), "3", strings(&NUMBERS))
            }
            2 => (
                " [rule: path]".to_owned(),
                ".",
                strings(&[".", "help", "no such file"]),
            ),
            3 => (
                format!(" [possible values: {}]", texts.join(", ")),
                &*texts[0],
                texts.clone(),
            ),
            _ => (String::new(), &*texts[0], texts.clone()),
        };
        (
            rule + &self.notes_of_fallbacks(random, default, &values),
            values,
        )
    }

    fn notes_of_fallbacks(&mut self, random: &mut Rng, default: &str, values: &[String]) -> String {
        let mut notes = String::new();
        if chance(random, 3) {
            notes += &format!(" [default: {default}]");
        }
        if chance(random, 3) {
            let prefix = random.choice(["TOOL_", "tool_"]).unwrap();
            let name = format!("{prefix}{}", self.variables.len());
            notes += &format!(" [env: {name}]");
            self.variables.push((name, values.to_vec()));
        }
        notes
    }

    pub fn environment(&self, random: &mut Rng) -> Vec<(String, String)> {
        let mut environment = Vec::new();
        for (name, values) in &self.variables {
            if random.bool() {
                environment.push((name.clone(), value(random, values)));
            }
        }
        environment
    }

    pub fn words(&self, random: &mut Rng) -> Vec<String> {
        let mut words = Vec::new();
        for _ in 0..random.usize(..6) {
            match random.usize(..16) {
                0..4 => words.extend(random.choice(&self.flags).cloned()),
                4..8 => words.extend(self.option_with_value(random)),
                8..10 => words.extend(self.cluster(random)),
                10..15 => words.extend(
                    random
                        .choice(&self.operands)
                        .map(|values| value(random, values)),
                ),
                _ => {
                    let odd = [
                        "--", "--", "-", "", "-h", "--help", "--en", "--help=", "-é", "-v-", "--=",
                        "---",
                    ];
                    words.push(random.choice(odd).unwrap().to_owned());
                }
            }
        }
        if let Some(command) = random
            .choice(&self.commands)
            .filter(|_command| !chance(random, 8))
        {
            words.insert(random.usize(..=words.len().min(1)), (*command).to_owned());
        }
        words
    }

    fn option_with_value(&self, random: &mut Rng) -> Vec<String> {
        let Some((spelling, values)) = random.choice(&self.with_values) else {
            return Vec::new();
        };
        let value = value(random, values);
        match random.usize(..12) {
            0 => vec![spelling.clone()],
            1..6 => vec![spelling.clone(), value],
            _ if spelling.starts_with("--") => vec![format!("{spelling}={value}")],
            _ => vec![format!("{spelling}{value}")],
        }
    }

    fn cluster(&self, random: &mut Rng) -> Vec<String> {
        let flags: Vec<_> = self
            .flags
            .iter()
            .filter(|own| own.len() == 2)
            .map(|own| &own[1..])
            .collect();
        if flags.is_empty() {
            return Vec::new();
        }
        let start = format!("-{}", jumble(random, &flags, 3));
        let mut words = self.option_with_value(random);
        match words.first_mut() {
            Some(first) if !first.starts_with("--") || chance(random, 6) => {
                *first = start + &first[1..];
            }
            _ => words.push(start),
        }
        words
    }
}

fn value(random: &mut Rng, usual: &[String]) -> String {
    if chance(random, 5) {
        awkward(random) + random.choice(["", "", "\n", "\t"]).unwrap()
    } else {
        random.choice(usual).unwrap().clone()
    }
}

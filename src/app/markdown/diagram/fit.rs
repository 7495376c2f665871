//! The search for a drawing that fits the width and has all its words.

use super::Error;
use super::boxes::{self, Picture, shielded, unshielded};
use super::graph::{Graph, Turn};
use super::label::Label;
use super::script::{Part, Slot, Statement};
use super::sequence::IN_MESSAGE;
use super::words::Words;
use crate::app::view::display;
use crate::app::view::text::{widest_word, wrap};

/// The widths at which labels are wrapped, in the order in which they are tried.
const WRAPS: [usize; 5] = [40, 28, 20, 14, 8];
/// How often labels that have found no room are moved below the drawing.
const MOST_REPAIRS: usize = 3;

/// A diagram that has been read.
pub struct Diagram {
    pub title: Label,
    pub body: Body,
}

/// What there is to draw.
pub enum Body {
    /// Boxes and lines, which can be turned to fit.
    Graph(Graph),
    Sequence(Vec<Statement>),
    /// It fits itself to the width, and adds words of its own, such as dates.
    Chart(Vec<Statement>),
}

impl From<Graph> for Diagram {
    fn from(graph: Graph) -> Self {
        Self {
            title: Label::default(),
            body: Body::Graph(graph),
        }
    }
}

/// One way to draw a diagram.
struct Attempt {
    statements: Vec<Statement>,
    wrap: usize,
    picture: Picture,
}

/// The shielded lines of a label in its slot.
fn lines(label: &Label, slot: Slot, wrap: usize) -> Vec<String> {
    let lines = match slot {
        Slot::Lines(widest) => label.wrapped(wrap.min(widest), widest),
        Slot::Words(widest) => label.wrapped(widest, widest),
        Slot::Line | Slot::End => vec![label.line()],
    };
    lines.iter().map(|line| shielded(line)).collect()
}

fn script(statements: &[Statement], wrap: usize) -> String {
    let mut script = String::new();
    for statement in statements {
        for part in &statement.0 {
            match part {
                Part::Syntax(syntax) => script.push_str(syntax),
                Part::Keyword(keyword) => script.push_str(keyword),
                Part::Name(name) => script.push_str(&shielded(name)),
                Part::Label(label, slot @ Slot::Lines(_)) => {
                    script.push_str(&lines(label, *slot, wrap).join("<br>"));
                }
                Part::Label(label, slot) => script.push_str(&lines(label, *slot, wrap).join(" ")),
            }
        }
        script.push('\n');
    }
    script
}

impl Attempt {
    /// The texts that the drawing must show.
    fn texts(&self) -> Vec<String> {
        let mut texts = Vec::new();
        for part in self.statements.iter().flat_map(|statement| &statement.0) {
            match part {
                Part::Label(_, Slot::End) | Part::Syntax(_) | Part::Name(_) => {}
                Part::Label(label, slot) => texts.extend(lines(label, *slot, self.wrap)),
                Part::Keyword(keyword) => texts.push((*keyword).to_owned()),
            }
        }
        texts
    }

    /// Whether the drawing shows its texts, and these too.
    fn shows(&self, more: &[String]) -> bool {
        let wanted = Words::of(self.texts().iter().chain(more));
        wanted
            .missing_from(&Words::of(&self.picture.rows))
            .is_empty()
    }

    /// The words that are too long for their place, and go on in the next row without a sign of that.
    fn broken_words(&self) -> Vec<String> {
        let mut broken = Vec::new();
        for part in self.statements.iter().flat_map(|statement| &statement.0) {
            let Part::Label(label, Slot::Lines(widest) | Slot::Words(widest)) = part else {
                continue;
            };
            let rows = label.wrapped(*widest, *widest);
            // Scripts without spaces may be broken anywhere.
            for word in label.line().split(|c: char| !c.is_ascii_alphanumeric()) {
                let is_whole = word.is_empty() || rows.iter().any(|row| row.contains(word));
                if !is_whole && !broken.iter().any(|known| known == word) {
                    broken.push(word.to_owned());
                }
            }
        }
        broken
    }

    /// Moves each label that the drawing has cut or covered to `key`.
    fn move_lost_labels(&mut self, key: &mut Vec<String>) {
        let wanted = Words::of(&self.texts());
        let lost = wanted.missing_from(&Words::of(&self.picture.rows));
        let rows = &self.picture.rows;
        for part in self
            .statements
            .iter_mut()
            .flat_map(|statement| &mut statement.0)
        {
            let Part::Label(label, slot) = part else {
                continue;
            };
            let lines = lines(label, *slot, self.wrap);
            let is_drawn = |line: &String| rows.iter().any(|row| row.contains(line));
            if !Words::of(&lines).has_any_of(&lost) || lines.iter().all(is_drawn) {
                continue;
            }
            move_to_key(label, key);
        }
    }
}

/// Puts a number in the place of a label, and adds the label to `key`.
fn move_to_key(label: &mut Label, key: &mut Vec<String>) {
    let number = format!("({})", key.len() + 1);
    key.push(format!("{number} {}", label.line()));
    *label = Label::plain(&number);
}

impl Diagram {
    pub fn draw(&self, width: usize) -> Result<Vec<String>, Error> {
        let mut attempt = self.best_attempt(width)?;
        let mut notes = Vec::new();
        if attempt.picture.width > width
            && let Some((narrow, key)) = self.with_numbered_messages(width)
        {
            attempt = narrow;
            notes = key;
        }
        for _ in 0..MOST_REPAIRS {
            if attempt.shows(&[]) {
                break;
            }
            attempt.move_lost_labels(&mut notes);
            attempt = self.attempt(attempt.statements, attempt.wrap, width)?;
        }
        self.check(&attempt)?;
        if let Body::Graph(graph) = &self.body {
            notes.extend(graph.edges_not_drawn());
            if !attempt.shows(&self.ends()) {
                notes.extend(graph.edges_with_ends());
            }
        }
        let broken = attempt.broken_words();
        if !broken.is_empty() {
            notes.push(format!("Broken over rows: {}", broken.join(", ")));
        }

        let mut rows = wrapped(&self.title.line(), width);
        if !rows.is_empty() {
            rows.push(String::new());
        }
        for row in &attempt.picture.rows {
            let row: String = row.chars().map(unshielded).collect();
            rows.push(display::safe_line(row.trim_end()));
        }
        while rows.pop_if(|row| row.is_empty()).is_some() {}
        if !notes.is_empty() {
            rows.push(String::new());
        }
        rows.extend(notes.iter().flat_map(|note| wrapped(note, width)));
        Ok(rows)
    }

    /// A sequence whose messages with long words stand in a key, and that key, if it then fits.
    fn with_numbered_messages(&self, width: usize) -> Option<(Attempt, Vec<String>)> {
        let Body::Sequence(statements) = &self.body else {
            return None;
        };
        for widest in [20, 14, 8, 0] {
            let mut statements = statements.clone();
            let mut key = Vec::new();
            for part in statements.iter_mut().flat_map(|statement| &mut statement.0) {
                if let Part::Label(label, Slot::Lines(IN_MESSAGE)) = part
                    && widest_word(&label.line()) > widest
                {
                    move_to_key(label, &mut key);
                }
            }
            let attempt = self.attempt(statements, widest.max(8), width).ok()?;
            if attempt.picture.width <= width {
                return Some((attempt, key));
            }
        }
        None
    }

    /// The multiplicities and cardinalities.
    fn ends(&self) -> Vec<String> {
        match &self.body {
            Body::Graph(graph) => graph.ends().map(|end| shielded(&end.line())).collect(),
            Body::Sequence(_) | Body::Chart(_) => Vec::new(),
        }
    }

    fn attempt(
        &self,
        statements: Vec<Statement>,
        wrap: usize,
        width: usize,
    ) -> Result<Attempt, Error> {
        let own_width = matches!(self.body, Body::Chart(_)).then_some(width);
        Ok(Attempt {
            picture: boxes::draw(&script(&statements, wrap), own_width)?,
            statements,
            wrap,
        })
    }

    /// The ways to write the diagram, the closest to the author's first.
    fn spellings(&self) -> Vec<(Vec<Statement>, usize)> {
        let at = |statements: Vec<Statement>, wraps: &[usize]| -> Vec<_> {
            wraps
                .iter()
                .map(|&wrap| (statements.clone(), wrap))
                .collect()
        };
        let (usual, narrowest) = WRAPS.split_at(WRAPS.len() - 1);
        match &self.body {
            Body::Chart(statements) => at(statements.clone(), &WRAPS[..1]),
            Body::Sequence(statements) => at(statements.clone(), &WRAPS),
            Body::Graph(graph) => {
                let turns = [Turn::AsWritten, Turn::Down, Turn::Right];
                let mut spellings = Vec::new();
                for wraps in [usual, narrowest] {
                    spellings.extend(
                        turns
                            .iter()
                            .flat_map(|&turn| at(graph.statements(turn), wraps)),
                    );
                }
                spellings
            }
        }
    }

    /// The first that fits and is whole, or else the first that fits, or else the narrowest.
    fn best_attempt(&self, width: usize) -> Result<Attempt, Error> {
        let ends = self.ends();
        let mut tried = Vec::new();
        let mut attempts = Vec::new();
        for (statements, wrap) in self.spellings() {
            let script = script(&statements, wrap);
            if tried.contains(&script) {
                continue;
            }
            tried.push(script);
            let attempt = self.attempt(statements, wrap, width)?;
            if attempt.picture.width <= width && attempt.shows(&ends) {
                return Ok(attempt);
            }
            attempts.push(attempt);
        }
        let cost = |attempt: &Attempt| (attempt.picture.width.max(width), !attempt.shows(&[]));
        attempts.into_iter().min_by_key(cost).ok_or(Error::NoLayout)
    }

    /// Refuses a drawing that lacks a word of a label, or has a word that is in none.
    fn check(&self, attempt: &Attempt) -> Result<(), Error> {
        let drawn = Words::of(&attempt.picture.rows);
        let mut texts = attempt.texts();
        if let Some(lost) = Words::of(&texts).missing_from(&drawn).first() {
            return Err(Error::LostWord((*lost).to_owned()));
        }
        if matches!(self.body, Body::Chart(_)) {
            return Ok(());
        }
        texts.extend(self.ends());
        match drawn.unknown_to(&Words::of(&texts)) {
            Some(stray) => Err(Error::StrayWord(stray.to_owned())),
            None => Ok(()),
        }
    }
}

fn wrapped(text: &str, width: usize) -> Vec<String> {
    let rows = wrap(text, width).into_iter();
    let rows = rows.map(|row| text[row].trim_end().to_owned());
    rows.filter(|row| !row.is_empty()).collect()
}

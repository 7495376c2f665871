//! The search for a drawing that fits the width and has all its words.

use std::time::Instant;

use super::Error;
use super::boxes::{self, Picture, shielded, unshielded};
use super::graph::{Graph, Turn};
use super::label::Label;
use super::layers::Estimate;
use super::script::{Part, Slot, Statement};
use super::sequence::IN_MESSAGE;
use super::size::{self, Size};
use super::words::Words;
use crate::app::view::display;
use crate::app::view::text::{widest_word, wrap};

/// The widths at which labels are wrapped, in the order in which they are tried.
const WRAPS: [usize; 5] = [40, 28, 20, 14, 8];
/// How often labels that have found no room are moved below the drawing.
const MOST_REPAIRS: usize = 3;
/// The signs for the kinds of commit.
const COMMITS: [char; 5] = ['●', '◉', '◎', '■', '⊗'];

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

/// One way to write a diagram for the layout.
pub struct Spelling {
    statements: Vec<Statement>,
    /// The width at which its labels are wrapped.
    wrap: usize,
    turn: Turn,
}

impl Spelling {
    /// One spelling for each width in `wraps`.
    fn at_widths(
        statements: &[Statement],
        wraps: &[usize],
        turn: Turn,
    ) -> impl Iterator<Item = Self> {
        wraps.iter().map(move |&wrap| Self {
            statements: statements.to_vec(),
            wrap,
            turn,
        })
    }

    fn parts(&self) -> impl Iterator<Item = &Part> {
        self.statements.iter().flat_map(|statement| &statement.0)
    }
}

/// What a drawing has to keep within.
#[derive(Clone, Copy)]
pub struct Bounds {
    pub width: usize,
    /// No layout starts after this.
    pub deadline: Instant,
}

/// One way to draw a diagram.
struct Attempt {
    spelling: Spelling,
    picture: Picture,
}

/// The shielded lines of a label in its slot.
fn lines(label: &Label, slot: Slot, wrap: usize) -> Vec<String> {
    let lines = slot.lines(label, wrap);
    lines.iter().map(|line| shielded(line)).collect()
}

fn script(spelling: &Spelling) -> String {
    let wrap = spelling.wrap;
    let mut script = String::new();
    for statement in &spelling.statements {
        for part in &statement.0 {
            match part {
                Part::Syntax(syntax) => script.push_str(syntax),
                Part::Keyword(keyword) => script.push_str(keyword),
                Part::Caption(_) => {}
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
        for part in self.spelling.parts() {
            match part {
                Part::Label(_, Slot::End) | Part::Syntax(_) | Part::Name(_) | Part::Caption(_) => {}
                Part::Label(label, slot) => texts.extend(lines(label, *slot, self.spelling.wrap)),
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
        for part in self.spelling.parts() {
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

    /// Writes each commit's caption at the end of its row, as `git log --graph` does.
    fn add_captions(&mut self) -> Result<(), Error> {
        let Picture { rows, width, .. } = &mut self.picture;
        let mut of_commits = rows.iter_mut().skip(1).filter(|row| row.contains(COMMITS));
        for part in self.spelling.parts() {
            if let Part::Caption(caption) = part {
                // The layout skips a merge that it does not understand.
                let row = of_commits.next().ok_or(Error::NoLayout)?;
                *row = display::padded(row, *width) + caption;
            }
        }
        Ok(())
    }

    /// Moves each label that the drawing has cut or covered to `key`.
    fn move_lost_labels(&mut self, key: &mut Vec<String>) {
        let wanted = Words::of(&self.texts());
        let lost = wanted.missing_from(&Words::of(&self.picture.rows));
        let rows = &self.picture.rows;
        for part in self
            .spelling
            .statements
            .iter_mut()
            .flat_map(|statement| &mut statement.0)
        {
            let Part::Label(label, slot) = part else {
                continue;
            };
            let lines = lines(label, *slot, self.spelling.wrap);
            let is_drawn = lines
                .iter()
                .all(|line| rows.iter().any(|row| row.contains(line)));
            if is_drawn || !Words::of(&lines).has_any_of(&lost) {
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
    pub fn draw(&self, bounds: Bounds) -> Result<Vec<String>, Error> {
        let width = bounds.width;
        let mut attempt = self.best_attempt(bounds)?;
        let mut notes = Vec::new();
        if attempt.picture.width > width
            && let Some((narrow, key)) = self.with_numbered_messages(bounds)
        {
            attempt = narrow;
            notes = key;
        }
        if let Err(fault) = self.check(&attempt) {
            attempt = self.repaired(attempt, &mut notes, bounds)?;
            // After a repair, the word that is lost may be the number of a note.
            self.check(&attempt).or(Err(fault))?;
        }
        attempt.add_captions()?;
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

    /// Moves labels that have found no room to `key`, until the drawing has all the others.
    fn repaired(
        &self,
        mut attempt: Attempt,
        key: &mut Vec<String>,
        bounds: Bounds,
    ) -> Result<Attempt, Error> {
        for _ in 0..MOST_REPAIRS {
            if attempt.shows(&[]) {
                break;
            }
            attempt.move_lost_labels(key);
            attempt = self.attempt(attempt.spelling, bounds)?;
        }
        Ok(attempt)
    }

    /// Draws a sequence with numbers in place of its messages with long words. Returns the drawing and
    /// the key to those numbers, or `None` if it still does not fit.
    fn with_numbered_messages(&self, bounds: Bounds) -> Option<(Attempt, Vec<String>)> {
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
            let spelling = Spelling {
                statements,
                wrap: widest.max(8),
                turn: Turn::AsWritten,
            };
            let attempt = self.attempt(spelling, bounds).ok()?;
            if attempt.picture.width <= bounds.width {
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

    pub fn estimated_size(&self, spelling: &Spelling, width: usize) -> Size {
        let Spelling { turn, wrap, .. } = *spelling;
        match &self.body {
            Body::Graph(graph) => Estimate { graph, turn, wrap }.size(),
            Body::Sequence(_) => size::of_sequence(&spelling.statements, wrap),
            Body::Chart(_) => size::of_chart(&spelling.statements, width),
        }
    }

    pub fn lay_out(&self, spelling: &Spelling, width: usize) -> Result<Picture, Error> {
        let script = script(spelling);
        match &self.body {
            Body::Graph(graph) => boxes::draw(&script, None, graph.head_at_frames()),
            Body::Sequence(_) => boxes::draw(&script, None, None),
            Body::Chart(_) => boxes::draw(&script, Some(width), None),
        }
    }

    fn attempt(&self, spelling: Spelling, bounds: Bounds) -> Result<Attempt, Error> {
        if Instant::now() >= bounds.deadline {
            return Err(Error::TimedOut);
        }
        if self.estimated_size(&spelling, bounds.width).cells() > size::MOST_CELLS {
            return Err(Error::TooLarge);
        }
        let picture = self.lay_out(&spelling, bounds.width)?;
        Ok(Attempt { spelling, picture })
    }

    /// The ways to write the diagram, the closest to the author's first.
    pub fn spellings(&self) -> Vec<Spelling> {
        let mut spellings = Vec::new();
        match &self.body {
            Body::Chart(statements) => spellings.extend(Spelling::at_widths(
                statements,
                &WRAPS[..1],
                Turn::AsWritten,
            )),
            Body::Sequence(statements) => {
                spellings.extend(Spelling::at_widths(statements, &WRAPS, Turn::AsWritten));
            }
            Body::Graph(graph) => {
                let (usual, narrowest) = WRAPS.split_at(WRAPS.len() - 1);
                for wraps in [usual, narrowest] {
                    for turn in [Turn::AsWritten, Turn::Down, Turn::Right] {
                        spellings.extend(Spelling::at_widths(&graph.statements(turn), wraps, turn));
                    }
                }
            }
        }
        spellings
    }

    /// The first that fits and is whole, or else the first that fits, or else the narrowest.
    fn best_attempt(&self, bounds: Bounds) -> Result<Attempt, Error> {
        let width = bounds.width;
        let ends = self.ends();
        let mut tried = Vec::new();
        let mut attempts = Vec::new();
        for spelling in self.spellings() {
            let script = script(&spelling);
            if tried.contains(&script) {
                continue;
            }
            tried.push(script);
            let attempt = match self.attempt(spelling, bounds) {
                // Turned or wrapped in another way, it may be small enough.
                Err(Error::TooLarge) => continue,
                attempt => attempt?,
            };
            if attempt.picture.width <= width
                && attempt.shows(&ends)
                && self.has_all_heads(&attempt)
            {
                return Ok(attempt);
            }
            attempts.push(attempt);
        }
        let best = attempts.into_iter().min_by_key(|attempt| {
            let lacks_heads = !self.has_all_heads(attempt);
            let lacks_words = !attempt.shows(&[]);
            (lacks_heads, attempt.picture.width.max(width), lacks_words)
        });
        best.ok_or(Error::TooLarge)
    }

    /// In a sequence, each message has a row of its own, where nothing can cover its head.
    fn has_all_heads(&self, attempt: &Attempt) -> bool {
        match &self.body {
            Body::Graph(graph) => attempt.picture.targets >= Some(graph.target_count()),
            Body::Sequence(_) | Body::Chart(_) => true,
        }
    }

    /// Refuses a drawing that lacks an arrowhead or a word of a label, or has a word that is in none.
    fn check(&self, attempt: &Attempt) -> Result<(), Error> {
        if !self.has_all_heads(attempt) {
            return Err(Error::LostArrowhead);
        }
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

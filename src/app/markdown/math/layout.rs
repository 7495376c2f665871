//! From the events of a formula to a box.

use std::iter::Peekable;
use std::vec::IntoIter;

use pulldown_latex::event::{
    Content, DelimiterType, EnvironmentFlow, Event, Font, Grouping, ScriptPosition, ScriptType,
    StateChange, Visual,
};

use super::letters::{accent, in_font};
use super::math_box::{Align, MathBox};
use super::scripts::Script;
use super::term::{Class, Form, Setting, Term};

const DEEPEST: usize = 40;

/// The state of laying out one formula.
pub struct Layout<'a> {
    events: Peekable<IntoIter<Event<'a>>>,
    font: Option<Font>,
    depth: usize,
}

/// The rows of a group, each with its cells.
type Rows = Vec<Vec<Term>>;

impl<'a> Layout<'a> {
    pub fn new(events: Vec<Event<'a>>) -> Self {
        Self {
            events: events.into_iter().peekable(),
            font: None,
            depth: 0,
        }
    }

    pub fn all(mut self, setting: Setting) -> Option<MathBox> {
        let rows = self.rows(setting)?;
        Some(table(rows, &Grouping::Gathered, setting).math_box)
    }

    /// The terms up to the end of the cell or the group.
    fn terms(&mut self, setting: Setting) -> Option<Vec<Term>> {
        let mut terms = Vec::new();
        loop {
            match self.events.peek() {
                None | Some(Event::End | Event::EnvironmentFlow(_)) => return Some(terms),
                Some(Event::StateChange(change)) => {
                    if let StateChange::Font(font) = change {
                        self.font = *font;
                    }
                    self.events.next();
                }
                Some(_) => terms.extend(self.element(setting)?),
            }
        }
    }

    /// The rows and cells up to the end of the group.
    fn rows(&mut self, setting: Setting) -> Option<Rows> {
        let mut rows = vec![Vec::new()];
        loop {
            let cell = Term::joined(self.terms(setting)?, setting);
            rows.last_mut()?.push(cell);
            match self.events.next() {
                Some(Event::EnvironmentFlow(EnvironmentFlow::NewLine { .. })) => {
                    rows.push(Vec::new());
                }
                Some(Event::EnvironmentFlow(EnvironmentFlow::StartLines { .. })) => {
                    _ = rows.last_mut()?.pop();
                }
                Some(Event::EnvironmentFlow(EnvironmentFlow::Alignment)) => {}
                _ => break,
            }
        }
        rows.retain(|cells| cells.iter().any(|cell| cell.math_box.width() > 0));
        Some(rows)
    }

    /// One element. Braces do not show, so those around several terms give all of them.
    fn element(&mut self, setting: Setting) -> Option<Vec<Term>> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return None;
        }
        let terms = match self.events.next()? {
            Event::Content(content) => vec![self.content(content)?],
            Event::Begin(Grouping::Normal) => self.braces(setting)?,
            Event::Begin(grouping) => vec![self.group(&grouping, setting)?],
            Event::Visual(Visual::Negation) => vec![self.negation(setting)?],
            Event::Visual(Visual::Fraction(thickness)) => {
                let parts = [self.argument(setting)?, self.argument(setting)?];
                // A binomial coefficient is a fraction without its bar.
                if thickness.is_none_or(|thickness| thickness.value > 0.0) {
                    vec![fraction(parts, setting)]
                } else {
                    vec![binomial(parts, setting)]
                }
            }
            Event::Visual(Visual::SquareRoot) => vec![root(self.argument(setting)?, "")],
            Event::Visual(Visual::Root) => {
                let radicand = self.argument(setting)?;
                vec![root(
                    radicand,
                    self.argument(Setting::Tight)?.math_box.text()?,
                )]
            }
            Event::Script { ty, position } => vec![self.scripts(ty, position, setting)?],
            Event::Space { width, .. } if width.is_some_and(|width| width.value > 0.0) => {
                vec![Term::of(" ", Class::Space)]
            }
            Event::Space { .. } => Vec::new(),
            Event::End | Event::StateChange(_) | Event::EnvironmentFlow(_) => return None,
        };
        self.depth -= 1;
        Some(terms)
    }

    fn argument(&mut self, setting: Setting) -> Option<Term> {
        Some(Term::joined(self.element(setting)?, setting))
    }

    fn content(&self, content: Content) -> Option<Term> {
        let (text, class): (String, _) = match content {
            Content::Text("&nbsp;") => (" ".to_owned(), Class::Space),
            Content::Text(text) => return Some(Term::words(&unescaped(text)?)),
            Content::Number(digits) => (self.in_current_font(digits), Class::Ordinary),
            Content::Function(name) => (unescaped(name)?, Class::Operator),
            Content::Ordinary { content, .. } => {
                (self.in_current_font(&content.to_string()), Class::Ordinary)
            }
            Content::LargeOp { content, .. } => (content.to_string(), Class::Operator),
            Content::BinaryOp { content, .. } => (content.to_string(), Class::Binary),
            Content::Relation { content, .. } => (
                String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])).into_owned(),
                Class::Relation,
            ),
            Content::Delimiter {
                content,
                ty: DelimiterType::Open,
                ..
            } => (content.to_string(), Class::Open),
            Content::Delimiter { content, .. } => (content.to_string(), Class::Close),
            Content::Punctuation('.') => (".".to_owned(), Class::Ordinary),
            Content::Punctuation(mark) => (mark.to_string(), Class::Punctuation),
        };
        Some(Term::of(&text, class))
    }

    fn in_current_font(&self, text: &str) -> String {
        text.chars().map(|c| in_font(c, self.font)).collect()
    }

    fn braces(&mut self, setting: Setting) -> Option<Vec<Term>> {
        let font = self.font;
        let sets_font = matches!(
            self.events.peek(),
            Some(Event::StateChange(StateChange::Font(_)))
        );
        let mut terms = self.terms(setting)?;
        self.font = font;
        if !matches!(self.events.next()?, Event::End) {
            return None;
        }
        let text: Option<String> = terms.iter().map(|term| term.math_box.text()).collect();
        match (&mut terms[..], text) {
            // As in `1{,}000`, braces take the spaces from around a sign.
            ([sign], _) if matches!(sign.class, Class::Punctuation | Class::Relation) => {
                sign.class = Class::Ordinary;
            }
            // As in `\mathrm{cm}`, letters in one font are a word.
            ([_, _, ..], Some(word)) if sets_font && word.chars().all(char::is_alphabetic) => {
                return Some(vec![Term::words(&word)]);
            }
            _ => {}
        }
        Some(terms)
    }

    fn group(&mut self, grouping: &Grouping, setting: Setting) -> Option<Term> {
        let font = self.font;
        let inside = table(self.rows(setting)?, grouping, setting);
        self.font = font;
        Some(match *grouping {
            Grouping::LeftRight(open, close) => inside.between(open, close),
            Grouping::Cases { .. } if setting != Setting::Stacked => {
                inside.between(Some('{'), Some('}'))
            }
            Grouping::Cases { left: true } => inside.between(Some('{'), None),
            Grouping::Cases { left: false } => inside.between(None, Some('}')),
            _ => inside,
        })
    }

    fn negation(&mut self, setting: Setting) -> Option<Term> {
        let terms = self.element(setting)?;
        let class = if let [only] = &terms[..] {
            only.class
        } else {
            Class::Ordinary
        };
        let term = Term::joined(terms, setting);
        let struck: String = term
            .math_box
            .text()?
            .chars()
            .flat_map(|c| [c, '\u{338}'])
            .collect();
        Some(Term {
            math_box: MathBox::of(&struck),
            class,
            ..term
        })
    }

    /// The next argument as an index or an exponent, which must fit one line.
    fn script(&mut self) -> Option<String> {
        let script = self.argument(Setting::Tight)?;
        Some(script.math_box.text()?.to_owned())
    }

    fn scripts(
        &mut self,
        ty: ScriptType,
        position: ScriptPosition,
        setting: Setting,
    ) -> Option<Term> {
        let base = self.argument(setting)?;
        let mut below = String::new();
        let mut above = String::new();
        if ty != ScriptType::Superscript {
            below = self.script()?;
        }
        if ty != ScriptType::Subscript {
            above = self.script()?;
        }
        let is_beside = position == ScriptPosition::Right;
        if !is_beside
            && let Some(text) = base.math_box.text()
            && let Some(accent) = accent(&[&*below, &above].concat())
        {
            return Some(Term::of(&accent.on(text), base.class));
        }
        if setting == Setting::Stacked && !is_beside {
            return Some(with_limits(base, &below, &above));
        }
        // On one line, brackets show what a brace holds together.
        if ["⏟", "⏞"].contains(&[&*below, &above].concat().as_str()) {
            return Some(base.grouped());
        }
        Some(with_scripts(base, &below, &above))
    }
}

/// The text of `\text{…}` or `\operatorname{…}`, unless it holds commands or formulas.
fn unescaped(tex: &str) -> Option<String> {
    let mut text = String::new();
    let mut characters = tex.chars();
    while let Some(c) = characters.next() {
        match c {
            '\\' => match characters.next()? {
                ',' | ':' | ';' | ' ' => text.push(' '),
                '!' => {}
                sign @ ('#' | '$' | '%' | '&' | '_' | '{' | '}') => text.push(sign),
                _ => return None,
            },
            '~' | '\n' => text.push(' '),
            '{' | '}' => {}
            '$' => return None,
            _ => text.push(c),
        }
    }
    Some(text)
}

fn fraction([numerator, denominator]: [Term; 2], setting: Setting) -> Term {
    if setting != Setting::Stacked {
        let parts = [numerator.operand(), MathBox::of("/"), denominator.operand()];
        return Term::new(MathBox::row(&parts), Form::Fraction);
    }
    let (above, below) = (numerator.math_box, denominator.math_box);
    // The main bar is longer than those of the fractions in it.
    let overhang = if above.height() + below.height() > 2 {
        2
    } else {
        0
    };
    let bar = MathBox::of(&"─".repeat(above.width().max(below.width()) + overhang));
    let column = MathBox::column(vec![above, bar, below], Align::Center, Some(1));
    Term::new(column, Form::Tall)
}

fn binomial([above, below]: [Term; 2], setting: Setting) -> Term {
    if setting != Setting::Stacked {
        let parts = [above.operand(), MathBox::of(" choose "), below.operand()];
        return Term::new(MathBox::row(&parts), Form::Fraction);
    }
    let parts = vec![above.math_box, MathBox::of(""), below.math_box];
    Term::new(MathBox::column(parts, Align::Center, Some(1)), Form::Tall)
}

/// An index that has no small characters makes it a power.
fn root(radicand: Term, index: &str) -> Term {
    let Some(small) = Script::Raised.convert(index) else {
        let is_one_letter = index.chars().count() == 1;
        let exponent = if is_one_letter {
            format!("1/{index}")
        } else {
            format!("1/({index})")
        };
        return with_scripts(radicand, "", &exponent);
    };
    let form = if index.is_empty() {
        Form::Root
    } else {
        Form::IndexedRoot
    };
    let parts = [
        MathBox::of(&small),
        MathBox::of("√"),
        radicand.grouped().math_box,
    ];
    Term::new(MathBox::row(&parts), form)
}

fn with_limits(base: Term, below: &str, above: &str) -> Term {
    let mut boxes = Vec::new();
    let width = base.math_box.width();
    if !above.is_empty() {
        boxes.push(limit(above, width));
    }
    let main = boxes.len();
    boxes.push(base.math_box);
    if !below.is_empty() {
        boxes.push(limit(below, width));
    }
    Term {
        class: base.class,
        ..Term::new(
            MathBox::column(boxes, Align::Center, Some(main)),
            Form::Tall,
        )
    }
}

/// What stands above or below a base of this width. A brace or a bar is stretched over all of it.
fn limit(text: &str, width: usize) -> MathBox {
    match text {
        "⏟" | "⏞" | "‾" | "_" => MathBox::of(&"─".repeat(width)),
        _ => MathBox::of(text),
    }
}

fn with_scripts(base: Term, below: &str, above: &str) -> Term {
    let is_primes = above.chars().all(|c| matches!(c, '′' | '″' | '‴'));
    let lowered = Script::Lowered.spell(below);
    let raised = if is_primes {
        above.to_owned()
    } else if above == "∘" {
        "°".to_owned()
    } else {
        Script::Raised.spell(above)
    };
    let last = if raised.is_empty() { &lowered } else { &raised };
    let form = if base.math_box.width() == 0 {
        Form::LeadingScript
    } else if last.starts_with(['^', '_']) && !last[1..].starts_with('(') {
        Form::OpenScript
    } else {
        Form::Scripted
    };
    let class = base.class;
    let parts = [
        base.grouped().math_box,
        MathBox::of(&lowered),
        MathBox::of(&raised),
    ];
    Term {
        class,
        ..Term::new(MathBox::row(&parts), form)
    }
}

/// The cells of a group, laid out as its kind asks.
fn table(mut rows: Rows, grouping: &Grouping, setting: Setting) -> Term {
    if let [cells] = &mut rows[..]
        && cells.len() == 1
    {
        return cells.remove(0);
    }
    let is_aligned = matches!(
        grouping,
        Grouping::Align { .. }
            | Grouping::Aligned
            | Grouping::Alignat { .. }
            | Grouping::Alignedat { .. }
            | Grouping::Split
    );
    if setting != Setting::Stacked {
        // A space tells two cells apart only while there is none inside a cell.
        let are_atoms = rows.iter().flatten().all(Term::is_one_word);
        let gap = if are_atoms || is_aligned { " " } else { ", " };
        let mut lines = Vec::new();
        for cells in &rows {
            let texts: Vec<_> = cells
                .iter()
                .filter_map(|cell| cell.math_box.text())
                .collect();
            lines.push(texts.join(gap));
        }
        return Term::new(MathBox::of(&lines.join("; ")), Form::Several);
    }
    // The alignments of the even and of the odd columns.
    let aligns = if is_aligned {
        [Align::Right, Align::Left]
    } else if matches!(grouping, Grouping::Cases { .. }) {
        [Align::Left; 2]
    } else {
        [Align::Center; 2]
    };
    let mut boxes = Vec::new();
    for cells in rows {
        boxes.push(cells.into_iter().map(|cell| cell.math_box).collect());
    }
    let gap = if is_aligned { " " } else { "  " };
    let grid = MathBox::grid(boxes, |column| aligns[column % 2], gap);
    Term::new(grid, Form::Tall)
}

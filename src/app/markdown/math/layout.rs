//! From the events of a formula to a box.

use std::iter::Peekable;
use std::vec::IntoIter;

use pulldown_latex::event::{
    Content, DelimiterType, EnvironmentFlow, Event, Font, Grouping, ScriptPosition, ScriptType,
    StateChange, Visual,
};

use super::math_box::{Align, MathBox};
use super::scripts::Script;

const DEEPEST: usize = 40;

/// How much room a formula may take.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Several lines.
    Stacked,
    /// One line.
    Flat,
    /// One line without spaces, as in an exponent.
    Tight,
}

/// What an element is to its neighbours, which decides the space between them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Ordinary,
    /// `log` and `∑`.
    Operator,
    Binary,
    Relation,
    Open,
    Close,
    Punctuation,
}

/// The state of laying out one formula.
pub struct Layout<'a> {
    events: Peekable<IntoIter<Event<'a>>>,
    font: Option<Font>,
    depth: usize,
}

impl<'a> Layout<'a> {
    pub fn new(events: Vec<Event<'a>>) -> Self {
        Self {
            events: events.into_iter().peekable(),
            font: None,
            depth: 0,
        }
    }

    pub fn all(mut self, setting: Setting) -> Option<MathBox> {
        self.grid(setting, |_| Align::Center, "  ")
    }

    /// The elements up to the end of the cell or the group.
    fn sequence(&mut self, setting: Setting) -> Option<MathBox> {
        let mut boxes = Vec::new();
        let mut before = None;
        while !matches!(
            self.events.peek(),
            None | Some(Event::End | Event::EnvironmentFlow(_))
        ) {
            if let Some(Event::StateChange(change)) = self
                .events
                .next_if(|event| matches!(event, Event::StateChange(_)))
            {
                if let StateChange::Font(font) = change {
                    self.font = font;
                }
                continue;
            }
            let (math_box, mut class) = self.element(setting)?;
            let follows_operand = matches!(before, Some(Class::Ordinary | Class::Close));
            if class == Class::Binary && !follows_operand {
                class = Class::Open;
            }
            let is_spaced = match (before, class) {
                (None, _) | (Some(Class::Relation), Class::Relation) => false,
                (Some(Class::Binary | Class::Relation | Class::Punctuation), _)
                | (_, Class::Binary | Class::Relation) => true,
                (Some(Class::Operator), next) => {
                    !matches!(next, Class::Open | Class::Close | Class::Punctuation)
                }
                (_, next) => next == Class::Operator && follows_operand,
            };
            if is_spaced && setting != Setting::Tight {
                boxes.push(MathBox::of(" "));
            }
            boxes.push(math_box);
            before = Some(class);
        }
        Some(MathBox::row(&boxes))
    }

    /// The rows and cells up to the end of the group.
    fn grid(
        &mut self,
        setting: Setting,
        align: impl Fn(usize) -> Align,
        gap: &str,
    ) -> Option<MathBox> {
        let mut rows = vec![Vec::new()];
        loop {
            let cell = self.sequence(setting)?;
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
        rows.retain(|cells| cells.iter().any(|cell| cell.width() > 0));
        if setting != Setting::Stacked {
            let line = |cells: &Vec<MathBox>| {
                cells
                    .iter()
                    .filter_map(MathBox::text)
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            return Some(MathBox::of(
                &rows.iter().map(line).collect::<Vec<_>>().join("; "),
            ));
        }
        let width = |column| {
            rows.iter()
                .filter_map(|cells| cells.get(column))
                .map(MathBox::width)
                .max()
        };
        let widths: Vec<_> = (0..).map_while(width).collect();
        let row = |cells: Vec<MathBox>| {
            let placed = cells.into_iter().enumerate().flat_map(|(column, cell)| {
                [
                    MathBox::of(if column == 0 { "" } else { gap }),
                    cell.widened(widths[column], align(column)),
                ]
            });
            MathBox::row(&placed.collect::<Vec<_>>())
        };
        let main = (rows.len() == 1).then_some(0);
        Some(MathBox::column(
            rows.into_iter().map(row).collect(),
            Align::Left,
            main,
        ))
    }

    fn element(&mut self, setting: Setting) -> Option<(MathBox, Class)> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return None;
        }
        let element = match self.events.next()? {
            Event::Content(content) => self.content(content),
            Event::Begin(grouping) => (self.group(&grouping, setting)?, Class::Ordinary),
            Event::Visual(Visual::Negation) => {
                let (math_box, class) = self.element(setting)?;
                (MathBox::of(&format!("{}\u{338}", math_box.text()?)), class)
            }
            Event::Visual(visual) => (self.visual(visual, setting)?, Class::Ordinary),
            Event::Script { ty, position } => self.scripts(ty, position, setting)?,
            Event::Space { width, .. } => (
                MathBox::of(if width.is_some_and(|width| width.value > 0.0) {
                    " "
                } else {
                    ""
                }),
                Class::Open,
            ),
            Event::End | Event::StateChange(_) | Event::EnvironmentFlow(_) => return None,
        };
        self.depth -= 1;
        Some(element)
    }

    fn math_box(&mut self, setting: Setting) -> Option<MathBox> {
        self.element(setting).map(|(math_box, _)| math_box)
    }

    fn content(&self, content: Content) -> (MathBox, Class) {
        let (text, class) = match content {
            Content::Text(text) | Content::Number(text) => (text.to_owned(), Class::Ordinary),
            Content::Function(name) => (name.to_owned(), Class::Operator),
            Content::Ordinary { content, .. } => {
                (in_font(content, self.font).to_string(), Class::Ordinary)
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
        (MathBox::of(&text), class)
    }

    fn group(&mut self, grouping: &Grouping, setting: Setting) -> Option<MathBox> {
        let font = self.font;
        let alternating = |column| {
            if column % 2 == 0 {
                Align::Right
            } else {
                Align::Left
            }
        };
        let inside = match grouping {
            Grouping::Cases { .. } => self.grid(setting, |_| Align::Left, "  "),
            Grouping::Align { .. }
            | Grouping::Aligned
            | Grouping::Alignat { .. }
            | Grouping::Alignedat { .. }
            | Grouping::Split => self.grid(setting, alternating, " "),
            _ => self.grid(setting, |_| Align::Center, "  "),
        }?;
        self.font = font;
        let (open, close) = match *grouping {
            Grouping::LeftRight(open, close) => (open, close),
            Grouping::Cases { left: true } => (Some('{'), None),
            Grouping::Cases { left: false } => (None, Some('}')),
            _ => return Some(inside),
        };
        let [open, close] = [open, close]
            .map(|delimiter| delimiter.map_or(MathBox::of(""), |bracket| inside.bracket(bracket)));
        Some(MathBox::row(&[open, inside, close]))
    }

    fn visual(&mut self, visual: Visual, setting: Setting) -> Option<MathBox> {
        let first = self.math_box(setting)?;
        let Visual::Fraction(thickness) = visual else {
            let index = if visual == Visual::Root {
                Script::Raised.spell(self.math_box(Setting::Tight)?.text()?)
            } else {
                String::new()
            };
            return Some(MathBox::row(&[
                MathBox::of(&index),
                MathBox::of("√"),
                grouped(first),
            ]));
        };
        let second = self.math_box(setting)?;
        // A binomial coefficient is a fraction without its bar.
        let has_bar = thickness.is_none_or(|thickness| thickness.value > 0.0);
        if setting != Setting::Stacked {
            let sign = MathBox::of(if has_bar { "/" } else { " choose " });
            return Some(MathBox::row(&[grouped(first), sign, grouped(second)]));
        }
        let bar = MathBox::of(
            &(if has_bar { "─" } else { " " }).repeat(first.width().max(second.width())),
        );
        Some(MathBox::column(
            vec![first, bar, second],
            Align::Center,
            Some(1),
        ))
    }

    fn scripts(
        &mut self,
        ty: ScriptType,
        position: ScriptPosition,
        setting: Setting,
    ) -> Option<(MathBox, Class)> {
        let (base, class) = self.element(setting)?;
        let below = if ty == ScriptType::Superscript {
            MathBox::of("")
        } else {
            self.math_box(Setting::Tight)?
        };
        let above = if ty == ScriptType::Subscript {
            MathBox::of("")
        } else {
            self.math_box(Setting::Tight)?
        };
        if position == ScriptPosition::AboveBelow
            && let Some(mark) = above.text().and_then(accent)
            && let Some(text) = base.text()
        {
            return Some((
                MathBox::of(&text.chars().flat_map(|c| [c, mark]).collect::<String>()),
                class,
            ));
        }
        if setting == Setting::Stacked && position != ScriptPosition::Right {
            let main = usize::from(above.width() > 0);
            let boxes = [above, base, below]
                .into_iter()
                .filter(|math_box| math_box.width() > 0);
            let boxes: Vec<_> = boxes.collect();
            let main = (main < boxes.len()).then_some(main);
            return Some((MathBox::column(boxes, Align::Center, main), class));
        }
        let above = match above.text()? {
            primes if primes.chars().all(|c| matches!(c, '′' | '″' | '‴')) => {
                primes.to_owned()
            }
            "∘" => "°".to_owned(),
            text => Script::Raised.spell(text),
        };
        Some((
            MathBox::row(&[
                base,
                MathBox::of(&Script::Lowered.spell(below.text()?)),
                MathBox::of(&above),
            ]),
            class,
        ))
    }
}

/// `box`, in parentheses unless it is one number or one symbol.
fn grouped(math_box: MathBox) -> MathBox {
    let is_atom = |text: &str| {
        let letters = text.chars().filter(|c| c.is_ascii_alphanumeric()).count();
        text.chars().all(|c| c.is_ascii_digit() || c == '.')
            || math_box.width() == 1
            || letters == 1 && math_box.width() == 2 && !text.is_ascii()
    };
    if math_box.text().is_some_and(is_atom) {
        math_box
    } else {
        MathBox::row(&[
            math_box.bracket('('),
            math_box.clone(),
            math_box.bracket(')'),
        ])
    }
}

/// The combining character for an accent.
fn accent(text: &str) -> Option<char> {
    Some(match text {
        "^" | "ˆ" => '\u{302}',
        "~" | "˜" => '\u{303}',
        "‾" | "¯" => '\u{305}',
        "˙" => '\u{307}',
        "¨" => '\u{308}',
        "→" => '\u{20d7}',
        _ => return None,
    })
}

/// The letters that a font changes the meaning of. Most terminals lack those of the other fonts.
fn in_font(letter: char, font: Option<Font>) -> char {
    let (plain, own, first) = match font {
        Some(Font::DoubleStruck) => ("CHNPQRZ", "ℂℍℕℙℚℝℤ", 0x1d538),
        Some(Font::Script) => ("BEFHILMR", "ℬℰℱℋℐℒℳℛ", 0x1d49c),
        _ => return letter,
    };
    let older = plain.find(letter).and_then(|place| own.chars().nth(place));
    let newer = || char::from_u32(first + (letter as u32 - 'A' as u32));
    older
        .or_else(|| letter.is_ascii_uppercase().then(newer)?)
        .unwrap_or(letter)
}

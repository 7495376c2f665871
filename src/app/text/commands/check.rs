//! `aequo-tui ansi --check`

use std::io::{self, Write};

use serde_json::json;

use crate::app::command::{Out, Outcome, Run, warn};
use crate::app::problem::{Kind, Level, Problem};
use crate::app::text::legibility::{FaintStyle, faint_styles, suggestion};
use crate::app::text::log::meaning::of_pen;
use crate::app::text::log::review::MOST_PENS;
use crate::app::text::log::{Pen, Review};
use crate::app::view::display::{self, count};
use crate::app::view::scheme::Scheme;
use crate::color::Basic;

/// The styles of a log, judged in some schemes.
pub struct Check {
    faint: Vec<FaintStyle>,
    schemes: Vec<Scheme>,
    /// The errors that `--manners` has found.
    pub bad_manners: Vec<Problem>,
}

impl Check {
    pub fn new(review: &Review, schemes: Vec<Scheme>) -> Self {
        if review.used.len() == MOST_PENS {
            warn(format_args!(
                "aequo-tui: only the first {MOST_PENS} styles are judged"
            ));
        }
        Self {
            faint: faint_styles(review, &schemes),
            schemes,
            bad_manners: Vec::new(),
        }
    }

    fn count(&self, level: Level) -> usize {
        let of_styles = self.faint.iter().map(FaintStyle::level);
        let of_manners = self.bad_manners.iter().map(|problem| problem.level);
        let levels = of_styles.chain(of_manners);
        levels.filter(|&other| other == level).count()
    }

    fn outcome(&self) -> Outcome {
        match self.count(Level::Error) {
            0 => Outcome::Success,
            _ => Outcome::InputErrors,
        }
    }

    pub fn print_json(&self, out: &mut Out) -> Run {
        for style in &self.faint {
            let mut schemes = Vec::new();
            for rating in &style.ratings {
                schemes.push(json!({"name": rating.scheme, "ratio": rating.short_ratio()}));
            }
            let object = json!({
                "level": style.level().name(),
                "kind": Kind::Contrast.name(),
                "line": style.usage.shown_at,
                "count": style.usage.count,
                "text": &*style.usage.text,
                "sgr": style.pen.sgr(),
            "schemes": schemes,
                "suggestion": suggestion(style.pen, &self.schemes).sgr(),
            });
            writeln!(out, "{}", display::safe_json(&object))?;
        }
        for problem in &self.bad_manners {
            let object = json!({
                "level": problem.level.name(),
                "kind": problem.kind.name(),
                "message": problem.message,
            });
            writeln!(out, "{}", display::safe_json(&object))?;
        }
        Ok(self.outcome())
    }

    pub fn print(&self, out: &mut Out) -> Run {
        let (of_themes, of_program): (Vec<_>, Vec<_>) = self
            .faint
            .iter()
            .partition(|style| style.is_up_to_the_theme());
        for style in of_program {
            self.print_style(style, out)?;
        }
        for problem in &self.bad_manners {
            if problem.place.line > 0 {
                write!(out, "line {}: ", problem.place.line)?;
            }
            writeln!(out, "{}: {}", problem.level, problem.message)?;
        }
        print_plain_colors(&of_themes, out)?;
        let errors = count(self.count(Level::Error), "error");
        let warnings = count(self.count(Level::Warning), "warning");
        let schemes = count(self.schemes.len(), "scheme");
        writeln!(out, "{errors} and {warnings} in {schemes}.")?;
        Ok(self.outcome())
    }

    fn print_style(&self, style: &FaintStyle, out: &mut Out) -> io::Result<()> {
        let FaintStyle { pen, usage, .. } = style;
        let (line, level) = (usage.shown_at, style.level());
        let text = display::safe(&usage.text);
        let (words, times) = (described(*pen), count(usage.count, "time"));
        writeln!(
            out,
            "line {line}: {level}: \"{text}\" in {words}, used {times}"
        )?;
        for rating in &style.ratings {
            let (ratio, legibility) = (rating.short_ratio(), rating.legibility());
            let scheme = display::safe(&rating.scheme);
            writeln!(out, "  {ratio:.2}:1 in {scheme}: {legibility}")?;
        }
        let better = described(suggestion(*pen, &self.schemes));
        writeln!(out, "  Readable in all: {better}\n")
    }
}

fn described(pen: Pen) -> String {
    format!("{} ({})", of_pen(pen), pen.sgr())
}

/// One line for all warnings that are caused by the theme.
fn print_plain_colors(styles: &[&FaintStyle], out: &mut Out) -> io::Result<()> {
    let mut indexes: Vec<u8> = styles
        .iter()
        .filter_map(|style| style.pen.foreground?.index())
        .collect();
    indexes.sort_unstable();
    indexes.dedup();
    let colors = indexes.into_iter().filter_map(Basic::from_index);
    let names: Vec<_> = colors.map(Basic::name).collect();
    let ratings = styles.iter().map(|style| style.worst());
    let Some(worst) = ratings.min_by(|one, other| one.ratio.total_cmp(&other.ratio)) else {
        return Ok(());
    };
    writeln!(
        out,
        "warning: plain {}: at worst {}, which is the theme's own choice",
        names.join(", "),
        display::safe(&worst.phrase()),
    )
}

//! `aequo-tui ansi --check`

use std::io::{self, Write};

use serde_json::json;

use crate::app::command::{Out, Outcome, Run, warn};
use crate::app::problem::Level;
use crate::app::text::legibility::{FaintStyle, faint_styles, suggestion};
use crate::app::text::log::Review;
use crate::app::text::log::meaning::of_pen;
use crate::app::text::log::review::MOST_PENS;
use crate::app::view::display::{self, count};
use crate::app::view::scheme::Scheme;

/// The styles of a log, judged in some schemes.
pub struct Check {
    faults: Vec<FaintStyle>,
    schemes: Vec<Scheme>,
}

impl Check {
    pub fn new(review: &Review, schemes: Vec<Scheme>) -> Self {
        if review.used.len() == MOST_PENS {
            warn(format_args!(
                "aequo-tui: only the first {MOST_PENS} styles are judged"
            ));
        }
        Self {
            faults: faint_styles(review, &schemes),
            schemes,
        }
    }

    fn count(&self, level: Level) -> usize {
        self.faults
            .iter()
            .filter(|fault| fault.level() == level)
            .count()
    }

    fn outcome(&self) -> Outcome {
        match self.count(Level::Error) {
            0 => Outcome::Success,
            _ => Outcome::InputErrors,
        }
    }

    pub fn print_json(&self, out: &mut Out) -> Run {
        for fault in &self.faults {
            let scheme = |(name, ratio): &(String, f32)| json!({"name": name, "ratio": (f64::from(*ratio) * 100.0).round() / 100.0});
            let object = json!({
                "level": fault.level().name(),
                "line": fault.usage.shown_at,
                "count": fault.usage.count,
                "text": &*fault.usage.text,
                "sgr": fault.pen.sgr(),
                "schemes": fault.schemes.iter().map(scheme).collect::<Vec<_>>(),
                "suggestion": suggestion(fault.pen, &self.schemes).sgr(),
            });
            writeln!(out, "{}", display::safe_json(&object))?;
        }
        Ok(self.outcome())
    }

    pub fn print(&self, out: &mut Out) -> Run {
        for fault in &self.faults {
            self.print_fault(fault, out)?;
        }
        let errors = count(self.count(Level::Error), "error");
        let warnings = count(self.count(Level::Warning), "warning");
        let schemes = count(self.schemes.len(), "scheme");
        writeln!(out, "{errors} and {warnings} in {schemes}.")?;
        Ok(self.outcome())
    }

    fn print_fault(&self, fault: &FaintStyle, out: &mut Out) -> io::Result<()> {
        let FaintStyle {
            pen,
            usage,
            schemes,
        } = fault;
        let text = display::safe(&usage.text);
        let style = format!("{} ({})", of_pen(*pen), pen.sgr());
        let times = count(usage.count, "time");
        writeln!(
            out,
            "line {}: {}: \"{text}\" in {style}, used {times}",
            usage.shown_at,
            fault.level()
        )?;
        for (name, ratio) in schemes {
            writeln!(out, "  {ratio:.2}:1 in {}", display::safe(name))?;
        }
        let better = suggestion(*pen, &self.schemes);
        let words = of_pen(better);
        writeln!(out, "  Readable in all: {words} ({})\n", better.sgr())
    }
}

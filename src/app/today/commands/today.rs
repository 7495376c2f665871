//! `aequo-tui today`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use chrono::{Days, NaiveDate, SecondsFormat};

use super::changes::{self, Form};
use super::notes;
use super::when::When;
use crate::app::command::{Out, Outcome, Run, Stop, failure, input, warn};
use crate::app::os::clock::Clock;
use crate::app::os::selector::Selector;
use crate::app::today::json::add_path_bytes;
use crate::app::today::scan::{Coverage, Entry, Scan};
use crate::app::today::watch::{Health, watch};
use crate::app::today::work::{
    Authors, Base, Branches, DayRange, Period, Question, Span, Whitespace, last_working_day,
};
use crate::app::view::display;
use crate::files::Day;

// The flags of `today`.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  aequo-tui today --long
  aequo-tui today --changes
  aequo-tui today --changes --mine --since last --report
  aequo-tui today --changes --base main --glob '!*.lock'
  aequo-tui today --notes
  aequo-tui today src --glob '*.{rs,toml}' --days-ago 1
  aequo-tui today -0 | xargs -0 wc -l
  aequo-tui today --watch --json")]
pub struct Today {
    /// The folder to look in. Paths are printed relative to it
    #[arg(default_value = ".")]
    dir: PathBuf,

    /// Only files that match. A glob without a slash is matched against the name alone, and one that starts with ! leaves files out
    #[arg(long = "glob", value_name = "GLOB")]
    globs: Vec<Selector>,

    /// Include hidden and ignored files. With --changes, repositories that are ignored or behind links
    #[arg(long)]
    all: bool,

    /// Show an earlier day: 1 is yesterday
    #[arg(long, value_name = "N", default_value = "0")]
    days_ago: u32,

    /// Print the time, the age and the size too
    #[arg(long, conflicts_with = "json")]
    long: bool,

    /// Print one JSON object a line
    #[arg(long)]
    json: bool,

    /// End each entry with a zero byte instead of a line end
    #[arg(short = '0')]
    null: bool,

    /// After the list, go on to print each file as it changes
    #[arg(long)]
    watch: bool,

    /// Print the day's work in git: each changed file, with its added and removed lines
    #[arg(long, conflicts_with_all = ["long", "null", "watch"])]
    changes: bool,

    /// With --changes, leave out the commits of other authors
    #[arg(long, requires = "changes")]
    mine: bool,

    /// With --changes, all days from then on: a date, 3 days ago, yesterday, a weekday, or last for the last day with work
    #[arg(
        long,
        value_name = "WHEN",
        requires = "changes",
        conflicts_with = "days_ago"
    )]
    since: Option<When>,

    /// With --changes, the last day, named as for --since. Alone it means that one day
    #[arg(
        long,
        value_name = "WHEN",
        requires = "changes",
        conflicts_with = "days_ago"
    )]
    until: Option<When>,

    /// With --changes, the whole branch instead of a day: from where it has left REF to the files on disk
    #[arg(
        long,
        value_name = "REF",
        requires = "changes",
        conflicts_with_all = ["days_ago", "since", "until", "all_branches", "all"]
    )]
    base: Option<String>,

    /// With --changes, add the other local branches and work trees, and your commits on remote branches
    #[arg(long, requires = "changes")]
    all_branches: bool,

    /// With --changes, leave out the lines that differ only in white space
    #[arg(long, requires = "changes")]
    ignore_whitespace: bool,

    /// With --changes, print a patch
    #[arg(long, requires = "changes", conflicts_with_all = ["json", "report"])]
    diff: bool,

    /// With --changes, print a summary in Markdown, for a stand-up note
    #[arg(long, requires = "changes", conflicts_with = "json")]
    report: bool,

    /// Print the notes that were written in the Today pane, as Markdown
    #[arg(long, conflicts_with_all = ["all", "days_ago", "long", "null", "watch", "changes"])]
    notes: bool,
}

impl Today {
    pub fn run(self, out: &mut Out) -> Run {
        let scan = Scan {
            root: input::folder(&self.dir)?,
            day: self.day()?,
            globs: self.globs.clone(),
            coverage: if self.all {
                Coverage::All
            } else {
                Coverage::Visible
            },
        };
        if self.changes {
            let question = self.question(&scan)?;
            return changes::run(&scan, question, self.form(), out);
        }
        if self.notes {
            let form = if self.json {
                notes::Form::Json
            } else {
                notes::Form::Markdown
            };
            return notes::run(&scan, form, out);
        }
        let printer = Printer {
            today: &self,
            is_terminal: io::stdout().is_terminal(),
        };
        if self.watch {
            return self.stream(scan, &printer, out);
        }
        let (files, unreadable) = scan.run();
        for file in &files {
            printer.print(file, None, out)?;
        }
        // The program is about to end, and freeing each name would take as long as printing it.
        std::mem::forget(files);
        for folder in unreadable {
            warn(format_args!(
                "aequo-tui: {}: cannot read this folder",
                display::path(&self.dir.join(folder))
            ));
        }
        Ok(Outcome::Success)
    }

    fn question(&self, scan: &Scan) -> Result<Question, Stop> {
        let mut question = Question::new(match &self.base {
            Some(name) => Span::Branch(Base::Named(name.clone())),
            None if self.days_ago == 0 => Span::of_day(scan.day, Period::Today),
            None => Span::of_day(scan.day, Period::Earlier),
        });
        if self.mine {
            question.authors = Authors::Me;
        }
        if !self.all_branches && !self.report {
            question.branches = Branches::CheckedOut;
        }
        if self.ignore_whitespace {
            question.whitespace = Whitespace::Ignored;
        }
        if self.since.is_some() || self.until.is_some() {
            question.span = Span::Days(self.days(scan, &question)?);
        }
        Ok(question)
    }

    /// The days from `--since` to `--until`.
    fn days(&self, scan: &Scan, question: &Question) -> Result<DayRange, Stop> {
        let today = scan.day.date();
        let until = self.until.map(|when| date_of(when, scan, question));
        let since = self.since.map(|when| date_of(when, scan, question));
        let first = since.or(until).unwrap_or(today);
        let last = until.unwrap_or(today).min(today);
        if first > today {
            let flag = if since.is_some() {
                "--since"
            } else {
                "--until"
            };
            return Err(failure(format!("{flag}: {first} is in the future")));
        }
        if first > last {
            return Err(failure(format!(
                "--until: {last} is before {first}, the day of --since"
            )));
        }
        let clock = Clock::system();
        Ok(DayRange {
            first: clock.day(first),
            last: clock.day(last),
            period: if last == today {
                Period::Today
            } else {
                Period::Earlier
            },
        })
    }

    fn form(&self) -> Form {
        match self {
            Self { json: true, .. } => Form::Json,
            Self { diff: true, .. } => Form::Patch,
            Self { report: true, .. } => Form::Report,
            _ => Form::Table,
        }
    }

    fn day(&self) -> Result<Day, Stop> {
        const MOST_DAYS: u32 = 100_000;
        let clock = Clock::system();
        match clock
            .today()
            .checked_sub_days(Days::new(self.days_ago.into()))
        {
            Some(date) if self.days_ago <= MOST_DAYS => Ok(clock.day(date)),
            _ => Err(failure(format!("--days-ago takes at most {MOST_DAYS}"))),
        }
    }

    /// Prints the list, and then the changes. At midnight it starts on the new day.
    fn stream(&self, mut scan: Scan, printer: &Printer, out: &mut Out) -> Run {
        const CLOCK_INTERVAL: Duration = Duration::from_secs(5);
        loop {
            let (sender, snapshots) = mpsc::channel();
            let _subscription = watch(scan.clone(), move |snapshot| _ = sender.send(snapshot));
            let mut health = Health::default();
            while self.day()? == scan.day {
                let Ok(snapshot) = snapshots.recv_timeout(CLOCK_INTERVAL) else {
                    continue;
                };
                if health.complete {
                    if self.json {
                        printer.print_all(&snapshot.removed, "removed", out)?;
                    }
                    printer.print_all(&snapshot.changed, "changed", out)?;
                } else if snapshot.health.complete {
                    printer.print_all(&snapshot.files, "listed", out)?;
                }
                out.flush()?;
                self.report(&health, &snapshot.health);
                health = snapshot.health;
            }
            scan.day = self.day()?;
        }
    }

    fn report(&self, old: &Health, new: &Health) {
        if old.polling.is_none()
            && let Some(reason) = &new.polling
        {
            self.warn(&format!("polling, because {reason}"));
        }
        if new.unreadable > old.unreadable {
            self.warn(&display::count(new.unreadable, "unreadable folder"));
        }
        match (old.root_missing, new.root_missing) {
            (false, true) => self.warn("the folder is gone; waiting for it"),
            (true, false) => self.warn("the folder is back"),
            _ => {}
        }
    }

    fn warn(&self, message: &str) {
        warn(format_args!("aequo-tui: {}: {message}", self.dir.display()));
    }
}

fn date_of(when: When, scan: &Scan, question: &Question) -> NaiveDate {
    let today = scan.day.date();
    if let Some(date) = when.date(today) {
        return date;
    }
    let tops = Vec::from_iter(scan.repositories().tops);
    last_working_day(&tops, &scan.root, today, question, Clock::system()).unwrap_or_else(|| {
        warn("aequo-tui: there is no earlier day with work, so today is shown");
        today
    })
}

/// Prints files in the form that the flags ask for.
struct Printer<'a> {
    today: &'a Today,
    is_terminal: bool,
}

impl Printer<'_> {
    fn print_all(&self, files: &[Arc<Entry>], event: &str, out: &mut Out) -> io::Result<()> {
        for file in files {
            self.print(file, Some(event), out)?;
        }
        Ok(())
    }

    fn print(&self, file: &Entry, event: Option<&str>, out: &mut Out) -> io::Result<()> {
        let Today {
            long, json, null, ..
        } = *self.today;
        if json {
            let modified = Clock::system()
                .local(file.modified)
                .to_rfc3339_opts(SecondsFormat::Secs, false);
            let mut object = serde_json::json!({"path": file.path.to_string_lossy(), "modified": modified, "size": file.size});
            add_path_bytes(&mut object, &file.path);
            if let Some(event) = event {
                object["event"] = event.into();
            }
            write!(out, "{object}")?;
        } else if long {
            let clock = Clock::system();
            let age = display::age(clock.now.duration_since(file.modified).unwrap_or_default());
            let time = clock.local(file.modified).format("%H:%M:%S");
            write!(
                out,
                "{time} {age:>4} {:>5}  {}",
                display::size(file.size),
                display::path(&file.path)
            )?;
        } else {
            // A pipe gets the name's own bytes, unless they would make one path look like two.
            let bytes = file.path.as_os_str().as_encoded_bytes();
            let is_exact = null || !self.is_terminal && memchr::memchr(b'\n', bytes).is_none();
            if is_exact {
                out.write_all(bytes)?;
            } else {
                write!(out, "{}", display::path(&file.path))?;
            }
        }
        out.write_all(if null { b"\0" } else { b"\n" })
    }
}

//! The check that the explorer repeats while the user works.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::calls::Helps;
use super::checker::{Checker, Settings};
use super::documents;
use crate::app::args::help::Program;
use crate::app::markdown::findings::{Places, Tally};
use crate::app::problem::{Kind, Level, Place, Problem};
use crate::app::tui::pane::{Depth, Inspection, Inspector};
use crate::files::stamp::Stamp;

/// With more folders than this, only those with a document are watched.
const MOST_FOLDERS: usize = 1000;

/// The documents of a project, and its programs.
pub struct LiveCheck {
    root: PathBuf,
    settings: Settings,
    programs: Vec<Program>,
    last: Mutex<Option<Build>>,
}

/// What is known of the programs as they have been built.
struct Build {
    stamps: Vec<Option<Stamp>>,
    /// How often the helps have been asked for.
    number: u64,
    checker: Checker,
    /// Of the programs that have given no help.
    problems: Vec<Problem>,
}

impl Build {
    /// A program that has given no help may only have been half written, so it is always asked again.
    fn holds_for(&self, stamps: &[Option<Stamp>]) -> bool {
        self.stamps == stamps && self.problems.is_empty()
    }
}

fn unreadable(error: impl ToString) -> Problem {
    Problem::new(Kind::Unreadable, Place::default(), error.to_string())
}

impl LiveCheck {
    /// `root` is an absolute path without symbolic links, and so the documents below it are too.
    pub fn new(root: PathBuf, settings: Settings) -> Self {
        Self {
            root,
            programs: settings.programs(),
            settings,
            last: Mutex::default(),
        }
    }

    fn program_files(&self) -> Vec<PathBuf> {
        self.programs.iter().map(Program::script).collect()
    }

    /// `last`, unless the helps have to be asked for again.
    fn build_after(&self, last: Option<Build>, depth: Depth) -> Build {
        let files = self.program_files();
        let stamps: Vec<_> = files.iter().map(|file| Stamp::of(file)).collect();
        let last = match last {
            Some(last) if depth == Depth::Documents && last.holds_for(&stamps) => return last,
            outdated => outdated,
        };
        let (mut helps, errors) = Helps::ask(&self.programs);
        if let Some(last) = &last {
            helps.remember(&last.checker.helps);
        }
        let mut checker = Checker::new(helps, &self.settings);
        let number = last.as_ref().map_or(0, |last| last.number + 1);
        // What the examples have printed holds until the program is built again.
        if let Some(last) = last.filter(|last| last.stamps == stamps) {
            checker.runs = last.checker.runs;
        }
        Build {
            stamps,
            number,
            checker,
            problems: errors.into_iter().map(unreadable).collect(),
        }
    }
}

impl Inspector for LiveCheck {
    fn name(&self) -> String {
        let names: Vec<_> = self
            .programs
            .iter()
            .map(|program| program.name.as_str())
            .collect();
        names.join(", ")
    }

    fn inspect(&self, depth: Depth) -> Inspection {
        let mut last = self.last.lock().unwrap_or_else(PoisonError::into_inner);
        let build = self.build_after(last.take(), depth);
        let build = last.insert(build);
        let root = self.root.clone();
        let mut documents = documents::of(std::slice::from_ref(&root), &self.settings.excluded);
        if depth == Depth::Examples {
            let checker = &mut build.checker;
            checker.run_examples(&documents.files, &self.programs, &root);
        }

        let mut problems = build.problems.clone();
        let mut tally = Tally::default();
        for error in documents.errors {
            problems.push(unreadable(error).at_level(Level::Warning));
        }
        for report in build.checker.check_all(&documents.files, &root) {
            match report.outcome {
                Ok(findings) => {
                    tally += findings.tally;
                    problems.extend(in_file(findings.problems, Some(&report.path)));
                }
                Err(error) => problems.push(unreadable(error).at_level(Level::Warning)),
            }
        }
        if !build.problems.is_empty() {
            // The problem already says why they were not checked, and `--program` is not missing.
            tally.command_lines = 0;
        }

        documents
            .folders
            .sort_by_key(|folder| folder.iter().count());
        documents.folders.truncate(MOST_FOLDERS);
        let checker = build.checker.clone();
        let has_refusal = problems
            .iter()
            .any(|problem| problem.kind == Kind::NotRunnable);
        Inspection {
            root: root.clone(),
            build: build.number,
            problems,
            unchecked: tally.unchecked(),
            has_examples: has_refusal || tally.examples + tally.examples_not_run > 0,
            watched: [self.program_files(), documents.files, documents.folders].concat(),
            check_text: Box::new(move |text, file| {
                let findings = checker.check(text, file, &Places::new(root.clone()));
                in_file(findings.unwrap_or_default().problems, file)
            }),
        }
    }
}

fn in_file(mut problems: Vec<Problem>, file: Option<&Path>) -> Vec<Problem> {
    for problem in &mut problems {
        problem.file = file.map(Path::to_owned);
    }
    problems
}

//! One check of many documents.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::calls::Helps;
use super::examples::Runs;
use crate::app::args::help::Program;
use crate::app::command::input;
use crate::app::markdown::findings::{self, Allowances, Checked, Places};
use crate::app::os::selector::Selector;
use crate::{files, markdown};

// The flags that `check` and the explorer share.
#[derive(clap::Args, Clone, Default)]
pub struct Settings {
    /// Your program: the documents' command lines are checked against its --help. May be given
    /// several times
    #[arg(long = "program", value_name = "COMMAND")]
    programs: Vec<Program>,

    /// Accept an option or a subcommand that --help hides, or a link's target. In a document,
    /// <!-- aequo-tui check: allow WORD --> does the same
    #[arg(long = "allow", value_name = "WORD", allow_hyphen_values = true)]
    allowed: Vec<String>,

    /// Do not check the documents that match, such as fixtures; links to them are still checked
    #[arg(long = "exclude", value_name = "GLOB", value_parser = Selector::of_file_or_folder)]
    pub(super) excluded: Vec<Selector>,
}

impl Settings {
    pub fn flag_that_needs_a_program(&self) -> Option<&'static str> {
        if !self.allowed.is_empty() {
            return Some("--allow");
        }
        if !self.excluded.is_empty() {
            return Some("--exclude");
        }
        None
    }

    /// Each program once.
    pub fn programs(&self) -> Vec<Program> {
        let mut programs: Vec<Program> = Vec::new();
        for program in &self.programs {
            if programs
                .iter()
                .all(|known| known.command() != program.command())
            {
                programs.push(program.clone());
            }
        }
        programs
    }
}

/// Why a document is not checked.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    File(#[from] files::Error),
    #[error("{}: {}", .0.display(), .1)]
    Refused(PathBuf, markdown::Error),
}

/// One document after its check.
pub struct Report {
    /// As the user would write it.
    pub path: PathBuf,
    pub outcome: Result<Checked, Error>,
}

/// What documents are checked against, besides the files around them.
#[derive(Clone)]
pub struct Checker {
    pub helps: Arc<Helps>,
    pub runs: Arc<Runs>,
    allowances: Arc<Allowances>,
}

impl Checker {
    pub fn new(helps: Helps, settings: &Settings) -> Self {
        Self {
            helps: Arc::new(helps),
            runs: Arc::default(),
            allowances: Arc::new(Allowances::of_words(&settings.allowed)),
        }
    }

    /// Runs the examples of these documents, and judges by their output from now on.
    pub fn run_examples(&mut self, paths: &[PathBuf], programs: &[Program], root: &Path) {
        let places = Places::new(root.to_owned());
        let mut runs = Runs::default();
        // A pipe can be read only once, and the check needs it.
        for path in paths.iter().filter(|path| path.is_file()) {
            if let Ok(text) = input::read(path, None) {
                runs.record(&places.disk.whole_path(path), &text, programs, &places);
            }
        }
        self.runs = Arc::new(runs);
    }

    /// Checks documents on all cores. Outside a repository, `root` is the project's top.
    pub fn check_all(&self, paths: &[PathBuf], root: &Path) -> Vec<Report> {
        let places = Places::new(root.to_owned());
        let mut reports = Vec::new();
        for path in paths {
            reports.push(Report {
                path: path.clone(),
                outcome: Ok(Checked::default()),
            });
        }
        crate::cores::share_out(&mut reports, 8, |_, share| {
            for report in share {
                report.outcome = self.check_file(&report.path, &places);
            }
        });
        reports
    }

    fn check_file(&self, path: &Path, places: &Places) -> Result<Checked, Error> {
        let text = input::read(path, None)?;
        let findings = self.check(&text, Some(&places.disk.whole_path(path)), places);
        findings.map_err(|error| Error::Refused(path.to_owned(), error))
    }

    /// `file` is an absolute path.
    pub fn check(
        &self,
        text: &str,
        file: Option<&Path>,
        places: &Places,
    ) -> Result<Checked, markdown::Error> {
        let mut findings = findings::of(text, file, places, |survey, findings| {
            self.helps.check(survey, findings);
            if let Some(file) = file {
                self.runs.check(survey, file, places, findings);
            }
        })?;
        let problems = &mut findings.problems;
        problems.retain(|problem| !self.allowances.covers(problem));
        Ok(findings)
    }
}

//! Running commands in turn, and printing what they took.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A folder for the inputs, which is also the home of every command.
pub struct Bench(tempfile::TempDir);

impl Bench {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// The file after `<`, or else no input.
    fn input(&self, line: &str) -> Stdio {
        match line.split_once(" < ") {
            Some((_, name)) => File::open(self.path(name)).unwrap().into(),
            None => Stdio::null(),
        }
    }

    /// The program is looked up here, so that none is timed for its search of `PATH`.
    pub fn command(&self, line: &str) -> Command {
        let words = shlex::split(line.split(" < ").next().unwrap()).unwrap();
        let mut command = Command::new(locate(&words[0]));
        command
            .args(&words[1..])
            .current_dir(self.0.path())
            .env_clear();
        command
            .env("HOME", self.0.path())
            .env("TERM", "xterm-256color")
            .env("PATH", search_path());
        command
    }

    /// The most memory that a command holds, in KiB.
    pub fn peak(&self, line: &str) -> u64 {
        let (command, mut time) = (self.command(line), self.command("time -f %M"));
        time.arg(command.get_program()).args(command.get_args());
        time.stdin(self.input(line)).stdout(Stdio::null());
        let report = String::from_utf8(time.output().unwrap().stderr).unwrap();
        report.lines().last().unwrap().parse().unwrap()
    }

    /// How long a command takes, and whether it succeeds.
    pub fn time(&self, line: &str) -> (Duration, bool) {
        let mut command = self.command(line);
        command
            .stdin(self.input(line))
            .stdout(Stdio::null())
            .stderr(Stdio::null());
        let started = Instant::now();
        let succeeded = command.status().unwrap().success();
        (started.elapsed(), succeeded)
    }
}

fn own_folder() -> PathBuf {
    Path::new(env!("CARGO_BIN_EXE_aequo-tui")).with_file_name("")
}

/// Where a command finds the programs that it starts: `taskset` starts the peers.
fn search_path() -> String {
    let peers = concat!(env!("CARGO_MANIFEST_DIR"), "/target/peers/bin");
    format!("{}:/usr/bin:/bin:{peers}", own_folder().display())
}

fn locate(program: &str) -> PathBuf {
    let others = std::env::var_os("PATH").unwrap();
    let folders = [own_folder()]
        .into_iter()
        .chain(std::env::split_paths(&others));
    let mut places = folders.map(|folder| folder.join(program));
    places
        .find(|path| path.is_file())
        .unwrap_or_else(|| panic!("no {program}: use benches/run"))
}

/// The median of each trial. They take turns, so that a busy moment hits them alike.
pub fn medians<T>(
    rounds: usize,
    trials: &[T],
    mut run: impl FnMut(&T) -> Duration,
) -> Vec<Duration> {
    let mut times = vec![Vec::new(); trials.len()];
    for _ in 0..rounds {
        for (trial, times) in trials.iter().zip(&mut times) {
            times.push(run(trial));
        }
    }
    times
        .iter_mut()
        .map(|times| *times.select_nth_unstable(rounds / 2).1)
        .collect()
}

/// Prints times with their ratios to the first, and peak memory in KiB.
pub fn table(title: &str, rows: impl IntoIterator<Item = (String, Duration, u64)>) {
    println!("\n{title}\n\n| | time | ratio | peak memory |\n|---|--:|--:|--:|");
    let mut first = None;
    for (label, time, peak) in rows {
        let ratio = time.div_duration_f64(*first.get_or_insert(time));
        let (ms, mib) = (time.as_secs_f64() * 1e3, peak as f64 / 1024.0);
        println!("| {label} | {ms:.2} ms | {ratio:.2} | {mib:.0} MiB |");
    }
}

/// Times commands that must succeed.
pub fn compare(title: &str, bench: &Bench, rounds: usize, lines: &[&str]) {
    // Otherwise the system would write the inputs to the disk meanwhile, on one of the cores.
    assert!(bench.time("sync").1);
    let times = medians(rounds, lines, |line| {
        let (time, succeeded) = bench.time(line);
        assert!(succeeded, "{line} failed");
        time
    });
    table(
        title,
        lines
            .iter()
            .zip(times)
            .map(|(line, time)| (format!("`{line}`"), time, bench.peak(line))),
    );
}

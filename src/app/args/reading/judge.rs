//! Asking the real program, in tests.

use std::path::Path;
use std::process::Command;

/// What a program prints for `input` in `folder`, unless it fails. Finding nothing is not a failure.
pub fn output(folder: &Path, words: &[&str], input: &str) -> Option<String> {
    let mut command = Command::new(words[0]);
    command.args(&words[1..]).current_dir(folder);
    command.envs([
        ("LC_ALL", "C"),
        ("TZ", "UTC"),
        ("GIT_CONFIG_GLOBAL", "/dev/null"),
    ]);
    let output = crate::deadline::output(&mut command, input.as_bytes());
    let has_worked =
        output.status.success() || words[0] == "grep" && output.status.code() == Some(1);
    has_worked.then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}

/// Like `output`, for a program that looks at no file.
pub fn filtered(words: &[&str], input: &str) -> Option<String> {
    output(&std::env::temp_dir(), words, input)
}

/// Up to `most` of `pieces`, joined.
pub fn jumble(seed: u64, pieces: &[&str], most: usize) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..random.usize(1..=most))
        .map(|_| pieces[random.usize(..pieces.len())])
        .collect()
}

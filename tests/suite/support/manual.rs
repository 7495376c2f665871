//! The examples of the manual.

use std::fs;
use std::path::Path;

use super::Sandbox;

/// A `console` block that needs a shell: commands after `$ `, and what they print.
pub struct Transcript {
    pub script: String,
    output: String,
}

pub fn manual_pages() -> Vec<String> {
    let top = Path::new(env!("CARGO_MANIFEST_DIR"));
    let docs = top
        .join("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    docs.chain([top.join("README.md")])
        .map(|path| fs::read_to_string(path).unwrap())
        .collect()
}

pub fn transcripts() -> Vec<Transcript> {
    let mut transcripts = Vec::new();
    for page in manual_pages() {
        // `check --run` takes care of the marked blocks.
        let page = page.replace("check: run -->\n```console", "");
        for block in page.split("```console\n").skip(1) {
            let mut transcript = Transcript {
                script: "exec 2>&1\n".into(),
                output: String::new(),
            };
            for line in block.lines().take_while(|line| *line != "```") {
                match line.strip_prefix("$ ") {
                    Some(command) => transcript.script.extend([command, "\n"]),
                    None => transcript.output.extend([line, "\n"]),
                }
            }
            transcripts.push(transcript);
        }
    }
    transcripts
}

impl Transcript {
    pub fn check(&self, sandbox: &Sandbox) {
        let printed = sandbox.sh(&self.script).stdout;
        let printed: String = printed
            .lines()
            .flat_map(|line| [line.trim_end(), "\n"])
            .collect();
        assert_eq!(printed, self.output, "{}", self.script);
    }
}

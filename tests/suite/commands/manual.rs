//! The examples of the manual that need nothing but the program. `system` and `.ci/run` run the others.

use crate::support::{Sandbox, transcripts};

#[test]
fn every_transcript_with_a_shell_prints_what_it_shows() {
    let mut transcripts = transcripts();
    transcripts.retain(|transcript| !transcript.script.contains("--changes"));
    assert!(transcripts.len() >= 10);
    for transcript in transcripts {
        transcript.check(&Sandbox::new());
    }
}

#[test]
#[cfg(unix)]
fn every_marked_example_prints_what_it_shows() {
    let sandbox = Sandbox::new();
    // That page's example needs the manuals.
    let mut check =
        sandbox.aequo("check --run --program aequo-tui --exclude args.md --json README.md docs");
    let ran = crate::support::run(check.current_dir(env!("CARGO_MANIFEST_DIR")), "");
    // The package has no screenshots, so dead links are left to `.ci/run`.
    assert!(!ran.stdout.contains("stale_output"), "{ran:?}");
    assert!(ran.stderr.contains(", 5 examples run"), "{ran:?}");
}

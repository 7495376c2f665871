//! The examples of the manual that need nothing but the program. `system` runs all of them.

use crate::support::{Sandbox, transcripts};

#[test]
fn every_transcript_prints_what_it_shows() {
    let mut transcripts = transcripts();
    transcripts.retain(|transcript| {
        !transcript.script.contains(" explain ") && !transcript.script.contains("--changes")
    });
    assert!(transcripts.len() >= 10);
    for transcript in transcripts {
        transcript.check(&Sandbox::new());
    }
}

//! Waiting for another program in a test, but never for ever. The unit tests and the suite share this file.

use std::io::{self, Cursor, Read, Seek, Write};
use std::process::{Child, Command, ExitStatus, Output, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

/// Far more than anything takes on a busy machine.
const LIMIT: Duration = Duration::from_secs(240);

/// Reads a pipe, and fails once the time is up.
pub struct TimedReader {
    chunks: Receiver<Vec<u8>>,
    chunk: Cursor<Vec<u8>>,
    deadline: Instant,
}

impl TimedReader {
    pub fn new(mut pipe: impl Read + Send + 'static) -> Self {
        let (sender, chunks) = mpsc::channel();
        std::thread::spawn(move || {
            let mut buffer = [0; 1 << 14];
            while let Ok(length @ 1..) = pipe.read(&mut buffer)
                && sender.send(buffer[..length].to_vec()).is_ok()
            {}
        });
        Self {
            chunks,
            chunk: Cursor::default(),
            deadline: Instant::now() + LIMIT,
        }
    }
}

impl Read for TimedReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.chunk.position() == self.chunk.get_ref().len() as u64 {
            let left = self.deadline.checked_duration_since(Instant::now());
            match self
                .chunks
                .recv_timeout(left.ok_or(io::ErrorKind::TimedOut)?)
            {
                Ok(chunk) => self.chunk = Cursor::new(chunk),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
                Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::TimedOut.into()),
            }
        }
        self.chunk.read(buffer)
    }
}

/// Waits for a child, and kills it once the time is up.
pub fn wait(child: &mut Child) -> ExitStatus {
    let deadline = Instant::now() + LIMIT;
    loop {
        if let Some(status) = child.try_wait().unwrap() {
            return status;
        }
        if Instant::now() > deadline {
            _ = child.kill();
        }
        std::thread::sleep(Duration::from_micros(200));
    }
}

/// What a command prints when its standard input is a file with `input`.
pub fn output(command: &mut Command, input: &[u8]) -> Output {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin.write_all(input).unwrap();
    stdin.rewind().unwrap();
    command
        .stdin(stdin)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut child = command
        .spawn()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let readers = [
        TimedReader::new(child.stdout.take().unwrap()),
        TimedReader::new(child.stderr.take().unwrap()),
    ];
    let [stdout, stderr] = readers.map(|mut reader| {
        let mut bytes = Vec::new();
        if reader.read_to_end(&mut bytes).is_err() {
            _ = child.kill();
            panic!("{command:?} has not ended");
        }
        bytes
    });
    Output {
        status: wait(&mut child),
        stdout,
        stderr,
    }
}

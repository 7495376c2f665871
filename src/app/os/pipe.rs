//! A pipe that can be read from its start again, and by several threads.

use std::io::{self, Read};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Clones are the same pipe. While it has several, it keeps all that has been read, so its readers
/// must set a limit.
#[derive(Clone)]
pub struct Pipe(Arc<Shared>);

/// What the readers share.
struct Shared {
    kept: Mutex<Vec<u8>>,
    rest: Mutex<Box<dyn Read + Send>>,
}

/// One reader's place in a pipe.
pub struct PipeCursor {
    pipe: Pipe,
    place: usize,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pipe {
    pub fn new(input: impl Read + Send + 'static) -> Self {
        Self(Arc::new(Shared {
            kept: Mutex::default(),
            rest: Mutex::new(Box::new(input)),
        }))
    }

    pub fn reader(&self) -> PipeCursor {
        PipeCursor {
            pipe: self.clone(),
            place: 0,
        }
    }
}

impl PartialEq for Pipe {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Read for PipeCursor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        const CHUNK: usize = 64 << 10;
        /// How long to wait before looking again, while another reader waits for more.
        const TURN: std::time::Duration = std::time::Duration::from_millis(20);
        if let Some(Shared { kept, rest }) = Arc::get_mut(&mut self.pipe.0)
            && self.place == lock(kept).len()
        {
            // Nobody else can read the pipe any more, so nothing needs to be kept.
            *lock(kept) = Vec::new();
            self.place = 0;
            return lock(rest).read(buffer);
        }
        let Shared { kept, rest } = &*self.pipe.0;
        while self.place == lock(kept).len() {
            let Ok(mut rest) = rest.try_lock() else {
                std::thread::sleep(TURN);
                continue;
            };
            if self.place < lock(kept).len() {
                break;
            }
            let mut chunk = vec![0; CHUNK];
            let length = rest.read(&mut chunk)?;
            if length == 0 {
                return Ok(0);
            }
            lock(kept).extend(&chunk[..length]);
        }
        let length = (&lock(kept)[self.place..]).read(buffer)?;
        self.place += length;
        Ok(length)
    }
}

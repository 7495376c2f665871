//! The browsers that wait for changes, each on a stream of events.

use std::io::{self, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::http::{self, Status};

/// A stream that takes no event in this time is given up. The browser then opens another.
const WRITE_LIMIT: Duration = Duration::from_millis(50);

/// The open streams.
#[derive(Default)]
pub struct Listeners(Mutex<Vec<Arc<TcpStream>>>);

impl Listeners {
    fn streams(&self) -> MutexGuard<'_, Vec<Arc<TcpStream>>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Sends the events to `stream`, until either side closes it.
    pub fn serve(&self, stream: TcpStream) -> io::Result<()> {
        let stream = Arc::new(stream);
        let headers = [
            ("Content-Type", "text/event-stream"),
            ("Cache-Control", "no-cache"),
        ];
        // No change may fall between the head and the entry in the list.
        let mut streams = self.streams();
        http::write_head(&stream, Status::Ok, &headers)?;
        stream.set_write_timeout(Some(WRITE_LIMIT))?;
        stream.set_read_timeout(None)?;
        streams.push(Arc::clone(&stream));
        drop(streams);
        // A browser sends nothing more, so this returns when it has gone.
        _ = (&*stream).read(&mut [0]);
        self.streams().retain(|other| !Arc::ptr_eq(other, &stream));
        Ok(())
    }

    pub fn announce(&self) {
        for stream in self.streams().iter() {
            if (&**stream).write_all(b"data: changed\n\n").is_err() {
                _ = stream.shutdown(Shutdown::Both);
            }
        }
    }

    pub fn close(&self) {
        for stream in self.streams().iter() {
            _ = stream.shutdown(Shutdown::Both);
        }
    }
}

//! Room for a long text.
//!
//! Fresh memory comes 4 KiB at a time, each with a trip to the kernel. So Linux is asked for pages
//! of 2 MiB, which saves a conversion of some megabytes about 5% of its time.

/// Less room than this may hold no whole huge page.
const LEAST: usize = 4 << 20;

/// `length` zeros, to be read into.
#[cfg(unix)]
pub fn zeroed_bytes(length: usize) -> Vec<u8> {
    let bytes = vec![0; length];
    ask_for_huge_pages(bytes.as_ptr(), length);
    bytes
}

/// An empty text with room for `capacity` bytes.
pub fn empty_text(capacity: usize) -> String {
    let text = String::with_capacity(capacity);
    ask_for_huge_pages(text.as_ptr(), capacity);
    text
}

/// This is only a hint. It changes no byte, and other systems never get it.
fn ask_for_huge_pages(start: *const u8, length: usize) {
    if length >= LEAST {
        kevy_madvise::advise_hugepage(start, length);
    }
}

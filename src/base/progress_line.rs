//! A line on the terminal that says what long work is doing.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use super::progress::Progress;

/// Work that ends sooner shows nothing.
const PATIENCE: Duration = Duration::from_secs(1);
/// A line that wraps could not be written over.
const MOST_LETTERS: usize = 79;

/// Shows [`Progress`] on standard error, if that is a terminal and the work has lasted a second. It clears itself when
/// it is dropped.
#[derive(Debug, Default)]
pub struct ProgressLine {
    /// The letters on the terminal now.
    shown: usize,
}

impl ProgressLine {
    /// In place of what it showed before.
    pub fn show(&mut self, progress: &Progress) {
        if progress.elapsed >= PATIENCE && !progress.doing.is_empty() && std::io::stderr().is_terminal() {
            self.write(&format!("{} s: {}", progress.elapsed.as_secs(), progress.doing));
        }
    }

    /// Makes room for other text.
    pub fn clear(&mut self) {
        if self.shown > 0 {
            self.write("");
        }
    }

    fn write(&mut self, text: &str) {
        let line = format!("\r{text:<width$.MOST_LETTERS$}\r", width = self.shown);
        // The work matters more than its progress.
        let _ = std::io::stderr().write_all(line.as_bytes());
        self.shown = text.chars().count().min(MOST_LETTERS);
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        self.clear();
    }
}

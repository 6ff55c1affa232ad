use std::io::{self, Write};
use std::time::{Duration, Instant};

use cpu_time::ProcessTime;

/// Where a deck prints: standard output, or the file that OPTI IMPR names.
#[derive(Default)]
pub struct Console {
    file: Option<std::fs::File>,
}

impl Console {
    /// A reader that has gone away is no reason to lose a computation, so failures are ignored.
    pub fn print(&mut self, line: impl std::fmt::Display) {
        let line = format!("{line}\n");
        let _ = match &mut self.file {
            Some(file) => file.write_all(line.as_bytes()),
            None => io::stdout().write_all(line.as_bytes()),
        };
    }

    pub fn redirect(&mut self, file: Option<std::fs::File>) {
        self.file = file;
    }
}

/// Elapsed and processor time, since the start and since the last lap.
pub struct Clock {
    start: Instant,
    last_lap: [Duration; 2],
}

impl Default for Clock {
    fn default() -> Self {
        Self { start: Instant::now(), last_lap: [Duration::ZERO; 2] }
    }
}

impl Clock {
    pub fn total(&self) -> [Duration; 2] {
        [self.start.elapsed(), ProcessTime::try_now().map(|time| time.as_duration()).unwrap_or_default()]
    }

    pub fn lap(&mut self) -> [Duration; 2] {
        let now = self.total();
        let before = std::mem::replace(&mut self.last_lap, now);
        [0, 1].map(|rank| now[rank].saturating_sub(before[rank]))
    }
}

//! When one call restarts, and by which heuristic it decides.
//!
//! A hard call alternates between two *modes*, as CaDiCaL does. Each pair of periods is longer than the
//! last. The mode whose conflicts came after fewer decisions has the smaller search tree, and gets
//! most of the next pair.

use super::tuning;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Decides by activities, and restarts often.
    Active,
    /// Decides by weights, and does not restart, since it would only take the same decisions again.
    Weighed,
}

pub struct Schedule {
    mode: Mode,
    /// The conflicts that the better mode gets in this pair of periods.
    length: u64,
    /// The conflicts of this period: how many it may have, how many it has had, and their levels' sum.
    allowed: u64,
    conflicts: u64,
    levels: u64,
    /// For each mode, the mean level of the conflicts in its last period.
    depths: [f64; 2],
    restarts: Luby,
}

impl Schedule {
    pub fn new() -> Self {
        let length = tuning::FIRST_PERIOD;
        Self {
            mode: Mode::Active,
            length,
            allowed: length,
            conflicts: 0,
            levels: 0,
            depths: [0.0; 2],
            restarts: Luby::new(),
        }
    }

    pub fn mode(&self) -> Mode {
        self.mode
    }

    pub fn count_conflict(&mut self, level: u32) {
        self.conflicts += 1;
        self.levels += u64::from(level);
        if self.mode == Mode::Active {
            self.restarts.conflicts += 1;
        }
    }

    /// Whether to restart now. If so, the next interval begins, and perhaps the next period.
    pub fn take_restart(&mut self) -> bool {
        if self.conflicts < self.allowed {
            return self.restarts.take_restart();
        }
        self.switch_mode();
        true
    }

    fn switch_mode(&mut self) {
        let depth = self.levels as f64 / self.conflicts as f64;
        self.depths[self.mode as usize] = depth;
        self.mode = match self.mode {
            Mode::Active => Mode::Weighed,
            Mode::Weighed => Mode::Active,
        };
        if self.mode == Mode::Active {
            self.length *= tuning::PERIOD_GROWTH;
        }
        let [active, weighed] = self.depths;
        let is_weighed_better = weighed > 0.0 && weighed < active;
        let is_better = is_weighed_better == (self.mode == Mode::Weighed);
        self.allowed = if is_better { self.length } else { self.length / tuning::WORSE_MODE_SHARE };
        self.conflicts = 0;
        self.levels = 0;
    }
}

/// Restarts by the Luby sequence 1, 1, 2, 1, 1, 2, 4, …, computed by Knuth's reluctant doubling.
///
/// The first decisions of a call are made blindly. A restart replaces them by the variables that have
/// proved active since, and so makes the later nogoods shorter.
struct Luby {
    run: u64,
    length: u64,
    conflicts: u64,
}

impl Luby {
    fn new() -> Self {
        Self { run: 1, length: 1, conflicts: 0 }
    }

    fn take_restart(&mut self) -> bool {
        if self.conflicts < tuning::RESTART_UNIT * self.length {
            return false;
        }
        self.conflicts = 0;
        if self.length == 1 << self.run.trailing_zeros() {
            self.run += 1;
            self.length = 1;
        } else {
            self.length *= 2;
        }
        true
    }
}

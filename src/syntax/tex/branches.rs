//! The tests and the stretches of text that are open, and whether each is in doubt.

use super::macros::Doubt;

/// What ends a frame.
#[derive(Clone, Copy, PartialEq)]
pub enum Ending {
    Fi,
    Leave,
    File,
}

/// What a command in doubt may take from the text after the doubt has ended.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Nothing,
    Arguments,
    /// A name to define, and arguments.
    Name,
}

pub struct Frame {
    pub ending: Ending,
    /// The doubt that starts with it, if one does.
    pub doubt: Option<Doubt>,
    /// The number of groups that were open at its start.
    pub depth: usize,
    pub reach: Reach,
}

#[derive(Default)]
pub struct Branches {
    frames: Vec<Frame>,
    /// The positions of the frames that start a doubt.
    doubtful: Vec<usize>,
}

impl Branches {
    pub fn count(&self) -> usize {
        self.frames.len()
    }

    pub fn doubts(&self) -> usize {
        self.doubtful.len()
    }

    pub fn innermost(&self) -> Option<&Frame> {
        self.frames.last()
    }

    /// The innermost frame that starts a doubt.
    pub fn doubtful(&self) -> Option<&Frame> {
        self.doubtful.last().map(|&position| &self.frames[position])
    }

    pub fn doubt(&self) -> Option<&Doubt> {
        self.doubtful()?.doubt.as_ref()
    }

    pub fn open(&mut self, ending: Ending, mut doubt: Option<Doubt>, depth: usize) {
        if let Some(doubt) = &mut doubt {
            doubt.is_lasting |= self.doubt().is_some_and(|outer| outer.is_lasting);
            self.doubtful.push(self.frames.len());
        }
        self.frames.push(Frame { ending, doubt, depth, reach: Reach::Nothing });
    }

    pub fn close(&mut self) -> Option<Frame> {
        let frame = self.frames.pop()?;
        self.doubtful.pop_if(|_| frame.doubt.is_some());
        Some(frame)
    }

    /// Notes that a command in the innermost doubt reaches past its end.
    pub fn extend_reach(&mut self, reach: Reach) {
        if let Some(&position) = self.doubtful.last() {
            self.frames[position].reach = self.frames[position].reach.max(reach);
        }
    }
}

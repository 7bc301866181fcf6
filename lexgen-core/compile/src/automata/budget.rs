//! One allowance of states and work for all constructions of a job.

/// Steps of the subset construction allowed for each allowed state. Few states can be costly too,
/// when each stands for thousands of NFA states.
const WORK_PER_STATE: usize = 400;

/// What ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    States,
    Work,
}

/// What is left to spend.
#[derive(Clone, Debug)]
pub struct Budget {
    states: usize,
    work: usize,
}

impl Budget {
    pub const DEFAULT_STATES: usize = 100_000;

    pub fn new(states: usize) -> Self {
        Self { states, work: states.max(Self::DEFAULT_STATES).saturating_mul(WORK_PER_STATE) }
    }

    pub fn add_state(&mut self) -> Result<(), Limit> {
        self.states = self.states.checked_sub(1).ok_or(Limit::States)?;
        Ok(())
    }

    pub fn work(&mut self, steps: usize) -> Result<(), Limit> {
        self.work = self.work.checked_sub(steps).ok_or(Limit::Work)?;
        Ok(())
    }
}

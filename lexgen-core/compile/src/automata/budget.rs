//! One allowance of states and work for all constructions of a job.

/// Steps of the subset construction allowed for each allowed state. Few states can be costly too,
/// when each stands for thousands of NFA states.
const WORK_PER_STATE: usize = 400;

/// What ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// The DFA states.
    States,
    /// The steps of the constructions.
    Work,
}

/// What is left to spend.
#[derive(Clone, Debug)]
pub struct Budget {
    states: usize,
    work: usize,
}

impl Budget {
    /// The limit of a spec that sets none.
    pub const DEFAULT_STATES: usize = 100_000;

    /// Allows this many DFA states, and work in proportion.
    pub fn new(states: usize) -> Self {
        Self { states, work: states.max(Self::DEFAULT_STATES).saturating_mul(WORK_PER_STATE) }
    }

    /// Takes out the share that one analysis may spend: a tenth of the default, or all that is left.
    pub(crate) fn split_off(&mut self) -> Self {
        let most = Self::DEFAULT_STATES / 10;
        let share =
            Self { states: self.states.min(most), work: self.work.min(most * WORK_PER_STATE) };
        self.states -= share.states;
        self.work -= share.work;
        share
    }

    /// Puts back what is left of a share.
    pub(crate) fn merge(&mut self, share: Self) {
        self.states += share.states;
        self.work += share.work;
    }

    /// Spends one DFA state.
    pub(crate) fn add_state(&mut self) -> Result<(), Limit> {
        self.states = self.states.checked_sub(1).ok_or(Limit::States)?;
        Ok(())
    }

    /// Spends this many steps.
    pub fn work(&mut self, steps: usize) -> Result<(), Limit> {
        self.work = self.work.checked_sub(steps).ok_or(Limit::Work)?;
        Ok(())
    }
}

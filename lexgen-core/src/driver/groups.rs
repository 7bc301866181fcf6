//! Finding named groups in a text that is known to match.
//!
//! The two ends of each group are its *tags*. Where a pattern is ambiguous, several readings of the
//! text are alive at once; each is a *thread*, with a row of tags. The table knows which threads
//! are alive in each state, so a move needs only a fixed *program*: copy some rows, and set some
//! tags to the offset. Most moves have none. Time is linear, and memory is the rows.

/// For each end of each group, one more than its offset, or 0 if the group took no part.
pub type Tags<const TAGS: usize> = [usize; TAGS];

/// Where the group numbered `group` is.
#[inline(always)]
pub fn extent(tags: &[usize], group: usize) -> Option<core::ops::Range<usize>> {
    let start = tags.get(2 * group)?.checked_sub(1)?;
    let end = tags.get(2 * group + 1)?.checked_sub(1)?;
    Some(start..end)
}

/// One walk over a text, or over a part that an earlier pass has found.
pub struct Pass<'t> {
    /// The group that it walks, if not the whole text.
    pub within: Option<usize>,
    pub classes: &'t [u8; 256],
    /// Little-endian words: the states, the first of which is the start, and then the programs.
    ///
    /// | Record | Words |
    /// |---|---|
    /// | state | The program for the end of the text; its exits; for each class a state or a program |
    /// | program | The next state; how many copies and sets; each copy as rows to and from; each set as row and tag |
    ///
    /// A record is named by the index of its first word. A pair shares a word, high half first.
    pub words: &'t [[u8; 4]],
    /// Where the programs start.
    pub programs: usize,
}

/// The words of a state before its cells.
pub const HEADER: usize = 2;
/// In place of a pair of exits: more than two bytes leave the state.
pub const MANY_EXITS: u32 = u32::MAX;

/// Runs the passes in order. No state of theirs has more than `THREADS` threads.
#[inline(always)]
pub fn find<const THREADS: usize, const TAGS: usize>(
    passes: &[Pass<'_>],
    text: &[u8],
) -> Tags<TAGS> {
    let mut found = [0; TAGS];
    for pass in passes {
        let part = pass.within.map_or(Some(0..text.len()), |group| extent(&found, group));
        let Some(part) = part else { continue };
        let mut rows = [[0; TAGS]; THREADS];
        pass.walk(text.get(..part.end).unwrap_or(text), part.start, &mut rows);
        // Of two matches of one group in a repetition, the later counts.
        for (tag, own) in found.iter_mut().zip(rows[0]) {
            *tag = own.max(*tag);
        }
    }
    found
}

impl Pass<'_> {
    #[inline(always)]
    fn word(&self, index: usize) -> u32 {
        u32::from_le_bytes(self.words[index])
    }

    #[inline(always)]
    fn pair(&self, index: usize) -> [usize; 2] {
        let word = self.word(index) as usize;
        [word >> 16, word & 0xFFFF]
    }

    #[inline(always)]
    fn cell(&self, state: usize, byte: u8) -> usize {
        self.word(state + HEADER + self.classes[byte as usize] as usize) as usize
    }

    /// Leaves the tags of the best thread in the first row.
    #[inline(always)]
    fn walk<const TAGS: usize>(&self, text: &[u8], mut at: usize, rows: &mut [Tags<TAGS>]) {
        let mut state = 0;
        loop {
            at = self.stay(state, text, at);
            let Some(&byte) = text.get(at) else { break };
            state = self.cell(state, byte);
            if state >= self.programs {
                state = self.run(state, at, rows);
            }
            at += 1;
        }
        self.run(self.word(state) as usize, text.len(), rows);
    }

    /// Skips bytes on which `state` moves to itself with no program, though perhaps not all.
    #[inline(always)]
    fn stay(&self, state: usize, text: &[u8], mut at: usize) -> usize {
        const ONES: u64 = u64::MAX / 0xFF;
        if self.word(state + 1) != MANY_EXITS {
            let exits = self.pair(state + 1).map(|byte| ONES * byte as u64);
            while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
                // The lowest mark is at the first zero byte. Those above it may be false.
                let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
                let word = u64::from_le_bytes(*chunk);
                let marks = zeros(word ^ exits[0]) | zeros(word ^ exits[1]);
                if marks != 0 {
                    return at + marks.trailing_zeros() as usize / 8;
                }
                at += 8;
            }
        }
        while text.get(at).is_some_and(|&byte| self.cell(state, byte) == state) {
            at += 1;
        }
        at
    }

    /// Runs `program` at the offset `at`, and gives the next state.
    #[inline(always)]
    fn run<const TAGS: usize>(&self, program: usize, at: usize, rows: &mut [Tags<TAGS>]) -> usize {
        let [copies, sets] = self.pair(program + 1);
        let first_copy = program + 2;
        let first_set = first_copy + copies;
        for index in first_copy..first_set {
            let [to, from] = self.pair(index);
            rows[to] = rows[from];
        }
        for index in first_set..first_set + sets {
            let [row, tag] = self.pair(index);
            rows[row][tag] = at + 1;
        }
        self.word(program) as usize
    }
}

/// The groups of the rule whose guard or action is running.
#[derive(Clone, Copy)]
pub struct Held<const TAGS: usize> {
    names: &'static [&'static str],
    tags: Tags<TAGS>,
    /// Where the rule's match starts, in the lexer's text and in the whole input.
    in_text: usize,
    in_input: usize,
}

impl<const TAGS: usize> Held<TAGS> {
    pub const NONE: Self = Self { names: &[], tags: [0; TAGS], in_text: 0, in_input: 0 };

    /// `tags` start with those of `names`.
    #[inline(always)]
    pub fn hold(
        &mut self,
        names: &'static [&'static str],
        tags: &[usize],
        in_text: usize,
        in_input: usize,
    ) {
        self.tags[..2 * names.len()].copy_from_slice(&tags[..2 * names.len()]);
        self.names = names;
        self.in_text = in_text;
        self.in_input = in_input;
    }

    #[inline(always)]
    pub fn release(&mut self) {
        self.names = &[];
    }

    #[inline(always)]
    fn moved(&self, name: &str, by: usize) -> Option<core::ops::Range<usize>> {
        let group = self.names.iter().position(|own| *own == name)?;
        extent(&self.tags, group).map(|part| by + part.start..by + part.end)
    }

    /// Where the group is in the lexer's text.
    #[inline(always)]
    pub fn extent(&self, name: &str) -> Option<core::ops::Range<usize>> {
        self.moved(name, self.in_text)
    }

    /// Where the group is in the whole input.
    #[inline(always)]
    pub fn span(&self, name: &str) -> Option<core::ops::Range<usize>> {
        self.moved(name, self.in_input)
    }
}

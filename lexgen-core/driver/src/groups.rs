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

/// The table of one walk over a text.
pub struct Walk<'t> {
    /// For each byte, its class.
    pub classes: &'t [u8; 256],
    /// Little-endian words: the states, the first of which is the start, and then the programs.
    ///
    /// | Record | Words |
    /// |---|---|
    /// | state | The program for the end of the text; its exits; its usual transition; for each class a transition, which is a state or a program |
    /// | program | The next state; how many copies and sets; each copy as rows to and from; each set as row and tag |
    ///
    /// A record is named by the index of its first word. A pair shares a word, high half first.
    pub words: &'t [[u8; 4]],
    /// The words of a state.
    pub width: usize,
    /// Where the programs start.
    pub programs: usize,
}

/// The words of a state before its transitions.
pub const HEADER: usize = 3;
/// In place of a pair of exits: more than two bytes leave the state.
pub const MANY_EXITS: u32 = u32::MAX;

/// A walk under way.
struct Walker<'w, const THREADS: usize, const TAGS: usize> {
    text: &'w [u8],
    at: usize,
    rows: [Tags<TAGS>; THREADS],
}

impl Walk<'_> {
    /// The tags of the best reading of `text` from `at` on. No state has more than `THREADS`.
    /// The first `UNROLLED` states get code of their own.
    #[inline(always)]
    pub fn find<const THREADS: usize, const TAGS: usize, const UNROLLED: usize>(
        &self,
        text: &[u8],
        at: usize,
    ) -> Tags<TAGS> {
        let mut walker = Walker { text, at, rows: [[0; TAGS]; THREADS] };
        let mut record = 0;
        'text: loop {
            // The table is a constant, so each of these folds to the code of one state, which
            // jumps straight to the next.
            macro_rules! unroll {
                ($($number:literal)*) => {$(
                    if const { $number < UNROLLED } && $number * self.width < self.programs && record == $number * self.width {
                        let Some(next) = self.visit($number * self.width, &mut walker) else { break 'text };
                        record = next;
                    }
                )*};
            }
            unroll!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39);
            if record >= self.programs {
                record = self.execute(record, walker.at, &mut walker.rows);
                continue;
            }
            let Some(next) = self.visit(record, &mut walker) else { break 'text };
            record = next;
        }
        self.execute(self.word(record), text.len() + 1, &mut walker.rows);
        walker.rows[0]
    }

    /// Adds to `tags` what is in the group numbered `group`, if that took part.
    #[inline(always)]
    pub fn find_within<const THREADS: usize, const TAGS: usize, const UNROLLED: usize>(
        &self,
        text: &[u8],
        group: usize,
        tags: &mut Tags<TAGS>,
    ) {
        let Some(part) = extent(tags, group) else { return };
        let inner =
            self.find::<THREADS, TAGS, UNROLLED>(text.get(..part.end).unwrap_or(text), part.start);
        // Of two matches of one group in a repetition, the later counts.
        for (tag, inner) in tags.iter_mut().zip(inner) {
            *tag = inner.max(*tag);
        }
    }

    #[inline(always)]
    fn word(&self, index: usize) -> usize {
        u32::from_le_bytes(self.words[index]) as usize
    }

    #[inline(always)]
    fn pair(&self, index: usize) -> [usize; 2] {
        [self.word(index) >> 16, self.word(index) & 0xFFFF]
    }

    #[inline(always)]
    fn transition(&self, state: usize, byte: u8) -> usize {
        self.word(state + HEADER + self.classes[byte as usize] as usize)
    }

    /// Walks on until `state` is left, and gives the next record. Gives nothing at the end.
    #[inline(always)]
    fn visit<const THREADS: usize, const TAGS: usize>(
        &self,
        state: usize,
        walker: &mut Walker<'_, THREADS, TAGS>,
    ) -> Option<usize> {
        walker.at = self.accelerate(state, walker.text, walker.at);
        let next = self.transition(state, *walker.text.get(walker.at)?);
        walker.at += 1;
        let usual = self.word(state + 2);
        if next != usual {
            return Some(next);
        }
        Some(if usual < self.programs {
            usual
        } else {
            self.execute(usual, walker.at, &mut walker.rows)
        })
    }

    /// Skips bytes on which `state` moves to itself with no program, though perhaps not all.
    #[inline(always)]
    fn accelerate(&self, state: usize, text: &[u8], mut at: usize) -> usize {
        const ONES: u64 = u64::MAX / 0xFF;
        if self.word(state + 1) != MANY_EXITS as usize {
            let [first, second] = self.pair(state + 1);
            while let Some(chunk) = text.get(at..).and_then(<[u8]>::first_chunk) {
                // The lowest mark is at the first zero byte. Those above it may be false.
                let zeros = |word: u64| word.wrapping_sub(ONES) & !word & (ONES << 7);
                let word = u64::from_le_bytes(*chunk);
                let marks =
                    zeros(word ^ (ONES * first as u64)) | zeros(word ^ (ONES * second as u64));
                if marks != 0 {
                    return at + marks.trailing_zeros() as usize / 8;
                }
                at += 8;
            }
        }
        while at < text.len() && self.transition(state, text[at]) == state {
            at += 1;
        }
        at
    }

    /// Runs `program`, whose tags get the value `mark`, and gives the next state.
    #[inline(always)]
    fn execute<const TAGS: usize>(
        &self,
        program: usize,
        mark: usize,
        rows: &mut [Tags<TAGS>],
    ) -> usize {
        let [copies, sets] = self.pair(program + 1);
        let first_copy = program + 2;
        let first_set = first_copy + copies;
        for index in first_copy..first_set {
            let [to, from] = self.pair(index);
            rows[to] = rows[from];
        }
        for index in first_set..first_set + sets {
            let [row, tag] = self.pair(index);
            rows[row][tag] = mark;
        }
        self.word(program)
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
    /// No rule is running.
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

    /// Notes that the rule has ended.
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

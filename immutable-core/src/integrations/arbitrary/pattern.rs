//! Text from a pattern, by rand_regex. That takes no anchors and knows nothing of a length, so the pattern is first cut to one.

use alloc::{boxed::Box, string::String, vec::Vec};

use rand::RngExt;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::{
    Error, Result, Source,
    text::{REACH, possible, word},
};
use crate::{outline::Regex, rules::counts::Counts};

const TRIES: usize = 32;

pub(super) fn text(
    source: &mut Source<'_>,
    pattern: &Regex,
    chars: Counts,
    bytes: Counts,
    passes: fn(&str) -> bool,
) -> Result<String> {
    let hir = regex_syntax::parse(pattern.source).map_err(|_| Error::IncorrectFormat)?;
    let (own, allowed) = (lengths(&hir), possible(chars, bytes));
    for tries in 0..TRIES {
        // Where the pattern is open at an end, other text may stand there.
        let least = allowed.least.max(own.least);
        let may_pad = tries % 2 == 1 || least > own.most;
        let length = source.count(
            Counts::through(
                least,
                if may_pad {
                    allowed.most
                } else {
                    allowed.most.min(own.most)
                },
            ),
            REACH,
        )?;
        let is_narrow = source.random.random_ratio(3, 4);
        let cut = Cutter { source, is_narrow }.cut(&hir, length.min(own.most));
        let generator = rand_regex::Regex::with_hir(cut, 0).map_err(|_| Error::IncorrectFormat)?;
        let Ok(text) = String::from_utf8(source.random.sample(&generator)) else {
            continue;
        };
        let pad = word(source, length.saturating_sub(text.chars().count()));
        let holds = |text: &String| {
            chars.has(text.chars().count())
                && bytes.has(text.len())
                && (pattern.is_match)(text)
                && passes(text)
        };
        if let Some(text) = [pad.clone() + &text, text.clone() + &pad, text]
            .into_iter()
            .find(holds)
        {
            return Ok(text);
        }
    }
    Err(Error::IncorrectFormat)
}

/// In `char`s. regex-syntax counts bytes.
fn lengths(hir: &Hir) -> Counts {
    let exactly = |count: usize| Counts::through(count, count);
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => exactly(0),
        HirKind::Class(_) => exactly(1),
        HirKind::Literal(literal) => exactly(String::from_utf8_lossy(&literal.0).chars().count()),
        HirKind::Capture(capture) => lengths(&capture.sub),
        HirKind::Concat(parts) => total(parts),
        HirKind::Alternation(branches) => {
            let widen = |all: Counts, one: Counts| {
                Counts::through(all.least.min(one.least), all.most.max(one.most))
            };
            branches
                .iter()
                .map(lengths)
                .reduce(widen)
                .unwrap_or(exactly(0))
        }
        HirKind::Repetition(repeat) => times(lengths(&repeat.sub), repeats(repeat)),
    }
}

fn repeats(repeat: &Repetition) -> Counts {
    Counts::through(
        repeat.min as usize,
        repeat.max.map_or(usize::MAX, |most| most as usize),
    )
}

fn times(one: Counts, count: Counts) -> Counts {
    Counts::through(
        one.least.saturating_mul(count.least),
        one.most.saturating_mul(count.most),
    )
}

fn total(parts: &[Hir]) -> Counts {
    let add = |all: Counts, one: Counts| {
        Counts::through(
            all.least.saturating_add(one.least),
            all.most.saturating_add(one.most),
        )
    };
    parts.iter().map(lengths).fold(Counts::through(0, 0), add)
}

struct Cutter<'s, 'a> {
    source: &'s mut Source<'a>,
    /// Whether a class keeps only its printable ASCII, where it has any.
    is_narrow: bool,
}

impl Cutter<'_, '_> {
    /// A pattern for some of the matches of `hir`: those of this length, or near it.
    fn cut(&mut self, hir: &Hir, mut length: usize) -> Hir {
        match hir.kind() {
            HirKind::Look(_) => Hir::empty(),
            HirKind::Capture(capture) => self.cut(&capture.sub, length),
            HirKind::Class(Class::Unicode(class)) if self.is_narrow => {
                let mut narrow = ClassUnicode::new([ClassUnicodeRange::new(' ', '~')]);
                narrow.intersect(class);
                if narrow.ranges().is_empty() {
                    hir.clone()
                } else {
                    Hir::class(Class::Unicode(narrow))
                }
            }
            HirKind::Alternation(branches) => {
                let fitting: Vec<&Hir> = branches
                    .iter()
                    .filter(|branch| lengths(branch).has(length))
                    .collect();
                let branch = self
                    .source
                    .pick(&fitting)
                    .copied()
                    .or_else(|_| self.source.pick(branches));
                branch.map_or_else(|_| Hir::empty(), |branch| self.cut(branch, length))
            }
            HirKind::Concat(parts) => {
                let cut = |index: usize| {
                    self.share(&parts[index], total(&parts[index + 1..]), &mut length)
                };
                Hir::concat((0..parts.len()).map(cut).collect())
            }
            HirKind::Repetition(repeat) => {
                let one = lengths(&repeat.sub);
                let count = self.within(
                    length.div_ceil(one.most.max(1)),
                    length / one.least.max(1),
                    repeats(repeat),
                );
                if let (HirKind::Class(_), Ok(count)) = (repeat.sub.kind(), u32::try_from(count)) {
                    let sub = Box::new(self.cut(&repeat.sub, 1));
                    return Hir::repetition(Repetition {
                        min: count,
                        max: Some(count),
                        greedy: true,
                        sub,
                    });
                }
                let cut = |later: usize| {
                    self.share(
                        &repeat.sub,
                        times(one, Counts::through(later, later)),
                        &mut length,
                    )
                };
                Hir::concat((0..count).rev().map(cut).collect())
            }
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => hir.clone(),
        }
    }

    /// Cuts `part` to a share of `length` that leaves the later parts what they can take.
    fn share(&mut self, part: &Hir, later: Counts, length: &mut usize) -> Hir {
        let share = self.within(
            length.saturating_sub(later.most),
            length.saturating_sub(later.least),
            lengths(part),
        );
        let cut = self.cut(part, share);
        *length = length.saturating_sub(lengths(&cut).least);
        cut
    }

    /// From `least` to `most`, or the nearest that `allowed` has.
    fn within(&mut self, least: usize, most: usize, allowed: Counts) -> usize {
        let [least, most] =
            [least.min(most), most].map(|count| count.clamp(allowed.least, allowed.most));
        self.source.random.random_range(least..=most)
    }
}

//! Generates text that matches a `pattern` and has an allowed length.
//!
//! rand_regex generates the text, but it rejects anchors and cannot aim for a length. So we first
//! pick a length, and narrow the pattern to one whose matches have that length. For a length of 4,
//! `^(a+|xy)b$` becomes `aaab`.

use alloc::{boxed::Box, format, string::String, vec::Vec};

use rand::RngExt;
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

use super::{
    Error, Result,
    source::Source,
    text::{MAX_TEXT_SPAN, possible_lengths, word},
};
use crate::{counts::Counts, outline::Regex};

const TRIES: usize = 32;

/// `passes` is one more test that the text has to pass.
pub(super) fn text(
    source: &mut Source<'_>,
    pattern: &Regex,
    chars: Counts,
    bytes: Counts,
    passes: fn(&str) -> bool,
) -> Result<String> {
    let hir = regex_syntax::parse(pattern.source).map_err(|_| Error::IncorrectFormat)?;
    let matched = match_lengths(&hir);
    let allowed = possible_lengths(chars, bytes);
    let is_valid = |text: &str| {
        chars.contains(text.chars().count())
            && bytes.contains(text.len())
            && (pattern.is_match)(text)
            && passes(text)
    };

    for attempt in 0..TRIES {
        // A pattern without anchors allows other text around the match. Every second attempt may
        // use such padding, and every attempt does if no match is long enough.
        let min = allowed.min.max(matched.min);
        let may_pad = attempt % 2 == 1 || min > matched.max;
        let max = if may_pad {
            allowed.max
        } else {
            allowed.max.min(matched.max)
        };
        let length = source.length(Counts::through(min, max), MAX_TEXT_SPAN)?;

        let prefers_ascii = source.random.random_ratio(3, 4);
        let mut narrower = Narrower {
            source,
            prefers_ascii,
        };
        let narrowed = narrower.narrow(&hir, length.min(matched.max));
        let generator =
            rand_regex::Regex::with_hir(narrowed, 0).map_err(|_| Error::IncorrectFormat)?;
        let Ok(text) = String::from_utf8(source.random.sample(&generator)) else {
            continue;
        };

        let padding = word(source, length.saturating_sub(text.chars().count()));
        for candidate in [format!("{padding}{text}"), format!("{text}{padding}"), text] {
            if is_valid(&candidate) {
                return Ok(candidate);
            }
        }
    }
    Err(Error::IncorrectFormat)
}

fn exactly(count: usize) -> Counts {
    Counts::through(count, count)
}

/// The lengths that a match can have, in `char`s. regex-syntax itself counts only bytes.
fn match_lengths(hir: &Hir) -> Counts {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => exactly(0),
        HirKind::Class(_) => exactly(1),
        HirKind::Literal(literal) => exactly(String::from_utf8_lossy(&literal.0).chars().count()),
        HirKind::Capture(capture) => match_lengths(&capture.sub),
        HirKind::Concat(parts) => total_lengths(parts),
        HirKind::Alternation(branches) => branches
            .iter()
            .map(match_lengths)
            .reduce(|a, b| Counts::through(a.min.min(b.min), a.max.max(b.max)))
            .unwrap_or(exactly(0)),
        HirKind::Repetition(repetition) => {
            multiply(match_lengths(&repetition.sub), repeat_counts(repetition))
        }
    }
}

fn repeat_counts(repetition: &Repetition) -> Counts {
    let max = repetition.max.map_or(usize::MAX, |max| max as usize);
    Counts::through(repetition.min as usize, max)
}

fn multiply(a: Counts, b: Counts) -> Counts {
    Counts::through(a.min.saturating_mul(b.min), a.max.saturating_mul(b.max))
}

fn total_lengths(parts: &[Hir]) -> Counts {
    let mut total = exactly(0);
    for part in parts {
        let lengths = match_lengths(part);
        total.min = total.min.saturating_add(lengths.min);
        total.max = total.max.saturating_add(lengths.max);
    }
    total
}

/// Makes the random choices that fix the length of a pattern's matches.
struct Narrower<'s, 'a> {
    source: &'s mut Source<'a>,
    /// Whether a class is reduced to its printable ASCII characters, if it has any.
    prefers_ascii: bool,
}

impl Narrower<'_, '_> {
    /// A pattern without anchors for some matches of `hir` whose length is `length`, or near it.
    fn narrow(&mut self, hir: &Hir, length: usize) -> Hir {
        match hir.kind() {
            HirKind::Look(_) => Hir::empty(),
            HirKind::Capture(capture) => self.narrow(&capture.sub, length),
            HirKind::Class(Class::Unicode(class)) if self.prefers_ascii => {
                let mut ascii = ClassUnicode::new([ClassUnicodeRange::new(' ', '~')]);
                ascii.intersect(class);
                if ascii.ranges().is_empty() {
                    hir.clone()
                } else {
                    Hir::class(Class::Unicode(ascii))
                }
            }
            HirKind::Alternation(branches) => self.narrow_alternation(branches, length),
            HirKind::Concat(parts) => self.narrow_concat(parts, length),
            HirKind::Repetition(repetition) => self.narrow_repetition(repetition, length),
            HirKind::Empty | HirKind::Literal(_) | HirKind::Class(_) => hir.clone(),
        }
    }

    /// Picks a branch that can have the length, or any branch if none can.
    fn narrow_alternation(&mut self, branches: &[Hir], length: usize) -> Hir {
        let fitting: Vec<&Hir> = branches
            .iter()
            .filter(|branch| match_lengths(branch).contains(length))
            .collect();
        let branch = match self.source.pick(&fitting) {
            Ok(branch) => Ok(*branch),
            Err(_) => self.source.pick(branches),
        };
        match branch {
            Ok(branch) => self.narrow(branch, length),
            Err(_) => Hir::empty(),
        }
    }

    fn narrow_concat(&mut self, parts: &[Hir], mut remaining: usize) -> Hir {
        let mut narrowed = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let later = total_lengths(&parts[index + 1..]);
            narrowed.push(self.narrow_part(part, later, &mut remaining));
        }
        Hir::concat(narrowed)
    }

    fn narrow_repetition(&mut self, repetition: &Repetition, mut remaining: usize) -> Hir {
        let sub = &*repetition.sub;
        let sub_lengths = match_lengths(sub);
        let fewest = remaining.div_ceil(sub_lengths.max.max(1));
        let most = remaining / sub_lengths.min.max(1);
        let count = self.pick_count(fewest, most, repeat_counts(repetition));

        // A class always matches one `char`, so one copy of it can serve every repeat.
        if let HirKind::Class(_) = sub.kind()
            && let Ok(count) = u32::try_from(count)
        {
            return Hir::repetition(Repetition {
                min: count,
                max: Some(count),
                greedy: true,
                sub: Box::new(self.narrow(sub, 1)),
            });
        }
        let mut narrowed = Vec::new();
        for repeats_left in (0..count).rev() {
            let later = multiply(sub_lengths, exactly(repeats_left));
            narrowed.push(self.narrow_part(sub, later, &mut remaining));
        }
        Hir::concat(narrowed)
    }

    /// Narrows `part` to a share of the `remaining` length, and subtracts that share.
    ///
    /// `later` is the length that the parts after it can have together.
    fn narrow_part(&mut self, part: &Hir, later: Counts, remaining: &mut usize) -> Hir {
        let min = remaining.saturating_sub(later.max);
        let max = remaining.saturating_sub(later.min);
        let share = self.pick_count(min, max, match_lengths(part));
        let narrowed = self.narrow(part, share);
        *remaining = remaining.saturating_sub(match_lengths(&narrowed).min);
        narrowed
    }

    /// A random number in `min..=max`, or the nearest one that is `allowed`.
    fn pick_count(&mut self, min: usize, max: usize, allowed: Counts) -> usize {
        let min = min.min(max).clamp(allowed.min, allowed.max);
        let max = max.clamp(allowed.min, allowed.max);
        self.source.random.random_range(min..=max)
    }
}

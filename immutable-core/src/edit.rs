use alloc::boxed::Box;
use core::{
    cell::OnceCell,
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    ops::{Deref, DerefMut},
};

use crate::__private::{Freeze, HasDraft, Thaw, Trail};

/// An inner record in a draft, under
/// [`nested(shared)`](crate::manual::updating#nestedshared). It is copied only if you write to it.
///
/// It derefs, also mutably, to the draft of `R`. If nothing borrows it mutably, freezing the outer
/// draft gives the same record back, without running its checks. Reading it for the first time
/// makes a temporary draft from a clone of the record.
///
/// ```
/// use immutable_core::{Edit, frozen};
///
/// #[frozen(shared)]
/// #[derive(Clone)]
/// #[immutable(draft)]
/// struct Row {
///     count: u32,
/// }
///
/// #[frozen]
/// #[immutable(draft)]
/// struct Sheet {
///     #[immutable(nested(shared))]
///     rows: Vec<Row>,
/// }
///
/// let row = Row::new(1);
/// let sheet = Sheet::try_new(Vec::new())?.try_edit(|sheet| {
///     sheet.rows.push(Edit::from(row.clone()));
///     sheet.rows.push(Edit::from_draft(RowDraft { count: 2 }));
///     sheet.rows[1].count += sheet.rows[0].count;
/// })?;
/// assert!(Row::ptr_eq(&sheet.rows[0], &row));
/// assert_eq!(sheet.rows[1].count, 3);
/// # Ok::<(), immutable_core::Invalid>(())
/// ```
///
/// It has `Clone`, `Debug`, `Default`, the comparisons, `Hash` and serde's traits if the draft
/// does. It is not `Sync`.
pub struct Edit<R: HasDraft> {
    /// The record, until it is written to.
    record: Option<R>,
    /// Filled by the first read or write, so one of the two fields always has a value. The `Box`
    /// keeps a long list of untouched records small.
    draft: OnceCell<Box<R::Draft>>,
}

impl<R: HasDraft> Edit<R> {
    /// Wraps a draft, which is checked when the outer draft is frozen.
    #[inline]
    pub fn from_draft(draft: R::Draft) -> Self {
        Self {
            record: None,
            draft: OnceCell::from(Box::new(draft)),
        }
    }
}

/// Gives the record back, or freezes its draft if it was written to.
#[inline]
pub fn freeze_edit<R: Freeze<E>, E>(edit: Edit<R>, trail: Trail<'_>) -> Result<R, E> {
    let (record, draft) = match (edit.record, edit.draft.into_inner()) {
        (Some(record), None) => return Ok(record),
        touched => touched,
    };
    out_of_line(move || match (record, draft) {
        (Some(record), _) => Ok(record),
        (None, Some(draft)) => R::__freeze(*draft, trail),
        (None, None) => lost(),
    })
}

/// Most records in a list are neither read nor written. This keeps the work for the others out of
/// the loop, and with it the building of their `Trail`.
#[cold]
#[inline(never)]
fn out_of_line<T>(work: impl FnOnce() -> T) -> T {
    work()
}

/// The record was moved out to make the draft, and that panicked.
#[cold]
fn lost() -> ! {
    panic!("this `Edit` is empty, because cloning its record's fields panicked")
}

impl<R: HasDraft> From<R> for Edit<R> {
    #[inline]
    fn from(record: R) -> Self {
        Self {
            record: Some(record),
            draft: OnceCell::new(),
        }
    }
}

impl<R: Thaw + Clone> Deref for Edit<R> {
    type Target = R::Draft;

    #[inline]
    fn deref(&self) -> &R::Draft {
        self.draft.get_or_init(|| match &self.record {
            Some(record) => Box::new(record.clone().__thaw()),
            None => lost(),
        })
    }
}

impl<R: Thaw + Clone> DerefMut for Edit<R> {
    #[inline]
    fn deref_mut(&mut self) -> &mut R::Draft {
        if let Some(record) = self.record.take()
            && self.draft.get().is_none()
        {
            self.draft = OnceCell::from(Box::new(record.__thaw()));
        }
        match self.draft.get_mut() {
            Some(draft) => draft,
            None => lost(),
        }
    }
}

impl<R: Thaw<Draft: Clone> + Clone> Clone for Edit<R> {
    fn clone(&self) -> Self {
        match &self.record {
            Some(record) => Self::from(record.clone()),
            None => Self::from_draft(R::Draft::clone(self)),
        }
    }
}

impl<R: HasDraft<Draft: Default>> Default for Edit<R> {
    fn default() -> Self {
        Self::from_draft(R::Draft::default())
    }
}

impl<R: Thaw<Draft: fmt::Debug> + Clone> fmt::Debug for Edit<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        R::Draft::fmt(self, f)
    }
}

impl<R: Thaw<Draft: PartialEq> + Clone> PartialEq for Edit<R> {
    fn eq(&self, other: &Self) -> bool {
        R::Draft::eq(self, other)
    }
}

impl<R: Thaw<Draft: Eq> + Clone> Eq for Edit<R> {}

impl<R: Thaw<Draft: PartialOrd> + Clone> PartialOrd for Edit<R> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        R::Draft::partial_cmp(self, other)
    }
}

impl<R: Thaw<Draft: Ord> + Clone> Ord for Edit<R> {
    fn cmp(&self, other: &Self) -> Ordering {
        R::Draft::cmp(self, other)
    }
}

impl<R: Thaw<Draft: Hash> + Clone> Hash for Edit<R> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        R::Draft::hash(self, state);
    }
}

#[cfg(feature = "serde")]
impl<R: Thaw<Draft: serde::Serialize> + Clone> serde::Serialize for Edit<R> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        R::Draft::serialize(self, serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de, R: HasDraft<Draft: serde::Deserialize<'de>>> serde::Deserialize<'de> for Edit<R> {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        R::Draft::deserialize(deserializer).map(Self::from_draft)
    }
}

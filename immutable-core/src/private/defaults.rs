//! `default = expr` on the struct, from which absent fields take their values.

/// The fields of the default record, as a tuple `T` of `Option`s.
///
/// The record is created only when the first field is needed.
pub struct Defaults<T> {
    fields: Option<T>,
    create: fn() -> T,
}

impl<T> Defaults<T> {
    #[inline]
    pub fn of(create: fn() -> T) -> Self {
        Self {
            fields: None,
            create,
        }
    }

    /// Moves out the field that `select` points to.
    #[inline]
    pub fn take<F>(&mut self, select: fn(&mut T) -> &mut Option<F>) -> F {
        let fields = self.fields.get_or_insert_with(self.create);
        select(fields).take().expect("each field is taken once")
    }
}

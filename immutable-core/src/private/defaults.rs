//! `default = expr` on a record.

/// The default record's fields, as a tuple of `Option`s. It is made when the first is needed.
pub struct Defaults<T>(Option<T>, fn() -> T);

impl<T> Defaults<T> {
    #[inline]
    pub fn of(make: fn() -> T) -> Self {
        Self(None, make)
    }

    #[inline]
    pub fn take<F>(&mut self, field: fn(&mut T) -> &mut Option<F>) -> F {
        field(self.0.get_or_insert_with(self.1))
            .take()
            .expect("each field is taken once")
    }
}

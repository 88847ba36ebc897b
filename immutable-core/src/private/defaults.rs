//! Where absent fields take their values from.

use core::{marker::PhantomData, ops::Deref};

/// The fields of the record that `default = expr` on the struct gives, as a tuple `T` of `Option`s.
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
        let fields = self.fields.get_or_insert_with(|| {
            #[cfg(feature = "std")]
            let _level = recursion::Level::enter();
            (self.create)()
        });
        select(fields).take().expect("each field is taken once")
    }
}

/// The expression may need the defaults that it is to provide, as when it leaves a field of a
/// builder unset. That would overflow the stack, so we panic first and say why.
#[cfg(feature = "std")]
mod recursion {
    use core::cell::Cell;

    /// One default record may hold another, but not this many levels of them.
    const MAX_DEPTH: u8 = 32;

    std::thread_local! {
        static DEPTH: Cell<u8> = const { Cell::new(0) };
    }

    /// Counts one level for as long as it exists.
    pub struct Level;

    impl Level {
        pub fn enter() -> Self {
            let depth = DEPTH.get();
            assert!(
                depth < MAX_DEPTH,
                "the `default = ..` of a record needs its own result: that expression must give \
                 every field a value. If a builder leaves an `Option` unset there, give that field \
                 a `default` of its own"
            );
            DEPTH.set(depth + 1);
            Self
        }
    }

    impl Drop for Level {
        fn drop(&mut self) {
            DEPTH.set(DEPTH.get() - 1);
        }
    }
}

/// `default_of::<T>().get()` is `T::default()` if `T` is known to have that, and else `None`.
///
/// This is [`Deref` specialisation](crate::__private::specialisation).
pub fn default_of<T>() -> DefaultOf<T> {
    DefaultOf(NoDefaultOf(PhantomData))
}

pub struct DefaultOf<T>(NoDefaultOf<T>);
pub struct NoDefaultOf<T>(PhantomData<T>);

impl<T: Default> DefaultOf<T> {
    pub fn get(&self) -> Option<T> {
        Some(T::default())
    }
}

impl<T> NoDefaultOf<T> {
    pub fn get(&self) -> Option<T> {
        None
    }
}

impl<T> Deref for DefaultOf<T> {
    type Target = NoDefaultOf<T>;

    fn deref(&self) -> &NoDefaultOf<T> {
        &self.0
    }
}

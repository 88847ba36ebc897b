//! Asks whether a type is `Immutable`.

use std::marker::PhantomData;

/// An inherent constant wins over a trait's, where its bounds hold.
pub struct Probe<T: ?Sized>(PhantomData<T>);

pub trait Otherwise {
    const IS_IMMUTABLE: bool = false;
}

impl<T: ?Sized> Otherwise for Probe<T> {}

impl<T: ?Sized + immutable_core::Immutable> Probe<T> {
    pub const IS_IMMUTABLE: bool = true;
}

/// `expect!(true: A, B)` asserts that both are.
macro_rules! expect {
    ($verdict:literal: $($ty:ty),+ $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::probe::Otherwise as _;
        $(assert_eq!((stringify!($ty), $crate::probe::Probe::<$ty>::IS_IMMUTABLE), (stringify!($ty), $verdict));)+
    }};
}

//! Asks whether a type is `Immutable`.

use std::marker::PhantomData;

/// `Probe::<T>::IS_IMMUTABLE` is the inherent constant if `T` meets its bound. If not, rustc falls
/// back to the constant of the trait `Otherwise`.
pub struct Probe<T: ?Sized>(PhantomData<T>);

pub trait Otherwise {
    const IS_IMMUTABLE: bool = false;
}

impl<T: ?Sized> Otherwise for Probe<T> {}

impl<T: ?Sized + immutable_core::Immutable> Probe<T> {
    pub const IS_IMMUTABLE: bool = true;
}

/// `expect!(true: A, B)` asserts that both types are `Immutable`.
macro_rules! expect {
    ($verdict:literal: $($ty:ty),+ $(,)?) => {{
        #[allow(unused_imports)]
        use $crate::probe::Otherwise as _;
        $(
            let is_immutable = $crate::probe::Probe::<$ty>::IS_IMMUTABLE;
            assert_eq!(is_immutable, $verdict, "{}", stringify!($ty));
        )+
    }};
}

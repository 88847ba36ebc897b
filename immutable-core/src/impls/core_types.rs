use core::{cmp, ffi, fmt, marker, mem, net, num, ops, sync::atomic, task, time};

use crate::Immutable;

always_immutable! {
    (), bool, char, str, f32, f64,
    i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize,
    num::NonZeroI8, num::NonZeroI16, num::NonZeroI32, num::NonZeroI64, num::NonZeroI128,
    num::NonZeroIsize,
    num::NonZeroU8, num::NonZeroU16, num::NonZeroU32, num::NonZeroU64, num::NonZeroU128,
    num::NonZeroUsize,
    num::FpCategory, num::IntErrorKind, num::ParseFloatError, num::ParseIntError,
    num::TryFromIntError,
    net::AddrParseError, net::IpAddr, net::Ipv4Addr, net::Ipv6Addr,
    net::SocketAddr, net::SocketAddrV4, net::SocketAddrV6,
    time::Duration, time::TryFromFloatSecsError,
    ffi::CStr, ffi::FromBytesUntilNulError, ffi::FromBytesWithNulError,
    fmt::Alignment, fmt::Error, cmp::Ordering, atomic::Ordering, ops::RangeFull,
    marker::PhantomPinned,
    core::alloc::Layout, core::alloc::LayoutError, core::any::TypeId,
    core::array::TryFromSliceError,
    core::char::CharTryFromError, core::char::ParseCharError, core::char::TryFromCharError,
    core::convert::Infallible, core::panic::Location<'_>, core::str::ParseBoolError,
    core::str::Utf8Error,
    core::cell::BorrowError, core::cell::BorrowMutError, core::char::DecodeUtf16Error,
    core::slice::GetDisjointMutError, core::str::Utf8Chunk<'_>,
}

generic_immutable! {
    [T: ?Sized] marker::PhantomData<T>,
    [T] mem::Discriminant<T>,
    [H] core::hash::BuildHasherDefault<H>,
    [T: Immutable + ?Sized] &T,
    // Behind a `&`, a `&mut` only reads.
    [T: Immutable + ?Sized] &mut T,
    [T: Immutable + ?Sized] mem::ManuallyDrop<T>,
    [T: Immutable] mem::MaybeUninit<T>,
    [T: Immutable] core::panic::AssertUnwindSafe<T>,
    [T: Immutable] [T],
    [T: Immutable, const N: usize] [T; N],
    [T: Immutable] Option<T>,
    [T: Immutable, E: Immutable] Result<T, E>,
    [T: Immutable] cmp::Reverse<T>,
    [T: Immutable] num::Saturating<T>,
    [T: Immutable] num::Wrapping<T>,
    [T: Immutable] ops::Bound<T>,
    [B: Immutable, C: Immutable] ops::ControlFlow<B, C>,
    [T: Immutable] ops::Range<T>,
    [T: Immutable] ops::RangeFrom<T>,
    [T: Immutable] ops::RangeInclusive<T>,
    [T: Immutable] ops::RangeTo<T>,
    [T: Immutable] ops::RangeToInclusive<T>,
    [P: Immutable] core::pin::Pin<P>,
    [T: Immutable] task::Poll<T>,
}

/// Implements `Immutable` for the four kinds of function pointer with these argument types.
macro_rules! fn_pointers {
    ($($arg:ident)*) => {
        fn_pointers!(@each [$($arg)*] fn($($arg),*) -> R, unsafe fn($($arg),*) -> R,
            extern "C" fn($($arg),*) -> R, unsafe extern "C" fn($($arg),*) -> R);
    };
    (@each $args:tt $($ty:ty),*) => { $(fn_pointers!(@one $args $ty);)* };
    (@one [$($arg:ident)*] $ty:ty) => {
        #[diagnostic::do_not_recommend]
        impl<R, $($arg),*> Immutable for $ty {}
    };
}

/// Implements `Immutable` for tuples and function pointers, with one more name in each round.
macro_rules! up_to_arity {
    ([$($done:ident)*]) => {};
    ([$($done:ident)*] $next:ident $($rest:ident)*) => {
        impl<$($done: Immutable,)* $next: Immutable> Immutable for ($($done,)* $next,) {}
        fn_pointers!($($done)* $next);
        up_to_arity!([$($done)* $next] $($rest)*);
    };
}

fn_pointers!();
up_to_arity!([] A B C D E F G H I J K L M N O P);

/// A function pointer that borrows an argument, such as `fn(&str)`, is generic over a lifetime, so
/// the impls above do not cover it. The derive accepts any `fn` type that it can see in a field's
/// type. These impls cover the common ones that are hidden behind an alias.
#[allow(coherence_leak_check)]
mod borrowing_fn_pointers {
    macro_rules! borrowing {
        ($([$($params:tt)*] $ty:ty),* $(,)?) => {$(
            #[diagnostic::do_not_recommend]
            impl<$($params)*> crate::Immutable for $ty {}
        )*};
    }

    borrowing! {
        [A: ?Sized, R] fn(&A) -> R,
        [A: ?Sized, R] fn(&mut A) -> R,
        [A: ?Sized, R: ?Sized] fn(&A) -> &R,
        [A: ?Sized, B, R] fn(&A, B) -> R,
        [A: ?Sized, B, R] fn(&mut A, B) -> R,
        [A, B: ?Sized, R] fn(A, &B) -> R,
        [A: ?Sized, B: ?Sized, R] fn(&A, &B) -> R,
        [A: ?Sized, B: ?Sized, R] fn(&mut A, &B) -> R,
    }
}

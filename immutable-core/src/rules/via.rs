//! The steps of a `Via`.

use core::marker::PhantomData;

pub struct Here;
pub struct ThroughDeref<Via>(PhantomData<Via>);
pub struct InOption<Via>(PhantomData<Via>);

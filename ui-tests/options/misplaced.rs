use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(each = item, default, name = Other, normalize = f, range = 1.., lazy = f)]
struct OnTheRecord(u8);

#[derive(Immutable)]
struct OnAField {
    #[immutable(new(name = of), const, into_parts, crate = other, skip(new))]
    a: u8,
    #[immutable(marker, error = E, recover, fallible, derive(Default), unchecked(Default), draft, builder)]
    b: u8,
}

fn main() {}

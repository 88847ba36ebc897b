use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(recover, error = String)]
struct NoChecks(u8);

#[derive(Immutable)]
#[immutable(derive(Default), unchecked(Default, Clone), fallible = true)]
struct Values {
    #[immutable(check = "is_odd", range = 5, normalize)]
    n: u8,
}

fn main() {}

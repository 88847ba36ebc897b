use immutable_core::Immutable;

#[derive(Immutable)]
#[immutable(derive(Default), unchecked(Default, Clone))]
struct Form {
    #[immutable(range = ..9)]
    a: u8,
}

fn main() {}

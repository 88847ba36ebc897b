//! What records do. Each topic is one source, run over every storage that it applies to.
//!
//! `record!` stands for the storage's own macro line. It adds `Clone` for a shared record, so the
//! topics that need fields without `Clone` leave that storage out.
#![allow(clippy::duplicate_mod)]

#[path = "../support/drops.rs"]
mod drops;

macro_rules! topics {
    ($($name:ident)*) => { $(mod $name;)* };
}

macro_rules! common_topics {
    () => {
        topics!(
            attributes builder builder_options checks defaults drafts fragments generics getters
            grammar lazy names
        );
        topics!(computed each error_data nested newtypes options patches rules shapes visibility);
        topics!(absent_in_drafts computed_in_documents map_patches);
        topics!(absent_in_patches flattened_patches generic_inner_records shared_edits);
    };
}

#[path = "."]
mod derive {
    macro_rules! record {
        ($($item:tt)*) => { #[derive(::immutable_core::Immutable)] $($item)* };
    }
    common_topics!();
    topics!(constants in_place moves);
    topics!(destructors);
}

#[path = "."]
mod frozen {
    macro_rules! record {
        ($($item:tt)*) => { #[::immutable_core::frozen] $($item)* };
    }
    common_topics!();
    topics!(constants in_place moves);
}

#[path = "."]
mod shared {
    macro_rules! record {
        ($($item:tt)*) => {
            #[::immutable_core::frozen(shared)]
            #[derive(::core::clone::Clone)]
            $($item)*
        };
    }
    common_topics!();
}

//! Generated code raises no lint, and has no `allow` that a user's `forbid` would reject.
//!
//! The test is that this builds, and that clippy and rustdoc pass it.
#![deny(warnings, clippy::all, clippy::pedantic, clippy::nursery)]

macro_rules! with_every_lint {
    ($level:ident $(#[$attr:meta])* $name:ident) => {
        $(#[$attr])*
        #[$level(
            absolute_paths_not_starting_with_crate, dead_code, deprecated,
            elided_lifetimes_in_paths, explicit_outlives_requirements, if_let_rescope,
            impl_trait_overcaptures, keyword_idents, let_underscore_drop, missing_docs,
            non_camel_case_types, non_local_definitions, non_snake_case, non_upper_case_globals,
            path_statements, private_bounds, private_interfaces, redundant_imports,
            redundant_lifetimes, single_use_lifetimes, tail_expr_drop_order, trivial_casts,
            trivial_numeric_casts, unit_bindings, unnameable_types, unreachable_code,
            unreachable_patterns, unreachable_pub, unsafe_code, unused_assignments,
            unused_attributes, unused_braces, unused_import_braces, unused_imports,
            unused_lifetimes, unused_must_use, unused_mut, unused_parens, unused_qualifications,
            unused_results, unused_variables, missing_debug_implementations
        )]
        pub mod $name;
    };
}

with_every_lint!(forbid records);
with_every_lint!(forbid rules);
with_every_lint!(forbid updates);
// Other crates' own derives have `allow`s.
with_every_lint!(deny integrations);
with_every_lint!(deny with_serde);

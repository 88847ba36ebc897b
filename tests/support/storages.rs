/// Makes three modules of `$items`, in each of which `record!` stands for one storage's macro line
/// and adds `Clone`.
macro_rules! for_each_storage {
    (@ ($dollar:tt) $name:ident [$($line:tt)*] $($items:item)*) => {
        mod $name {
            use super::*;

            macro_rules! record {
                ($dollar($dollar item:tt)*) => {
                    $($line)* #[derive(Clone)] $dollar($dollar item)*
                };
            }

            $($items)*
        }
    };
    ($($items:item)*) => {
        for_each_storage!(@ ($) derive [#[derive(::immutable_core::Immutable)]] $($items)*);
        for_each_storage!(@ ($) frozen [#[::immutable_core::frozen]] $($items)*);
        for_each_storage!(@ ($) shared [#[::immutable_core::frozen(shared)]] $($items)*);
    };
}

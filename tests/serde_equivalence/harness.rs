use std::fmt::{Debug, Display};

/// Declares the items four times, in the modules `plain`, `derived`, `frozen` and `shared`.
macro_rules! in_every_storage {
    ({ $($record:tt)* } $($item:item)*) => {
        in_every_storage!(
            @in plain literal {
                #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
                $($record)*
            } $($item)*
        );
        in_every_storage!(@in derived construct {
            #[derive(immutable_core::Immutable, Debug, Clone, serde::Serialize)]
            #[immutable(check = |_| true, derive(Deserialize))]
            $($record)*
        } $($item)*);
        in_every_storage!(@in frozen construct {
            #[immutable_core::frozen]
            #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
            #[immutable(check = |_| true)]
            $($record)*
        } $($item)*);
        in_every_storage!(@in shared construct {
            #[immutable_core::frozen(shared)]
            #[derive(Debug, Clone, serde::Serialize, serde::Deserialize)]
            #[immutable(check = |_| true, draft)]
            $($record)*
        } $($item)*);
    };
    (@in $module:ident $make:ident { $($record:tt)* } $($item:item)*) => {
        #[allow(dead_code, unused_imports, clippy::redundant_field_names)]
        mod $module {
            use $crate::harness::$make as make;
            use $crate::fields::*;
            $($record)*
            $($item)*
        }
    };
}

/// `make!` in a plain struct.
macro_rules! literal {
    ($name:ident, $($field:ident: $value:expr),*) => { $name { $($field: $value),* } };
}

/// `make!` in a record.
macro_rules! construct {
    ($name:ident, $($field:ident: $value:expr),*) => { $name::try_new($($value),*).unwrap() };
}

pub(crate) use {construct, literal};

/// Asserts that all four versions of a struct read the same input in the same way.
///
/// Each JSON text is also converted to TOML and to postcard, whose bytes are also tried damaged.
macro_rules! agree {
    (
        $name:ident $(<$($arg:tt),*>)?,
        accepts [$($good:literal),+ $(,)?],
        rejects [$($bad:literal),* $(,)?]
    ) => {{
        use $crate::harness::outcome;

        macro_rules! read {
            ($parse:path, $input:expr) => {{
                let plain = outcome::<plain::$name $(<$($arg),*>)?, _>($parse($input));
                let derived = outcome::<derived::$name $(<$($arg),*>)?, _>($parse($input));
                let frozen = outcome::<frozen::$name $(<$($arg),*>)?, _>($parse($input));
                let shared = outcome::<shared::$name $(<$($arg),*>)?, _>($parse($input));
                assert_eq!(derived, plain, "{:?}", $input);
                assert_eq!(frozen, plain, "{:?}", $input);
                assert_eq!(shared, plain, "{:?}", $input);
                plain
            }};
        }
        let inputs = [
            $(($good, true),)+
            $(($bad, false),)*
            ("[[[]], 1, 2, 3, 4, 5]", false),
            ("{", false),
        ];
        for (json, is_good) in inputs {
            assert_eq!(read!(serde_json::from_str, json).is_ok(), is_good, "{json}");
            if let Ok(value) = serde_json::from_str::<serde_json::Value>(json)
                && let Ok(text) = toml::to_string(&value)
            {
                let _ = read!(toml::from_str, text.as_str());
            }
            if let Ok(value) = serde_json::from_str::<plain::$name $(<$($arg),*>)?>(json)
                && let Ok(bytes) = postcard::to_stdvec(&value)
            {
                for bytes in [&bytes[..], &bytes[..bytes.len() / 2], &[0xFF; 3]] {
                    let _ = read!(postcard::from_bytes, bytes);
                }
            }
        }
    }};
}

/// The value as `Debug`, JSON and postcard give it, or the error's text.
pub fn outcome<T: Debug + serde::Serialize, E: Display>(
    read: Result<T, E>,
) -> Result<String, String> {
    let value = read.map_err(|error| error.to_string())?;
    Ok(format!(
        "{value:?} {:?} {:?}",
        serde_json::to_string(&value).ok(),
        postcard::to_stdvec(&value).ok()
    ))
}

//! Command lines, through clap's parser.

#[macro_use]
#[path = "../../../support/storages.rs"]
mod storages;

use std::marker::PhantomData;

use clap::{Args, CommandFactory, Parser, Subcommand, error::ErrorKind};
use immutable_core::{Immutable, Invalid, frozen};

#[derive(Immutable, Subcommand, Clone, Debug, PartialEq)]
enum Action {
    /// Runs it.
    Run { target: String },
}

/// Declares the struct as `$name` under `$wrap!`, with `$rules` only where it is a record.
macro_rules! command {
    (
        $wrap:ident,
        $(#[$parser:meta])?,
        $(#[$args:meta])?,
        $(#[$jobs:meta] #[$tag:meta] #[$port:meta])?
    ) => {
        $wrap! {
            #[derive(Debug)]
            $(#[$args])?
            #[group(id = "net", multiple = true)]
            pub struct Network {
                /// Where to listen.
                #[arg(long, default_value_t = 80)]
                $(#[$port])?
                port: u16,
            }
        }
        $wrap! {
            /// Builds things.
            ///
            /// At length.
            #[derive(Debug)]
            $(#[$parser])?
            #[command(name = "build", version = "1.0", rename_all = "snake_case")]
            pub struct Cli {
                /// How many at once.
                #[arg(short = 'j', long = "jobs", id = "count", value_name = "N")]
                $(#[$jobs])?
                workers: u8,
                #[arg(long, value_delimiter = ',')]
                $(#[$tag])?
                build_tags: Vec<String>,
                #[arg(long, env = "CARGO_PKG_NAME")]
                package: String,
                #[arg(short, action = clap::ArgAction::Count)]
                verbose: u8,
                #[arg(skip = 5)]
                hidden: u8,
                #[command(flatten)]
                network: Network,
                #[command(subcommand)]
                action: Option<Action>,
            }
        }
    };
}

mod plain {
    #![allow(dead_code)]
    use super::*;
    macro_rules! plain {
        ($($item:tt)*) => { $($item)* };
    }
    command!(plain, #[derive(Parser)], #[derive(Args)],);
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    ["build"].into_iter().chain(line.split_whitespace())
}

fn error_text<P: Parser>(line: &str) -> String {
    let error = P::try_parse_from(words(line)).err().unwrap();
    assert_eq!(error.kind(), ErrorKind::ValueValidation);
    error.to_string().lines().next().unwrap().to_owned()
}

for_each_storage! {
    command!(record, #[immutable(derive(Parser))], #[immutable(derive(Args))],
        #[immutable(range = 1..=64)] #[immutable(inner(len = ..=3))] #[immutable(range = 1..)]);

    #[test]
    fn the_command_matches_that_of_a_plain_struct() {
        assert_eq!(
            Cli::command().render_long_help().to_string(),
            plain::Cli::command().render_long_help().to_string()
        );
        for line in [
            "-j 2",
            "--jobs 3 --build_tags a,b -vv --port 1 --package p run x",
            "",
            "-j x",
            "-j 1 walk",
            "--version",
        ] {
            let ours = Cli::try_parse_from(words(line))
                .map(|cli| format!("{cli:?}"))
                .map_err(|error| error.to_string());
            let theirs = plain::Cli::try_parse_from(words(line))
                .map(|cli| format!("{cli:?}"))
                .map_err(|error| error.to_string());
            assert_eq!(ours, theirs);
        }
    }

    #[test]
    fn a_failed_check_names_the_flag() {
        assert_eq!(
            error_text::<Cli>("-j 0"),
            "error: invalid value for '--jobs <N>': must be from 1 to 64"
        );
        assert_eq!(
            error_text::<Cli>("-j 1 --port 0"),
            "error: invalid value for '--port <PORT>': must be at least 1"
        );
        assert!(error_text::<Cli>("-j 1 --build_tags long").contains("--build_tags"));
    }

    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Parser), check = |copy| copy.from() != copy.to())]
        struct Copying<T: Send + Sync + 'static> {
            #[immutable(normalize(lowercase), len = 2..)]
            from: String,
            #[arg(long)]
            #[immutable(default = format!("{from}.bak"))]
            to: String,
            #[arg(long)]
            #[immutable(default = vec![1, 2])]
            passes: Vec<u8>,
            #[arg(long)]
            #[immutable(default = Some(3))]
            depth: Option<u8>,
            #[arg(skip)]
            #[immutable(default = 9)]
            kept: u8,
            #[immutable(computed = to.len())]
            size: usize,
            kind: PhantomData<T>,
        }
    }

    #[test]
    fn a_field_with_a_default_need_not_be_given() {
        assert_eq!(
            Copying::<()>::parse_from(words("AB")),
            Copying::try_new("ab".into()).unwrap()
        );
        let copy = Copying::<()>::parse_from(words("ab --to c --passes 7 --depth 0"));
        assert_eq!(
            (copy.to(), copy.passes(), copy.depth(), copy.size()),
            ("c", &[7][..], Some(0), 1)
        );
        assert_eq!(
            error_text::<Copying<()>>("a"),
            "error: invalid value for '<FROM>': must have at least 2 characters"
        );
        assert_eq!(
            error_text::<Copying<()>>("ab --to ab"),
            "error: invalid arguments: failed its check"
        );
    }

    #[test]
    fn a_failed_update_leaves_the_record_unchanged() {
        let mut copy = Copying::<()>::parse_from(words("ab --passes 7"))
            .try_with_kept(1)
            .unwrap();
        let before = copy.clone();
        assert!(copy.try_update_from(words("--to ab --depth 0")).is_err());
        assert_eq!(copy, before);
        copy.update_from(words("--to c"));
        assert_eq!(copy, before.try_with_to("c".into()).unwrap());
    }
}

#[test]
fn an_error_of_your_own_names_the_flag_too() {
    #[derive(Debug, thiserror::Error)]
    #[error("no good")]
    struct CustomError(#[from] Invalid);
    #[frozen]
    #[derive(Clone, Parser)]
    #[immutable(error = CustomError)]
    struct Cli {
        #[arg(short)]
        #[immutable(range = 1..)]
        jobs: u8,
    }
    assert_eq!(
        error_text::<Cli>("-j 0"),
        "error: invalid value for '-j <JOBS>': no good"
    );
}

#[test]
fn a_draft_takes_attributes_on_its_fields() {
    #[derive(Immutable)]
    #[immutable(draft(derive(Parser)))]
    #[command(name = "tool")]
    struct Cli {
        #[immutable(draft(attr(arg(long))), range = 1..)]
        jobs: u8,
        #[arg(short)]
        quiet: bool,
    }
    assert_eq!(CliDraft::command().get_name(), "tool");
    assert!(
        CliDraft::parse_from(words("--jobs 2 -q"))
            .try_freeze()
            .unwrap()
            .quiet()
    );
}

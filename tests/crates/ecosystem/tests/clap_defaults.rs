//! Every kind of argument is optional if its field has a `default`, and then gets that default.

#[macro_use]
#[path = "../../../support/storages.rs"]
mod storages;

use clap::{ArgAction, Args, CommandFactory, Parser, Subcommand, error::ErrorKind};
use immutable_core::{Immutable, frozen};

fn words(line: &str) -> impl Iterator<Item = &str> {
    ["app"].into_iter().chain(line.split_whitespace())
}

#[track_caller]
fn parse<P: Parser>(line: &str) -> P {
    P::try_parse_from(words(line)).unwrap()
}

#[derive(Immutable, Subcommand, Clone, Debug, PartialEq)]
enum Action {
    Run,
    Stop,
}

for_each_storage! {
    record! {
        #[derive(Debug, PartialEq)]
        #[immutable(derive(Parser))]
        struct Kinds {
            #[arg(long)]
            #[immutable(default = true)]
            switch: bool,
            #[arg(long, action = ArgAction::Set)]
            #[immutable(default = true)]
            color: bool,
            #[arg(long, action(ArgAction::SetFalse))]
            #[immutable(default = None)]
            cache: Option<bool>,
            #[arg(short, action = ArgAction::Count)]
            #[immutable(default = 2)]
            verbosity: u8,
            #[arg(long, num_args = 0..)]
            #[immutable(default = vec![1])]
            list: Vec<u8>,
            #[arg(long)]
            #[immutable(default = Some(Some(1)))]
            level: Option<Option<u8>>,
            #[command(subcommand)]
            #[immutable(default = Action::Run)]
            action: Action,
        }
    }

    #[test]
    fn an_absent_argument_gets_its_default() {
        assert_eq!(parse::<Kinds>(""), Kinds::new());
    }

    #[test]
    fn a_given_argument_wins_even_if_it_is_empty() {
        let expected = Kinds::new()
            .with_color(false)
            .with_cache(Some(false))
            .with_verbosity(1)
            .with_list(vec![])
            .with_level(Some(None))
            .with_action(Action::Stop);
        assert_eq!(parse::<Kinds>("--color false --list --level --cache -v stop"), expected);
    }

    #[test]
    fn an_update_keeps_what_is_not_given() {
        let before = parse::<Kinds>("-vvv --cache stop").with_level(None);
        let mut after = before.clone();
        after.update_from(words("--color false"));
        assert_eq!(after, before.with_color(false));
    }
}

#[test]
fn an_optional_subcommand_gets_its_default() {
    #[frozen]
    #[derive(Clone, Parser)]
    struct Service {
        #[command(subcommand)]
        #[immutable(default = Some(Action::Run))]
        action: Option<Action>,
    }
    assert_eq!(parse::<Service>("").action, Some(Action::Run));
    assert_eq!(parse::<Service>("stop").action, Some(Action::Stop));
}

#[test]
fn a_default_leaves_the_help_of_an_optional_argument_as_it_is() {
    #[frozen]
    #[derive(Clone, Parser)]
    #[immutable(default)]
    struct Ours {
        #[arg(long)]
        quiet: bool,
        #[arg(long)]
        tags: Vec<String>,
        files: Vec<String>,
        #[arg(long, action = ArgAction::Help)]
        usage: (),
    }
    #[derive(Parser)]
    struct Plain {
        #[arg(long)]
        quiet: bool,
        #[arg(long)]
        tags: Vec<String>,
        files: Vec<String>,
        #[arg(long, action = ArgAction::Help)]
        usage: (),
    }
    assert_eq!(
        Ours::command().render_help(),
        Plain::command().render_help()
    );
}

#[test]
fn a_global_argument_gets_its_default_in_a_subcommand() {
    #[frozen]
    #[derive(Clone, Debug, PartialEq, Args)]
    struct Build {
        #[arg(from_global)]
        #[immutable(default = 4)]
        jobs: u16,
        #[arg(from_global)]
        #[immutable(default = 2)]
        verbosity: u8,
        #[arg(from_global)]
        #[immutable(default = 1)]
        tries: u8,
    }
    #[derive(Immutable, Clone, Subcommand)]
    enum Step {
        Build(Build),
    }
    #[frozen]
    #[derive(Clone, Parser)]
    struct Make {
        #[arg(long, global = true)]
        jobs: Option<u16>,
        #[arg(short, global = true, action = ArgAction::Count)]
        verbosity: u8,
        #[arg(long, global = true, default_value_t = 9)]
        tries: u8,
        #[command(subcommand)]
        step: Step,
    }
    let Step::Build(build) = &parse::<Make>("build").step;
    assert_eq!(*build, Build::new().with_tries(9));
    let Step::Build(build) = &parse::<Make>("--jobs 1 build -v").step;
    assert_eq!((build.jobs, build.verbosity), (1, 1));
}

#[test]
fn claps_conditional_defaults_come_first() {
    #[frozen]
    #[derive(Clone, Debug, PartialEq, Parser)]
    #[immutable(default)]
    struct Options {
        #[arg(long)]
        tls: bool,
        #[arg(long, default_value_if("tls", "true", "443"))]
        #[immutable(default = Some(80))]
        port: Option<u16>,
        #[arg(long, default_value_if("tls", "true", "true"))]
        verify: bool,
        // This condition gives the value that clap also gives to an absent flag.
        #[arg(long, default_value_ifs([("tls", "true", "false")]))]
        #[immutable(default = true)]
        plain_text: bool,
        #[arg(long, default_values_if("tls", "true", ["1", "2"]))]
        #[immutable(default = vec![9])]
        versions: Vec<u8>,
        // This one takes a default away, which leaves ours.
        #[arg(long, default_value_if("tls", "true", None))]
        #[immutable(default = true)]
        compress: bool,
    }
    assert_eq!(parse::<Options>(""), Options::new());
    let expected = Options::new()
        .with_tls(true)
        .with_port(Some(443))
        .with_verify(true)
        .with_plain_text(false)
        .with_versions(vec![1, 2]);
    assert_eq!(parse::<Options>("--tls"), expected);
}

mod flattened {
    use super::*;

    #[derive(Immutable, Args, Clone, Debug, Default, PartialEq)]
    struct Port {
        #[arg(long, default_value_t = 80, default_value_if("tls", "true", "443"))]
        port: u16,
    }

    #[derive(Immutable, Args, Clone, Debug, Default, PartialEq)]
    struct Server {
        #[arg(long)]
        host: String,
        #[command(flatten)]
        port: Port,
    }

    fn server(host: &str, port: u16) -> Server {
        Server::new(host.into(), Port::new(port))
    }

    #[frozen]
    #[derive(Clone, Debug, Parser)]
    struct Client {
        #[arg(long)]
        tls: bool,
        #[command(flatten)]
        #[immutable(default = server("local", 1))]
        server: Server,
    }

    #[test]
    fn it_gets_its_default_if_none_of_its_arguments_is_given() {
        assert_eq!(parse::<Client>("").server, server("local", 1));
        assert_eq!(parse::<Client>("--tls").server, server("local", 1));
        assert_eq!(parse::<Client>("--host a").server, server("a", 80));
        assert_eq!(parse::<Client>("--host a --port 2").server, server("a", 2));
    }

    #[test]
    fn one_of_its_arguments_needs_the_required_ones() {
        let error = Client::try_parse_from(words("--port 2")).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::MissingRequiredArgument);
    }

    #[test]
    fn an_update_changes_it_only_if_one_is_given() {
        let mut client = parse::<Client>("");
        client.update_from(words("--tls"));
        assert_eq!(client.server, server("local", 1));
        client.update_from(words("--port 2"));
        assert_eq!(client.server, server("local", 2));
    }

    #[test]
    fn claps_defaults_come_before_a_bare_default() {
        #[frozen]
        #[derive(Clone, Parser)]
        #[immutable(default)]
        struct Bare {
            #[arg(long)]
            tls: bool,
            #[command(flatten)]
            port: Port,
        }
        assert_eq!(parse::<Bare>("").port, Port::new(80));
    }

    #[test]
    fn a_conditional_default_comes_before_any_default() {
        #[frozen]
        #[derive(Clone, Parser)]
        struct Listener {
            #[arg(long)]
            tls: bool,
            #[command(flatten)]
            #[immutable(default = Some(Port::new(1)))]
            port: Option<Port>,
        }
        assert_eq!(parse::<Listener>("").port, Some(Port::new(1)));
        assert_eq!(parse::<Listener>("--tls").port, Some(Port::new(443)));
    }

    #[test]
    fn its_subcommand_is_optional_too() {
        #[derive(Immutable, Args, Clone, Debug, PartialEq)]
        struct Task {
            #[command(subcommand)]
            action: Action,
        }
        #[frozen]
        #[derive(Clone, Parser)]
        struct Tool {
            #[command(flatten)]
            #[immutable(default = Task::new(Action::Run))]
            task: Task,
        }
        assert_eq!(parse::<Tool>("").task, Task::new(Action::Run));
        assert_eq!(parse::<Tool>("stop").task, Task::new(Action::Stop));
    }
}

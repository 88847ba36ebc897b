//! Loads a service's configuration, and shows all its problems if it is invalid:
//! `cargo run --example config [FILE.toml]`.

use std::{env, error::Error, fs, process::ExitCode};

use immutable_core::{Immutable, report};

const SAMPLE: &str = r#"
name = " Billing "

[listener]
host = "localhost"

[pool]
min = 2
max = 16
"#;

const BROKEN: &str = r#"
name = " "

[listener]
port = "http"

[pool]
max = 1000
idle = 4
"#;

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize), map)]
#[serde(deny_unknown_fields)]
struct Service {
    #[immutable(normalize(trim, lowercase), len = 1..=40)]
    name: String,
    listener: Listener,
    #[serde(default)]
    pool: Pool,
}

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
#[serde(deny_unknown_fields)]
struct Listener {
    #[immutable(len_bytes = 1..=253)]
    host: String,
    #[serde(default)]
    #[immutable(default = 8080, range = 1..)]
    port: u16,
}

#[derive(Immutable, Debug)]
#[immutable(derive(Default, Deserialize))]
#[immutable(check(|pool| pool.min <= pool.max, field = min, reason = "must not be above `max`"))]
#[serde(default, deny_unknown_fields)]
struct Pool {
    #[immutable(default = 1)]
    min: u32,
    #[immutable(default = 8, range = 1..=256)]
    max: u32,
}

/// The error shows each problem under its line.
fn load(name: &str, text: &str) -> Result<Service, String> {
    report::from_toml(text).map_err(|problems| problems.render(name, text).to_string())
}

fn run() -> Result<(), Box<dyn Error>> {
    let service = match env::args().nth(1) {
        Some(path) => {
            let text = fs::read_to_string(&path)
                .map_err(|error| format!("cannot read {path}: {error}"))?;
            load(&path, &text)?
        }
        None => load("sample.toml", SAMPLE)?,
    };
    println!("Loaded: {service:#?}\n");

    let service = service.try_map_listener(|listener| listener.try_with_port(9090))?;
    println!("With the port overridden: {:?}\n", service.listener());

    if let Err(error) = service.try_map_listener(|listener| listener.try_with_port(0)) {
        println!("A bad override: {error}\n");
    }
    if let Err(problems) = load("broken.toml", BROKEN) {
        println!("A broken file:\n{problems}");
    }
    Ok(())
}

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

//! Loads a service's configuration, which is valid or else does not load:
//! `cargo run --example config [FILE.toml]`.

use std::{env, error::Error, fs, process::ExitCode};

use immutable_core::Immutable;

const SAMPLE: &str = r#"
name = " Billing "

[listener]
host = "localhost"

[pool]
min = 2
max = 16
"#;

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize), map)]
#[serde(deny_unknown_fields)]
struct Service {
    #[immutable(normalize = |name| name.trim().to_lowercase(), check = not_empty)]
    name: String,
    listener: Listener,
    #[serde(default)]
    pool: Pool,
}

#[derive(Immutable, Debug)]
#[immutable(derive(Deserialize))]
#[serde(deny_unknown_fields)]
struct Listener {
    #[immutable(check = not_empty)]
    host: String,
    #[serde(default)]
    #[immutable(default = 8080, range = 1..)]
    port: u16,
}

#[derive(Immutable, Debug)]
#[immutable(derive(Default, Deserialize), check = Self::is_ordered)]
#[serde(default, deny_unknown_fields)]
struct Pool {
    #[immutable(default = 1)]
    min: u32,
    #[immutable(default = 8, range = 1..=256)]
    max: u32,
}

impl Pool {
    fn is_ordered(&self) -> Result<(), &'static str> {
        if self.min <= self.max { Ok(()) } else { Err("`min` is above `max`") }
    }
}

fn not_empty(text: &str) -> Result<(), &'static str> {
    if text.is_empty() { Err("is empty") } else { Ok(()) }
}

fn run() -> Result<(), Box<dyn Error>> {
    let text = match env::args().nth(1) {
        Some(path) => fs::read_to_string(&path).map_err(|error| format!("cannot read {path}: {error}"))?,
        None => SAMPLE.to_owned(),
    };
    let service: Service = toml::from_str(&text)?;
    println!("Loaded: {service:#?}\n");

    let service = service.try_map_listener(|listener| listener.try_with_port(9090))?;
    println!("With the port overridden: {:?}\n", service.listener());

    if let Err(error) = service.try_map_listener(|listener| listener.try_with_port(0)) {
        println!("A bad override: {error}\n");
    }
    if let Err(error) = toml::from_str::<Service>(&SAMPLE.replace("min = 2", "min = 32")) {
        println!("A bad file: {error}");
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

//! The command line and the configuration file.

use std::{error::Error, fs, path::PathBuf};

use clap::Parser;
use immutable_core::{frozen, report};
use serde::Deserialize;

/// Serves orders on the loopback address.
#[frozen]
#[derive(Clone, Parser)]
pub struct Options {
    /// A TOML file of settings.
    #[arg(long)]
    pub config: Option<PathBuf>,
    /// The port, overriding the file's. With 0, the system picks one.
    #[arg(long)]
    pub port: Option<u16>,
    /// Connections to the database, overriding the file's.
    #[arg(long)]
    pub connections: Option<Connections>,
}

#[frozen]
#[derive(Debug, Clone, Copy, Default, PartialEq, Deserialize)]
#[immutable(derive(FromStr))]
pub struct Connections(#[immutable(default = 4, range = 1..=16)] u32);

#[frozen]
#[derive(Debug, Default, PartialEq, Deserialize)]
#[immutable(draft)]
#[serde(default, deny_unknown_fields)]
pub struct Config {
    #[immutable(default = "orders.sqlite".into())]
    pub database: PathBuf,
    #[immutable(default = 8080)]
    pub port: u16,
    #[immutable(nested)]
    pub limits: Limits,
}

#[frozen]
#[derive(Debug, Default, PartialEq, Deserialize)]
#[immutable(draft)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Limits {
    pub connections: Connections,
    #[immutable(default = 65536, range = 1024..=1 << 20)]
    pub body_bytes: usize,
}

impl Options {
    /// Reads the configuration file, and applies the command line's overrides. If the file is
    /// invalid, the error shows each problem under its line.
    pub fn load(&self) -> Result<Config, Box<dyn Error>> {
        let config = match &self.config {
            Some(path) => {
                let name = path.display().to_string();
                let text = fs::read_to_string(path)
                    .map_err(|error| format!("cannot read {name}: {error}"))?;
                report::from_toml(&text)
                    .map_err(|problems| problems.render(&name, &text).to_string())?
            }
            None => Config::default(),
        };
        Ok(config.try_edit(|config| {
            config.port = self.port.unwrap_or(config.port);
            config.limits.connections = self.connections.unwrap_or(config.limits.connections);
        })?)
    }
}

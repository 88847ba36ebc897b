//! `cargo run --manifest-path examples/service/Cargo.toml -- --help`

use std::{error::Error, io, net::Ipv4Addr, process::ExitCode};

use clap::Parser;
use orders::{api, settings::Options, store};
use tokio::net::TcpListener;

async fn serve(options: Options) -> Result<(), Box<dyn Error>> {
    let config = options.load()?;
    let pool = store::open(&config)
        .await
        .map_err(|error| format!("cannot open {}: {error}", config.database.display()))?;
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, config.port))
        .await
        .map_err(|error| format!("cannot listen on port {}: {error}", config.port))?;
    tracing::info!(
        "the API is described at http://{}/openapi.json",
        listener.local_addr()?
    );
    Ok(axum::serve(listener, api::router(&config, pool)).await?)
}

#[tokio::main]
async fn main() -> ExitCode {
    tracing_subscriber::fmt().with_writer(io::stderr).init();
    match serve(Options::parse()).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

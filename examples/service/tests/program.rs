//! The program itself: its command line, its configuration and its socket.

use std::{
    fs,
    io::{BufRead, BufReader, Read, Write},
    net::TcpStream,
    process::{Command, Stdio},
};

use immutable_core::report;
use orders::settings::Config;
use tempfile::TempDir;

fn program(folder: &TempDir, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_orders"));
    command.current_dir(folder).args(arguments);
    command
}

fn error_output(folder: &TempDir, arguments: &[&str]) -> String {
    let output = program(folder, arguments).output().unwrap();
    assert!(!output.status.success());
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn the_sample_file_has_the_defaults() {
    assert_eq!(
        report::from_toml::<Config>(include_str!("../orders.toml")).unwrap(),
        Config::default()
    );
}

#[test]
fn a_bad_configuration_is_shown_under_its_lines() {
    let folder = TempDir::new().unwrap();
    fs::write(
        folder.path().join("bad.toml"),
        "prot = 80\n\n[limits]\nconnections = 0\n",
    )
    .unwrap();
    let shown = error_output(&folder, &["--config", "bad.toml"]);
    for part in [
        "bad.toml:1:1",
        "did you mean `port`?",
        "4 | connections = 0",
        "must be from 1 to 16",
    ] {
        assert!(shown.contains(part), "{shown}");
    }
}

#[test]
fn a_bad_flag_is_named() {
    let shown = error_output(&TempDir::new().unwrap(), &["--connections", "17"]);
    assert!(
        shown.contains("--connections") && shown.contains("1..=16"),
        "{shown}"
    );
}

#[test]
fn it_serves_on_the_loopback_address() {
    let folder = TempDir::new().unwrap();
    let mut child = program(&folder, &["--port", "0"])
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let greeting = BufReader::new(child.stderr.take().unwrap()).lines().next();
    let ask = || {
        let port: u16 = greeting?
            .ok()?
            .split("http://127.0.0.1:")
            .nth(1)?
            .split('/')
            .next()?
            .parse()
            .ok()?;
        let mut stream = TcpStream::connect(("127.0.0.1", port)).ok()?;
        let mut answer = String::new();
        stream
            .write_all(b"GET /openapi.json HTTP/1.0\r\n\r\n")
            .ok()?;
        stream.read_to_string(&mut answer).ok().map(|_| answer)
    };
    let answer = ask();
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(answer.unwrap().contains(r#""title":"Orders""#));
    assert!(folder.path().join("orders.sqlite").exists());
}

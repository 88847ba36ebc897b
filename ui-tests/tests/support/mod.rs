//! Compiles programs against the library, as a crate outside the workspace would.

use std::{fs, path::Path, process::Command};

const DEPENDENCIES: &str = r#"
arbitrary = { version = "1", features = ["derive"] }
borsh = { version = "1", features = ["derive"] }
bytemuck = { version = "1", features = ["derive"] }
clap = { version = "4", default-features = false, features = ["derive", "std"] }
derive_more = { version = "2", features = ["debug", "display", "from", "into"] }
imbl = "7"
semver = "1"
serde = { version = "1", features = ["derive"] }
serde_json = "1"
utoipa = "6"
"#;

/// The errors of each source, as `code: message`. `settings` goes into the dependency on
/// `immutable-core`.
pub fn check(name: &str, settings: &str, sources: &[String]) -> Vec<Vec<String>> {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (folder, core) = (scratch.join(name), workspace.join("immutable-core"));
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(folder.join("src/bin")).unwrap();
    let manifest = format!(
        "[package]\nname = {name:?}\nedition = \"2024\"\n[workspace]\n[dependencies]\n\
         {DEPENDENCIES}immutable-core = {{ path = {core:?}{settings} }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::copy(workspace.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
    for (index, source) in sources.iter().enumerate() {
        fs::write(folder.join(format!("src/bin/case{index}.rs")), source).unwrap();
    }

    let output = Command::new(env!("CARGO"))
        .args([
            "check",
            "--offline",
            "--bins",
            "--keep-going",
            "--message-format=json",
        ])
        .env("CARGO_TARGET_DIR", scratch.join("target"))
        .env("CARGO_INCREMENTAL", "0")
        .current_dir(&folder)
        .output()
        .unwrap();
    let mut errors = vec![Vec::new(); sources.len()];
    let mut is_built = false;
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        let event: serde_json::Value = serde_json::from_str(line).unwrap();
        let (target, message) = (
            event["target"]["name"].as_str().unwrap_or_default(),
            &event["message"],
        );
        is_built |= target == "immutable_core" && event["reason"] == "compiler-artifact";
        if let Some(index) = target.strip_prefix("case").filter(|_| {
            message["level"]
                .as_str()
                .is_some_and(|level| level.starts_with("error"))
        }) {
            let code = message["code"]["code"].as_str().unwrap_or("error");
            errors[index.parse::<usize>().unwrap()]
                .push(format!("{code}: {}", message["message"].as_str().unwrap()));
        }
    }
    assert!(is_built, "{}", String::from_utf8_lossy(&output.stderr));
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success() || !stderr.contains("signal"),
        "{stderr}"
    );
    errors
}

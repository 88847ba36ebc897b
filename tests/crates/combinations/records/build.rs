//! Writes the records that `RECORDS_SEED` and `RECORDS_COUNT` ask for.

use std::{env, fs, path::PathBuf};

use generator::{choose, source};

const DEFAULT_SEED: u64 = 1;
const DEFAULT_COUNT: u64 = 90;

fn main() {
    let seed = setting("RECORDS_SEED", DEFAULT_SEED);
    let count = setting("RECORDS_COUNT", DEFAULT_COUNT) as usize;
    let cases = count.div_ceil(choose::RECORDS_IN_A_CASE);

    let directory = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let write = |name: &str, text: String| fs::write(directory.join(name), text).unwrap();
    for number in 0..cases {
        let case = choose::case(seed, number);
        let heading = format!("// Case {number} of RECORDS_SEED={seed}\n\n");
        write(
            &source::declarations_file(number),
            heading + &source::declarations(&case),
        );
        write(&source::calls_file(number), source::calls(&case));
    }
    write("cases.rs", source::index(seed, cases));
}

fn setting(name: &str, default: u64) -> u64 {
    println!("cargo::rerun-if-env-changed={name}");
    match env::var(name) {
        Ok(text) => text
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number")),
        Err(_) => default,
    }
}

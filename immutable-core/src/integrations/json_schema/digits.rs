//! A range of integers as a pattern, since a schema sees a map's key only as text.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

pub fn pattern(least: Option<i128>, most: Option<i128>) -> String {
    let mut branches = Vec::new();
    if most.is_none_or(|most| most >= 0) {
        branches.extend(naturals(
            least.unwrap_or(0).max(0).unsigned_abs(),
            most.map(i128::unsigned_abs),
        ));
    }
    if least.is_none_or(|least| least < 0) {
        let negatives = naturals(
            most.unwrap_or(-1).min(-1).unsigned_abs(),
            least.map(i128::unsigned_abs),
        );
        branches.extend(negatives.iter().map(|branch| format!("-{branch}")));
    }
    format!("^({})$", branches.join("|"))
}

/// Each branch is a prefix, a range for one digit, and so many free digits.
fn naturals(mut next: u128, most: Option<u128>) -> Vec<String> {
    let width = next.to_string().len();
    let last = most.unwrap_or_else(|| 10_u128.pow(width as u32) - 1);
    let mut branches = Vec::new();
    while next <= last {
        let fits = |free: &u32| {
            next > 0
                && next.is_multiple_of(10_u128.pow(*free))
                && last - next >= 10_u128.pow(*free) - 1
        };
        let free = (1..30).take_while(fits).last().unwrap_or(0);
        let size = 10_u128.pow(free);
        let (prefix, digit) = (next / size / 10, next / size % 10);
        let count = ((last - next + 1) / size).min(10 - digit);
        let prefix = if prefix == 0 {
            String::new()
        } else {
            prefix.to_string()
        };
        branches.push(format!(
            "{prefix}[{digit}-{}]{}",
            digit + count - 1,
            "[0-9]".repeat(free as usize)
        ));
        next += count * size;
    }
    branches.extend(most.is_none().then(|| format!("[1-9][0-9]{{{width},}}")));
    branches
}

//! A regular expression for a range of integers. A schema needs one to constrain the integer keys
//! of a map, because in JSON every key is a string.

use alloc::{
    format,
    string::{String, ToString},
    vec::Vec,
};

/// Matches the integers in `min..=max`. `None` means that there is no bound.
pub fn pattern(min: Option<i128>, max: Option<i128>) -> String {
    let mut branches = Vec::new();
    if max.is_none_or(|max| max >= 0) {
        let smallest = min.unwrap_or(0).max(0).unsigned_abs();
        branches.extend(unsigned_branches(smallest, max.map(i128::unsigned_abs)));
    }
    if min.is_none_or(|min| min < 0) {
        let closest_to_zero = max.unwrap_or(-1).min(-1).unsigned_abs();
        for branch in unsigned_branches(closest_to_zero, min.map(i128::unsigned_abs)) {
            branches.push(format!("-{branch}"));
        }
    }
    format!("^({})$", branches.join("|"))
}

/// Alternatives that together match `min..=max`.
///
/// Each has a fixed prefix, a range for one digit, and then digits that may be anything. For
/// `17..=342` they are `1[7-9]`, `[2-9][0-9]`, `[1-2][0-9][0-9]`, `3[0-3][0-9]` and `34[0-2]`.
fn unsigned_branches(min: u128, max: Option<u128>) -> Vec<String> {
    let width = min.to_string().len();
    // With no upper bound, the loop covers the numbers that are as long as `min`.
    let last = max.unwrap_or_else(|| 10_u128.pow(width as u32) - 1);
    let mut branches = Vec::new();
    let mut next = min;
    while next <= last {
        let free_digits = free_digits(next, last);
        let block_size = 10_u128.pow(free_digits);
        let first_digit = next / block_size % 10;
        let blocks = ((last - next + 1) / block_size).min(10 - first_digit);
        let last_digit = first_digit + blocks - 1;
        let prefix = match next / block_size / 10 {
            0 => String::new(),
            prefix => prefix.to_string(),
        };
        let suffix = "[0-9]".repeat(free_digits as usize);
        branches.push(format!("{prefix}[{first_digit}-{last_digit}]{suffix}"));
        next += blocks * block_size;
    }
    if max.is_none() {
        // Every longer number.
        branches.push(format!("[1-9][0-9]{{{width},}}"));
    }
    branches
}

/// How many trailing zeros of `first` can become any digit without going past `last`.
fn free_digits(first: u128, last: u128) -> u32 {
    let mut count = 0;
    let mut block_size = 10;
    while first > 0 && first.is_multiple_of(block_size) && last - first >= block_size - 1 {
        count += 1;
        block_size *= 10;
    }
    count
}

//! The error for an option that is not in the table.

use super::table::{OPTIONS, Place, SYNONYMS, Spec};

/// `within` is the option or attribute whose list it stands in, if that is not `#[immutable(..)]`.
pub fn unknown(name: &str, specs: &[Spec], place: Place, within: Option<&str>) -> String {
    let names: Vec<&str> = specs.iter().filter(|spec| spec.fits(place)).map(|spec| spec.name).collect();
    let context = within.map(|outer| format!(" in `{outer}(..)`")).unwrap_or_default();
    let all = || names.iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ");
    let fix = match (nearest(name, &names), within) {
        (Some(near), _) => format!("did you mean `{near}`?"),
        (None, Some("frozen")) if OPTIONS.iter().any(|spec| spec.name == name) => {
            format!("write it below, as `#[immutable({name})]`")
        }
        (None, Some("derive")) => format!("it takes {}; put other traits in a plain `#[derive(..)]`", all()),
        (None, Some(_)) => format!("it takes {}", all()),
        (None, None) if name == "vis" || name == "prefix" => {
            format!("it goes inside `get({name} = ..)` or `with({name} = ..)`")
        }
        (None, None) if name == "shared" => "write `#[frozen(shared)]` in place of the derive".to_owned(),
        (None, None) => match nearest(name, &specs.iter().map(|spec| spec.name).collect::<Vec<_>>()) {
            Some(near) if place == Place::Field => format!("did you mean `{near}`, which goes on the struct?"),
            Some(near) => format!("did you mean `{near}`, which goes on a field?"),
            None if place == Place::Field => format!("a field takes {}", all()),
            None => format!("a record takes {}", all()),
        },
    };
    format!("unknown option `{name}`{context}: {fix}")
}

fn nearest<'a>(name: &str, names: &[&'a str]) -> Option<&'a str> {
    if let Some((_, ours)) = SYNONYMS.iter().find(|(theirs, ours)| *theirs == name && names.contains(ours)) {
        return Some(ours);
    }
    if name.len() > 40 {
        return None;
    }
    let name = name.to_lowercase();
    let close = names.iter().map(|&real| (distance(name.as_bytes(), real.to_lowercase().as_bytes()), real));
    let typo = close.filter(|(distance, _)| *distance <= name.len().div_ceil(4).max(name.len() / 3)).min();
    let partial =
        || names.iter().copied().find(|real| name.len() > 2 && (real.starts_with(&name) || name.starts_with(real)));
    typo.map(|(_, real)| real).or_else(partial)
}

/// Edits from `a` to `b`, where swapping two neighbours is one.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect()];
    for i in 0..a.len() {
        let mut row = vec![i + 1];
        for j in 0..b.len() {
            let mut best = (rows[i][j] + usize::from(a[i] != b[j])).min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && a[i] == b[j - 1] && a[i - 1] == b[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

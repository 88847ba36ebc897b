use std::hint::black_box;

use records::{hand, ours};

pub struct Case {
    pub name: &'static str,
    pub ours: fn(u64),
    pub hand: fn(u64),
}

/// One body, over each side's types.
macro_rules! same {
    ($name:literal, $run:expr) => {
        Case {
            name: $name,
            ours: {
                use ours::*;
                $run
            },
            hand: {
                use hand::*;
                $run
            },
        }
    };
}

macro_rules! user {
    () => {
        black_box(User::new(
            1,
            "name".into(),
            true,
            vec![1, 2],
            Some("nick".into()),
        ))
    };
}

fn lines() -> Vec<String> {
    vec!["a line of text".to_owned(); 100]
}

pub const ALL: &[Case] = &[
    same!("new", |rounds| for id in 0..rounds {
        black_box(User::new(
            id,
            black_box(String::new()),
            true,
            black_box(Vec::new()),
            black_box(None),
        ));
    }),
    same!("getters", |rounds| {
        let user = user!();
        for _ in 0..rounds {
            let user = black_box(&user);
            black_box((user.id(), user.name(), user.scores(), user.nick()));
        }
    }),
    same!("with_ methods", |rounds| {
        let mut user = user!();
        for id in 0..rounds {
            user = black_box(user.with_id(id).with_name(black_box(String::new())));
        }
    }),
    same!("map", |rounds| {
        let mut user = user!();
        for _ in 0..rounds {
            user = black_box(user.map_scores(black_box));
        }
    }),
    same!("checked constructor", |rounds| for _ in 0..rounds {
        let Ok(span) = Span::try_new(black_box(1), black_box(9), black_box(String::new())) else {
            return;
        };
        black_box(span);
    }),
    same!("checked with_ method", |rounds| {
        let Ok(mut span) = black_box(Span::try_new(1, 9, "label".into())) else {
            return;
        };
        for _ in 0..rounds {
            let Ok(updated) = span.try_with_start(black_box(2)) else {
                return;
            };
            span = black_box(updated);
        }
    }),
    Case {
        name: "builder, against a struct literal",
        ours: |rounds| {
            make(rounds, |id, name, scores, nick| {
                ours::User::builder()
                    .id(id)
                    .name(name)
                    .active(true)
                    .scores(scores)
                    .maybe_nick(nick)
                    .build()
            })
        },
        hand: |rounds| {
            make(rounds, |id, name, scores, nick| hand::User {
                id,
                name,
                active: true,
                scores,
                nick,
            })
        },
    },
    same!("frozen reads", |rounds| {
        let point = Point::new(1, vec![2]);
        for _ in 0..rounds {
            let point = black_box(&point);
            black_box((point.x, point.tags.len()));
        }
    }),
    Case {
        name: "three with_ calls on 4 KB, against assignment",
        ours: |rounds| {
            let mut large = ours::Large::new(0, 0, 0, String::new(), [0; 512]);
            for n in 0..rounds {
                large = large.with_a(n).with_b(n).with_c(n);
                black_box(&large);
            }
        },
        hand: |rounds| {
            let mut large = hand::Large {
                a: 0,
                b: 0,
                c: 0,
                name: String::new(),
                table: [0; 512],
            };
            for n in 0..rounds {
                (large.a, large.b, large.c) = (n, n, n);
                black_box(&large);
            }
        },
    },
    Case {
        name: "shared clone of 100 lines, against a deep clone",
        ours: |rounds| repeat(rounds, ours::Document::new(0, lines()), Clone::clone),
        hand: |rounds| {
            repeat(
                rounds,
                hand::Document {
                    version: 0,
                    lines: lines(),
                },
                Clone::clone,
            )
        },
    },
    Case {
        name: "shared clone and update, against the same deep",
        ours: |rounds| {
            repeat(rounds, ours::Document::new(0, lines()), |old| {
                old.clone().with_version(1)
            })
        },
        hand: |rounds| {
            repeat(
                rounds,
                hand::Document {
                    version: 0,
                    lines: lines(),
                },
                |old| hand::Document {
                    version: 1,
                    ..old.clone()
                },
            )
        },
    },
];

fn repeat<T>(rounds: u64, value: T, copy: impl Fn(&T) -> T) {
    for _ in 0..rounds {
        black_box(copy(black_box(&value)));
    }
}

/// Calls through a pointer, so that the function is compiled apart from the loop. The record owns
/// no memory, and is forgotten to leave its drop out of the count.
fn make<T>(rounds: u64, function: fn(u64, String, Vec<u32>, Option<String>) -> T) {
    for id in 0..rounds {
        std::mem::forget(black_box(function)(id, String::new(), Vec::new(), None));
    }
}

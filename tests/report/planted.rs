//! A valid document gets a known set of faults, and the report must be exactly that set.
#![allow(dead_code)]

use std::collections::BTreeMap;

use immutable_core::{Immutable, frozen};
use proptest::prelude::*;
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::{in_json, in_toml, seeded};

#[derive(Deserialize)]
struct Root {
    shops: BTreeMap<String, Shop>,
    spare: Option<Item>,
}

#[frozen(shared)]
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[immutable(check = |shop| !shop.items.is_empty() && shop.owner_mail.contains('@'))]
struct Shop {
    #[immutable(normalize(trim), email)]
    owner_mail: String,
    #[immutable(len = 2)]
    items: Vec<Item>,
    delivery: Delivery,
}

#[derive(Immutable, Clone)]
#[immutable(derive(Deserialize))]
#[serde(deny_unknown_fields)]
struct Item {
    #[serde(rename = "SKU", alias = "code")]
    sku: Sku,
    #[immutable(range = 1..)]
    price: u32,
    #[immutable(inner(inner(len = 1..)))]
    tags: Option<Vec<String>>,
}

#[frozen]
#[derive(Clone, Deserialize)]
struct Sku(#[immutable(pattern = "^[A-Z]+$")] String);

#[derive(Immutable, Clone, Deserialize)]
enum Delivery {
    Pickup,
    Gift(Item),
    Post { first: Sku, second: Sku },
}

/// Builds a document from a list of random numbers, and lists each fault that it puts in.
struct Planter {
    dice: std::vec::IntoIter<u8>,
    planted: Vec<String>,
}

impl Planter {
    fn roll(&mut self, sides: u8) -> u8 {
        self.dice.next().unwrap_or(u8::MAX) % sides
    }

    fn plant(&mut self, path: &str, rule: &str) {
        self.planted.push(format!("{path} {rule}"));
    }

    /// Returns `good`, or a value of the wrong type, or `bad`, which fails `rule` at `path`
    /// followed by `suffix`.
    fn leaf(&mut self, path: &str, good: Value, (bad, suffix, rule): (Value, &str, &str)) -> Value {
        match self.roll(12) {
            0 => {
                self.plant(&format!("{path}{suffix}"), rule);
                bad
            }
            1 => {
                self.plant(path, "type");
                json!(true)
            }
            _ => good,
        }
    }

    fn sku(&mut self, path: &str) -> Value {
        self.leaf(path, json!("AB"), (json!("ab"), "", "pattern"))
    }

    /// Adds a required key, or leaves it out. If `key` is an alias, `name` is the real name.
    fn key(
        &mut self,
        map: &mut Map<String, Value>,
        path: &str,
        [key, name]: [&str; 2],
        value: impl FnOnce(&mut Self, &str) -> Value,
    ) {
        if self.roll(10) == 0 {
            self.plant(&format!("{path}.{name}"), "missing");
        } else {
            map.insert(key.to_owned(), value(self, &format!("{path}.{key}")));
        }
    }

    /// Finishes a map, and sometimes adds an unknown key.
    fn finish(&mut self, mut map: Map<String, Value>, path: &str) -> Value {
        if self.roll(10) == 0 {
            self.plant(&format!("{path}.extra"), "unknown");
            map.insert("extra".to_owned(), json!(1));
        }
        map.into()
    }

    fn item(&mut self, path: &str) -> Value {
        let mut map = Map::new();
        let key = if self.roll(2) == 0 { "code" } else { "SKU" };
        self.key(&mut map, path, [key, "SKU"], Self::sku);
        self.key(&mut map, path, ["price"; 2], |this, path| {
            this.leaf(path, json!(5), (json!(0), "", "range"))
        });
        if self.roll(2) == 0 {
            map.insert(
                "tags".to_owned(),
                self.leaf(
                    &format!("{path}.tags"),
                    json!(["a"]),
                    (json!(["a", ""]), "[1]", "len"),
                ),
            );
        }
        self.finish(map, path)
    }

    fn shop(&mut self, path: &str) -> Value {
        let mut map = Map::new();
        self.key(&mut map, path, ["ownerMail"; 2], |this, path| {
            this.leaf(path, json!(" a@b "), (json!("a"), "", "email"))
        });
        self.key(&mut map, path, ["items"; 2], |this, path| {
            match this.roll(10) {
                0 => {
                    this.plant(path, "len");
                    json!([])
                }
                _ => json!([
                    this.item(&format!("{path}[0]")),
                    this.item(&format!("{path}[1]"))
                ]),
            }
        });
        self.key(&mut map, path, ["delivery"; 2], Self::delivery);
        self.finish(map, path)
    }

    fn delivery(&mut self, path: &str) -> Value {
        match self.roll(7) {
            0 => {
                self.plant(path, "type");
                json!("Drone")
            }
            1 | 2 => json!({ "Gift": self.item(&format!("{path}.Gift")) }),
            3 | 4 => json!({ "Post": {
                "first": self.sku(&format!("{path}.Post.first")),
                "second": self.sku(&format!("{path}.Post.second")),
            } }),
            _ => json!("Pickup"),
        }
    }

    fn root(&mut self) -> Value {
        json!({
            "shops": { "a": self.shop("shops.a"), "b.c": self.shop(r#"shops["b.c"]"#) },
            "spare": self.item("spare"),
        })
    }
}

fn sorted(mut problems: Vec<String>) -> Vec<String> {
    problems.sort();
    problems
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn exactly_the_planted_faults_come_back(dice in prop::collection::vec(any::<u8>(), 0..90)) {
        let mut planter = Planter { dice: dice.into_iter(), planted: Vec::new() };
        let document = planter.root();
        let planted = sorted(planter.planted);
        prop_assert_eq!(&sorted(in_json::<Root>(&document.to_string())), &planted, "{}", document);
        let toml = toml::to_string(&document).unwrap();
        prop_assert_eq!(&sorted(in_toml::<Root>(&toml)), &planted, "{}", toml);
    }
}

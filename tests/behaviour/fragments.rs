//! Records that `macro_rules!` writes.

#[test]
fn a_type_fragment_is_treated_as_written() {
    macro_rules! pair {
        (
            $vis:vis $name:ident<$life:lifetime>
            { $field:ident: $ty:ty, $object:ty, $(#[$meta:meta])* }
        ) => {
            record! {
                $(#[$meta])*
                $vis struct $name<$life> {
                    $field: $ty,
                    maybe: Option<$ty>,
                    #[immutable(trust)]
                    object: &$life $object
                }
            }
        };
    }
    pair!(
        pub(crate) Pair<'a> { text: String, dyn ToString + Sync, #[immutable(strip_option, map)] }
    );
    let pair = Pair::new("a".into(), None, &1)
        .with_maybe("b".into())
        .map_text(|text| text + "!");
    let views: (&str, Option<&str>) = (pair.text(), pair.maybe());
    assert_eq!(
        (views, pair.object().to_string()),
        (("a!", Some("b")), "1".to_owned())
    );
}

#[test]
fn an_expression_fragment_keeps_its_grouping() {
    macro_rules! scaled {
        ($sum:expr, $negative:expr, $cast:expr) => {
            record! {
                #[derive(Debug)]
                struct Scaled {
                    #[immutable(range = 0..=$sum * 10)] checked: i32,
                    #[immutable(default = $sum * 10)] left: i32,
                    #[immutable(default = 10 - $sum)] right: i32,
                    #[immutable(default = -$sum)] negated: i32,
                    #[immutable(default = $negative.abs())] method: i32,
                    #[immutable(default = $cast.pow(2))] cast: i32,
                    #[immutable(default = $sum)] alone: i32,
                    #[immutable(default)] array: [u8; $sum * 2],
                }
            }
        };
    }
    scaled!(1 + 2, -4_i32, 3_u8 as i32);
    let scaled = Scaled::try_new(30).unwrap();
    assert_eq!(
        (
            scaled.left(),
            scaled.right(),
            scaled.negated(),
            scaled.method(),
            scaled.cast(),
            scaled.alone()
        ),
        (30, 7, -3, 4, 9, 3)
    );
    assert_eq!(scaled.with_array([1; 6]).array().len(), 6);
    assert_eq!(
        Scaled::try_new(31).unwrap_err().reason(),
        "must be in 0..=(1 + 2) * 10"
    );
}

#[test]
fn checks_and_defaults_come_from_the_caller() {
    macro_rules! checked {
        ($field:ident, $range:expr, $check:expr, $path:path, $default:expr, $vis:literal) => {
            record! {
                #[immutable(check = $check, get(vis = $vis), builder)]
                struct Checked {
                    #[immutable(range = $range, check = $path)] $field: u8,
                    #[immutable(default = $default)] twice: u8,
                    #[immutable(default = twice + $field)] thrice: u8,
                }
            }
        };
    }
    fn is_even(n: &u8) -> bool {
        n.is_multiple_of(2)
    }
    checked!(
        n,
        1..9,
        |record| record.twice < 10,
        is_even,
        n * 2,
        "pub(crate)"
    );
    assert_eq!(Checked::try_new(4).unwrap().thrice(), 12);
    assert!(
        [0, 3, 6]
            .into_iter()
            .all(|n| Checked::builder().n(n).try_build().is_err())
    );
}

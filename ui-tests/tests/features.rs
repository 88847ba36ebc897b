//! When an option needs a feature that is off, the error names the feature.

mod support;

#[test]
fn the_error_names_the_feature() {
    let sources = [
        "#[immutable_core::frozen(shared)] #[derive(Clone)] pub struct Doc(u8);",
        "#[derive(Default)] pub struct Memo<T>(T); #[derive(immutable_core::Immutable)] \
         pub struct Rect(#[immutable(lazy = |_| 1, trust)] Memo<u8>);",
        "#[derive(immutable_core::Immutable)] pub struct Odd(#[immutable(check = |_| Err(1))] u8);",
        "#[derive(immutable_core::Immutable)] #[immutable(derive(Deserialize))] \
         pub struct Port(#[immutable(range = 1..)] u8);",
        "#[derive(immutable_core::Immutable)] \
         pub struct Code(#[immutable(pattern = \"a\")] &'static str);",
        "#[derive(immutable_core::Immutable)] #[immutable(derive(JsonSchema))] \
         pub struct Port(u8);",
    ];
    let sources = sources.map(|source| format!("{source} fn main() {{}}"));
    let errors = support::check("features", ", default-features = false", &sources);
    assert_eq!(
        errors[0],
        ["error: `shared` needs the `alloc` feature of `immutable-core`: turn it on"]
    );
    assert_eq!(
        errors[1],
        ["error: `lazy` needs the `std` feature of `immutable-core`: turn it on"]
    );
    assert!(
        matches!(&errors[2][..], [only] if only.contains("a check must return")),
        "{errors:?}"
    );
    assert_eq!(errors[3], [""; 0]);
    assert_eq!(
        errors[4],
        ["error: `pattern` needs the `regex1` feature of `immutable-core`: turn it on"]
    );
    assert_eq!(
        errors[5],
        ["error: `JsonSchema` needs the `schemars1` feature of `immutable-core`: turn it on"]
    );
}

#[test]
fn an_integration_without_its_feature_gives_one_error_that_names_it() {
    let rows = [
        ("Arbitrary", "arbitrary1", "#[arbitrary(default)]"),
        ("BorshDeserialize", "borsh1", "#[borsh(skip)]"),
        ("FromRow", "sqlx08` or `sqlx09", "#[sqlx(default)]"),
        ("Queryable", "diesel2", "#[diesel(embed)]"),
        ("Parser", "clap4", "#[arg(long)]"),
        ("ToSchema", "utoipa5` or `utoipa6", "#[schema(example = 1)]"),
        (
            "IntoParams",
            "utoipa5` or `utoipa6",
            "#[param(example = 1)]",
        ),
    ];
    let sources = rows.map(|(name, _, attr)| {
        format!(
            "#[immutable_core::frozen] #[derive(Clone)] #[immutable(derive({name}))] \
             pub struct A {{ {attr} a: u8 }} fn main() {{}}"
        )
    });
    for ((name, feature, _), errors) in rows.iter().zip(support::check(
        "integrations",
        ", default-features = false",
        &sources,
    )) {
        assert_eq!(
            errors,
            [format!(
                "error: `{name}` needs the `{feature}` feature of `immutable-core`: turn it on"
            )]
        );
    }
}

#[test]
fn nested_on_an_imbl_collection_advises_removing_it() {
    let fields = [
        "#[immutable(nested)] imbl::Vector<Row>",
        "#[immutable(nested(shared))] Option<imbl::HashMap<u8, Row>>",
    ];
    let sources = fields.map(|field| {
        format!(
            "use immutable_core::Immutable;
             #[derive(Immutable, Clone)] #[immutable(draft)] pub struct Row(u8);
             #[derive(Immutable)] #[immutable(draft)] pub struct Sheet({field});
             fn main() {{}}"
        )
    });
    for errors in support::check("persistent", r#", features = ["imbl7"]"#, &sources) {
        assert_eq!(
            errors,
            [
                "E0277: `nested` would rebuild this imbl collection, which would then share \
                 nothing with its older versions: remove `nested`"
            ]
        );
    }
}

"""The source that each contestant compiles: the same records, in its own notation."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PROJECT: Path = Path(__file__).resolve().parent.parent
NEW: str = 'derive-new = "0.7"'


def ours(*features: str) -> str:
    return f'immutable-core = {{ path = "{(PROJECT / "immutable-core").as_posix()}", features = {list(features)} }}'


OURS: str = ours()


@dataclass(frozen=True)
class FieldType:
    """A field's type, and its getter as a person would write it."""

    spelling: str
    returns: str
    body: str

    @property
    def is_copy(self) -> bool:
        return self.returns == self.spelling


PLAIN: list[FieldType] = [
    FieldType("u64", "u64", "self.{}"),
    FieldType("String", "&str", "&self.{}"),
    FieldType("bool", "bool", "self.{}"),
    FieldType("Vec<u32>", "&[u32]", "&self.{}"),
    FieldType("Option<String>", "Option<&str>", "self.{}.as_deref()"),
]
# A builder takes an `Option` as optional, and its fields are to be required.
REQUIRED: list[FieldType] = [*PLAIN[:4], FieldType("char", "char", "self.{}")]
VARIED: list[FieldType] = [
    FieldType("i16", "i16", "self.{}"),
    FieldType("std::path::PathBuf", "&std::path::Path", "&self.{}"),
    FieldType("Option<f64>", "Option<f64>", "self.{}"),
    FieldType("Box<[u8]>", "&[u8]", "&self.{}"),
    *(
        FieldType(spelling, f"&{spelling}", "&self.{}")
        for spelling in (
            "std::time::Duration",
            "std::collections::BTreeMap<String, Vec<u8>>",
            "std::sync::Arc<str>",
            "(u8, [u16; 4])",
            "std::net::IpAddr",
        )
    ),
    FieldType("Option<Vec<String>>", "Option<&[String]>", "self.{}.as_deref()"),
]

Fields = list[tuple[str, FieldType]]


@dataclass(frozen=True)
class Contestant:
    name: str
    dependencies: list[str]
    record: Callable[[str, Fields], str]
    prelude: str = ""

    def source(self, records: int, fields: int, types: list[FieldType]) -> str:
        named = [(f"field_{index}", types[index % len(types)]) for index in range(fields)]
        return self.prelude + "\n".join(self.record(f"Record{index}", named) for index in range(records))


def struct(head: str, name: str, fields: Fields, attribute: Callable[[FieldType], str] = lambda _: "") -> str:
    body = "".join(f"    {attribute(ty)}{field}: {ty.spelling},\n" for field, ty in fields)
    return f"{head}\npub struct {name} {{\n{body}}}\n"


def derived(head: str) -> Callable[[str, Fields], str]:
    return lambda name, fields: struct(head, name, fields)


def by_hand(name: str, fields: Fields) -> str:
    params = ", ".join(f"{field}: {ty.spelling}" for field, ty in fields)
    methods = [f"pub fn new({params}) -> Self {{ Self {{ {', '.join(field for field, _ in fields)} }} }}"]
    for field, ty in fields:
        methods.append(f"pub fn {field}(&self) -> {ty.returns} {{ {ty.body.format(field)} }}")
        methods.append(f"pub fn with_{field}(mut self, value: {ty.spelling}) -> Self {{ self.{field} = value; self }}")
    return (
        struct("", name, fields) + f"impl {name} {{\n" + "".join(f"    #[inline]\n    {m}\n" for m in methods) + "}\n"
    )


def with_getset(name: str, fields: Fields) -> str:
    head = "#[derive(getset::Getters, getset::CopyGetters, getset::WithSetters, derive_new::new)]"
    return struct(
        head, name, fields, lambda ty: f'#[getset({"get_copy" if ty.is_copy else "get"} = "pub", set_with = "pub")] '
    )


def with_options(name: str, fields: Fields) -> str:
    """Documented fields, `into`, and a default on each `Option`."""

    def attribute(ty: FieldType) -> str:
        return "/// A field.\n    " + (
            "#[immutable(default, strip_option)] " if ty.spelling.startswith("Option") else ""
        )

    return struct("#[derive(immutable_core::Immutable)]\n#[immutable(into)]", name, fields, attribute)


def getters_with_options(name: str, fields: Fields) -> str:
    def attribute(ty: FieldType) -> str:
        if ty.spelling.startswith("Option"):
            return "/// A field.\n    #[new(default)] #[setters(into, strip_option)] "
        return "/// A field.\n    " + ("" if ty.is_copy else "#[new(into)] #[setters(into)] ")

    return struct(GETTERS_HEAD, name, fields, attribute)


def with_checks(name: str, fields: Fields) -> str:
    checks = {"u64": "#[immutable(range = 1..=1024)] ", "String": "#[immutable(len = 1..)] "}
    return struct("#[derive(immutable_core::Immutable)]", name, fields, lambda ty: checks.get(ty.spelling, ""))


GETTERS_HEAD: str = (
    '#[derive(derive_getters::Getters, derive_setters::Setters, derive_new::new)]\n#[setters(prefix = "with_")]'
)
GETTERS_DEPENDENCIES: list[str] = ['derive-getters = "0.5"', 'derive_setters = "0.1"', NEW]

HAND: Contestant = Contestant("hand-written", [], by_hand)
DERIVE: Contestant = Contestant("Immutable", [OURS], derived("#[derive(immutable_core::Immutable)]"))
FROZEN: Contestant = Contestant("frozen", [OURS], derived("#[immutable_core::frozen]"))
ALTERNATIVES: list[Contestant] = [
    Contestant("derive-getters", GETTERS_DEPENDENCIES, derived(GETTERS_HEAD)),
    Contestant(
        "fieldwork",
        ['fieldwork = "0.5"', NEW],
        derived("#[derive(fieldwork::Fieldwork, derive_new::new)]\n#[fieldwork(get, with)]"),
    ),
    Contestant("getset", ['getset = "0.1"', NEW], with_getset),
]
OPTIONS: Contestant = Contestant("Immutable", [OURS], with_options)
GETTERS_WITH_OPTIONS: Contestant = Contestant("derive-getters", GETTERS_DEPENDENCIES, getters_with_options)
CHECKS: Contestant = Contestant("Immutable-checked", [OURS], with_checks)
BUILDER: Contestant = Contestant(
    "Immutable", [OURS], derived("#[derive(immutable_core::Immutable)]\n#[immutable(builder, skip(new, get, with))]")
)
OTHER_BUILDERS: list[Contestant] = [
    Contestant("bon", ['bon = "3"'], derived("#[derive(bon::Builder)]")),
    Contestant("typed-builder", ['typed-builder = "0.23"'], derived("#[derive(typed_builder::TypedBuilder)]")),
]

"""Two encodings of a builder's state, written out as text so that only rustc's work differs."""

from concurrent.futures import ThreadPoolExecutor

from compile_time import commands
from measure import Command, table
from records import OURS, REQUIRED, Contestant, Fields, struct

SUPPORT: str = "immutable_core::__private"


def markers(name: str, fields: Fields) -> str:
    """Both encodings need these, to name the field in their errors."""
    return "".join(
        f"pub trait {name}Set{i}<T>: {SUPPORT}::Take<T> {{}} impl<T> {name}Set{i}<T> for {SUPPORT}::Set<T> {{}}\n"
        f"pub trait {name}Unset{i} {{}} impl {name}Unset{i} for {SUPPORT}::Unset {{}}\n"
        for i in range(len(fields))
    )


def finish(name: str, fields: Fields, state: str, places: list[str]) -> str:
    params = ", ".join(f"S{i}" for i in range(len(fields)))
    bounds = ", ".join(f"S{i}: {name}Set{i}<{ty.spelling}>" for i, (_, ty) in enumerate(fields))
    values = ", ".join(f"{field}: {SUPPORT}::Take::take({place})" for (field, _), place in zip(fields, places))
    return f"impl<{params}> {name}Builder<{state}> {{ pub fn build(self) -> {name} where {bounds} {{ {name} {{ {values} }} }} }}\n"


def flat(name: str, fields: Fields) -> str:
    """A type parameter for each field."""
    params = [f"S{i}" for i in range(len(fields))]
    setters: list[str] = []
    for i, (field, ty) in enumerate(fields):
        after = ", ".join(f"{SUPPORT}::Set<{ty.spelling}>" if j == i else param for j, param in enumerate(params))
        values = ", ".join(f"{SUPPORT}::Slot::fill({SUPPORT}::Unset, value)" if j == i else f"self.{j}" for j in range(len(fields)))
        setters.append(
            f"pub fn {field}(self, value: {ty.spelling}) -> {name}Builder<{after}> where S{i}: {name}Unset{i} {{ {name}Builder({values}) }}\n"
        )
    state = ", ".join(params)
    builder = f"pub struct {name}Builder<{state}>({state});\nimpl<{state}> {name}Builder<{state}> {{ {''.join(setters)} }}\n"
    return struct("", name, fields) + markers(name, fields) + builder + finish(name, fields, state, [f"self.{i}" for i in range(len(fields))])


def balanced(first: int, count: int) -> tuple[str, list[list[int]]]:
    """The tree's type, and the turns to each leaf."""
    if count == 1:
        return f"S{first}", [[]]
    halves = [balanced(first, count // 2), balanced(first + count // 2, count - count // 2)]
    return f"({halves[0][0]}, {halves[1][0]})", [[turn, *path] for turn, (_, paths) in enumerate(halves) for path in paths]


def tree(name: str, fields: Fields) -> str:
    """One parameter, a tree of pairs."""
    state, paths = balanced(0, len(fields))
    setters: list[str] = []
    for i, ((field, ty), path) in enumerate(zip(fields, paths)):
        turns = "".join(f"{SUPPORT}::{'Right' if turn else 'Left'}<" for turn in path) + f"{SUPPORT}::Here" + ">" * len(path)
        setters.append(
            f"pub fn {field}(self, value: {ty.spelling}) -> {name}Builder<S::Filled> "
            f"where S: {SUPPORT}::Slot<{turns}, {ty.spelling}>, S::Leaf: {name}Unset{i} {{ {name}Builder(self.0.fill(value)) }}\n"
        )
    builder = f"pub struct {name}Builder<S>(S);\nimpl<S> {name}Builder<S> {{ {''.join(setters)} }}\n"
    places = ["self.0" + "".join(f".{turn}" for turn in path) for path in paths]
    return struct("", name, fields) + markers(name, fields) + builder + finish(name, fields, state, places)


def encodings() -> None:
    contestants = [Contestant("tree", [OURS], tree), Contestant("flat", [OURS], flat)]
    rows: list[list[str]] = []
    for count, fields in [(50, 10), (10, 50)]:
        with ThreadPoolExecutor(2) as pool:
            counts = list(pool.map(Command.instructions, commands(contestants, "check", count, fields, REQUIRED)))
        rows.append([f"{count} records of {fields} fields", *(f"{count / 1e9:.2f}" for count in counts)])
    table("a builder's state, cargo check, G instructions", ["", "a tree in one parameter", "a parameter for each field"], rows)

"""Two encodings of a builder's state, written out as text so that only rustc's work differs."""

from concurrent.futures import ThreadPoolExecutor

from compile_time import commands
from measure import Command, table
from records import OURS, REQUIRED, Contestant, Fields, struct

SUPPORT: str = "immutable_core::__private"


def markers(name: str, fields: Fields) -> str:
    """Both encodings need these, to name the field in their errors."""
    return "".join(
        f"pub trait {name}Set{i} {{}} impl<T> {name}Set{i} for {SUPPORT}::Set<T> {{}}\n"
        f"pub trait {name}Unset{i} {{}} impl {name}Unset{i} for {SUPPORT}::Unset {{}}\n"
        for i in range(len(fields))
    )


def builder(name: str, fields: Fields, params: str, setters: list[str], state: str, unpack: str, bounds: str) -> str:
    leaves = ", ".join(f"S{i}" for i in range(len(fields)))
    are_set = ", ".join(f"S{i}: {name}Set{i}" for i in range(len(fields)))
    build = f"pub fn build(self) -> {name} where {are_set}, {bounds} {{ {unpack} {name} {{ {', '.join(f for f, _ in fields)} }} }}"
    return (
        f"{struct('', name, fields)}{markers(name, fields)}pub struct {name}Builder<{params}>({params});\n"
        f"impl<{params}> {name}Builder<{params}> {{ {''.join(setters)} }}\n"
        f"impl<{leaves}> {name}Builder<{state}> {{ {build} }}\n"
    )


def flat(name: str, fields: Fields) -> str:
    """A type parameter for each field."""
    params = [f"S{i}" for i in range(len(fields))]
    setters: list[str] = []
    for i, (field, ty) in enumerate(fields):
        after = ", ".join(f"{SUPPORT}::Set<{ty.spelling}>" if j == i else param for j, param in enumerate(params))
        values = ", ".join(f"{SUPPORT}::Fill::<(), _, _, _>::fill((), value)" if j == i else f"self.{j}" for j in range(len(fields)))
        setters.append(
            f"pub fn {field}(self, value: {ty.spelling}) -> {name}Builder<{after}> where S{i}: {name}Unset{i} {{ {name}Builder({values}) }}\n"
        )
    unpack = "".join(f"let {field} = self.{i}.unpack();" for i, (field, _) in enumerate(fields))
    bounds = ", ".join(f"S{i}: {SUPPORT}::Unpack<{ty.spelling}>" for i, (_, ty) in enumerate(fields))
    return builder(name, fields, ", ".join(params), setters, ", ".join(params), unpack, bounds)


def branches(leaves: list[str]) -> list[list[str]]:
    size = -(-len(leaves) // 4)
    return [leaves[start : start + size] for start in range(0, len(leaves), size)]


def nest(leaves: list[str]) -> str:
    return leaves[0] if len(leaves) == 1 else f"({', '.join(nest(branch) for branch in branches(leaves))})"


def path(leaves: list[str], leaf: str) -> str:
    if len(leaves) == 1:
        return "()"
    position, branch = next((position, branch) for position, branch in enumerate(branches(leaves)) if leaf in branch)
    return f"{SUPPORT}::At{position}<{path(branch, leaf)}>"


def tree(name: str, fields: Fields) -> str:
    """One parameter, a tree of tuples."""
    names = [field for field, _ in fields]
    setters = [
        f"pub fn {field}<L: {name}Unset{i}, N>(self, value: {ty.spelling}) -> {name}Builder<N> "
        f"where S: {SUPPORT}::Fill<{path(names, field)}, {ty.spelling}, L, N> {{ {name}Builder(S::fill(self.0, value)) }}\n"
        for i, (field, ty) in enumerate(fields)
    ]
    state = nest([f"S{i}" for i in range(len(fields))])
    bounds = f"{state}: {SUPPORT}::Unpack<{nest([ty.spelling for _, ty in fields])}>"
    return builder(name, fields, "S", setters, state, f"let {nest(names)} = {SUPPORT}::Unpack::unpack(self.0);", bounds)


def encodings() -> None:
    contestants = [Contestant("tree", [OURS], tree), Contestant("flat", [OURS], flat)]
    rows: list[list[str]] = []
    for count, fields in [(50, 10), (10, 50)]:
        with ThreadPoolExecutor(2) as pool:
            counts = list(pool.map(Command.instructions, commands(contestants, "check", count, fields, REQUIRED)))
        rows.append([f"{count} records of {fields} fields", *(f"{count / 1e9:.2f}" for count in counts)])
    table("a builder's state, cargo check, G instructions", ["", "a tree in one parameter", "a parameter for each field"], rows)

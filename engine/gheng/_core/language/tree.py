"""The expression tree that every pass over a formula shares."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields, replace

from gheng._core.errors import Place
from gheng._core.language.formula import Span


@dataclass(eq=False, repr=False)
class _Part:
    """Never changed. It is not frozen, since frozen classes are slow to define and to fill."""

    span: Span | None = field(default=None, compare=False, kw_only=True)

    @property
    def place(self) -> Place | None:
        """Where it stands in its file, unless a program made it."""
        return self.span and self.span.place

    def __repr__(self) -> str:
        shown = (repr(getattr(self, each.name)) for each in fields(self) if each.compare)
        return f"{type(self).__name__}({', '.join(shown)})"


@dataclass(unsafe_hash=True, repr=False)
class Number(_Part):
    """A number, with the unit in its brackets and its text as it was typed."""

    value: float
    unit: str = ""
    text: str = field(default="", compare=False)


@dataclass(unsafe_hash=True, repr=False)
class Key(_Part):
    """A notation key."""

    key: str


@dataclass(unsafe_hash=True, repr=False)
class Name(_Part):
    """An input, a node or the year."""

    name: str


@dataclass(unsafe_hash=True, repr=False)
class Is(_Part):
    """A choice input, or an axis, holds this word."""

    name: str
    word: str


@dataclass(unsafe_hash=True, repr=False)
class Apply(_Part):
    """One of `operators.OPERATORS`. `neg` is the minus sign before one operand, and `select` is `x[axis=member]`."""

    op: str
    args: tuple["Expr", ...]
    axis: str = ""  # along which it works, if not cell by cell
    member: str = ""
    onto: tuple[str, ...] = ()  # the axes of the groups that it makes
    names: tuple[str, ...] | None = field(default=None, init=False, compare=False)  # kept by `names_in`


Expr = Number | Key | Name | Is | Apply


def summed(expr: Expr, axes: Iterable[str]) -> Expr:
    """The sum over these axes, the first one innermost."""
    for axis in axes:
        expr = Apply("sum", (expr,), axis)
    return expr


def selected(expr: Expr, axis: str, member: str) -> Apply:
    return Apply("select", (expr,), axis, member)


def scaled(expr: Expr, times: float, per: float = 1.0) -> Expr:
    if times != 1:
        expr = Apply("*", (expr, Number(times)))
    return expr if per == 1 else Apply("/", (expr, Number(per)))


def children(expr: Expr) -> tuple[Expr, ...]:
    return expr.args if isinstance(expr, Apply) else ()


def walk(expr: Expr) -> list[Expr]:
    """Every part of the expression, left to right."""
    parts, stack = [], [expr]
    while stack:
        parts.append(part := stack.pop())
        if isinstance(part, Apply):
            stack += part.args[::-1]
    return parts


def names_in(expr: Expr) -> tuple[str, ...]:
    if not isinstance(expr, Apply):
        return (expr.name,) if isinstance(expr, (Name, Is)) else ()
    if expr.names is None:
        expr.names = tuple({part.name: None for part in walk(expr) if isinstance(part, (Name, Is))})
    return expr.names


def renamed_in(expr: Expr, names: Mapping[str, str]) -> Expr:
    match expr:
        case Name(name) | Is(name) if name in names:
            return replace(expr, name=names[name])
        case Apply(_, args):
            return replace(expr, args=tuple(renamed_in(arg, names) for arg in args))
    return expr


def is_nothing(expr: Expr) -> bool:
    """A key or a bare zero, which fits any unit and any axes."""
    return isinstance(expr, Key) or (isinstance(expr, Number) and expr.value == 0 and not expr.unit)

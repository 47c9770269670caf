"""How the unit of an operation follows from those of its operands. A unit of None fits any."""

import math
from collections.abc import Callable, Sequence
from typing import Protocol

from gheng._core.errors import fault
from gheng._core.language.tree import Apply, Expr, Number
from gheng._core.language.units import ONE, Unit, parse_unit

_PERCENT = parse_unit("%")
_REGRESSION = "if this is a regression, state the units that it was fitted in, under fitted_in"


class Operands(Protocol):
    def unit_of(self, expr: Expr) -> Unit | None: ...

    def require_test(self, expr: Expr) -> None: ...


UnitRule = Callable[[Apply, Operands], Unit | None]


def of_terms(expr: Apply, operands: Operands) -> Unit | None:
    return _common(f"the terms of {expr.op}", expr.args, operands)


def of_sides(expr: Apply, operands: Operands) -> Unit | None:
    return _common(f"the sides of {expr.op}", expr.args, operands)


def of_branches(expr: Apply, operands: Operands) -> Unit | None:
    operands.require_test(expr.args[0])
    return _common(f"the branches of {expr.op}", expr.args[1:], operands)


def of_tests(expr: Apply, operands: Operands) -> None:
    for arg in expr.args:
        operands.require_test(arg)


def pure(expr: Apply, operands: Operands) -> Unit | None:
    return _pure(f"the value in {expr.op}", expr.args[0], operands)


def of_product(expr: Apply, operands: Operands) -> Unit | None:
    left, right = expr.args
    first, second = operands.unit_of(left), operands.unit_of(right)
    if expr.op == "/" and isinstance(right, Number) and second == _PERCENT and right.value != 100:
        help = "the right one is 100 [%]; make any other percentage an input"
        raise fault("wrong-conversion", f"dividing by {right.text} [%] is a wrong conversion", right.place, help)
    if isinstance(right, Number) and right.unit:
        _refuse_wrong_pair(expr.op, left, right)
    if first is None or second is None:
        return None
    return first.times(second) if expr.op == "*" else first.per(second)


def of_power(expr: Apply, operands: Operands) -> Unit | None:
    base, exponent = expr.args
    _pure("an exponent", exponent, operands)
    match exponent:
        case Number(value):
            return _raised(base, value, operands)
        case Apply("neg", (Number(value),)):
            return _raised(base, -value, operands)
    return _pure("a base under a computed exponent", base, operands)


def of_root(expr: Apply, operands: Operands) -> Unit | None:
    return _raised(expr.args[0], 0.5, operands)


def of_literal(number: Number) -> Unit:
    unit = parse_unit(number.unit or "1")
    converts = len(unit.terms) > 1 and any(power < 0 for _, power in unit.terms) and not unit.quantity
    converts = converts or (not unit.terms and "/" in number.unit and not unit.same(ONE))
    if converts and not math.isclose(number.value * unit.scale, 1, rel_tol=1e-9):
        right = f"{_short(unit.power(-1).scale)} [{number.unit}]"
        raise fault(
            "wrong-conversion", f"{number.text} [{number.unit}] is a wrong conversion", help=f"the right one is {right}"
        )
    return unit


def remedy(found: Unit, wanted: Unit) -> str:
    lacking = wanted.per(found)
    if lacking.quantity:
        return f"a factor in [{lacking}] is missing"
    if lacking.scale > 1:
        return f"the factor '/ {_short(lacking.scale)} [{found.per(wanted)}]' is missing"
    return f"the factor '* {_short(lacking.power(-1).scale)} [{lacking}]' is missing"


def _short(number: float) -> str:
    return f"{number:.6g}".replace("e+0", "e").replace("e+", "e").replace("e-0", "e-")


def _common(what: str, args: Sequence[Expr], operands: Operands) -> Unit | None:
    known = [(arg, unit) for arg in args if (unit := operands.unit_of(arg)) is not None]
    first = known[0][1] if known else None
    for arg, other in known[1:]:
        if first is not None and not other.same(first):
            help = f"to bring {other} to {first}, {remedy(other, first)}"
            if any(isinstance(each, Number) and not each.unit for each in args):
                help += "; a number takes its unit in brackets, as in 100 [%]"
            raise fault("unit-mismatch", f"{what} have different units: {first} and {other}", arg.place, help)
    return first


def _refuse_wrong_pair(op: str, left: Expr, right: Number) -> None:
    """A conversion may be written as two literals, as in `x * 1 [Gg] / 1e6 [kg]`."""
    before, other = "*", left
    if isinstance(left, Apply) and left.op in ("*", "/"):
        before, other = left.op, left.args[-1]
    if before == op or not isinstance(other, Number) or not other.unit:
        return
    above, below = (other, right) if op == "/" else (right, other)
    ratio = parse_unit(above.unit).per(parse_unit(below.unit))
    converts = not ratio.quantity and not ratio.same(ONE) and parse_unit(above.unit).quantity
    if converts and not math.isclose(above.value * ratio.scale, below.value, rel_tol=1e-9):
        help = f"the right one is {above.text} [{above.unit}] / {_short(above.value * ratio.scale)} [{below.unit}]"
        message = f"{above.text} [{above.unit}] / {below.text} [{below.unit}] is a wrong conversion"
        raise fault("wrong-conversion", message, below.place, help)


def _raised(base: Expr, exponent: float, operands: Operands) -> Unit | None:
    unit = operands.unit_of(base)
    return unit if unit is None or unit.same(ONE) else unit.power(exponent)


def _pure(what: str, arg: Expr, operands: Operands) -> Unit | None:
    unit = operands.unit_of(arg)
    if unit is not None and not unit.same(ONE):
        raise fault("unit-mismatch", f"{what} must be a pure number, but is in {unit}", arg.place, _REGRESSION)
    return None if unit is None else ONE

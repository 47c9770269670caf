"""A rate times its weight, in a form that holds also where the weight is zero.

A field whose harvest failed has emissions and no tonnes, so it has no rate. The rate's formula divides by the weight,
though, and that division is left out in place of being multiplied back.
"""

from collections.abc import Callable

from gheng._core.bind.binding import Binding
from gheng._core.language.operators import OPERATORS
from gheng._core.language.tree import Apply, Expr, Name, Number, names_in

Naming = Callable[[str, str, Expr], Name]  # makes a node of a rate times a weight, given both and the formula


class Weighting:
    def __init__(self, binding: Binding, node_for: Naming) -> None:
        self._binding, self._node_for = binding, node_for
        self._known: dict[tuple[str, str], Name | None] = {}

    def product(self, rate: str, weight: str) -> Name:
        return self._of_name(rate, weight) or self._node_for(rate, weight, _times(Name(rate), weight))

    def _of_name(self, rate: str, weight: str) -> Name | None:
        """Where there is a weight, the rate itself counts, with its overrides and its uncertainty."""
        if (rate, weight) not in self._known:
            formula, found = self._binding.graph.formulas.get(rate), None
            if formula and (undivided := self._by_factor(formula, weight) or self._undivided(formula, weight)):
                is_zero = Apply("==", (Name(weight), Number(0)))
                found = self._node_for(rate, weight, Apply("where", (is_zero, undivided, _times(Name(rate), weight))))
            self._known[rate, weight] = found
        return self._known[rate, weight]

    def _by_factor(self, formula: Expr, weight: str) -> Expr | None:
        """The weight may itself be a multiple of what the formula divides by."""
        if (product := self._binding.graph.formulas.get(weight)) is None:
            return None
        for factor in names_in(product):
            if self._binding.shapes[factor].amount and (undivided := self._undivided(formula, factor)):
                return _replacing(product, factor, undivided)
        return None

    def _undivided(self, expr: Expr, weight: str) -> Expr | None:
        """The expression times the weight, or None if it does not divide by the weight."""
        match expr:
            case Name(name) if name in self._binding.needs and not self._binding.shapes[name].amount:
                return self._of_name(name, weight)
            case Apply("/", (above, Name(name))) if name == weight:
                return above
            case Apply("/", (above, below)) if rest := _replacing(below, weight, Number(1)):
                return Apply("/", (above, rest), span=expr.span)
            case Apply("where", (test, yes, no)) if names_in(test) == (weight,):  # a guard against this very division
                return self._undivided(yes, weight) or self._undivided(no, weight)
            case Apply(op, args, axis) if axis not in self._binding.shapes[weight].axes:
                for linear in OPERATORS[op].linear_in:
                    found = {at: self._undivided(args[at], weight) for at in linear}
                    if any(found.values()):
                        new = (found[at] or _times(arg, weight) if at in found else arg for at, arg in enumerate(args))
                        return Apply(op, tuple(new), axis, expr.member, span=expr.span)
        return None


def _times(expr: Expr, weight: str) -> Expr:
    return Apply("*", (expr, Name(weight)))


def _replacing(product: Expr, factor: str, other: Expr) -> Expr | None:
    """The product with another in the place of this factor, or None if that is none of its factors."""
    match product:
        case Name(name) if name == factor:
            return other
        case Apply("*" | "/" as op, (left, right)) if found := _replacing(left, factor, other):
            return Apply(op, (found, right), span=product.span)
        case Apply("*", (left, right)) if found := _replacing(right, factor, other):
            return Apply("*", (left, found), span=product.span)
    return None

"""The parser from a formula's text to its tree."""

import math
import re
from typing import NoReturn

from gheng._core import limits
from gheng._core.errors import GhengError, counted, fault, suggest
from gheng._core.language.formula import Formula, Span
from gheng._core.language.operators import FUNCTIONS, INFIX, OPERATORS
from gheng._core.language.references import parse_selection
from gheng._core.language.tree import Apply, Expr, Is, Key, Name, Number, children
from gheng._core.states import KEYS

_TOKEN = re.compile(
    r"""(?P<number>(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)
      |(?P<name>[A-Za-z_][A-Za-z0-9_]*)
      |(?P<word>"[^"]*"|'[^']*')
      |(?P<bracket>\[[^][]*\])
      |(?P<sign>\*\*|[<>=!]=|\S)""",
    re.VERBOSE,
)
_HINTS = {
    "**": "write a power with ^",
    "=": "compare with ==",
    "%": "a unit goes in brackets after its number, as in 100 [%]",
    ",": "write a decimal with a point",
    "[": "close the bracket with ]",
}
RESERVED = frozenset({"and", "or", "not"})


def parse_formula(formula: Formula) -> Expr:
    if len(formula.text) > limits.FORMULA_LENGTH:
        message = f"the formula is over {limits.FORMULA_LENGTH} characters"
        raise fault("over-limit", message, formula.place, "split it into several nodes")
    parser = _Parser(formula)
    expr = parser.expression(0, 0)
    parser.expect("")
    if len(formula.text) > limits.FORMULA_DEPTH and _depth_of(expr) > limits.FORMULA_DEPTH:
        raise _too_deep(formula)
    return expr


def _depth_of(expr: Expr) -> int:
    depth, level = 0, [expr]
    while level:
        depth, level = depth + 1, [child for part in level for child in children(part)]
    return depth


def _too_deep(formula: Formula) -> GhengError:
    message = f"the formula is over {limits.FORMULA_DEPTH} operations deep"
    return fault("over-limit", message, formula.place, "split it into several nodes")


class _Parser:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.tokens = _TOKEN.finditer(formula.text)
        self.kind: str | None = None  # this, the text and the start are those of the next token
        self.text, self.start, self.read_to = "", 0, 0
        self.advance()

    def advance(self) -> str:
        """Returns the text that it passes."""
        passed, self.read_to = self.text, self.start + len(self.text)
        if token := next(self.tokens, None):
            self.kind, self.text, self.start = token.lastgroup, token[0], token.start()
        else:
            self.kind, self.text, self.start = "end", "", len(self.formula.text)
        return passed

    def since(self, start: int) -> Span:
        return Span(self.formula, start, self.read_to)

    def take(self, text: str) -> bool:
        found = self.text == text
        if found:
            self.advance()
        return found

    def expect(self, text: str) -> None:
        if not self.take(text):
            self.refuse(f"an operator or {text} belongs here" if text else "an operator such as * belongs here")

    def refuse(self, help: str) -> NoReturn:
        if self.kind == "end":
            raise fault("bad-formula", "the formula ends too early", self.since(self.read_to - 1).place, help)
        start, text = self.start, self.advance()
        before = " ".join(self.formula.text[:start].split())[-30:]
        where = f"after '{before}'" if before else "at its start"
        raise fault(
            "bad-formula", f"the formula cannot have {text} {where}", self.since(start).place, _HINTS.get(text, help)
        )

    def expression(self, weakest: int, depth: int) -> Expr:
        if depth > limits.FORMULA_DEPTH:
            raise _too_deep(self.formula)
        start = self.start
        left = self.operand(depth + 1)
        while (op := self.text) in INFIX and (strength := OPERATORS[op].strength) > weakest:
            self.advance()
            if self.kind == "word" and op in ("==", "!=") and isinstance(left, Name):
                test = Is(left.name, self.advance()[1:-1], span=self.since(start))
                left = test if op == "==" else Apply("not", (test,), span=test.span)
            else:
                # A power groups from the right.
                right = self.expression(strength - 1 if op == "^" else strength, depth + 1)
                left = Apply(op, (left, right), span=self.since(start))
        return left

    def operand(self, depth: int) -> Expr:
        start = self.start
        if self.text in ("+", "-", "not"):
            if self.take("+"):
                return self.expression(OPERATORS["neg"].strength, depth)
            op = "neg" if self.advance() == "-" else "not"
            return Apply(op, (self.expression(OPERATORS[op].strength, depth),), span=self.since(start))
        expr = self.atom(depth)
        while self.kind == "bracket":
            opened, bracket = self.start, self.advance()
            try:
                selection = parse_selection(bracket[1:-1])
            except GhengError as error:
                raise error.placed(self.since(opened).place) from None
            for axis, member in selection.items():
                expr = Apply("select", (expr,), axis, member, span=self.since(start))
        return expr

    def atom(self, depth: int) -> Expr:
        kind, text, start = self.kind, self.text, self.start
        if kind == "name" and text not in RESERVED:
            name = Name(self.advance(), span=self.since(start))
            return self.call(name, start, depth) if self.text == "(" else name
        if self.take("("):
            inner = self.expression(0, depth)
            self.expect(")")
            return inner
        if kind == "number":
            return self.number()
        if kind == "word" and text[1:-1] in KEYS:
            return Key(self.advance()[1:-1], span=self.since(start))
        if kind == "word":
            self.refuse('a word in quotes is a notation key, or is compared as in choice == "word"')
        self.refuse("a name, a number or ( belongs here")

    def number(self) -> Number:
        start, text = self.start, self.advance()
        if self.text == "," and (comma := re.match(r",[0-9]+", self.formula.text[self.read_to :])):
            help = "write a decimal with a point, or put a space after the comma between two numbers"
            raise fault("bad-formula", f"{text}{comma[0]} looks like a decimal comma", self.since(start).place, help)
        if not math.isfinite(float(text)):
            raise fault("bad-formula", f"{text} is too large a number", self.since(start).place)
        unit = self.advance()[1:-1] if self.kind == "bracket" else ""
        return Number(float(text), " ".join(unit.split()), text, span=self.since(start))

    def call(self, function: Name, start: int, depth: int) -> Apply:
        name = function.name
        self.expect("(")
        if name not in FUNCTIONS:
            known = f"a formula is arithmetic, not program code; its functions are {', '.join(FUNCTIONS)}"
            help = (
                "the natural logarithm is ln, and the decimal one log10"
                if name == "log"
                else suggest(name, FUNCTIONS, known)
            )
            raise fault("unknown-name", f"there is no function {name}", function.place, help)
        args = [self.expression(0, depth)]
        while self.take(","):
            args.append(self.expression(0, depth))
        self.expect(")")
        operator, span = OPERATORS[name], self.since(start)
        if operator.takes_axis:
            if len(args) != 2 or not isinstance(args[1], Name):
                raise fault("bad-formula", f"{name} takes a value and an axis", span.place, f"write {name}(x, axis)")
            return Apply(name, (args[0],), args[1].name, span=span)
        fewest, most = operator.arity
        if not fewest <= len(args) <= most:
            raise fault("bad-formula", f"{name} takes {counted(fewest, 'value')}, but has {len(args)}", span.place)
        call = Apply(name, tuple(args), "year" if operator.window else "", span=span)
        if operator.window:
            operator.window(call)  # which refuses a count that is no number of years
        return call

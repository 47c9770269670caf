"""Parses a method's formulas, and checks the names in them."""

from gheng._core.errors import Log, fault, listed, suggest
from gheng._core.language.formula import Formula
from gheng._core.language.parser import parse_formula
from gheng._core.language.tree import Apply, Expr, Is, Key, Name, Number, names_in, walk
from gheng._core.read.definitions import Check, Method, Node
from gheng._core.read.yaml import NUMBER
from gheng._core.states import KEYS


def formula_of(entry: Node | Check, method: Method, log: Log) -> Expr:
    """A node that does not apply everywhere is `where(applies_if, formula, otherwise)`."""
    expr = parse_in(method, entry.formula)
    if isinstance(entry, Node) and (entry.applies_if or entry.otherwise):
        if not (entry.applies_if and entry.otherwise):
            help = "write a test under applies_if, and what holds elsewhere under otherwise, such as 0 or NA"
            place = entry.lines.at("applies_if" if entry.applies_if else "otherwise")
            raise fault("bad-definition", f"{entry.name} needs both applies_if and otherwise, or neither", place, help)
        expr = Apply("where", (parse_in(method, entry.applies_if), expr, _otherwise(entry)))
    used = values_in(expr, method)
    if entry.inputs is not None and sorted(used) != sorted(entry.inputs):
        faults = [f"{word} is not listed" for word in used if word not in entry.inputs]
        faults += [f"{word} is not an input of the formula" for word in entry.inputs if word not in used]
        message = f"the inputs of {entry.name} do not match its formula: {listed(faults) or 'a name is repeated'}"
        log.error("inputs-mismatch", message, entry.lines.at("inputs"), f"write inputs: [{', '.join(used)}]")
    return expr


def values_in(expr: Expr, method: Method) -> tuple[str, ...]:
    """The inputs and nodes that it uses, as against the axes."""
    return tuple([name for name in names_in(expr) if name != "year" and name not in method.dimensions])


def parse_in(method: Method, formula: Formula) -> Expr:
    expr = parse_formula(formula)
    for part in walk(expr):
        if isinstance(part, (Name, Is)):
            _require_known(part, method)
        elif isinstance(part, Apply) and part.member:
            _require_member(part, method)
    return expr


def _require_known(part: Name | Is, method: Method) -> None:
    name = part.name
    if name in method.inputs or name in method.nodes or name in (*method.dimensions, *method.broken, "year"):
        return
    is_word = any(name in item.choices for item in method.inputs.values())
    is_member = any(name in dimension.members for dimension in method.dimensions.values())
    help = suggest(name, [*method.inputs, *method.nodes], "declare it under inputs")
    help = f'write a word in quotes: "{name}"' if is_word or is_member else help
    raise fault("unknown-name", f"the formula uses {name}, which is no input or node", part.place, help)


def _require_member(part: Apply, method: Method) -> None:
    if part.axis == "year" and not (part.member.isascii() and part.member.isdigit()):
        raise fault("bad-years", f"'{part.member}' is not one year", part.place)
    dimension = method.dimensions.get(part.axis)
    if dimension and part.member not in dimension.members:
        raise fault(
            "unknown-member",
            f"{part.axis} has no member {part.member}",
            part.place,
            suggest(part.member, dimension.members),
        )


def _otherwise(node: Node) -> Expr:
    if node.otherwise in KEYS:
        return Key(node.otherwise)
    if not NUMBER.fullmatch(node.otherwise) or abs(float(node.otherwise)) == float("inf"):
        help = (
            f"give a number in {node.unit}, or one of the keys {', '.join(KEYS)}; for a formula, use where(test, a, b)"
        )
        raise fault("bad-definition", f"otherwise cannot be '{node.otherwise}'", node.lines.at("otherwise"), help)
    return Number(float(node.otherwise), text=node.otherwise)

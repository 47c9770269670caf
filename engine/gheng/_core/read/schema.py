"""Validation against the JSON Schemas that editors use too.

Importing jsonschema takes about as long as a whole run, so `fits` first walks the same schema, and jsonschema is called
only to find what is wrong with a file that does not fit.
"""

import json
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from gheng._core.errors import Log, Place, Problem, listed, suggest
from gheng._core.read.files import BUNDLED
from gheng._core.read.yaml import Map, Numeral, Seq

Schema = dict[str, Any]

_TYPES = {Map: "object", Seq: "array", str: "string", Numeral: "number", bool: "boolean", type(None): "null"}
_IN_WORDS = {"object": "keys and values", "array": "a list", "string": "text", "number": "a number"}
_IN_WORDS |= {"boolean": "true or false", "null": "empty"}


@cache
def load_schema(kind: str) -> Schema:
    schema: Schema = json.loads((BUNDLED / "schemas" / f"{kind}.json").read_bytes())
    return schema


def fits(value: Any, schema: Schema, root: Schema) -> bool:
    if "$ref" in schema and not fits(value, root["$defs"][schema["$ref"].rpartition("/")[2]], root):
        return False
    kind = _TYPES[type(value)]
    if kind not in schema.get("type", kind) or (
        "enum" in schema and (kind == "boolean" or value not in schema["enum"])
    ):
        return False
    if kind == "object":
        return _keys_fit(value, schema, root)
    if kind == "array":
        items = schema.get("items")
        others = [item for item in value if type(item) is not str] if items and _takes_any_text(items) else value
        return len(value) >= schema.get("minItems", 0) and (not items or all(fits(v, items, root) for v in others))
    return True


def _takes_any_text(schema: Schema) -> bool:
    return "string" in schema.get("type", ()) and "enum" not in schema and "$ref" not in schema


def _keys_fit(value: Map, schema: Schema, root: Schema) -> bool:
    known, other = schema.get("properties", {}), schema.get("additionalProperties", True)
    for key, item in value.items():
        rule = known.get(key, other)
        if rule is False:
            return False
        if not (rule is True or (type(item) is str and _takes_any_text(rule)) or fits(item, rule, root)):
            return False
    if "propertyNames" in schema and not all(map(re.compile(schema["propertyNames"]["pattern"]).search, value)):
        return False
    return all(map(value.__contains__, schema.get("required", ())))


def validate(document: Map, kind: str, log: Log) -> list[tuple[Any, ...]]:
    """Log each misfit, and return the paths to them."""
    schema = load_schema(kind)
    if fits(document, schema, schema):
        return []
    from jsonschema import Draft202012Validator

    paths, problems = [], []
    for error in Draft202012Validator(schema).iter_errors(document):
        path = tuple(error.absolute_path)
        for key, problem in _explain(error, path, _place_of(document, path)):
            problems.append(problem)
            paths.append(path + key)
    # jsonschema's own order changes from run to run.
    log.add(*sorted(problems, key=lambda problem: (problem.place.line if problem.place else 0, problem.message)))
    return paths


def _place_of(item: Any, path: tuple[Any, ...]) -> Place:
    place: Place = item.place
    for step in path:
        place, item = item.at(step), item[step]
    return place


def _explain(error: Any, path: tuple[Any, ...], place: Place) -> Iterator[tuple[tuple[str, ...], Problem]]:
    item, rule = error.instance, error.validator_value
    name = next((step for step in reversed(path) if isinstance(step, str)), "this file")
    known = error.schema.get("properties", {})
    strays = [key for key in item if key not in known] if isinstance(item, Map) and known else []
    # Many keys that belong elsewhere have one cause.
    misplaced = len(strays) > 2 or (len(strays) == len(item) > 1 if strays else False)
    match error.validator:
        case "additionalProperties" if misplaced:
            help = f"look at its indentation and at the heading above it; it may have {listed(list(known), 12)}"
            problem = Problem("bad-key", f"{name} cannot have the keys {listed(strays)}", item.at(strays[0]), help)
            yield from (((key,), problem) for key in strays)
        case "required" if misplaced:
            pass
        case "additionalProperties":
            for key in (key for key in item if key not in known):
                help = suggest(key, known, f"look at its indentation, or choose from {listed(list(known), 12)}")
                yield (key,), Problem("bad-key", f"{name} cannot have the key {key}", item.at(key), help)
        case "required":
            misspelt = [suggest(key, known) for key in item if key not in known]
            for key in (key for key in rule if key not in item and f"did you mean {key}?" not in misspelt):
                yield (), Problem("bad-key", f"{name} needs the key {key}", place, known[key].get("description", ""))
        case "pattern":
            help = "use letters, digits and _, and start with a letter"
            yield (item,), Problem("bad-key", f"'{item}' cannot be a name", place, help)
        case "enum":
            yield (), Problem("bad-key", f"{name} cannot be {item}", place, suggest(str(item), map(str, rule)))
        case "minItems":
            yield (), Problem("bad-key", f"{name} is an empty list", place)
        case _:
            types = [rule] if isinstance(rule, str) else rule
            wanted = " or ".join(_IN_WORDS[kind] for kind in types if kind != "null")
            found = str(item) if isinstance(item, str | float) else _IN_WORDS[_TYPES[type(item)]]
            if name == "value" and (owners := [step for step in path[:-1] if isinstance(step, str)]):
                name = f"the value of {owners[-1]}" if len(owners) > 1 else f"a value under {owners[0]}"
            yield (
                (),
                Problem("bad-key", f"{name} must be {wanted}, not {found}", place, error.schema.get("description", "")),
            )

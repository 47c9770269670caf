"""YAML as people type it, with the line of every item.

Built on the parser's events: PyYAML's own loaders read NO as false and 010 as eight, and let a repeated key win.
"""

import re
from collections.abc import Iterator, Mapping
from typing import Any, Self

import yaml
from yaml import AliasEvent, MappingEndEvent, MappingStartEvent, ScalarEvent, SequenceEndEvent

from gheng._core import limits
from gheng._core.errors import Lines, Log, Place, Source, fault

NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"": None, "~": None, "null": None, "true": True, "True": True, "TRUE": True}
_WORDS |= {"false": False, "False": False, "FALSE": False}
_KEY_AND_VALUE = r"(?!https?:|doi:)[a-z_]+:\S"
_YEARS = r"(19|20)[0-9][0-9],(19|20)[0-9][0-9]"


class Numeral(float):
    """A number that `str()` gives back as it was typed."""

    text: str

    def __new__(cls, text: str) -> Self:
        numeral = super().__new__(cls, text)
        numeral.text = text
        return numeral

    def __str__(self) -> str:
        return self.text


class Map(dict[str, Any]):
    """A mapping whose keys are always text, and which knows their lines."""

    def __init__(self, place: Place) -> None:
        self.place = place
        self.lines: dict[str, int] = {}

    @property
    def places(self) -> Lines:
        return Lines(self.place, self.lines)

    def at(self, key: str) -> Place:
        return Place(self.place.source, self.lines.get(key, self.place.line))

    def text(self, key: str, default: str = "") -> str:
        value = self.get(key)
        return default if value is None else str(value).strip()

    def texts(self, key: str) -> tuple[str, ...]:
        """A key that holds one item or a list of them."""
        value = self.get(key)
        return () if value is None else tuple(map(str, value if isinstance(value, list) else [value]))

    def section(self, key: str) -> "Map":
        value = self.get(key)
        return value if isinstance(value, Map) else Map(self.at(key))


def spec_of(place: Place, *parts: Mapping[str, Any]) -> Map:
    """A mapping made of others from the same file, of which later ones win."""
    spec = Map(place)
    for part in parts:
        spec.update(part)
        spec.lines.update(part.lines if isinstance(part, Map) else {})
    return spec


class Seq(list[Any]):
    def __init__(self, place: Place) -> None:
        self.place = place
        self.lines: list[int] = []

    def at(self, index: int) -> Place:
        return Place(self.place.source, self.lines[index])


def read_yaml(source: Source, log: Log) -> Any:
    """The one document in the source, or None. Faults that leave the rest readable go to the log."""
    # What comes along when YAML is copied from a web page.
    source = Source(source.path, source.text.replace("\u00a0", " "))
    if source.text.lstrip().startswith("```"):
        source = Source(source.path, re.sub(r"(?m)^```\w*", "", source.text))
    try:
        return _Reader(source, log).document()
    except yaml.MarkedYAMLError as error:
        raise _broken(error, source) from None
    except yaml.reader.ReaderError as error:
        stray = yaml.reader.Reader.NON_PRINTABLE.search(source.text)
        place = Place(source, source.text.count("\n", 0, stray.start() if stray else 0) + 1)
        raise fault(
            "bad-yaml", f"this is not a text file: {error.reason}", place, "save it as plain text in UTF-8"
        ) from None


def _broken(error: yaml.MarkedYAMLError, source: Source) -> Exception:
    context = error.context or ""
    # An unclosed bracket or quote is noticed lines later; the place to look is where it opens.
    opened = any(word in context for word in ("flow mapping", "flow sequence", "quoted", "simple key"))
    mark = error.context_mark if opened and error.context_mark else error.problem_mark
    line = min(mark.line + 1 if mark else 1, source.text.rstrip().count("\n") + 1)
    if "nesting depth" in str(error.problem):
        return fault("over-limit", f"this is nested over {limits.YAML_DEPTH} levels deep", Place(source, line))
    if "\t" in source.line(line):
        help = "indent with spaces, not tabs"
    elif "any token" in str(error.problem):
        help = 'put a text that starts with a sign in quotes, as in unit: "%"'
    elif "flow" in context:
        help = "close each bracket; inside {...}, put a text that holds [ ] or ': ' in quotes"
    else:
        help = "look at the indentation and the quotes; put a text that holds ': ' in quotes"
    return fault("bad-yaml", f"this is not valid YAML: {error.problem}", Place(source, line), help)


def _is_scalar(event: Any) -> bool:
    return type(event) is ScalarEvent


class _Reader:
    def __init__(self, source: Source, log: Log) -> None:
        self.source, self.log = source, log
        self.events: Iterator[Any] = iter(_LOADER(source.text).get_event, None)
        self.anchors: dict[str, tuple[Any, int, int]] = {}  # the item, its size and its height
        self.items = self.deepest = 0

    def place(self, event: Any) -> Place:
        return Place(self.source, event.start_mark.line + 1)

    def document(self) -> Any:
        documents = []
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                if (document := self.value(next(self.events), 0)) is not None:
                    documents.append(document)
                if documents[1:]:
                    raise fault("bad-yaml", "a second YAML document starts here", self.place(event), "remove this line")
        return documents[0] if documents else None

    def value(self, event: Any, depth: int) -> Any:
        if event.anchor:
            return self.alias(event, depth) if type(event) is AliasEvent else self.anchored(event, depth)
        self.items += 1
        if self.items > limits.YAML_ITEMS:
            message = f"this file has over {limits.YAML_ITEMS:,} items"
            raise fault("over-limit", message, self.place(event), "put the data in a table")
        if event.tag:
            help = "a file holds data and can run no code; remove the tag, or put the text in quotes"
            raise fault("bad-yaml", "YAML tags are not allowed", self.place(event), help)
        if type(event) is ScalarEvent:
            if (text := event.value) in _WORDS and not event.style:
                return _WORDS[text]
            # Letters sort after digits and signs.
            return Numeral(text) if text < "A" and NUMBER.fullmatch(text) else text
        if depth > limits.YAML_DEPTH:
            raise fault("over-limit", f"this is nested over {limits.YAML_DEPTH} levels deep", self.place(event))
        self.deepest = max(self.deepest, depth)
        return self.mapping(event, depth) if type(event) is MappingStartEvent else self.sequence(event, depth)

    def anchored(self, event: Any, depth: int) -> Any:
        name, event.anchor = event.anchor, None
        before, outer, self.deepest = self.items, self.deepest, depth
        value = self.value(event, depth)
        self.anchors[name] = value, self.items - before, self.deepest - depth
        self.deepest = max(self.deepest, outer)
        return value

    def alias(self, event: Any, depth: int) -> Any:
        if event.anchor not in self.anchors:
            raise fault("bad-yaml", f"no earlier item is marked &{event.anchor}", self.place(event))
        value, size, height = self.anchors[event.anchor]
        self.items += 1 + size
        self.deepest = max(self.deepest, depth + height)
        if self.deepest > limits.YAML_DEPTH:
            raise fault("over-limit", f"aliases nest this over {limits.YAML_DEPTH} levels deep", self.place(event))
        if self.items > limits.YAML_ITEMS:
            raise fault("over-limit", f"aliases expand this file past {limits.YAML_ITEMS:,} items", self.place(event))
        return value

    def mapping(self, start: Any, depth: int) -> Map:
        result = Map(self.place(start))
        last_key = ""
        last: Any = None
        merged: list[Any] = []
        for event in self.events:
            if type(event) is not ScalarEvent or event.tag:
                if type(event) is MappingEndEvent:
                    break
                raise fault("bad-yaml", "a key must be a plain word", self.place(event))
            key, following = event.value, next(self.events)
            value = self.value(following, depth + 1)
            if value is None and start.flow_style and self.continues(result, last_key, last, event):
                continue
            if key == "<<" and not event.style:
                merged += value if isinstance(value, list) else [value]
            elif key in result:
                help = f"it is first given on line {result.lines[key]}; keep one"
                self.log.error("given-twice", f"duplicate key: {key} is given twice", self.place(event), help)
            else:
                result[key], result.lines[key] = value, event.start_mark.line + 1  # type: ignore[union-attr]
                last_key, last = key, following
        for other in merged:
            if not isinstance(other, Map):
                raise fault("bad-yaml", "<< takes a mapping", result.place)
            result.update({key: value for key, value in other.items() if key not in result})
            result.lines = other.lines | result.lines
        return result

    def sequence(self, start: Any, depth: int) -> Seq:
        result, last, follows_number = Seq(self.place(start)), None, False
        while type(event := next(self.events)) is not SequenceEndEvent:
            value = self.value(event, depth + 1)
            if not (follows_number and start.flow_style and self.is_decimal_comma(last, event)):
                result.append(value)
                result.lines.append(event.start_mark.line + 1)
            last, follows_number = event, type(value) is Numeral
        return result

    def continues(self, result: Map, last_key: str, last: Any, key: Any) -> bool:
        """Whether a key without a colon, in braces, is the rest of the value before its comma."""
        if self.source.text[key.end_mark.index : key.end_mark.index + 80].lstrip().startswith(":"):
            return False
        if self.is_decimal_comma(last, key):
            return True
        text, in_text = key.value, _is_scalar(last) and not last.style and type(result.get(last_key)) is str
        if not key.style and (re.match(_KEY_AND_VALUE, text) if in_text else ":" in text):
            help = f"write {text.replace(':', ': ', 1)}" + (", or put the whole text in quotes" if in_text else "")
            raise fault("bad-yaml", f"{text} has no space after its colon", self.place(key), help)
        if in_text:
            # {title: Guidelines, Volume 4} is one text to its writer.
            result[last_key] += f", {text}"
        return in_text

    def is_decimal_comma(self, left: Any, right: Any) -> bool:
        if not (_is_scalar(left) and _is_scalar(right)) or left.style or right.style:
            return False
        joined = f"{left.value},{right.value}"
        touching = right.start_mark.index == left.end_mark.index + 1
        if not (touching and NUMBER.fullmatch(left.value) and right.value[:1].isdigit()) or re.fullmatch(
            _YEARS, joined
        ):
            return False
        help = f"write a decimal with a point ({joined.replace(',', '.')}) and thousands with nothing between"
        self.log.error("bad-value", f"{joined} has a comma inside a number", self.place(right), help)
        return True

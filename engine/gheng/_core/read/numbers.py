"""From the text of records to numbers and notation keys."""

import math
import re

import numpy as np
from numpy.typing import NDArray

from gheng._core.errors import fault, suggest
from gheng._core.read.records import Records
from gheng._core.read.spelling import Names
from gheng._core.read.yaml import NUMBER
from gheng._core.states import KEYS

NOT_NUMERIC = re.compile(r"[^0-9eE.+-]")


def read_numbers(name: str, records: Records) -> tuple[NDArray[np.float64], NDArray[np.uint16]]:
    """Each record's number, which is zero for a key, and its key's bit."""
    texts = records.texts
    keys = np.zeros(len(texts), np.uint16)
    if records.numbers is not None:
        if not np.count_nonzero(keyed := np.isnan(records.numbers)):
            return records.numbers, keys
        keys[keyed] = [KEYS[texts[record]] for record in np.flatnonzero(keyed).tolist()]
        return np.where(keyed, 0.0, records.numbers), keys
    if NOT_NUMERIC.search("".join(texts)):
        keys = np.array([KEYS.get(text, 0) for text in texts], np.uint16)
        texts = ["0" if text in KEYS else text for text in texts]
    try:
        # float() alone would take nan, inf and 1_000.
        if not NOT_NUMERIC.search("".join(texts)):
            numbers = list(map(float, texts))
            if all(map(math.isfinite, numbers)):
                return np.array(numbers, np.float64), keys
    except ValueError:
        pass
    record = next(i for i, text in enumerate(texts) if not NUMBER.fullmatch(text) or np.isinf(float(text)))
    help = f"give a number without its unit, or one of the keys {', '.join(KEYS)}"
    if "," in texts[record]:
        help = "write a decimal with a point, and thousands with nothing between"
    raise fault("bad-value", f"{name} cannot be '{texts[record]}'", records.place(record), help)


def read_choices(name: str, records: Records, choices: tuple[str, ...]) -> NDArray[np.float64]:
    """Each record's position among the choices."""
    positions = {choice: position for position, choice in enumerate(choices)}
    for text in dict.fromkeys(records.texts):
        if text not in positions:
            if (choice := Names(choices).find(text) or _on_scale(text, choices)) is None:
                place = records.place(records.texts.index(text))
                help = suggest(text, choices)
                if records.from_table:
                    help += f' (name the table\'s own words with labels: {{{name}: {{WORD: "{text}"}}}})'
                raise fault("bad-value", f"{name} cannot be '{text}'", place, help)
            positions[text] = positions[choice]
    return np.array([positions[text] for text in records.texts], np.float64)


def _on_scale(text: str, choices: tuple[str, ...]) -> str | None:
    """Where the words are a scale with open ends, as in `10_or_less, 11, ..., 28_or_more`, the nearest to a number."""
    steps = [choice.removesuffix("_or_less").removesuffix("_or_more") for choice in choices]
    is_scale = choices[0].endswith("_or_less") and choices[-1].endswith("_or_more")
    if not is_scale or not all(map(NUMBER.fullmatch, [text, *steps])):
        return None
    # Halfway goes to the later word, as rounding does.
    number = min(max(float(text), float(steps[0])), float(steps[-1]))
    return min(zip(steps[::-1], choices[::-1], strict=True), key=lambda pair: abs(float(pair[0]) - number))[1]

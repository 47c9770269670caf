"""Applies one way of filling to a series, and says where it does not fit."""

from typing import NamedTuple

import numpy as np

from gheng._core.arrays.naming import name_varying
from gheng._core.bind.fill import Filled, Gaps, Series
from gheng._core.bind.origins import NOBODY
from gheng._core.errors import Log, fault
from gheng._core.read.fills import Fill
from gheng._core.states import Array

_RATIOS_MAY_DIFFER = 0.1  # from their mean. The guideline asks for a consistent relation, and gives no figure


class Task(NamedTuple):
    name: str
    way: Fill
    gaps: Gaps
    guide: Series | None  # the older series, or the surrogate
    wanted: Array  # the gaps in the block's series and the model's years, unless another way follows

    def named(self, cells: Array, *, by_year: bool = True) -> str:
        return name_varying(self.name, cells, self.gaps.space, "" if by_year else "year")


def fill_by(task: Task, log: Log) -> Filled:
    gaps, way = task.gaps, task.way
    with np.errstate(all="ignore"):
        match way.how:
            case "hold":
                return gaps.hold()
            case "interpolate":
                return gaps.interpolate()
            case "growth":
                return gaps.grow(way.number)
            case "average":
                return gaps.average(int(way.number))
            case "trend":
                return _by_trend(task)
            case "surrogate":
                return _by_surrogate(task)
        return _by_overlap(task, log)


def _by_trend(task: Task) -> Filled:
    gaps = task.gaps
    filled = gaps.trend(int(task.way.number))
    at_an_end = ((gaps.before < 0) != (gaps.after == gaps.years.size)) & (gaps.known_at(gaps.nearest).origins != NOBODY)
    if (short := task.wanted & at_an_end & ~filled.cells).any():
        message = f"{task.named(short, by_year=False)} has a number in one year only, so it has no trend"
        raise fault("cannot-fill", message, task.way.place, "give a second year, or use fill: hold")
    return filled


def _by_surrogate(task: Task) -> Filled:
    gaps, surrogate = task.gaps, task.guide
    assert surrogate
    filled = gaps.follow(surrogate)
    if (left := task.wanted & ~filled.cells & (gaps.known_at(gaps.nearest).origins != NOBODY)).any():
        lacking = left & ~surrogate.numeric
        if lacking.any():
            why = "the surrogate has no number there"
        else:
            year = gaps.space.years[int(np.broadcast_to(gaps.nearest, left.shape)[left][0])]
            why = f"the surrogate is zero or missing in {year}, the nearest given year"
        message = f"{task.named(lacking if lacking.any() else left)} cannot be filled: {why}"
        raise fault("cannot-fill", message, task.way.place, "complete the surrogate, or list another way after it")
    return filled


def _by_overlap(task: Task, log: Log) -> Filled:
    gaps, older = task.gaps, task.guide
    assert older
    filled, (common, ratios) = gaps.splice(older), gaps.ratios_to(older)
    if (apart := task.wanted & older.numeric & (gaps.total(common) == 0)).any():
        message = f"{task.named(apart, by_year=False)} has no year in common with the older series"
        help = "overlap needs a year in which both have a number, and the older one is not zero; else use a surrogate"
        raise fault("cannot-fill", message, task.way.place, help)
    assert filled.factor is not None
    used = gaps.total(filled.cells & older.numeric) > 0
    if (far := used & common & (abs(ratios - filled.factor) > _RATIOS_MAY_DIFFER * abs(filled.factor))).any():
        rows = gaps.total(far) > 0
        found = ratios[rows & common]
        message = f"the ratio of {task.named(rows, by_year=False)} to its older series runs from {found.min():.3g} to "
        message += f"{found.max():.3g}, so their mean may be far off in the filled years"
        help = "overlap needs a steady ratio; try a surrogate, or accept this with a reason"
        log.warn("uneven-overlap", message, task.way.place, help, task.name)
    return filled

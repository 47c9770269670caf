"""The one door to the core. A feature asks a `Run`, and imports nothing of check, bind or evaluate."""

from gheng._core.bind.entry import Entry, Record, unit_conversion
from gheng._core.bind.fill import Series
from gheng._core.bind.layers import Lookup
from gheng._core.bind.origins import ABSENT, LEFT_OUT, NOBODY, RecordNumbers, lay_over, record_of, scope_of
from gheng._core.bind.scaling import Scaling
from gheng._core.bind.shares import SHARES_TOLERANCE
from gheng._core.bind.stack import Completion, Step
from gheng._core.check.order import in_order
from gheng._core.evaluate.findings import Finding, Topic, finding
from gheng._core.evaluate.origins import Anchor, Filling, Fillings, Origins
from gheng._core.evaluate.quantity import Contents, Quantity, added_along, contents_of, with_contents
from gheng._core.evaluate.request import Request, Years, in_full, names_asked, positions_of
from gheng._core.evaluate.trace import Cause, Masks
from gheng._door.by_group import grouped
from gheng._door.chunks import Chunks
from gheng._door.run import Run, Settings, open_run, pairs_of

__all__ = [
    "ABSENT",
    "LEFT_OUT",
    "NOBODY",
    "SHARES_TOLERANCE",
    "Anchor",
    "Cause",
    "Chunks",
    "Completion",
    "Contents",
    "Entry",
    "Filling",
    "Fillings",
    "Finding",
    "Lookup",
    "Masks",
    "Origins",
    "Quantity",
    "Record",
    "RecordNumbers",
    "Request",
    "Run",
    "Scaling",
    "Series",
    "Settings",
    "Step",
    "Topic",
    "Years",
    "added_along",
    "contents_of",
    "finding",
    "grouped",
    "in_full",
    "in_order",
    "lay_over",
    "names_asked",
    "open_run",
    "pairs_of",
    "positions_of",
    "record_of",
    "scope_of",
    "unit_conversion",
    "with_contents",
]

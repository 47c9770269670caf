"""The one door to the file system, which remembers what was read."""

# os.path never raises where pathlib may, and is many times quicker.
# ruff: noqa: PTH100, PTH109, PTH112, PTH113, PTH114, PTH117, PTH118, PTH120, PTH206

import io
import os
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any

from gheng._core import limits
from gheng._core.errors import Place, fault, suggest

_PACKAGE = Path(__file__).resolve().parents[2]
# In a wheel the bundled files lie inside the package; in a checkout, at its top.
BUNDLED = _PACKAGE.parent.parent if (_PACKAGE.parent.parent / "engine") == _PACKAGE.parent else _PACKAGE / "_bundled"

Reference = str | os.PathLike[str]


def bundled_names(kind: str) -> list[str]:
    return sorted(path.stem for path in (BUNDLED / f"{kind}s").iterdir() if path.name.endswith(".yaml"))


def shown(path: Path) -> str:
    """A path as messages give it: from the working folder if it lies below that; a bundled file by its short name."""
    from_here = _below(os.getcwd(), path)
    if is_bundled(path) and (BUNDLED.name == "_bundled" or not from_here):
        return "/".join(_below(BUNDLED, path))
    return "/".join(from_here) or str(path)


def is_bundled(path: Path) -> bool:
    return _below(BUNDLED, path)[:1] in (["methods"], ["datasets"])


def _below(folder: Reference, path: Path) -> list[str]:
    """The steps from a folder down to a path; none if it lies elsewhere."""
    start, whole = str(folder).rstrip(os.sep) + os.sep, str(path)
    return whole.removeprefix(start).split(os.sep) if whole.startswith(start) else []


def _is_file_name(name: Reference) -> bool:
    try:
        return b"\0" not in os.fsencode(name)
    except UnicodeEncodeError:
        return False


def _real(path: Reference) -> Path:
    return Path(os.path.realpath(path))  # unlike Path.resolve, it does not raise on a loop of links


def _home(path: Reference) -> Path:
    """The git repository around a file, else its folder. It is found without following links, which it may hold."""
    top = folder = os.path.dirname(os.path.abspath(path))
    while not os.path.lexists(os.path.join(top, ".git")):
        if top == os.path.dirname(top):
            return _real(folder)
        top = os.path.dirname(top)
    return _real(top)


class Files:
    """Finds and reads the files of one run, within the folders that the user named or allowed."""

    def __init__(self, allow_folders: Reference | Iterable[Reference] = ()) -> None:
        self.contents: dict[Path, bytes] = {}  # each file read, by its absolute path
        self.parsed: dict[Hashable, Any] = {}  # tables, so that several blocks share one reading
        self._real_folders: dict[str, Path] = {}
        allowed = [allow_folders] if isinstance(allow_folders, str | os.PathLike) else allow_folders
        self._folders = {BUNDLED / "methods", BUNDLED / "datasets", *map(_real, allowed)}

    def branched(self) -> "Files":
        """A copy, whose further reading this one does not remember."""
        other = Files(self._folders)
        other.contents, other.parsed = dict(self.contents), dict(self.parsed)
        return other

    def admit(self, *references: Reference) -> None:
        """Open the folders of the files that the user named."""
        for reference in references:
            if _is_file_name(reference) and self.exists(_real(reference)):
                self._folders.add(_home(reference))

    def may_read(self, path: Path) -> bool:
        inner = (path.parts[len(top.parts) :] for top in self._folders if path.parts[: len(top.parts)] == top.parts)
        # Git's own folder may hold credentials, and messages quote lines.
        return any(".git" not in map(str.lower, parts) for parts in inner)

    def resolve(self, path: Reference) -> Path:
        """Dozens of files lie in one folder, whose links are followed once."""
        folder, name = os.path.split(path)
        if name in ("", ".", "..") or not os.path.isabs(folder) or os.path.islink(path):
            return _real(path)
        if folder not in self._real_folders:
            self._real_folders[folder] = _real(folder)
        return self._real_folders[folder] / name

    def exists(self, path: Path) -> bool:
        return os.path.isfile(path)

    def fetch(self, path: Path) -> bytes:
        with io.FileIO(path) as file:
            return file.read()

    def read(self, path: Path, place: Place | None = None, most: int = limits.TABLE_BYTES) -> bytes:
        if path not in self.contents:
            try:
                # A subclass may fetch what is not on the disk, so the size is checked again.
                if (path.is_file() and path.stat().st_size > most) or len(content := self.fetch(path)) > most:
                    raise fault(
                        "over-limit",
                        f"{shown(path)} is over the limit of {most // 10**6:,} MB",
                        place,
                        "split the file",
                    )
            except OSError as error:
                raise fault("cannot-read", f"cannot read {shown(path)}: {error.strerror}", place) from None
            self.contents[path] = content
        return self.contents[path]

    def find(self, reference: Reference, kind: str, folder: Path | None = None, place: Place | None = None) -> Path:
        """Find a method, dataset or table: by its path from `folder`, else by its bundled name."""
        name = os.fspath(reference)
        if not _is_file_name(name):
            raise fault("cannot-read", f"{name!r} cannot be a file name on this system", place)
        # A file saved on Windows may name its neighbours with backslashes.
        path = self.resolve(folder / name.replace("\\", "/") if folder else name)
        if folder is None:
            self.admit(name)
        # Whether a file outside exists is none of another file's business either.
        if not self.may_read(path) and (folder or self.exists(path)):
            help = f"move it beside the files of this run; if you trust them, add --allow-folder {path.parent}"
            raise fault("outside-folders", f"{name} leads outside the folders that this run may read", place, help)
        if self.exists(path):
            return path
        if kind != "table" and ".." not in name and not Path(name).is_absolute():
            # The other kind comes last, so that files in the wrong order get the message that says so.
            for shelf in (f"{kind}s", "datasets" if kind == "method" else "methods"):
                if self.exists(bundled := BUNDLED / shelf / (name if name.endswith(".yaml") else f"{name}.yaml")):
                    return bundled
        raise fault("cannot-read", f"there is no {kind} file {name}", place, self._nearest(name, path, kind))

    def _nearest(self, name: str, path: Path, kind: str) -> str:
        if os.path.isdir(path):
            return f"{name} is a folder; name a file"
        try:
            beside = [str(Path(name).with_name(other.name)) for other in path.parent.iterdir() if other.is_file()]
        except (OSError, ValueError):
            beside = []
        if kind == "table":
            return suggest(name, beside, "a table's path starts from the file that names it")
        bundled = bundled_names(kind)
        return suggest(name, beside + bundled, f"give a path, or a bundled name: {', '.join(bundled)}")

"""The arguments and options that commands share."""

from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from gheng._cli import completion
from gheng._core.read.settings import split_setting
from gheng._model import Model, load, scoped

_F = TypeVar("_F", bound=Callable[..., Any])

method_argument = click.argument("method", shell_complete=completion.methods)
set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="NAME=VALUE",
    shell_complete=completion.settings,
    callback=lambda _context, _option, texts: [split_setting(text) for text in texts],
    help="Replace an input, in the method's unit: NAME=VALUE or 'NAME[axis=member]=VALUE'.",
)
ignore_overrides_option = click.option("--ignore-overrides", is_flag=True, help="Compute the cells that datasets pin.")
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Run the chunks on this Dask cluster, as in tcp://HOST:8786."
)
output_option = click.option("-o", "--output", type=click.Path(path_type=Path), help="Write to this file.")


def years_option(help: str) -> Callable[[_F], _F]:
    """It may be repeated, and gives one text."""
    return click.option(
        "--year", multiple=True, metavar="Y|A-B", callback=lambda _c, _o, texts: ",".join(texts) or None, help=help
    )


def nodes_option(help: str, metavar: str = "NAME") -> Callable[[_F], _F]:
    return click.option("--node", "nodes", multiple=True, metavar=metavar, shell_complete=completion.nodes, help=help)


def datasets_argument(*, required: bool = True) -> Callable[[_F], _F]:
    metavar = "DATASET..." if required else "[DATASET]..."
    return click.argument("datasets", nargs=-1, required=required, metavar=metavar, shell_complete=completion.datasets)


def model_options(command: _F) -> _F:
    """METHOD DATASET... --set --ignore-overrides"""
    return method_argument(datasets_argument()(set_option(ignore_overrides_option(command))))


def _labels_by_name(context: click.Context, _option: click.Parameter, texts: Sequence[str]) -> None:
    only: dict[str, list[str]] = {}
    for text in texts:
        name, _, label = (part.strip() for part in text.partition("="))
        if not (name and label):
            raise click.BadParameter(f"write NAME=LABEL, not '{text}'")
        only.setdefault(name, []).append(label)
    context.meta["only"] = only


def group_options(command: _F) -> _F:
    """--by and --only, which `load_model` hands to the model."""
    by = click.option(
        "--by",
        multiple=True,
        metavar="NAME",
        expose_value=False,
        callback=lambda context, _option, names: context.meta.update(by=names),
        help="Give results for each group, region or word of a choice; 'all' gives one total.",
    )
    only = click.option(
        "--only",
        multiple=True,
        metavar="NAME=LABEL",
        expose_value=False,
        callback=_labels_by_name,
        help="Run only the regions or farms of this group, or with this word of a choice.",
    )
    return by(only(command))


def in_scope(model: Model) -> Model:
    context = click.get_current_context()
    nodes = context.params.get("nodes") or context.params.get("node")
    return scoped(model, context.meta.get("by"), context.meta.get("only"), nodes)


def format_option(*formats: str) -> Callable[[_F], _F]:
    """The first is the default, unless the name of the output file says otherwise; see `format_of`."""
    return click.option("--format", "form", type=click.Choice(formats), help=f"[default: {formats[0]}]")


def format_of(form: str | None, output: Path | None, *by_suffix: str) -> str | None:
    suffix = output.suffix.lower().removeprefix(".") if output else ""
    return form or (suffix if suffix in by_suffix else None)


def common_options() -> list[click.Option]:
    """Every command gets them as it is loaded. Their values are in the context's `meta`."""
    strict = click.Option(
        ["--strict"],
        is_flag=True,
        expose_value=False,
        callback=lambda context, _option, value: context.meta.update(strict=value),
        help="Exit with 1 if there is a warning.",
    )
    allow_folder = click.Option(
        ["--allow-folder"],
        multiple=True,
        type=click.Path(exists=True, file_okay=False),
        expose_value=False,
        callback=lambda context, _option, folders: context.meta.update(allowed_folders=folders),
        help="Let the files of this run read from this folder too.",
    )
    return [strict, allow_folder]


def allowed_folders() -> tuple[str, ...]:
    return tuple(click.get_current_context().meta.get("allowed_folders", ()))


def load_model(method: str, datasets: Sequence[str]) -> Model:
    model = load(method, *datasets, allow_folders=allowed_folders())
    click.get_current_context().meta["model"] = model  # so that the process can end without freeing it
    warn(model.warnings)
    return in_scope(model)


def warn(warnings: Iterable[object]) -> None:
    for warning in warnings:
        click.echo(f"{warning}\n", err=True)
        if str(warning).startswith("warning:"):
            click.get_current_context().meta["warned"] = True


def emit(text: str | Iterable[str], output: Path | None, read: Iterable[Path]) -> None:
    """Print a result, or write it to a file that the run did not read."""
    pieces = [text] if isinstance(text, str) else text
    if output is None:
        for piece in pieces:
            click.echo(piece, nl=False)
        return
    from gheng._output.files import replacing

    with replacing(output, read) as temporary, temporary.open("wb") as file:
        file.writelines(piece.encode() for piece in pieces)

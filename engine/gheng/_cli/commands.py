"""A command NAME is in _features/NAME/command.py, which is imported only when it is needed."""

import signal
from importlib import import_module
from pathlib import Path
from typing import Any

import click

from gheng._core.errors import GhengError, fault
from gheng._version import __version__


def _folders() -> dict[str, str]:
    """By command. A folder that would be named by a keyword of Python ends in an underscore."""
    found = Path(__file__).parents[1].glob("_features/*/command.py")
    return {path.parent.name.removesuffix("_"): path.parent.name for path in found}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(_folders())

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if (folder := _folders().get(cmd_name)) is None:
            return None
        command: click.Command = import_module(f"gheng._features.{folder}.command").command
        from gheng._cli.options import common_options

        command.name = cmd_name
        if all(parameter.name != "allow_folder" for parameter in command.params):
            command.params += common_options()
        return command

    def invoke(self, ctx: click.Context) -> Any:
        try:
            super().invoke(ctx)
            ctx.exit(1 if ctx.meta.get("strict") and ctx.meta.get("warned") else 0)
        except BrokenPipeError:  # of a pipe named with -o
            ctx.exit(0)
        except KeyboardInterrupt:
            ctx.exit(128 + signal.SIGINT)  # click would give 1, which means a finding
        except GhengError as error:
            failure = error
        except MemoryError:
            failure = fault(
                "over-limit", "there is not enough memory for this run", help="use fewer years, members or cases"
            )
        except OSError as error:
            failure = fault("cannot-write", f"{error.filename or 'the output'}: {error.strerror}")
        click.echo(failure, err=True)
        ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="gheng")
def main() -> None:
    """Greenhouse-gas inventories from equations in YAML.

    A METHOD holds a guideline and a DATASET holds data. Each is a path or a bundled name.

    \b
      gheng eval gpg2000 lv_2012
      gheng verify gpg2000 lv_2012

    Exit status: 0 done, 1 a finding, 2 bad input or usage.
    """

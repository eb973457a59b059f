"""`mappings`."""

from pathlib import Path
from typing import Annotated, Any

import typer

from ..ontology.errors import InvalidInput
from .terminal import SOME_REJECTED, print_json, printable, warn

app = typer.Typer(help="Map a provider's own XML or table.", no_args_is_help=True)

_SOURCE = "The name or number of a source or data set."
_Source = Annotated[str, typer.Argument(metavar="SOURCE", help=_SOURCE)]
_AsJson = Annotated[bool, typer.Option("--json", help="Report as JSON.")]


def mapping_text(file: Path) -> str:
    """Checked here, so that a fault is reported with the file's name."""
    from ..workflow.mappings.keeping import text_of_file

    try:
        with file.open("rb") as stream:
            return text_of_file(stream, str(file))
    except OSError as error:
        raise InvalidInput(f"{file}: it cannot be opened ({error.strerror})") from None


@app.command()
def preview(
    context: typer.Context,
    sample: Annotated[
        str, typer.Argument(metavar="[FILE]", help="Sample records. [default: the stored ones]")
    ] = "",
    mapping: Annotated[
        Path | None, typer.Option(metavar="FILE", help="TOML or XSLT. [default: the source's]")
    ] = None,
    source: Annotated[str, typer.Option(metavar="NAME", help=_SOURCE)] = "",
    encoding: Annotated[str, typer.Option(metavar="NAME", help="Of the sample file.")] = "",
    as_json: _AsJson = False,
) -> None:
    """Show what a mapping makes of the first records, with their scores. Nothing is stored."""
    text = mapping_text(mapping) if mapping else ""
    asked = {"source": source, "text": text, "file": sample, "encoding": encoding}
    samples = context.obj.run("preview-mapping", create=not source, **asked)
    if as_json:
        print_json(samples)
    else:
        print(printable("\n\n".join("\n  ".join(_lines(each)) for each in samples)))
    if any(each["error"] for each in samples):
        raise typer.Exit(SOME_REJECTED)


@app.command("set")
def save(
    context: typer.Context,
    source: _Source,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="TOML or XSLT.")],
) -> None:
    """Read all that the source receives from now on through this mapping."""
    kept = context.obj.run("save-mapping", source=source, text=mapping_text(file))
    print(printable(f"{kept['name']} is read through version {kept['version']} of its mapping."))
    warn("`rightsgraph mappings rerun` applies it to the records that are already stored.")


@app.command()
def unset(context: typer.Context, source: _Source) -> None:
    """Go back to the standard readers. Stored records and earlier versions stay."""
    kept = context.obj.run("save-mapping", source=source, text="")
    print(printable(f"{kept['name']} is read without a mapping."))


@app.command()
def show(
    context: typer.Context,
    source: _Source,
    version: Annotated[int, typer.Option(metavar="N", min=0, help="[default: the latest]")] = 0,
    as_json: _AsJson = False,
) -> None:
    """Print a source's mapping. The JSON also lists its versions and its last run."""
    kept = context.obj.run("mapping", source=source, version=version)
    if as_json:
        print_json(kept)
    elif kept["text"]:
        print(printable(kept["text"]), end="")
    else:
        warn(f"{kept['name']} is read without a mapping.")


@app.command()
def rerun(context: typer.Context, source: _Source) -> None:
    """Queue a job that runs the mapping over the source's stored records."""
    job = context.obj.run("rerun-mapping", source=source)
    print(printable(f"Queued job {job['number']}: {job['title']}"))
    warn("`rightsgraph serve` or `worker` runs it; `rightsgraph jobs show N --json` reports.")


def _lines(sample: dict[str, Any]) -> list[str]:
    heading = sample["place"] + (f" ({sample['number']})" if sample["number"] else "")
    if not (quality := sample["quality"]):
        return [f"{heading}: {sample['error'] or 'it is a deletion'}"]
    faults = (*quality["mandatory"], *quality["inconsistent"], *quality["missing"])
    return [
        "{}: {completeness}% complete, {consistency}% consistent".format(heading, **quality),
        *(f"{label}: {'; '.join(values)}" for label, values in sample["fields"].items()),
        *(f"Repaired: {repair}" for repair in sample["repairs"]),
        *(f"To fix ({each['field']}): {each['advice']}" for each in faults),
    ]

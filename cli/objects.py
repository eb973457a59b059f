"""`objects`."""

from typing import Annotated, Any

import typer

from .jobs import AsJson
from .terminal import FAILED, SOME_REJECTED, print_json, print_table, printable, warn, write_data

app = typer.Typer(help="Submit and manage digitised copies.", no_args_is_help=True)

Number = Annotated[int, typer.Argument(metavar="N", help="The object's number.")]
Provider = Annotated[
    str, typer.Option(metavar="NAME", help="The provider: an organisation, as accounts spell it.")
]
_Detail = Annotated[str | None, typer.Option(help="An empty text clears it.")]
_WARNINGS_SHOWN = 20


@app.command()
def submit(
    context: typer.Context,
    file: Annotated[
        str, typer.Argument(metavar="INSTRUCTION", help="Or a folder with instruction.xml in it.")
    ],
    provider: Provider = "",
    staging: Annotated[
        str | None,
        typer.Option(metavar="DIR", help="Where files may lie.  [default: the instruction's]"),
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Carry out a HOPE instruction. Without --provider, its api_key must be a depositor's."""
    report = context.obj.run(
        "submit-objects", create=bool(provider), file=file, provider=provider, staging=staging
    )
    notes: dict[str, list[int]] = {}
    for each in report["objects"]:
        if each["reason"]:
            warn(f"Rejected: {report['file']}, object {each['position']}: {each['reason']}")
        for warning in each["warnings"]:
            notes.setdefault(warning, []).append(each["position"])
    for warning, (first, *others) in list(notes.items())[:_WARNINGS_SHOWN]:
        warn(f"Object {first}{f' and {len(others):,} more' if others else ''}: {warning}")
    if as_json:
        print_json(report)
    else:
        rows = ([each["pid"], each["effect"], each["object"]] for each in report["objects"])
        print_table(["Identifier", "Result", "Object"], rows)
        print(", ".join(f"{n:,} {effect}" for effect, n in report["counts"].items() if n) + ".")
    if rejected := report["counts"]["rejected"]:
        raise typer.Exit(FAILED if rejected == len(report["objects"]) else SOME_REJECTED)


@app.command("list")
def list_objects(
    context: typer.Context,
    words: Annotated[str, typer.Argument(help="Of a title or an identifier.")] = "",
    provider: Provider = "",
    page: Annotated[int, typer.Option(metavar="N", min=1)] = 1,
    as_json: AsJson = False,
) -> None:
    """List objects, newest first."""
    found = context.obj.run("objects", wanted={"q": words, "provider": provider, "page": page})
    if as_json:
        print_json(found)
        return
    print_table(
        ["Object", "Title", "Provider", "Kind", "Files", "Identifiers"],
        (
            [
                *_cells(each, "id", "title", "provider", "kind", "files"),
                " ".join(each["identifiers"]),
            ]
            for each in found["items"]
        ),
    )
    print(f"{found['total']:,} in all. Page {page} of {max(found['pages'], 1)}.")


@app.command()
def show(context: typer.Context, number: Number, as_json: AsJson = False) -> None:
    """Show an object with its files."""
    held = context.obj.run("object", number=number)
    if as_json:
        print_json(held)
        return
    held["identifiers"] = " ".join(held["identifiers"])
    parts = held.pop("parts")
    for name, value in held.items():
        if value != "":
            print(printable(f"{name.replace('_', ' ').capitalize()}: {value}"))
    print_table(
        ["File", "Type", "Bytes", "SHA-256", "Conversion", "Cause"],
        (_cells(p, "name", "media_type", "size", "sha256", "conversion", "failure") for p in parts),
    )


@app.command()
def describe(
    context: typer.Context,
    number: Number,
    title: _Detail = None,
    collection: _Detail = None,
    work: _Detail = None,
    manifestation: _Detail = None,
    kind: _Detail = None,
    model: _Detail = None,
) -> None:
    """Change an object's title, collection, work, edition, kind or IPR model."""
    details = {"title": title, "collection": collection, "kind": kind, "model": model}
    details |= {"work": work, "manifestation": manifestation}
    _tell(context.obj.run("describe-object", number=number, details=details))


@app.command()
def delete(context: typer.Context, number: Number) -> None:
    """Delete an object, and those of its files that nothing else refers to."""
    _tell(context.obj.run("delete-object", number=number))


@app.command()
def mets(context: typer.Context, number: Number) -> None:
    """Print an object's files in order, as METS."""
    write_data(context.obj.run("object-mets", number=number))


@app.command()
def stats(context: typer.Context, as_json: AsJson = False) -> None:
    """Count objects, files and accesses for each provider and collection."""
    found = context.obj.run("repository")
    if as_json:
        print_json(found)
        return
    counts, rows = ("objects", "files", "size", "accesses"), []
    for provider in found["providers"]:
        rows.append([provider["provider"], "(all)", *_cells(provider, *counts)])
        rows += (["", c["title"] or "(none)", *_cells(c, *counts)] for c in provider["collections"])
    print_table(["Provider", "Collection", "Objects", "Files", "Bytes", "Accesses"], rows)
    print("Distinct masters: {count:,}, of {size:,} bytes.".format(**found["masters"]), end=" ")
    print(f"Conversions not yet done: {found['conversions_waiting']:,}.")


def _cells(row: dict[str, Any], *names: str) -> list[str]:
    return [f"{row[name]:,}" if isinstance(row[name], int) else row[name] for name in names]


def _tell(deposit: dict[str, Any]) -> None:
    for warning in deposit["warnings"]:
        warn(warning)
    print(f"{deposit['object']}: {deposit['effect']}.")

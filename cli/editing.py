"""`metadata`."""

import json
from enum import StrEnum
from typing import Annotated, Any

import typer

from ..ontology.errors import InvalidInput
from .curation import DryRun, Yes, agreed_preview
from .jobs import AsJson
from .terminal import (
    SOME_REJECTED,
    print_json,
    print_table,
    printable,
    warn,
    warn_of_rejects,
    write_data,
)

app = typer.Typer(help="Edit and enrich items' metadata.", no_args_is_help=True)

Item = Annotated[int, typer.Argument(metavar="ITEM", help="Its number, as in /items/1000.")]
Field = Annotated[str, typer.Argument(metavar="FIELD", help="Such as titles, dates or rights.")]
Note = Annotated[str, typer.Option(help="Why. It is kept in the item's log.")]


class Format(StrEnum):
    CSV = "csv"
    JSON = "json"


@app.command()
def show(context: typer.Context, item: Item, as_json: AsJson = False) -> None:
    """Show each field beside the provider's value, and the log of edits."""
    sheet = context.obj.run("item-metadata", item=item)
    if as_json:
        print_json(sheet)
        return
    rows = (
        [field["name"], _words(field["provided"]), _words(field["values"]), _remarks(field)]
        for field in sheet["fields"]
        if field["provided"] or field["values"] or field["advice"]
    )
    print_table(["Field", "Provider", "Now", "Remarks"], rows)
    for link in sheet["people"]:
        print(printable(" ".join([f"{link['name']}:", *link["identifiers"], link["reason"]])))
    for each in sheet["revisions"]:
        fields = ", ".join(change["field"] for change in each["changes"])
        undone = f" Undone by {each['undone_by']}." if each["undone"] else ""
        line = f"Revision {each['number']}, {each['made'][:10]}, {each['made_by']}: {fields}."
        print(printable(f"{line} {each['note']}".strip() + undone))


@app.command("set")
def set_field(
    context: typer.Context,
    item: Item,
    field: Field,
    values: Annotated[list[str] | None, typer.Argument(metavar="[VALUE]...")] = None,
    add: Annotated[bool, typer.Option("--add", help="Keep the values that it has.")] = False,
    language: Annotated[str, typer.Option(help="Of titles, abstracts or subjects.")] = "",
    role: Annotated[list[str] | None, typer.Option(help="Of contributors.")] = None,
    dates: Annotated[str, typer.Option(help="A contributor's life dates.")] = "",
    identifier: Annotated[list[str] | None, typer.Option(help="Of a person or a place.")] = None,
    note: Note = "",
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Lay values over a field. With none, the field is emptied."""
    cells = {"language": language, "roles": role or [], "dates": dates}
    entries = [{"text": text, "identifiers": identifier or [], **cells} for text in values or ()]
    changes = {"fields": {field: entries}, "note": note, "versions": {}}
    for present in context.obj.run("item-metadata", item=item)["fields"] if add else ():
        if present["name"] == field:
            entries[:0] = present["values"]
            changes["versions"][field] = present["version"]
    _confirm(context, "edit-item", yes, dry_run, item=item, changes=changes)


@app.command()
def edit(
    context: typer.Context,
    item: Item,
    file: Annotated[typer.FileBinaryRead, typer.Argument(metavar="FILE", help="Or - for input.")],
    yes: Yes = False,
    dry_run: DryRun = False,
) -> None:
    """Change several fields at once, from JSON as the REST route takes it."""
    try:
        changes = json.load(file)
    except (ValueError, RecursionError) as error:
        raise InvalidInput(f"{file.name} is not JSON: {error}") from None
    _confirm(context, "edit-item", yes, dry_run, item=item, changes=changes)


@app.command()
def reset(
    context: typer.Context, item: Item, field: Field, yes: Yes = False, dry_run: DryRun = False
) -> None:
    """Return a field to the provider's value."""
    _confirm(context, "edit-item", yes, dry_run, item=item, changes={"fields": {field: None}})


@app.command()
def undo(
    context: typer.Context, item: Item, revision: int, yes: Yes = False, dry_run: DryRun = False
) -> None:
    """Undo an edit or an enrichment."""
    _confirm(context, "undo-edit", yes, dry_run, item=item, revision=revision)


@app.command()
def enrich(
    context: typer.Context,
    item: Annotated[int | None, typer.Option(metavar="N")] = None,
    data_set: Annotated[int | None, typer.Option(metavar="N")] = None,
    look_up: Annotated[
        bool, typer.Option("--look-up", help="Also ask the configured remote services.")
    ] = False,
    background: Annotated[
        bool, typer.Option("--background", help="Queue a job for the data set, and do not wait.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Normalise dates and languages, and link places and people, in an item or a data set."""
    if (item is None) == (data_set is None) or (item and background):
        raise typer.BadParameter("Give either --item or --data-set; --background needs the latter.")
    operation = "queue-data-set-enrichment" if background else "enrich-data-set"
    result = context.obj.run(
        "enrich-item" if item else operation, number=item or data_set, options={"look_up": look_up}
    )
    if as_json:
        print_json(result)
    elif background:
        print(printable(f"Queued job {result['number']}: {result['title']}"))
    else:
        summary = (
            "Items: {items:,} read, {changed:,} changed, {skipped:,} skipped. Dates: {dates:,}. "
            "Languages: {languages:,}. Places: {places:,}. People: {people:,}. "
            "Left in doubt: {left:,}."
        )
        print(summary.format(**result))
    if not background and result["failures"]:
        warn("\n".join(result["failures"]))
        raise typer.Exit(SOME_REJECTED)


@app.command()
def export(
    context: typer.Context,
    data_set: int,
    form: Annotated[Format, typer.Option("--format", case_sensitive=False)] = Format.CSV,
) -> None:
    """Write out the edits and enrichments to a data set's records."""
    context.obj.run(
        "data-set-enrichments",
        number=data_set,
        form=form,
        on_rows=lambda rows: write_data("".join(rows[0])),
    )


@app.command("load-places")
def load_places(context: typer.Context, file: str, as_json: AsJson = False) -> None:
    """Load a GeoNames dump, plain or compressed, for enrichment to link places to."""
    report = context.obj.run("load-places", create=True, file=file)
    if as_json:
        print_json(report)
    else:
        summary = "Places: {added:,} added, {updated:,} updated, {unchanged:,} unchanged."
        print(summary.format(**report))
    if report["rejected"]:
        warn_of_rejects(report["rejected"])
        raise typer.Exit(SOME_REJECTED)


def _confirm(
    context: typer.Context, operation: str, yes: bool, dry_run: bool, **arguments: Any
) -> None:
    if preview := agreed_preview(context, operation, yes, dry_run, arguments):
        print(context.obj.run(operation, seen=preview["seen"], **arguments)["summary"])


def _words(entries: list[dict[str, Any]]) -> str:
    from msgspec import convert

    from ..ontology.edits import Entries
    from ..reasoning.enriching.wording import in_words

    return "\n".join(map(in_words, convert(entries, Entries)))


def _remarks(field: dict[str, Any]) -> str:
    verb = "Enriched" if field["enriched"] else "Edited"
    remarks = (
        field["edited_by"] and f"{verb} by {field['edited_by']}.",
        field["formerly"] is not None and "The provider has changed it since.",
        field["overruled"] is not None and "A curator's correction lies over it.",
        *(f"{each['value']}: {each['reason']}" for each in field["findings"]),
        *field["advice"],
    )
    return "\n".join(each for each in remarks if each)

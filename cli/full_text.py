"""`full-text`."""

from typing import Annotated

import typer

from .jobs import AsJson
from .terminal import print_json, printable, warn


def full_text(
    context: typer.Context,
    words: Annotated[list[str], typer.Argument(metavar="WORD...", help="All on one page.")],
    page: Annotated[int, typer.Option(metavar="N", min=1, help="Which page to list.")] = 1,
    as_json: AsJson = False,
) -> None:
    """Search the text of digitised copies. Words in quotation marks are a phrase."""
    # The shell has taken the quotation marks off a phrase.
    query = " ".join(f'"{each}"' if " " in each and '"' not in each else each for each in words)
    results = context.obj.run("full-text", query=query, page=page)
    hits = results["hits"]
    if results["indexing"]:
        warn("New files are still being indexed, so some may be missing.")
    if as_json:
        print_json(results)
        return
    for hit in hits["items"]:
        print(printable(f"{hit['object']}  {hit['title']} ({hit['provider']})"))
        for snippet in hit["snippets"]:
            place = f"p. {snippet['page']}: " if snippet["page"] else ""
            print(printable(f"  {place}{snippet['text']}"))
    found = f"{hits['total']:,}{'+' * results['more']} found. Page {page} of {hits['pages']}."
    print(found if hits["total"] else "Nothing found.")

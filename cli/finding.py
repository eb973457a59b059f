"""`search`."""

from typing import Annotated, Any

import typer

from .terminal import print_json, print_table, warn


def _option(metavar: str, purpose: str) -> Any:
    return typer.Option(metavar=metavar, help=purpose, show_default=False)


def search(
    context: typer.Context,
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[WORDS]...", help="Words, TeX, an ISBN or a DOI.")
    ] = None,
    copyright: Annotated[str, _option("STATUS", "Such as InPublicDomain.")] = "",
    publishing: Annotated[str, _option("STATUS", "Such as CurrentlyActive.")] = "",
    orphan: Annotated[str, _option("STATUS", "Such as ProbablyOrphan.")] = "",
    language: Annotated[str, _option("LANGUAGE", "A code or a name.")] = "",
    decade: Annotated[str, _option("YEAR", "Of the earliest edition, such as 1920.")] = "",
    country: Annotated[str, _option("CC", "Where an edition came out.")] = "",
    source: Annotated[str, _option("NAME", "A source's name or id.")] = "",
    type: Annotated[str, _option("KIND", "Such as Text or NotatedMusic.")] = "",
    genre: Annotated[str, _option("KIND", "Publication, Article, Archival or Object.")] = "",
    sort: Annotated[str, _option("ORDER", "relevance, title, oldest, newest or editions.")] = "",
    page: Annotated[int, typer.Option(metavar="N", help="Each holds 20.")] = 1,
    agents: Annotated[bool, typer.Option("--agents", help="List people and bodies.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="With facets and highlights.")] = False,
) -> None:
    """Find public works by title, name or ISBN. Without words, list them all."""
    filters = {"copyright": copyright, "publishing": publishing, "orphan": orphan, "type": type}
    filters |= {"language": language, "decade": decade, "country": country, "source": source}
    filters["genre"] = genre
    # Bytes that the terminal's encoding does not explain cannot be sent to a server.
    query = " ".join(words or ()).encode(errors="replace").decode()
    found = context.obj.run("find", query=query, filters=filters, page=page, sort=sort)
    if as_json:
        print_json(found)
        return
    shown = found["agents" if agents else "works"]
    if shown["items"] and agents:
        rows = [[a["id"], a["name"], "; ".join(a["life_dates"])] for a in shown["items"]]
        print_table(["agent", "name", "dates"], rows)
    elif shown["items"]:
        columns = ["work", "title", "contributors", "year", "copyright", "orphan"]
        print_table(columns, map(_row, shown["items"]))
    how = " with similar spellings" if found["approximate"] else ""
    place = f" Page {page} of {shown['pages']}." if max(page, shown["pages"]) > 1 else ""
    warn(f"{shown['total']:,} found{how}.{place}")


def _row(work: dict[str, Any]) -> list[str]:
    names = "; ".join(credit["agent"]["name"] for credit in work["credits"] if credit["agent"])
    statuses = [(work["statuses"] or {}).get(aspect, "") for aspect in ("copyright", "orphan")]
    return [work["id"], work["title"], names, str(work["earliest_year"] or ""), *statuses]

"""`items`."""

from typing import Annotated

import typer

from .jobs import AsJson
from .terminal import FAILED, SOME_REJECTED, print_json, print_table, printable, warn

app = typer.Typer(help="Move a data set's items towards publication.", no_args_is_help=True)

_STATES = "Uploaded, UnderEnrichment, UnderIpr, UnderValidation, UnderApproval or Published"
DataSet = Annotated[int, typer.Argument(metavar="DATA_SET", help="Its number.")]
Number = Annotated[int, typer.Argument(metavar="N", help="The item's number.")]


@app.command()
def counts(context: typer.Context, as_json: AsJson = False) -> None:
    """Count each data set's items by state."""
    sets = context.obj.run("item-sets")
    if as_json or not sets:
        print_json(sets)
        return
    rows = ([str(s["number"]), s["name"], *map(str, s["counts"].values())] for s in sets)
    print_table(["Data set", "Name", *sets[0]["counts"]], rows)


@app.command("list")
def list_items(
    context: typer.Context,
    data_set: DataSet,
    state: Annotated[str | None, typer.Option(help=f"{_STATES}.")] = None,
    find: Annotated[str, typer.Option(help="Words of the title, a name or a number.")] = "",
    page: Annotated[int, typer.Option(metavar="N", min=1)] = 1,
    as_json: AsJson = False,
) -> None:
    """List the items in one state, with their scores."""
    wanted = {"data_set": data_set, "state": state, "find": find, "page": page}
    queue = context.obj.run("item-queue", wanted=wanted)
    if as_json:
        print_json(queue)
        return
    scores = ("completeness", "consistency")
    rows = (
        [str(each["number"]), each["control_number"], each["title"], each["state"]]
        + [str(each["quality"][score]) if each["quality"] else "" for score in scores]
        for each in queue["items"]["items"]
    )
    print_table(["Item", "Record", "Title", "State", "Complete", "Consistent"], rows)
    if queue["items"]["pages"] > 1:
        warn(f"Page {page} of {queue['items']['pages']}.")


@app.command()
def show(context: typer.Context, number: Number, as_json: AsJson = False) -> None:
    """Show an item's state, what to fix, and its log."""
    item = context.obj.run("item", number=number)
    if as_json:
        print_json(item)
        return
    state = "deleted by its provider" if item["deleted"] else item["state"]
    lines = [f"{item['title']} ({item['data_set']['name']}): {state}", item["lock"]]
    if quality := item["quality"]:
        lines.append("Completeness {completeness}, consistency {consistency}".format(**quality))
        faults = (*quality["mandatory"], *quality["inconsistent"], *quality["missing"])
        lines += dict.fromkeys(f"  {fault['advice']}" for fault in faults)
    print(printable("\n".join(filter(None, lines))))
    columns = ("at", "event", "state", "by", "reason")
    if item["log"]:
        rows = ([entry.get(name, "") for name in columns] for entry in item["log"])
        print_table([name.capitalize() for name in columns], rows)


@app.command()
def unlock(context: typer.Context, number: Number) -> None:
    """End a person's lock on an item."""
    context.obj.run("unlock-item", number=number)


def _add_move(action: str, help: str) -> None:
    @app.command(action, help=help)
    def command(
        context: typer.Context,
        data_set: DataSet,
        items: Annotated[list[int] | None, typer.Argument(metavar="[N]...")] = None,
        state: Annotated[
            str | None, typer.Option("--all", metavar="STATE", help=f"All that are {_STATES}.")
        ] = None,
        to: Annotated[str | None, typer.Option(metavar="STATE", help="Beyond one step.")] = None,
        reason: Annotated[str, typer.Option(help="For the log.")] = "",
        model: Annotated[
            str | None, typer.Option(help="The IPR model, on leaving UnderIpr.")
        ] = None,
        background: Annotated[
            bool, typer.Option("--background", help="Leave more than 100 items to a job.")
        ] = False,
    ) -> None:
        move = {"action": action, "to": to, "reason": reason, "model": model, "state": state}
        asked = {"data_set": data_set, "move": move, "items": items or [], "all": bool(state)}
        done = context.obj.run("move-items", asked=asked, background=background)
        if done["job"]:
            print(f"Queued as job {done['job']}.")
            return
        for each in done["refusals"]:
            warn(f"Item {each['item']}: {each['reason']}")
        print(f"{done['moved']:,} moved, {done['refused']:,} refused.")
        if done["refused"]:
            raise typer.Exit(SOME_REJECTED if done["moved"] else FAILED)


_add_move("advance", "Move items on to the next state.")
_add_move("send-back", "Move items back, with a reason.")
_add_move("publish", "Take items through their remaining steps, and publish them.")
_add_move("unpublish", "Take items off every public surface, with a reason.")

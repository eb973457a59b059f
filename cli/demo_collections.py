"""The demo's two data sets, harvested from the sample's folder."""

from pathlib import Path

from .target import Target

_PROVIDER = "Invented Library"
_JOURNAL, _ARCHIVE = "Invented journal", "Invented harbour archive"
_STATES = {
    "invented-harbour/A/2": "UnderApproval",
    "invented-harbour/A/3": "UnderValidation",
    "invented-harbour/B/1": "UnderIpr",
    "invented-harbour/B/2": "Uploaded",
    "invented-harbour/B/3": "UnderEnrichment",
}
"""Where units of the finding aid wait. The others are published."""


def add_collections(target: Target, sample: Path) -> None:
    """A later run leaves them as the visitor did."""
    taken = {each["name"] for each in target.run("data-sets")}
    if _JOURNAL not in taken:
        _harvest(target, _JOURNAL, sample / "articles.xml", trusted=True)
    if _ARCHIVE not in taken:
        number = _harvest(target, _ARCHIVE, sample / "finding-aid.xml", trusted=False)
        queue = target.run("item-queue", wanted={"data_set": number, "state": "Uploaded"})
        waiting: dict[str, list[int]] = {}
        for item in queue["items"]["items"]:
            state = _STATES.get(item["control_number"], "Published")
            waiting.setdefault(state, []).append(item["number"])
        waiting.pop("Uploaded", None)
        for state, items in waiting.items():
            move = {"action": "advance", "to": state}
            target.run("move-items", asked={"data_set": number, "move": move, "items": items})


def _harvest(target: Target, name: str, file: Path, trusted: bool) -> int:
    asked = {"name": name, "provider": _PROVIDER, "trusted": trusted, "every_hours": 0}
    asked |= {"address": str(file.parent.resolve()), "pattern": file.name}
    number = target.run("register-data-set", asked=asked)["number"]
    target.run("harvest", number=number, full=False, wait=True)
    return number

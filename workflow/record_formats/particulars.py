"""An item's details in the words that several formats share."""

from ...ontology.item_details import Container, Details, Placing
from ...ontology.web_addresses import web_address
from .publication import Publication


class Particulars:
    """Those of a book are all empty."""

    def __init__(self, edition: Publication) -> None:
        self.details = details = edition.book.details or Details()
        self.container = container = details.container or Container()
        self.reference_code = (details.placing or Placing()).reference_code
        self.abstract = details.abstracts[0].text if details.abstracts else ""
        self.issns = [i.removeprefix("issn:") for i in container.identifiers if i[:5] == "issn:"]
        pages = dict.fromkeys(filter(None, (container.first_page, container.last_page)))
        self.pages = "-".join(pages)
        self.page = web_address(details.shown_at)
        self.file = web_address(details.shown_by)
        self.subjects = list(
            dict.fromkeys([*edition.book.subjects, *(each.text for each in details.keywords)])
        )
        self.provider_rights = [f"The provider states: {each}" for each in details.rights]
        """Worded so that no reader takes one for the registry's finding."""

    @property
    def numbering(self) -> str:
        parts = (("vol.", self.container.volume), ("no.", self.container.issue), ("p.", self.pages))
        return ", ".join(f"{label} {value}" for label, value in parts if value)

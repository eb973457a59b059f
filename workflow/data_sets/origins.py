"""Which addresses can be a data set's origin, and whether one has been approved."""

import re
from collections.abc import Sequence
from pathlib import PurePosixPath

import httpx

from ...ontology.entities.data_sets import DataSet, Origin, Protocol
from ...ontology.errors import InvalidInput
from ...repository.fetching import is_listed, without_query
from .terms import DataSetChanges

_FORMS = {
    Protocol.OAI_PMH: (r"https?://", "https://example.org/oai"),
    Protocol.HTTP: (r"https?://", "https://example.org/records.xml"),
    Protocol.FTP: (r"ftps?://", "ftp://example.org/records/"),
    Protocol.FOLDER: (r"/", "/srv/records"),
}
_CONTROLS = re.compile(r"[\x00-\x1f\x7f\ud800-\udfff]")
_OAI_REQUEST = re.compile(r"[?&](verb|metadataPrefix|set|from|until|resumptionToken)=")


def changed_origin(old: Origin, asked: DataSetChanges) -> Origin:
    given = old.address if asked.address is None else asked.address.strip()
    address = old.address if given == shown(old.address) else given
    protocol = asked.protocol or _implied(old, address, asked)
    if protocol is Protocol.UPLOAD:
        if address != old.address and address:
            raise InvalidInput("A data set that is uploaded has no address. Choose a protocol.")
        return Origin()
    start, example = _FORMS[protocol]
    if not re.match(start, address, re.IGNORECASE):
        raise InvalidInput(f"For {protocol}, the address must be like {example}.")
    _require_plain(address)

    def text(name: str) -> str:
        given = getattr(asked, name)
        return one_line(getattr(old, name) if given is None else given.strip(), name)

    if protocol is not Protocol.OAI_PMH:
        pattern = "" if protocol is Protocol.HTTP else text("pattern")
        return Origin(protocol=protocol, address=address, pattern=pattern)
    if _OAI_REQUEST.search(address):
        raise InvalidInput("Give the repository's base address, without ?verb= and the like.")
    prefix, set_spec = text("metadata_prefix") or "oai_dc", text("set_spec")
    return Origin(protocol=protocol, address=address, metadata_prefix=prefix, set_spec=set_spec)


def checked_places(places: Sequence[str]) -> tuple[str, ...]:
    listed = [place_of(each.strip()) for each in places if each.strip()]
    for place in listed:
        if not re.match(r"(https?|ftps?)://|/[^/]", place, re.IGNORECASE):
            raise InvalidInput("A place must be a web or FTP address, or a folder's whole path.")
        _require_plain(place)
    return tuple(dict.fromkeys(listed))


def approving_place(data_set: DataSet) -> str:
    """The approved place that its address is at or below, if there is one."""
    address = data_set.origin.address
    for place in data_set.approved if address else ():
        if _is_folder(place) != _is_folder(address):
            continue
        if _is_folder(place):
            if PurePosixPath(address).is_relative_to(place):
                return place
        elif is_listed(httpx.URL(address), [place]):
            return place
    return ""


def place_of(address: str) -> str:
    return address if _is_folder(address) else without_query(address)


def shown(address: str) -> str:
    """A query may hold a key."""
    return address if place_of(address) == address else f"{place_of(address)}?…"


def server_of(address: str) -> tuple[object, ...]:
    url = httpx.URL("" if _is_folder(address) else address)
    return url.scheme, url.host, url.port


def one_line(text: str, name: str) -> str:
    """The message does not quote it, as it may be a password."""
    if _CONTROLS.search(text):
        raise InvalidInput(f"The {name.replace('_', ' ')} holds a control character.")
    return text


def _is_folder(address: str) -> bool:
    return address.startswith("/")


def _implied(old: Origin, address: str, asked: DataSetChanges) -> Protocol:
    fitting = [p for p, (start, _) in _FORMS.items() if re.match(start, address, re.IGNORECASE)]
    if not address:
        return Protocol.UPLOAD
    if not fitting:
        raise InvalidInput("The address must be a web or FTP address, or a folder's whole path.")
    if old.protocol in fitting:
        return old.protocol
    last_step = place_of(address).rstrip("/").rpartition("/")[2].lower()
    names_a_file = re.search(r"\.(xml|mrc|marc|jsonl?|csv|tsv|txt|xlsx?|ods|gz|zip)$", last_step)
    return fitting[-1] if names_a_file and not asked.metadata_prefix else fitting[0]


def _require_plain(address: str) -> None:
    one_line(address, "address")
    if _is_folder(address):
        if ".." in PurePosixPath(address).parts:
            raise InvalidInput("A folder's path may not hold “..”.")
        return
    try:
        url = httpx.URL(address)
        sound = url.host and 0 < (url.port or 1) < 65536 and is_listed(url, [place_of(address)])
    except (httpx.InvalidURL, UnicodeError):
        raise InvalidInput("The address is not a well-formed URL.") from None
    one_line(url.path, "address")
    if url.userinfo:
        raise InvalidInput("Give the user and the password apart from the address.")
    if not sound:
        raise InvalidInput("The address needs a host, and a path with no escaped dots or slashes.")

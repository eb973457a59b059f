"""Checking what a load is asked to do, before anything is read."""

import codecs
import re

from msgspec.structs import replace

from ..ingest.load_terms import LoadOptions
from ..ingest.mapping.reader import check_mapping
from ..ontology.countries import country_code
from ..ontology.errors import InvalidInput
from ..ontology.licence_urls import licence_url
from ..reasoning.publishing import WORLD

_OWN_NAMES = {"marc8": "marc-8", "iso5426": "iso-5426", "ansi": "cp1252"}
_READERS_NAMES = {"iso8859-1": "latin-1", "utf-8-sig": "utf-8"}
_PLAIN_TEXT = b"a.b-c \\u0041+-\n"


def checked_options(options: LoadOptions) -> LoadOptions:
    source = options.source.strip()
    if options.complete and not source:
        raise InvalidInput("A complete load needs the name of the source that it replaces.")
    countries = tuple(sorted(set(map(_country, options.countries))))
    encoding = options.encoding.strip() and encoding_name(options.encoding)
    licence = licence_url(options.licence)
    options = replace(options, mapping=check_mapping(options.mapping))
    return replace(options, source=source, countries=countries, encoding=encoding, licence=licence)


def encoding_name(given: str) -> str:
    """One name for all the spellings of an encoding."""
    if own := _OWN_NAMES.get(re.sub(r"[\W_]", "", given.lower())):
        return own
    try:
        name = codecs.lookup(given.strip()).name
        # Python also has codecs that are not character sets, such as base64 and idna.
        if name.startswith(("utf-16", "utf-32")) or (
            _PLAIN_TEXT.decode(name, "replace") == _PLAIN_TEXT.decode()
        ):
            return _READERS_NAMES.get(name, name)
    except (LookupError, ValueError):
        pass
    raise InvalidInput(
        f"{given!r} is not an encoding that is read. "
        "Name one such as utf-8, marc-8, iso-5426, latin-1 or cp1251."
    )


def _country(given: str) -> str:
    code = WORLD if given.upper() == WORLD else country_code(given)
    if code is None:
        raise InvalidInput(f"{given!r} is not a country. Give a code such as DE, or {WORLD}.")
    return code

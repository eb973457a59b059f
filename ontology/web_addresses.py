"""Addresses that providers give, which pages and RDF may link to."""

import re
from urllib.parse import quote

LONGEST = 2000
_ADDRESS = re.compile(r"(https?)://([^/?#:@]+)(:[0-9]{1,5})?([/?][^#]*)?(?:#(.*))?", re.I)
_HOST = re.compile(r"[a-z0-9_-]+(\.[a-z0-9_-]+)*\.?", re.I)
_STRAY_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})")


def web_address(given: str) -> str:
    """As a valid IRI. Empty unless it is an http or https address without a password."""
    match = _ADDRESS.fullmatch(given.strip()) if len(given) <= LONGEST else None
    if not match:
        return ""
    try:
        host = match[2].encode("idna").decode()
        rest = _escaped(match[4] or "") + (f"#{_escaped(match[5])}" if match[5] else "")
    except UnicodeError:
        return ""
    return f"{match[1].lower()}://{host}{match[3] or ''}{rest}" if _HOST.fullmatch(host) else ""


def _escaped(text: str) -> str:
    return quote(_STRAY_PERCENT.sub("%25", text), safe="%/?:@!$&'()*+,;=")

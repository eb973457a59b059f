"""The languages in whatever a source wrote, and the tags that texts are marked with."""

import gettext
import re
from functools import cache

from ...ontology.code_names import name_key
from ...ontology.languages import language_code, two_letter_code
from .doubt import Unclear

WORDLESS = "zxx"
_VOCABULARY = re.compile(
    r"https?://(?:id\.loc\.gov/vocabulary|lexvo\.org/id|publications\.europa\.eu/resource)/\S+/"
)
_SEPARATORS = re.compile(r"[;,/|+&]|\s(?:and|et|und|y|e|en)\s", re.IGNORECASE)
_TAG = re.compile(
    r"([a-z]{2,3})((?:-[a-z]{3})?)(-[a-z]{4})?(-[a-z]{2}|-\d{3})?"
    r"((?:-[a-z\d]{5,8}|-\d[a-z\d]{3})*(?:-[a-z\d](?:-[a-z\d]{1,8})+)?)",
    re.ASCII,
)


def read_languages(text: str) -> list[str]:
    """ISO 639-2 codes, from codes, tags, addresses and names. Raises `Unclear`."""
    text = _VOCABULARY.sub("", text)
    if whole := _code(text):
        return [whole]
    codes = [_code(part) for part in _SEPARATORS.split(text) if part.strip()]
    if not codes or not all(codes):
        raise Unclear("It names no language, or one that is not known.")
    return list(dict.fromkeys(filter(None, codes)))


def language_tag(text: str) -> str | None:
    """A well-formed BCP 47 tag of a known language in its usual case, also from a name."""
    parts = _TAG.fullmatch(text.strip().lower().replace("_", "-"))
    code = _code(parts[1] if parts else text)
    if not code:
        return None
    language = two_letter_code(code) or code
    if not parts:
        return language
    return f"{language}{parts[2]}{(parts[3] or '').title()}{(parts[4] or '').upper()}{parts[5]}"


def _code(text: str) -> str | None:
    if text.strip().lower() == WORDLESS:
        return WORDLESS
    return language_code(text) or _own_names().get(name_key(text))


@cache
def _own_names() -> dict[str, str]:
    """Each language as its speakers call it."""
    import pycountry

    names = {}
    for language in pycountry.languages:
        if short := getattr(language, "alpha_2", ""):
            locales = [short, f"{short}_{'CN' if short == 'zh' else short.upper()}"]
            words = gettext.translation("iso639-3", pycountry.LOCALES_DIR, locales, fallback=True)
            for name in words.gettext(language.name).split(";"):
                names[name_key(name)] = language_code(short) or ""
    return names

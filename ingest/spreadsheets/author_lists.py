"""Lists of authors as bibliographies write them: `Ana Ruiz, Bo Li` or `Ruiz AM, Li B`."""

import re

from ...reasoning.text import fold

_LONGEST_NAME = 100
_INITIALS_LAST = re.compile(r"([^,]*[^\W\dA-Z]) ((?:[A-ZÀ-Þ][.\- ]{0,2}){1,4})")
_ADDITION = re.compile(r", (?=(?:Jr|Sr|II|III|IV)\b)")
_NAMESAKE_NUMBER = re.compile(r" 0\d{3}\b")
_FULL_NAME = re.compile(r"\S+ .*(?:[^.]|\b[JS]r\.|\bal\.)")
_PARTICLE = re.compile(r"(?:van|von|de|del|della|di|da|le|la) ", re.IGNORECASE)


def with_semicolons(cell: str) -> str:
    """The cell as a book list would have it. What is not plainly such a list is left alone."""
    cell = _NAMESAKE_NUMBER.sub("", cell)
    if ";" in cell:
        return _inverted(cell.split(";")) or cell
    joined = cell.split(" and ")
    if len(joined) > 1 and all(name.strip(",").count(",") == 1 for name in joined):
        return "; ".join(joined)
    parts = re.split(r",(?: and | & )?", _ADDITION.sub(" ", cell))
    names = [name for part in parts if (name := part.strip())]
    return _inverted(names) or ("; ".join(names) if _are_full_names(names) else cell)


def _inverted(names: list[str]) -> str:
    """Empty unless each name ends in initials."""
    turned = []
    for name in filter(None, map(str.strip, names)):
        if fold(name) == "et al":
            turned.append(name)
        elif len(name) < _LONGEST_NAME and (found := _INITIALS_LAST.fullmatch(name)):
            turned.append(f"{found[1]}, {'. '.join(filter(str.isalpha, found[2]))}.")
        else:
            return ""
    # Alone, `Shore Survey LLC` is no person.
    return "" if len(names) == 1 and names[0].count(" ") > 1 else "; ".join(turned)


def _are_full_names(names: list[str]) -> bool:
    """`van Dam, Jan Willem` is one person, and `Quill, A. M., Li, B.` two."""
    full = sum(bool(_FULL_NAME.fullmatch(name[:_LONGEST_NAME])) for name in names)
    if len(names) == 2:
        return full == 2 and not _PARTICLE.match(names[0])
    return 3 * full > 2 * len(names) or (len(names) == 3 and full == 2)

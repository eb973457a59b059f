"""Whether a record or an edition is among those from which a consolidated value was taken."""

from ...ontology.descriptions import Contributor, Description
from ..matching.people import among, credit_of, credits_of, is_named, same_agent
from ..text import fold


def gives_title(source: Description, whole: Description) -> bool:
    return fold(source.full_title) == fold(whole.full_title)


class Credited:
    """Those whom a description credits. Made once, it is quick to ask about each of thousands."""

    def __init__(self, source: Description) -> None:
        self._credits = credits_of(source)
        self._by_text = {credit.text: credit for credit in self._credits}
        self._unnamed = {each.roles for each in source.contributors if not is_named(each)}

    def __contains__(self, contributor: Contributor) -> bool:
        if not is_named(contributor):
            return contributor.roles in self._unnamed
        credit = credit_of(contributor)
        namesake = self._by_text.get(credit.text)
        return bool(namesake and same_agent(credit, namesake)) or among(credit, self._credits)

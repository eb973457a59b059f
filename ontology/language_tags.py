"""Language tags that RDF and XML will take."""

import re

_TAG = re.compile(r"[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-[0-9]{3})?(?=-|$)")


def well_formed_tag(given: str) -> str:
    """Its language, script and region, in lower case. Empty for what is no tag."""
    match = _TAG.match(given.lower().replace("_", "-"))
    return match[0] if match else ""

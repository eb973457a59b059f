"""How a rule says that it will not guess."""


class Unclear(Exception):
    """The value is left as it is. The message is a sentence that says why."""

"""Notes of the form `Label: value`, for what Dublin Core and EDM have no element for.

A reader that knew nothing of a translator could call a protected book free.
"""

from .roles import LABELS

ROLES = {role: label.capitalize() for role, label in LABELS.items()}
BODY = " (organisation)"
"""After a role's label."""
UNNAMED = "not named"
SEE = "; see "
"""Between a name and the addresses of its authority records."""

ORIGINAL_LANGUAGE = "Original language"
ORIGINAL_TITLE = "Original title"
FIRST_PUBLISHED = "First published"
COUNTRY = "Country of publication"
ILLUSTRATED = "Illustrated"
KIND = "Kind of item"
"""A genre and a material, parted by a comma."""

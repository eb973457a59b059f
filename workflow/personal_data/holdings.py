"""Everything that is kept about a person besides their account. They are erased in this order."""

from ..annotations.holding import ANNOTATIONS
from ..claims.holding import CLAIMS_HOLDING
from ..delivery.holding import READING
from ..licences.holding import LICENCES
from ..notifications.holding import NOTIFICATIONS
from .holding import ExportedFile, Holding

__all__ = ["HOLDINGS", "ExportedFile", "Holding"]

HOLDINGS: list[Holding] = [LICENCES, CLAIMS_HOLDING, READING, ANNOTATIONS, NOTIFICATIONS]

"""What the vocabulary says of code lists and their members, which cannot carry it themselves."""

from .descriptions import Carrier
from .entities import SourceKind, TransactionKind, TransactionState
from .entities.licences import STANDINGS
from .entities.register import LeavingReason
from .item_details import Genre
from .statuses import CopyrightStatus, OrphanStatus, PublishingStatus

CODE_LISTS: dict[type, str] = {
    Carrier: "The physical form of an edition.",
    Genre: "What kind of item a manifestation or a work is.",
    CopyrightStatus: "Whether a work is protected.",
    PublishingStatus: "Whether a work's text is on sale.",
    OrphanStatus: "Whether a work's rightsholders can be found.",
}
CODES: dict[str, str] = {
    SourceKind.CATALOGUE: "A library's descriptions of the editions that it holds.",
    SourceKind.BOOKS_IN_PRINT: "A trade list of editions and whether they can be bought.",
    SourceKind.AUTHORITY: "A list of people and bodies, with their names, dates and identifiers.",
    SourceKind.RIGHTSHOLDERS: "A rights organisation's list of holders, found and not found.",
    Carrier.PRINT: "Printed or written on paper.",
    Carrier.ELECTRONIC: "A file or an online resource.",
    Carrier.MICROFORM: "Microfilm or microfiche.",
    Carrier.OTHER: "Neither print, electronic nor microform.",
    Genre.PUBLICATION: "Issued on its own, in editions: a book, a journal, a map, a score.",
    Genre.ARTICLE: "Part of a journal or of proceedings, or a preprint of one.",
    Genre.ARCHIVAL: "A unit of a finding aid, at any level.",
    Genre.OBJECT: "Any other single thing, such as a photograph, a letter or a data set.",
    CopyrightStatus.COPYRIGHT: "Protected in that jurisdiction on that day.",
    CopyrightStatus.PUBLIC_DOMAIN: "Every contributor's term has ended in that jurisdiction.",
    CopyrightStatus.UNSPECIFIED: "The facts known do not decide the status. It is not permission.",
    PublishingStatus.ACTIVE: "An edition that contains the text is on sale.",
    PublishingStatus.NOT_ACTIVE: "The trade sources consulted show no edition on sale.",
    PublishingStatus.UNCERTAIN: "The sources consulted do not show whether an edition is on sale.",
    OrphanStatus.PROBABLY_ORPHAN: "Protected, and a search did not find its rightsholders.",
    OrphanStatus.NOT_ORPHAN: "A rightsholder is known.",
    OrphanStatus.NOT_RELEVANT: "No rightsholder's permission is needed.",
    TransactionKind.DILIGENT_SEARCH: "A search for one book's statuses and rightsholders.",
    TransactionKind.LOAD: "The loading of records from a source.",
    TransactionKind.REASSESSMENT: "Stored statuses being derived again.",
    TransactionKind.DECISION: "A curator's merge, split, link or correction, or its undoing.",
    TransactionKind.DECLARATION: "A rights organisation saying whether a holder can be found.",
    TransactionKind.CLAIM_DECISION: "A claim being accepted, or its acceptance reversed.",
    TransactionKind.STATUS_UPDATE: "An officer of the register correcting a work's orphan status.",
    TransactionKind.LICENSING: "The issuing or the ending of a licence on an orphan work.",
    TransactionKind.OUT_OF_COMMERCE: "An out-of-commerce notice, its withdrawal, or an opt-out.",
    **STANDINGS,
    LeavingReason.CLAIMED: "A claim to the missing rights was accepted.",
    LeavingReason.LOCATED: "The missing rightsholder was located.",
    LeavingReason.PERHAPS_LOCATED: "A rightsholder was located who may be the missing one.",
    LeavingReason.TERM_ENDED: "The work is free in each place for which it was listed.",
    LeavingReason.SHARE_ENDED: "The missing rightsholder's term ended. Other rights may stand.",
    LeavingReason.DECLARATION_WITHDRAWN: "No declaration that a holder is missing stands.",
    LeavingReason.MERGED: "The work was merged into another.",
    LeavingReason.SPLIT: "The work was split, and its search concerned the other part.",
    LeavingReason.WITHDRAWN: "The work's records were withdrawn.",
    TransactionState.RUNNING: "Begun and not yet finished.",
    TransactionState.WAITING: "Waiting for a library, a rights organisation or a provider.",
    TransactionState.COMPLETED: "Finished.",
    TransactionState.CANCELLED: "Given up before it was finished.",
}

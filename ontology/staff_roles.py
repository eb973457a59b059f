"""What a signed-in person is allowed to be."""

from enum import StrEnum


class StaffRole(StrEnum):
    LIBRARIAN = "librarian"
    RIGHTS_ORGANISATION = "rights-organisation"
    CLAIMER = "claimer"
    CLAIMS_AGENT = "claims-agent"
    REGISTER_MANAGER = "register-manager"
    SEARCH_AGENCY = "search-agency"
    CLEARING_CENTRE = "clearing-centre"
    DEPOSITOR = "depositor"
    CURATOR = "curator"
    IPR_MANAGER = "ipr-manager"
    DATA_PROVIDER = "data-provider"
    ENRICHER = "enricher"
    VALIDATOR = "validator"
    PUBLISHER = "publisher"
    ADMINISTRATOR = "administrator"


CLAIMING_ROLES = (StaffRole.CLAIMER, StaffRole.CLAIMS_AGENT)
"""Those that anyone can register for."""
TERRITORIAL_ROLES = (StaffRole.REGISTER_MANAGER, StaffRole.SEARCH_AGENCY, StaffRole.CLEARING_CENTRE)
"""Those that hold only in the account's jurisdictions."""


APPOINTED_ROLES = tuple(role for role in StaffRole if role not in CLAIMING_ROLES)

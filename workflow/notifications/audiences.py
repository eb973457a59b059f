"""Who has an interest in something. Each function gives the ids of accounts."""

from collections import defaultdict
from collections.abc import Collection

from ...graph.session import Session
from ...ingest.derivation.lineage import heirs
from ...ontology.entities import Account, CompletedSearch, Search, Submission, Transaction
from ...ontology.staff_roles import APPOINTED_ROLES, StaffRole
from ...reasoning.territories import covers
from ..accounts.directory import actor_for
from ..searches.access import owner_for, search_id


def officers(session: Session, role: StaffRole, place: str) -> list[str]:
    return [each.id for each in _holding(session, [role]) if covers(each.jurisdictions, place)]


def members_of(
    session: Session, organisation: str, roles: Collection[StaffRole] = APPOINTED_ROLES
) -> list[str]:
    """Its staff. Claimers are left out, since they can give any organisation as theirs."""
    staff = _holding(session, roles) if organisation else []
    return [each.id for each in staff if each.organisation == organisation]


def searchers_by_work(session: Session, work_ids: Collection[str]) -> dict[str, list[str]]:
    heir_of = heirs(session, work_ids)
    sought = {search_id(each.id): each.work for each in session.find(Transaction, "work", heir_of)}
    for each in session.find(CompletedSearch, "work", heir_of):
        sought[search_id(each.transaction)] = each.work
    searches = session.get_all(Search, sought).values()
    submissions = session.get_all(Submission, {search.submission for search in searches})
    staff: dict[str, list[str]] = defaultdict(list)
    for librarian in _holding(session, [StaffRole.LIBRARIAN]) if searches else ():
        staff[owner_for(actor_for(librarian))].append(librarian.id)
    found: dict[str, set[str]] = defaultdict(set)
    for search in searches:
        if submission := submissions.get(search.submission):
            found[heir_of[sought[search.id]]].update(staff[submission.owner])
    return {work: sorted(accounts) for work, accounts in found.items()}


def _holding(session: Session, roles: Collection[StaffRole]) -> list[Account]:
    return [each for each in session.find(Account, "roles", roles) if not each.disabled]

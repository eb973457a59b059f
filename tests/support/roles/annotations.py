"""Who may use the routes for annotations, reading lists and full text."""

from rightsgraph.ontology.staff_roles import StaffRole

from . import ANY_ACCOUNT, ANYONE

_ITS_OWNER = {*StaffRole, "no-role"}
"""No role is refused. Someone else's is answered as absent."""

ROWS = {
    r"GET /(full-text|annotations/N/N(|/|/N))": ANYONE,
    r"(GET|POST) /(annotations|reading-lists)": ANY_ACCOUNT,
    r"\w+ /(annotations/N(|/delete)|reading-lists/N.*)": _ITS_OWNER,
    r"(POST|PUT|DELETE) /annotations/N/N/N?": _ITS_OWNER,
    r"\w+ /moderation.*": {"curator"},
}

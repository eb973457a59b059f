"""Who may use each route. A route that no row names fails tests/web/test_access.py.

A row is a pattern for the whole of "METHOD /path". `/api/v1` is left off the path, so that a page
and its REST route share a row, and each parameter is written `N`.
"""

import re

from fastapi.routing import iter_route_contexts

from rightsgraph.cli.server import create_app
from rightsgraph.ontology.staff_roles import StaffRole

ANYONE, ANY_ACCOUNT, NO_ACCOUNT = "anyone", "any account", "no account"
_ALL = set(StaffRole)
_EDITORS = {"enricher", "validator"}
_STAFF = _EDITORS | {"data-provider", "ipr-manager", "publisher"}
_ITS_OWNER = _ALL | {"no-role"}
"""No role is refused. Someone else's is answered as absent."""

# Rows for ANYONE name each route, with no wildcard: nothing becomes public by its prefix.
ROLE_TABLE = {
    r"GET /(|search|health|openapi\.json|query|copyright|ontology\.html|templates/N\.N)": ANYONE,
    r"GET /(N|N\.N|dumps(|\.html|/N|/N/N)|changes|context\.jsonld|lookup(|\.html|/N/N))": ANYONE,
    r"GET /(\.well-known/void(|\.N)|robots\.txt|sitemap(\.xml|-pages\.xml|-N\.xml\.gz))": ANYONE,
    r"GET /(works|manifestations|agents|statistics|api/docs|api/docs/types/N)": ANYONE,
    r"PUT /sources/N/licence|GET /metrics": set(),
    r"GET /(works|manifestations|agents|families|transactions)/N": ANYONE,
    r"GET /(work|manifestation|agent|family|transaction|source|record|history)/N\.html": ANYONE,
    r"GET /(claim|licence|out-of-commerce|orphan)/N\.html": ANYONE,
    r"GET /works?/N/(history|history\.N|past|shares|licences|licensed-uses)": ANYONE,
    r"GET /orphans(|\.atom|/changes|/N|/N/N)": ANYONE,
    r"GET /(licences|out-of-commerce)(|/N)": ANYONE,
    r"GET /(opensearch\.xml|search\.atom|manifestation/N\.N)": ANYONE,
    r"GET /reconcile/(suggest/(entity|type|property)|properties|preview)": ANYONE,
    r"(GET|POST) /(sparql|oai|sru|reconcile)|POST /(copyright|query)": ANYONE,
    r"(GET|POST) /(sign-in|sign-up|confirm-address|forgotten-password|reset-password)": ANYONE,
    r"\w+ /(inbox|account|sign-out)(/.*)?": ANY_ACCOUNT,
    r"POST /(commands/N|provider-replies)": NO_ACCOUNT,
    r"POST /licences|\w+ /licences/(new|issued|N/end)": {"clearing-centre"},
    r"POST /out-of-commerce|\w+ /out-of-commerce/(new|given|N/withdraw)": {
        "librarian",
        "rights-organisation",
    },
    r"\w+ /opt-outs.*": {
        "claimer",
        "claims-agent",
        "librarian",
        "rights-organisation",
        "register-manager",
    },
    r"\w+ /claims.*": {"claimer", "claims-agent"},
    r"\w+ /register/claims.*": {"register-manager"},
    r"\w+ /register/(works|acceptances).*": {"register-manager", "search-agency"},
    r"\w+ /(bulk-search|watch-list).*": {"claims-agent"},
    r"\w+ /webhooks.*": _ALL - {"claimer"},
    r"\w+ /(admin|uploads|accounts|loads|jobs|outbox).*": set(),
    r"\w+ /(clearance|submissions|searches|provider/).*": {"librarian"},
    r"GET /(oembed|object/N(\.html|\.json|\.xml|/embed|/files/N/N))": ANYONE,
    r"POST /object/N/links": ANY_ACCOUNT,
    r"POST /object/N/conversions": {"depositor", "ipr-manager"},
    r"\w+ /groups.*": {"ipr-manager"},
    r"GET /(collection/N\.html|collections/N|(works|manifestations)/N/objects)": ANYONE,
    r"GET /(id|identifiers)/N": ANYONE,
    r"\w+ /repository.*": {"depositor"},
    r"\w+ /desk.*": {"rights-organisation"},
    r"\w+ /(review|decisions|curate).*": {"curator"},
    r"GET /(ipr-model/N\.html|ipr-models/N)": ANYONE,
    r"\w+ /ipr(/.*)?": {"ipr-manager"},
    r"GET /compare": {"curator", "librarian"},
    r"GET /data-sets(|/N|/N/runs/N)": _STAFF,
    r"POST /data-sets/N/approve": set(),
    r"(POST|PATCH) /data-sets(|/N)|\w+ /data-sets/(new|N/(settings|harvest|stop|uploads))": {
        "data-provider"
    },
    r"\w+ /data-sets/N/mapping(/preview|/run)?": {"data-provider"},
    r"GET /items(|/counts|/N)|POST /items/(moves|N/(moves|lock|unlock))": _STAFF,
    r"\w+ /items/N/(edit|metadata)(/.*)?|POST /data-sets/N/enrichments": _EDITORS,
    r"GET /data-sets/N/enrichments(\.csv|\.json)?": _STAFF,
    r"GET /(works/N/citations|work/N/cited-by)": ANYONE,
    r"GET /(browse(|/(journals|collections|subjects)(|/N))|collections)": ANYONE,
    r"GET /(journals|subjects)(|/N)": ANYONE,
    r"GET /(manifestations?/N/parts|(works|manifestations)/N/similar)": ANYONE,
    r"GET /(full-text|annotations/N/N(|/|/N))": ANYONE,
    r"(GET|POST) /(annotations|reading-lists)": ANY_ACCOUNT,
    r"\w+ /(annotations/N(|/delete)|reading-lists/N.*)": _ITS_OWNER,
    r"(POST|PUT|DELETE) /annotations/N/N/N?": _ITS_OWNER,
    r"\w+ /moderation.*": {"curator"},
}
"""The roles that may, besides administrators. NO_ACCOUNT takes a token that no account has."""

_PARAMETER = re.compile(r"\{.*?\}")


def routes_of(registry):
    """Every method and path that the application answers."""
    return [
        (method, route.path)
        for route in iter_route_contexts(create_app(registry, "", "").routes)
        for method in sorted((route.methods or set()) - {"HEAD"})
    ]


def filled(path, value):
    return _PARAMETER.sub(str(value), path)


def about(path, number):
    """The path of that thing or, where it names an attachment, of the thing's first."""
    return filled(re.sub(r"\{file\b.*?\}", "1", path), number)


def rows_for(method, path):
    named = f"{method} {filled(path, 'N').removeprefix('/api/v1')}"
    return [row for row in ROLE_TABLE if re.fullmatch(row, named)]


def audience_of(method, path):
    """None for a route that has no row, or several."""
    rows = rows_for(method, path)
    return ROLE_TABLE[rows[0]] if len(rows) == 1 else None

"""Who may use the routes for the life cycle of items."""

_STAFF = {"data-provider", "enricher", "ipr-manager", "validator", "publisher"}

ROWS = {r"GET /items(|/counts|/N)|POST /items/(moves|N/(moves|lock|unlock))": _STAFF}

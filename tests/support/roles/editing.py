"""Who may use the routes for editing and enriching metadata."""

_EDITORS = {"enricher", "validator"}

ROWS = {
    r"\w+ /items/N/(edit|metadata)(/.*)?|POST /data-sets/N/enrichments": _EDITORS,
    r"GET /data-sets/N/enrichments(\.csv|\.json)?": _EDITORS
    | {"data-provider", "ipr-manager", "publisher"},
}

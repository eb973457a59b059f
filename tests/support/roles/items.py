"""Who may use the routes for browsing articles and archives."""

ROWS = {}

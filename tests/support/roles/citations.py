"""Who may use the routes for citations."""

ROWS = {}

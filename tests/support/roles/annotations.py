"""Who may use the routes for annotations and reading lists."""

ROWS = {}

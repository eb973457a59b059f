"""Who may use the routes for the life cycle of items."""

ROWS = {}

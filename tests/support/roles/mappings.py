"""Who may use the routes for mappings."""

ROWS = {}

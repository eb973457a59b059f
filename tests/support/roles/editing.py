"""Who may use the routes for editing and enriching metadata."""

ROWS = {}

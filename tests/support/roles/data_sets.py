"""Who may use the routes for data sets and their harvests."""

ROWS = {}

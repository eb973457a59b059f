"""Who may use the routes for mappings."""

ROWS = {r"\w+ /data-sets/N/mapping(/preview|/run)?": {"data-provider"}}

"""Who may use the routes for data sets and their harvests."""

ROWS = {
    r"GET /data-sets(|/N|/N/runs/N)": {
        "data-provider",
        "enricher",
        "validator",
        "ipr-manager",
        "publisher",
    },
    r"POST /data-sets/N/approve": set(),
    r"(POST|PATCH) /data-sets(|/N)|\w+ /data-sets/(new|N/(settings|harvest|stop|uploads))": {
        "data-provider"
    },
}

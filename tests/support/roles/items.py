"""Who may use the routes for browsing articles and archives."""

from . import ANYONE

# The page /collections/N shares the row of the repository's REST route of that name.
ROWS = {
    r"GET /(browse(|/(journals|collections|subjects)(|/N))|collections)": ANYONE,
    r"GET /(journals|subjects)(|/N)": ANYONE,
    r"GET /(manifestations?/N/parts|(works|manifestations)/N/similar)": ANYONE,
}

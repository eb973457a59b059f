"""Who may use the routes for citations."""

from support.roles import ANYONE

ROWS = {r"GET /(works/N/citations|work/N/cited-by)": ANYONE}

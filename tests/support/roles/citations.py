"""Who may use the routes for citations."""

from support.roles import ANYONE

ROWS = {r"GET /(api/v1/works/N/citations|work/N/cited-by)": ANYONE}

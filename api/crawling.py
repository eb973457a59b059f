"""robots.txt and the sitemaps."""

from fastapi import APIRouter, Request, Response
from fastapi.responses import FileResponse

from ..ontology.errors import NotFound
from ..workflow.open_data.releases import SITEMAP_NAMESPACE
from ..workflow.registry import Registry
from .conditional import revalidated
from .documents import READING
from .dumps import release_threads

_ENDLESS = (
    "/full-text",
    "/search",
    "/*.html?",
    "/orphans?*=",
    "/query?*=",
    "/copyright?*=",
    "/work/*/past",
    "/sign-in",
    "/*/new?",
)
"""Pages that vary without end or need an account. Data and services stay open to programs."""
_OWN_PAGES = (
    "/",
    "/browse",
    "/orphans",
    "/licences",
    "/out-of-commerce",
    "/dumps.html",
    "/ontology.html",
)
_XML = "application/xml"


def routes(registry: Registry) -> APIRouter:
    router = APIRouter(include_in_schema=False)
    base, patiently = registry.graph.namespaces.base_url, release_threads()

    @router.api_route("/robots.txt", methods=READING)
    def robots(request: Request) -> Response:
        rules = "".join(f"Disallow: {path}\n" for path in _ENDLESS)
        text = f"User-agent: *\n{rules}\nSitemap: {base}/sitemap.xml\n"
        return revalidated(request, Response(text, media_type="text/plain"))

    @router.api_route("/sitemap.xml", methods=READING)
    async def index(request: Request) -> Response:
        release = await patiently(registry.dumps.offered)
        addresses = [f"{base}/{name}" for name in ("sitemap-pages.xml", *release.sitemaps)]
        return revalidated(request, _listing("sitemapindex", "sitemap", addresses))

    @router.api_route("/sitemap-pages.xml", methods=READING)
    def own_pages(request: Request) -> Response:
        return revalidated(request, _listing("urlset", "url", [base + p for p in _OWN_PAGES]))

    # A sitemap may list only what is at or below its own folder, so these stand at the root.
    @router.api_route("/sitemap-{part}.xml.gz", methods=READING)
    async def things(request: Request, part: str) -> Response:
        release, name = await patiently(registry.dumps.offered), f"sitemap-{part}.xml.gz"
        if name not in release.sitemaps:
            raise NotFound("There is no such sitemap. They are listed at /sitemap.xml.")
        path, tag = registry.dumps.path(release, name), {"ETag": f'"{release.name}"'}
        return revalidated(request, FileResponse(path, 200, tag, "application/gzip"))

    return router


def _listing(root: str, item: str, addresses: list[str]) -> Response:
    """The addresses are the registry's own, and hold nothing that XML would need escaped."""
    items = "".join(f"<{item}><loc>{address}</loc></{item}>\n" for address in addresses)
    head = f'<?xml version="1.0" encoding="UTF-8"?>\n<{root} xmlns="{SITEMAP_NAMESPACE}">\n'
    return Response(f"{head}{items}</{root}>\n", media_type=_XML)

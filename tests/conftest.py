import os
from contextlib import ExitStack

import pytest
from hypothesis import settings

from support.needs import corpus_path
from support.neo4j import running_neo4j
from support.registries import load_sample, open_registry

pytest_plugins = ["support.thrift"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

STORES = os.environ.get("RIGHTSGRAPH_TEST_STORES", "embedded,neo4j").replace(",", " ").split()
if not STORES or not {"embedded", "neo4j"}.issuperset(STORES):
    raise pytest.UsageError("RIGHTSGRAPH_TEST_STORES must list embedded, neo4j or both")
STORES_WERE_NAMED = "RIGHTSGRAPH_TEST_STORES" in os.environ
ON_EACH_STORE = ("store_settings", "module_registry", "sample_registry")
CLOSE_TO_THE_STORE = (
    "tests/graph/",
    "tests/ingest/test_filing",
    "tests/workflow/test_backups",
    "tests/workflow/test_integrity",
    "tests/workflow/test_loading",
)

# The tests must never reach the registry that the developer's shell points at.
for name in list(os.environ):
    if name.startswith(("NEO4J_", "RIGHTSGRAPH_GRAPH", "RIGHTSGRAPH_DATA")):
        del os.environ[name]


def pytest_make_parametrize_id(val, argname):
    """Archives hold the time of their making, and every worker must collect the same names."""
    return argname if isinstance(val, bytes) and b"\0" in val else None


def pytest_collection_modifyitems(config, items):
    unwanted = {item for item in items if not _is_wanted(item)}
    config.hook.pytest_deselected(items=list(unwanted))
    items[:] = [item for item in items if item not in unwanted]


def _is_wanted(item):
    """Above the store interface a run on Neo4j repeats the one on the embedded store."""
    if "neo4j" not in STORES:
        return "neo4j" not in item.fixturenames
    asked = item.callspec.params if hasattr(item, "callspec") else {}
    is_repeat = any(asked.get(fixture) == "neo4j" for fixture in ON_EACH_STORE)
    return STORES_WERE_NAMED or not is_repeat or item.nodeid.startswith(CLOSE_TO_THE_STORE)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def corpus():
    return corpus_path()


@pytest.fixture(scope="session")
def neo4j_server(tmp_path_factory):
    with running_neo4j(tmp_path_factory.mktemp("neo4j")) as server:
        yield server


@pytest.fixture
def neo4j(neo4j_server):
    """An empty database."""
    return neo4j_server.empty()


@pytest.fixture(params=STORES)
def store_settings(request):
    """For `open_registry`: the test runs once on each kind of store, which starts empty."""
    return request.getfixturevalue("neo4j").settings if request.param == "neo4j" else {}


@pytest.fixture
def registry(tmp_path, store_settings):
    with open_registry(tmp_path / "registry", **store_settings) as opened:
        yield opened


@pytest.fixture
def embedded(tmp_path):
    """For a test to which the kind of store makes no difference."""
    with open_registry(tmp_path / "registry") as opened:
        yield opened


@pytest.fixture(scope="module", params=STORES)
def module_registry(request, tmp_path_factory):
    """Shared by a module's tests, which must not also use `registry`: that empties Neo4j."""
    on_neo4j = request.param == "neo4j"
    chosen = request.getfixturevalue("neo4j_server").empty().settings if on_neo4j else {}
    with open_registry(tmp_path_factory.mktemp("module") / "registry", **chosen) as opened:
        yield opened


@pytest.fixture(scope="session")
def samples():
    """The loaded sample on each store, and what closes them at the end."""
    with ExitStack() as closing:
        yield {}, closing


@pytest.fixture(params=STORES)
def sample_registry(request, samples, tmp_path_factory):
    """Shared between tests: read it, do not write to it. On Neo4j it lasts until it is emptied."""
    (loaded, closing), store, chosen = samples, request.param, {}
    if store not in loaded:
        if store == "neo4j":
            server = request.getfixturevalue("neo4j_server").empty()
            chosen, closing = server.settings, server.until_emptied
        opened = closing.enter_context(open_registry(tmp_path_factory.mktemp("sample"), **chosen))
        load_sample(opened)
        loaded[store] = opened
        closing.callback(loaded.pop, store)
    return loaded[store]


@pytest.fixture
def sample_server(sample_registry):
    from support.server import serving

    with serving(sample_registry) as url:
        yield url


@pytest.fixture(scope="session")
def new_bucket():
    from support.objects import s3_server

    with pytest.MonkeyPatch.context() as patch, s3_server() as make:
        patch.setenv("AWS_EC2_METADATA_DISABLED", "true")
        patch.setenv("no_proxy", "127.0.0.1")
        yield make

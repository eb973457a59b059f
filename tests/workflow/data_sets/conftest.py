import pytest

from rightsgraph.workflow.data_sets import harvesting


@pytest.fixture(autouse=True)
def no_back_off(monkeypatch):
    monkeypatch.setattr(harvesting, "FIRST_PAUSE", 0)

"""An article by a large collaboration."""

from itertools import product

from lxml import html

from rightsgraph.ontology.descriptions import Years
from rightsgraph.ontology.roles import AUTHOR, TRANSLATOR
from rightsgraph.ontology.statuses import HolderState
from rightsgraph.reasoning.copyright import Creator, WorkFacts
from rightsgraph.reasoning.holders import Tracing, rightsholders
from support import loopback
from support.items import jats, load_texts
from support.server import serving

NAMES = [
    "".join(parts) for parts in product(["Bar", "Kel", "Mun", "Ros", "Tiv", "Wyd"], "aiu", "kt")
]


def test_long_lists_are_folded_and_lose_nobody(embedded, tmp_path):
    authors = "".join(
        f'<contrib contrib-type="author"><name><surname>{name}</surname>'
        "<given-names>Ada</given-names></name></contrib>"
        for name in NAMES
    )
    article = jats("many", "Jets at dusk").replace("</contrib-group>", f"{authors}</contrib-group>")
    load_texts(embedded, tmp_path, article)
    with serving(embedded) as url, loopback.Client(base_url=url) as client:
        page = html.fromstring(client.get("/work/1000.html").text)
    for name in ("why", "terms", "contributors", "grounds"):
        section = page.get_element_by_id(name)
        assert all(name in section.text_content() for name in NAMES)
        for folded in section.find_class("folded"):
            folded.drop_tree()
        assert sum(name in section.text_content() for name in NAMES) < 10
        assert "No public record" not in section.text_content()


def test_joint_creators_are_judged_once():
    creators = (*(Creator(name, (AUTHOR,)) for name in NAMES), Creator("Tarn", (TRANSLATOR,)))
    judged = []

    def is_free(share):
        judged.append(len(share.creators))
        return len(share.creators) == 1

    tracing = Tracing((HolderState.OPEN,) * len(creators))
    holders = rightsholders(WorkFacts(creators, Years(latest=1998)), tracing, is_free)
    assert [each.name for each in holders] == NAMES
    assert judged == [len(NAMES), 1]

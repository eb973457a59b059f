import json

from rightsgraph.ontology.entities import Claim, Licence, OutOfCommerceNotice, RightsRequest
from rightsgraph.sparql.examples import EXAMPLES
from rightsgraph.sparql.formats import CSV, N_TRIPLES
from rightsgraph.workflow.actors import OPERATOR
from rightsgraph.workflow.claims.deciding import accept_claim
from rightsgraph.workflow.life_cycle.queues import list_sets
from rightsgraph.workflow.personal_data.erasing import erase_account
from rightsgraph.workflow.searches.desk import endorse_search
from support.accounts import account
from support.claims import PROVEN
from support.command import run
from support.curation import faults
from support.jobs import work_off
from support.mail import inbox_of
from support.orphans import titles
from support.queries import rows
from support.registries import open_registry

ORPHANS = """SELECT ?title ?status ?partial { ?work a bf:Work ; dct:title ?title ; rg:assertion ?a .
  ?a a rg:OrphanAssertion ; rg:status ?status . OPTIONAL { ?a rg:partialOrphan ?partial }
  FILTER (?status IN (rg:ProbablyOrphan, rg:NotOrphan)) }"""
CLAIMED, AT_THE_DESK = "Le sel de Brumeval", "The curlew of Inishnowhere"


def states(registry):
    kinds = (Claim, Licence, OutOfCommerceNotice)
    return [node.state for kind in kinds for node in registry.graph.store.scan(kind)]


def test_the_demo_has_things_to_try_and_a_second_run_leaves_them_as_tried(tmp_path):
    data = tmp_path / "demo"
    shown = run(data, "demo", "--no-serve").stdout
    assert all(words in shown for words in ("ProbablyOrphan", "invented", "Things to try"))
    answer = run(data, "query", ORPHANS, "--format", "json").stdout
    found = {
        row["title"]["value"]: (
            row["status"]["value"].partition("#")[2],
            row.get("partial", {}).get("value") == "true",
        )
        for row in json.loads(answer)["results"]["bindings"]
    }
    assert found == {
        "The lamplighters of Quillmere": ("ProbablyOrphan", False),
        "Paper kites over Quillmere": ("ProbablyOrphan", False),
        CLAIMED: ("ProbablyOrphan", False),
        "Die Fähre von Nebelwinkel": ("ProbablyOrphan", True),
        "Bells under the mere": ("NotOrphan", False),
        "A field guide to imaginary hedgerows": ("NotOrphan", False),
    }
    with open_registry(data) as registry:
        for name, example in EXAMPLES.items():
            assert (
                len(registry.queries.run(example.text, [CSV, N_TRIPLES]).body.splitlines()) > 1
            ), name
        assert states(registry) == ["Pending", "LicenceGranted", "NoticeListed"]
        accept_claim(registry, account(registry, "demo-register-manager"), 1000, PROVEN)
        endorse_search(registry, account(registry, "demo-rights-organisation"), 1000)
        erase_account(registry, account(registry, "demo-administrator"), "demo-claimer")
        work_off(registry)
        (news,) = inbox_of(registry, account(registry, "demo-claims-agent"))
        assert AT_THE_DESK in news.subject + news.text
        listed = set(titles(registry))
        assert listed & {CLAIMED, AT_THE_DESK} == {AT_THE_DESK}

    run(data, "demo", "--no-serve")
    with open_registry(data) as registry:
        assert states(registry) == ["Accepted", "LicenceGranted", "NoticeListed"]
        assert len(list(registry.graph.store.scan(RightsRequest))) == 1
        assert set(titles(registry)) == listed
        assert faults(registry) == []
        counts = {each.name: list(each.counts.values()) for each in list_sets(registry, OPERATOR)}
        assert counts["Invented harbour archive"] == [1, 1, 1, 1, 1, 4]
        assert len(rows(registry.queries, "SELECT * { ?citing cito:cites ?cited }")) == 4

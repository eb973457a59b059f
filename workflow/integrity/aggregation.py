"""What must hold of items, reference lists, data sets and annotations, beyond their links."""

from collections.abc import Iterator

from ...graph.session import Session
from ...ingest.derivation.standing import unpublished
from ...ingest.passage import item_of
from ...ontology.declarations import Node
from ...ontology.entities import Record, Work
from ...ontology.entities.annotations import Annotation, AnnotationState, ModerationQueue
from ...ontology.entities.citations import Bibliography
from ...ontology.entities.data_sets import DataSet, DataSetRun
from ...ontology.entities.life_cycle import Item, ItemLock, ItemState


def aggregation_faults(session: Session, node: Node) -> Iterator[str]:
    match node:
        case Record():
            item, hidden = item_of(session, node), unpublished(session, node)
            if hidden != (item.state is not ItemState.PUBLISHED and not item.update):
                yield f"is {'not ' * hidden}published, but its state is {item.state}"
            if hidden and node.headings:
                yield "is not published, yet names agents"
        case Item() if node.id != Item.id_for(node.record):
            yield f"is not the item of {node.record}"
        case ItemLock() if node.waiting and not node.agenda:
            yield "holds back a version that no worker will find"
        case Work(cites=(_, *_)) if not session.get(Bibliography, Bibliography.id_for(node.id)):
            yield "cites other works, but has no reference list"
        case Bibliography() if work := session.get(Work, node.work):
            if not work.public:
                yield f"belongs to {work.id}, which is private"
            if set(work.cites) != {each.cited for each in node.citations if each.cited}:
                yield f"does not name the works that {work.id} cites"
        case DataSet() if node.id != f"{DataSet.prefix}/{node.source}":
            yield f"is not the data set of {node.source}"
        case DataSetRun() if data_set := session.get(DataSet, node.data_set):
            if node.number > data_set.runs:
                yield f"would be overwritten, as {data_set.id} counts {data_set.runs} runs"
        case Annotation():
            if node.shown_on != (node.target if node.state is AnnotationState.ACCEPTED else ""):
                yield f"is {node.state}, but is shown on {node.shown_on or 'nothing'}"
            if (node.queue is ModerationQueue.PENDING) != (node.state is AnnotationState.PENDING):
                yield f"is {node.state}, but is in the queue {node.queue or 'of nobody'}"
        case _:
            pass

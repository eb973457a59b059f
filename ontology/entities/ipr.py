"""IPR models: who may do what with a provider's digitised copies, and where."""

from datetime import datetime
from typing import Annotated

from ..declarations import Indexed, Link, Node, Public
from ..ipr_terms import Basis, ContentKind, Grant, Right, UserKind
from .policies import ASSIGNEE, ASSIGNER, ODRL_ACTION, ODRL_CLASS, OdrlClass

_KIND = Public("rg:forContent", "The kind of content that a permission is for, such as Video.")
_USER = Public("rg:forUser", "The kind of user that a permission is for, such as PublicUser.")


class IprModel(Node, frozen=True, kw_only=True):
    """A provider's terms of access to its digitised copies. All that is not granted is forbidden.

    `ticks` is the record. The published permissions are its closure, and decide nothing.
    """

    rdf_class = "rg:IprModel"
    prefix = "ipr-model"

    name: Annotated[str, Public("dct:identifier")]
    provider: Annotated[str, Public("rg:responsibleOrganisation"), Indexed()] = ""
    description: Annotated[str, Public("dct:description")] = ""
    licence_page: Annotated[str, Public("schema:acquireLicensePage", iri=str)] = ""
    statement: Annotated[str, Public("rg:statesRights", "A model's rights statement.", iri=str)]
    basis: Basis = Basis.UNSTATED
    ticks: tuple[Grant, ...] = ()
    closed: tuple[str, ...] = ()
    """Locations that are named in order to give them nothing."""
    changed: Annotated[datetime, Public("rg:modelChanged", "When a model was last saved.")]
    policy: Annotated[OdrlClass | None, ODRL_CLASS] = None
    uid: Annotated[str, Public("odrl:uid"), Link("KNOWN_AS", "IprModel")] = ""
    assigner: Annotated[str, ASSIGNER, Link("GRANTED_BY", "PolicyParty", part=True)] = ""
    permissions: Annotated[
        tuple[str, ...], Public("odrl:permission"), Link("PERMITS", "AccessPermission", part=True)
    ] = ()
    parts: tuple[str, ...] = ()
    """Every node of its policy, however deep."""


class AccessPermission(Node, frozen=True, kw_only=True):
    """One permission in the closure of an IPR model, as an ODRL rule."""

    rdf_class = "rg:AccessPermission"

    location: Annotated[
        str, Public("rg:forLocation", "Where a permission holds: a country's code, or other.")
    ]
    kind: Annotated[ContentKind, _KIND]
    right: Annotated[Right, Public("rg:right", "What a permission allows, such as Play-HD-PC.")]
    user: Annotated[UserKind, _USER]
    ticked: Annotated[
        bool, Public("rg:ticked", "The permission was chosen, and does not just follow.")
    ]
    action: Annotated[str, ODRL_ACTION]
    target: Annotated[str, Public("odrl:target"), Link("TARGETS", "ModelContent", part=True)]
    assigner: Annotated[str, ASSIGNER, Link("GRANTED_BY", "PolicyParty")]
    assignee: Annotated[str, ASSIGNEE, Link("GRANTED_TO", "PolicyParty", part=True)]
    constraints: Annotated[
        tuple[str, ...], Public("odrl:constraint"), Link("WITHIN", part=True)
    ] = ()


class ModelContent(Node, frozen=True, kw_only=True):
    """All the content of one kind that is under one model."""

    rdf_class = "odrl:AssetCollection"

    label: Annotated[str, Public("rdfs:label")]


class CountConstraint(Node, frozen=True, kw_only=True):
    """The most times that one visitor may use one object."""

    rdf_class = "rg:CountConstraint"

    kind: Annotated[OdrlClass, ODRL_CLASS] = OdrlClass.CONSTRAINT
    left: Annotated[str, Public("odrl:leftOperand", iri="odrl:{}".format)] = "count"
    operator: Annotated[str, Public("odrl:operator", iri="odrl:{}".format)] = "lteq"
    right: Annotated[int, Public("odrl:rightOperand")]


class OrphanChange(Node, frozen=True, kw_only=True):
    """Exists from when a work with a register entry is assessed until its objects are looked at."""

    work: str
    editions: tuple[str, ...]
    """As they were, since a split may just have taken some away."""
    waiting: Annotated[str, Indexed()] = "yes"


class SuspensionNote(Node, frozen=True, kw_only=True):
    """What was said and done about one object's suspension."""

    prefix = "suspension"

    provider: Annotated[str, Indexed()]
    told: str = ""
    """The key of the lapse that its managers last heard of."""
    lifted: str = ""
    """The key of the lapse for which the holder's permission was confirmed."""
    lifted_by: str = ""
    lifted_at: datetime | None = None

    @property
    def number(self) -> int:
        """Its object's."""
        return int(self.id.rpartition("-")[2])

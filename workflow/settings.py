"""An operator's choices: from arguments, then the environment, then `settings.toml`."""

import os
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import (
    AfterValidator,
    Field,
    FilePath,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import BaseSettings, NoDecode, SettingsConfigDict

from ..graph.neo4j.address import Address
from ..ontology.entities.holders import AnnexKind
from ..ontology.errors import InvalidInput
from ..ontology.licence_urls import licence_url
from ..reasoning.copyright import jurisdiction_code
from ..repository.storage.settings import Bucket
from .delivery.settings import ConversionLimits, Networks, Proxies
from .notifications.addresses import is_mailbox, is_plain_url
from .register.peer_settings import Peers
from .searches.provider_settings import Callback, Desk, Provider

ENVIRONMENT_PREFIX = "RIGHTSGRAPH_"
_BASE_URL = re.compile(r"https?://[A-Za-z0-9.-]+(:\d+)?")
SourcesPlace = Annotated[str, Field(pattern=r"^([A-Z]{2}|default)$")]
ServiceUrl = Annotated[str, Field(pattern=r"^(https?://[A-Za-z0-9.-]+(:\d{1,5})?(/[!-~]*)?)?$")]


def _licence(given: str) -> str:
    try:
        return licence_url(given)
    except InvalidInput as error:
        raise ValueError(str(error)) from None


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=ENVIRONMENT_PREFIX, frozen=True, extra="forbid")

    data: Path = Path("rightsgraph-data")
    graph: SecretStr = SecretStr("")
    """The URL of a Neo4j server, which may hold credentials. Without one the store is embedded."""
    graph_user: str = "neo4j"
    graph_password: SecretStr = SecretStr("")
    graph_database: str = "neo4j"
    base_url: str = "http://localhost:8000"
    """What every IRI starts with. It is fixed when the store is created."""
    registry_name: str = Field("Rightsgraph", pattern=r"^\S[^\x00-\x1f]*$")
    contact_email: str = Field("", pattern=r"^([^\s@]+@[^\s@]+\.[^\s@]+)?$")
    """How aggregators know the registry, and where they write to."""
    data_licence: Annotated[str, AfterValidator(_licence)] = ""
    """The URL of the terms on which the registry offers its graph. Each source has its own."""
    dump_hours: float = Field(24, ge=0, le=100_000)
    """How old a large registry's dumps may be before a request has them written again."""
    harvest_page: int = Field(200, ge=1, le=5000)
    """How many records one OAI-PMH reply holds."""
    jurisdictions: Annotated[tuple[str, ...], NoDecode, Field(min_length=1)] = ("EU",)
    """Where statuses are stored for. The first is the default."""
    required_sources: dict[SourcesPlace, Annotated[tuple[AnnexKind, ...], Field(min_length=1)]] = {}
    """What a diligent search must consult, by country of publication. Unless set, all kinds."""
    operator_token: SecretStr = SecretStr("")
    """For REST routes that write. Without one, the server makes one and keeps it in `data`."""
    requests_per_minute: int = Field(12_000, ge=0, le=10**9)
    """From one account's keys, or from one network address. 0 lifts the limit."""
    log_format: Literal["text", "json"] = "text"
    job_days: float = Field(90, ge=0, le=36500)
    """How long a job is kept after it has ended. 0 keeps it for ever."""
    query_seconds: float = Field(30, gt=0)
    query_workers: int = Field(2, ge=1)
    query_memory_megabytes: int = Field(2048, ge=400)
    query_result_megabytes: int = Field(64, ge=1, le=1024)
    query_services: Annotated[tuple[str, ...], NoDecode] = ()
    """The only endpoints that a query's SERVICE may call, by their exact addresses."""
    viaf_url: ServiceUrl = ""
    sparql_url: ServiceUrl = ""
    """Where `enrich` looks people up. With neither, nothing is ever fetched."""
    sparql_query: str = ""
    sparql_source: str = Field("Wikidata", min_length=1)
    places_url: ServiceUrl = ""
    """A SPARQL endpoint at which an enrichment that asks for it looks up places."""
    places_query: str = ""
    lookup_contact: str = Field("", pattern=r"^[ -~]*$")
    """An address for the User-Agent header."""
    lookup_pause: float = Field(5, ge=0)
    lookup_seconds: float = Field(60, gt=0, le=3600)
    lookup_days: float = Field(90, ge=0, le=36500)
    providers: tuple[Provider, ...] = ()
    desks: tuple[Desk, ...] = ()
    callbacks: tuple[Callback, ...] = ()
    smtp_host: str = Field("", pattern=r"^([A-Za-z0-9._-]*|[0-9A-Fa-f:]+)$")
    """Without one, e-mail waits in the outbox."""
    smtp_security: Literal["starttls", "tls", "none"] = "starttls"
    smtp_port: int | None = Field(None, ge=1, le=65535)
    smtp_ca_file: FilePath | None = None
    smtp_user: str = ""
    smtp_password: SecretStr = SecretStr("")
    mail_from: str = ""
    mail_from_name: str = Field("Rightsgraph", pattern=r"^[^\x00-\x1f]*$")
    webhook_urls: Annotated[tuple[str, ...], NoDecode] = ()
    """The only places that accounts' webhooks may be at, or below."""
    registers: Peers = ()
    """Other registers of orphan works, to be indexed and searched with this one."""
    s3: Bucket | None = None
    """Without one, masters and derivatives are kept in `data`."""
    master_megabytes: int = Field(100_000, ge=1)
    staging: dict[str, Path] = {}
    """For each provider, the folder from which its depositors may run instructions."""
    fetch_urls: Annotated[tuple[str, ...], NoDecode] = ()
    """The only places that an instruction's files may be fetched from, or below."""
    ark_naan: str = Field(
        "", pattern=r"^([0-9bcdfghjkmnpqrstvwxz]{5,16})?$", coerce_numbers_to_str=True
    )
    ark_shoulder: str = Field("r1", pattern=r"^([bcdfghjkmnpqrstvwxz]{1,8}[0-9])?$")
    conversion: ConversionLimits = ConversionLimits()
    networks: Networks = {}
    """Address ranges by country. They come before `geoip_file`, a MaxMind database."""
    geoip_file: FilePath | None = None
    trusted_proxies: Proxies = ()
    """The only addresses whose X-Forwarded-For header counts, for location and for limits."""

    @property
    def graph_address(self) -> Address | None:
        url, password = self.graph.get_secret_value(), self.graph_password.get_secret_value()
        return Address.parse(url, self.graph_user, password, self.graph_database) if url else None

    @field_validator("base_url")
    @classmethod
    def _origin_only(cls, url: str) -> str:
        if not _BASE_URL.fullmatch(url.rstrip("/")):
            raise ValueError("must be a scheme and host, such as https://rights.example.org")
        return url.rstrip("/")

    @field_validator("smtp_user")
    @classmethod
    def _never_in_the_clear(cls, user: str, others: ValidationInfo) -> str:
        if user and others.data.get("smtp_security") == "none":
            raise ValueError("a password is sent only where smtp_security is starttls or tls")
        return user

    @field_validator("mail_from")
    @classmethod
    def _one_mailbox(cls, address: str) -> str:
        if address and not is_mailbox(address):
            raise ValueError("must be a bare address, such as register@example.org")
        return address

    @field_validator("webhook_urls", "query_services", "fetch_urls", mode="before")
    @classmethod
    def _plain_places(cls, urls: Any) -> Any:
        listed = urls.replace(",", " ").split() if isinstance(urls, str) else urls
        if isinstance(listed, list | tuple) and not all(is_plain_url(str(url)) for url in listed):
            raise ValueError("each must be like https://hooks.example.org or have a plain path")
        return listed

    @field_validator("jurisdictions", mode="before")
    @classmethod
    def _known_jurisdictions(cls, codes: Any) -> tuple[str, ...]:
        listed = codes.replace(",", " ").split() if isinstance(codes, str) else codes
        return tuple(dict.fromkeys(jurisdiction_code(str(code)) for code in listed))


def _neo4j_variables() -> dict[str, str]:
    """The names that Neo4j's own tools use. The registry's own variables come before them."""
    user, slash, password = os.environ.get("NEO4J_AUTH", "").partition("/")
    found = {
        "graph_user": os.environ.get("NEO4J_USERNAME") or (slash and user),
        "graph_password": os.environ.get("NEO4J_PASSWORD") or password,
        "graph_database": os.environ.get("NEO4J_DATABASE"),
    }
    return {name: value for name, value in found.items() if value}


def read_settings(data: Path, **chosen: Any) -> Settings:
    file = data / "settings.toml"
    try:
        written = tomllib.loads(file.read_text("utf-8-sig")) if file.is_file() else {}
        written |= _neo4j_variables()
        unset = {
            k: v for k, v in written.items() if ENVIRONMENT_PREFIX + k.upper() not in os.environ
        }
        given = {name: value for name, value in chosen.items() if value is not None}
        values: dict[str, Any] = unset | given | {"data": data}
        return Settings(**values)
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise InvalidInput(f"{file} is not valid TOML in UTF-8: {error}") from error
    except ValidationError as error:
        faults = "; ".join(f"{fault['loc'][0]}: {fault['msg']}" for fault in error.errors())
        raise InvalidInput(f"A setting in the environment or {file} is wrong. {faults}") from error

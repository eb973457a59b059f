"""Small invented records in the exchange formats."""

from .inputs import read, tags

NAMESPACES = {
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "prism": "http://prismstandard.org/namespaces/basic/2.0/",
    "marcrel": "http://id.loc.gov/vocabulary/relators/",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "mml": "http://www.w3.org/1998/Math/MathML",
}


def within(name, *content):
    declared = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
    return f"<{name} {declared}>{''.join(content)}</{name}>"


def dc(title="The ferry", **terms):
    """`dcterms_issued` stands for `dcterms:issued`, and a bare name for one in `dc`."""
    named = {(k.replace("_", ":") if "_" in k else f"dc:{k}"): v for k, v in terms.items()}
    return within("dc", tags(**{"dc:title": title}, **named))


def mods(*content, title="The ferry"):
    return f"<mods>{tags(titleInfo=tags(title=title))}{''.join(content)}</mods>"


def mods_name(name, role=""):
    stated = role and tags(role=tags(roleTerm=role))
    return f'<name type="personal">{tags(namePart=name)}{stated}</name>'


def unit(title, *content, code="", did="", having=""):
    return f"<c {having}>{tags(did=tags(unittitle=title, unitid=code) + did)}{''.join(content)}</c>"


def finding_aid(*units, number="Q1", did="", after=""):
    whole = tags(did=tags(unittitle="Quill papers") + did, dsc="\n".join(units)) + after
    return tags(ead=tags(eadheader=tags(eadid=number), archdesc=whole))


def article(*meta, title="On tides", references=""):
    titled = f"<title-group><article-title>{title}</article-title></title-group>"
    front = f"<front><article-meta>{titled}{''.join(meta)}</article-meta></front>"
    return within("article", front, f"<back><ref-list>{references}</ref-list></back>")


def described(text):
    (record,) = read(text)
    return record.description


def credits(book):
    return [(each.name, *each.roles) for each in book.contributors]

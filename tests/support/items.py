"""Invented articles and finding aids, as their providers would send them."""

from xml.sax.saxutils import escape

from .registries import load

JOURNAL = "Annals of Tidal Études"


def formula(tex):
    return f"<inline-formula><tex-math>{escape(tex)}</tex-math></inline-formula>"


def jats(doi, title, at="1/1/1", author="Varga", journal=JOURNAL, keywords=(), more=""):
    """`at` is `volume/issue/first page`."""
    volume, issue, page = at.split("/")
    words = "".join(f"<kwd>{each}</kwd>" for each in keywords)
    return f"""<article xmlns:xlink="http://www.w3.org/1999/xlink" xml:lang="en"><front>
    <journal-meta><journal-title-group><journal-title>{journal}</journal-title>
    </journal-title-group><issn>0317-8471</issn></journal-meta>
    <article-meta><article-id pub-id-type="doi">10.5555/{doi}</article-id>
    <title-group><article-title>{title}</article-title></title-group>
    <contrib-group><contrib contrib-type="author"><name><surname>{author}</surname>
    <given-names>Ilona</given-names></name></contrib></contrib-group>
    <pub-date><year>1998</year></pub-date><volume>{volume}</volume><issue>{issue}</issue>
    <fpage>{page}</fpage><lpage>999</lpage>{more}<kwd-group xml:lang="en">{words}</kwd-group>
    </article-meta></front></article>"""


def unit(code, title, *children, level="file"):
    did = f"<did><unitid>{code}</unitid><unittitle>{title}</unittitle></did>"
    return f'<c id="{code}" level="{level}">{did}{"".join(children)}</c>'


def ead(*units):
    return f"""<ead xmlns="urn:isbn:1-931666-22-9"><eadheader><eadid>pilots</eadid></eadheader>
    <archdesc level="fonds"><did><unitid>HP</unitid><unittitle>Harbour pilots</unittitle>
    <repository>Harbour Archive</repository></did>
    <scopecontent><p>Logs kept by the pilots.</p></scopecontent>
    <dsc>{"".join(units)}</dsc></archdesc></ead>"""


def load_texts(registry, folder, *texts, **options):
    paths = [folder / f"{number}.xml" for number in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    load(registry, *paths, **options)

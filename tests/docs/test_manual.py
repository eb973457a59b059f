"""The README and docs/, held against the product.

In a guide, each line of a `text` block must be in what the `sh` block before it printed.
"""

import re
import shlex
import shutil
import subprocess
from functools import cache
from pathlib import Path
from urllib.parse import unquote

import pytest
from markdown_it import MarkdownIt
from typer.main import get_command
from typer.testing import CliRunner

from rightsgraph.cli.demo import SAMPLE
from rightsgraph.cli.help_groups import GROUPS
from rightsgraph.cli.main import app
from rightsgraph.sparql.formats import CSV, N_TRIPLES
from support.books import book, saved
from support.command import run
from support.needs import ROOT, program
from support.registries import open_registry
from support.server import serving

README = ROOT / "README.md"
GUIDES = sorted(ROOT.glob("docs/guides/*.md"))
PAGES = [README, *sorted(ROOT.glob("docs/**/*.md"))]
SITE = "http://127.0.0.1:8000"
PROGRAM = get_command(app)
STATEMENT = re.compile(r"^cat > (\S+) <<'END'\n(.*?)^END$|^(\S(?:\\\n|[^\n])*)", re.M | re.S)


def tokens(page, *kinds):
    blocks = MarkdownIt().enable("table").parse(page.read_text())
    return [t for block in blocks for t in (block, *(block.children or ())) if t.type in kinds]


def commands(command=PROGRAM):
    yield command
    for inner in getattr(command, "commands", {}).values():
        yield from commands(inner)


def options(*among):
    given = (each for command in among for each in command.params)
    return {"--help"}.union(*(each.opts + each.secondary_opts for each in given))


@cache
def any_option():
    """Prose also names the options of the benchmarks."""
    scripts = "".join(path.read_text() for path in ROOT.glob("benchmarks/**/*.py"))
    return options(*commands()) | set(re.findall(r'"(--[a-z-]+)"', scripts))


def mistakes(line, command=PROGRAM):
    """Words of a command line, or of a synopsis, that the program does not know."""
    line = re.sub(r"\"[^\"]*\"|'[^']*'", "TEXT", line)
    words = iter(re.split(r" [|>#&]", line)[0].replace("[", " ").replace("]", " ").split())
    for word in words:
        if word.startswith("--") and word.partition("=")[0] not in options(command):
            yield word
        elif hasattr(command, "commands"):
            if any(word in each.opts and not each.is_flag for each in command.params):
                next(words, None)
            elif re.fullmatch("[a-z][a-z|-]*", word):
                if unknown := set(word.split("|")) - set(command.commands):
                    yield from unknown
                    return
                command = command.commands[word.split("|")[0]]


def unknown_in(page):
    for token in tokens(page, "fence", "code_inline"):
        text = token.content.replace("\\\n", " ")
        lines = re.findall(r"(?:^|[|&] |=\S+ )rightsgraph (.*)", text, re.M)
        yield from (f"{word} in {line}" for line in lines for word in mistakes(line))
        if token.type == "fence" or lines:
            continue
        # In prose and tables a command is shown from some word on.
        first, _, rest = text.partition(" ")
        if meant := [each for each in commands() if each.name == first]:
            if all(list(mistakes(rest, each)) for each in meant):
                yield text
        elif re.fullmatch("--[a-z-]+", first) and first not in any_option():
            yield text


def anchors(page):
    titles = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    for token in tokens(page, "link_open", "image"):
        address = unquote(token.attrs.get("href") or token.attrs["src"])
        if not re.match("[a-z]+:", address):
            path, _, anchor = address.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


def dead_links(page):
    return [(to, at) for to, at in links(page) if not to.exists() or (at and at not in anchors(to))]


def test_the_commands_and_options_that_are_shown_exist():
    assert {page.name: found for page in PAGES if (found := list(unknown_in(page)))} == {}


def test_links_lead_somewhere_and_the_readme_leads_to_every_page():
    assert {page.name: dead for page in PAGES if (dead := dead_links(page))} == {}
    assert set(PAGES) - {README, *(to for to, _ in links(README))} == set()


def test_mistakes_in_a_page_are_noticed(tmp_path):
    page = tmp_path / "page.md"
    page.write_text(
        "# Top\n`--colour` `items burn 1` `harvest N --fast` `load --json` [a](#top) [b](#end)\n"
        "[c](gone.md)\n```\nrightsgraph --data d lode x\nrightsgraph load x \\\n  --sauce y\n```"
    )
    found = [each.split()[0] for each in unknown_in(page)]
    assert found == ["--colour", "items", "harvest", "lode", "--sauce"]
    assert dead_links(page) == [(page, "end"), (tmp_path / "gone.md", "")]


def test_help_lists_each_command_once_under_a_heading():
    shown = CliRunner().invoke(app, ["--help"]).output.partition("Commands:")[2]
    assert sorted(re.findall(r"^  (\S+)", shown, re.M)) == sorted(PROGRAM.commands)
    assert re.findall(r"^(\S.*):$", shown, re.M) == list(GROUPS)[1:]


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    data = tmp_path_factory.mktemp("manual") / "demo-data"
    run(data, "demo", "--no-serve")
    return data


def test_every_query_runs_and_those_of_the_guides_find_something(demo):
    queries = [(p, t.content) for p in PAGES for t in tokens(p, "fence") if t.info == "sparql"]
    assert queries
    with open_registry(demo) as registry:
        for page, text in queries:
            answer = registry.queries.run(text, [CSV, N_TRIPLES]).body
            assert len(answer.splitlines()) > (page in GUIDES), text


def printed_by(script, monkeypatch):
    """Commands run in this process, as starting each would take longer than its work."""
    if script.startswith("curl"):
        program("curl")
        with open_registry(Path("demo-data")) as registry, serving(registry) as url:
            monkeypatch.setenv("no_proxy", "*")
            return subprocess.check_output(["sh", "-ec", script.replace(SITE, url)], text=True)
    printed = ""
    for file, content, line in STATEMENT.findall(script):
        match shlex.split(line.replace("\\\n", " "), comments=True):
            case []:
                Path(file).write_text(content)
            case ["export", setting]:
                monkeypatch.setenv(*setting.split("="))
            case [".", ".venv/bin/activate"] | ["make", _] | ["rightsgraph", "serve"]:
                pass
            case ["rightsgraph", *words, ">", _] | ["rightsgraph", *words]:
                done = CliRunner().invoke(app, words, catch_exceptions=False)
                assert done.exit_code == 0, f"{line}\n{done.output}"
                printed += done.output
            case _:
                pytest.fail(f"This test cannot run {line}")
    return printed


@pytest.mark.parametrize("page", [README, *GUIDES], ids=lambda page: page.stem)
def test_a_reader_can_follow_it(page, demo, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(demo, "demo-data")
    # The README's reader brings these.
    saved(tmp_path, book("1224387"), name="catalogue.mrc")
    saved(tmp_path, book("wanted"), name="wanted.mrc")
    shutil.copy(SAMPLE / "authorities.xml", "authorities.xml")
    shutil.copy(SAMPLE / "books-in-print.xml", "onix.xml")
    printed = ""
    for block in tokens(page, "fence"):
        if block.info == "sh":
            printed = " ".join(printed_by(block.content, monkeypatch).split())
        elif block.info == "text":
            for line in block.content.splitlines():
                assert " ".join(line.split()) in printed
    assert printed

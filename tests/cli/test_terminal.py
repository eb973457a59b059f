"""A record's text cannot command the terminal, and reaches a file or a pipe unchanged."""

import json
import sys

import pytest

from rightsgraph.cli import terminal

TEXT = "Tides \x1b[2J \x9b31m of Vell é\n"


def test_json_escapes_controls_and_loses_nothing(capsys):
    terminal.print_json([TEXT])
    printed = capsys.readouterr().out
    assert (printed.replace("\n", "").isprintable(), json.loads(printed)) == (True, [TEXT])


@pytest.mark.parametrize(
    ("on_screen", "shown"), [(False, TEXT), (True, "Tides  [2J  31m of Vell é\n")]
)
def test_data_is_cleaned_only_for_a_terminal(capsys, monkeypatch, on_screen, shown):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: on_screen)
    terminal.write_data(TEXT)
    assert capsys.readouterr().out == shown

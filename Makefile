PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt -e

.PHONY: demo test lint evaluate bench faults fuzz neo4j

demo: .venv/installed
	$(BIN)/rightsgraph demo

test: .venv/installed-dev
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/basedpyright
	$(BIN)/lint-imports

evaluate: .venv/installed
	$(BIN)/python -m benchmarks.accuracy.run

bench: .venv/installed-bench
	$(BIN)/python -m benchmarks.speed.run $(BENCH)

faults: .venv/installed-dev
	PYTHONPATH=tests $(BIN)/python -m benchmarks.faults.run $(FAULTS)

fuzz: .venv/installed
	$(BIN)/python -m benchmarks.fuzzing.run $(FUZZ)
	$(BIN)/python -m benchmarks.fuzzing.limits

neo4j:
	$(PYTHON) deploy/neo4j/start.py

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11 ...")'
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) .
	@touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[dev]'
	@touch $@ .venv/installed

.venv/installed-bench: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) '.[bench]'
	@touch $@ .venv/installed

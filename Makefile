PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/.installed

.PHONY: demo test test-slow lint bench generated

demo: $(INSTALLED)
	$(BIN)/mechwright build specs/gearbox.yaml

test: $(INSTALLED)
	$(BIN)/pytest -q -n auto --dist worksteal -m "not slow"

test-slow: $(INSTALLED)
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pyright

bench: $(INSTALLED)
	$(BIN)/python benchmarks/run.py

# The files that are derived from the spec models. A test fails when they are stale.
generated: $(INSTALLED)
	$(BIN)/python tools/generate.py

$(INSTALLED): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

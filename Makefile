# `make demo` and `make test` set up everything they need in .venv.
PYTHON ?= python3
VENV ?= .venv
BIN := $(abspath $(VENV))/bin
export PATH := $(BIN):$(PATH)
TRAIN := $(BIN)/python -m training

.PHONY: demo test test-pages test-editors vsix lint accuracy bench resources

demo: $(VENV)/dev.stamp
	@$(BIN)/zhubi check examples; test $$? -eq 1 # Status 1 means that it found errors.

test: $(VENV)/dev.stamp
	$(BIN)/pytest

test-pages: $(VENV)/dev.stamp
	$(BIN)/pytest -m browser

test-editors: $(VENV)/dev.stamp
	tests/editors/run

vsix:
	cd clients/vscode && npm ci && npm run package

# The type checker reads the training code too, so it needs that code's libraries.
lint: $(VENV)/train.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The targets below read the data folder that ZHUBI_DATA names.
accuracy: $(VENV)/train.stamp
	$(TRAIN).accuracy

bench: $(VENV)/dev.stamp $(VENV)/peer.stamp
	$(TRAIN).bench --peer $(VENV)/peer

resources: $(VENV)/train.stamp
	set -e; for step in corpus ngrams similarity characters lexicon pinyin cloze.train cloze.export spelling.train \
		de.classifier de.train "grammar.train slips" words.variants words.classifiers \
		grammar.tagger "grammar.train learners" patterns.induce; \
		do $(TRAIN).$$step; done

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/dev.stamp: pyproject.toml | $(BIN)/python
	$(BIN)/pip install --quiet --editable ".[dev]"
	touch $@

$(VENV)/train.stamp: $(VENV)/dev.stamp
	$(BIN)/pip install --quiet --editable ".[dev,train]"
	touch $@

$(VENV)/peer.stamp: training/bench/peer.txt | $(BIN)/python
	$(BIN)/pip install --quiet --no-deps --upgrade --target $(VENV)/peer --requirement $<
	touch $@

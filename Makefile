# Every target sets up what it needs in .venv. Only Python 3.11+ and make must be there first.
PYTHON ?= python3
YEAR ?= $(shell $(PYTHON) -c "import datetime; print(datetime.date.today().year + 1)")
PAPER ?= a4

BIN := .venv/bin
FOLDERS := $(filter-out proof,$(patsubst %/__init__.py,%,$(wildcard */__init__.py)))
# mypy needs a strict editable install, which links each file: a new file changes its folder's date.
SOURCE_FOLDERS := $(shell find $(FOLDERS) -type d -not -name __pycache__)
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check \
	--config-settings editable_mode=strict --editable
# An environment that was left without pip, or whose Python has gone, is made again.
BROKEN := $(shell $(BIN)/python -c "import pip" 2>/dev/null || echo broken)

.PHONY: broken almanac serve test test-slow lint proof bench errors misprints pictures docs samples clean

almanac: .venv/installed
	mkdir -p output
	$(BIN)/sightbook almanac $(YEAR) --paper $(PAPER) -o output/almanac-$(YEAR).pdf

serve: .venv/installed
	$(BIN)/sightbook serve

test: .venv/installed-dev
	$(BIN)/pytest -q -rsfE -n auto -m "not slow"

test-slow: .venv/installed-dev
	$(BIN)/pytest -q -rsfE -n auto -m slow

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy -p sightbook
	$(BIN)/mypy proof

proof: almanac .venv/installed-proof
	$(BIN)/python -m proof output/almanac-$(YEAR).pdf
	$(BIN)/python -m proof output/almanac-$(YEAR).pdf --plant

# PYALMANAC is the Python of an environment that has Pyalmanac: see docs/speed.md.
bench: .venv/installed
	$(BIN)/python benchmarks/run.py $(if $(PYALMANAC),--pyalmanac $(PYALMANAC))

errors: .venv/installed-dev
	PYTHONPATH=tests $(BIN)/python benchmarks/sights.py

misprints: .venv/installed
	$(BIN)/python benchmarks/misprints.py

pictures: .venv/installed-dev
	PYTHONPATH=tests $(BIN)/python benchmarks/pictures.py

docs: .venv/installed
	$(BIN)/python scripts/tables_doc.py
	$(BIN)/python scripts/keys_doc.py

samples: .venv/installed-dev
	$(BIN)/python scripts/samples.py

clean:
	rm -rf .venv build *.egg-info output/*.pdf

$(BIN)/python: $(BROKEN)
	$(PYTHON) -c "import sys; sys.version_info < (3, 11) and sys.exit('Sightbook needs Python 3.11 or later: make PYTHON=python3.11')"
	$(PYTHON) -m venv --clear .venv

.venv/installed: pyproject.toml $(SOURCE_FOLDERS) $(BROKEN) | $(BIN)/python
	$(INSTALL) .
	$(BIN)/python -m compileall -q build
	touch $@

.venv/installed-dev: pyproject.toml $(SOURCE_FOLDERS) $(BROKEN) | $(BIN)/python
	$(INSTALL) '.[dev,scans]'
	$(BIN)/python -m compileall -q build
	touch $@ .venv/installed

# NOVAS needs a C compiler, so only the proof asks for it.
.venv/installed-proof: pyproject.toml $(BROKEN) | .venv/installed-dev
	$(INSTALL) '.[dev,scans,proof]'
	touch $@

# Every target sets up .venv first, so any of them can be the first command in a clone.
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
export PATH := $(CURDIR)/$(BIN):$(PATH):$(CURDIR)/.drivers/bin

.PHONY: book test lint lab bench clean generate grade export

book: $(READY)
	TQDM_DISABLE=1 $(BIN)/jupyter-book build . --all --warningiserror --keep-going

# The browser tests read the built book.
test: lint book
	$(BIN)/pytest --nbval-lax nlsplit tests book --numprocesses=2 --dist=loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	DENO_NO_UPDATE_CHECK=1 $(BIN)/deno lint

lab: $(READY)
	$(BIN)/jupyter lab book/index.ipynb --ServerApp.root_dir=.

bench: $(READY)
	$(BIN)/python benchmarks/speed.py
	$(BIN)/python benchmarks/round_off.py
	$(BIN)/python benchmarks/expansion.py
	$(BIN)/python benchmarks/modified_energy.py
	$(BIN)/python benchmarks/sliders.py

# The course: see docs/teaching.md. The shell reads the two variables, so a path may hold spaces.
generate: $(READY)
	@$(BIN)/python -m course generate

grade: $(READY)
	@$(BIN)/python -m course grade -- "$$ASSIGNMENT" "$$FOLDER"

export: $(READY)
	@$(BIN)/python -m course export

clean:
	rm -rf _build

$(READY): requirements.txt constraints.txt tests/requirements.txt pyproject.toml
	$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11) and 'nlsplit needs Python 3.11 or later: try make PYTHON=python3.11')"
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r tests/requirements.txt -e .
	touch $@

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# A class's repository has no tests/.
TESTS := $(wildcard tests)
# Nothing here needs a backend, and one that Matplotlib does not know stops its import.
unexport MPLBACKEND
# These count only on make's command line, since a shell may use the same names for other things.
FORCE :=
UNCONFINED :=
OUT :=
# $(call flag,LIST,--list) is --list if LIST=1 was given.
flag = $(if $(filter-out 0 no,$($(1))),$(2))

.PHONY: all figures test lab work marks lint book pdf test-browser bench nec pins clean stale
.NOTPARALLEL:

# Execute every notebook and regenerate figures/.
all: figures
	$(BIN)/python -m tools.execute

figures: $(VENV)/.ready
	$(BIN)/python -m kessenikh_lib reproduce --out figures $(call flag,FORCE,--force)

# On all cores. conftest.py says which tests must share one. `-p tools` spares nbval a slow import.
test: $(VENV)/.ready $(if $(TESTS),$(VENV)/.ready-marking)
	$(BIN)/python -m pytest -p tools -n auto --dist loadgroup --nbval --nbval-current-env $(TESTS) notebooks

# Open the reader's copies, and make those that are missing. An author opens notebooks/ from there.
# A pair in conflict is reported, and can be mended in JupyterLab.
lab: $(VENV)/.ready
	$(BIN)/python -m tools.pairs || true
	$(BIN)/python -m tools.work || true
	@start=work; \
		if [ -f work/00_overview.ipynb ]; then start=work/00_overview.ipynb; fi; \
		$(BIN)/jupyter lab --LabApp.app_settings_dir=tools/_lab --LabApp.default_url=/lab/tree/$$start

# Only make the copies in work/.
work: $(VENV)/.ready
	$(BIN)/python -m tools.work

# `make marks FROM=DIR`, perhaps with STUDENTS='*/{student}/*', NOTEBOOKS=1-4,7, OUT=week3, LIST=1,
# FORCE=1, UNCONFINED=1 or LIMITS="--seconds 120". The paths, the pattern and the notebooks are
# passed in the environment, so that neither make nor the shell runs them.
unexport FROM STUDENTS NOTEBOOKS OUT
export MARKS_FOLDER := $(value OUT)
export SUBMISSIONS := $(value FROM)
export STUDENT_PATTERN := $(value STUDENTS)
export NOTEBOOK_LIST := $(value NOTEBOOKS)
ifneq ($(filter marks,$(MAKECMDGOALS)),)
ifeq ($(SUBMISSIONS),)
$(error Name the folder or the zip that holds the hand-ins: make marks FROM=DIR)
endif
endif
marks: $(VENV)/.ready-marking
	@case "$$SUBMISSIONS" in -*) SUBMISSIONS="./$$SUBMISSIONS";; esac; \
		$(BIN)/python -m tools.marks "$$SUBMISSIONS" \
		$${STUDENT_PATTERN:+"--students=$$STUDENT_PATTERN"} \
		$${NOTEBOOK_LIST:+"--notebooks=$$NOTEBOOK_LIST"} \
		$${MARKS_FOLDER:+"--out=$$MARKS_FOLDER"} \
		$(call flag,LIST,--list) $(call flag,FORCE,--force) $(call flag,UNCONFINED,--unconfined) \
		$(LIMITS)

# In notebooks/, only the files that contents.txt lists are checked.
CODE = conftest.py kessenikh_lib $(TESTS) tools \
	$(wildcard $(patsubst %,notebooks/%.py,$(shell cat notebooks/contents.txt)))
lint: $(VENV)/.ready-dev $(VENV)/.ready-book $(VENV)/.ready-marking
	@$(BIN)/ruff check $(CODE)
	@$(BIN)/ruff format --check $(CODE)
	$(BIN)/mypy

# The web book and the PDF. `make book SOLUTIONS=1` adds the worked solutions to the web book.
book: $(VENV)/.ready-book
	$(BIN)/python -m tools.book $(call flag,SOLUTIONS,--solutions)

# The PDF alone.
pdf: $(VENV)/.ready-book
	$(BIN)/python -m tools.pdf

# Needs Chromium on the PATH, or its path in CHROMIUM.
test-browser: $(VENV)/.ready-dev $(VENV)/.ready-marking book
	$(BIN)/python -m pytest tests/browser

bench: $(VENV)/.ready-marking
	$(BIN)/python -m tools.bench
	$(BIN)/python -m tools.bench_dipole
	$(BIN)/python -m tools.bench_marks

# Build PyNEC, where it has no wheel and so was left out. This needs a C++ compiler.
nec: $(VENV)/.ready
	$(BIN)/python -m pip install $$(grep -o '^pynec==[^ ]*' requirements.txt)
	$(BIN)/python -c 'import PyNEC'

# Pin, and see that each platform has wheels. Needs uv. UPGRADE=--upgrade takes the newest versions.
PLATFORMS := x86_64-manylinux_2_28 aarch64-manylinux_2_28 x86_64-apple-darwin aarch64-apple-darwin \
	x86_64-pc-windows-msvc
pins:
	uv pip compile $(UPGRADE) --universal --python-version 3.11 --all-extras --no-header \
		--no-annotate --quiet pyproject.toml --output-file requirements.txt
	@for platform in $(PLATFORMS); do for python in 3.11 3.12 3.13 3.14; do \
		echo "looking for wheels: $$platform, Python $$python"; \
		uv pip compile --only-binary :all: --python-platform $$platform --python-version $$python \
			--quiet requirements.txt >/dev/null || exit 1; \
	done; done

# Remove only what make can make again. The marks stay, since a teacher may have written in them.
clean:
	@if [ -f .venv/.created-by-make ]; then echo "rm -rf .venv"; rm -rf .venv; \
		elif [ -e .venv ]; then echo ".venv is kept, since make has no record of creating it"; fi
	rm -rf build/book build/book-source build/jupyter_execute
	rm -rf build/kessenikh.pdf build/kessenikh-source
	rm -rf .hypothesis .mypy_cache .pytest_cache .ruff_cache __pycache__
	find kessenikh_lib $(TESTS) tools -name __pycache__ -prune -exec rm -rf {} +
	@rmdir build 2>/dev/null || true

# A stamp's date cannot tell that the folder was copied, or that its Python has gone. So the
# environment is asked, and unless it answers "sound" the phony target `stale` forces an install.
STATE := $(shell $(BIN)/python -I tools/_venv.py 2>/dev/null)
$(VENV)/.ready: pyproject.toml requirements.txt $(if $(filter sound,$(STATE)),,stale)
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or newer is needed: try make PYTHON=python3.12")'
	@$(PYTHON) -I tools/_venv.py $@ notebooks,test

$(VENV)/.ready-%: $(VENV)/.ready
	@$(BIN)/python -I tools/_venv.py $@ $*

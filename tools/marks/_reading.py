"""Account for each of a student's files: it is marked, or passed over for a stated reason."""

import re
from pathlib import Path, PurePosixPath

from kessenikh_lib._decoding import CODE_PAGES, decode, detect_encoding
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._cells import PERCENT, read_cells
from tools.marks._course import course, in_order, is_handed_out, labels_in, number_of
from tools.marks._files import Entry
from tools.marks._pictures import picture_type
from tools.marks._records import MEGABYTE, Cell, Doubt, Limits, Notebook, Submission

AUTOSAVES = ".ipynb_checkpoints"
CHECKED = set(map(number_of, EXERCISES))  # the notebooks that have marks
HEAD = 4096  # letters enough to tell a notebook, and to find its title
# Any of these shows where the top of a checkout is. A folder's name alone shows nothing.
LANDMARK = re.compile(
    r"(|.*/)(kessenikh_lib/impedance\.py|tests/test_pairs\.py|tests/released/\w+\.json)"
)
IN_CHECKOUT = re.compile(
    r"tests/released/.*|build/(book|jupyter_execute|kessenikh|marks|scores).*"
    r"|(kessenikh_lib|tools|tests|docs|figures|\.binder|\.ci)/.*(?<!\.ipynb)"
    r"|notebooks/(contents\.txt|jupytext\.toml)|\.git\w+|[^/]+\.(cff|toml|yml)"
    r"|README\.md|LICENSE|Makefile|conftest\.py|requirements\.txt"
)
ENVIRONMENT = re.compile(r"(.*/)(pyvenv\.cfg|conda-meta/history)")
IN_ENVIRONMENT = re.compile(r"(bin|etc|include|lib|lib64|library|scripts|share)(/.*)?", re.I)
SOLUTION = re.compile(r"# Solutions to notebook \d+\s+The exercises are in \[notebook")
NOTEBOOK = re.compile(r'"cell_type"|"nbformat"')
MENTION = re.compile(r"""(?:Exercise |check\(\\?["'])(\d+\.\d+)""")
ARCHIVE = re.compile(r".*\.(rar|7z|tar|t?gz|bz2|xz|zst|zipx|z\d\d)", re.I)
ARCHIVE_HEAD = (b"PK\3\4", b"Rar!", b"7z\xbc", b"\x1f\x8b")
PACKED_DATA = {".whl", ".npz", ".xlsx", ".ods"}  # zips that hold no notebook
DOCUMENT = re.compile(r".*\.(pdf|html?|mht|mhtml|docx?|odt|rtf|pages|tex|url|webloc|gdoc)", re.I)

MARKED, TWIN = "marked", "passed over, as the autosave or the pair of another file"
OURS, UNTOUCHED = "passed over, as part of the course or of Python", "passed over, as handed out"
OTHER = "passed over, as without exercises"
PICTURE = "kept as a picture, which the page shows if a notebook links to it"
UNMARKABLE = "cannot be marked: ask for the .ipynb"


def read_submission(student: str, files: list[Entry], limits: Limits) -> Submission:
    """Notebooks are known by what they hold, whatever they are called."""
    found = Submission(student, {e.name: e.source for e in files if isinstance(e.source, Path)})
    names = [str(entry.name) for entry in files]
    ours = [(m[1], IN_CHECKOUT) for m in map(LANDMARK.fullmatch, names) if m]
    ours += [(m[1], IN_ENVIRONMENT) for m in map(ENVIRONMENT.fullmatch, names) if m]
    for name, entry in zip(names, files, strict=True):
        if any(name.startswith(top) and its.fullmatch(name, len(top)) for top, its in ours):
            fate = OURS
        else:
            fate = _take(entry, found, limits)
        if fate in (PICTURE, OTHER) and (numbers := _named_in(entry.name.name) & CHECKED):
            found.doubts.append(Doubt(f"{name} {fate}", numbers, is_copy=True))
        found.account.setdefault(fate, []).append(name)
    found.notebooks.sort(key=lambda notebook: sorted(map(in_order, notebook.labels)))
    return found


def _take(entry: Entry, found: Submission, limits: Limits) -> str:
    """Add the file to ``found`` as a notebook or as a doubt, if it is one, and say its fate."""
    name, text = entry.name, ""
    is_autosave = name.parent.name == AUTOSAVES

    def doubt(fate: str, *, is_copy: bool = True) -> str:
        found.doubts.append(Doubt(f"{name} {fate}", _may_hold(name.name, text), is_copy))
        return fate

    if is_autosave and name.parent.parent / name.name.replace("-checkpoint", "") in found.files:
        return TWIN
    if not isinstance(entry.source, Path):
        return doubt(f"cannot be read: {entry.fault}", is_copy=bool(picture_type(name)))
    if picture_type(name):
        return PICTURE
    if DOCUMENT.fullmatch(name.name):
        return doubt(UNMARKABLE)
    try:
        with entry.source.open("rb") as file:
            content = file.read(int(limits.size * MEGABYTE) + 1)
        is_packed = content.startswith(ARCHIVE_HEAD) and name.suffix.lower() not in PACKED_DATA
        if is_packed or ARCHIVE.fullmatch(name.name):
            raise ValueError("only an archive named .zip is opened")
        text = decode(content)
        is_script = _is_script(name, text)
        if not (is_script or ".ipynb" in name.name.lower() or NOTEBOOK.search(text, 0, HEAD)):
            is_work = MENTION.search(text) or labels_in([Cell(True, text)])
            return doubt(UNMARKABLE) if is_work else OTHER
        if len(content) > limits.size * MEGABYTE:
            raise ValueError(f"it is over the limit of {limits.size:g} MB")
        cells = read_cells(text, is_script=is_script)
    except Exception as error:  # a damaged file can make a parser raise anything
        return doubt(f"cannot be read: {error}", is_copy=False)

    if cells and SOLUTION.match(cells[0].source):
        is_in_place = name.parent.name == "solutions"
        return OURS if is_in_place else doubt("passed over, as our worked solutions")
    notebook, number = Notebook(name, cells, labels_in(cells)), course().stems.get(name.stem)
    found.sent |= set(map(number_of, notebook.labels & EXERCISES.keys()))
    if not notebook.labels and number in CHECKED:
        return doubt("passed over, as it has lost its exercises")
    if all(map(is_handed_out, cells)):
        return UNTOUCHED if any(cell.source for cell in cells) else OTHER
    if not notebook.labels and (is_script or number is not None):
        return OTHER
    if is_autosave:
        return doubt("passed over, as an autosave whose original is missing")
    if any(_is_pair(notebook, other) for other in found.notebooks):
        return TWIN
    if (encoding := detect_encoding(content)) in CODE_PAGES:
        found.problems.append(f"{name} is not Unicode: read as {encoding}, perhaps wrongly")
    if not notebook.labels:
        found.problems.append(f"{name} names no exercise: read it on the page")
    found.notebooks.append(notebook)
    return MARKED


def _is_script(name: PurePosixPath, text: str) -> bool:
    """Jupyter exports a .txt if the notebook does not state its language."""
    if text.lstrip().startswith("{"):
        return False
    if name.suffix.lower() == ".txt" and labels_in([Cell(True, text)]):
        return True
    return name.suffix.lower() == ".py" or bool(PERCENT.search(text, 0, HEAD))


def _may_hold(name: str, text: str) -> set[int]:
    """The notebooks to which a file's name, title or exercises point, or else all."""
    numbers = {number_of(label) for label in MENTION.findall(text) if label in course().labels}
    numbers |= {number for title, number in course().titles.items() if title in text[:HEAD]}
    return numbers | _named_in(name) or CHECKED


def _named_in(name: str) -> set[int]:
    return {number for stem, number in course().stems.items() if stem in name}


def _is_pair(one: Notebook, other: Notebook) -> bool:
    """Whether these are two sides of a pair, and agree."""
    sources = [[cell.source for cell in side.cells] for side in (one, other)]
    return one.name.with_suffix("") == other.name.with_suffix("") and sources[0] == sources[1]

"""Account for each of a student's files: it is marked, or passed over for a stated reason."""

import re
from pathlib import Path

from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._cells import PERCENT, decode, encoding_of, read_cells
from tools.marks._course import course, in_order, is_handed_out, labels_in, number_of
from tools.marks._files import Entry
from tools.marks._pictures import picture_type
from tools.marks._records import MEGABYTE, Cell, Doubt, Limits, Notebook, Submission

AUTOSAVES = ".ipynb_checkpoints"
HEAD_BYTES = 4096  # enough of a file to tell a notebook, and to find its title
# Any of these shows where the top of a checkout is. A folder's name alone shows nothing.
LANDMARK = re.compile(
    r"(|.*/)(kessenikh_lib/impedance\.py|tests/test_pairs\.py|tests/released/\w+\.json)"
)
IN_CHECKOUT = re.compile(
    r"tests/released/.*|build/(book|jupyter_execute|kessenikh|marks|scores).*|README\.md|conftest\.py"
    r"|(kessenikh_lib|tools|tests|docs|figures)/.*(?<!\.ipynb)"
)
ENVIRONMENT = re.compile(r"(.*/)(pyvenv\.cfg|conda-meta/history)")
IN_ENVIRONMENT = re.compile(r"(bin|etc|include|lib|lib64|library|scripts|share)(/.*)?", re.I)
SOLUTION = re.compile(r"# Solutions to notebook \d+\s+The exercises are in \[notebook")
NOTEBOOK = re.compile(r'"cell_type"|"nbformat"')
MENTION = re.compile(r"""(?:Exercise |check\(\\?["'])(\d+\.\d+)""")
ARCHIVE = re.compile(r".*\.(rar|7z|tar|t?gz|bz2|xz|zst|zipx|z\d\d)", re.I)
ARCHIVE_HEAD = (b"PK\3\4", b"Rar!", b"7z\xbc", b"\x1f\x8b")
DOCUMENT = re.compile(r".*\.(pdf|html?|mht|mhtml|docx?|odt|rtf|pages|tex|url|webloc|gdoc)", re.I)

MARKED, TWIN = "marked", "passed over, as the other side of a pair"
OURS, UNTOUCHED = "passed over, as part of the course or of Python", "passed over, as handed out"
OTHER, UNMARKABLE = "passed over, as without exercises", "cannot be marked: ask for the .ipynb"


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
        if fate:
            found.account.setdefault(fate, []).append(name)
    found.notebooks.sort(key=lambda notebook: sorted(map(in_order, notebook.labels)))
    return found


def _take(entry: Entry, found: Submission, limits: Limits) -> str:
    """Add the file to ``found`` as a notebook or as a doubt, if it is one, and say its fate."""
    name, text, checked = entry.name, "", set(map(number_of, EXERCISES))

    def doubt(fate: str, *, is_copy: bool = False) -> str:
        numbers = {number_of(k) for k in MENTION.findall(text) if k in course().labels}
        numbers |= {n for stem, n in course().stems.items() if stem in name.name}
        numbers |= {n for title, n in course().titles.items() if title in text[:HEAD_BYTES]}
        found.doubts.append(Doubt(f"{name} {fate}", numbers or checked, is_copy))
        return fate

    is_autosave = name.parent.name == AUTOSAVES
    if is_autosave and name.parent.parent / name.name.replace("-checkpoint", "") in found.files:
        return ""
    is_picture = bool(picture_type(name))
    if not isinstance(entry.source, Path):
        return doubt(f"cannot be read: {entry.fault}", is_copy=is_picture)
    if DOCUMENT.fullmatch(name.name):
        return doubt(UNMARKABLE, is_copy=True)
    try:
        with entry.source.open("rb") as file:
            content = file.read(int(limits.size * MEGABYTE) + 1)
        if ARCHIVE.fullmatch(name.name) or (not name.suffix and content.startswith(ARCHIVE_HEAD)):
            raise ValueError("only an archive named .zip is opened")
        head = decode(content[:HEAD_BYTES])
        is_json = head.lstrip().startswith("{")
        is_script = not is_json and bool(
            ".py" in map(str.lower, name.suffixes) or PERCENT.search(head)
        )
        text = "" if is_picture else decode(content)
        if not (is_script or ".ipynb" in name.name.lower() or NOTEBOOK.search(head)):
            is_work = MENTION.search(text) or labels_in([Cell(True, text)])
            return doubt(UNMARKABLE, is_copy=True) if is_work else OTHER
        if len(content) > limits.size * MEGABYTE:
            raise ValueError(f"it is over the limit of {limits.size:g} MB")
        cells = read_cells(text, is_script=is_script)
    except Exception as error:  # a damaged file can make a parser raise anything
        return doubt(f"cannot be read: {error}")
    if cells and SOLUTION.match(cells[0].source):
        is_in_place = name.parent.name == "solutions"
        return OURS if is_in_place else doubt("passed over, as our worked solutions", is_copy=True)
    notebook = Notebook(name, cells, labels_in(cells))
    found.sent |= set(map(number_of, notebook.labels & EXERCISES.keys()))
    if not notebook.labels and course().stems.get(name.stem) in checked:
        return doubt("passed over, as it has lost its exercises", is_copy=True)
    if not notebook.labels and (is_script or name.stem in course().stems):
        return OTHER
    if all(map(is_handed_out, cells)):
        return UNTOUCHED
    if is_autosave:
        return doubt("passed over, as an autosave whose original is missing", is_copy=True)
    if any(_is_pair(notebook, other) for other in found.notebooks):
        return TWIN
    if encoding_of(content) == "cp1251":
        found.problems.append(f"{name} is not Unicode: read as Windows-1251, perhaps wrongly")
    if not notebook.labels:
        found.problems.append(f"{name} names no exercise: read it on the page")
    found.notebooks.append(notebook)
    return MARKED


def _is_pair(one: Notebook, other: Notebook) -> bool:
    """Whether these are two sides of a pair, and agree."""
    sources = [[cell.source for cell in side.cells] for side in (one, other)]
    return one.name.with_suffix("") == other.name.with_suffix("") and sources[0] == sources[1]

"""Account for each of a student's files: it is marked, or passed over for a stated reason."""

import html
import re
from pathlib import Path, PurePosixPath

from kessenikh_lib._decoding import CODE_PAGES, decode, detect_encoding
from kessenikh_lib.exercises.answers import EXERCISES
from tools.marks._cells import PERCENT, read_cells
from tools.marks._course import course, is_handed_out, label_order, labels_in, notebook_number
from tools.marks._files import Entry
from tools.marks._pictures import picture_type
from tools.marks._records import MEGABYTE, Cell, Limits, Notebook, Submission, UnmarkedFile

AUTOSAVES = ".ipynb_checkpoints"
MARKED_NOTEBOOKS = set(map(notebook_number, EXERCISES))
HEAD = 4096  # characters enough to tell a notebook, and to find its title
# Any of these shows where the top of a checkout is. A folder's name alone shows nothing.
CHECKOUT_FILE = re.compile(
    r"(|.*/)(kessenikh_lib/impedance\.py|tests/test_pairs\.py|tests/released/\w+\.json)"
)
IN_CHECKOUT = re.compile(
    r"tests/released/.*|build/(book|jupyter_execute|kessenikh|marks|scores).*"
    r"|(kessenikh_lib|tools|tests|docs|figures|\.binder|\.ci|\.github)/.*(?<!\.ipynb)"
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
TYPED_TEXT = re.compile(r"(.*_)?(online)?text\.html")  # as Moodle and Canvas name it
DOCUMENT = re.compile(r".*\.(pdf|html?|mht|mhtml|docx?|odt|rtf|pages|tex|url|webloc|gdoc)", re.I)

MARKED, DUPLICATE = "marked", "passed over, as the autosave or the pair of another file"
COURSE_FILE, UNTOUCHED = (
    "passed over, as part of the course or of Python",
    "passed over, as handed out",
)
NO_EXERCISES = "passed over, as without exercises"
PICTURE = "kept as a picture, which the page shows if a notebook links to it"
REMARK = "is a typed remark: read it on the page"
UNMARKABLE = "cannot be marked: ask for the .ipynb"
NO_WORK_FOLDER = (
    "this checkout has no answers and no work/ folder, which git ignores: "
    "ask the student to run `git add --force work`, commit and push"
)


def read_submission(student: str, files: list[Entry], limits: Limits) -> Submission:
    """Sort one student's files. A notebook is known by its content, whatever it is called."""
    found = Submission(student, {e.name: e.source for e in files if isinstance(e.source, Path)})
    names = [str(entry.name) for entry in files]
    checkouts = {m[1] for m in map(CHECKOUT_FILE.fullmatch, names) if m}
    ours = [(top, IN_CHECKOUT) for top in checkouts]
    ours += [(m[1], IN_ENVIRONMENT) for m in map(ENVIRONMENT.fullmatch, names) if m]
    for name, entry in zip(names, files, strict=True):
        if any(name.startswith(top) and its.fullmatch(name, len(top)) for top, its in ours):
            fate = COURSE_FILE
        else:
            fate = _read_file(entry, found, limits)
        if fate in (PICTURE, NO_EXERCISES) and (
            numbers := _named_in(entry.name.name) & MARKED_NOTEBOOKS
        ):
            found.unmarked.append(UnmarkedFile(f"{name} {fate}", numbers, is_copy=True))
        found.fates.setdefault(fate, []).append(name)
    found.notebooks.sort(key=lambda notebook: sorted(map(label_order, notebook.labels)))
    has_work_folder = any(entry.name.parent.name == "work" for entry in files)
    if checkouts and not has_work_folder and not any(one.labels for one in found.notebooks):
        found.warnings.append(NO_WORK_FOLDER)
    return found


def _read_file(entry: Entry, found: Submission, limits: Limits) -> str:
    """Add a file to ``found`` as a notebook, a remark or an unmarked file, and return its fate."""
    name, text = entry.name, ""
    is_autosave = name.parent.name == AUTOSAVES

    def unmarked(fate: str, *, is_copy: bool = True) -> str:
        found.unmarked.append(UnmarkedFile(f"{name} {fate}", _may_hold(name.name, text), is_copy))
        return fate

    if is_autosave and name.parent.parent / name.name.replace("-checkpoint", "") in found.files:
        return DUPLICATE
    if not isinstance(entry.source, Path):
        return unmarked(f"cannot be read: {entry.fault}", is_copy=bool(picture_type(name)))
    if picture_type(name):
        return PICTURE
    is_remark = TYPED_TEXT.fullmatch(name.name)
    if DOCUMENT.fullmatch(name.name) and not is_remark:
        return unmarked(UNMARKABLE)
    try:
        with entry.source.open("rb") as file:
            content = file.read(int(limits.size * MEGABYTE) + 1)
        is_packed = content.startswith(ARCHIVE_HEAD) and name.suffix.lower() not in PACKED_DATA
        if is_packed or ARCHIVE.fullmatch(name.name):
            raise ValueError("only an archive named .zip is opened")
        text = decode(content)
        if is_remark:
            found.remarks.append(text := _text_of_html(text))
            return unmarked(REMARK) if labels_in([Cell(True, text)]) else REMARK
        is_script = _is_script(name, text)
        if not (is_script or ".ipynb" in name.name.lower() or NOTEBOOK.search(text, 0, HEAD)):
            is_work = MENTION.search(text) or labels_in([Cell(True, text)])
            return unmarked(UNMARKABLE) if is_work else NO_EXERCISES
        if len(content) > limits.size * MEGABYTE:
            raise ValueError(f"it is over the limit of {limits.size:g} MB")
        cells = read_cells(text, is_script=is_script)
    except Exception as error:  # a damaged file can make a parser raise anything
        return unmarked(f"cannot be read: {error}", is_copy=False)

    if cells and SOLUTION.match(cells[0].source):
        is_in_place = name.parent.name == "solutions"
        return COURSE_FILE if is_in_place else unmarked("passed over, as our worked solutions")
    notebook, number = Notebook(name, cells, labels_in(cells)), course().stems.get(name.stem)
    found.handed_in |= set(map(notebook_number, notebook.labels & EXERCISES.keys()))
    if not notebook.labels and number in MARKED_NOTEBOOKS:
        return unmarked("passed over, as it has lost its exercises")
    if all(map(is_handed_out, cells)):
        return UNTOUCHED if any(cell.source for cell in cells) else NO_EXERCISES
    if not notebook.labels and (is_script or number is not None):
        return NO_EXERCISES
    if is_autosave:
        return unmarked("passed over, as an autosave whose original is missing")
    if _repeats_its_pair(notebook, found):
        return DUPLICATE
    if (encoding := detect_encoding(content)) in CODE_PAGES:
        found.problems.append(f"{name} is not Unicode: read as {encoding}, perhaps wrongly")
    if not notebook.labels:
        found.problems.append(f"{name} names no exercise: read it on the page")
    found.notebooks.append(notebook)
    return MARKED


def _text_of_html(page: str) -> str:
    """Return the text of some HTML, with its line breaks and the addresses of its links."""
    page = re.sub(r"""(?i)<a\s[^<>]*?href=["']([^"'<>]*)[^<>]*>""", r"[\1] ", page)
    page = re.sub(r"(?i)<(br|/p|/div|/li|/h\d)\b[^<>]*>", "\n", page)
    return html.unescape(re.sub(r"<[^<>]*>", "", page)).strip()


def _is_script(name: PurePosixPath, text: str) -> bool:
    """Return whether it is a Python script. Jupyter may export one as .txt."""
    if text.lstrip().startswith("{"):
        return False
    if name.suffix.lower() == ".txt" and labels_in([Cell(True, text)]):
        return True
    return name.suffix.lower() == ".py" or bool(PERCENT.search(text, 0, HEAD))


def _may_hold(name: str, text: str) -> set[int]:
    """Return the notebooks to which a file's name, title or exercises point, or else all."""
    numbers = {
        notebook_number(label) for label in MENTION.findall(text) if label in course().labels
    }
    numbers |= {number for title, number in course().titles.items() if title in text[:HEAD]}
    return numbers | _named_in(name) or MARKED_NOTEBOOKS


def _named_in(name: str) -> set[int]:
    return {number for stem, number in course().stems.items() if stem in name}


def _repeats_its_pair(script: Notebook, found: Submission) -> bool:
    """Return whether a script has the same cells as the .ipynb of its name, which is read first."""
    pair = script.name.with_suffix(".ipynb")
    if pair == script.name or pair not in found.files:
        return False
    sources = [cell.source for cell in script.cells]
    return any(
        other.name == pair and [cell.source for cell in other.cells] == sources
        for other in found.notebooks
    )

"""Decide what becomes of each of a student's files: it is marked, or passed over for a reason."""

import mimetypes
import re
from pathlib import PurePosixPath

from kessenikh_lib._decoding import decode, detect_encoding
from kessenikh_lib.exercises.answers import EXERCISES
from tools._exercises import CHECK, HEADING
from tools.marks.cells import PERCENT, read_cells
from tools.marks.course import course, is_handed_out, labels_in, labels_worked_on, notebook_number
from tools.marks.download.html_text import text_of_html
from tools.marks.records import MEGABYTE, Cell, Entry, Fate, File, Limits, Submission

START_CHARACTERS = 4096  # enough of a file to tell whether it is a notebook
MAX_REMARK_BYTES = 50_000
# A checkout and a Python environment are each known by one file. The group is their top folder.
CHECKOUT_FILE = re.compile(r"(|.*/)kessenikh_lib/impedance\.py")
ENVIRONMENT_FILE = re.compile(r"(.*/)(?:pyvenv\.cfg|conda-meta/history)")
# The paths below those top folders that are not the student's work.
PART_OF_CHECKOUT = re.compile(
    r"tests/released/.*|build/(book|exercises|jupyter_execute|kessenikh|marks|scores).*"
    r"|(kessenikh_lib|tools|tests|docs|figures|\.binder|\.ci|\.github)/.*(?<!\.ipynb)"
    r"|notebooks/(contents\.txt|handed_out\.txt|jupytext\.toml)|\.git\w+|[^/]+\.(cff|toml|yml)"
    r"|(README|CONTRIBUTING|CHANGELOG)\.md|LICENSE|Makefile|conftest\.py"
    r"|(requirements|published)\.txt"
)
PART_OF_ENVIRONMENT = re.compile(r"(?i)(bin|etc|include|lib|lib64|library|scripts|share)(/.*)?")
SOLUTIONS_TITLE = re.compile(r"# Solutions to notebook \d+\s+The exercises are in \[notebook")
NOTEBOOK_KEY = re.compile(r'"cell_type"|"nbformat"')
ARCHIVE_NAME = re.compile(r".*\.(rar|7z|tar|t?gz|bz2|xz|zst|zipx|z\d\d)", re.I)
ARCHIVE_SIGNATURES = (b"PK\3\4", b"Rar!", b"7z\xbc", b"\x1f\x8b")
ZIPPED_DATA_SUFFIXES = {".whl", ".npz", ".xlsx", ".ods"}
REMARK_SUFFIXES = {".txt", ".md", ".htm", ".html"}
DOCUMENT_NAME = re.compile(r"(?i).*\.(pdf|html?|mht|mhtml|docx?|odt|rtf|pages|tex|url|webloc|gdoc)")
IMPORT = re.compile(r"(?m)^[ \t]*(?:from +([\w.]+) +)?import +(\([^()]*|[^\n#;]*)")
RUN_MAGIC = re.compile(r"(?m)^[ \t]*%run +(?:-\w +)*[./]*([\w/-]+)")
NO_WORK_FOLDER = (
    "this checkout has no answers and no work/ folder, which git ignores: "
    "ask the student to run `git add --force work`, commit and push"
)


def read_files(submission: Submission, entries: list[Entry], limits: Limits) -> None:
    """Add each entry to a student's files. A notebook is known by its content, not its name."""
    names = [str(entry.name) for entry in entries]
    checkouts = [(m[1], PART_OF_CHECKOUT) for m in map(CHECKOUT_FILE.fullmatch, names) if m]
    pythons = [(m[1], PART_OF_ENVIRONMENT) for m in map(ENVIRONMENT_FILE.fullmatch, names) if m]
    installed = checkouts + pythons
    for name, entry in zip(names, entries, strict=True):
        if any(name.startswith(top) and part.fullmatch(name, len(top)) for top, part in installed):
            file = File(entry.name, Fate.COURSE_FILE)
        else:
            file = _read_file(entry, submission, limits)
        file.source = entry.source
        submission.files.append(file)
    _drop_needless_autosaves(submission)
    _set_modules_apart(submission.files)
    submission.on_disk = {file.name: file.source for file in submission.files if file.source}
    has_work_folder = any(entry.name.parent.name == "work" for entry in entries)
    if checkouts and not has_work_folder and not any(one.labels for one in submission.notebooks):
        submission.warnings.append(NO_WORK_FOLDER)


def keep_only(labels: list[str], submission: Submission) -> None:
    """Pass over the files and the cells that belong to exercises other than ``labels``."""
    for file in submission.files:
        if file.numbers and file.numbers.isdisjoint(map(notebook_number, labels)):
            file.fate, file.cause, file.remark = Fate.NOT_SET, "", ""
        for cell in file.cells:
            cell.is_assigned = cell.section in labels or cell.section not in file.labels


def _is_picture(name: PurePosixPath) -> bool:
    return (mimetypes.guess_type(name.name)[0] or "").startswith("image/")


def _drop_needless_autosaves(submission: Submission) -> None:
    """Keep an autosave only if it holds work that no other copy has, or may do so."""
    autosaves = [file for file in submission.files if file.is_autosave]
    submission.files = [file for file in submission.files if not file.is_autosave]
    if not autosaves:
        return
    worked_on = {label for one in submission.notebooks for label in labels_worked_on(one.cells)}
    handed_in = {number for file in submission.notebooks for number in file.numbers}
    names = {file.name.name for file in submission.files}
    for file in autosaves:
        is_alone = file.name.name.replace("-checkpoint", "") not in names
        if file.fate is Fate.MARKED and labels_worked_on(file.cells) - worked_on:
            file.problems.append(f"{file.name} is an autosave, with work that no other copy has")
            submission.files.append(file)
        elif file.fate is Fate.UNREADABLE and is_alone and file.numbers - handed_in:
            submission.files.append(file)


def _set_modules_apart(files: list[File]) -> None:
    """Find the scripts that another file imports. Those are no copies of a notebook."""
    importers = [file for file in files if file.fate is Fate.MARKED]
    scripts = [file for file in files if file.name.suffix == ".py"]
    for importer in importers:  # the list grows
        for file in scripts:
            path = f"/{file.name}".removesuffix(".py").removesuffix("/__init__")
            is_imported = any(path.endswith(f"/{name}") for name in importer.imports)
            is_plain = file.fate in (Fate.MARKED, Fate.NO_EXERCISES) and file is not importer
            if is_imported and is_plain and not any(cell.section for cell in file.cells):
                file.fate, file.numbers, file.problems = Fate.MODULE, set(), []
                importers.append(file)


def _imports(code: str) -> set[str]:
    """Return the paths, without .py, of the modules that some code may import or run."""
    paths = set(RUN_MAGIC.findall(code))
    for package, names in IMPORT.findall(code):
        modules = [package, *(f"{package}.{name}" for name in re.findall(r"[\w.]+", names))]
        paths |= {module.strip(".").replace(".", "/") for module in modules}
    return paths - {""}


def _read_file(entry: Entry, submission: Submission, limits: Limits) -> File:
    """Tell what kind of file an entry is, and read it if it is a notebook or a remark."""
    name, suffix = entry.name, entry.name.suffix.lower()
    if not entry.source:
        return _unreadable(name, entry.fault)
    if _is_picture(name):
        return File(name, Fate.PICTURE, _numbers_in_name(name))
    try:
        with entry.source.open("rb") as file:
            content = file.read(int(limits.size * MEGABYTE) + 1)
    except OSError as error:
        return _unreadable(name, error.strerror or str(error))
    may_be_remark = suffix in REMARK_SUFFIXES and len(content) <= MAX_REMARK_BYTES
    if DOCUMENT_NAME.fullmatch(name.name) and not may_be_remark:
        return File(name, Fate.UNMARKABLE, _may_hold(name, ""))
    is_archive = content.startswith(ARCHIVE_SIGNATURES) and suffix not in ZIPPED_DATA_SUFFIXES
    if is_archive or ARCHIVE_NAME.fullmatch(name.name):
        return _unreadable(name, "only an archive named .zip is opened")
    text = decode(content)
    is_script = _is_script(suffix, text)
    is_notebook = ".ipynb" in name.name.lower() or NOTEBOOK_KEY.search(text[:START_CHARACTERS])
    if not is_script and not is_notebook:
        return _read_text(name, text, may_be_remark)
    if len(content) > limits.size * MEGABYTE:
        return _unreadable(name, f"it is over the limit of {limits.size:g} MB", text)
    try:
        cells = read_cells(text, is_script=is_script)
    except ValueError as error:
        if is_script and not _holds_exercise(text):  # a long table of data, say
            return File(name, Fate.NO_EXERCISES, _numbers_in_name(name))
        return _unreadable(name, str(error), text)
    notebook = _read_notebook(name, cells, is_script, submission)
    encoding = detect_encoding(content) if notebook.fate is Fate.MARKED else "utf-8"
    if not encoding.startswith(("ascii", "utf")):
        notebook.problems.append(f"{name} is not Unicode: read as {encoding}, perhaps wrongly")
    return notebook


def _unreadable(name: PurePosixPath, cause: str, text: str = "") -> File:
    return File(name, Fate.UNREADABLE, _may_hold(name, text), cause=cause)


def _read_notebook(
    name: PurePosixPath, cells: list[Cell], is_script: bool, submission: Submission
) -> File:
    labels = labels_in(cells)
    notebook = File(name, Fate.MARKED, set(map(notebook_number, labels)), cells, labels)
    if fate := _reason_to_pass_over(notebook, is_script, submission):
        is_own = fate not in (Fate.COURSE_FILE, Fate.DUPLICATE)
        notebook = File(name, fate, notebook.numbers | _numbers_in_name(name) if is_own else set())
    elif not labels:
        notebook.problems.append(f"{name} names no exercise: read it on the page")
    notebook.imports = _imports("\n".join(cell.source for cell in cells if cell.is_code))
    return notebook


def _reason_to_pass_over(notebook: File, is_script: bool, submission: Submission) -> Fate | None:
    """Return the fate of a readable notebook that is not to be run, or None if it is to be."""
    name, cells = notebook.name, notebook.cells
    if cells and SOLUTIONS_TITLE.match(cells[0].source):
        return Fate.COURSE_FILE if name.parent.name == "solutions" else Fate.SOLUTIONS
    if all(map(is_handed_out, cells)):
        return Fate.UNTOUCHED if any(cell.source for cell in cells) else Fate.NO_EXERCISES
    if not notebook.labels and (is_script or name.stem in course().numbers):
        return Fate.NO_EXERCISES
    pair = name.with_suffix(".ipynb")  # by its name, it was read before a .py
    if any(other.name == pair and _texts(other) == _texts(notebook) for other in submission.files):
        return Fate.DUPLICATE
    return None


def _texts(file: File) -> list[tuple[bool, str]]:
    return [(cell.is_code, cell.source) for cell in file.cells]


def _holds_exercise(text: str) -> bool:
    return any(map(HEADING.search, text.splitlines())) or bool(labels_in([Cell(True, text)]))


def _read_text(name: PurePosixPath, text: str, may_be_remark: bool) -> File:
    """Read a file that is no notebook. If it holds an exercise, it may hold answers."""
    if name.suffix.lower() in (".htm", ".html"):
        text = text_of_html(text)
    remark = text.strip() if may_be_remark else ""
    if _holds_exercise(text):
        return File(name, Fate.UNMARKABLE, _may_hold(name, text), remark=remark)
    if may_be_remark:
        return File(name, Fate.REMARK, remark=remark)
    return File(name, Fate.NO_EXERCISES, _numbers_in_name(name))


def _is_script(suffix: str, text: str) -> bool:
    """Return whether a file is a Python script. Jupyter may export one as .txt."""
    if text.lstrip().startswith("{"):
        return False
    if suffix == ".txt" and labels_in([Cell(True, text)]):
        return True
    return suffix == ".py" or bool(PERCENT.search(text[:START_CHARACTERS]))


def _may_hold(name: PurePosixPath, text: str) -> set[int]:
    """Return the notebooks to which a file's name or text point, or else all of them."""
    labels = {match["label"] for line in text.splitlines() for match in HEADING.finditer(line)}
    labels.update(CHECK.findall(text.replace('\\"', '"')))  # JSON escapes its quotes
    known_labels = labels & {*course().questions, *EXERCISES}
    numbers = set(map(notebook_number, known_labels)) | _numbers_in_name(name)
    return numbers or set(map(notebook_number, course().questions))


def _numbers_in_name(name: PurePosixPath) -> set[int]:
    """Return the notebooks whose names stand in a file's name, as in 01_source.pdf."""
    return {n for stem, numbers in course().numbers.items() if stem in name.name for n in numbers}

"""Who gets a row: by the teacher's pattern, and without one never two people in silence.

Each notebook names its author in a comment. Only the last tests run any of them.
"""

import re
import unicodedata

import pytest

from tests.marking.classes import (
    BLANK,
    CHECK_1,
    CLEAN,
    GOOD,
    REAL,
    R,
    U,
    first,
    hand_in,
    ipynb,
    mark,
    zipped,
)
from tools import ROOT, marks
from tools.marks.download.students import read_download
from tools.marks.records import Limits

pytestmark = pytest.mark.usefixtures("fixed_course")


def notebook(owner, label):
    return ipynb(f"# by {owner}", f'check("{label}", 1)')


ANN, ANN_2, CY = notebook("Ann", "1.1"), notebook("Ann", "2.1"), notebook("Cy", "2.1")
BOB, BOB_1 = notebook("Bob", "7.2"), notebook("Bob", "1.1")
WHEN = "attempt_2026-10-05-14-03-22"


@pytest.fixture(params=["folder", "zip"])
def read(request, tmp_path):
    """Read the files as a download, with a pattern or without."""

    def read(files, pattern=None):
        path = tmp_path / "class"
        if request.param == "zip":
            path.write_bytes(zipped(files))
        else:
            hand_in(path, files)
        return read_download(path, tmp_path, Limits(), pattern)

    return read


def owners(row):
    """The people whose notebooks are in a row."""
    return " ".join(sorted({one.cells[0].source[5:] for one in row.notebooks}))


def rows(download):
    return {row.student: owners(row) for row in download.students}


def is_warned(row):
    (warning,) = row.warnings
    return bool(
        re.search(r'more than one person.*"Who gets a row" in docs/collecting.md$', warning)
    )


# Downloads in which a row holds several people, and a pattern that separates them.
POOLED = {
    "numbers in names": (
        {"lab_1_20260417_ann.ipynb": ANN, "lab_1_20260533_bob.ipynb": BOB},
        "*_*_{student}_*",
    ),
    "numbers, and our own names": (
        {"hw/phys_101_20260417_01_source.ipynb": ANN, "hw/phys_101_20260533_07_figure4.ipynb": BOB},
        "*/*_*_{student}_*",
    ),
    "numbers, in two styles": (
        {"lab_1_1001_ann.ipynb": ANN, "lab_1_1002_bob.ipynb": BOB, "hw_2_1003_cy.ipynb": CY},
        "*_*_{student}_*",
    ),
    "Blackboard, with one file each": (
        {f"HW_1_20260417_{WHEN}_a.ipynb": ANN, f"HW_1_20260533_{WHEN}_b.ipynb": BOB},
        "*_*_{student}_*",
    ),
    "one late file": (
        {"hw1/ann/a.ipynb": ANN, "hw1/bob/b.ipynb": BOB, "late.ipynb": CY},
        "*/{student}/*",
    ),
    "one late file, and zips": (
        {"hw1/ann.zip": zipped({"a.ipynb": ANN}), "hw1/bob.ipynb": BOB, "late.ipynb": CY},
        "*/{student}",
    ),
    "one late file, beside a folder called work": (
        {"hw1/work/ann/a.ipynb": ANN, "hw1/work/bob/b.ipynb": BOB, "late.ipynb": CY},
        "*/*/{student}/*",
    ),
    "sections": (
        {"A/ann/work/a.ipynb": ANN, "A/bob/work/b.ipynb": BOB, "B/cy/work/c.ipynb": CY},
        "*/{student}/*",
    ),
    "sections in a wrapper": (
        {"hw/A/ann/a.ipynb": ANN, "hw/A/bob/b.ipynb": BOB, "hw/B/cy/c.ipynb": CY},
        "*/*/{student}/*",
    ),
    "sections as zips": (
        {"A.zip": zipped({"ann/a.ipynb": ANN, "bob/b.ipynb": BOB}), "B/cy/c.ipynb": CY},
        "*/{student}/*",
    ),
    "sections of loose files": (
        {"A/Анна.ipynb": ANN, "A/Борис.ipynb": BOB, "B/cy.ipynb": CY},
        "*/{student}",
    ),
    "sections of numbered files": (
        {"A/s1.ipynb": ANN, "A/s2.ipynb": BOB_1, "B/s3.ipynb": CY},
        "*/{student}",
    ),
    "sections with a folder called notebooks": (
        {"A/notebooks/ann.ipynb": ANN, "A/notebooks/bob.ipynb": BOB, "B/notebooks/cy.ipynb": CY},
        "*/*/{student}",
    ),
    "dates in names": (
        {"lab_1_20260417_cy.ipynb": CY, "lab_1_20260417_di.ipynb": CY}
        | {"lab_1_20260418_ann.ipynb": ANN, "lab_1_20260419_bob.ipynb": BOB},
        "lab_1_*_{student}.ipynb",
    ),
    "a wrapper with the teacher's own notebooks": (
        {"hw/notebooks/01_source.ipynb": REAL, "hw/ann/a.ipynb": ANN, "hw/bob/b.ipynb": BOB},
        "*/{student}/*",
    ),
}


@pytest.mark.parametrize("case", POOLED)
def test_a_row_with_two_people_gets_a_warning_and_a_pattern_separates_them(read, case):
    files, pattern = POOLED[case]
    (pooled,) = (row for row in read(files).students if row.warnings)
    assert owners(pooled) == "Ann Bob" and is_warned(pooled)
    again = read(files, pattern)
    assert {"Ann", "Bob"} <= set(rows(again).values()) <= {"Ann", "Bob", "Cy", ""}
    assert not any(row.warnings for row in again.students)


@pytest.mark.parametrize("bobs", [{"01_source.ipynb": REAL}, {"answers.pdf": "%PDF"}])
def test_a_classmate_with_nothing_to_mark_is_noticed_too(read, bobs):
    files = {f"A/bob/work/{name}": content for name, content in bobs.items()}
    section, _ = read(files | {"A/ann/work/a.ipynb": ANN, "B/cy/c.ipynb": CY}).students
    assert is_warned(section)


ANON = {"anon_k3Qz9_5550101_a.ipynb": ANN, "anon_k3Qz9_5550102_c.ipynb": ANN_2}
ANON |= {"LATE_anon_Zp4aa_5550103_b.ipynb": BOB}
BLACKBOARD = {f"HW_1_20260417_{WHEN}_a.ipynb": ANN, f"HW_1_20260417_{WHEN}_c.ipynb": ANN_2}
BLACKBOARD |= {f"HW_1_20260533_{WHEN}_b.ipynb": BOB}
BRIGHTSPACE = {
    "41-9 - Ann - Oct 5, 2026 203 PM/c.ipynb": ANN_2,
    "41-9 - Ann - Oct 5, 2026 926 PM/a.ipynb": ANN,
    "42-9 - Bob - Oct 5, 2026 300 PM/b.ipynb": BOB,
    "index.html": "<p>Files</p>",
}
MOODLE = {"Ann_11_assignsubmission_file/a.ipynb": ANN, "Bob_12_assignsubmission_file/b.ipynb": BOB}
# Downloads that need no warning, and whose work each row holds.
SEPARATE = {
    "Moodle's groups": (
        {f"A/{name}": content for name, content in MOODLE.items()}
        | {"A/list.txt": "", "B/Cy_13_assignsubmission_file/c.ipynb": CY},
        ["Ann", "Bob", "Cy"],
    ),
    "Moodle, deep in a zip": (
        {"A.zip": zipped({f"x/y/{name}": one for name, one in MOODLE.items()}), "cy.ipynb": CY},
        ["Ann", "Bob", "Cy"],
    ),
    "Moodle, with a student in two groups": (
        {f"{group}/{name}": content for group in "AB" for name, content in MOODLE.items()},
        ["Ann", "Bob"],
    ),
    "Canvas": (
        {"ann_11_5550101_01_source.ipynb": ANN, "ann_LATE_11_5550102_02_fields-1.ipynb": ANN_2}
        | {"ann_11_text.html": "So", "bob_12_5550103_b.ipynb": BOB},
        ["Ann", "Bob"],
    ),
    "numbers before one file name": (
        {"lab_1_1001_01_source.ipynb": ANN, "lab_1_1002_01_source.ipynb": BOB_1},
        ["Ann", "Bob"],
    ),
    "loose files in a wrapper": ({"hw/ann.ipynb": ANN, "hw/bob.ipynb": BOB}, ["Ann", "Bob"]),
    "Canvas, anonymous": (ANON, ["Ann", "Ann", "Bob"]),
    "Blackboard": (BLACKBOARD, ["Ann", "Ann", "Bob"]),
    "Brightspace": (BRIGHTSPACE, ["Ann", "Ann", "Bob"]),
}


@pytest.mark.parametrize("case", SEPARATE)
def test_without_a_pattern_files_are_joined_only_on_evidence(read, case):
    files, people = SEPARATE[case]
    download = read(files)
    assert sorted(rows(download).values()) == people
    assert not any(row.warnings for row in download.students)
    loose = [name for name in files if name.endswith(".ipynb")]
    assert sum(len(row.notebooks) for row in download.students) >= len(loose)


# One student's answered notebooks: two copies of notebook 1, and one of notebook 2.
ONE_STUDENT = [
    ["work/01_source.ipynb", "work/01_source final.ipynb", "work/my fields.ipynb"],
    ["work/01_source.ipynb", "work/backup/01_source.ipynb", "02_fields.ipynb"],
    ["k/work/01_source.ipynb", "k/notebooks/01_source.ipynb", "k/work/02_fields.ipynb"],
    ["01_source_old1.ipynb", "01_source_old2.ipynb", "02_fields-Copy1.ipynb"],
    ["ann_01.ipynb", "ann_01_final.ipynb", "Copy of ann_02.ipynb"],
    ["a.ipynb", "a (1).ipynb", "c.ipynb"],
]


@pytest.mark.parametrize("classmates", [{}, {"bob/b.ipynb": BOB}], ids=["alone", "in a class"])
@pytest.mark.parametrize("names", ONE_STUDENT, ids=lambda names: names[1])
def test_an_ordinary_student_raises_no_alarm(read, names, classmates):
    files = {f"ann/{name}": one for name, one in zip(names, [ANN, ANN, ANN_2], strict=True)}
    files |= {"ann/report.pdf": "%PDF", "ann/plots/a.png": "a", "ann/trials.ipynb": ipynb("1 + 1")}
    files |= {"ann/.ipynb_checkpoints/moved-checkpoint.ipynb": ANN}
    ann = read(files | classmates).students[0]
    assert (ann.student, len(ann.notebooks), ann.warnings) == ("ann", 4, [])


PATTERNS = {
    "*anon_{student}_*": (ANON, {"k3Qz9": "Ann", "Zp4aa": "Bob"}, []),
    "HW_1_{student}_attempt_*": (
        BLACKBOARD | {f"HW_1_cy_{WHEN}_my_attempt_2.txt": "", "HW_2_x.ipynb": CY},
        {"20260417": "Ann", "20260533": "Bob", "cy": ""},
        ["HW_2_x.ipynb"],
    ),
    "* - {student} - *": (BRIGHTSPACE, {"Ann": "Ann", "Bob": "Bob"}, ["index.html"]),
    "{student}": ({"a/a.ipynb": ANN, "index.html": ""}, {"a": "Ann"}, ["index.html"]),
    "{student}/*": (
        {"ann.zip": zipped({"x/a.ipynb": ANN}), "bob/b.ipynb": BOB, "bad.zip": "", "cy.ipynb": CY},
        {"ann": "Ann", "bad": "", "bob": "Bob"},
        ["cy.ipynb"],
    ),
    "{student}.zip": ({"a.zip": zipped({"a.ipynb": ANN}), "b.py": ""}, {"a": "Ann"}, ["b.py"]),
    "{student}/work/*.ipynb": (
        {"ann.zip": zipped({"work/a.ipynb": ANN, "b.ipynb": BOB}), "bad.zip": ""},
        {"ann": "Ann"},
        ["ann.zip/b.ipynb", "bad.zip"],
    ),
    ".\\hw (1)+\\{student}\\": (
        {"hw (1)+/ann/a.ipynb": ANN, "hw 1/bob/b.ipynb": BOB},
        {"ann": "Ann"},
        ["hw 1/bob/b.ipynb"],
    ),
    "мой_{student}.*": ({unicodedata.normalize("NFD", "мой_Ай.ipynb"): ANN}, {"Ай": "Ann"}, []),
}


@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_pattern_names_the_students_and_lists_what_it_leaves_out(read, pattern):
    files, students, left_out = PATTERNS[pattern]
    download = read(files, pattern)
    assert rows(download) == students
    assert sorted(note.partition(" does not match")[0] for note in download.notes) == left_out


@pytest.mark.parametrize("other", [BOB_1, BOB], ids=["the same notebook", "another"])
def test_a_name_that_a_pattern_finds_in_two_sections_gets_the_warning(read, other):
    files = {"A/lee/a.ipynb": ANN, "B/lee/a.ipynb": other, "B/cy/c.ipynb": CY}
    lee, cy = read(files, "*/{student}/*").students
    assert "see A/lee/a.ipynb and B/lee/a.ipynb" in lee.warnings[0] and not cy.warnings


@pytest.mark.parametrize(
    ("names", "pattern", "warned"),
    [
        (["hw1/01_source.ipynb", "hw1/01_source (1).ipynb"], None, True),
        (["k/work/01_source.ipynb", "k/notebooks/01_source.ipynb"], None, True),
        (["9 - Ann - 203 PM/a.ipynb", "9 - Ann - 926 PM/a.ipynb"], "* - {student} - *", True),
        ([f"Ann_1_assignsubmission_file/{name}.ipynb" for name in "ab"], None, True),
        (["k/work/01_source.ipynb", "k/work/01_source (1).ipynb"], None, False),
        (["k/work/01_source.ipynb", "k/work/backup/01_source.ipynb"], None, False),
        (["k/01_source.ipynb", "k/01_source_old1.ipynb"], None, False),
        (["k/01_source.ipynb", "k/.ipynb_checkpoints/01_source-checkpoint.ipynb"], None, False),
    ],
    ids=range(8),
)
def test_two_differing_copies_outside_one_work_folder_get_the_warning(read, names, pattern, warned):
    files = dict(zip(names, [ANN, BOB_1], strict=True)) | {"0 - Cy - 1 PM/c.ipynb": CY}
    assert sum(len(row.warnings) for row in read(files, pattern).students) == warned


@pytest.mark.parametrize("pattern", [None, "{student}", "*{student}.ipynb"])
def test_the_teachers_own_autosaves_get_no_row(read, pattern):
    files = {"a.ipynb": ANN, "b.ipynb": BOB, ".ipynb_checkpoints/a-checkpoint.ipynb": ANN}
    download = read(files, pattern)
    assert (len(download.students), download.notes) == (2, [])


def test_a_pattern_that_takes_a_section_for_a_student_is_pointed_out(read):
    a, b = read(POOLED["sections"][0], "{student}/*").students
    assert "more than one person" in a.problems[0] and not a.warnings + b.problems


MANUAL = (ROOT / "docs" / "collecting.md").read_text(encoding="utf-8")
SITES = re.findall(r"^\| (.*) \| `(.*\.ipynb)` \| (?:`(.*)`|none needed) \|$", MANUAL, re.M)
# From the manual's example, the same student's second file, and a classmate's.
SECOND_FILE = {"01_source": "02_fields", "5550101": "5550102", "203 PM": "926 PM", "_7_": "_8_"}
CLASSMATE = {"k3Qz9": "Zp4aa", "alee": "blee", "_11_": "_12_", "41-9": "42-9", "5550101": "5550103"}
CLASSMATE |= {
    "leeann_101": "roebob_102",
    "ann101": "ann102",
    "ann/": "bob/",
    "Ann Lee/": "Bob Ray/",
}


def replaced(name, changes):
    return re.sub("|".join(changes), lambda match: changes[match[0]], name)


def test_the_manual_has_a_row_for_each_site():
    assert "## Who gets a row\n" in MANUAL
    for site in ["Moodle", "Canvas", "Blackboard", "Brightspace", "Sakai", "Teams"]:
        assert any(site in row[0] for row in SITES)
    assert len(SITES) == MANUAL.count("01_source.ipynb` |")


@pytest.mark.parametrize(("site", "example", "pattern"), SITES, ids=[row[0] for row in SITES])
def test_each_row_of_the_manuals_table_gives_one_row_a_student(read, site, example, pattern):
    classmate = replaced(example, {"A/": "B/"} if "two sections" in site else CLASSMATE)
    download = read(
        {example: ANN, replaced(example, SECOND_FILE): ANN_2, classmate: BOB_1}, pattern or None
    )
    assert sorted((owners(one), len(one.notebooks)) for one in download.students) == [
        ("Ann", 2),
        ("Bob", 1),
    ]
    assert not any(row.warnings for row in download.students)


def test_the_command_lists_the_rows_and_runs_nothing(tmp_path, capsys):
    leaves_a_trace = first(f"open({str(tmp_path / 'ran')!r}, 'w')")
    hand_in(
        tmp_path / "class", {"A/ann/a.ipynb": leaves_a_trace, "A/ann/a.png": "", "b.ipynb": BOB}
    )
    marks.main(
        [
            f"{tmp_path}/class",
            "--out",
            f"{tmp_path}/out",
            "--list",
            "--students=*/{student}",
            "--unconfined",
        ]
    )
    assert [path.name for path in tmp_path.iterdir()] == ["class"]
    assert capsys.readouterr().out.splitlines()[:4] == [
        "b.ipynb does not match the pattern, and is given to nobody",
        "ann",
        "    from A/ann",
        "    to mark: A/ann/a.ipynb",
    ]


REMARK = "<p>Here it is.<br>Exercise 2.1 &lt;b&gt; is <a href='https://example.org/a'>hard</a></p>"


@pytest.fixture(scope="module")
def marked(fixed_course, tmp_path_factory):
    files = {
        "A/ann/a.ipynb": CLEAN,
        "A/bob/b.ipynb": first(f"{BLANK}\n{CHECK_1}"),
        "Cy_11_assignsubmission_file/a.ipynb": CLEAN,
        "Cy_11_assignsubmission_onlinetext/onlinetext.html": REMARK,
        "Di_12_assignsubmission_onlinetext/onlinetext.html": REMARK,
        "Ed_13_assignsubmission_file/b.ipynb": BOB,
        "Ed_13_assignsubmission_onlinetext/onlinetext.html": f"<p>{GOOD}</p>",
        "index.html": "<p>Files</p>",
    }
    hand_in(folder := tmp_path_factory.mktemp("class"), files)
    return mark(folder, tmp_path_factory.mktemp("out"))


def test_the_command_counts_a_warning_as_an_error_and_shows_it(marked):
    assert marked.errors("A") == 1 and set(marked.rows["A"].values()) == {R, U}
    assert "docs/collecting.md" in marked.lines("A") and "{student}" not in marked.said
    assert "more than one person" in marked.page("A") and "the rows of: A\n" in marked.said
    assert "index.html" not in marked.rows and "index.html is in no" in marked.said


def test_the_command_gives_a_typed_remark_one_line_and_puts_it_on_the_page(marked):
    student = "Cy_11_assignsubmission_file"
    assert marked.errors(student) == 0
    assert marked.lines(student) == "    onlinetext.html kept as a remark: read it on the page\n"
    assert "Here it is.\nExercise 2.1 &lt;b&gt; is [https://example.org/a] hard" in marked.page(
        student
    )


def test_a_remark_is_no_error_unless_it_holds_an_exercise(marked):
    alone = "Di_12_assignsubmission_onlinetext"
    assert marked.errors(alone) == 0 and "no notebook to mark" in marked.lines(alone)
    assert marked.rows["Ed_13_assignsubmission_file"]["1.1"] == "error"


SITE_FILES = {"timestamp.txt": "20261005140322000", "comments.txt": "", "feedbackText.html": ""}


@pytest.mark.parametrize(
    ("files", "pattern"),
    [
        (
            {f"HW 1/ann/{name}": text for name, text in SITE_FILES.items()}
            | {"HW 1/ann/Submission attachment(s)/a.ipynb": ANN, "HW 1/bob/x/b.ipynb": BOB}
            | {"HW 1/ann/ann_submissionText.html": "<p>Late: see 1.1</p>"},
            None,
        ),
        (
            {f"HW_1_ann_{WHEN}_a.ipynb": ANN, f"HW_1_bob_{WHEN}_b.ipynb": BOB}
            | {f"HW_1_ann_{WHEN}.txt": "Late: see 1.1"},
            "HW_1_{student}_attempt_*",
        ),
    ],
    ids=["Sakai", "Blackboard"],
)
def test_any_sites_small_text_files_are_remarks(tmp_path, files, pattern):
    hand_in(tmp_path / "class", files)
    options = ["--students", pattern] if pattern else []
    marked = mark(tmp_path / "class", tmp_path / "out", *options)
    assert [marked.errors(student) for student in marked.rows] == [0, 0]
    assert "Late: see 1.1" in marked.page("ann") and "Late" not in marked.page("bob")

"""Downloads as sites and archivers make them: who the students are, and what is read of each."""

import errno
import io
import shutil
import sys
import unicodedata
import zipfile

import pytest

from tests.marking.classes import (
    ANSWER,
    CHECKED,
    CLEAN,
    EMPTY,
    REAL,
    WRONG,
    E,
    R,
    U,
    W,
    hand_in,
    ipynb,
    mark,
    zipped,
)
from tools import marks
from tools.marks.download.students import read_download
from tools.marks.records import MEGABYTE, ZIP_DEPTH, Limits

pytestmark = pytest.mark.usefixtures("fixed_course")
SEVENTH = ipynb('check("7.2", 1)')
DECOMPOSED = unicodedata.normalize("NFD", "Андрей")
LONG = "x" * 255
ODD = [". One", "._7", "~$am", "tests", "solutions", "build"]


def nested(depth):
    return zipped({"in.zip": nested(depth - 1)} if depth > 1 else {"1.ipynb": CLEAN})


def with_password(content):
    flags = content.index(b"PK\1\2") + 8
    return content[:flags] + b"\1" + content[flags + 1 :]


def packed_by(method):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", method) as archive:
        archive.writestr("1.ipynb", CLEAN)
    return buffer.getvalue()


def link(name):
    info = zipfile.ZipInfo(name)
    info.external_attr = 0o120777 << 16
    return info


def notebooks(path, scratch):
    students = read_download(path, scratch, Limits(), None).students
    return {row.student: sorted(str(n.name) for n in row.notebooks) for row in students}


# The files of a download, and the notebooks that each student must get.
LAYOUTS = {
    "dots and our own names": (
        {f"{name}/{file}": CLEAN for name in ODD for file in ["1.ipynb", "._1.ipynb"]},
        {name: ["1.ipynb"] for name in ODD},
    ),
    "Canvas": (
        {
            "doejane_101_5550101_01_source-1.ipynb": CLEAN,
            "doejane_LATE_101_5550102_7.ipynb": SEVENTH,
            "doejane_102_5550103_work.zip": zipped({"work/1.ipynb": CLEAN}),
            "roe_103_link.html": "<a>",
        },
        {
            "doejane_101": ["01_source-1.ipynb", "7.ipynb"],
            "doejane_102": ["work.zip/work/1.ipynb"],
            "roe_103": [],
        },
    ),
    "dated names that look like Canvas's": (
        {"hw_1_2024_ada.ipynb": CLEAN, "hw_1_2024_bob.ipynb": CLEAN},
        {name: [name] for name in ["hw_1_2024_ada.ipynb", "hw_1_2024_bob.ipynb"]},
    ),
    "Moodle": (
        {
            "Ada L_7_assignsubmission_file/1.ipynb": CLEAN,
            "Ada L_7_assignsubmission_onlinetext/onlinetext.html": "<p>",
            "Ada L_8_assignsubmission_file_1.ipynb": CLEAN,
            "Ada L_8_assignsubmission_file_7.ipynb": SEVENTH,
        },
        {
            "Ada L_7_assignsubmission_file": ["1.ipynb"],
            "Ada L_8_assignsubmission_file": ["1.ipynb", "7.ipynb"],
        },
    ),
    "Classroom": (
        {"Week 1/ada.ipynb": CLEAN, "Week 1/hw_1_2_bob.ipynb": CLEAN, "Week 1/cy.pdf": "%PDF"},
        {"ada.ipynb": ["ada.ipynb"], "hw_1_2_bob.ipynb": ["hw_1_2_bob.ipynb"], "cy.pdf": []},
    ),
    "a zip each": (
        {"Ada.zip": nested(1), "Ada/1.ipynb": CLEAN, "bob.ZIP": nested(1), "Bob.zip.txt": ""},
        {"Ada": ["1.ipynb"], "Ada (2)": ["1.ipynb"], "bob": ["1.ipynb"]},
    ),
    "wrappers": (
        {"A/B/Ann/1.ipynb": CLEAN, "A/B/Anna/work/1.ipynb": CLEAN, "A/read me.txt": ""},
        {"Ann": ["1.ipynb"], "Anna": ["work/1.ipynb"]},
    ),
    "wrapper round one that cannot be read": (
        {"A/Ada/1.ipynb": CLEAN, "A/Bob/all.rar": ""},
        {"Ada": ["1.ipynb"], "Bob": []},
    ),
    "wrapper round two who did different notebooks": (
        {"A/Ada/1.ipynb": CLEAN, "A/Bob/7.ipynb": SEVENTH},
        {"Ada": ["1.ipynb"], "Bob": ["7.ipynb"]},
    ),
    "wrapper round one who handed in nothing": (
        {"A/Ada/1.ipynb": CLEAN, "A/Bob/.DS_Store": "", "A/Bob/a.zip": zipped({})},
        {"Ada": ["1.ipynb"], "Bob": []},
    ),
    "wrapper beside the notebook that was set": (
        {"A/Ada/1.ipynb": CLEAN, "A/Bob/1.ipynb": CLEAN, "set.ipynb": REAL},
        {"Ada": ["1.ipynb"], "Bob": ["1.ipynb"], "set.ipynb": []},
    ),
    "wrapper that is a zip": (
        {"all.zip": zipped({"Ada/1.ipynb": CLEAN, "Bob/1.ipynb": CLEAN})},
        {"Ada": ["1.ipynb"], "Bob": ["1.ipynb"]},
    ),
    "wrapper round one from Canvas": (
        {"submissions/doe_1_5550101_1.ipynb": CLEAN},
        {"doe_1": ["1.ipynb"]},
    ),
    "one student": ({"Ada/1.ipynb": CLEAN}, {"Ada": ["1.ipynb"]}),
    "one student with copies": (
        {"Ada/1.ipynb": CLEAN, "Ada/1_old.ipynb": WRONG},
        {"Ada": ["1.ipynb", "1_old.ipynb"]},
    ),
    "one student with folders": (
        {"Ada/hw/1.ipynb": CLEAN, "Ada/hw/7.ipynb": SEVENTH, "Ada/plots/a.png": "aaa"},
        {"Ada": ["hw/1.ipynb", "hw/7.ipynb"]},
    ),
    "one student with a checkout": (
        {"Ada/k/work/1.ipynb": CLEAN, "Ada/k/notebooks/1.ipynb": EMPTY},
        {"Ada": ["k/notebooks/1.ipynb", "k/work/1.ipynb"]},
    ),
    "two students, one with copies": (
        {"Ada/old/1.ipynb": CLEAN, "Ada/new/1.ipynb": CLEAN, "bob.ipynb": CLEAN},
        {"Ada": ["new/1.ipynb", "old/1.ipynb"], "bob.ipynb": ["bob.ipynb"]},
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_student_is_found_in_a_folder_and_in_its_zip(tmp_path, layout):
    files, students = LAYOUTS[layout]
    hand_in(tmp_path / "class", files)
    (tmp_path / "class.zip").write_bytes(zipped(files))
    assert notebooks(tmp_path / "class", tmp_path) == students
    assert notebooks(tmp_path / "class.zip", tmp_path) == students


def test_the_teacher_is_told_what_a_lone_folder_was_taken_for(tmp_path):
    for layout, words in {"wrappers": "A is taken for the class", "one student": "for one"}.items():
        hand_in(tmp_path / layout, LAYOUTS[layout][0])
        assert words in read_download(tmp_path / layout, tmp_path, Limits(), None).notes[0]


def test_no_name_in_a_zip_leads_out_of_the_temporary_folder(tmp_path):
    names = ["../../a.ipynb", f"{tmp_path.as_posix()}/b.ipynb", "..\\..\\c.ipynb", "C:/d.ipynb"]
    hand_in(tmp_path / "class", {"Ada/a.zip": zipped(dict.fromkeys(names, CLEAN)), "Bob/a": ""})
    (scratch := tmp_path / "a" / "b" / "scratch").mkdir(parents=True)
    before = set(tmp_path.rglob("*"))
    assert len(notebooks(tmp_path / "class", scratch)["Ada"]) == len(names)
    assert {path.parent for path in set(tmp_path.rglob("*")) - before} == {scratch}


@pytest.mark.skipif(sys.platform == "win32", reason="a link needs special rights")
def test_the_teachers_links_are_followed_and_a_students_are_not(tmp_path):
    hand_in(tmp_path / "elsewhere", CLEAN)
    hand_in(tmp_path / "class" / "Bob", {})
    (tmp_path / "class" / "Ada").symlink_to(tmp_path / "elsewhere")
    (tmp_path / "class" / "Bob" / "work").symlink_to(tmp_path / "elsewhere")
    ada, bob = read_download(tmp_path / "class", tmp_path, Limits(), None).students
    assert ada.notebooks and not bob.notebooks and "it is a link" in bob.files[0].cause


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp850", ["José", "Ann"]),
        ("cp850", ["José Muñoz", "Müller", "François"]),
        ("cp866", ["Иванова", "Петров"]),
        ("cp1251", ["Иванова", "Петров"]),
        ("big5", ["許志明", "許淑芬", "陳成功"]),  # 許 and 功 each end in the byte of a backslash
        ("big5", ["許功", "許蓋"]),
        ("gb18030", ["王小明", "张伟", "李娜"]),
        ("cp932", ["山田太郎", "佐藤さくら"]),
        ("utf-8", ["José", "Ann"]),
    ],
)
@pytest.mark.parametrize("separator", "/\\")
def test_names_in_a_zip_are_read_in_its_encoding(tmp_path, encoding, names, separator):
    own = [f"0{number}_source.ipynb" for number in range(1, 6)]
    files = {f"{name}{separator}{file}".encode(encoding): CLEAN for name in names for file in own}
    (tmp_path / "class.zip").write_bytes(zipped(files))
    assert notebooks(tmp_path / "class.zip", tmp_path) == dict.fromkeys(names, own)


@pytest.mark.parametrize("form", ["files", "zips", "zips in a folder"])
def test_a_download_that_unpacks_to_too_much_is_refused_by_name(tmp_path, form):
    large = bytes(2 * MEGABYTE)
    name, content = ("a.bin", large) if form == "files" else ("a.zip", zipped({"a.bin": large}))
    files = {f"{student}/{name}": content for student in "ABCD"}
    if "folder" in form:
        hand_in(tmp_path / "class", files)
    else:
        (tmp_path / "class").write_bytes(zipped(files))
    (scratch := tmp_path / "scratch").mkdir()
    with pytest.raises(
        ValueError, match=r"class is past the limit of 5 MB unpacked, with .*a\.bin"
    ):
        read_download(tmp_path / "class", scratch, Limits(size=0.1), None)
    assert sum(path.stat().st_size for path in scratch.iterdir()) < 5 * MEGABYTE


# A student's file, and the cause for which every exercise is then in doubt.
UNREAD = {
    "damaged": ("a.zip", nested(1)[:60], "the zip is damaged"),
    "garbled": ("a.zip", nested(1)[:60] + bytes(40) + nested(1)[100:], "the zip is damaged"),
    "password": ("a.zip", with_password(nested(1)), "has a password"),
    "too deep": ("a.zip", nested(ZIP_DEPTH + 1), f"limit of {ZIP_DEPTH} zips"),
    "too large": ("a.zip", zipped({"a": bytes(2 * MEGABYTE), "b": bytes(MEGABYTE)}), "2.5 MB"),
    "too many": ("a.zip", zipped(dict.fromkeys(map(str, range(300)), "")), "MB unpacked"),
    "bzip2": ("a.zip", packed_by(zipfile.ZIP_BZIP2), "packed by bzip2"),
    "lzma": ("a.zip", packed_by(zipfile.ZIP_LZMA), "packed by lzma"),
    "link": ("a.zip", zipped({link("1.ipynb"): "/a/b"}), "it is a link"),
    "rar": ("a.rar", "Rar!", "only an archive named .zip"),
    "tar": ("a.tar.gz", "", "only an archive named .zip"),
    "nameless": ("a", b"7z\xbc\xaf", "only an archive named .zip"),
    "renamed for the mail": ("a.zi_", nested(1), "only an archive named .zip"),
    "html": ("a.html", 20_000 * "<p>", "ask for the .ipynb"),
    "photograph": ("a.jpg", b"\xff\xd8", "a.jpg may hold one"),
}
NAMED = {"Андрей": f"{DECOMPOSED}/дз.ipynb".encode(), "Юля": "Юля/дз.ipynb"}


@pytest.fixture(scope="module")
def marked(fixed_course, tmp_path_factory):
    files = {f"{student}/{name}": content for student, (name, content, _) in UNREAD.items()}
    files |= dict.fromkeys(NAMED.values(), CLEAN)
    files |= {"deep/a.zip": nested(ZIP_DEPTH), "__MACOSX/deep/._a.zip": "\0", ".DS_Store": ""}
    files |= {"blank and rar/1.ipynb": EMPTY, "blank and rar/a.rar": "", "empty/": ""}
    files |= {"ada/1.ipynb": CLEAN, "Ada/1.ipynb": WRONG, f"{LONG}/": "", "a:b?/": "", "con/": ""}
    files |= {"doe_1_5550101_1.ipynb": ipynb("import my", 'check("1.1", my.x)')}
    files |= {"doe_1_5550102_my.py": f"x = {ANSWER}", "roe_2_5550103_my.py": "x = 1"}
    (path := tmp_path_factory.mktemp("class") / "download.zip").write_bytes(zipped(files))
    return mark(path, tmp_path_factory.mktemp("out"), "--size", "0.1")


@pytest.mark.parametrize("student", UNREAD)
def test_what_cannot_be_read_is_an_error_with_its_cause(marked, student):
    assert marked.rows[student] == dict.fromkeys(CHECKED, E)
    cause = UNREAD[student][2]
    assert cause in marked.lines(student) and cause in marked.page(student)
    assert marked.lines(student).count("\n") <= 3


@pytest.mark.parametrize("student", [*NAMED, "deep"])
def test_the_rest_are_marked_under_their_own_names(marked, student):
    assert marked.rows[student]["1.1"] == R and not marked.lines(student)


def test_in_a_flat_download_a_notebook_runs_beside_its_owners_files(marked):
    assert marked.rows["doe_1"]["1.1"] == R


def test_a_blank_copy_does_not_speak_for_a_file_that_cannot_be_read(marked):
    assert marked.rows["blank and rar"] == dict.fromkeys(CHECKED, E) | {"1.2": R}
    assert marked.rows["empty"] == dict.fromkeys(CHECKED, U)


def test_each_student_has_a_page_of_their_own_on_any_system(marked):
    assert (marked.rows["Ada"]["1.1"], marked.rows["ada (2)"]["1.1"]) == (W, R)
    pages = {path.stem.casefold() for path in marked.out.glob("marks/*")}
    assert {LONG, "a:b?", "con"} <= marked.rows.keys() and len(pages) == len(marked.rows)
    assert all(len(page) <= 100 and page != "con" and not {*page} & {*":?"} for page in pages)


@pytest.mark.parametrize("download", ["class", "class/ann.zip"])
def test_a_full_disk_stops_the_unpacking_and_blames_no_student(tmp_path, monkeypatch, download):
    def fill_the_disk(*_files):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "class").mkdir()
    (tmp_path / "class/ann.zip").write_bytes(packed_by(zipfile.ZIP_DEFLATED))
    monkeypatch.setattr(shutil, "copyfileobj", fill_the_disk)
    with pytest.raises(SystemExit, match=r"the temporary folder .* is full"):
        marks.main([str(tmp_path / download), "--list"])

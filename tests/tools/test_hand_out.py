"""Publishing the course, from a small checkout to a repository on disk."""

import io
import re
import shutil
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path

import pytest
from nbformat.v4 import new_output

from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from tests.helpers import write
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import ROOT, _handed_out, pairs
from tools import hand_out as command
from tools._exercises import PROMPTS

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="needs git")
posix = pytest.mark.skipif(not shutil.which("sh"), reason="the manual's commands are for sh")
MANUAL = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
LESSON = f"""# %% [markdown]
# ## Exercises

# %% [markdown]
# **Exercise 1.1** (5 minutes). How thick?

# %%
ka = ...
check("1.1", ka)

# %% [markdown] tags=["words"]
# **Your words on 1.1.** {PROMPTS[0]}
"""
PAIR = ["notebooks/a.ipynb", "notebooks/a.py"]
PUBLIC = [
    ".gitignore",
    "figures/a.csv",
    "kessenikh_lib/__init__.py",
    *PAIR,
    "notebooks/contents.txt",
]
LIST = "# A comment\n\n" + "\n".join(PUBLIC).replace("__init__.py", "") + "\n"
ANSWERS = {"work/a.ipynb": "my answers"}


def git(*words):
    return subprocess.check_output(["git", *words], encoding="utf-8").splitlines()


def commit(files=None):
    write(".", files or {})
    git("add", "--all", "--force")
    git("commit", "-m", "A change")


def edit(old, new, name="notebooks/a.py"):
    text = Path(name).read_text(encoding="utf-8")
    assert old in text
    write(".", {name: text.replace(old, new)})


def make():
    return pairs.sync(Path(PAIR[0]).resolve())


def hand_out(*options):
    with redirect_stdout(io.StringIO()) as said:
        command.main(["../server", *options])
    return said.getvalue()


def refusal(*options):
    """Return why the hand-out stops, once it is seen that the class got nothing."""
    before = git("-C", "../server", "cat-file", "--batch-all-objects", "--batch-check")
    with pytest.raises(SystemExit) as stop:
        hand_out(*options)
    assert git("-C", "../server", "cat-file", "--batch-all-objects", "--batch-check") == before
    return stop.value.code


def named(said, heading):
    """Return the indented lines below the line that holds these words."""
    return [line.strip() for line in re.search(rf"{heading}.*\n((?: .*\n)*)", said)[1].splitlines()]


def publish_as_an_earlier_release(files):
    git("clone", "../server", "../earlier")
    write("../earlier", files)
    for words in ["add --force .", "commit -m Publish", "push"]:
        git("-C", "../earlier", *words.split())


def follow(opening):
    """Run the manual's block of commands that opens with these words, and return its status."""
    block = re.search(rf"```sh\n({opening}.*?)```", MANUAL, re.S)[1]
    block = block.replace("CLASS_REPOSITORY", "../server").replace("OWN_REPOSITORY", "../own")
    return subprocess.run(["sh", "-e", "-c", block], cwd="../student").returncode


def answers(folder="../student"):
    return Path(folder, "work/a.ipynb").read_text()


def published():
    return git("-C", "../server", "ls-tree", "-r", "--name-only", "HEAD")


@pytest.fixture(autouse=True)
def course(tmp_path, monkeypatch):
    settings = "[user]\nname = A\nemail = private@example.org\n[core]\nquotePath = false\n"
    (tmp_path / "config").write_text(settings)
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(tmp_path / "config"))
    (folder := tmp_path / "course").mkdir()
    monkeypatch.chdir(folder)
    monkeypatch.setattr(command, "ROOT", folder)
    monkeypatch.setattr(_handed_out, "RECORD", folder / "notebooks/handed_out.txt")
    write(".", {name: name for name in ["figures/a.csv", "kessenikh_lib/__init__.py"]})
    write(".", {".gitignore": (ROOT / ".gitignore").read_bytes(), "published.txt": LIST})
    write(".", {"notebooks/a.py": LESSON, "notebooks/solutions/a.py": "the solution"})
    write(".", {"notebooks/contents.txt": "a\nsolutions/a\n"})
    make()
    git("init", "--bare", "../server")
    git("init")
    commit()


def test_the_class_gets_neither_the_solutions_nor_their_history():
    hand_out()
    assert published() == PUBLIC
    stored = git(
        "-C", "../server", "cat-file", "--batch-all-objects", "--batch-check=%(objectname)"
    )
    assert git("rev-parse", "HEAD:notebooks/a.py")[0] in stored
    assert git("rev-parse", "HEAD:notebooks/solutions/a.py")[0] not in stored


def test_a_file_that_is_not_listed_is_withheld_and_named_until_it_is_listed():
    own = [
        "figures/a.csv.bak",
        "kessenikh_library.md",
        "notebooks/12_extra_solution.py",
        "solutions/exam.md",
        "week1/marks/José M.html",
        "week1/scores.csv",
    ]
    commit(dict.fromkeys([*own, "tests/a.py", "Work/a.ipynb"], "private"))
    said = hand_out()
    assert published() == PUBLIC and "add its path to published.txt" in said
    assert named(said, "does not name") == own
    assert named(said, "not need") == ["notebooks/solutions/", "published.txt", "tests/", "work/"]
    commit({"published.txt": LIST + own[4]})
    hand_out()
    assert published() == [*PUBLIC, own[4]]


def test_only_the_committed_list_counts():
    commit({"exam.md": "private"})
    write(".", {"published.txt": LIST + "exam.md"})
    assert "not committed" in hand_out() and published() == PUBLIC
    git("rm", "--force", "published.txt")
    commit()
    assert "lacks published.txt" in refusal()


def test_a_list_is_read_as_people_type_and_save_it():
    typed = LIST + "  ./notes/week 1.md \t\nnotes\\more\\\ndata\n"
    own = ["data/b.csv", "notes/more/b.md", "notes/week 1.md"]
    commit(
        dict.fromkeys(own, "") | {"published.txt": typed.replace("\n", "\r\n").encode("utf-8-sig")}
    )
    assert "not in your last commit" not in hand_out() and published() == sorted(PUBLIC + own)
    commit({"published.txt": typed.encode("utf-16")})
    assert "as UTF-8" in refusal()


def test_a_line_that_names_no_file_is_reported_and_publishes_nothing():
    lines = ["*", ".", "/", "..", "*.md", "exam", "EXAM.md"]
    commit({"exam.md": "private", "published.txt": LIST + "\n".join(lines)})
    assert re.findall("names (.*), which is not", hand_out()) == lines and published() == PUBLIC


def test_a_list_without_the_library_is_refused():
    commit({"published.txt": LIST.replace("kessenikh_lib/", "")})
    assert "the class needs kessenikh_lib" in refusal()


@pytest.mark.parametrize("line", ["notebooks/", "notebooks/Solutions/b.py", "work", "WORK/a.ipynb"])
def test_no_list_publishes_the_solutions_or_the_teachers_copies(line):
    files = dict.fromkeys(["notebooks/Solutions/b.py", "work/a.ipynb", "WORK/a.ipynb"], "private")
    commit(files | {"published.txt": LIST + line})
    assert "published.txt takes in" in refusal("--allow-answers")


def test_the_class_is_not_told_to_run_a_notebook_that_is_withheld():
    commit({"notebooks/exam.py": LESSON, "notebooks/contents.txt": "a\nexam\nsolutions/a\n"})
    assert named(hand_out(), "does not name") == ["notebooks/exam.py"]
    assert git("-C", "../server", "show", "HEAD:notebooks/contents.txt") == ["a"]


@pytest.mark.parametrize("choice", ["list", "delete"])
def test_a_teachers_file_that_the_class_has_must_be_listed_or_deleted(choice):
    hand_out()
    publish_as_an_earlier_release({"syllabus.md": "Words"})
    commit({"syllabus.md": "Words"})
    assert named(refusal(), "The class has") == ["syllabus.md"]
    if choice == "list":
        commit({"published.txt": LIST + "syllabus.md"})
        assert "Removed" not in hand_out() and "syllabus.md" in published()
    else:
        git("rm", "--cached", "syllabus.md")
        git("commit", "-m", "Keep it to myself")
        assert named(hand_out(), "Removed") == ["syllabus.md"] and published() == PUBLIC


@pytest.mark.parametrize("side", PAIR)
def test_a_pair_that_was_edited_without_make_is_refused(side):
    edit("How thick?", "How thin?", side)
    commit()
    assert named(refusal("--allow-answers"), "differ") == [" and ".join(PAIR)]
    make()
    commit()
    assert "published to" in hand_out()


def test_a_damaged_notebook_is_refused():
    commit({PAIR[0]: '{"cells": ['})
    assert named(refusal(), "damaged") == [" and ".join(PAIR)]


@pytest.mark.parametrize(
    ("old", "new", "cell"),
    [
        ("ka = ...", "ka = 0.038", 'cell 3, "ka = 0.038 check("1.1", ka)"'),
        (PROMPTS[0], "*It is odd.*", 'cell 4, "**Your words on 1.1.** *It is odd.*"'),
        (", ka)", ", ka)\n\n# %%\nprint(0.038)", 'cell 4, "print(0.038)"'),
    ],
)
def test_an_exercise_that_the_teacher_tried_is_refused_without_the_flag(old, new, cell):
    edit(old, new)
    make()
    commit()
    said = refusal()
    assert named(said, "hold answers") == [f"notebooks/a, {cell}"]
    hand_out(re.search(r"--\S+\w", said)[0])
    assert published() == PUBLIC


@pytest.mark.parametrize(("factor", "is_refused"), [(1, True), (2, True), (None, False)])
def test_a_reply_that_stayed_under_a_blank_is_refused(capsys, factor, is_refused):
    check("1.1", factor * EXERCISES["1.1"].right() if factor else ...)
    notebook = make()
    notebook.cells[2].outputs = [new_output("stream", text=capsys.readouterr().out)]
    pairs.save(Path(PAIR[0]), notebook)
    commit()
    assert "cell 3" in refusal() if is_refused else "published to" in hand_out()


def test_an_answer_in_a_notebook_that_is_no_longer_set_is_refused():
    edit("ka = ...", "ka = 0.038", PAIR[0])
    commit({"notebooks/contents.txt": ""})
    assert "notebooks/a, cell 3" in refusal()


@pytest.mark.parametrize("global_settings", ["kept", "none"])
def test_the_commit_has_the_identity_of_the_checkout(global_settings):
    git("config", "user.name", "Dr. O'Néill")
    git("config", "user.email", "course@example.org")
    git("config", "commit.gpgSign", "false")
    if global_settings == "none":
        write(".", {"../config": ""})
    else:
        git("config", "--global", "commit.gpgSign", "true")
    hand_out()
    who = git("-C", "../server", "log", "--format=%an %ae%n%cn %ce")
    assert who == 2 * ["Dr. O'Néill course@example.org"]


def test_the_text_that_is_published_is_recorded_for_marking_in_the_teachers_checkout_alone():
    edit("ka = ...", "ka = 0.038")
    edit(PROMPTS[0], "A model answer.")
    *text, _, words = (cell.source for cell in make().cells)
    commit({"notebooks/handed_out.txt": ""})
    edit("How thick?", "Not committed.")
    hand_out("--allow-answers")
    assert published() == PUBLIC
    recorded = set(_handed_out.RECORD.read_text().split())
    assert recorded == _handed_out.digests("\n\n".join([*text, words]))


def test_the_teachers_copies_never_replace_a_students():
    hand_out()
    git("clone", "../server", "../student")
    write("../student", ANSWERS)
    commit({"work/a.ipynb": "the teacher's", "figures/a.csv": "corrected"})
    hand_out()
    git("-C", "../student", "pull")
    assert answers() == "my answers" and Path("../student/figures/a.csv").read_text() == "corrected"


@posix
@pytest.mark.parametrize("has_handed_in", [False, True])
def test_the_advice_on_a_refused_pull_keeps_the_latest_answers(has_handed_in):
    hand_out()
    git("clone", "../server", "../student")
    if has_handed_in:
        git("init", "--bare", "../own")
        write("../student", {"work/a.ipynb": "first try"})
        assert follow("git add") == 0
        assert git("-C", "../own", "show", "HEAD:work/a.ipynb") == ["first try"]
    write("../student", ANSWERS | {"notebooks/a.py": "run", "figures/a.csv": "run"})
    edit("How thick?", "How thin?")
    make()
    commit({"figures/a.csv": "corrected"})
    hand_out()
    assert follow("git stash") == 0
    assert answers() == "my answers" and "How thin?" in Path("../student", PAIR[1]).read_text()


@posix
@pytest.mark.parametrize("student", ["never pulled work/", "answered in it", "committed answers"])
def test_a_class_that_was_given_work_and_tests_is_updated_and_no_answer_is_lost(student):
    hand_out()
    git("clone", "../server", "../student")
    still_committed = dict.fromkeys([".ci/run", "tests/a.py", "work/a.ipynb"], "blank")
    commit(still_committed)
    publish_as_an_earlier_release(still_committed | {"kessenikh_lib/moved.py": ""})
    if student != "never pulled work/":
        git("-C", "../student", "pull")
    write("../student", ANSWERS)
    if student == "committed answers":
        git("-C", "../student", "commit", "-am", "Hand in")

    assert named(hand_out(), "Removed") == sorted([*still_committed, "kessenikh_lib/moved.py"])
    assert published() == PUBLIC
    assert (follow("git stash") == 0) == (student == "never pulled work/")
    assert follow("git clone CLASS_REPOSITORY ../") == 0
    assert answers() == answers("../kessenikh-new") == "my answers"


def test_an_update_can_be_pulled_and_holds_only_what_was_committed():
    hand_out()
    git("clone", "../server", "../student")
    Path("figures/a.csv").rename("kessenikh_lib/a.csv")
    said = hand_out()
    assert "up to date" in said and "not committed" in said
    commit()
    assert named(hand_out(), "Removed") == ["figures/a.csv"]
    git("-C", "../student", "pull", "--ff-only")
    assert list(Path("../student").glob("*/a.csv")) == [Path("../student/kessenikh_lib/a.csv")]


def test_a_failure_half_way_publishes_nothing():
    write(".", {"../config": "[user]\nname =\nemail =\n"})  # so that `git commit` fails
    assert refusal() == "`git commit` failed, and nothing was published"


@pytest.mark.parametrize("folder", ["solutions", "Solutions"])
def test_the_teachers_own_repository_is_refused(folder):
    Path("notebooks/solutions").rename(f"notebooks/{folder}")
    git("rm", "-r", "--cached", "notebooks")
    git("add", "notebooks")
    git("commit", "--amend", "--no-edit")
    git("push", "../server", "HEAD")
    assert "solutions in its history" in refusal()


def test_another_projects_repository_is_refused(monkeypatch):
    write("../thesis", {"thesis.tex": "Words"})
    with monkeypatch.context() as elsewhere:
        elsewhere.chdir("../thesis")
        git("init")
        commit()
        git("push", "../server", "HEAD")
    assert "other than this course" in refusal()


@pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher may withhold files")
def test_the_list_covers_the_course_that_we_ship_and_a_student_can_work_in_it(monkeypatch):
    def run(*words):
        return subprocess.check_output(words, text=True)

    files = [name for name in git("-C", ROOT, "ls-files") if (ROOT / name).exists()]
    write("../shipped", {name: (ROOT / name).read_bytes() for name in files})
    monkeypatch.chdir("../shipped")
    git("init")
    commit()
    words = re.search(r"^python (.*) CLASS_REPOSITORY$", MANUAL, re.M)[1].split()
    said = run(sys.executable, *words, "../server")
    assert "not in your last commit" not in said, "delete those lines of published.txt"
    not_needed = r"notebooks/(solutions/|handed_out)|tests/|\.ci/|\.github/|published\.txt"
    needed = {name for name in files if not re.match(not_needed, name)}
    assert set(published()) == needed, "published.txt must name each file that a class needs"

    git("clone", "../server", "../student")
    monkeypatch.chdir("../student")
    if shutil.which("make"):
        assert "tools.execute" in run("make", "--dry-run", "all", "work")
    run(sys.executable, "-m", "kessenikh_lib", "reproduce", "partitions", "--out", "figures")
    assert run(sys.executable, "-m", "tools.work").count(": copied\n") == 12

"""Publishing the course, from a small checkout to a repository on disk."""

import io
import re
import shutil
import subprocess
import sys
from contextlib import redirect_stdout
from pathlib import Path
from unittest import mock

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output

from kessenikh_lib.exercises import check
from kessenikh_lib.exercises.answers import EXERCISES
from tests.helpers import write
from tests.shipped import MUST_BE_AS_SHIPPED
from tools import ROOT, _exercises, _handed_out, pages, pairs
from tools._exercises import PROMPTS
from tools.hand_out import command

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


def release():
    """Record the last commit as the course as shipped, as the recipe for a release does."""
    commit({"tools/shipped.txt": "\n".join(git("ls-files", "--stage", "--", ":!tests"))})


class Terminal(io.StringIO):
    def isatty(self):
        return True


def hand_out(*options, yes=True, typed=None):
    """Return what the command prints. It has a terminal only if something is ``typed``."""
    stream = io.StringIO if typed is None else Terminal
    with redirect_stdout(stream()) as said, mock.patch("sys.stdin", stream(typed)):
        command.main(["../server", *options, *["--yes"] * (yes and typed is None)])
    return said.getvalue()


def added(said):
    """Return the lines that the command shows as new."""
    return re.findall(r"(?m)^\+(.*)", said)


def refusal(*options, **how):
    """Return why the hand-out stops, once it is seen that the class got nothing."""
    before = git("-C", "../server", "cat-file", "--batch-all-objects", "--batch-check")
    with pytest.raises(SystemExit) as stop:
        hand_out(*options, **how)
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


@pytest.mark.parametrize(
    ("code", "is_blank"),
    [
        ('print("computing...")\nka = 0.038', False),
        ("ka = x[..., None]", False),
        ('def ka(x: tuple[float, ...]):\n    """And so on..."""\n    return 0.038', False),
        ("ka = 0.038\nassert ka is not ...", False),
        ("ka = ...\nka = 0.038", False),
        ("def ka(x):\n    return 0.038\n    return ...", False),
        ("ka = 0.038 ... or so", False),
        ('label = "#1"; ka = ...', True),
        ("ka = 2 * f(..., x[..., 0])", True),
        ("%matplotlib inline\nka = ...", True),
        ('label = "\\d"\nka, w = ..., ...', True),
        ("def ka(x):\n    if x < 0:\n        return 0\n    return ...", True),
        ("def ka(x): ...", True),
    ],
)
def test_a_cell_is_blank_only_if_its_dots_stand_for_something_missing(code, is_blank):
    notebook = new_notebook(cells=[new_code_cell(f'{code}\ncheck("1.1", ka)')])
    assert (not _exercises.answers(notebook)) == is_blank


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


JOT = "How thick? The answer is 1.73 mA."


def jot():
    edit("How thick?", JOT)
    make()
    commit()


def test_the_course_as_shipped_is_published_without_a_question_but_no_update_is():
    release()
    assert added(hand_out(yes=False)) == [] and published() == PUBLIC
    assert "up to date" in hand_out(yes=False)
    commit({"figures/a.csv": "the next release"})
    release()
    assert "add --yes" in refusal(yes=False)
    said = hand_out(typed="yes\n")
    assert named(said, "as shipped") == ["figures/a.csv"] and added(said) == []


@pytest.mark.parametrize("is_first", [True, False])
def test_new_text_is_shown_before_the_question_and_only_yes_publishes_it(is_first):
    commit({"notebooks/handed_out.txt": ""})
    release()
    if not is_first:
        hand_out()
    edit("# ## Exercises", "# Scratch\n\n# %%\nprint(1.73)\n\n# %% [markdown]\n# ## Exercises")
    jot()
    assert "add --yes" in refusal(yes=False)
    for typed in ["", "\n", "y\n", "no\n"]:
        assert 'only "yes" publishes' in refusal(typed=typed)
    assert not git("status", "--porcelain")
    shown, _, outcome = hand_out(typed=" Yes\n").partition("(yes/no)")
    assert {"print(1.73)", f"# **Exercise 1.1** (5 minutes). {JOT}"} < set(added(shown))
    assert "ka = ..." not in added(shown) and named(shown, "not as shipped") == PAIR
    assert "published to" in outcome


def test_an_update_shows_only_what_the_class_has_not_had():
    jot()
    hand_out()
    commit({"figures/a.csv": "corrected"})
    assert added(hand_out()) == ["corrected"]


def test_a_history_that_began_with_a_changed_course_shows_the_changed_files_whole():
    release()
    Path(".git").rename("../old history")
    git("init")
    jot()
    assert "add --yes" in refusal(yes=False)
    said = hand_out()
    assert JOT in said and "ka = ..." in added(said) and named(said, "not as shipped") == PAIR


def test_what_only_an_ipynb_holds_is_shown_or_named():
    release()
    notebook = make()
    notebook.cells[1].attachments = {"working.png": {"image/png": "AAAA"}}
    notebook.cells[2].outputs = [
        new_output("stream", text="1.73 mA\n"),
        new_output("display_data", {"text/markdown": "**545**", "image/png": "BBBB"}),
    ]
    pairs.save(Path(PAIR[0]), notebook)
    alone = nbformat.writes(new_notebook(cells=[new_code_cell("with_no_script = 1")]))
    commit({"notes.ipynb": alone, "published.txt": LIST + "notes.ipynb"})
    said = hand_out()
    assert added(said) == ["1.73 mA", "**545**", "with_no_script = 1"]
    assert "pasted picture, working.png" in said and "picture in its output" in said


def test_no_setting_of_git_hides_text_and_no_text_acts_on_the_terminal():
    release()
    write("..", {"attributes": "* -diff filter=blank\n*.md diff=blank\n"})
    files = {
        "notes/a.md": "one\x1b[2K\rtwo\u202e\x9b\n@@ three",
        "notes/b.md": "π is four".encode("utf-16"),
        "notes/c.md": b"caf\xe9 five",
        "notes/d.png": b"\x89PNG\0",
    }
    commit(files | {"published.txt": LIST + "notes"})
    settings = {
        "diff.external": "true",
        "diff.blank.textconv": "true",
        "filter.blank.clean": "true",
    }
    settings |= {"core.attributesFile": Path("../attributes").resolve(), "color.ui": "always"}
    for setting in (settings | {"core.pager": "false"}).items():
        git("config", "--global", *setting)
    said = hand_out()
    escaped = r"one\x1b[2K\rtwo\u202e\x9b"
    assert added(said) == [escaped, "@@ three", "π is four", "caf\ufffd five"]
    assert said.replace("\n", "").isprintable() and named(said, "not as shipped") == list(files)


KEY = "kessenikh_lib/exercises/answers.py"
SOLUTION = "notebooks/solutions/a.py"


@pytest.fixture
def with_key():
    """The course as shipped, with a key of its own that accepts its solution."""
    checking = """def check(label, x):
    print(f"Exercise {label}:", "right." if x == KEY[label] else "not yet.")
"""
    solution = '# %%\nfrom kessenikh_lib.exercises.answers import check\n\ncheck("1.1", 545)\n'
    write(".", {KEY: f'KEY = {{"1.1": 545}}\n{checking}', SOLUTION: solution})
    write(".", {"kessenikh_lib/__init__.py": ""})
    notebook = pairs.sync(path := Path(SOLUTION).with_suffix(".ipynb"))
    notebook.cells[0].outputs = [new_output("stream", text="Exercise 1.1: right.\n")]
    pairs.save(path, notebook)
    commit()
    release()


@pytest.mark.usefixtures("with_key")
def test_a_solution_and_the_key_must_agree_in_the_last_commit_whatever_output_is_stored():
    edit("545", "600", SOLUTION)
    commit()
    assert named(refusal(), "differ") == [f"notebooks/solutions/a.ipynb and {SOLUTION}"]
    pairs.sync(Path(SOLUTION).with_suffix(".ipynb"))
    commit()
    edit("545", "600", KEY)
    wrong = ["notebooks/solutions/a, Exercise 1.1: not yet."]
    assert named(refusal("--allow-answers"), "does not accept") == wrong
    commit()
    assert "published to" in hand_out()


@pytest.mark.usefixtures("with_key")
def test_the_solutions_are_run_once_the_library_is_not_as_shipped():
    assert "checking" not in hand_out()
    edit('"1.1"', '"1.2"', KEY)
    commit()
    assert "solutions/a fails with KeyError: '1.1'" in refusal()


@pytest.fixture
def book(monkeypatch):
    """Return a function that gives the names of the notebooks in the book and the PDF."""
    for module in (pages, pairs):
        monkeypatch.setattr(module, "NOTEBOOKS", Path.cwd() / "notebooks")
    monkeypatch.setattr(pages, "ROOT", Path.cwd())
    monkeypatch.setattr(pairs, "problem_with", lambda _path: None)  # none here was executed
    pairs.sync(Path(SOLUTION).with_suffix(".ipynb"))
    return lambda: [path.stem for path in pages.chapters(solutions=True)]


@pytest.mark.usefixtures("with_key")
@pytest.mark.parametrize(
    ("name", "text", "is_in_contents"),
    [
        ("13_exam", LESSON.replace("1.1", "13.1"), True),
        ("exam", "# %% [markdown]\n# **Exercise 13.1** How thin?\n", False),
        ("13_exam", "# %% [markdown]\n# Question one\n", True),
    ],
    ids=["checked", "stated", "numbered"],
)
def test_a_withheld_notebook_with_a_line_in_the_key_stops_the_hand_out_and_the_book(
    book, name, text, is_in_contents
):
    edit("545}", '545, "13.1": 7}', KEY)
    contents = f"a solutions/a {name * is_in_contents}"
    commit({f"notebooks/{name}.py": text, "notebooks/contents.txt": contents})
    with pytest.raises(SystemExit) as stop:
        book()
    for said in (refusal("--allow-answers"), stop.value.code):
        assert named(said, "withholds") == [f"notebooks/{name}: 13.1"]
        assert "branch of its own" in said


@pytest.mark.usefixtures("with_key")
def test_a_withheld_notebook_with_no_line_of_its_own_in_the_key_is_left_out_of_both(book, capsys):
    names = ["01_resit", "solutions/01_resit"]
    for name in names:
        write("notebooks", {f"{name}.py": LESSON})
        pairs.sync(Path(f"notebooks/{name}.ipynb"))
    commit({"notebooks/contents.txt": " ".join(["a", "solutions/a", *names])})
    assert "notebooks/01_resit.py" in named(hand_out(), "does not name")
    assert published() == sorted([*PUBLIC, KEY])
    assert book() == book() == ["a", "a"]
    assert capsys.readouterr().out.count("notebooks/01_resit is left out") == 1
    Path("published.txt").unlink()  # as in a class's repository
    assert book() == ["a", "01_resit", "a", "01_resit"]


@pytest.mark.usefixtures("with_key", "book")
def test_the_book_takes_only_the_pages_that_the_list_names(capsys):
    write(".", {"docs/plan.md": "For all.", "docs/exam.md": "For nobody."})
    with Path("published.txt").open("a") as listed:
        listed.write("\ndocs/plan.md\n")
    assert [path.name for path in pages.published_files("docs")] == ["plan.md"]
    assert "docs/exam.md is left out" in capsys.readouterr().out


@pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher may withhold files")
def test_the_course_that_we_ship_updates_a_class_of_release_1_4_and_a_student_goes_on(monkeypatch):
    def run(*words):
        return subprocess.check_output(words, text=True)

    sample = ROOT / "tests/released/6dce5a4"
    old_files = dict.fromkeys((sample / "class_files.txt").read_text().split(), "of 1.4.0")
    for name in ["01_source.py", "01_source.ipynb"]:
        old_files[f"notebooks/{name}"] = (sample / name).read_bytes()
    publish_as_an_earlier_release(old_files)
    git("clone", "../server", "../student")
    copy = (sample / "01_source_work.ipynb").read_bytes()
    write("../student", {"work/01_source.ipynb": copy})

    files = [name for name in git("-C", ROOT, "ls-files") if (ROOT / name).exists()]
    write("../shipped", {name: (ROOT / name).read_bytes() for name in files})
    monkeypatch.chdir("../shipped")
    git("init")
    commit()
    release()
    words = re.search(r"^python (.*) CLASS_REPOSITORY$", MANUAL, re.M)[1].split()
    said = run(sys.executable, *words, "../server", "--yes")
    assert added(said) == [] and "tools/hand_out.py" in named(said, "Removed")
    assert "not in your last commit" not in said, "delete those lines of published.txt"
    not_needed = r"notebooks/(solutions/|handed_out)|tests/|\.ci/|\.github/|published\.txt"
    not_needed += r"|tools/shipped\.txt"
    needed = {name for name in files if not re.match(not_needed, name)}
    assert set(published()) == needed, "published.txt must name each file that a class needs"

    monkeypatch.chdir("../student")
    git("pull", "--no-rebase", "--no-edit")
    if shutil.which("make"):
        assert "tools.execute" in run("make", "--dry-run", "all", "work")
    run(sys.executable, "-m", "kessenikh_lib", "reproduce", "partitions", "--out", "figures")
    assert run(sys.executable, "-m", "tools.work").count(": copied\n") == 11
    assert Path("work/01_source.ipynb").read_bytes() == copy

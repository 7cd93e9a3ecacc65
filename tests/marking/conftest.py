import jupytext
import pytest

from tests.marking.classes import FIXED_COURSE, taught_from


@pytest.fixture(scope="session")
def fixed_notebooks(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notebooks")
    for stem, notebook in FIXED_COURSE.items():
        jupytext.write(notebook, folder / f"{stem}.ipynb")
        jupytext.write(notebook, folder / f"{stem}.py", fmt="py:percent")
    (folder / "contents.txt").write_text("\n".join(FIXED_COURSE))
    (folder / "handed_out.txt").touch()
    return folder


@pytest.fixture(scope="module")
def fixed_course(fixed_notebooks):
    """Mark against a few notebooks of a release, so that a teacher may change today's."""
    with taught_from(fixed_notebooks):
        yield

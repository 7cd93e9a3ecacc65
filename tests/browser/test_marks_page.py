"""The pages of marks, opened from a disk in the teacher's browser."""

import shutil
import socket

import pytest

from tests.marking.classes import hand_in, mark
from tests.marking.sample_class import CLASS, OPTIONS, showing


@pytest.fixture(scope="module")
def listener():
    """A port of our own, to which the students' text points."""
    with socket.create_server(("127.0.0.1", 0)) as server:
        server.setblocking(False)
        yield server


@pytest.fixture(scope="module")
def out(listener, tmp_path_factory):
    address = "http://{}:{}/a".format(*listener.getsockname())
    script = "<script>document.title = 'ran'</script>"
    html = f'{script}<img src="{address}"><link rel="stylesheet" href="{address}">'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg">{script}<image href="{address}"/></svg>'
    tex = rf"$\href{{{address}}}{{x}} \style{{background:url({address})}}{{y}} \text{{{script}}}$"
    outside = {
        "1.ipynb": showing(
            f"md:{html} ![]({address}) [a]({address}) {tex}", f"HTML({html!r})", f"SVG({svg!r})"
        ),
        **{"a.html": html, "a.svg": svg, "a.xhtml": svg, "no suffix": html, "a.png": html},
    }
    folder = tmp_path_factory.mktemp("marking")
    for student, files in (CLASS | {"outside": outside, 80 * "W": {}}).items():
        hand_in(folder / "class" / student, files)
    mark(folder / "class", folder / "out", *OPTIONS)
    shutil.rmtree(folder / "class")
    return (folder / "out").rename(folder / "week #1")


def test_every_page_fits_a_phone_and_draws_its_pictures_from_the_disk(page, out):
    asked, drawn = [], []
    page.on("request", lambda request: asked.append(request.url))
    page.set_viewport_size({"width": 375, "height": 700})
    for path in out.rglob("*.html"):
        page.goto(path.as_uri())
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, path.name
        drawn += page.evaluate("[...document.images].map(one => one.naturalWidth > 0)")
    assert drawn and all(drawn)
    assert all(url.startswith((out.as_uri(), "data:")) for url in asked)


def test_a_student_s_text_and_files_run_no_script_and_load_nothing(page, out, listener):
    own_page = (out / "marks/outside.html").as_uri()
    page.goto(own_page)
    assert "<script>document.title" in page.inner_text("body")
    files = page.locator("#files p > a").evaluate_all("links => links.map(link => link.href)")
    assert len(files) == 5
    for address in [own_page, (out / "exercises/1.1.html").as_uri(), *files]:
        page.goto(address)
        assert page.title() != "ran" and not page.locator("script").count()
    with pytest.raises(BlockingIOError):
        listener.accept()


def test_a_derivation_is_typeset_with_its_equals_signs_aligned(page, out):
    page.goto((out / "marks/derivation.html").as_uri())
    upper, lower = (sign.bounding_box() for sign in page.locator("mtd > mo:text-is('=')").all())
    assert abs(upper["x"] - lower["x"]) < 1 and lower["y"] > upper["y"] + upper["height"]
    above, below = (part.bounding_box() for part in page.locator("mfrac > *").all()[:2])
    assert below["y"] >= above["y"] + above["height"]


def test_a_teacher_goes_from_the_index_to_a_student_back_and_on(page, out):
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto((out / "index.html").as_uri())
    page.get_by_role("link", name="Exercise 1.2").click()
    page.get_by_role("link", name="Bob & Co #1").click()
    page.wait_for_url("**/Bob*#1.2")
    assert page.title() == "Bob & Co #1"
    assert 0 <= page.get_by_role("heading", name="Exercise 1.2: right").bounding_box()["y"] < 100
    page.get_by_role("link", name="Back to the class's 1.2").click()
    assert page.inner_text(":target") == "Bob & Co #1"
    page.get_by_role("link", name="Next").first.click()
    page.wait_for_url("**/exercises/*")
    assert page.inner_text("h1") == "Exercise 5.1"


def test_a_module_can_be_read_from_the_student_s_page(page, out):
    page.goto((out / "marks/other files.html").as_uri())
    page.get_by_role("link", name="helpers.py").click()
    page.wait_for_url("**/files/*")
    assert page.inner_text("body") == CLASS["other files"]["helpers.py"]

"""The files that describe the environment agree, and the library's layers stay apart."""

import re
import subprocess
import sys
import tomllib

import pytest
import yaml
from packaging.requirements import Requirement

from tools import ROOT, pairs


def text(name):
    return (ROOT / name).read_text(encoding="utf-8")


PROJECT = tomllib.loads(text("pyproject.toml"))["project"]
EXTRAS = PROJECT["optional-dependencies"]


def test_the_conda_environment_is_in_step_with_pyproject():
    environment = yaml.safe_load(text("environment.yml"))
    *conda, from_pip = environment["dependencies"]
    assert environment["channels"] == ["conda-forge", "nodefaults"]
    assert from_pip == {"pip": ["--editable .[notebooks,test]"]}
    assert conda[:2] == ["python" + PROJECT["requires-python"], "pip"]
    known = {*PROJECT["dependencies"], *EXTRAS["notebooks"], *EXTRAS["test"]}
    assert set(PROJECT["dependencies"]) <= set(conda[2:]) <= known


def test_the_pins_satisfy_pyproject():
    pins = re.findall(r"^([\w.-]+)==(\S+)", text("requirements.txt"), re.MULTILINE)
    for line in [*PROJECT["dependencies"], *(r for extra in EXTRAS.values() for r in extra)]:
        wanted = Requirement(line)
        versions = [version for name, version in pins if name == wanted.name]
        assert versions and all(v in wanted.specifier for v in versions), f"{line}: run `make pins`"


def test_the_citation_has_the_projects_version():
    assert yaml.safe_load(text("CITATION.cff"))["version"] == PROJECT["version"]


def test_the_physics_imports_no_drawing_and_no_solver():
    script = "import sys, kessenikh_lib; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"matplotlib", "PyNEC", "pint", "IPython"} & set(modules)


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))])
def test_links_in_the_docs_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_each_notebook_in_the_readme_is_in_the_contents():
    linked = {ROOT / name for name in re.findall(r"\((notebooks/\w+\.ipynb)\)", text("README.md"))}
    assert linked and linked <= set(pairs.find_pairs())


@pytest.mark.parametrize(
    ("system", "machine", "has_wheel"),
    [
        ("linux", "x86_64", True),
        ("linux", "aarch64", False),
        ("darwin", "x86_64", True),
        ("darwin", "arm64", True),
        ("win32", "AMD64", True),
    ],
)
def test_pynec_is_installed_just_where_it_has_a_wheel(system, machine, has_wheel):
    platform = {"sys_platform": system, "platform_machine": machine}
    for lines in (EXTRAS["notebooks"], text("requirements.txt").splitlines()):
        (pynec,) = (Requirement(line) for line in lines if line.startswith("pynec"))
        assert pynec.marker.evaluate(platform) == has_wheel


@pytest.mark.parametrize("command", sorted(set(re.findall(r"-m (tools\.\w+)", text("Makefile")))))
def test_each_command_of_the_makefile_answers_help(command):
    if command in ("tools.book", "tools.pdf"):
        pytest.importorskip("typst", reason="needs the book extra")
    said = subprocess.check_output([sys.executable, "-m", command, "--help"], cwd=ROOT, text=True)
    assert said.startswith(f"usage: python -m {command} ")

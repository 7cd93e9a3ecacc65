"""The files that describe the environment agree, and the library's layers stay apart."""

import ast
import re
import runpy
import subprocess
import sys
import tomllib
from importlib.util import find_spec

import pypdfium2
import pytest
import yaml
from packaging.requirements import Requirement

from tests.shipped import MUST_BE_AS_SHIPPED
from tools import NOTEBOOKS, ROOT, _handed_out, pairs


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


def test_the_citation_and_the_changelog_have_the_projects_version_and_one_date():
    citation = yaml.safe_load(text("CITATION.cff"))
    assert citation["version"] == PROJECT["version"]
    assert f"\n## {PROJECT['version']} ({citation['date-released']})\n" in text("CHANGELOG.md")


def test_the_committed_pdf_has_the_projects_version():
    first_page = pypdfium2.PdfDocument(ROOT / "derivation.pdf")[0].get_textpage().get_text_bounded()
    assert re.findall(r"Version (\S+)", first_page) == [PROJECT["version"]], "see docs/releasing.md"


def test_the_manual_names_the_wheel_of_this_version_in_full():
    """Colab renames a second upload, and then pip fails on a name with a wildcard."""
    wheels = set(re.findall(r"kessenikh-\S*\.whl", text("docs/teaching.md")))
    assert wheels == {f"kessenikh-{PROJECT['version']}-py3-none-any.whl"}


def test_the_physics_imports_no_drawing_and_no_solver():
    script = "import sys; from kessenikh_lib import *; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "kessenikh_lib.impedance" in modules
    assert not {"matplotlib", "PyNEC", "pint", "IPython", "skrf"} & set(modules)


@pytest.mark.parametrize("page", sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")]))
def test_links_in_the_docs_lead_somewhere(page):
    without_code = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\(([^)#]+)", without_code)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_each_notebook_in_the_readme_is_in_the_contents():
    linked = {ROOT / name for name in re.findall(r"\((notebooks/\w+\.ipynb)\)", text("README.md"))}
    assert linked & set(pairs.find_pairs())
    if MUST_BE_AS_SHIPPED:  # a teacher may remove a notebook, and leave the README alone
        assert linked <= set(pairs.find_pairs())


def test_each_notebook_in_the_readme_names_modules_that_exist():
    rows = re.findall(r"(?m)^\| \[\d+\. .*\|(.*)\|$", text("README.md"))
    assert rows and all("`" in row for row in rows)
    for module in re.findall(r"`(\w+)`", "".join(rows)):
        assert (ROOT / "kessenikh_lib" / f"{module}.py").exists(), module


@pytest.mark.parametrize("command", sorted(set(re.findall(r"-m (tools\.\w+)", text("Makefile")))))
def test_each_command_of_the_makefile_answers_help(command, monkeypatch, capsys):
    if command in ("tools.book", "tools.pdf"):
        pytest.importorskip("typst", reason="needs the book extra")
    if command == "tools.marks":
        pytest.importorskip("xlsxwriter", reason="needs the marking extra")
    spec = find_spec(command)
    script = find_spec(f"{command}.__main__") if spec.submodule_search_locations else spec
    monkeypatch.setattr(sys, "argv", [command, "--help"])
    with pytest.raises(SystemExit, match="0"):
        runpy.run_path(script.origin, run_name="__main__")
    assert capsys.readouterr().out.startswith(f"usage: python -m {command} ")


def private_uses(tree):
    """Each name with an underscore that this code takes from elsewhere, other than a module."""
    own = {
        node.attr
        for node in ast.walk(tree)
        if isinstance(getattr(node, "ctx", 0), ast.Store) and hasattr(node, "attr")
    }
    own |= {node.name for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)}
    for node in ast.walk(tree):
        match node:
            case ast.ImportFrom(names=names):
                yield from (alias.name for alias in names)
            case ast.Attribute(attr=name) if name not in own:
                yield name
            case ast.Call(func=function, args=words) if re.search(
                "attr|patch", ast.unparse(function)
            ):
                texts = (word.value for word in words if isinstance(word, ast.Constant))
                yield from (str(text).rpartition(".")[2] for text in texts)


def test_a_name_with_an_underscore_never_leaves_its_file():
    files = [
        path for top in ("kessenikh_lib", "tools", "tests") for path in (ROOT / top).rglob("*.py")
    ]
    files += [ROOT / "conftest.py", *(path.with_suffix(".py") for path in pairs.find_pairs())]
    modules = {part for path in files for part in path.relative_to(ROOT).with_suffix("").parts}
    of_python = {"_", "_replace", "_asdict", "_fields", "_exit"}  # public, despite their looks

    def strays(source):
        used = set(private_uses(ast.parse(source))) - modules - of_python
        return {name for name in used if re.fullmatch(r"_(?!_)\w*", name)}

    assert strays("from a import _b, _waves\nc._d\nsetattr(c, '_e', 1)") == {"_b", "_d", "_e"}
    assert {path.name: found for path in files if (found := strays(path.read_bytes()))} == {}


@pytest.mark.skipif(not MUST_BE_AS_SHIPPED, reason="a teacher's next `make` adds to it")
def test_the_record_of_handed_out_text_is_up_to_date():
    recorded = set(text("notebooks/handed_out.txt").split())
    assert _handed_out.known(NOTEBOOKS) <= recorded, "run `make`, and commit handed_out.txt"

"""A command replaces only its own files, and keeps those that differ only by rounding."""

import hashlib
import io
import re
import shutil
import zlib
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from kessenikh_lib import reproduce
from kessenikh_lib._output import RECORD, NotOursError, OutputFolder
from kessenikh_lib._sameness import same_content
from kessenikh_lib.cli import main
from kessenikh_lib.drawing._saving import rendered
from tools import ROOT

FIGURES = ROOT / "figures"


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_committed_figures_count_as_ours():
    ours = OutputFolder(FIGURES).ours(files_in(FIGURES))
    assert sorted(ours) == sorted(file for files in reproduce.FILES.values() for file in files)


def test_the_users_files_are_named_before_any_work(monkeypatch, tmp_path, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(reproduce, "contents", lambda *_, **__: pytest.fail("it worked"))
    folder = tmp_path / "figures"
    shutil.copytree(FIGURES, folder, ignore=shutil.ignore_patterns(RECORD))
    before = files_in(folder)
    with pytest.raises(SystemExit, match="2"):
        main(["reproduce"])
    (line,) = capsys.readouterr().err.splitlines()
    assert all(word in line for word in ["--out", "--force", *before])
    assert files_in(folder) == before


def test_our_own_files_are_replaced_and_an_edited_one_only_by_force(tmp_path, capsys):
    def run(*options):
        main(["reproduce", "partitions", "--ka", "0.01", "--out", str(tmp_path), *options])

    table, other = tmp_path / "partitions.md", tmp_path / "figure1.pdf"
    other.write_bytes(b"the author's")
    run()
    run("--steps", "5")
    assert "n = 5" in table.read_text("utf-8")
    table.write_text("my remarks")
    with pytest.raises(SystemExit, match="2"):
        run()
    assert capsys.readouterr().err.endswith(": partitions.md\n")
    assert table.read_text() == "my remarks"
    run("--force")
    run()
    assert "n = 10" in table.read_text("utf-8") and other.read_bytes() == b"the author's"


def test_a_file_that_is_saved_during_the_work_is_not_replaced(tmp_path):
    output = OutputFolder(tmp_path)
    output.prepare(["a", "b"])
    (tmp_path / "b").write_bytes(b"mine")
    with pytest.raises(NotOursError, match=r": b$"):
        output.write({"a": b"1", "b": b"2"})
    assert files_in(tmp_path) == {"b": b"mine"}


@pytest.mark.parametrize("renames_done", range(4))  # the record, two files, and the record again
def test_our_files_stay_ours_wherever_the_renaming_stops(tmp_path, monkeypatch, renames_done):
    output, replace, done = OutputFolder(tmp_path), Path.replace, []

    def interrupted(draft, target):
        if len(done) == renames_done:
            raise KeyboardInterrupt
        done.append(replace(draft, target))

    output.write({"a": b"old", "b": b"old"})
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Path, "replace", interrupted)
        output.write({"a": b"new", "b": b"new"})
    assert output.ours("ab") == ["a", "b"] and sorted(files_in(tmp_path)) == [RECORD, "a", "b"]
    output.write({"a": b"newer", "b": b"newer"})
    (tmp_path / "a").write_bytes(b"old")  # the user brings it back
    assert output.not_ours("ab") == ["a"]


def test_only_our_unchanged_files_are_removed_even_by_force(tmp_path):
    output = OutputFolder(tmp_path, force=True)
    output.write({"pages/ours": b"1", "pages/edited": b"2"})
    (tmp_path / "pages/edited").write_bytes(b"3")
    shutil.copy(tmp_path / "pages/ours", tmp_path / "pages/copy")
    assert output.remove(["pages/ours", "pages/edited", "pages/copy"]) == ["pages/ours"]
    assert files_in(tmp_path / "pages") == {"edited": b"3", "copy": b"1"}


def test_a_damaged_record_claims_nothing_and_none_reaches_outside_its_folder(tmp_path):
    outside, folder = tmp_path / "outside", tmp_path / "out"
    outside.write_bytes(b"1")
    folder.mkdir()
    (folder / "a").write_bytes(b"1")
    digest = hashlib.sha256(b"1").hexdigest()
    lines = f"<<<<<<< HEAD\n{digest[:-1]}  a\n{digest}  ../outside\n{digest}  {outside}\n"
    (folder / RECORD).write_bytes(b"\xff\n" + lines.encode())
    assert OutputFolder(folder).ours(["a", "../outside", str(outside)]) == []
    assert OutputFolder(folder).not_ours(["a"]) == ["a"]


def darker(png, levels):
    """The picture with one white pixel darkened."""
    pixels = np.array(Image.open(io.BytesIO(png)))
    pixels[0, 0, 0] -= levels
    Image.fromarray(pixels).save(file := io.BytesIO(), "png")
    return file.getvalue()


def scaled(table, factor):
    """The table with its last number multiplied."""
    start, _, last = table.rpartition(b",")
    return start + f",{float(last) * factor:.12g}\n".encode()


@pytest.mark.parametrize(("levels", "factor", "is_kept"), [(1, 5e-11, True), (2, 2e-10, False)])
def test_a_stored_file_is_kept_if_it_differs_only_by_rounding(
    monkeypatch, tmp_path, levels, factor, is_kept
):
    old = {file: (FIGURES / file).read_bytes() for file in reproduce.FILES["figure4"]}
    new = old | {
        "figure4.png": darker(old["figure4.png"], levels),
        "figure4.csv": scaled(old["figure4.csv"], 1 + factor),
    }
    assert sum(old[file] != new[file] for file in old) == 2
    OutputFolder(tmp_path).write(old)
    monkeypatch.setattr(reproduce, "contents", lambda *_, **__: new)
    main(["reproduce", "figure4", "--out", str(tmp_path)])
    assert {file: (tmp_path / file).read_bytes() for file in old} == (old if is_kept else new)
    assert OutputFolder(tmp_path).not_ours(old) == []


def line_pdf(height, label="W"):
    def draw():
        figure = Figure(figsize=(1, 1), layout="none")
        figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1)).plot([0.1, 0.9], [0.1, height])
        figure.text(0.5, 0.5, label)
        return figure

    return rendered(draw, "pdf")


def test_a_pdf_is_kept_if_only_its_rounding_or_its_compression_differs():
    old, rounded = line_pdf(0.5), line_pdf(0.5 + 3e-8)
    stream = re.compile(rb"(?s)(?<=\nstream\n).*?(?=\nendstream)")
    repacked = stream.sub(lambda packed: zlib.compress(zlib.decompress(packed[0]), 1), old)
    for new in (rounded, repacked):
        assert new != old and same_content("a.pdf", old, new)
    for new in (line_pdf(0.501), line_pdf(0.5, "X"), b"mine"):
        assert not same_content("a.pdf", old, new)


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("a.csv", b"ka\n1\n", b"kb\n1\n"),
        ("a.csv", b"1\n", b"1\n2\n"),
        ("a.csv", b"0\n", b"1e-300\n"),
        ("a.csv", b"1e-05\n", b"1e-06\n"),
        ("a.md", b"1.00000000000\n", b"1.00000000001\n"),
        ("a.png", b"no picture", (FIGURES / "figure1.png").read_bytes()),
        ("a.png", (FIGURES / "figure4.png").read_bytes(), (FIGURES / "figure1.png").read_bytes()),
    ],
    ids=range(7),
)
def test_anything_else_is_written(name, old, new):
    assert not same_content(name, old, new)

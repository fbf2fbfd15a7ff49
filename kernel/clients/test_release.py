"""The two ways to get gosagbi without working in a clone."""

import os
import shutil
import subprocess
import tarfile
import zipfile

import pytest

from harness import ROOT, install, private_jupyter
from notebooks import broken_promises, execute, read

pytestmark = pytest.mark.release
MODULE = "github.com/gosagbi/gosagbi"


def output(*command, **options):
    return subprocess.check_output(command, text=True, **options).strip()


def check_stands_alone(program, monkeypatch):
    """With nothing on PATH, the program installs a kernel that outlasts it and runs the quickstart."""
    monkeypatch.chdir(program.parent)
    monkeypatch.setenv("PATH", "")
    assert output(program, "version").startswith("gosagbi v")
    with private_jupyter():
        install(program)
        program.unlink()
        notebook = read(ROOT / "notebooks" / "quickstart.ipynb")
        assert execute(notebook) + broken_promises(notebook) == []


def test_each_archive_holds_a_program_for_its_system():
    starts = {"linux": b"\x7fELF", "darwin": b"\xcf\xfa\xed\xfe", "windows": b"MZ"}
    archives = list((ROOT / "dist").glob("gosagbi-*"))
    assert archives
    for path in archives:
        name = path.name.split(".")[0]
        if path.suffix == ".zip":
            with zipfile.ZipFile(path) as archive:
                content = archive.read(f"{name}/gosagbi.exe")
        else:
            with tarfile.open(path) as archive:
                content = archive.extractfile(f"{name}/gosagbi").read()
        assert content.startswith(starts[name.split("-")[1]])


def test_the_archive_works_without_go(tmp_path, monkeypatch):
    name = "-".join(["gosagbi", *output("go", "env", "GOOS", "GOARCH").split()])
    shutil.unpack_archive(ROOT / "dist" / f"{name}.tar.gz", tmp_path)
    check_stands_alone(tmp_path / name / "gosagbi", monkeypatch)


def test_go_install_from_a_git_url(tmp_path, monkeypatch):
    """Install the last commit. Other modules come from the cache, which is left as it was."""
    variables = {
        "GOBIN": str(tmp_path / "bin"),
        "GOMODCACHE": str(tmp_path / "modules"),
        "GOFLAGS": "-modcacherw -trimpath",
        "CGO_ENABLED": "0",
        "GOPRIVATE": MODULE,
        "GOPROXY": f"file://{output('go', 'env', 'GOMODCACHE')}/cache/download",
        "GOSUMDB": "off",
        "GIT_ALLOW_PROTOCOL": "file",
        "GIT_CONFIG_COUNT": "1",
        "GIT_CONFIG_KEY_0": f"url.{ROOT.as_uri()}.insteadOf",
        "GIT_CONFIG_VALUE_0": f"https://{MODULE}",
    }
    commit = output("git", "rev-parse", "HEAD", cwd=ROOT)
    output("go", "install", f"{MODULE}/cmd/gosagbi@{commit}", cwd=tmp_path, env=os.environ | variables)
    check_stands_alone(tmp_path / "bin" / "gosagbi", monkeypatch)

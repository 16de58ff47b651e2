# SPDX-License-Identifier: GPL-2.0
"""lcdctl's quick tests on the host pass with musl. TEST_LIBC=musl runs any others with it."""

import re
import sys
from pathlib import Path

import pytest

from lab.lcdctl import with_musl
from systems.host import ROOT, run

SUBJECTS = ("feeds", "input", "manual", "parameters", "pins", "run", "setup", "setup_again", "text")


@pytest.mark.long
def test_with_musl():
    assert "ld-musl" in run("readelf", "--program-headers", with_musl())
    files = [Path(__file__).with_name(f"test_lcdctl_{name}.py") for name in SUBJECTS]
    said = run("env", "TEST_LIBC=musl", sys.executable, "-m", "pytest", "-p", "no:cacheprovider",
               "-m", "not long", *files, cwd=ROOT)
    assert re.search(r"^\d+ passed", said, re.M), said

# SPDX-License-Identifier: GPL-2.0
"""LCD_GROUP lasts through upgrades, until another is given."""

import re

import pytest
from sandbox import LAST_RELEASE, TINY_DRIVER, TINY_TOOLS, WAYS

pytestmark = pytest.mark.long

INSTALL = {"clone": "make install {}",
           "package": "rm -rf build; make deb {}; dpkg --install build/*.deb"}


def groups(sandbox):
    """The displays' group and the service's groups, with the files in the order that counts."""
    def read(*patterns):
        paths = [path for pattern in patterns for path in sandbox.root.glob(pattern)]
        return "".join(path.read_text() for path in paths)

    rules = read("usr/lib/udev/rules.d/60-*", "etc/udev/rules.d/61-*")
    service = read("usr/lib/systemd/system/bolymin-lcdproc.service",
                   "etc/systemd/system/bolymin-lcdproc.service.d/*.conf")
    lines = re.findall(r"^SupplementaryGroups=(.*)", service.split("Groups=\n")[-1], re.M)
    return re.findall(r'GROUP="(.*?)"', rules)[-1], " ".join(lines)


@pytest.mark.parametrize("way", INSTALL)
def test_an_upgrade_keeps_the_group(sandbox, way):
    sandbox.add_libraries()
    sandbox.add_release(LAST_RELEASE)
    sandbox.sh("printf 'lcd:x:900:\\npanel:x:901:\\n' >>/etc/group")
    before = sandbox.contents()
    sandbox.sh(f"{TINY_DRIVER}{TINY_TOOLS}cd /tmp/old; {TINY_DRIVER}{TINY_TOOLS}"
               + INSTALL[way].format("LCD_GROUP=lcd"))
    for given, group in (("", "lcd"), ("", "lcd"), ("LCD_GROUP=panel", "panel")):
        sandbox.sh(INSTALL[way].format(given))
        assert groups(sandbox) == (group, f"{group} input")
    sandbox.sh(WAYS[way][1] + (" bolymin-lcd-tools" if way == "package" else ""))
    assert sandbox.contents() == before

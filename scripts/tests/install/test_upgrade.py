# SPDX-License-Identifier: GPL-2.0
"""Installing over the last release, and over the first, which had other files."""

import pytest
from sandbox import CHANGE, LAST_RELEASE, TINY_DRIVER, WAYS

pytestmark = pytest.mark.long


@pytest.mark.parametrize("earlier, way", [
    ("1.0.0", "clone"), (LAST_RELEASE, "clone"),
    pytest.param(LAST_RELEASE, "package", marks=pytest.mark.fresh)])
def test_over_a_release(sandbox, earlier, way):
    def ours():
        """All but what DKMS has built, which differs from build to build."""
        return {path: None if path.startswith(("var/", "usr/lib/modules/")) else what
                for path, what in sandbox.contents().items()}

    install, uninstall = WAYS[way]
    sandbox.add_release(earlier)
    sandbox.skip_the_compiler("tmp/old")
    before = sandbox.contents()
    sandbox.sh(f"cd /tmp/old; {install}")
    assert sandbox.installed() == [(earlier, sandbox.kernel.release)]
    old = ours()

    sandbox.sh(f"{TINY_DRIVER}{CHANGE}echo '# changed' >>scripts/packaging/activate.sh; {install}")
    (version, release), = sandbox.installed()
    assert version != earlier and release == sandbox.kernel.release
    new = ours()
    assert [path for path in new if earlier in path] == []
    for path in ("usr/lib/bolymin-lcd/activate.sh", "boot/firmware/overlays/bolymin-i2c.dtbo",
                 "boot/firmware/overlays/bolymin-backpack.dtbo"):
        assert new[path] != old.get(path)
    sandbox.sh("cmp scripts/packaging/modprobe.conf /usr/lib/modprobe.d/bolymin-lcd.conf")
    module = f"/lib/modules/{sandbox.kernel.release}/updates/dkms/bolymin-lcd.ko"
    sandbox.sh(f"cmp {module} /var/lib/dkms/bolymin-lcd/{version}/*/*/module/bolymin-lcd.ko")

    sandbox.sh(uninstall)
    assert sandbox.contents() == before

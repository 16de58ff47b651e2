# SPDX-License-Identifier: GPL-2.0
"""product.md, from the build to text: no DKMS, only busybox, a static lcdctl, a read-only root."""

import re
import shutil

import pytest

from lab import modules
from lab.guest import Guest
from lab.panel import Panel
from lab.rig import MODULES, Rig
from support import assert_as_drawn, status_of
from systems.host import DRIVER, JOBS, ROOT, locked, run
from systems.kernels import kernel

pytestmark = [pytest.mark.long, pytest.mark.xdist_group("product")]

PAGE = (ROOT / "Documentation/admin-guide/bolymin-lcd/product.md").read_text()
PARALLEL = [Rig(module, without=("rw-gpios", "backlight-gpios")) for module in MODULES
            if module.startswith("B") and module != "BL2004AM"]
SERIAL = Rig("BL2004AM", "i2c", oscillator_khz=270)
# They are those of modules.driver(), so that its objects need not be compiled again.
FLAGS = ("KCFLAGS=-Werror -g0", "W=1")


def blocks(kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", PAGE, re.M | re.S)


def files(root):
    return {str(path.relative_to(root)) for path in root.rglob("*") if path.is_file()}


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    top, usual = tmp_path_factory.mktemp("source"), modules.driver(kernel())[0].parent
    folder = top / DRIVER.relative_to(ROOT)
    for name in ("Makefile", "Kbuild"):
        shutil.copy(ROOT / name, top)
    with locked(usual):
        shutil.copytree(usual, folder, ignore=shutil.ignore_patterns(
            "*bolymin-lcd.*", "*modules.order*", "*Module.symvers*"))
    for record in folder.rglob(".*.cmd"):
        record.write_text(record.read_text().replace(str(usual), str(folder)))
    return top


def variables():
    return [*(each for each in kernel().variables if not each.startswith("KDIR=")), *FLAGS]


@pytest.fixture(scope="module")
def root(source, tmp_path_factory):
    """Built by the calls of Yocto's module.bbclass, and by the page's for the rest."""
    root, linux = tmp_path_factory.mktemp("root"), kernel()
    common, = linux.root.glob("usr/src/linux-headers-*-common")
    compiler = f"{linux.cross}gcc-{run(f'{linux.cross}gcc', '-dumpversion').strip()}"
    make = ["make", "-C", source, JOBS, *variables(), f"KERNEL_SRC={common}", f"O={linux.headers}",
            f"CC={compiler}", f"LD={linux.cross}ld"]
    run(*make, f"KERNEL_PATH={common}", f"KERNEL_VERSION={linux.release}")
    # Debian's kernels would have it signed with Debian's key, and compressed.
    run(*make, "DEPMOD=echo", f"MODLIB={root}/lib/modules/{linux.release}", "modules_install",
        "CONFIG_MODULE_SIG_ALL=", "CONFIG_MODULE_COMPRESS_ALL=", "INSTALL_MOD_STRIP=1")
    root.chmod(0o755)
    run("env", f"root={root}", "CFLAGS=-O0", "sh", "-ec", blocks("sh")[-1], cwd=ROOT)
    return root


def test_only_what_was_asked_for_is_staged(root):
    assert not re.findall(r"usr/src|\.dtbo|usr/lib/bolymin-lcd", " ".join(files(root)))
    assert len(list(root.glob("usr/lib/aarch64-linux-gnu/lcdproc/bolymin.so"))) == 1
    assert "INTERP" not in run("readelf", "-l", root / "usr/bin/lcdctl")


@pytest.mark.parametrize("caller", ["Buildroot", "the page"])
def test_another_way_installs_the_same_module(source, root, tmp_path, caller):
    start = (["-C", kernel().headers, f"M={source}", f"PWD={source}"] if caller == "Buildroot" else
             ["-C", source, f"KERNEL_SRC={kernel().headers}"])
    run("make", *start, *variables(), "modules")
    run("make", *start, *variables(), f"INSTALL_MOD_PATH={tmp_path}", "modules_install",
        "DEPMOD=true", "CONFIG_MODULE_SIG_ALL=", "CONFIG_MODULE_COMPRESS_ALL=")
    module, = tmp_path.rglob("bolymin-lcd.ko*")
    assert str(module.relative_to(tmp_path)) in files(root)


def nodes():
    """The page's node for each module, on its simulator's GPIOs or bus."""
    on_gpios, on_i2c = blocks("dts")
    tree = ""
    for number, rig in enumerate([SERIAL, *PARALLEL]):
        compatible, = re.findall(rf"^\|[^|]*\b{rig.module}\b[^|]*\| `(.*?)`", PAGE, re.M)
        node = on_i2c if rig.is_client else on_gpios.replace("display", f"display-{number}")
        node = re.sub(r'compatible = ".*";',
                      f'compatible = "{compatible}"; bolymin,number = <{number}>;', node)
        tree += f"/ {{ {rig.simulator_node().replace(rig.display_node(), '')} }};\n"
        tree += re.sub(r"&(gpio|i2c1)", f"&sim_{rig.key}", node)
    return tree


def test_from_the_greeting_to_a_users_text(root, tmp_path):
    (tmp_path / "etc").mkdir()
    (tmp_path / "etc/mdev.conf").write_text(blocks("mdev")[0])
    (tmp_path / "etc/group").write_text("root:x:0:\nvideo:x:44:member\nusers:x:100:\n")
    (tmp_path / "etc/passwd").write_text("root:x:0:0::/:/bin/sh\nmember:x:1000:100::/:/bin/sh\n"
                                         "stranger:x:1001:100::/:/bin/sh\n")
    tmp_path.chmod(0o755)
    with Guest(kernel(), modules.simulator(kernel()), nodes=nodes(), trees=[root, tmp_path],
               seconds=600) as guest:
        guest.sh("mount -o remount,bind,ro /; if touch /tmp/file; then false; fi\n"
                 "echo early >/dev/lcd1; modprobe -a lcd-sim bolymin-lcd; sleep 1; mdev -s")
        assert_as_drawn(Panel(guest, SERIAL).glass(), blocks("lcd")[0])

        for number, rig in enumerate([SERIAL, *PARALLEL]):
            panel = Panel(guest, rig, f"lcd{number or ''}")
            guest.sh(f"""su member -c '/usr/bin/lcdctl -d /dev/{panel.name} print {rig.module}
                                       echo Second >{panel.attribute("row1")}'""")
            assert panel.show().text[:2] == [rig.module, "Second"] and panel.seen().log == []
            for path in (f"/dev/{panel.name}", panel.attribute("row0")):
                with pytest.raises(RuntimeError, match="Permission denied"):
                    guest.sh(f"su stranger -c 'cat {path}'")
        status, said = status_of(guest, "lcdctl run true")
        assert status == 1 and "run needs libvterm" in said

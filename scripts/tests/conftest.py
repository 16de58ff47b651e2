# SPDX-License-Identifier: GPL-2.0
"""Guests that many tests share, and the checks that end every test.

Tests name their rigs with support.on(). All rigs that tests want of one kind of guest go into its
device tree; each test plugs in a fresh module, and a failure gets the next test a fresh guest.
"""

from zlib import crc32

import pytest

from lab import lcdctl, replay
from lab.panel import Panel, boot
from lab.rig import Rig
from sample import parameters, sample
from systems import debian, host, kernels
from systems.kernels import DEFAULT, STOCK, kernel

KERNEL_WARNING = 4
SESSION_SECONDS = 4 * 3600
OTHER_KERNELS = [name for name in STOCK if name != DEFAULT]


def pytest_addoption(parser):
    parser.addini("debug_kernel", type="bool",
                  help="run the tests marked stress or debug, on the kernel with sanitizers")
    parser.addini("long_tests", type="bool", help="run the tests marked long as well")


def parameter(item, name, default):
    return parameters(item).get(name) or default


def guest_kind(item):
    marker = item.get_closest_marker("guest")
    name = parameter(item, "kernel_name", DEFAULT)
    return ("debug" if item.config.getini("debug_kernel") else name,
            tuple(sorted(marker.kwargs.items())) if marker else ())


def pytest_generate_tests(metafunc):
    """The stress tests lean hardest on the kernel, so they run on the newest one too.

    Those that only want the sanitizers for the driver's own parsing say newest=False.
    """
    test = metafunc.definition
    guest = test.get_closest_marker("guest")
    stress = test.get_closest_marker("stress")
    if not stress or "kernel_name" not in metafunc.fixturenames:
        return
    if not stress.kwargs.get("newest", True):
        return
    if test.get_closest_marker("debug") or guest and guest.kwargs.get("mainline"):
        return
    if not any("kernel_name" in mark.args[0] for mark in test.iter_markers("parametrize")):
        metafunc.parametrize("kernel_name", [DEFAULT, "newest"])


def can_run(item):
    marks = {mark.name for mark in item.iter_markers()}
    # Mainline's drivers for a rig's other chips are built from the sources of 6.12.
    if parameter(item, "rig", Rig()).companions and guest_kind(item)[0] == "newest":
        return False
    if not item.config.getini("debug_kernel"):
        return "debug" not in marks
    return marks & {"stress", "debug"} and parameter(item, "kernel_name", DEFAULT) == DEFAULT


def mark_long(items):
    """Besides those that say so: the cases on other kernels, and those outside the sample."""
    quick = sample([item for item in items if not item.get_closest_marker("long")
                    and not any(value in OTHER_KERNELS for value in parameters(item).values())])
    for item in set(items) - quick:
        item.add_marker(pytest.mark.long)


def depends_on_host(item):
    """The demo, and each quick test but those of a guest, which is the same on every host.

    It goes by what to leave out, so that a new test is in unless there is a reason. A long test of
    the install is marked fresh by hand if it depends on the version of DKMS, dpkg or debhelper.
    """
    folder, name = item.path.parent.name, item.path.stem
    if name == "test_demo":
        return True
    return not (folder == "guest" or "guest" in item.fixturenames or
                item.get_closest_marker("long"))


def wants_long(config):
    """Tests that are asked for, by path, -k or -m, are chosen from all that there are."""
    return (config.getini("long_tests") or config.getini("debug_kernel")
            or config.args_source == config.ArgsSource.ARGS
            or any(choice and not choice.startswith("not ")
                   for choice in (config.option.keyword, config.option.markexpr)))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(config, items):
    items[:] = filter(can_run, items)
    mark_long(items)
    if not wants_long(config):
        items[:] = [item for item in items if not item.get_closest_marker("long")]
    for item in items:
        if depends_on_host(item):
            item.add_marker(pytest.mark.fresh)
        name, options = guest_kind(item)
        if "guest" in item.fixturenames and (options or name not in (DEFAULT, "debug")):
            item.add_marker(pytest.mark.xdist_group(f"{name}-{crc32(repr(options).encode()):x}"))


@pytest.fixture(scope="session", autouse=True)
def small_cache(pytestconfig):
    """A quick test may not use what only make test-all fetches, even where the cache has it."""
    def cached(path):
        assert path.name not in (debian.LINUX, *(f"kernel-{name}" for name in OTHER_KERNELS)), \
            f"a test that needs {path.name} must be marked long"
        return host.cached(path)

    with pytest.MonkeyPatch.context() as patch:
        if not wants_long(pytestconfig):
            patch.setattr(debian, "cached", cached)
            patch.setattr(kernels, "cached", cached)
        yield


@pytest.fixture(autouse=True)
def host_programs(request, monkeypatch):
    """A quick test of a guest may not slip past make test-fresh with a program for the host."""
    def refuse():
        pytest.fail("this test uses the host's compiler as well as a guest, so mark it fresh")

    if not any(map(request.node.get_closest_marker, ("fresh", "long"))):
        monkeypatch.setattr(lcdctl, "sanitized", refuse)
        monkeypatch.setattr(replay, "_program", refuse)


def leaks(guest):
    """What kmemleak finds once the driver is gone. It reports only what two scans have found."""
    return guest.sh("cd /sys/kernel/debug; rmmod bolymin_lcd\n"
                    "for scan in 1 2; do sleep 6; echo scan > kmemleak; done; cat kmemleak")


@pytest.fixture(scope="session")
def guests():
    """On the debug kernel, a leak in any test is an error at the end of the session."""
    running = {}
    yield running
    report = ""
    for guest in running.values():
        with guest:
            if guest.kernel.name == "debug":
                report += leaks(guest)
    assert not report, report


@pytest.fixture
def rig():
    return Rig()


@pytest.fixture
def kernel_name():
    return DEFAULT


@pytest.fixture
def guest(request, guests, kernel_name):
    name, options = kind = guest_kind(request.node)
    if kind not in guests:
        rigs = {}
        for item in request.session.items:
            if guest_kind(item) == kind:
                if "rig" in item.fixturenames:
                    rigs[parameter(item, "rig", Rig())] = None
                rigs.update((rig, None) for mark in item.iter_markers("also") for rig in mark.args)
        guests[kind] = boot(kernel(name), list(rigs), seconds=SESSION_SECONDS, **dict(options))
    request.node.panels, request.node.sound = [], False
    yield guests[kind]
    if not request.node.sound:
        guests.pop(kind).close()


@pytest.fixture
def plug(request, guest):
    """Plugs in the module of a rig, and takes it out after the test."""
    def plug(rig, name="lcd"):
        request.node.panels.append(Panel(guest, rig, name))
        request.node.panels[-1].plug()
        return request.node.panels[-1]
    return plug


@pytest.fixture
def panel(plug, rig):
    """A module that has just got its power, with no driver yet."""
    return plug(rig)


@pytest.fixture
def lcd(panel):
    panel.bind()
    return panel


@pytest.hookimpl(trylast=True)
def pytest_runtest_call(item):
    """After the test's own assertions: no breach and no kernel warning, through removal."""
    if not hasattr(item, "panels"):
        return
    for panel in item.panels:
        if panel.bound:
            panel.unbind()
        assert panel.seen().log == [], "the simulated module was mistreated"
        panel.remove()
    warnings = [text for level, text in item.funcargs["guest"].log() if level <= KERNEL_WARNING]
    # QEMU's CPUs take turns on one clock, so one can stand still for milliseconds in an interrupt.
    if dict(guest_kind(item)[1]).get("cpus", 1) > 1:
        warnings = [text for text in warnings if not text.startswith("hrtimer: interrupt took")]
    assert warnings == []
    item.sound = True

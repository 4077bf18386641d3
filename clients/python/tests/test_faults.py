import os
import signal
import tempfile
import time

import numpy as np
import pytest

import rstein
from rstein import _child


def child():
    taken = _child.take_child()
    taken.free()
    return taken.process


def test_a_users_exception_comes_back_as_itself_and_the_child_is_kept(on_sphere):
    own = KeyError("no such pole")

    def fail(x):
        raise own

    with pytest.raises(KeyError) as caught:
        on_sphere(fail)
    assert caught.value is own
    before = child()
    for wrong in (lambda x: x), (lambda x: None):
        with pytest.raises(rstein.InputError, match="log_density must give 1"):
            on_sphere(wrong)
    assert child() is before


def test_a_mistake_names_the_arrays_row_and_leaves_no_file(poles, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with pytest.raises(rstein.InputError, match="spere"):
        rstein.ksd(manifold="spere", draws=np.eye(3))
    rows = np.diag([1, 1, 5])
    for draws in rows, dict(zip("abc", rows)):
        with pytest.raises(rstein.InputError, match="^draws, row 2: "):
            rstein.run(poles, draws=draws)
    assert not list(tmp_path.iterdir())


def test_warnings_carry_their_codes(poles):
    with pytest.warns(rstein.RsteinWarning) as caught:
        rstein.run(poles, points={"type": "metropolis", "count": 100})
    assert [each.message.code for each in caught] == ["chain-not-mixed"]


def test_an_interrupt_stops_the_child_and_the_next_call_works(poles, on_sphere):
    def interrupted(x):
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(10)

    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    earlier = rstein.run(poles)
    before = child()
    with pytest.raises(KeyboardInterrupt):
        on_sphere(interrupted)
    assert before.poll() is not None
    assert str(rstein.run(poles)) == str(earlier)
    with pytest.raises(rstein.InputError, match="run the job again"):
        earlier.draws()


def test_no_java_an_old_java_and_a_noisy_death_each_give_one_error(poles, tmp_path, monkeypatch):
    monkeypatch.setenv("JAVA_HOME", str(tmp_path))
    monkeypatch.delenv("RSTEIN", raising=False)
    with pytest.raises(rstein.JavaError, match="no Java found"):
        rstein.run(poles)
    java = tmp_path / "bin" / "java"
    java.parent.mkdir()
    java.write_text("#!/bin/sh\necho 'java version \"1.8.0_392\"' >&2\nexit 1")
    java.chmod(0o755)
    with pytest.raises(rstein.JavaError, match="Java 8 is too old"):
        rstein.run(poles)
    java.write_text("#!/bin/sh\nseq 200000 >&2\necho last words >&2\nexit 3")
    with pytest.raises(rstein.RsteinError, match="(?s)status 3.*last words"):
        rstein.run(poles)

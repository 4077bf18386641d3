"""The child process, which clients/protocol.md describes."""
import atexit
import contextlib
import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from collections import deque
from pathlib import Path
from typing import IO, Any, Callable, Iterator, cast

from ._errors import InputError, JavaError, RsteinError

Message = dict[str, Any]
Listener = Callable[[Message], Message | None]

OLDEST_JAVA = 17
JAVA_CURE = f"install JDK {OLDEST_JAVA} or later, or set JAVA_HOME"
LAST_WORDS = 4000  # This much of the child's standard error says why it died.


def _find_java() -> str:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if java is None:
        raise JavaError(f"no Java found; {JAVA_CURE}")
    return java


def _check_java_version() -> None:
    said = subprocess.run([_find_java(), "-version"], capture_output=True, text=True)
    version = re.search(r'version "(?:1\.)?(\d+)', said.stderr + said.stdout)
    if version and int(version[1]) < OLDEST_JAVA:
        raise JavaError(f"Java {version[1]} is too old; {JAVA_CURE}")


def command_line() -> list[str]:
    """The collector and the environment are those of bin/rstein, which says why each is there."""
    if stated := os.environ.get("RSTEIN"):
        if shutil.which(stated) is None:
            raise JavaError(f"RSTEIN names no command: {stated}")
        return [stated]
    java = _find_java()
    jars = Path(__file__).parent / "java"
    if not jars.is_dir():
        raise JavaError("this copy of rstein has no jars; install it again, or set RSTEIN")
    given = [os.environ.get(name, "")
             for name in ("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")]
    has_collector = re.search(r"\+Use\w*GC", " ".join(given))
    collector = [] if has_collector else ["-XX:+UseSerialGC", "-XX:MaxNewSize=48m"]
    return [java, f"@{jars / 'jvm.options'}", *collector, *given[0].split(),
            "-jar", str(jars / "rstein.jar")]


def _environment() -> dict[str, str]:
    names = dict(os.environ, OPENBLAS_NUM_THREADS="1")
    if (names.get("LC_ALL") or names.get("LC_CTYPE") or names.get("LANG") or "C") in ("C", "POSIX"):
        names["LC_ALL"] = "C.UTF-8"
    malloc = ("hugetlb=1", "mmap_threshold=33554432", "trim_threshold=268435456")
    tunables = [*("glibc.malloc." + each for each in malloc), names.get("GLIBC_TUNABLES")]
    return dict(names, GLIBC_TUNABLES=":".join(filter(None, tunables)))


class Child:
    """One `rstein serve`, which answers one request at a time."""

    def __init__(self, command: list[str]) -> None:
        self.setting = (command, os.getcwd())
        self._log = tempfile.TemporaryFile()
        # In a session of its own, Ctrl-C at the prompt does not reach an idle child.
        self.process = subprocess.Popen(
            [*command, "serve"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log,
            env=_environment(), start_new_session=True)
        self._input = cast(IO[bytes], self.process.stdin)
        self._output = cast(IO[bytes], self.process.stdout)
        self._turn = threading.Lock()
        self._user: int | None = None
        self._held: set[int] = set()
        self._released: deque[int] = deque()

    def reserve(self, waits: bool = False) -> bool:
        """Takes the child for this thread's next request, unless it is busy."""
        if self._user == threading.get_ident() or not self._turn.acquire(waits):
            return False
        self._user = threading.get_ident()
        return True

    def free(self) -> None:
        self._user = None
        self._turn.release()

    def release(self, result: int) -> None:
        """Lets a result go with the next request. The collector may call this at any time."""
        self._held.discard(result)
        self._released.append(result)

    def recall(self, question: Message) -> Message:
        """Asks about a result that it computed."""
        if self not in _children or self.process.poll() is not None:
            raise InputError("the process that held this result has ended; run the job again")
        if not self.reserve(waits=True):
            raise InputError("this result's process is busy with the run that called your "
                             "function; ask before that run")
        return self.converse(question)

    def stop(self) -> None:
        if self.process.poll() is None:
            if sys.platform == "win32":
                # Its simulators would outlive it.
                subprocess.run(["taskkill", "/T", "/F", "/PID", str(self.process.pid)],
                               capture_output=True)
            else:
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        for stream in (self._input, self._output, self._log):
            with contextlib.suppress(OSError):
                stream.close()

    def converse(self, request: Message, listener: Listener = lambda message: None) -> Message:
        """Sends a request, and gives the listener each message until the last, which is returned.

        The child must be reserved, and is free afterwards. Any early exit, such as an interrupt,
        stops it.
        """
        try:
            released = [self._released.popleft() for _ in range(len(self._released))]
            self._send({**request, "release": released})
            for message in self._messages():
                if "call" not in message and "progress" not in message:
                    break
                if (answer := listener(message)) is not None:
                    self._send(answer)
            if message.get("id"):
                self._held.add(message["id"])
        except BaseException:
            self.stop()
            raise
        finally:
            self.free()
        if "error" in message:
            raise (InputError if message["kind"] == "input" else RsteinError)(message["error"])
        return message

    def _send(self, message: Message) -> None:
        # If the child has died, the next read says why. Windows raises EINVAL, and no broken pipe.
        with contextlib.suppress(OSError):
            self._input.write(json.dumps(message).encode() + b"\n")
            self._input.flush()

    def _messages(self) -> Iterator[Message]:
        for line in self._output:
            # The JVM itself prints here under options such as -verbose:gc, or if it cannot start.
            if line.startswith(b"{") and line.endswith(b"\n"):
                yield json.loads(line)
            else:
                self._log.write(line)
        status = self.process.wait()
        if not os.environ.get("RSTEIN"):
            _check_java_version()
        self._log.seek(0)
        words = self._log.read()[-LAST_WORDS:].decode(errors="replace")
        raise RsteinError(f"Java stopped with status {status}\n{words}")


_children: list[Child] = []
if hasattr(os, "register_at_fork"):
    # A fork must never share its parent's children.
    os.register_at_fork(after_in_child=_children.clear)


def take_child() -> Child:
    """Reserves a free child that was started as one would be now, or else a new one.

    Other free ones are stopped, unless they hold a result that is still in use.
    """
    command = command_line()
    taken = None
    for child in filter(Child.reserve, list(_children)):
        lives = child.process.poll() is None
        if lives and taken is None and child.setting == (command, os.getcwd()):
            taken = child
            continue
        if child in _children and not (lives and child._held):
            _children.remove(child)
            child.stop()
        child.free()
    if taken is None:
        taken = Child(command)
        taken.reserve()
        _children.append(taken)
    return taken


@atexit.register
def _stop_children() -> None:
    for child in _children:
        child.stop()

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

    def stop(self) -> None:
        if self.process.poll() is None:
            if sys.platform == "win32":
                self.process.kill()
            else:
                os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()
        for stream in (self._input, self._output, self._log):
            with contextlib.suppress(BrokenPipeError):
                stream.close()

    def converse(self, request: Message, listener: Listener = lambda message: None) -> Message:
        """Sends a request, and gives the listener each message until the last, which is returned.

        Meanwhile the child is not idle, so a user's function may itself call rstein. Any early
        exit, such as an interrupt, stops the child.
        """
        try:
            self._send(request)
            for message in self._messages():
                if "call" not in message and "progress" not in message:
                    break
                if (answer := listener(message)) is not None:
                    self._send(answer)
        except BaseException:
            self.stop()
            raise
        if (kept := _idle.setdefault(os.getpid(), self)) is not self:
            _idle[os.getpid()] = self
            kept.stop()
        if "error" in message:
            raise (InputError if message["kind"] == "input" else RsteinError)(message["error"])
        return message

    def _send(self, message: Message) -> None:
        # If the child has died, the next read says why.
        with contextlib.suppress(BrokenPipeError):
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


# Idle children by the process that started them, so that a fork never shares its parent's.
_idle: dict[int, Child] = {}


def take_child() -> Child:
    """Returns the idle child if it lives and was started as one would be now, or else a new one."""
    command = command_line()
    if child := _idle.pop(os.getpid(), None):
        if child.setting == (command, os.getcwd()) and child.process.poll() is None:
            return child
        child.stop()
    return Child(command)


def recall(process_id: int, question: Message) -> Message:
    """Asks about a result, of the child that computed it."""
    child = _idle.pop(os.getpid(), None)
    if child and child.process.pid == process_id:
        return child.converse(question)
    if child and _idle.setdefault(os.getpid(), child) is not child:
        child.stop()
    raise InputError("the process that held this result has ended; run the job again")


@atexit.register
def _stop_idle_child() -> None:
    if child := _idle.pop(os.getpid(), None):
        child.stop()

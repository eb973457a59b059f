"""Runs Neo4j Community on loopback, for development and tests. It needs JDK 17 and Maven."""

import argparse
import fcntl
import hashlib
import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from threading import Timer

HERE = Path(__file__).resolve().parent
CACHE = HERE.parents[1] / ".neo4j"
USER = "neo4j"
_START_SECONDS = 300
_STOP_SECONDS = 60
_HASH_ROUNDS = 1024
# The quick compiler alone and the plainest collector cost far less processor time.
_SHORT_LIVED = ["-Xmx1g", "-Xmn384m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
# Each test empties and fills the database, which would have every query planned again.
_OFTEN_EMPTIED = {
    "dbms.cypher.min_replan_interval": "24h",
    "db.index_sampling.background_enabled": "false",
}


class CannotStart(Exception):
    pass


def missing_program() -> str | None:
    return next((name for name in ("java", "mvn") if not shutil.which(name)), None)


def fetch_jars() -> Path:
    """The folder appears only when it is whole, and a changed pom.xml gets a new one."""
    pom = HERE / "pom.xml"
    jars = CACHE / f"jars-{hashlib.sha256(pom.read_bytes()).hexdigest()[:12]}"
    CACHE.mkdir(exist_ok=True)
    with (CACHE / "fetching.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not jars.exists():
            print("Fetching Neo4j through Maven ...", file=sys.stderr)
            draft = CACHE / "fetching"
            shutil.rmtree(draft, ignore_errors=True)
            goal = ["dependency:copy-dependencies", f"-DoutputDirectory={draft}"]
            maven = subprocess.run(["mvn", "-B", "-q", "-f", pom, *goal], capture_output=True)
            if maven.returncode:
                raise CannotStart(f"Maven failed:\n{(maven.stdout + maven.stderr).decode()}")
            draft.rename(jars)
    return jars


class LocalNeo4j:
    """Its data and password stay in `home`. Port 0 means any free one."""

    def __init__(self, home: Path, port: int = 0, *, small: bool = False) -> None:
        self.home = home.absolute()
        self.home.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.port = port or _free_port()
        self.url = f"bolt://127.0.0.1:{self.port}"
        self.password = self._kept_password()
        self._small = small

    def __enter__(self) -> "LocalNeo4j":
        if program := missing_program():
            raise CannotStart(f"Neo4j needs {program}, which is not installed.")
        self._configure()
        tuning = _SHORT_LIVED if self._small else ["-Xmx2g", "-XX:+UseParallelGC"]
        java = ["java", *tuning, "-Xms512m", "-cp", f"{fetch_jars()}/*"]
        log = self.home / "console.log"
        with log.open("wb") as errors:
            self.process = subprocess.Popen(
                [*java, HERE / "LocalNeo4j.java", self.home],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                start_new_session=True,  # Ctrl+C must reach only us, so that the stop is clean.
            )
        deadline = Timer(_START_SECONDS, self.process.kill)
        deadline.start()
        try:
            if b"ready\n" not in (self.process.stdout or ()):
                self.__exit__()
                causes = [x for x in log.read_text().splitlines() if not x.startswith("\t")]
                raise CannotStart("\n".join([f"Neo4j did not start. From {log}:", *causes[-3:]]))
        finally:
            deadline.cancel()
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self.process.communicate(timeout=_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()

    def _configure(self) -> None:
        settings = {
            "server.bolt.enabled": "true",
            "server.bolt.listen_address": f"127.0.0.1:{self.port}",
            "server.bolt.advertised_address": f"127.0.0.1:{self.port}",
            "server.bolt.telemetry.enabled": "false",
            # Drivers give up on a server that is silent for twice this long.
            "server.bolt.connection_keep_alive": "10s",
            "dbms.usage_report.enabled": "false",
            "dbms.security.auth_enabled": "true",
            "server.memory.pagecache.size": "128m" if self._small else "1g",
            "db.tx_log.preallocate": "false",
        } | (_OFTEN_EMPTIED if self._small else {})
        (self.home / "neo4j.conf").write_text("".join(f"{k}={v}\n" for k, v in settings.items()))

    def _kept_password(self) -> str:
        """Set before the first start, as `neo4j-admin` does, so the default never works."""
        file = self.home / "password"
        if not file.exists():
            password, salt = secrets.token_hex(16), secrets.token_bytes(32)
            digest = salt + password.encode()
            for _ in range(_HASH_ROUNDS):
                digest = hashlib.sha256(digest).digest()
            initial = self.home / "data" / "dbms" / "auth.ini"
            initial.parent.mkdir(parents=True, exist_ok=True)
            initial.write_text(f"{USER}:SHA-256,{digest.hex()},{salt.hex()},{_HASH_ROUNDS}:\n")
            file.touch(0o600)
            file.write_text(password)
        return file.read_text()


def _free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--home", type=Path, default=CACHE / "home", help="where data is kept")
    parser.add_argument("--port", type=int, default=7687, help="0 for any free port")
    options = parser.parse_args()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with suppress(KeyboardInterrupt), LocalNeo4j(options.home, options.port) as server:
            print("# Neo4j is running (Ctrl+C stops it). In another shell:")
            print(f"export RIGHTSGRAPH_GRAPH={server.url}")
            print(f"export NEO4J_USERNAME={USER} NEO4J_PASSWORD={server.password}", flush=True)
            os.waitpid(server.process.pid, 0)
            raise CannotStart(f"Neo4j stopped by itself. Its logs are in {server.home}.")
    except CannotStart as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()

"""Real Neo4j servers for tests, started by the code behind `make neo4j`."""

import runpy
import socket
from contextlib import ExitStack, contextmanager, suppress
from threading import Thread
from time import monotonic, sleep

from neo4j import GraphDatabase

from support.needs import ROOT, program

START = ROOT / "deploy" / "neo4j" / "start.py"
_COMMIT = b"\x00\x02\xb0\x12\x00\x00"
"""Bolt's COMMIT message, as one chunk."""


class Neo4j:
    def __init__(self, server, driver):
        self.server = server
        self.driver = driver
        self.settings = {"graph": server.url, "graph_password": server.password}
        self.url_with_password = server.url.replace("//", f"//neo4j:{server.password}@")
        self.until_emptied = ExitStack()

    def rows(self, query, **parameters):
        result = self.driver.execute_query(query, parameters, database_="neo4j")
        return [record.values() for record in result.records]

    def empty(self):
        """Community has one database. Its indexes stay, as making them takes seconds."""
        self.until_emptied.close()
        with self.driver.session(database="neo4j") as session:
            session.run("MATCH (n) CALL (n) { DETACH DELETE n } IN TRANSACTIONS").consume()
        return self


@contextmanager
def running_neo4j(home):
    program("java")
    program("mvn")
    with (
        runpy.run_path(str(START))["LocalNeo4j"](home, small=True) as server,
        GraphDatabase.driver(server.url, auth=("neo4j", server.password)) as driver,
    ):
        neo4j = Neo4j(server, driver)
        with neo4j.until_emptied:
            yield neo4j
        server.process.kill()  # Its data is not wanted, and a clean stop takes seconds.


def eventually(condition, seconds=120):
    deadline = monotonic() + seconds
    while not (result := condition()):
        assert monotonic() < deadline, "it never happened"
        sleep(0.05)
    return result


class Relay:
    """A line to the tests' Neo4j that can be cut, which is far quicker than a restart."""

    def __init__(self, neo4j):
        self._port = neo4j.server.port
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._open = []
        self.settings = neo4j.settings | {
            "graph": f"bolt://127.0.0.1:{self._listener.getsockname()[1]}"
        }
        self.down = False
        self.next_commit = None
        """`lost` or `unanswered`: what becomes of the next COMMIT."""
        Thread(target=self._accept, daemon=True).start()

    def cut(self, *, stay_down=True):
        self.down = stay_down
        _hang_up(*self._open)

    def close(self):
        _hang_up(self._listener, *self._open)
        for each in (self._listener, *self._open):
            each.close()

    def _accept(self):
        with suppress(OSError):
            while client := self._listener.accept()[0]:
                if self.down:
                    client.close()
                    continue
                server = socket.create_connection(("127.0.0.1", self._port))
                self._open += [client, server]
                muted = []
                for ends in ((client, server), (server, client)):
                    Thread(target=self._carry, args=(*ends, muted), daemon=True).start()

    def _carry(self, source, sink, muted):
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            while (data := source.recv(1 << 16)) and source not in muted:
                if data == _COMMIT and self.next_commit:
                    fate, self.next_commit = self.next_commit, None
                    if fate == "lost":
                        break
                    muted.append(sink)
                sink.sendall(data)
        _hang_up(source, sink)


def _hang_up(*sockets):
    for each in sockets:
        with suppress(OSError):
            each.shutdown(socket.SHUT_RDWR)

"""A file, or a folder of them, on an FTP server."""

import ftplib
import posixpath
import re
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from io import BytesIO
from socket import socket
from time import monotonic
from typing import BinaryIO
from urllib.parse import unquote_to_bytes

import httpx

from ..decoding import decode
from ..remote.service import ServiceFault, no_reply
from ..streams import CHUNK_BYTES
from . import terms
from .terms import Errand, copy_within_limits, is_wanted, require_few

_WIRE = "latin-1"
"""Any name comes back as the server spelt it."""
_IDLE_SECONDS = 20
_LISTING_LIMITS = (50, 900)
_PLAIN_NAME = re.compile(r"[^./\\\x00-\x1f][^/\\\x00-\x1f]*")
_LINK = re.compile(r"l\S{9,}(?:\s+\S+){7}\s(.*?) -> ")
_UNKNOWN_COMMAND = ("500", "502", "504")
_Entry = tuple[str, bool, str]
"""A name, whether it is a folder's, and its stamp."""


class _SecureFtp(ftplib.FTP_TLS):
    def ntransfercmd(self, cmd: str, rest: int | str | None = None) -> tuple[socket, int | None]:
        """Most servers insist that data comes within the TLS session of the commands."""
        plain, size = ftplib.FTP.ntransfercmd(self, cmd, rest)
        assert isinstance(self.sock, ssl.SSLSocket)
        session = self.sock.session
        return self.context.wrap_socket(plain, server_hostname=self.host, session=session), size


class FtpFolder:
    def __init__(self, errand: Errand, pattern: str) -> None:
        self._errand, self._pattern = errand, pattern
        self._url = httpx.URL(errand.address)
        self._ftp: ftplib.FTP | None = None
        self._used = 0.0
        self._top = ""
        self._files: dict[str, tuple[str, str]] = {}
        """Each one's path on the server, and its stamp."""

    def listing(self) -> dict[str, str]:
        self._files = {}
        with self._connected() as ftp:
            if _is_folder(ftp, self._top):
                self._walk(ftp)
            else:
                name = _readable(posixpath.basename(self._top))
                self._files[name] = self._top, _stamp(ftp, self._top)
        return {name: stamp for name, (_, stamp) in self._files.items()}

    def copy(self, name: str, known: str, target: BinaryIO) -> str | None:
        path, stamp = self._files[name]
        with self._connected() as ftp:
            size = self._transfer(ftp, f"RETR {path}", target)
        if stamp.partition(" ")[0] not in ("", str(size)):
            raise ServiceFault(f"{name} did not come at the size that was listed", passing=True)
        return stamp

    def close(self) -> None:
        if self._ftp:
            self._ftp.close()
        self._ftp = None

    @contextmanager
    def _connected(self) -> Iterator[ftplib.FTP]:
        """Servers drop a connection that was idle while a file was loaded."""
        try:
            if monotonic() - self._used > _IDLE_SECONDS:
                self.close()
            yield self._ftp or self._connect()
        except ftplib.error_perm as error:
            raise ServiceFault(f"it answered {error}") from None
        except ssl.SSLCertVerificationError as error:
            raise ServiceFault(f"its certificate is not trusted ({error.verify_message})") from None
        except (ftplib.Error, OSError, EOFError, ValueError) as error:
            raise no_reply(error) from None
        self._used = monotonic()

    def _connect(self) -> ftplib.FTP:
        url, secure = self._url, self._url.scheme == "ftps"
        if not self._errand.allows(str(url)):
            raise ServiceFault("its address has not been approved")
        ftp = _SecureFtp(context=ssl.create_default_context()) if secure else ftplib.FTP()
        self._ftp, ftp.encoding = ftp, _WIRE
        # ftplib sends data connections to this host too, whichever the server names for them.
        ftp.connect(url.host, url.port or ftplib.FTP_PORT, terms.SILENT_SECONDS)
        user, password = (each.encode().decode(_WIRE) for each in self._errand.login or ("", ""))
        ftp.login(user, password)
        if isinstance(ftp, ftplib.FTP_TLS):
            ftp.prot_p()
        ftp.voidcmd("TYPE I")
        path = unquote_to_bytes(url.raw_path.partition(b"?")[0]).decode(_WIRE)
        self._top = posixpath.join(ftp.pwd() or "/", path.strip("/"))
        return ftp

    def _transfer(
        self, ftp: ftplib.FTP, command: str, target: BinaryIO, limits: tuple[int, int] | None = None
    ) -> int:
        began = monotonic()
        with ftp.transfercmd(command) as connection:
            self._errand.on_reply(monotonic() - began)
            chunks = iter(lambda: connection.recv(CHUNK_BYTES), b"")
            size = copy_within_limits(chunks, target, self._errand, limits)
            if isinstance(connection, ssl.SSLSocket):
                with suppress(OSError):
                    connection.unwrap()
        ftp.voidresp()
        return size

    def _lines(self, ftp: ftplib.FTP, command: str) -> list[str]:
        self._transfer(ftp, command, listing := BytesIO(), _LISTING_LIMITS)
        return [line.decode(_WIRE) for line in listing.getvalue().splitlines()]

    def _walk(self, ftp: ftplib.FTP) -> None:
        folders = [""]
        for folder in folders:
            for name, is_folder, stamp in self._entries(ftp, posixpath.join(self._top, folder)):
                path = posixpath.join(folder, name)
                if is_folder:
                    folders.append(path)
                elif is_wanted(_readable(path), self._pattern):
                    self._files[_readable(path)] = posixpath.join(self._top, path), stamp
                require_few(len(self._files) + len(folders), folder.count("/") + 1)

    def _entries(self, ftp: ftplib.FTP, folder: str) -> Iterator[_Entry]:
        """No symbolic link, and no name that leads out of the folder."""
        ftp.cwd(folder)
        long_listing = self._lines(ftp, "LIST")
        links = {link[1] for line in long_listing if (link := _LINK.match(line))}

        def is_plain(name: str) -> bool:
            return bool(_PLAIN_NAME.fullmatch(name)) and name not in links

        try:
            lines = self._lines(ftp, "MLSD")
        except ftplib.error_perm as error:
            if not str(error).startswith(_UNKNOWN_COMMAND):
                raise
            for name in filter(is_plain, self._lines(ftp, "NLST") if long_listing else ()):
                is_folder = _is_folder(ftp, path := posixpath.join(folder, name))
                yield name, is_folder, "" if is_folder else _stamp(ftp, path)
            return
        for written, _, name in (line.partition(" ") for line in lines):
            facts = dict(re.findall(r"(?<![^;])([^=;]++)=([^;]*)", written.lower()))
            if is_plain(name) and facts.get("type") in ("file", "dir"):
                stamp = f"{facts.get('size', '')} {facts['modify']}" if "modify" in facts else ""
                yield name, facts["type"] == "dir", stamp


def _is_folder(ftp: ftplib.FTP, path: str) -> bool:
    try:
        ftp.cwd(path)
    except ftplib.error_perm:
        return False
    return True


def _stamp(ftp: ftplib.FTP, path: str) -> str:
    try:
        return f"{ftp.size(path)} {ftp.voidcmd(f'MDTM {path}')[4:].strip()}"
    except ftplib.error_perm:
        return ""


def _readable(name: str) -> str:
    return decode(name.encode(_WIRE))[0]

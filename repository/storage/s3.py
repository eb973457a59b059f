"""Files in an S3 bucket. Importing this needs the `s3` extra."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from io import SEEK_END
from typing import Any, BinaryIO

import boto3
from botocore.config import Config
from botocore.exceptions import BotoCoreError, ClientError

from ...ontology.errors import Unavailable
from .blobs import DIGEST, PIECE_BYTES, BlobStore, MissingFile, path_of
from .settings import Bucket

PART_BYTES = 16 << 20
"""S3 takes 10,000 parts, so larger files have larger ones."""
_MOST_PARTS = 10_000


class S3Store(BlobStore):
    """It uses only the address and keys it is given, and never looks for others."""

    def __init__(self, bucket: Bucket) -> None:
        self._bucket = bucket.bucket
        self._prefix = bucket.prefix and f"{bucket.prefix.strip('/')}/"
        self._client: Any = boto3.Session(
            aws_access_key_id=bucket.access_key,
            aws_secret_access_key=bucket.secret_key.get_secret_value(),
            region_name=bucket.region,
        ).client(
            "s3",
            endpoint_url=bucket.endpoint,
            config=Config(
                defaults_mode="standard",
                connect_timeout=10,
                max_pool_connections=50,
                retries={"total_max_attempts": 3},
                s3={"addressing_style": "path"},
                # Many other makes of server refuse the newer checksum headers.
                request_checksum_calculation="when_required",
                response_checksum_validation="when_required",
            ),
        )

    def put(self, digest: str, content: BinaryIO) -> None:
        place, size = self._place(digest), content.seek(0, SEEK_END)
        content.seek(0)
        with _errors():
            if size <= PART_BYTES:
                self._client.put_object(**place, Body=content.read())
            else:
                self._put_in_parts(place, content, max(PART_BYTES, size // _MOST_PARTS + 1))

    def read(self, digest: str, start: int = 0, length: int | None = None) -> Iterator[bytes]:
        if length == 0:
            return iter(())
        last = "" if length is None else start + length - 1
        wanted = {"Range": f"bytes={start}-{last}"} if start or length else {}
        with _errors():
            return _pieces(self._client.get_object(**self._place(digest), **wanted)["Body"])

    def delete(self, digest: str) -> None:
        with _errors():
            self._client.delete_object(**self._place(digest))
        self.delete_drafts(digest)

    def delete_drafts(self, digest: str) -> None:
        place = self._place(digest)
        with _errors():
            begun = self._client.list_multipart_uploads(Bucket=self._bucket, Prefix=place["Key"])
            for upload in begun.get("Uploads", ()):
                self._client.abort_multipart_upload(**place, UploadId=upload["UploadId"])

    def digests(self) -> Iterator[str]:
        pages = self._client.get_paginator("list_objects_v2")
        with _errors():
            for page in pages.paginate(Bucket=self._bucket, Prefix=self._prefix):
                for each in page.get("Contents", ()):
                    name = each["Key"].rpartition("/")[2]
                    if DIGEST.fullmatch(name) and each["Key"] == self._place(name)["Key"]:
                        yield name

    def _put_in_parts(self, place: dict[str, str], content: BinaryIO, part_bytes: int) -> None:
        upload = place | {"UploadId": self._client.create_multipart_upload(**place)["UploadId"]}
        parts: list[dict[str, Any]] = []
        try:
            while body := content.read(part_bytes):
                number = len(parts) + 1
                sent = self._client.upload_part(**upload, PartNumber=number, Body=body)
                parts.append({"PartNumber": number, "ETag": sent["ETag"]})
            self._client.complete_multipart_upload(**upload, MultipartUpload={"Parts": parts})
        except BaseException:
            self._client.abort_multipart_upload(**upload)
            raise

    def _place(self, digest: str) -> dict[str, str]:
        return {"Bucket": self._bucket, "Key": self._prefix + path_of(digest)}


def _pieces(body: Any) -> Iterator[bytes]:
    with _errors(), closing(body):
        yield from body.iter_chunks(PIECE_BYTES)


@contextmanager
def _errors() -> Iterator[None]:
    """Visitors may see the message, so it names no address or key."""
    try:
        yield
    except ClientError as error:
        code = error.response.get("Error", {}).get("Code")
        if code == "NoSuchKey":
            raise MissingFile from error
        raise Unavailable(f"The repository's S3 server refused a request: {code}.") from error
    except BotoCoreError as error:
        cause = type(error).__name__
        raise Unavailable(f"The repository's S3 server cannot be reached: {cause}.") from error

"""httpx for the tests' own servers: never through a proxy, and patient on a busy machine."""

from functools import partial

import httpx

# Each client would otherwise read every root certificate again.
_OPTIONS = {"trust_env": False, "timeout": 60, "verify": httpx.create_ssl_context(trust_env=False)}

Client = partial(httpx.Client, **_OPTIONS)
get = partial(httpx.get, **_OPTIONS)
post = partial(httpx.post, **_OPTIONS)
put = partial(httpx.put, **_OPTIONS)

"""Rows of the role table in `support.access`, by area."""

ANYONE, ANY_ACCOUNT, NO_ACCOUNT = "anyone", "any account", "no account"

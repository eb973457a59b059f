"""Weights in log-odds, as written by benchmarks/accuracy/fit_articles.py."""

PRIOR = -6.00
FITTED: dict[str, float] = {}

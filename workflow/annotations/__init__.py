"""Readers' annotations, their moderation, and reading lists."""

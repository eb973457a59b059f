"""The metadata editor, and enrichment. Both lie over a provider's record and never alter it."""

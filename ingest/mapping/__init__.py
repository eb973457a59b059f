"""A provider's own XML or table, turned into a format that is read."""

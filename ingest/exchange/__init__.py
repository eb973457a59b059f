"""Readers for the XML in which repositories, archives, museums and journals exchange records."""

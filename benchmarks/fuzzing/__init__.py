"""A seeded mutation fuzzer for the parsers, and a trial of each stated limit."""

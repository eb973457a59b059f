"""What the repository's pages share."""

from ...ontology.ipr_terms import KIND_WORDS

KIND_CHOICES = [("", "As the files show"), *KIND_WORDS.items()]

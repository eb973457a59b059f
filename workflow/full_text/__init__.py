"""Searching the text of digitised copies, for those who may read them."""

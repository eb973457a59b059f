"""Rules for editing a description, and for normalising its dates, languages and places."""

"""A data set's mapping: trying one, keeping it, and running it over the stored records."""

"""Clients for the places that data sets are harvested from."""

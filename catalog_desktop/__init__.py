"""Catalog Desktop: an offline MARC editor for Ukrainian and Russian cataloguers."""

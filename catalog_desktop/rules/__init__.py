"""Cataloguing rules: practice, punctuation and headings."""

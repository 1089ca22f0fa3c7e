"""File formats, character sets, collections, safe saving and the recovery journal."""

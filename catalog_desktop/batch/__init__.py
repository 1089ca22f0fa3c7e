"""Work on many records: finding, sorting, changing, comparing, counting and reviewing."""

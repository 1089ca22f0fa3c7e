"""The builder: a form for each kind of heading, read from a field or a text and written to a field."""

"""The record editor: one widget a field."""

"""Definitions and help for fields, loaded lazily from the resources."""

"""The trainer: lessons and exercises in the ordinary editor."""

"""Headings by ГОСТ 7.80-2000."""

from catalog_desktop.rules.headings.correcting import Change, Reading, correct_heading
from catalog_desktop.rules.headings.model import Heading, HeadingKind, Part, Role
from catalog_desktop.rules.headings.reading import heading_of, main_heading
from catalog_desktop.rules.headings.writing import heading_parts, heading_text

__all__ = [
    "Change",
    "Heading",
    "HeadingKind",
    "Part",
    "Reading",
    "Role",
    "correct_heading",
    "heading_of",
    "heading_parts",
    "heading_text",
    "main_heading",
]

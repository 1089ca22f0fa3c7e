"""Users' regular expressions, with their mistakes named in the user's language."""

import re
import warnings

from catalog_desktop.errors import CatalogError
from catalog_desktop.i18n import Message

_CAUSES = {
    "unterminated|unbalanced": Message("a bracket has no pair"),
    "repeat": Message("a sign of repetition is misplaced"),
    "group": Message("it refers to a group that does not exist"),
    "escape": Message("a backslash is misplaced"),
    "range": Message("a range of characters runs backwards"),
}
_NOT_UNDERSTOOD = Message("it cannot be understood")
MISTAKES = (re.error, OverflowError, RecursionError, IndexError, ValueError)


def mistake_in(text: str, error: Exception) -> CatalogError:
    cause = next((cause for words, cause in _CAUSES.items() if re.search(words, str(error))), _NOT_UNDERSTOOD)
    return CatalogError(Message("The expression “{text}” has a mistake: {cause}.", text=text[:60], cause=cause))


def compiled(pattern: str, *, match_case: bool, typed: str) -> re.Pattern[str]:
    """`typed` is the user's own text, from which the pattern was made."""
    try:
        with warnings.catch_warnings(action="ignore"):  # Python warns of what `[[` may mean one day
            return re.compile(pattern, 0 if match_case else re.IGNORECASE)
    except MISTAKES as error:
        raise mistake_in(typed, error) from None

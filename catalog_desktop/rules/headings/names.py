"""What a word of a person's name is: a forename, a patronymic, a particle, a surname or a title."""

import re

from catalog_desktop.marc.folding import folded
from catalog_desktop.rules.headings.tables import endings, word_set, words

_INITIAL = re.compile(r"[^\W\d_]{1,4}\.(?:-[^\W\d_]{1,4}\.)*|[^\W\d_]-[^\W\d_]\.")
_SURNAME_AND_INITIALS = re.compile(r"\S+,? [^\W\d_]\.")


def is_initial(word: str) -> bool:
    return bool(_INITIAL.fullmatch(word)) and word[0].isupper()


def is_woman(forename: str) -> bool:
    key = folded(forename.partition("-")[0])
    return key in word_set("forenames", "women") or (not is_forename(key) and key.endswith(("а", "я")))


def is_forename(word: str) -> bool:
    return all(part in word_set("forenames", "men", "women") for part in folded(word).split("-"))


def is_patronymic(word: str) -> bool:
    """By its ending, which some surnames share."""
    return folded(word).endswith(endings("persons", "patronymic_endings"))


def is_particle(word: str) -> bool:
    """One that is written with a small letter, and so follows the forenames (5.7)."""
    return word.islower() and folded(word) in word_set("persons", "particles")


def looks_like_surname(word: str) -> bool:
    return not is_forename(word) and folded(word).endswith(endings("persons", "surname_endings"))


def is_of_place(word: str) -> bool:
    """An adjective such as `Радонежский`, which may as well be a surname."""
    return bool(re.search(r"[сцз]ь?к(?:ий|ая|а)$", word))


def is_listed(word: str, *lists: str) -> bool:
    return folded(word).strip(".,") in word_set("persons", *lists)


def is_common_feature(word: str) -> bool:
    """A title, a rank, a calling or a word of kinship, which is no proper name."""
    return is_listed(word, "kinship", "ranks", "nobility", "degrees", "callings", "modifiers", "date_words")


def small_letters(feature: str) -> str:
    """5.13: a title or a word of kinship begins with a small letter; a surname does not."""
    parts = feature.split(" ")
    if _SURNAME_AND_INITIALS.match(feature) and not parts[0].endswith("."):
        return feature
    for position, word in enumerate(parts):
        if not is_common_feature(re.split(r"[.-]", word)[0]):
            break
        parts[position] = word.lower()
    return " ".join(parts)


def initials_of(forenames: str) -> str:
    """`Антуан Мари де` gives `А. М. де`."""

    def short(part: str) -> str:
        return f"{part[0]}." if part[:1].isupper() and not part.endswith(".") else part

    return " ".join("-".join(map(short, word.split("-"))) for word in forenames.split())


def is_known_direct(name: str) -> bool:
    """5.4: whether the name is best known in the order that it has: `Леонардо да Винчи`."""
    return folded(name) in map(folded, words("persons")["direct"])

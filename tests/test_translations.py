import re
from string import Formatter

import pytest

from catalog_desktop import i18n
from tools import translations

CATALOGUES = [(code, name) for code in translations.translated_languages() for name in translations.packages()]
FOREIGN = {"uk": "[ыэъё]", "ru": "[іїєґ]"}


def placeholders(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize(("language", "package"), CATALOGUES)
def test_every_message_is_translated_with_its_placeholders(language, package):
    catalogue = translations.read_catalogue(language, package)
    for text in translations.messages_in(package):
        message = catalogue.get(text)
        assert message is not None, text
        forms = message.string if message.pluralizable else [message.string]
        assert len(forms) == (3 if message.pluralizable else 1), text
        for form in forms:
            assert form, text
            assert placeholders(form) == placeholders(text[-1] if message.pluralizable else text), text
            assert not re.search(FOREIGN[language], re.sub("«.*?»", "", form)), form


def test_plurals_agree_with_the_number():
    i18n.set_language("uk")
    worded = [i18n.trn("{count} record changed", "{count} records changed", count) for count in (21, 3, 11)]
    assert worded == ["Змінено 21 запис", "Змінено 3 записи", "Змінено 11 записів"]


@pytest.mark.parametrize(
    ("system", "language"), [(["ru-RU"], "ru"), (["en_GB.UTF-8"], "en"), (["pl-PL"], "uk"), ([], "uk")]
)
def test_the_language_is_the_systems_or_else_ukrainian(system, language):
    assert i18n.system_language(system) == language

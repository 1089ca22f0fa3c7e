"""The views that the preview offers."""

from catalog_desktop.i18n import Message

CARD = "card"
VIEWS = {
    "isbd": Message("ISBD"),
    "dstu-7.1": Message("DSTU 7.1"),
    "gost-7.0.100": Message("GOST R 7.0.100"),
    "dstu-8302": Message("DSTU 8302"),
    CARD: Message("Card"),
    "labelled": Message("Labelled"),
    "marc": Message("MARC"),
}

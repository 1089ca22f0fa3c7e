from catalog_desktop.i18n import Message


class CatalogError(Exception):
    """Something could not be done. `str()` names the cause in the user's language."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message

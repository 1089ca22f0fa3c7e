"""A memory of what has been found sound, so that it is not examined again."""


class Remembered(set[object]):
    """When full, it forgets everything. Threads share it without a lock: a lost entry only costs time."""

    def __init__(self, most: int) -> None:
        super().__init__()
        self._most = most

    def remember(self, key: object) -> None:
        if len(self) >= self._most:
            self.clear()
        self.add(key)

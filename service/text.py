"""Users' text, made safe to show."""


def printable(text: str) -> str:
    """Without control characters, which a terminal would obey and XML refuses."""
    return "".join(character if character.isprintable() else " " for character in text)

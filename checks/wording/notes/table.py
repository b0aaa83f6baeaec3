"""The shape of a page of notes."""

from checks.verdict import Effect

Table = dict[Effect, dict[str, tuple[str, str]]]  # by effect and code: the English and the Portuguese

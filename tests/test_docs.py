import re

from docs.generate import FOLDER, pages
from tests.published import report


def test_generated_pages_are_up_to_date():
    for path, text in pages().items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


def test_the_validation_page_lists_every_published_value():
    """By name only, since the last digit of a value may differ between machines."""

    def rows(text):
        return [line.split("|")[1:3] if line.startswith("|") else line for line in text.splitlines()]

    assert rows(report.PAGE.read_text(encoding="utf-8")) == rows(report.page()), "run `make docs`"


def test_links_between_pages_lead_somewhere():
    written = [FOLDER.parent / "README.md", *FOLDER.rglob("*.md")]
    links = [
        (page, link) for page in written for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []

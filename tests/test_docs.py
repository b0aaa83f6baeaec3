import re

from docs.generate import FOLDER, pages


def test_generated_pages_are_up_to_date():
    for path, text in pages().items():
        assert path.read_text(encoding="utf-8") == text, "run `make docs`"


def test_links_between_pages_lead_somewhere():
    written = [FOLDER.parent / "README.md", *FOLDER.glob("*.md")]
    links = [
        (page, link) for page in written for link in re.findall(r"\]\(([^)#:]+)[)#]", page.read_text("utf-8"))
    ]
    assert links
    assert [link for page, link in links if not (page.parent / link).exists()] == []

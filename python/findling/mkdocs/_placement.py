"""Finds the box's place in a finished page. Material has no block for it, so templates would not do."""

import re

# For each theme, what comes just before the box, and what to wrap it in.
_PLACES = (
    # Material: in the header, before the repository's link if there is one.
    (r'<nav class="?md-header__inner\b.*?(?=<div class="?md-header__source\b|</nav>)', "{}"),
    # MkDocs's own theme, and the Bootswatch ones.
    (r'<ul class="nav navbar-nav (?:ms-md-auto|ml-auto|navbar-right)">', '<li class="nav-item">{}</li>'),
    # Read the Docs.
    (r'<div class="?wy-side-nav-search\b.*?</a>(?:\s*<div class="?version\b.*?</div>)?', "{}"),
    (r"(?=</body>)", '<div class="findling-corner">{}</div>'),
)

# The script of MkDocs's own theme stops without these, and its tables and submenus then go unstyled and dead.
_SEARCH_MODAL = (
    '<div id="mkdocs_search_modal" hidden><i id="mkdocs-search-query"></i><i id="mkdocs-search-results"></i></div>'
)


def stand_in_for_search_modal(html: str) -> str:
    needs_one = "mkdocs_keyboard_modal" in html and "data-bs-dismiss" in html
    if not needs_one or re.search(r'<div [^>]*\bid="?mkdocs_search_modal', html):
        return html
    start, end_tag, rest = html.rpartition("</body>")
    return start + _SEARCH_MODAL + end_tag + rest if end_tag else html


def place_box(html: str, box: str) -> str:
    """Adds the box to a page, unless the site's own templates have."""
    if re.search(r"<findling-search[\s>]", html):
        return html
    for before, wrapper in _PLACES:
        found = re.search(before, html, re.DOTALL)
        if found:
            return html[: found.end()] + wrapper.format(box) + html[found.end() :]
    return html

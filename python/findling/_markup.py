"""The HTML that the plugins add to pages."""

from collections.abc import Mapping
from html import escape

BOX_SCRIPT = "findling/findling-ui.js"
NO_INDEX = '<meta name="findling" content="noindex">'


def search_box(attributes: Mapping[str, object]) -> str:
    pairs = (f' {escape(name)}="{escape(_spell(value))}"' for name, value in {"mode": "dialog", **attributes}.items())
    return f"<findling-search{''.join(pairs)}></findling-search>"


def _spell(value: object) -> str:
    # YAML reads the "off" of highlight and shortcuts as false.
    return "off" if value is False else str(value)

"""The Sphinx extension: puts the search box in the theme, and indexes the output after each HTML build."""

from __future__ import annotations

import json
from importlib.metadata import version
from pathlib import Path
from shutil import copyfile
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.errors import ExtensionError
from sphinx.util import logging

from findling._command import BuildError, index_site
from findling._markup import BOX_SCRIPT, NO_INDEX, search_box

logger = logging.getLogger(__name__)

_HERE = Path(__file__).parent
_THEME_SCRIPT = "findling-theme.js"
_THEME_STYLES = "findling-theme.css"
_ASSET_FOLDERS = ("_static", "_sources", "_downloads", "_images")
# A toctree repeats the headings of other pages, and PyData has its sidebar inside <main>.
_NAVIGATION = "[.toctree-wrapper, .bd-sidebar-secondary]"


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_config_value("findling_config", None, "", [str, type(None)])
    app.add_config_value("findling_settings", {}, "", [dict])
    app.add_config_value("findling_attributes", {}, "html", [dict])
    app.add_config_value("findling_offline", None, "", [bool, type(None)])
    app.connect("config-inited", _add_templates)
    app.connect("builder-inited", _add_assets)
    # Before the themes, which may read the page's body.
    app.connect("html-page-context", _prepare_page, priority=400)
    # After the extensions that change or add pages.
    app.connect("build-finished", _index, priority=900)
    return {"version": version("findling"), "parallel_read_safe": True, "parallel_write_safe": True}


def _is_searchable(app: Sphinx) -> bool:
    """EPUB and the help formats are HTML too, but their viewers have a search of their own."""
    builder = app.builder
    is_site = getattr(builder, "search", False) and not getattr(builder, "embedded", False)
    return bool(is_site) and builder.name not in ("singlehtml", "json", "pickle")


def _add_templates(app: Sphinx, config: Config) -> None:
    # They stand in for the themes' search forms. The site's own templates still come first.
    config.templates_path = [*config.templates_path, str(_HERE / "templates")]


def _add_assets(app: Sphinx) -> None:
    if _is_searchable(app):
        # Sphinx names scripts from _static.
        app.add_js_file(f"../{BOX_SCRIPT}", defer="defer")
        app.add_js_file(_THEME_SCRIPT)
        app.add_css_file(_THEME_STYLES)


def _prepare_page(app: Sphinx, name: str, template: str, context: dict[str, Any], doctree: object) -> str | None:
    if not _is_searchable(app):
        return None
    attributes = app.config.findling_attributes
    context["findling_search"] = search_box(attributes)
    is_generated_list = template.startswith(("genindex", "domainindex", "search"))
    if is_generated_list or {"nosearch", "no-search"} & set(context.get("meta") or ()):
        context["metatags"] = context.get("metatags", "") + NO_INDEX
    if name != "search":
        return None
    # Links to search.html?q=, and the form of a theme that the templates do not reach, get Findling's results.
    title = app.builder.templates.render_string("{{ _('Search') }}", {})
    results = search_box({**attributes, "mode": "inline", "param": "q"})
    context.update(title=title, body=f"<h1>{title}</h1>{results}", findling_search="")
    return "page.html"


def _asset_folders(site: Path) -> list[str]:
    """Those that have files, since a glob that matches nothing gets a warning, which fails a build under -W."""
    return [name for name in _ASSET_FOLDERS if any(path.is_file() for path in (site / name).rglob("*"))]


def _index(app: Sphinx, failure: Exception | None) -> None:
    if failure or not _is_searchable(app):
        return
    config, site = app.config, Path(app.outdir)
    for name in (_THEME_SCRIPT, _THEME_STYLES):
        copyfile(_HERE / "static" / name, site / "_static" / name)
    has_clean_urls = config.html_link_suffix == ""
    # Where links name files, Sphinx's output is meant to open from a disk too.
    opens_from_disk = app.builder.name != "dirhtml" and not has_clean_urls
    try:
        documents = index_site(
            site,
            root=Path(app.confdir),
            config=config.findling_config,
            settings=config.findling_settings,
            overrides=[
                f"exclude+={json.dumps(_asset_folders(site))}",
                f"selectors.ignore+={_NAVIGATION}",
                f"cleanUrls?={has_clean_urls}",
            ],
            offline=opens_from_disk if config.findling_offline is None else config.findling_offline,
            warn=lambda message: logger.warning("findling: %s", message, type="findling"),
        )
    except BuildError as error:
        raise ExtensionError(f"findling: {error}") from error
    logger.info("findling: indexed %d pages", documents)

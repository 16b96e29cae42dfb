"""The MkDocs plugin: puts the search box in the theme, and indexes the site after each build."""

from __future__ import annotations

import logging
from pathlib import Path

from mkdocs.config import config_options
from mkdocs.config.base import Config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import PluginError
from mkdocs.plugins import BasePlugin, PluginCollection, event_priority
from mkdocs.structure.pages import Page
from mkdocs.utils import copy_file

from findling._command import BuildError, index_site
from findling._markup import BOX_SCRIPT, NO_INDEX, search_box
from findling.mkdocs._placement import place_box, stand_in_for_search_modal

log = logging.getLogger("mkdocs.plugins.findling")

_STATIC = Path(__file__).parent / "static"
_THEME_SCRIPT = "findling-theme.js"
_THEME_STYLES = "findling-theme.css"


class FindlingConfig(Config):  # type: ignore[no-untyped-call]  # MkDocs's __init_subclass__ has no types.
    enabled = config_options.Type(bool, default=True)
    config = config_options.Optional(config_options.Type(str))
    settings = config_options.Type(dict, default={})
    attributes = config_options.Type(dict, default={})
    offline = config_options.Optional(config_options.Type(bool))


class FindlingPlugin(BasePlugin[FindlingConfig]):  # type: ignore[no-untyped-call]  # Likewise.
    # Before the built-in search has added its script and its page.
    @event_priority(100)
    def on_config(self, config: MkDocsConfig) -> None:
        if not self.config.enabled:
            return
        _remove_built_in_search(config.plugins)
        config.extra_javascript.extend(
            name for name in (BOX_SCRIPT, _THEME_SCRIPT) if name not in config.extra_javascript
        )
        if _THEME_STYLES not in config.extra_css:
            config.extra_css.insert(0, _THEME_STYLES)

    def on_post_page(self, output: str, /, *, page: Page, config: MkDocsConfig) -> str:
        search = page.meta.get("search")
        if self.config.enabled and isinstance(search, dict) and search.get("exclude"):
            output = output.replace("</head>", NO_INDEX + "</head>", 1)
        return self._with_box(output)

    def on_post_template(self, output_content: str, /, *, template_name: str, config: MkDocsConfig) -> str:
        return self._with_box(output_content)

    # After the plugins that change or add pages. "mkdocs gh-deploy" and "mkdocs serve" both run this.
    @event_priority(-100)
    def on_post_build(self, *, config: MkDocsConfig) -> None:
        if not self.config.enabled:
            return
        site = Path(config.site_dir)
        for name in (_THEME_SCRIPT, _THEME_STYLES):
            copy_file(str(_STATIC / name), str(site / name))
        try:
            documents = index_site(
                site,
                root=Path(config.config_file_path or "").parent,
                config=self.config.config,
                settings=self.config.settings,
                # MkDocs's own way to make a site that opens from a disk.
                offline=not config.use_directory_urls if self.config.offline is None else self.config.offline,
                warn=lambda message: log.warning("findling: %s", message),
            )
        except BuildError as error:
            raise PluginError(f"findling: {error}") from error
        log.info("findling: indexed %d pages", documents)

    def _with_box(self, html: str) -> str:
        # A page without the script is a sitemap, a redirect or the like.
        if not self.config.enabled or BOX_SCRIPT not in html:
            return html
        return place_box(stand_in_for_search_modal(html), search_box(self.config.attributes))


def _remove_built_in_search(plugins: PluginCollection) -> None:
    """Themes show their own search when the plugin for it is listed."""
    for name in ("search", "material/search"):
        search = plugins.pop(name, None)
        if search is not None:
            for handlers in plugins.events.values():
                handlers[:] = [handler for handler in handlers if getattr(handler, "__self__", None) is not search]

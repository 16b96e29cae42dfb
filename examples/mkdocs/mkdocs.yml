site_name: Loomcount
copyright: Loomcount is an invented program.
theme:
  name: mkdocs
  custom_dir: overrides
  highlightjs: false
# An empty list turns MkDocs's own search off.
plugins: []

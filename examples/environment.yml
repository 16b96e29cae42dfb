# What "make examples" takes from conda-forge: the Python generators and linters, and a Node new enough for Astro.
channels: [conda-forge]
dependencies:
  - nodejs=24.16
  - python=3.12
  - pip
  - mkdocs=1.6.1
  - mkdocs-material=9.7.6
  - sphinx=8.2.3
  - furo=2024.8.6
  - pydata-sphinx-theme=0.20.0
  - sphinx_rtd_theme=3.1.0
  - mypy=1.20.0
  - ruff=0.16.9

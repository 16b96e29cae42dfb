"""Search for sites that have no server: the findling command, with plugins for MkDocs and Sphinx."""

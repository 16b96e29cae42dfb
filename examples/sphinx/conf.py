project = "Tidetable"
copyright = "nobody; Tidetable is an invented library"
extensions = ["findling.sphinx"]

"""The pipeline and its doors: the command line and the HTTP API."""

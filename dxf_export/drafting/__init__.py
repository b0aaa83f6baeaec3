"""Lines, lettering, dimensions and call-outs, laid out clear of each other before any DXF is written."""

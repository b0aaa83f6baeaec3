"""One module for each standard or published method, as plain functions in N, mm and MPa."""

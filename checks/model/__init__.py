"""One description of each connection, shared by the reader, the checks and the drawings."""

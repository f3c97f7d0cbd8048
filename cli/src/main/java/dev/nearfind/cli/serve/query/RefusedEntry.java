package dev.nearfind.cli.serve.query;

import dev.nearfind.InvalidQueryException;
import dev.nearfind.ListEntry;

/** An entry of a list that a query's options refuse, such as one that is too short for its k. */
record RefusedEntry(ListEntry entry, InvalidQueryException.Reason reason, String message) {}

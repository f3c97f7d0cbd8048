/** Requests and responses: access control, routing, JSON fields, errors and static files. */
@NullMarked
package dev.nearfind.cli.serve.http;

import org.jspecify.annotations.NullMarked;

/** The OpenSearch plugin: the field type and the query that are both called {@code nearfind}. */
@NullMarked
package dev.nearfind.opensearch;

import org.jspecify.annotations.NullMarked;

/** What the nearfind command and Spark's command line share, such as building a query. */
@NullMarked
package dev.nearfind.frontend;

import org.jspecify.annotations.NullMarked;

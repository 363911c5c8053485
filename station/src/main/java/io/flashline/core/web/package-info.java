/** What all pages and API routes share. */
@NullMarked
package io.flashline.core.web;

import org.jspecify.annotations.NullMarked;

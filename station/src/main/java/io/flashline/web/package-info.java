/** What all pages and API routes share. */
@NullMarked
package io.flashline.web;

import org.jspecify.annotations.NullMarked;

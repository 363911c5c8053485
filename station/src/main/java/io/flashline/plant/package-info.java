/** What a line PC and its hub say to each other. It uses no framework. */
@NullMarked
package io.flashline.plant;

import org.jspecify.annotations.NullMarked;

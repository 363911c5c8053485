/** What the templates are given. Each record that is a TemplateInstance has the template of its name. */
@NullMarked
package io.flashline.ui;

import org.jspecify.annotations.NullMarked;

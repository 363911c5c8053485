package io.flashline.core.slots;

import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** Where a draft is tried. {@code serial} is the label's, which a card needs if it has none of its own. */
@Schema(examples = "{\"slot\": \"1\", \"part\": \"BE08TLJF5-3N000-D\"}")
public record Trial(String slot, String part, @Nullable String serial) {}

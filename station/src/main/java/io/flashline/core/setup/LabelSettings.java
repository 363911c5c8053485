package io.flashline.core.setup;

import io.flashline.files.BadInput;
import io.flashline.files.Default;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The labels in the printer, and the site's own ZPL for them. */
public record LabelSettings(
        @Default("203") int dpi,
        @Default("50") int widthMm,
        @Default("25") int heightMm,
        @Nullable Path template) {
    public static final LabelSettings USUAL = new LabelSettings(203, 50, 25, null);

    public LabelSettings {
        BadInput.unless(dpi == 203 || dpi == 300, "dpi must be 203 or 300.");
        BadInput.unless(
                Math.min(widthMm, heightMm) >= 5 && Math.max(widthMm, heightMm) <= 300,
                "a label's sides must be from 5 to 300 mm.");
        BadInput.unless(
                template != null || (widthMm >= 50 && heightMm >= 25),
                "the built-in label needs 50 by 25 mm. Give a smaller one a template.");
    }

    public int dots(int millimetres) {
        return dpi == 203 ? 8 * millimetres : (int) (millimetres * dpi / 25.4);
    }
}

package io.flashline.doctor;

import io.flashline.core.label.Fonts;
import java.util.List;

/** Which fonts labels and certificates take other scripts than Latin from. */
final class FontExam {
    private FontExam() {}

    static List<Finding> all() {
        return List.of(of("Chinese", "订"), of("Japanese", "ロ"), of("Hebrew", "ה"), of("Cyrillic", "и"));
    }

    static Finding of(String script, String letter) {
        return Fonts.nameFor(letter)
                .map(font -> Finding.ok("fonts", script + " is drawn with " + font + "."))
                .orElse(
                        Finding.warning(
                                "fonts",
                                "No font has " + script
                                        + ". A label cannot show it, and a certificate may give only its numbers.",
                                "If lots or orders use it: apt install fonts-dejavu-core fonts-noto-cjk, and restart the station."));
    }
}

package io.flashline.barcode;

import static java.util.stream.Collectors.joining;

import io.flashline.message.Message;
import io.flashline.phrase.internal.RunPhrase;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A scanner presses US keys, and the PC's layout decides what comes out. This finds out whether that went wrong. */
public final class Keyboards {
    /** Has every character that the common layouts move. */
    public static final String CALIBRATION = "FL-CAL-YZAQWM-0123456789-az/.+";

    /** {@code typed} is what the layout gives for the keys that give {@code meant} on a US one. */
    private record KeyMap(Message name, String typed, String meant) {
        String undo(String text) {
            return text.chars()
                    .mapToObj(c -> typed.indexOf(c) < 0
                            ? Character.toString(c)
                            : Character.toString(meant.charAt(typed.indexOf(c))))
                    .collect(joining());
        }
    }

    private static final List<KeyMap> KEY_MAPS = List.of(
            new KeyMap(RunPhrase.LAYOUT_GERMAN, "zyZYß?-_ü+=):;`öÖ", "yzYZ-_/?[])(><+;:"),
            new KeyMap(RunPhrase.LAYOUT_FRENCH, "qaQAwzWZ,?&é\"'(-è_çà)!:^$0/9", "aqAQzwZWmM1234567890-/.[])>("));

    private Keyboards() {}

    /** Names the fault that would turn a text that {@code known} accepts into this one. The text is never repaired. */
    public static Optional<String> diagnose(String text, Predicate<String> known) {
        return fault(text, known).map(Message::english);
    }

    /** As {@link #diagnose}, in a form that can be translated. */
    public static Optional<Message> fault(String text, Predicate<String> known) {
        if (known.test(swapCase(text))) {
            return Optional.of(RunPhrase.CAPS_LOCK);
        }
        return KEY_MAPS.stream()
                .filter(map -> known.test(map.undo(text)) || known.test(map.undo(swapCase(text))))
                .findFirst()
                .map(map -> map.name.then(RunPhrase.SAME_LAYOUT));
    }

    private static String swapCase(String text) {
        return text.chars()
                .map(c -> c < 0x80 && Character.isLetter(c) ? c ^ 0x20 : c)
                .mapToObj(Character::toString)
                .collect(joining());
    }
}

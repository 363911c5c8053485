package io.flashline.template;

import io.flashline.files.BadInput;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a label in a Zebra printer's language. A value can stand only in a field's data, and goes there as hex. */
final class ZplFields {
    /** What sets a field up, and then its data. */
    private static final Pattern FIELD = Pattern.compile("(?is)(.*?)\\^F[DV]([^^~]*)(?=\\^FS)");

    private ZplFields() {}

    static Format.Reading read(Form form) {
        String text = form.text();
        BadInput.unless(
                text.matches("(?is).*\\^XA.*\\^XZ\\s*"), form.name() + " is no ZPL label, which goes from ^XA to ^XZ.");
        BadInput.unless(
                !text.matches("(?is).*[~^]C[CT].*"),
                form.name() + " changes the characters that begin a command, so no value would be safe in it.");
        List<Escape> escapes = new ArrayList<>();
        StringBuilder rewritten = new StringBuilder();
        Matcher field = FIELD.matcher(text);
        int end = 0;
        while (field.region(end, text.length()).useTransparentBounds(true).lookingAt()) {
            requireNoValue(form, end, field.end(1));
            String setup = field.group(1).toUpperCase(Locale.ROOT);
            long values = form.blanks(field.start(2), field.end(2)).count();
            if (values > 0 && setup.matches("(?s).*\\^FH[^_^\\s].*")) {
                throw form.mistakeAt(field.end(1), "a field with a value can have ^FH only with its usual _.");
            }
            escapes.addAll(Collections.nCopies(
                    (int) values, setup.matches("(?s).*\\^(B[^Y]|FB|TB).*") ? Escape.ZPL_CODED : Escape.ZPL_TEXT));
            rewritten.append(
                    values == 0 || setup.contains("^FH")
                            ? field.group()
                            : field.group(1) + "^FH"
                                    + text.substring(field.end(1), field.end()).replace("_", "_5F"));
            end = field.end();
        }
        requireNoValue(form, end, text.length());
        return new Format.Reading(new Form(form.name(), rewritten + text.substring(end)), escapes);
    }

    private static void requireNoValue(Form form, int start, int end) {
        form.blanks(start, end).findFirst().ifPresent(at -> {
            throw form.mistakeAt(at, "a value can stand only between ^FD and ^FS.");
        });
    }
}

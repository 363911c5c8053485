package io.flashline.files.table.internal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column of names and identifiers. Each is the text that its cell shows. */
public final class TextColumn implements Rows.Notation {
    /** Odoo writes a product as "[code] name". */
    private static final Pattern CODE_AND_NAME = Pattern.compile("(?s)\\[([^]]+)]\\h.*");

    private final String field;
    private final boolean codeInBrackets;
    private String note = "";

    public TextColumn(String field, boolean codeInBrackets) {
        this.field = field;
        this.codeInBrackets = codeInBrackets;
    }

    @Override
    public String take(Sheet.Cell cell) {
        String text = cell.shown();
        Matcher named = CODE_AND_NAME.matcher(text);
        if (!codeInBrackets || !named.matches()) {
            return text;
        }
        if (note.isEmpty()) {
            note = "The " + field + " is the code in brackets: \"" + text + "\" is " + named.group(1) + ".";
        }
        return named.group(1).strip();
    }

    @Override
    public void settle(Findings findings) {
        if (!note.isEmpty()) {
            findings.notes.add(note);
        }
    }
}

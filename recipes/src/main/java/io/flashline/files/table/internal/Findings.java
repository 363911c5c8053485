package io.flashline.files.table.internal;

import io.flashline.files.Reading;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What reading a table has to tell: what it guessed or left out, what it must be told, and what can be chosen. */
public final class Findings {
    public final List<String> notes = new ArrayList<>();
    public final List<String> needs = new ArrayList<>();
    public final Map<String, Reading.Option> options = new LinkedHashMap<>();

    public void offer(String option, String used, Map<String, String> answers) {
        options.putIfAbsent(option, new Reading.Option(option, used, answers));
    }

    public void ask(String option, String question) {
        // The other questions may look different once the letters are right.
        needs.add(option.equals("encoding") ? 0 : needs.size(), question + " Choose with --" + option + ".");
    }

    public static String quoted(List<String> names) {
        return "\"" + String.join("\", \"", names) + "\"";
    }
}

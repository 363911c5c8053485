package io.flashline.core.parts;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.commons.text.diff.CommandVisitor;
import org.apache.commons.text.diff.StringsComparator;

/** The lines that one text lacks or adds against another, as "+ 12: the line", numbered as in the text that has them. */
final class Difference implements CommandVisitor<Character> {
    private final List<String> changes = new ArrayList<>();
    /** Held back until a line is kept, so that what went reads before what came. */
    private final List<String> added = new ArrayList<>();

    private final List<String> before;
    private final List<String> after;
    private int inBefore;
    private int inAfter;

    private Difference(String before, String after) {
        this.before = before.lines().toList();
        this.after = after.lines().toList();
    }

    static List<String> between(String before, String after) {
        Difference difference = new Difference(before, after);
        Map<String, Character> letters = new HashMap<>();
        new StringsComparator(spell(difference.before, letters), spell(difference.after, letters))
                .getScript()
                .visit(difference);
        difference.changes.addAll(difference.added);
        return difference.changes;
    }

    @Override
    public void visitKeepCommand(Character line) {
        changes.addAll(added);
        added.clear();
        inBefore++;
        inAfter++;
    }

    @Override
    public void visitDeleteCommand(Character line) {
        changes.add("- " + (inBefore + 1) + ": " + before.get(inBefore++));
    }

    @Override
    public void visitInsertCommand(Character line) {
        added.add("+ " + (inAfter + 1) + ": " + after.get(inAfter++));
    }

    /** The comparator takes characters, so each distinct line becomes one. Two texts of 64 KiB have too few to run out. */
    private static String spell(List<String> lines, Map<String, Character> letters) {
        return lines.stream()
                .map(line -> letters.computeIfAbsent(line, unused -> (char) letters.size())
                        .toString())
                .collect(Collectors.joining());
    }
}

package io.flashline.files;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a table was read. {@code notes} name, in sentences, all that was guessed or not used. A workbook has no encoding. */
public record Reading(
        @Nullable String encoding,
        List<String> sheets,
        List<Column> columns,
        List<String> unusedColumns,
        List<String> notes,
        @JsonIgnore List<Option> options) {

    /** {@code field} is null if the column is not used. */
    public record Column(String heading, @Nullable String field, String sample) {}

    /** Something that can be chosen for this file. {@code answers} has each value with what it would give. */
    public record Option(String name, String used, Map<String, String> answers) {}
}

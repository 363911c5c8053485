package io.flashline.core.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.flashline.ui.Cell;
import io.flashline.ui.Listing;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Iterator;
import java.util.stream.Stream;

/** Lists as CSV that a spreadsheet opens as text, never as formulas. */
public final class Csv {
    private Csv() {}

    /** {@code items} is read only as the file is sent. */
    public static <T> Response of(String name, Listing<T> listing, Stream<T> items) {
        StreamingOutput body = stream -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
            // Without the byte-order mark, Excel reads UTF-8 as Windows-1252.
            out.write("\uFEFF" + line(listing.head().stream()));
            for (Iterator<T> rows = items.iterator(); rows.hasNext(); ) {
                out.write(line(listing.cells(rows.next()).stream().map(Cell::text)));
            }
            out.flush();
        };
        return Pages.download(body, "text/csv;charset=UTF-8", name + ".csv");
    }

    // Also after a semicolon, where a spreadsheet that expects semicolons would begin a cell.
    private static String line(Stream<String> cells) {
        return cells.map(text -> '"'
                        + text.replaceAll("(^|[;\t\r\n])(?=\\s*[-=+@])", "$1'").replace("\"", "\"\"")
                        + '"')
                .collect(joining(",", "", "\r\n"));
    }
}

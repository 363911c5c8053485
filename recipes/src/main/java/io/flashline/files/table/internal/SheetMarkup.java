package io.flashline.files.table.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.CellAddress;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/** What a sheet's XML says that the reader of its cells does not pass on: merged cells, hidden rows, formulas with no result. */
public final class SheetMarkup {
    public record Merge(int column, int lastRow) {}

    private interface Visitor {
        void element(XMLStreamReader xml) throws XMLStreamException;
    }

    private final Map<Integer, List<Merge>> merges = new HashMap<>();
    private final Map<Integer, BitSet> uncomputed = new HashMap<>();
    private final Set<Integer> hidden = new HashSet<>();
    private final ZipFile zip;
    private String part = "";
    private boolean computesOnOpening;
    private int row;
    private int column;
    private boolean formula;
    private boolean text;

    public SheetMarkup(ZipFile zip, String sheetId) throws IOException, XMLStreamException {
        this.zip = zip;
        String workbook = find("xl/workbook[^/]*\\.xml");
        visit(workbook, xml -> computesOnOpening |= isSet(xml, "fullCalcOnLoad"));
        visit(workbook.replace("/", "/_rels/") + ".rels", xml -> {
            if (attribute(xml, "Id").equals(sheetId)) {
                String target = attribute(xml, "Target");
                part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
            }
        });
        visit(part, this::note);
    }

    /** Those that reach down from this row. */
    public List<Merge> mergesFrom(int number) {
        return merges.getOrDefault(number, List.of());
    }

    public IntStream uncomputed(int number) {
        BitSet columns = uncomputed.get(number);
        return columns == null ? IntStream.empty() : columns.stream();
    }

    public boolean hides(int number) {
        return hidden.contains(number);
    }

    private void note(XMLStreamReader xml) throws XMLStreamException {
        switch (xml.getLocalName()) {
            case "row" -> {
                row = attribute(xml, "r").isEmpty() ? row + 1 : Integer.parseInt(attribute(xml, "r"));
                column = -1;
                if (isSet(xml, "hidden")) {
                    hidden.add(row);
                }
            }
            case "c" -> {
                String address = attribute(xml, "r");
                column = address.isEmpty() ? column + 1 : new CellAddress(address).getColumn();
                text = attribute(xml, "t").equals("str");
                formula = false;
            }
            case "f" -> {
                // Conditional formats and validations have formulas too, after the last cell.
                formula = column >= 0 && column < Sheet.MOST_COLUMNS;
                if (formula) {
                    uncomputed.computeIfAbsent(row, number -> new BitSet()).set(column);
                }
            }
            case "v" -> {
                if (formula && isResult(xml.getElementText())) {
                    uncomputed.computeIfPresent(row, (number, columns) -> {
                        columns.clear(column);
                        return columns.isEmpty() ? null : columns;
                    });
                }
            }
            case "mergeCell" -> {
                CellRangeAddress range = CellRangeAddress.valueOf(attribute(xml, "ref"));
                if (range.getLastRow() > range.getFirstRow() && range.getFirstColumn() < Sheet.MOST_COLUMNS) {
                    merges.computeIfAbsent(range.getFirstRow() + 1, number -> new ArrayList<>())
                            .add(new Merge(range.getFirstColumn(), range.getLastRow() + 1));
                }
            }
            case "extLst" -> column = -1;
            default -> {}
        }
    }

    // Programs that cannot compute write nothing or a 0, and leave the rest to whatever opens the file.
    private boolean isResult(String value) {
        return value.isEmpty() ? text : !(computesOnOpening && value.equals("0"));
    }

    private String find(String pattern) throws IOException {
        return Collections.list(zip.getEntries()).stream()
                .map(entry -> entry.getName())
                .filter(name -> name.matches(pattern))
                .findFirst()
                .orElseThrow(() -> new IOException("no workbook"));
    }

    private void visit(String name, Visitor visitor) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try (InputStream in = zip.getInputStream(requireNonNull(zip.getEntry(name), name))) {
            for (XMLStreamReader xml = factory.createXMLStreamReader(in); xml.hasNext(); ) {
                if (xml.next() == XMLStreamReader.START_ELEMENT) {
                    visitor.element(xml);
                }
            }
        }
    }

    private static boolean isSet(XMLStreamReader xml, String name) {
        return List.of("1", "true").contains(attribute(xml, name));
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return requireNonNullElse(xml.getAttributeValue(null, name), "");
    }
}

package io.flashline.content;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.bulk.Extent;
import io.flashline.files.BadInput;
import io.flashline.files.Digests;
import io.flashline.files.Upload;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** A bmap file, as bmaptool makes them: which blocks of an image matter, and their checksums. */
record BlockMap(long imageBytes, String algorithm, List<Range> ranges) {
    /** {@code checksum} is empty in the oldest format. */
    record Range(Extent extent, String checksum) {}

    static BlockMap read(Path file) {
        String text = Upload.of(file).text();
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            Element root = parser.parse(new InputSource(new StringReader(text.strip())))
                    .getDocumentElement();
            long imageBytes = Long.parseLong(value(root, "ImageSize", ""));
            long block = Long.parseLong(value(root, "BlockSize", ""));
            String algorithm = value(root, "ChecksumType", "sha1").replaceFirst("(?i)sha", "SHA-");
            // The file's own checksum is taken with its place filled with zeros.
            String own = value(root, "BmapFileChecksum", value(root, "BmapFileSHA1", ""));
            BadInput.unless(
                    own.isEmpty()
                            || own.equals(HexFormat.of()
                                    .formatHex(Digests.start(algorithm)
                                            .digest(text.replace(own, "0".repeat(own.length()))
                                                    .getBytes(UTF_8)))),
                    file + " was changed or damaged: its own checksum is wrong.");
            NodeList listed = root.getElementsByTagName("Range");
            List<Range> ranges = new ArrayList<>();
            for (int i = 0; i < listed.getLength(); i++) {
                Element range = (Element) listed.item(i);
                String[] ends = range.getTextContent().strip().split("\\s*-\\s*", 2);
                long start = Long.parseLong(ends[0]) * block;
                long end = Math.min(imageBytes, (Long.parseLong(ends[ends.length - 1]) + 1) * block);
                BadInput.unless(start >= 0 && end > start, file + " lists blocks outside its image.");
                ranges.add(new Range(
                        new Extent(start, end - start), range.getAttribute("chksum") + range.getAttribute("sha1")));
            }
            BadInput.unless(!ranges.isEmpty(), file + " lists no blocks.");
            return new BlockMap(imageBytes, algorithm, ranges);
        } catch (ParserConfigurationException | SAXException | IOException | NumberFormatException e) {
            throw new BadInput(file + " is not a bmap file: " + e.getMessage());
        }
    }

    List<Extent> extents() {
        return ranges.stream().map(Range::extent).toList();
    }

    private static String value(Element root, String name, String otherwise) {
        NodeList found = root.getElementsByTagName(name);
        return found.getLength() == 0
                ? otherwise
                : found.item(0).getTextContent().strip();
    }
}

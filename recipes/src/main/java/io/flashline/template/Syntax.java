package io.flashline.template;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.ScalarEvent;

/** Has a real parser read a form, for the formats that have one here. */
final class Syntax {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Syntax() {}

    static List<Escape> json(Form form, List<Escape> escapes) {
        Iterator<Escape> each = escapes.iterator();
        try {
            JSON.readTree(Places.compile("§")
                    .matcher(form.text())
                    .replaceAll(blank -> each.next().apply("_")));
            return escapes;
        } catch (JsonProcessingException e) {
            throw form.mistakeInLine(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "this is not valid JSON: " + e.getOriginalMessage().replaceFirst("(?s) \\((for|start|bound) .*", "")
                            + ".");
        }
    }

    static Form xml(Form form) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(form.text()));
            if (!requireNonNullElse(reader.getCharacterEncodingScheme(), "UTF-8")
                    .equalsIgnoreCase("UTF-8")) {
                throw form.mistakeInLine(1, "the file is written as UTF-8, so it must not name another encoding.");
            }
            while (reader.hasNext()) {
                if (reader.next() == XMLStreamConstants.DTD && reader.getText().indexOf(Form.BLANK) >= 0) {
                    throw form.mistakeInLine(
                            reader.getLocation().getLineNumber(), "a value cannot stand in a DOCTYPE.");
                }
            }
            return form;
        } catch (XMLStreamException e) {
            throw form.mistakeInLine(
                    e.getLocation() == null ? 1 : e.getLocation().getLineNumber(),
                    "this is not valid XML: " + String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    /** A scalar with a blank is put in double quotes, or "no" would become false and 0012 a number. */
    static Format.Reading yaml(Form form) {
        String text = form.text();
        StringBuilder quoted = new StringBuilder();
        List<Escape> escapes = new ArrayList<>();
        int done = 0;
        for (ScalarEvent scalar : scalars(form)) {
            int start = offset(text, scalar.getStartMark());
            int end = offset(text, scalar.getEndMark());
            long blanks = form.blanks(start, end).count();
            if (blanks == 0) {
                continue;
            }
            if (scalar.getValue().chars().filter(c -> c == Form.BLANK).count() != blanks) {
                throw form.mistakeAt(start, "a value cannot stand in an anchor, a tag or the first line of a block.");
            }
            comments(form, done, start, escapes);
            quoted.append(text, done, start);
            boolean block = scalar.isLiteral() || scalar.isFolded();
            quoted.append(
                    block
                            ? text.substring(start, end)
                            : properties(scalar) + Escape.WHOLE_STRING.apply(scalar.getValue()));
            form.blanks(start, end).forEach(blank -> escapes.add(block ? Escape.YAML_BLOCK : Escape.STRING));
            done = end;
        }
        comments(form, done, text.length(), escapes);
        return new Format.Reading(new Form(form.name(), quoted + text.substring(done)), escapes);
    }

    private static List<ScalarEvent> scalars(Form form) {
        List<ScalarEvent> scalars = new ArrayList<>();
        try {
            for (Event event : new Yaml().parse(new StringReader(form.text()))) {
                if (event instanceof ScalarEvent scalar) {
                    scalars.add(scalar);
                }
            }
            return scalars;
        } catch (MarkedYAMLException e) {
            throw form.mistakeInLine(
                    e.getProblemMark().getLine() + 1, "this is not valid YAML: " + e.getProblem() + ".");
        } catch (YAMLException e) {
            throw form.mistakeInLine(1, "this is not YAML that can be read: " + e.getMessage() + ".");
        }
    }

    /** They are within the scalar's marks. */
    private static String properties(ScalarEvent scalar) {
        return (scalar.getAnchor() == null ? "" : "&" + scalar.getAnchor() + " ")
                + (scalar.getTag() == null ? "" : "!<" + scalar.getTag() + "> ");
    }

    private static void comments(Form form, int start, int end, List<Escape> escapes) {
        form.blanks(start, end).forEach(blank -> {
            String before = form.text().substring(Math.max(start, form.text().lastIndexOf('\n', blank) + 1), blank);
            if (!before.contains("#")) {
                throw form.mistakeAt(blank, "a value cannot stand in an anchor or an alias.");
            }
            escapes.add(Escape.ONE_LINE);
        });
    }

    private static int offset(String text, Mark mark) {
        return text.offsetByCodePoints(0, mark.getIndex());
    }
}

package io.flashline.template;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.content.Tool;
import io.flashline.files.BadInput;
import io.flashline.files.Json;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;
import org.yaml.snakeyaml.Yaml;

/** Each filled file is read by a parser of its format, which must find the value and nothing else. */
class TemplateTest {
    private static final List<String> PIECES = List.of(
            "a",
            "Z9",
            "007",
            "no",
            "null",
            "1e3",
            " ",
            "\t",
            "\n",
            "\r",
            "'",
            "\"",
            "\\",
            "$HOME",
            "${x}",
            "$(echo x)",
            "`echo x`",
            ";",
            ",",
            "#",
            " #",
            ": ",
            "- ",
            "=",
            "%",
            "&",
            "<",
            ">",
            "]]>",
            "{",
            "}",
            "[",
            "*",
            "!",
            "|",
            "~",
            "@",
            "é",
            "日",
            "😀",
            "\u2028",
            "\u0085",
            "\u007F",
            "\u0001",
            "{{v}}",
            "\uE000",
            "+");
    private static final int VALUES = 300;

    @TempDir
    private Path folder;

    private static List<String> values() {
        Random random = new Random(15);
        return Stream.concat(
                        PIECES.stream(),
                        Stream.generate(() -> random.ints(1 + random.nextInt(4), 0, PIECES.size())
                                .mapToObj(PIECES::get)
                                .collect(joining())))
                .limit(VALUES)
                .toList();
    }

    /** What the template makes of each value that it does not refuse. */
    private static Map<String, String> filled(Format format, String text, int leastPercent) {
        Template template = new Template("test", text, format);
        Map<String, String> files = new LinkedHashMap<>();
        List<String> values = values().stream().distinct().toList();
        for (String value : values) {
            try {
                files.put(value, template.fill(name -> value, "\n"));
            } catch (BadInput e) {
                assertThat(e).hasMessageContaining("{{v}} cannot be filled in");
            }
        }
        assertThat(files.size() * 100).isGreaterThanOrEqualTo(values.size() * leastPercent);
        return files;
    }

    @Test
    void json() {
        filled(Format.JSON, "{\"a\":{\"b\":{{v}}}, \"c\": \"\\\"\\\\{{ V }}\"}", 100)
                .forEach((value, file) -> assertThat(Json.read(file, JsonNode.class))
                        .isEqualTo(Json.tree(Map.of("a", Map.of("b", value), "c", "\"\\" + value))));
    }

    @Test
    void yaml() {
        String text =
                "😀: {{v}}\nb: unit-{{v}} # it's\nc: ['x''{{v}}', \"{{v}}\\t\", {{v}}]\nd: &n !!str {{v}}\ne: *n\n";
        filled(Format.YAML, text, 100)
                .forEach((value, file) -> assertThat(new Yaml().<Object>load(file))
                        .isEqualTo(Map.of(
                                "😀",
                                value,
                                "b",
                                "unit-" + value,
                                "c",
                                List.of("x'" + value, value + "\t", value),
                                "d",
                                value,
                                "e",
                                value)));
        filled(Format.YAML, "# {{v}}\na: |\n  {{v}}\nb: 1\n", 40)
                .forEach((value, file) ->
                        assertThat(new Yaml().<Object>load(file)).isEqualTo(Map.of("a", value + "\n", "b", 1)));
    }

    @Test
    void xml() throws Exception {
        for (Map.Entry<String, String> file : filled(
                        Format.XML, "<?xml version='1.0'?>\n<u a='{{v}}' b=\"{{v}}\">{{v}}</u>", 70)
                .entrySet()) {
            Element unit = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(file.getValue())))
                    .getDocumentElement();
            assertThat(List.of(unit.getAttribute("a"), unit.getAttribute("b"), unit.getTextContent()))
                    .containsOnly(file.getKey());
        }
    }

    @Test
    void properties() throws IOException {
        for (Map.Entry<String, String> file :
                filled(Format.PROPERTIES, "a={{v}}\nb=1\n", 100).entrySet()) {
            Properties read = new Properties();
            read.load(new StringReader(file.getValue()));
            assertThat(read).isEqualTo(Map.of("a", file.getKey(), "b", "1"));
        }
    }

    @Test
    void shell() throws IOException {
        requireShellReads(filled(Format.SHELL, "# it's\nn=$(echo 1)\nA={{v}} B=\"{{v}}${none}\" C='{{v}}'\n", 100));
        requireShellReads(
                filled(Format.SHELL, "A=$(cat <<E\n{{v}}\nE\n)\nB=`echo \"{{v}}\"` C=\"$(echo \"{{v}}\")\"\n", 3));
        requireShellReads(filled(Format.ENV, "A={{v}}\nexport B=\"{{v}}\"\nC='{{v}}'\n", 35));
    }

    private void requireShellReads(Map<String, String> files) throws IOException {
        String script = files.values().stream()
                .map(file -> file + "printf '%s\\0' \"$A\" \"$B\" \"$C\"\n")
                .collect(joining());
        Path printed = folder.resolve("printed");
        Tool.Result result =
                Tool.run(List.of("sh", "-c", "sh -e > \"$0\"", printed.toString()), script, Duration.ofMinutes(5));
        assertThat(result.output()).isEmpty();
        assertThat(Files.readString(printed))
                .isEqualTo(files.keySet().stream()
                        .map(value -> (value + "\0").repeat(3))
                        .collect(joining()));
    }

    @Test
    void iniTomlAndCsvAsPythonReadsThem() throws IOException {
        assumeTrue(Tool.find("python3").isPresent() || Boolean.getBoolean("flashline.strict"), "needs python3");
        Map<String, Map<String, String>> files = Map.of(
                "ini", filled(Format.INI, "[unit]\na = {{v}}\nb: {{v}}\n", 20),
                "toml", filled(Format.TOML, "a = {{v}}\nb = \"{{v}}\" # it's\nc = \"\"\"{{v}}\"\"\"\n", 100),
                "literal", filled(Format.TOML, "a = '{{v}}'\n", 50),
                "csv", filled(Format.CSV, "a;b\n{{v}};\"{{v}}\"\n", 85));
        Tool.Result result = Tool.run(List.of("python3", "-c", """
                import configparser, csv, io, json, sys, tomllib
                def ini(text):
                    parser = configparser.ConfigParser(inline_comment_prefixes=(';', '#'))
                    parser.read_string(text)
                    return list(parser['unit'].values())
                def toml(text):
                    return list(tomllib.loads(text).values())
                def rows(text):
                    return sum(list(csv.reader(io.StringIO(text, newline=''), delimiter=';'))[1:], [])
                readers = {'ini': (ini, 2), 'toml': (toml, 3), 'literal': (toml, 1), 'csv': (rows, 2)}
                for kind, files in json.load(sys.stdin).items():
                    read, count = readers[kind]
                    for value, text in files.items():
                        assert read(text) == [value] * count, (kind, value, text)
                print('all alike')
                """), Json.write(files), Duration.ofMinutes(5));
        assertThat(result.output()).isEqualTo("all alike");
    }

    @Test
    void whatCannotBeHeldIsRefusedAndNotQuoted() {
        Map<Template, String> refused = Map.of(
                new Template("t", "key {{v}}", Format.TEXT),
                "hush\nroot",
                new Template("t", "a,{{v}}", Format.CSV),
                "=hush(1)",
                new Template("t", "[{{v}}]", Format.INI),
                "hush]",
                Template.ofPath("/units/{{v}}"),
                "../hush");
        refused.forEach((template, value) -> assertThatThrownBy(() -> template.fill(name -> value, "\n"))
                .hasMessageContaining("line 1: {{v}} cannot be filled in")
                .hasMessageNotContaining("hush"));
        assertThat(new Template("t", "{{v}}\n", Format.TEXT).fill(name -> "two\nlines", "\r\n"))
                .isEqualTo("two\nlines\r\n");
        assertThat(new Template("t", "{{\"{{\"}} x }} {{v}}", Format.TEXT).fill(name -> "1", "\n"))
                .isEqualTo("{{ x }} 1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '§', textBlock = """
            TEXT → a⏎{{serial} → looks like {{serial}}
            JSON → {"a": 1,⏎"b" {{v}}} → not valid JSON
            JSON → {"a":⏎"\\{{v}}"} → not valid JSON
            JSON → {"a":⏎1{{v}}} → not valid JSON
            XML → <a>⏎<{{v}}/></a> → not valid XML
            XML → <a>⏎<![CDATA[{{v}}]]></a> → only in text
            YAML → a: 1⏎b: c: {{v}} → not valid YAML
            YAML → a: 1⏎b: &{{v}} c → anchor
            SHELL → a=1⏎b="$a{{v}}" → part of the
            TOML → a = 1⏎b = x{{v}} → in quotes
            CSV → a,b⏎x{{v}},1 → in quotes
            """)
    void aMistakeHasItsLine(Format format, String text, String said) {
        assertThatThrownBy(() -> new Template("unit.cfg", text.replace('⏎', '\n'), format))
                .hasMessageStartingWith("unit.cfg, line 2: ")
                .hasMessageContaining(said);
    }
}

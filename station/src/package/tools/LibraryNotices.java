import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.flashline.files.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The build runs this with the SBOM, the folder of libraries and a file to write: each bundled jar's licence, and the texts that it carries. */
public final class LibraryNotices {
    private LibraryNotices() {}

    public static void main(String... arguments) throws IOException {
        Map<String, JsonNode> byJar = Json.read(Files.readString(Path.of(arguments[0])), JsonNode.class)
                .get("components")
                .valueStream()
                .collect(Collectors.toMap(
                        each -> each.get("group").asText() + "."
                                + each.get("name").asText() + "-"
                                + each.get("version").asText(),
                        each -> each,
                        (one, same) -> one));
        StringBuilder list = new StringBuilder("Flashline bundles these libraries, each under its own licence.\n\n");
        Map<String, List<String>> jarsByText = new LinkedHashMap<>();
        try (Stream<Path> tree = Files.walk(Path.of(arguments[1]))) {
            for (Path jar : tree.filter(file -> file.toString().endsWith(".jar")
                            && !file.getFileName().toString().startsWith("io.flashline."))
                    .sorted()
                    .toList()) {
                String name = jar.getFileName().toString();
                JsonNode library = byJar.keySet().stream()
                        .filter(name::startsWith)
                        .findFirst()
                        .map(byJar::get)
                        .orElseThrow(() -> new IOException(name + " is not in the SBOM"));
                list.append(name)
                        .append("\n    ")
                        .append(licences(library).orElseThrow(() -> new IOException(name + " names no licence")))
                        .append('\n');
                texts(jar)
                        .forEach(text -> jarsByText
                                .computeIfAbsent(text, unused -> new ArrayList<>())
                                .add(name));
            }
        }
        jarsByText.forEach((text, jars) -> list.append("\n")
                .append("=".repeat(78))
                .append("\nFrom ")
                .append(String.join(",\n     ", jars))
                .append(":\n\n")
                .append(text)
                .append('\n'));
        Files.writeString(Path.of(arguments[2]), list);
    }

    private static Optional<String> licences(JsonNode library) {
        return library.path("licenses")
                .valueStream()
                .map(each -> each.has("expression")
                        ? each.get("expression").asText()
                        : (each.at("/license/id")
                                                .asText(each.at("/license/name").asText()) + " "
                                        + each.at("/license/url").asText())
                                .strip())
                .reduce((one, other) -> one + "; " + other);
    }

    private static Set<String> texts(Path jar) throws IOException {
        Set<String> texts = new LinkedHashSet<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (!entry.isDirectory()
                        && entry.getName()
                                .matches(
                                        "(?i)(META-INF/)?(licen[sc]es/.+|(.*[-_.])?(licen[sc]e|notice|copying)(\\.txt|\\.md)?)")) {
                    texts.add(new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
                            .replace("\r", "")
                            .strip());
                }
            }
        }
        return texts;
    }
}

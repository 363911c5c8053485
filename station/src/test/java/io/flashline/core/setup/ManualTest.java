package io.flashline.core.setup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.catalog.Catalog;
import io.flashline.catalog.Part;
import io.flashline.files.Folders;
import io.flashline.files.Names;
import io.flashline.files.Upload;
import io.flashline.rig.SmallParts;
import io.flashline.run.Cause;
import io.flashline.run.Outcome;
import io.flashline.run.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's YAML is read by the product, and its customer recipe is run. */
class ManualTest {
    @TempDir
    Path folder;

    @Test
    void itsConfigurationsLoad() throws IOException {
        assertThat(Settings.read(examples("setup.md").get(0)).slots()).hasSize(2);
        assertThat(Settings.read(examples("recipes.md").get(1)).preformat().command())
                .hasSize(6);
    }

    @Test
    void itsCredentialsLoad() throws IOException {
        assertThat(Settings.read(examples("mes.md").get(2)).mes().oauth().clientId())
                .isEqualTo("flashline");
    }

    @Test
    void itsCatalogsLoad() throws IOException {
        assertThat(examples("catalog.md").stream()
                        .flatMap(file -> Catalog.preview(folder, file).stream())
                        .map(Part::partNumber))
                .containsExactly(
                        "ACME-4G",
                        "KC8GF-X00S",
                        "ACME-SD-8G",
                        "ACME-EMMC-64G",
                        "ACME-USB-16G",
                        "ACME-SD-8G-R",
                        "AX08C",
                        "AX08I");
    }

    @Test
    void itsCustomerRecipePassesACard() throws IOException {
        try (OutputStream image = new GZIPOutputStream(Files.newOutputStream(folder.resolve("acme-2.4.img.gz")))) {
            image.write("boot".getBytes(UTF_8));
        }
        Upload recipe = examples("recipes.md").get(0);
        Run run = SmallParts.run(folder, recipes -> recipes.read(recipe));
        assertThat(run.outcome()).as(run.message()).isEqualTo(Outcome.PASS);
    }

    @Test
    void itListsEveryCode() throws IOException {
        assertThat(Files.readString(Path.of("../docs/codes.md")))
                .contains(Stream.of(Cause.values())
                        .map(cause -> "`" + Names.of(cause) + "`")
                        .toList());
    }

    /** The package has the README and docs, and nothing else. */
    @Test
    void everyLinkLeadsToAPageAndAHeadingOfTheManual() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : Stream.concat(
                        Stream.of(Path.of("../README.md")), Folders.list(Path.of("../docs"), "md").stream())
                .toList()) {
            for (MatchResult link : Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty()
                        ? page
                        : page.resolveSibling(link.group(1)).normalize();
                if (!target.toString().matches("\\.\\./(README.md|docs/.*)")
                        || !Files.exists(target)
                        || (!link.group(2).isEmpty()
                                && Files.readAllLines(target).stream()
                                        .noneMatch(line -> line.toLowerCase(Locale.ROOT)
                                                .replaceAll("[^#\\w -]", "")
                                                .replace(' ', '-')
                                                .matches("#+-" + link.group(2))))) {
                    broken.add(page + link.group());
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    private List<Upload> examples(String page) throws IOException {
        return Pattern.compile("(?s)```yaml\n(.*?)```")
                .matcher(Files.readString(Path.of("../docs", page)))
                .results()
                .map(block -> new Upload("example.yaml", block.group(1).getBytes(UTF_8), folder))
                .toList();
    }
}

package io.flashline.recipe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.birth.Provenance;
import io.flashline.files.BadInput;
import io.flashline.refusal.Conflict;
import io.flashline.run.Cause;
import io.flashline.run.Dial;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sim.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library, and the recipes that are drafted and released against it. */
class LibraryTest {
    /** From FIPS 180-2. */
    private static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

    private static final String START = "- identify\n- validate\n";
    private static final String LOG = START + "- host-log: {log: 81h, file: %s}\n";

    private Rig rig;
    private Library library;
    private Drafts drafts;
    private Recipes recipes;

    @BeforeEach
    void start(@TempDir Path folder) throws IOException {
        rig = new Rig(folder);
        library = new Library(rig.site.data());
        drafts = new Drafts(rig.site);
        recipes = Recipes.of(rig.site);
        add("a.bin", "abc");
    }

    private Library.Item add(String name, String text) throws IOException {
        return library.add(name, null, null, out -> out.write(text.getBytes(UTF_8)));
    }

    private Release release(String text) throws IOException {
        return drafts.release("Kiosk", text, "ann", "", release -> {});
    }

    @Test
    void aFileIsKeptWholeOrNotAtAll() throws IOException {
        assertThatThrownBy(() -> library.add("b", 4L, null, out -> out.write(1)))
                .hasMessageContaining("Only 1 of 4 bytes");
        assertThatThrownBy(() -> library.add("b", null, ABC, out -> out.write(1)))
                .hasMessageContaining("was not kept");
        assertThatThrownBy(() -> library.add("b", 1L << 60, null, out -> {})).hasMessageContaining("no room");
        assertThatThrownBy(() -> add("b", "")).hasMessageContaining("empty");
        assertThatThrownBy(() -> add("a.bin", "abd")).isInstanceOf(Conflict.class);
        assertThatThrownBy(() -> add("a.bin/c", "abd")).hasMessageContaining("is a file");
        assertThat(add("a.bin", "abc").sha256()).isEqualTo(ABC);
        assertThat(library.items()).extracting(Library.Item::name).containsExactly("a.bin");
        assertThat(library.folder().resolve(".arriving")).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../keys/x", "/etc/x", "a/../../x", ".arriving/x", "a//b", "a/", "", "-rf", "a\\b", "a\nb"})
    void aNameCannotLeaveTheLibrary(String name) {
        assertThatThrownBy(() -> add(name, "x")).isInstanceOf(BadInput.class).hasMessageStartingWith("name:");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "host-log: {log: 81h, file: %s}",
                "image: {file: %s}",
                "compare: {file: %s}",
                "image: {file: a.bin, bmap: %s}",
                "format: {partitions: [{file-system: ext4, files: %s}]}",
                "firmware: {file: %s, sha256: " + ABC + ", from: [a], to: b}",
                "burn-in: {count: 2, steps: [{image: {file: %s}}]}"
            })
    void noStepNamesAnythingOutside(String step) throws IOException {
        Path secret = rig.file("keys/secret", "abc");
        Files.createSymbolicLink(library.folder().resolve("link"), secret);
        Files.createSymbolicLink(library.folder().resolve("door"), secret.getParent());
        add("kit/readme", "x");
        Files.createSymbolicLink(library.folder().resolve("kit/link"), secret);
        for (String path : List.of(
                secret.toString(),
                "../keys/secret",
                "..\\keys\\secret",
                "door/../a.bin",
                "link",
                "door/secret",
                "kit",
                ".",
                "absent")) {
            assertThatThrownBy(() -> drafts.check("x", START + "- " + step.formatted("'" + path + "'")), path)
                    .hasMessageStartingWith("x, line 3")
                    .hasMessageMatching(".*(outside the library|is a link|not in the library).*");
        }
    }

    @Test
    void noStepRunsAProgram() {
        assertThatThrownBy(() -> drafts.check("x", START + "- program: {name: sign}"))
                .hasMessage("x, line 3: a recipe made on the page cannot name a program.");
    }

    @Test
    void aReleasedRecipesFilesStayAsTheyAre() throws IOException {
        add("kit/one", "1");
        Release release =
                release(LOG.formatted("a.bin") + "- format: {partitions: [{file-system: ext4, files: kit}]}\n");
        assertThat(release.files()).containsOnlyKeys("a.bin", "kit/one").containsEntry("a.bin", ABC);
        for (Library.Item item : library.items()) {
            assertThatThrownBy(() -> library.remove(item)).hasMessageContaining("kiosk@1");
        }
        assertThatThrownBy(() -> add("kit/two", "2")).hasMessageContaining("kiosk@1");

        rig.file("library/a.bin", "abd");
        assertThatThrownBy(() -> recipes.named("kiosk")).hasMessageContainingAll("a.bin has changed", ABC);
        library.remove(library.find("a.bin").orElseThrow());
        assertThatThrownBy(() -> recipes.named("kiosk")).hasMessageContaining("a.bin is gone");
        assertThatThrownBy(() -> add("a.bin", "abd")).hasMessageContaining("another a.bin");
        add("a.bin", "abc");
        assertThat(recipes.named("kiosk").name()).isEqualTo("kiosk@1");

        new Versions(rig.site.data()).withdraw(release);
        library.remove(library.find("kit/one").orElseThrow());
        assertThat(library.folder().resolve("kit")).doesNotExist();
    }

    @Test
    void onlyReleasedVersionsHaveANameAndTheNewestRunsUnlessOneIsPinned() throws IOException {
        drafts.save("kiosk", START);
        drafts.save("production", START);
        assertThat(recipes.find("kiosk")).isEmpty();
        assertThat(recipes.named("production").text()).isNotEqualTo(START);

        release(START);
        assertThatThrownBy(() -> release(START.replace("\n", "\r\n"))).hasMessageContaining("Nothing has changed");
        Release second = release(START + "- health\n");
        assertThat(drafts.names()).containsExactly("production");
        assertThat(recipes.named("KIOSK").steps()).hasSize(3);
        assertThat(recipes.named("Kiosk@1").steps()).hasSize(2);

        new Versions(rig.site.data()).withdraw(second);
        assertThat(recipes.named("kiosk").name()).isEqualTo("kiosk@1");
        assertThat(recipes.find("kiosk@2")).isEmpty();
        assertThat(release(START + "- baseline\n").version()).isEqualTo(3);

        rig.file("recipes/kiosk.yaml", START);
        assertThatThrownBy(() -> recipes.named("kiosk")).hasMessageContaining("both");
        assertThatThrownBy(() -> release(START)).hasMessageContaining("is a file in the data folder");
    }

    @Test
    void aTrialWritesTheCardAndMakesNoUnit() {
        assertThat(rig.run(Rig.card(Model.F300), "production").provisioned()).isTrue();
        Provenance born = rig.provenance();
        Run trial = rig.run(
                rig.port, "F300", drafts.trial("x", recipes.named("production").text()), new Dial());
        assertThat(trial.outcome()).as(trial.message()).isEqualTo(Outcome.PASS);
        assertThat(trial.erase()).isNotNull();
        assertThat(trial.provisioned()).isFalse();
        assertThat(trial.bin()).isEqualTo(Cause.Bin.HOLD);
        assertThat(trial.birthRecord()).isNull();
        assertThat(born.contents()).isNotNull();
        assertThat(rig.provenance().contents()).isNull();
    }
}

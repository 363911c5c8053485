package io.flashline.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flashline.files.Choices;
import io.flashline.files.Folders;
import io.flashline.files.Json;
import io.flashline.files.TableImport;
import io.flashline.files.Upload;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PartTableTest {
    @TempDir
    Path folder;

    @Test
    void readsAPlannersHeadingsAndValues() {
        assertThat(sample("parts-hdr.csv").get(0).traits())
                .extracting("firmware", "maker", "formFactor", "model")
                .containsExactly(List.of("1.2*"), "Acme", FormFactor.CFAST, List.of("Acme*"));
        assertThat(sample("parts-yn.csv").get(0).traits().removable()).isTrue();
        assertThat(preview(text("Item Code,Capacity,Form Factor,Tolerance\nA,4 GB,CompactFlash,5%"))
                        .get(0))
                .extracting(Part::describeCapacity, Part::formFactor)
                .containsExactly("4 GB ±5%", FormFactor.COMPACTFLASH);
    }

    @Test
    void anEnduranceKeepsItsFraction() {
        List<Part> parts = sample("parts-tbw.csv");
        assertThat(parts)
                .extracting(part -> Json.tree(part).get("ratedTbw").asText())
                .containsExactly("12.5", "1250.5");
        assertThat(Json.read(Json.write(parts.get(0).traits()), PartRow.class).exactTbw())
                .isEqualByComparingTo("12.5");
    }

    @Test
    void aCapacityInAnotherUnitOrWithADoubtfulMarkIsNotGuessedAt() {
        assertThatThrownBy(() -> preview(text("Part,Capacity (MB)\nA,512"))).hasMessageContaining("\"Capacity (MB)\"");
        assertThatThrownBy(() -> preview(text("Part,Capacity\nA,512 MB"))).hasMessageContaining("not a number");
        assertThatThrownBy(() -> preview(text("Part,GB\nA,1.024"))).hasMessageContaining("--decimal-mark");
    }

    @Test
    void aMistakeIsBlamedOnTheRowOfTheUsersFile() {
        assertThatThrownBy(() -> preview(text("Our parts\n\nPart,GB,Family\nA,4,\n\nB,4,nobody")))
                .hasMessageStartingWith("parts.csv, row 6: there is no family \"nobody\"");
    }

    @Test
    void anImportedTableReadsTheSameWhateverIsChosenLater() throws IOException {
        CatalogFolder catalog = new CatalogFolder(folder);
        byte[] bytes =
                "Код;Объём;Завод;Model\nA;1,024;\"Заря, \"\"Юг\"\"\";X".getBytes(Charset.forName("windows-1251"));
        Choices choices = Choices.parse(
                List.of("number=Код", "capacity-gb=Объём", "maker=Завод", "none=Model"), "cp1251", null, null, "comma");
        TableImport table = PartTable.open(new Upload("mine.txt", bytes, folder), choices, catalog);
        Part previewed = PartTable.preview(table, catalog).get(0);
        table.remember();
        catalog.add(table);
        Folders.deleteTree(catalog.choices());

        assertThat(Catalog.load(folder).require("A")).isEqualTo(previewed);
        assertThat(previewed.traits().maker()).isEqualTo("Заря, \"Юг\"");
        assertThat(previewed.capacityGb()).isEqualByComparingTo("1.024");
        assertThat(previewed.models()).doesNotContain("X");
        assertThat(folder.resolve("imported/originals/00001-mine.txt")).hasBinaryContent(bytes);
    }

    @Test
    void aTableThatAnEarlierReleaseImportedReadsAsItDidThen() throws IOException {
        Files.write(
                Files.createDirectory(folder.resolve("imported")).resolve("00001-old.csv"),
                "Part Number;Capacity (GB);Maker;FW;Firmware Rev\nA;0,5;Müller;1;2"
                        .getBytes(Charset.forName("windows-1252")));
        assertThat(Catalog.load(folder).require("A").traits())
                .extracting("maker", "firmware")
                .containsExactly("Müller", List.of());
    }

    @Test
    void aTablePutThereByHandReadsAsItIsCheckedOrElseAsItDidBefore() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "Material,Capacity (GB),Firmware Rev\nA,4,1.2");
        Files.writeString(folder.resolve("b.csv"), "Part,Capacity (GB),FW,Firmware Rev\nB,4,1,2");
        Catalog catalog = Catalog.load(folder);
        assertThat(catalog.require("A").traits().firmware()).containsExactly("1.2");
        assertThat(catalog.require("B").traits().firmware()).isEmpty();
    }

    private List<Part> sample(String name) {
        return preview(Upload.of(Path.of("src/test/resources/tables", name)));
    }

    private List<Part> preview(Upload file) {
        CatalogFolder catalog = new CatalogFolder(folder);
        return PartTable.preview(PartTable.open(file, Choices.NONE, catalog), catalog);
    }

    private Upload text(String text) {
        return new Upload("parts.csv", text.getBytes(UTF_8), folder);
    }
}

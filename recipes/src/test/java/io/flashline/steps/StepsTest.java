package io.flashline.steps;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flashline.ata.Logs;
import io.flashline.ata.Smart;
import io.flashline.catalog.Measurement;
import io.flashline.disk.Port;
import io.flashline.health.Health;
import io.flashline.run.Outcome;
import io.flashline.run.Rig;
import io.flashline.run.Run;
import io.flashline.sat.AtaLink;
import io.flashline.sim.Adapter;
import io.flashline.sim.CardSpec;
import io.flashline.sim.Fault;
import io.flashline.sim.Model;
import io.flashline.sim.SimCard;
import io.flashline.sim.SimMmcCard;
import io.flashline.sim.SimPlainDisk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepsTest {
    private Rig rig;

    @BeforeEach
    void rig(@TempDir Path folder) {
        rig = new Rig(folder);
    }

    private Run step(SimCard card, String step) {
        return rig.run(card, "[identify, validate, " + step + "]");
    }

    @ParameterizedTest
    @CsvSource({
        "MICRON, sanitize-block, PURGE, 00h",
        "MICRON, sanitize-crypto, PURGE, noise",
        "MICRON, sanitize-overwrite, CLEAR, 00h",
        "COMPACT_FLASH, security, CLEAR, 00h",
        "F300, security-enhanced, CLEAR, FFh",
        "F300, trim, NONE, FFh",
        "MICRON, trim, NONE, 00h",
        "COMPACT_FLASH, cfa-erase, NONE, FFh",
        "CACTUS, cfa-erase, NONE, FFh",
        "CACTUS, erase-all-blocks, NONE, FFh",
        "E200, overwrite, CLEAR, 00h"
    })
    void eachMethodErasesAndIsCaughtWhenItOnlyPretends(
            Model family, String method, Run.Sanitization level, String reads) {
        String erase = "surface, erase: {methods: " + method + ", verify: full}";
        assertThat(step(Rig.card(family), erase).erase())
                .extracting("method", "sanitizationClass", "reads")
                .containsExactly(method, level, reads);
        if (family != Model.E200) {
            assertThat(step(Rig.card(family, Fault.LIES_ABOUT_ERASE), erase).code())
                    .isEqualTo("data-survived");
            assertThat(step(Rig.card(family, Fault.ERASES_HALF), erase).code()).isEqualTo("data-survived");
        }
    }

    @Test
    void aFullReadBackFindsOneSectorThatTheMarkersMiss() {
        rig.catalog("z", "parts: [{number: F300, capacity-gb: 1}]");
        rig.port.insert(new SimCard(CardSpec.of(Model.F300, "F300", Rig.SERIAL, 2_000_000)));
        Port port = rig.tapped((request, real) -> {
            Object reply = real.call();
            if (request != null && request.cdb()[14] == (byte) 0xF4) {
                rig.open().write(512 * 777_777L, ByteBuffer.allocate(512).put(5, (byte) 1));
            }
            return reply;
        });

        assertThat(rig.run(port, "F300", "[identify, validate, erase: {methods: security, verify: full}]")
                        .message())
                .contains("sectors 777777 do not read as erased");
    }

    @Test
    void passesAndMinimumClass() {
        assertThat(step(Rig.card(Model.E200), "erase: {methods: overwrite, passes: [55aa, random]}")
                        .erase())
                .extracting("sanitizationClass", "percentRead")
                .containsExactly(Run.Sanitization.NONE, 100.0);
        assertThat(step(Rig.card(Model.E200), "erase: {methods: overwrite, passes: [55aa, aa55, 00]}")
                        .erase()
                        .sanitizationClass())
                .isEqualTo(Run.Sanitization.CLEAR);
        assertThat(step(Rig.card(Model.MICRON), "erase: {minimum-class: purge}")
                        .erase()
                        .method())
                .isEqualTo("sanitize-block");
        SimCard card = Rig.card(Model.F300);
        assertThat(step(card, "surface, erase: {minimum-class: purge}").code()).isEqualTo("no-erase-method");
        assertThat(card.touched())
                .as("the recipe is checked whole before its first write")
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            F300   | WRAPS_AROUND    | surface     | fake-capacity    | claims 2097152 bytes, and its true size is 524288
            F300   | DROPS_WRITES    | surface     | media-error      | sectors 0-4095
            F300   | FLIPS_LAST_BIT  | surface     | media-error      | sectors 4095.
            F300   | SLOW            | speed       | too-slow         | the limit is at least 8
            MICRON | FAILS_SELF_TEST | self-test   | self-test-failed | result 7
            CACTUS | FAILS_SELF_TEST | diagnostics | self-test-failed | code 03h
            F300   | FORGETS_LOG     | host-log: {log: 81h, text: x} | log-not-kept | Log 81h
            """)
    void aStepPassesAGoodCardAndCatchesItsFault(Model family, Fault fault, String step, String code, String message) {
        // On a busy machine the good card is slow too. The bad one is held back by the simulator.
        assertThat(step(Rig.card(family), step.replace("speed", "speed: {margin-percent: 99}"))
                        .outcome())
                .isEqualTo(Outcome.PASS);
        Run run = step(Rig.card(family, fault), step);
        assertThat(run.code()).isEqualTo(code);
        assertThat(run.message()).contains(message);
    }

    @Test
    void aSlowLinkBlamesTheSlot() {
        rig.catalog("z", "parts: [{number: F300, write-mbps: 115}]");
        rig.port.insert(Rig.card(Model.F300, Fault.SLOW), Adapter.USB);
        assertThat(rig.run(rig.port, "F300", "[identify, validate, speed]"))
                .matches(run ->
                        run.outcome() == Outcome.ERROR && run.message().contains("The link is the limit: USB 2"));
    }

    @Test
    void aSlowCardInASlotOfUnknownSpeedFailsAndSaysThat() {
        rig.catalog("z", "parts: [{number: SD, write-mbps: 10}, {number: IN-READER, write-mbps: 10}]");
        Map.of(
                        "SD", new SimMmcCard(SimMmcCard.Variant.SD, "SD", 0xC0FFEE42, Rig.SECTORS, Fault.SLOW),
                        "IN-READER", new SimPlainDisk("READER", Rig.SECTORS, Fault.SLOW))
                .forEach((part, card) -> {
                    rig.port.insert(card);
                    Run run = rig.run(rig.port, part, "[identify, validate, speed: {size-mib: 1}]");
                    assertThat(run.code()).isEqualTo("too-slow");
                    assertThat(run.message()).contains("may be the limit");
                });
    }

    @Test
    void whatACardLacksIsSaidAndNotTried() {
        Run run = step(Rig.card(Model.F300), "self-test, diagnostics");
        assertThat(run.steps().toString()).contains("no self-test", "no drive diagnostic");
        assertThat(run.outcome()).isEqualTo(Outcome.PASS);
        assertThat(step(Rig.card(Model.E200), "host-log: {log: 81h, text: x}").message())
                .contains("holds 0 bytes");
    }

    @Test
    void aHostLogTakesSeveralSectors() {
        String text = "Grüße ".repeat(300);
        rig.file("customer.txt", text);
        step(Rig.card(Model.CACTUS), "host-log: {log: 0x9f, file: customer.txt}");
        assertThat(new String(AtaLink.probe(rig.open()).orElseThrow().read(Smart.readLog(0x9F, 5)), UTF_8))
                .startsWith(text + "\0");
    }

    @Test
    void theAuditNamesEachDifference() {
        assertThat(step(
                                Rig.card(Model.F300),
                                "audit: {firmware: SIM1.0, firmware-date: 20260115, anchor-file: sim_an.hex, erase-pre-fail: true, wear-level-threshold: 4095}")
                        .outcome())
                .isEqualTo(Outcome.PASS);
        assertThat(step(
                                Rig.card(Model.F300),
                                "audit: {preformat-file: b.hex, spare-threshold: 25, erase-pre-fail: false}")
                        .message())
                .isEqualTo(
                        "Preformat file: expected b.hex, found sim_pf.hex. Threshold of 196: expected 25, found 10. 229 is pre-fail: expected false, found true.");
    }

    @Test
    void aReturnedUnitIsComparedWithItsBaselineAndAForgeryIsNoticed(@TempDir Path elsewhere) throws IOException {
        SimCard card = Rig.card(Model.F300);
        byte[] record = rig.run(card, "production").birthRecord().sector();
        Run returned = rig.run(card, "returned-unit");
        assertThat(returned.outcome()).isEqualTo(Outcome.PASS);
        assertThat(returned.steps().get(2).measurements()).contains(Measurement.of("power-ons-since-birth", 1, ""));

        Rig other = new Rig(elsewhere);
        assertThat(other.run(card, "returned-unit").message()).contains("not in keys/trusted");
        other.file(
                "keys/trusted/first.pub",
                Files.readString(rig.folder.resolve("keys/station.pub")).replace("\n", "\r\n"));
        assertThat(other.run(card, "returned-unit").outcome()).isEqualTo(Outcome.PASS);

        SimCard clone = new SimCard(CardSpec.of(Model.F300, "F300", "CLONE1", Rig.SECTORS));
        assertThat(rig.run(clone, "returned-unit").code()).isEqualTo("no-birth-record");
        AtaLink.probe(rig.open()).orElseThrow().execute(Smart.writeLog(0x80, record));
        assertThat(rig.run(clone, "returned-unit").message()).contains("copied from another card", Rig.SERIAL);
    }

    @Test
    void namesEveryAttributeAndDecodesTheLogs() {
        for (Model family : Model.values()) {
            Health health = step(Rig.card(family), "baseline").baseline();
            assertThat(health.attributes())
                    .noneMatch(attribute -> attribute.name().startsWith("Attribute"));
            assertThat(health.logs().chips())
                    .hasSize(Set.of(Model.E200, Model.MICRON).contains(family) ? 0 : 4);
            assertThat(health.logs().wearClasses())
                    .hasSize(Set.of(Model.F300, Model.COMPACT_FLASH).contains(family) ? 1 : 0);
        }
        Health micron = step(Rig.card(Model.MICRON, Fault.UNCORRECTABLE_ERRORS), "self-test, surface, baseline")
                .baseline();
        assertThat(micron.readings())
                .contains(
                        Measurement.of("unaligned-writes", 180_000, ""),
                        Measurement.of("unaligned-accesses", 300_000, ""));
        assertThat(micron.logs().errorLogs())
                .hasSize(3)
                .allMatch(log -> log.entries().equals(List.of(new Logs.LoggedError(0xC8, 0x40, 0x51, 7))));
        assertThat(micron.logs().selfTests()).containsExactly(new Logs.SelfTest(1, 0, 0));
        assertThat(micron.logs().statistics()).contains(new Logs.Counter("Percent of endurance used", 0));
        assertThat(micron.logs().phyEvents()).contains(new Logs.Counter("COMRESETs answered", 1));
    }
}

package io.flashline.core.setup;

import io.flashline.files.BadInput;
import io.flashline.files.Binder;
import io.flashline.files.Default;
import io.flashline.files.Tree;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lamps and power switches. Numbers are coils of the Modbus module, from 0. {@code insertions} is a socket's life. */
public record FixtureSettings(
        @Nullable Modbus modbus,
        Map<String, Wiring> slots,
        @Default("") StackLight stackLight,
        @Default("10000") int insertions) {
    public FixtureSettings {
        BadInput.unless(insertions > 0, "insertions must be more than 0.");
        List<Integer> coils = Stream.concat(
                        slots.values().stream().flatMap(Wiring::coils),
                        Stream.of(stackLight.green, stackLight.amber, stackLight.red))
                .filter(Objects::nonNull)
                .toList();
        BadInput.unless(coils.isEmpty() || modbus != null, "coils need modbus, with the module's host.");
        for (int coil : coils) {
            BadInput.unless(coil >= 0 && coil <= 0xFFFF, "a coil must be from 0 to 65535.");
            BadInput.unless(
                    Collections.frequency(coils, coil) == 1,
                    "coil " + coil + " is used twice. Each lamp and switch needs its own.");
        }
        List<Power> programs = slots.values().stream()
                .flatMap(wiring -> wiring.powerSwitch().stream())
                .filter(power -> power instanceof Program program
                        && program.command.stream().noneMatch(word -> word.contains("{slot}")))
                .toList();
        BadInput.unless(
                Set.copyOf(programs).size() == programs.size(),
                "two slots have the same power command, so they would share their power. Put {slot} into it.");
    }

    public record Modbus(
            String host,
            @Default("502") int port,
            @Default("1") int unit) {
        public Modbus {
            Settings.requirePort(port);
        }
    }

    public record StackLight(
            @Nullable Integer green,
            @Nullable Integer amber,
            @Nullable Integer red) {}

    public sealed interface Power {}

    /** The power is on while the coil is set, unless the coil {@code cuts} it. */
    public record Coil(int number, boolean cuts) implements Power {}

    public record UsbPort() implements Power {}

    public record Program(List<String> command) implements Power {
        public static final Duration PATIENCE = Duration.ofSeconds(30);

        public Program {
            BadInput.unless(
                    command.stream().anyMatch(word -> word.contains("{state}")),
                    "the power command needs {state}, which is on or off.");
        }
    }

    private record Cut(int cut) {}

    public record Wiring(
            @Nullable Integer busy,
            @Nullable Integer pass,
            @Nullable Integer fail,
            @Nullable Tree power) {
        public Optional<Power> powerSwitch() {
            return Optional.ofNullable(power).map(Wiring::read);
        }

        private static Power read(Tree power) {
            if (power instanceof Tree.Text word) {
                BadInput.unless(
                        word.text().matches("usb|\\d{1,5}"),
                        "power must be a coil, usb, {cut: COIL} or {command: [...]}.");
                return word.text().equals("usb") ? new UsbPort() : new Coil(Integer.parseInt(word.text()), false);
            }
            return power instanceof Tree.Fields map && map.fields().containsKey("cut")
                    ? new Coil(Binder.bind(power, Cut.class).cut, true)
                    : Binder.bind(power, Program.class);
        }

        private Stream<@Nullable Integer> coils() {
            return Stream.of(
                    busy,
                    pass,
                    fail,
                    powerSwitch().orElse(null) instanceof Coil coil ? Integer.valueOf(coil.number) : null);
        }
    }
}

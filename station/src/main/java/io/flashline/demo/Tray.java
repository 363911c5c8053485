package io.flashline.demo;

import static java.util.Objects.requireNonNullElse;

import io.flashline.barcode.Barcodes;
import io.flashline.core.language.LinePhrase;
import io.flashline.core.setup.Launch;
import io.flashline.files.BadInput;
import io.flashline.refusal.NotFound;
import io.flashline.sim.SimPort;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Puts simulated cards into slots and takes them out. On a real station it has no slots. */
@Singleton
public class Tray {
    private final Map<String, SimPort> ports = new LinkedHashMap<>();
    private final Map<String, String> labels = new ConcurrentHashMap<>();

    Tray(Launch launch) {
        launch.ports().forEach((name, port) -> {
            if (port instanceof SimPort simulated) {
                ports.put(name, simulated);
            }
        });
    }

    public Set<String> slots() {
        if (ports.isEmpty()) {
            throw new NotFound("Only the demo has simulated cards.");
        }
        return ports.keySet();
    }

    /** Returns the slot. */
    public synchronized String insertAnywhere(DemoCard sample) {
        String slot = slots().stream()
                .filter(name -> port(name).look().isEmpty())
                .findFirst()
                .orElseThrow(() -> new BadInput(LinePhrase.DEMO_FULL));
        insert(slot, sample, null, Duration.ofSeconds(6));
        return slot;
    }

    /** Returns the serial. */
    synchronized String insert(String slot, DemoCard sample, @Nullable String given, Duration eraseTime) {
        String serial = sample.serial(requireNonNullElse(
                given, "SIM%09d".formatted(ThreadLocalRandom.current().nextInt(1_000_000_000))));
        BadInput.unless(serial.matches("[ -~]{0,20}"), "serial", "must be up to 20 ASCII characters.");
        sample.insert(port(slot), serial, eraseTime);
        labels.put(slot, Barcodes.label(sample.part(), serial, null));
        return serial;
    }

    public void pull(String slot) {
        port(slot).pull();
    }

    /** What a scanner would type for the label of the slot's card. */
    public String label(String slot) {
        return Optional.ofNullable(labels.get(slot)).orElseThrow(NotFound.of("card in slot " + slot));
    }

    private SimPort port(String slot) {
        return Optional.ofNullable(ports.get(slot)).orElseThrow(NotFound.of("simulated slot " + slot));
    }
}

package io.flashline.sim;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.flashline.disk.Pause;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A simulated card's security feature set. */
final class SimLock {
    private static final int ATTEMPTS = 5;

    private final CardSpec spec;
    private final Media media;
    private @Nullable String password;
    private boolean locked;
    private boolean frozen;
    private int attempts;

    SimLock(CardSpec spec, Media media) {
        this.spec = spec;
        this.media = media;
        password = spec.has(Fault.FOREIGN_PASSWORD) || spec.has(Fault.OUT_OF_ATTEMPTS) ? "not ours" : null;
    }

    void powerOn() {
        locked = password != null;
        frozen = spec.has(Fault.FROZEN);
        attempts = spec.has(Fault.OUT_OF_ATTEMPTS) ? 0 : ATTEMPTS;
    }

    boolean locked() {
        return locked;
    }

    boolean enabled() {
        return password != null;
    }

    int word128() {
        if (!spec.has(Model.Has.SECURITY)) {
            return 0;
        }
        return 1
                | (enabled() ? 2 : 0)
                | (locked ? 4 : 0)
                | (frozen ? 8 : 0)
                | (attempts == 0 ? 16 : 0)
                | (enhanced() ? 32 : 0);
    }

    boolean execute(TaskFile task, boolean prepared) {
        if (!spec.has(Model.Has.SECURITY) || frozen) {
            return false;
        }
        byte[] payload = Arrays.copyOf(task.payload(), 512);
        String given = new String(payload, 2, 32, ISO_8859_1);
        boolean right = (payload[0] & 1) == 0 && given.equals(password) && attempts > 0;
        return switch (task.command()) {
            case 0xF1 -> !locked && (payload[0] & 1) == 0 && become(given);
            case 0xF2 -> {
                attempts -= right || !locked || attempts == 0 ? 0 : 1;
                yield right && become(password);
            }
            case 0xF3 -> true;
            case 0xF4 ->
                prepared
                        && right
                        && erase((payload[0] & 2) != 0)
                        && become(spec.has(Fault.KEEPS_PASSWORD) ? password : null);
            case 0xF5 -> {
                frozen = !locked;
                yield frozen;
            }
            default -> !locked && right && become(null);
        };
    }

    private boolean enhanced() {
        return spec.has(Model.Has.SATA);
    }

    private boolean erase(boolean enhanced) {
        Pause.of(spec.eraseTime());
        return (!enhanced || enhanced()) && media.erase(0, spec.sectors(), enhanced ? 0xFF : 0);
    }

    private boolean become(@Nullable String newPassword) {
        password = newPassword;
        locked = false;
        return true;
    }
}

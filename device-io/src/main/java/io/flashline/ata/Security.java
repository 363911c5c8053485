package io.flashline.ata;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.time.Duration;
import java.util.Arrays;

/** The security feature set: its state, from IDENTIFY word 128, and its commands, always with the user password. */
public record Security(
        boolean supported,
        boolean enabled,
        boolean locked,
        boolean frozen,
        boolean outOfAttempts,
        boolean enhancedErase) {
    public static final int PASSWORD_BYTES = 32;
    private static final int SET_PASSWORD = 0xF1;
    private static final int UNLOCK = 0xF2;
    private static final int ERASE_PREPARE = 0xF3;
    private static final int ERASE_UNIT = 0xF4;
    private static final int DISABLE_PASSWORD = 0xF6;
    private static final int ENHANCED = 0x02;

    static Security of(int word) {
        // Without bit 0 the rest means nothing, and old cards fill reserved words with ones.
        int bits = (word & 1) == 0 || word == 0xFFFF ? 0 : word;
        return new Security(
                (bits & 1) != 0, (bits & 2) != 0, (bits & 4) != 0, (bits & 8) != 0, (bits & 16) != 0, (bits & 32) != 0);
    }

    public static AtaCommand setPassword(String password) {
        return withPassword("SECURITY SET PASSWORD", SET_PASSWORD, 0, password);
    }

    public static AtaCommand unlock(String password) {
        return withPassword("SECURITY UNLOCK", UNLOCK, 0, password);
    }

    public static AtaCommand disablePassword(String password) {
        return withPassword("SECURITY DISABLE PASSWORD", DISABLE_PASSWORD, 0, password);
    }

    public static AtaCommand erasePrepare() {
        return AtaCommand.nonData("SECURITY ERASE PREPARE", ERASE_PREPARE, 0, 0, 0);
    }

    public static AtaCommand eraseUnit(String password, boolean enhanced, Duration timeout) {
        return withPassword("SECURITY ERASE UNIT", ERASE_UNIT, enhanced ? ENHANCED : 0, password)
                .within(timeout);
    }

    private static AtaCommand withPassword(String name, int opcode, int control, String password) {
        byte[] payload = new byte[Sector.BYTES];
        payload[0] = (byte) control;
        System.arraycopy(Arrays.copyOf(password.getBytes(US_ASCII), PASSWORD_BYTES), 0, payload, 2, PASSWORD_BYTES);
        return AtaCommand.write(name, opcode, 0, 0, payload);
    }
}

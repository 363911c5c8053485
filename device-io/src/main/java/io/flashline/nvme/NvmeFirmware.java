package io.flashline.nvme;

import io.flashline.bulk.Progress;
import io.flashline.card.Firmware;
import io.flashline.card.Meter;
import io.flashline.disk.NvmePort;
import io.flashline.message.internal.CardPhrase;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Firmware Image Download, then Firmware Commit into the slot that the controller chooses. */
record NvmeFirmware(Admin admin, Controller controller, Optional<String> barredBecause, boolean wholePieces)
        implements Firmware {
    private static final int COMMIT = 0x10;
    private static final int DOWNLOAD = 0x11;
    private static final int ACTIVATE_AT_RESET = 1 << 3;
    private static final int ACTIVATE_NOW = 3 << 3;
    /** Success, and the three that say which kind of reset the new image waits for. */
    private static final Set<Integer> ACCEPTED = Set.of(0, 0x10B, 0x110, 0x111);

    private static final int TAKES_TOO_LONG = 0x112;
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    @Override
    public Optional<String> obstacle(int bytes) {
        if (bytes % 4 != 0) {
            return Optional.of("an NVMe image is whole words of 4 bytes, and this is " + bytes + " bytes");
        }
        return barredBecause;
    }

    @Override
    public void download(byte[] image, Meter meter) {
        Progress progress = meter.counting(CardPhrase.SENDING_FIRMWARE, image.length, false);
        for (int at = 0; at < image.length; at += controller.firmwarePieceBytes()) {
            byte[] piece = Arrays.copyOfRange(image, at, Math.min(image.length, at + controller.firmwarePieceBytes()));
            if (wholePieces) {
                int length = piece.length;
                piece = Arrays.copyOf(piece, controller.firmwarePieceBytes());
                Arrays.fill(piece, length, piece.length, (byte) 0xFF);
            }
            admin.perform(
                    "Firmware Image Download",
                    new NvmePort.Command(
                            DOWNLOAD, Admin.NO_NAMESPACE, List.of(piece.length / 4 - 1, at / 4), piece, TIMEOUT));
            progress.advance(piece.length);
        }
        boolean now = controller.activatesWithoutReset();
        int status = commit(now ? ACTIVATE_NOW : ACTIVATE_AT_RESET);
        if (now && status == TAKES_TOO_LONG) {
            now = false;
            status = commit(ACTIVATE_AT_RESET);
        }
        if (!ACCEPTED.contains(status)) {
            throw Admin.failure("Firmware Commit", status);
        }
        // An M.2 drive cannot be replugged. Where the reset is not allowed or not enough, the step still asks for that.
        if (!now || status != 0) {
            admin.port().resetController();
        }
    }

    private int commit(int action) {
        return admin.port()
                .admin(new NvmePort.Command(COMMIT, Admin.NO_NAMESPACE, List.of(action), new byte[0], TIMEOUT))
                .status();
    }
}

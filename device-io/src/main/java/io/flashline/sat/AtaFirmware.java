package io.flashline.sat;

import io.flashline.ata.Identify;
import io.flashline.ata.Microcode;
import io.flashline.ata.Sector;
import io.flashline.bulk.Progress;
import io.flashline.card.Firmware;
import io.flashline.card.Meter;
import io.flashline.disk.Attachment;
import io.flashline.message.internal.CardPhrase;
import java.util.Arrays;
import java.util.Optional;

/** DOWNLOAD MICROCODE, in segments where the card takes them. */
record AtaFirmware(AtaLink link, Identify card, Attachment.Bus bus) implements Firmware {
    /** A bridge takes the length from the count register, which holds only its low byte. */
    private static final int BRIDGED_BYTES = 0xFF * Sector.BYTES;

    @Override
    public Optional<String> obstacle(int bytes) {
        if (bytes % Sector.BYTES != 0 || bytes / Sector.BYTES > Microcode.MOST_BLOCKS) {
            return Optional.of(
                    "an ATA image is up to 65,535 whole blocks of 512 bytes, and this is " + bytes + " bytes");
        }
        int most = bus == Attachment.Bus.ATA ? link.mostBytes() : Math.min(BRIDGED_BYTES, link.mostBytes());
        return pieceBytes(bytes) <= most
                ? Optional.empty()
                : Optional.of(
                        "the card needs " + pieceBytes(bytes) + " bytes in one command, and this slot carries " + most);
    }

    @Override
    public void download(byte[] image, Meter meter) {
        Progress progress = meter.counting(CardPhrase.SENDING_FIRMWARE, image.length, false);
        int piece = pieceBytes(image.length);
        for (int at = 0; at < image.length; at += piece) {
            byte[] data = Arrays.copyOfRange(image, at, Math.min(image.length, at + piece));
            link.perform(
                    Microcode.segmentBlocks(card).isPresent()
                            ? Microcode.segment(at / Sector.BYTES, data)
                            : Microcode.whole(data));
            progress.advance(data.length);
        }
    }

    private int pieceBytes(int imageBytes) {
        return Math.min(imageBytes, Microcode.segmentBlocks(card).orElse(Microcode.MOST_BLOCKS) * Sector.BYTES);
    }
}

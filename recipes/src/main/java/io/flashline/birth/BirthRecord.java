package io.flashline.birth;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.flashline.disk.Blocks;
import io.flashline.files.BadInput;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** What a station vouches for when a unit passes. docs/birth-record.md has the sector's layout. */
public record BirthRecord(
        String serial,
        String model,
        String partNumber,
        String lot,
        String order,
        String station,
        Instant time,
        UUID runId,
        String recipeHash,
        String eraseMethod,
        boolean simulated,
        Map<String, Long> baseline) {
    public static final int TEXT_BYTES = 40;

    /** The baseline counters that the sector has room for, in its order. */
    public static final List<String> COUNTERS = List.of(
            "power-ons",
            "power-on-hours",
            "life-left",
            "spare-blocks",
            "grown-bad-blocks",
            "block-erases",
            "data-written",
            "uncorrectable-errors");

    private static final byte[] MAGIC = "FLBR".getBytes(US_ASCII);
    private static final int VERSION = 1;
    private static final int SIMULATED = 1;
    private static final int SERIAL_BYTES = 20;
    private static final int METHOD_BYTES = 20;
    private static final int HASH_BYTES = 32;
    private static final int KEY_AT = 412;
    private static final int SIGNATURE_AT = 444;
    private static final int CRC_AT = 508;
    private static final long NOT_REPORTED = -1;

    /** A record whose signature fits the key that it names. Whether that key is trusted is another question. */
    public record Signed(BirthRecord contents, String key) {}

    public static boolean isIn(byte[] sector) {
        return sector.length == Blocks.SECTOR_BYTES && Arrays.equals(sector, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
    }

    /** For text that is to go into a record, so that it is refused before the card is touched. */
    public static void requireFits(String name, @Nullable String text) {
        BadInput.unless(
                text == null
                        || (text.getBytes(UTF_8).length <= TEXT_BYTES
                                && text.chars().noneMatch(Character::isISOControl)),
                name,
                "must be plain text of at most " + TEXT_BYTES + " bytes.");
    }

    public byte[] sign(StationKeys keys) {
        ByteBuffer sector = ByteBuffer.allocate(Blocks.SECTOR_BYTES).order(LITTLE_ENDIAN);
        sector.put(MAGIC).putShort((short) VERSION).putShort((short) (simulated ? SIMULATED : 0));
        sector.put(field(serial, SERIAL_BYTES));
        Stream.of(model, partNumber, lot, order, station).forEach(text -> sector.put(field(text, TEXT_BYTES)));
        sector.putLong(time.getEpochSecond())
                .put(HexFormat.of().parseHex(runId.toString().replace("-", "")));
        sector.put(HexFormat.of().parseHex(recipeHash)).put(field(eraseMethod, METHOD_BYTES));
        COUNTERS.forEach(name -> sector.putLong(baseline.getOrDefault(name, NOT_REPORTED)));
        sector.put(KEY_AT, HexFormat.of().parseHex(keys.publicKey()));
        sector.put(SIGNATURE_AT, keys.sign(Arrays.copyOf(sector.array(), SIGNATURE_AT)));
        return sector.putInt(CRC_AT, crc(sector.array())).array();
    }

    /** Throws BadInput that says what is wrong with the sector. */
    public static Signed read(byte[] bytes) {
        BadInput.unless(isIn(bytes), "The sector holds no birth record.");
        ByteBuffer sector = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).position(MAGIC.length);
        BadInput.unless(sector.getInt(CRC_AT) == crc(bytes), "The birth record is damaged: its checksum is wrong.");
        int version = Short.toUnsignedInt(sector.getShort());
        BadInput.unless(
                version == VERSION, "The birth record has format " + version + ", and needs a newer Flashline.");
        String key = HexFormat.of().formatHex(bytes, KEY_AT, SIGNATURE_AT);
        BadInput.unless(
                StationKeys.verifies(
                        key, Arrays.copyOf(bytes, SIGNATURE_AT), Arrays.copyOfRange(bytes, SIGNATURE_AT, CRC_AT)),
                "The birth record was altered: its signature does not fit.");
        boolean simulated = (sector.getShort() & SIMULATED) != 0;
        return new Signed(
                new BirthRecord(
                        text(sector, SERIAL_BYTES),
                        text(sector, TEXT_BYTES),
                        text(sector, TEXT_BYTES),
                        text(sector, TEXT_BYTES),
                        text(sector, TEXT_BYTES),
                        text(sector, TEXT_BYTES),
                        Instant.ofEpochSecond(sector.getLong() & 0xFF_FFFF_FFFFL),
                        new UUID(Long.reverseBytes(sector.getLong()), Long.reverseBytes(sector.getLong())),
                        HexFormat.of().formatHex(take(sector, HASH_BYTES)),
                        text(sector, METHOD_BYTES),
                        simulated,
                        counters(sector)),
                key);
    }

    private static Map<String, Long> counters(ByteBuffer sector) {
        Map<String, Long> counters = new LinkedHashMap<>();
        COUNTERS.forEach(name -> counters.put(name, sector.getLong()));
        counters.values().removeIf(value -> value == NOT_REPORTED);
        return counters;
    }

    private static byte[] field(String text, int length) {
        return Arrays.copyOf(text.getBytes(UTF_8), length);
    }

    private static String text(ByteBuffer sector, int length) {
        return new String(take(sector, length), UTF_8).replaceAll("\\p{Cc}", "");
    }

    private static byte[] take(ByteBuffer sector, int length) {
        byte[] bytes = new byte[length];
        sector.get(bytes);
        return bytes;
    }

    private static int crc(byte[] sector) {
        CRC32 crc = new CRC32();
        crc.update(sector, 0, CRC_AT);
        return (int) crc.getValue();
    }
}

package io.flashline.disk.internal;

import static java.util.stream.Collectors.joining;

import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.time.Duration;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Commands and their answers as one line of text each. Data that is sent is given only by its length: it may be a password. */
public final class Wire {
    private static final HexFormat HEX = HexFormat.of();
    private static final String NONE = "-";

    private Wire() {}

    public static String of(ScsiPort.Request request) {
        return words(
                CommandNames.of(request) + ":",
                "scsi",
                HEX.formatHex(request.cdb()),
                request.direction(),
                request.data().length);
    }

    public static String of(NvmePort.Command command) {
        return words(
                CommandNames.of(command) + ":",
                "nvme",
                HEX.toHexDigits((byte) command.opcode()),
                command.namespace(),
                command.words().stream().map(HEX::toHexDigits).collect(joining(",")),
                command.data().length);
    }

    public static String of(List<MmcPort.MmcCommand> commands) {
        return commands.stream().map(command -> "CMD" + command.opcode()).collect(joining(", ")) + ": mmc "
                + commands.stream()
                        .map(command -> HEX.toHexDigits(command.argument()) + "/" + command.transfer())
                        .collect(joining(" "));
    }

    /** {@code data} stands for the reply's own. */
    public static String of(ScsiPort.Reply reply, String data, Duration timeout) {
        return words(
                "status",
                reply.status(),
                "host",
                reply.hostStatus(),
                "sense",
                reply.sense().length == 0 ? NONE : HEX.formatHex(reply.sense()),
                reply.took().compareTo(timeout) < 0 ? "in-time" : "late",
                data);
    }

    public static ScsiPort.Reply reply(String text, Function<String, byte[]> data, Duration timeout) {
        String[] words = text.split(" ", -1);
        return new ScsiPort.Reply(
                Integer.parseInt(words[1]),
                Integer.parseInt(words[3]),
                words[5].equals(NONE) ? new byte[0] : HEX.parseHex(words[5]),
                data.apply(words[7]),
                words[6].equals("late") ? timeout : Duration.ZERO);
    }

    /** A status, and the data that came with it. */
    public static String of(int status, byte[] data) {
        return words("status", Integer.toHexString(status), of(data));
    }

    public static <T> T answer(String text, BiFunction<Integer, byte[], T> maker) {
        String[] words = text.split(" ", -1);
        return maker.apply(Integer.parseUnsignedInt(words[1], 16), bytes(words[2]));
    }

    public static String of(byte[] data) {
        return data.length == 0 ? NONE : Base64.getEncoder().encodeToString(data);
    }

    public static byte[] bytes(String text) {
        return text.equals(NONE) ? new byte[0] : Base64.getDecoder().decode(text);
    }

    /** The host vendor log that a command reads or writes. Those hold the customer's data. */
    public static OptionalInt hostLog(ScsiPort.Request request) {
        return CommandNames.hostLog(request);
    }

    private static String words(Object... words) {
        StringJoiner line = new StringJoiner(" ");
        for (Object word : words) {
            line.add(word.toString());
        }
        return line.toString();
    }
}

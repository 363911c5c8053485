package io.flashline.disk.internal;

import static java.util.stream.Collectors.joining;

import io.flashline.disk.MmcPort;
import io.flashline.disk.NvmePort;
import io.flashline.disk.ScsiPort;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Commands and their answers as one line of text each. Data that is sent is given only by its length: it may be a password. */
public final class Wire {
    private static final HexFormat HEX = HexFormat.of();
    private static final String NONE = "-";
    private static final int MOST_BYTES = 32 << 20;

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

    /** The reverse of {@code of}, with what that leaves out. {@code data} counts only if it is sent. */
    public static ScsiPort.Request request(String text, Duration timeout, byte[] data) {
        String[] words = afterName(text);
        return new ScsiPort.Request(
                HEX.parseHex(words[1]), ScsiPort.Direction.valueOf(words[2]), sized(data, words[3]), timeout);
    }

    public static NvmePort.Command command(String text, Duration timeout, byte[] data) {
        String[] words = afterName(text);
        return new NvmePort.Command(
                HexFormat.fromHexDigits(words[1]),
                Integer.parseInt(words[2]),
                Stream.of(words[3].split(","))
                        .filter(word -> !word.isEmpty())
                        .map(HexFormat::fromHexDigits)
                        .toList(),
                sized(data, words[4]),
                timeout);
    }

    public static List<MmcPort.MmcCommand> mmcCommands(String text, List<Duration> timeouts) {
        String[] names = text.substring(0, text.indexOf(':')).split(", ", -1);
        String[] words = afterName(text);
        return IntStream.range(0, names.length)
                .mapToObj(i -> {
                    String[] argument = words[i + 1].split("/", -1);
                    return new MmcPort.MmcCommand(
                            Integer.parseInt(names[i].substring("CMD".length())),
                            HexFormat.fromHexDigits(argument[0]),
                            MmcPort.DataPhase.valueOf(argument[1]),
                            timeouts.get(i));
                })
                .toList();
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

    private static String[] afterName(String text) {
        return text.substring(text.lastIndexOf(": ") + 2).split(" ", -1);
    }

    private static byte[] sized(byte[] data, String length) {
        return Arrays.copyOf(data, Math.min(MOST_BYTES, Integer.parseInt(length)));
    }

    private static String words(Object... words) {
        StringJoiner line = new StringJoiner(" ");
        for (Object word : words) {
            line.add(word.toString());
        }
        return line.toString();
    }
}
